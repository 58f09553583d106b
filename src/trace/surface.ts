import type { Context } from '../gl/context';
import { wrap } from '../gl/wrap';
import * as GL from '../spec-data/constants.generated';
import { Dirty } from '../state/field';
import { CaptureError } from './errors';

/** RGBA bytes, bottom row first. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/**
 * Every capture gets every buffer, as in `glretrace`. A capture holds the least that the program asked for, not what
 * it was given, and drivers give alpha and stencil unasked.
 */
export const SURFACE_ATTRIBUTES = {
  alpha: true,
  depth: true,
  stencil: true,
  antialias: false,
  premultipliedAlpha: false,
  preserveDrawingBuffer: true,
} as const;

export type Side = 'front' | 'back';

/** The one drawing buffer that all of a capture's windows take turns in. Each uses its lower left corner. */
export class Surface {
  constructor(private readonly context: Context) {}

  get hasChosenBuffers(): boolean {
    return this.context.options.offscreen !== undefined;
  }

  /** From now on the wrapper moves to a window of its own when a call needs that. The first choice stands. */
  chooseBuffers(doubleBuffer: boolean): void {
    if (!this.hasChosenBuffers) wrap(this.context.device, { offscreen: 'auto', doubleBuffer });
  }

  swap(): void {
    this.chooseBuffers(true);
    this.context.renderer.swap();
  }

  /** Growing clears the buffer, as resizing a window may. */
  fit(width: number, height: number): void {
    const { device } = this.context;
    if (width <= device.drawingBufferWidth && height <= device.drawingBufferHeight) return;
    this.context.willChange(Dirty.All);
    Object.assign(device.canvas, {
      width: Math.max(width, device.drawingBufferWidth),
      height: Math.max(height, device.drawingBufferHeight),
    });
    if (width <= device.drawingBufferWidth && height <= device.drawingBufferHeight) return;
    throw new CaptureError(`has a window of ${width}×${height}, which is larger than this device can draw`);
  }

  /**
   * Reads one side, or else the one last drawn to. It does so from beneath the wrapper, so that the program's pixel
   * transfer and packing state has no say.
   */
  read(width: number, height: number, side?: Side): Picture {
    const isFront = side && side === 'front';
    const pixels = this.context.renderer.readWindow([0, 0, width, height], GL.COLOR_BUFFER_BIT, isFront);
    return { width, height, pixels };
  }
}
