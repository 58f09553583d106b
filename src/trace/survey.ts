import * as GL from '../spec-data/constants.generated';
import { CaptureError } from './errors';
import { FRAMEBUFFER_CALL, framebufferAfter } from './framebuffer-bindings';
import { LIMITS } from './limits';
import type { Call, CaptureReader } from './reader';
import { type Handle, SWAP_CALL, windowCalls } from './window-calls';

/** In a capture that never swaps, these are where a single-buffered program shows its work. */
export const FLUSH_CALL = /^gl(Flush|Finish)$/;

/** What has to be known before one frame can be picked out. */
export interface Survey {
  /** Counted from 0, as apitrace counts. */
  readonly frame: number;
  readonly endsAtFlush: boolean;
  /** A size that holds every window's viewports up to the frame's end. */
  readonly width: number;
  readonly height: number;
}

const ignore = (): void => {};

/** A side of the window, once a viewport has reached so far. */
function covering(side: number, reach: number): number {
  return reach > side && reach <= LIMITS.windowSide ? Math.ceil(reach) : side;
}

/** Follows a capture's frames and viewports, without drawing. */
class Surveyor {
  swaps = 0;
  flushes = 0;
  width = 1;
  height = 1;

  private readonly contextByThread = new Map<number, Handle>();
  /** Only of the contexts that draw to a framebuffer object. */
  private readonly framebufferByContext = new Map<Handle, number>();
  private readonly windowSteps = windowCalls({
    create: ignore,
    share: ignore,
    attach: ignore,
    useFont: ignore,
    destroy: (context) => this.framebufferByContext.delete(context),
    makeCurrent: (context, _, thread) => this.makeCurrent(context, thread),
    swap: () => this.swaps++,
  });

  stepFor(name: string): (call: Call) => void {
    if (FLUSH_CALL.test(name)) return () => this.flushes++;
    if (FRAMEBUFFER_CALL.test(name)) return (call) => this.followFramebuffer(call);
    if (name === 'glViewport') return (call) => this.coverViewport(call);
    return this.windowSteps.get(name) ?? ignore;
  }

  private makeCurrent(context: Handle, thread: number): void {
    this.contextByThread.delete(thread);
    if (context && this.contextByThread.size < LIMITS.contexts) this.contextByThread.set(thread, context);
  }

  private followFramebuffer(call: Call): void {
    const { framebufferByContext: bindings } = this;
    const context = this.contextByThread.get(call.thread) ?? 0;
    const framebuffer = framebufferAfter(call, bindings.get(context) ?? 0);
    bindings.delete(context);
    if (framebuffer !== 0 && bindings.size < LIMITS.contexts) bindings.set(context, framebuffer);
  }

  private coverViewport({ args, thread }: Call): void {
    if (this.framebufferByContext.has(this.contextByThread.get(thread) ?? 0)) return;
    const [x, y, width, height] = args.map(Number);
    this.width = covering(this.width, x + width);
    this.height = covering(this.height, y + height);
  }
}

/** Reads ahead to the end of a frame: the last, unless one is asked for. */
export function survey(reader: CaptureReader, wanted?: number): Survey {
  const surveyor = new Surveyor();
  const steps: ((call: Call) => void)[] = [];
  const swapsWanted = (wanted ?? Infinity) + 1;
  while (surveyor.swaps < swapsWanted) {
    const call = reader.next();
    if (!call) break;
    steps[call.id] ??= surveyor.stepFor(call.name);
    steps[call.id](call);
  }

  const { swaps, flushes, width, height } = surveyor;
  const frames = swaps || flushes || 1;
  if (wanted !== undefined && wanted >= frames) {
    const has = frames === 1 ? 'only frame 0' : `frames 0 to ${frames - 1}`;
    throw new CaptureError(`has no frame ${wanted}: it ${reader.cutShort ? 'is cut short, and ' : ''}has ${has}`);
  }
  return { frame: wanted ?? frames - 1, endsAtFlush: swaps === 0, width, height };
}

/**
 * Reads up to the first swap. A capture does not say which visual the program got, so it goes by what the program does:
 * one with a single buffer never names the back, and if it swaps at all, it does so while drawing to the front.
 */
export function isDoubleBuffered(reader: CaptureReader): boolean {
  let drawsToFront = false;
  for (let call = reader.next(); call; call = reader.next()) {
    const { name, args } = call;
    if (SWAP_CALL.test(name)) return !drawsToFront;
    if (name === 'glPopAttrib') drawsToFront = false;
    if (name !== 'glDrawBuffer') continue;
    if (args[0] === GL.BACK || args[0] === GL.BACK_LEFT) return true;
    drawsToFront = args[0] === GL.FRONT || args[0] === GL.FRONT_LEFT;
  }
  return false;
}
