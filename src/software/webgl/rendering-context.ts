/** The object that users call. Like a browser's, it has nothing of its own: all is on its prototype. */
import { STENCIL_INDEX } from '../../spec-data/constants.generated';
import * as GL from '../../spec-data/webgl-constants.generated';
import type { CanvasLike } from './canvas';
import { defineMembers, HOST, hostOf, type Hosted } from './api/entry-points';
import * as handles from './handles';
import { Host } from './host';
import { METHODS } from './api/methods';
import { sizeOption, type DeviceOptions } from './options';

/** Those of WebGL 1.0.3. RGBA8 came later, for `drawingBufferStorage`, which this device lacks. */
const CONSTANTS = Object.fromEntries(Object.entries({ ...GL, STENCIL_INDEX }).filter(([name]) => name !== 'RGBA8'));

/** HTML's. The drawing buffer stops growing at the largest texture size. */
const MAX_CANVAS_SIZE = 2 ** 31 - 1;

class RenderingContext implements Hosted {
  declare readonly [HOST]: Host;

  constructor(key: typeof handles.CONSTRUCTING, options: DeviceOptions) {
    handles.requireKey(key, new.target);
    Object.defineProperty(this, HOST, { value: new Host(this, options) });
  }

  get canvas(): CanvasLike | undefined {
    return this[HOST]?.canvas;
  }

  /** Code written for `headless-gl`, which has no canvas, sets one. That changes only what this property gives. */
  set canvas(value: unknown) {
    Object.defineProperty(this, 'canvas', { value, writable: true, enumerable: true, configurable: true });
  }

  get drawingBufferWidth(): number {
    return this[HOST]?.device ? this[HOST].width : 0;
  }

  get drawingBufferHeight(): number {
    return this[HOST]?.device ? this[HOST].height : 0;
  }

  resize(width: number, height: number): void {
    const size = {
      width: sizeOption('width', width, MAX_CANVAS_SIZE),
      height: sizeOption('height', height, MAX_CANVAS_SIZE),
    };
    Object.assign(hostOf(this, 'resize').canvas, size);
  }

  dispose(): void {
    hostOf(this, 'dispose').dispose();
  }
}

handles.nameClass('WebGLRenderingContext', RenderingContext);
defineMembers(RenderingContext, CONSTANTS, {});
defineMembers(RenderingContext.prototype, CONSTANTS, METHODS);
for (const name of ['canvas', 'drawingBufferWidth', 'drawingBufferHeight'])
  Object.defineProperty(RenderingContext.prototype, name, { enumerable: true });

/** A WebGL 1 context on the CPU. */
export interface SoftwareContext extends WebGLRenderingContext {
  /** Sets the canvas's width and height together. */
  resize(width: number, height: number): void;
  /** Frees its memory now, without waiting for the garbage collector. Any later command throws. */
  dispose(): void;
}

/** The classes of the device's objects, by the names that they have as globals in a browser. */
export const WEBGL_CLASSES: Readonly<Record<string, abstract new (...args: never[]) => object>> = Object.fromEntries(
  [
    RenderingContext,
    handles.ActiveInfo,
    handles.BufferHandle,
    handles.FramebufferHandle,
    handles.PrecisionFormat,
    handles.ProgramHandle,
    handles.RenderbufferHandle,
    handles.ShaderHandle,
    handles.TextureHandle,
    handles.UniformLocationHandle,
  ].map((type) => [type.name, type]),
);

let globalsOffered = false;

/** Libraries such as twgl.js use these globals without asking whether they exist. One that does exist is left alone. */
function offerGlobals(): void {
  for (const [name, value] of Object.entries(WEBGL_CLASSES))
    if (!(name in globalThis)) Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  globalsOffered = true;
}

export function createDevice(options: DeviceOptions): SoftwareContext {
  if (!globalsOffered) offerGlobals();
  return new RenderingContext(handles.CONSTRUCTING, options) as unknown as SoftwareContext;
}
