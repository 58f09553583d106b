/** What a simulated canvas holds: one context, of the first kind that it gave, as in a browser. */
import type { Device } from '../../render/device/device';
import { createWebGL2Context, createWebGLContext } from '../../software';
import { hostOfCanvas } from '../../software/one-copy';
import type { OwnPixels } from '../../testing/calls/own-pixels';
import type { CanvasUse } from '../../testing/contexts/canvases';
import { isWebGL2, subjectOf } from '../../testing/contexts/subject';
import { untapped } from '../../testing/contexts/tap';
import { readCanvas } from '../../testing/pictures/image';
import { type Flat, read2D, resizeNative } from './canvas-2d';
import { settings } from './settings';

export type Version = 'webgl' | 'webgl2';

export const VERSIONS: ReadonlyMap<unknown, Version> = new Map([
  ['webgl', 'webgl'],
  ['experimental-webgl', 'webgl'],
  ['webgl2', 'webgl2'],
]);

const CREATORS = { webgl: createWebGLContext, webgl2: createWebGL2Context };

export interface Sized {
  width: number;
  height: number;
}

export class CanvasState implements CanvasUse {
  flat?: Flat;
  readonly waiting = new Set<() => void>();

  constructor(private readonly canvas: Sized) {}

  /** A test may have made it by hand, with `createWebGLContext({ canvas })`. */
  get device(): Device | undefined {
    return hostOfCanvas(this.canvas)?.context as Device | undefined;
  }

  getWebGL(version: Version, attributes: unknown): Device | null {
    if (this.device) return isWebGL2(this.device) === (version === 'webgl2') ? this.device : null;
    if (this.flat || !settings[version]) return null;
    const options = { ...(attributes as object), width: undefined, height: undefined, canvas: this.canvas };
    const device = CREATORS[version](options) as unknown as Device;
    for (const begin of this.waiting) begin();
    this.waiting.clear();
    return device;
  }

  /** Setting a size clears a canvas, even if it is the size that it has. */
  resized(): void {
    hostOfCanvas(this.canvas)?.resized();
    if (this.flat?.native) resizeNative(this.flat.native, this.canvas);
  }

  pixels(): OwnPixels {
    const { width, height } = this.canvas;
    const { device } = this;
    // A context that is lost has no attributes, and its canvas is blank.
    const attributes = device && untapped(device, () => device.getContextAttributes());
    if (attributes && width * height > 0)
      return { ...readCanvas(subjectOf(device)), premultiplied: attributes.premultipliedAlpha === true };
    const drawn = this.flat && width * height > 0 ? read2D(this.flat, width, height) : undefined;
    return { width, height, data: drawn ?? new Uint8Array(4 * width * height), premultiplied: false };
  }
}

const states = new WeakMap<object, CanvasState>();

export function stateOf(canvas: Sized): CanvasState {
  if (!states.has(canvas)) states.set(canvas, new CanvasState(canvas));
  return states.get(canvas)!;
}
