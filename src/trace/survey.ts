import { CaptureError } from './errors';
import { LIMITS } from './limits';
import type { CaptureReader } from './reader';
import { SWAP_CALL } from './window-calls';

/** In a capture that never swaps, these are where a single-buffered program shows its work. */
export const FLUSH_CALL = /^gl(Flush|Finish)$/;

/** What has to be known before one frame can be picked out. */
export interface Survey {
  /** Counted from 0, as apitrace counts. */
  readonly frame: number;
  readonly endsAtFlush: boolean;
  /** A size that holds every viewport up to the frame's end. */
  readonly width: number;
  readonly height: number;
}

/** Reads ahead, without drawing, to the end of a frame: the last, unless one is asked for. */
export function survey(reader: CaptureReader, wanted?: number): Survey {
  const kinds: ('swap' | 'flush' | 'viewport' | 'other')[] = [];
  const kindOf = (name: string): (typeof kinds)[number] =>
    SWAP_CALL.test(name) ? 'swap' : FLUSH_CALL.test(name) ? 'flush' : name === 'glViewport' ? 'viewport' : 'other';
  const cover = (side: number, reach: number): number =>
    reach > side && reach <= LIMITS.windowSide ? Math.ceil(reach) : side;

  let [swaps, flushes, width, height] = [0, 0, 1, 1];
  for (let call = reader.next(); call; call = reader.next()) {
    const kind = (kinds[call.id] ??= kindOf(call.name));
    if (kind === 'swap' && swaps++ === wanted) break;
    if (kind === 'flush') flushes++;
    if (kind !== 'viewport') continue;
    const [x, y, viewportWidth, viewportHeight] = call.args.map(Number);
    width = cover(width, x + viewportWidth);
    height = cover(height, y + viewportHeight);
  }

  const frames = swaps || flushes || 1;
  if (wanted !== undefined && wanted >= frames) {
    const has = frames === 1 ? 'only frame 0' : `frames 0 to ${frames - 1}`;
    throw new CaptureError(`has no frame ${wanted}: it ${reader.cutShort ? 'is cut short, and ' : ''}has ${has}`);
  }
  return { frame: wanted ?? frames - 1, endsAtFlush: swaps === 0, width, height };
}
