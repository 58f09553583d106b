/** The object that users call. Like a browser's, it has nothing of its own: all is on its prototype. */
import { STENCIL_INDEX } from '../../spec-data/constants.generated';
import { expectManyMembers } from '../../spec-data/many-members';
import * as GL from '../../spec-data/webgl-constants.generated';
import * as GL2 from '../../spec-data/webgl2-constants.generated';
import { defineMembers, HOST, hostOf, type Hosted } from './api/entry-points';
import { methodsOf } from './api/methods';
import type { CanvasLike } from './canvas';
import { TIMEOUT_IGNORED } from './drawing/queries';
import * as handles from './handles';
import { Host } from './host';
import { sizeOption, type DeviceOptions } from './options';

function without(constants: object, patterns: RegExp[]): Record<string, number> {
  const isKept = ([name]: [string, number]): boolean => !patterns.some((pattern) => pattern.test(name));
  return Object.fromEntries(Object.entries(constants).filter(isKept));
}

/** RGBA8 is for `drawingBufferStorage`, which this device lacks. */
const WEBGL_1_CONSTANTS = without(GL, [/^RGBA8$/]);

/** What OpenGL ES 3.0 has and WebGL 2 leaves out, by kind. */
const NOT_IN_WEBGL_2 = [
  /^(BUFFER_MAP|BUFFER_ACCESS_|MAP_)/,
  /^(TEXTURE_SWIZZLE_.|GREEN|BLUE)$/,
  /PROGRAM_BINARY_/,
  /^COMPRESSED_.*(ETC2|EAC)/,
  /(NAME|MAX)_LENGTH$/,
  /^(M..OR_VERSION|NUM_.*|FRAMEBUFFER_UNDEFINED|PRIMITIVE_RESTART_FIXED_INDEX)$/,
  /^COLOR_ATTACHMENT(1[6-9]|[23]\d)$/,
];

/** HTML's. The drawing buffer stops growing at the largest texture size. */
const MAX_CANVAS_SIZE = 2 ** 31 - 1;

type ContextClass = new (key: typeof handles.CONSTRUCTING, options: DeviceOptions) => Hosted;

/** As in a browser, neither version's class extends the other's. */
function contextClass(webgl2: boolean): ContextClass {
  class RenderingContext implements Hosted {
    declare readonly [HOST]: Host;

    constructor(key: typeof handles.CONSTRUCTING, options: DeviceOptions) {
      handles.requireKey(key, new.target);
      Object.defineProperty(this, HOST, { value: new Host(this, options, webgl2) });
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

  const constants = webgl2 ? { ...GL, ...without(GL2, NOT_IN_WEBGL_2), TIMEOUT_IGNORED } : WEBGL_1_CONSTANTS;
  expectManyMembers(RenderingContext);
  expectManyMembers(RenderingContext.prototype);
  defineMembers(RenderingContext, constants, {});
  defineMembers(RenderingContext.prototype, constants, methodsOf(webgl2));
  for (const name of ['canvas', 'drawingBufferWidth', 'drawingBufferHeight'])
    Object.defineProperty(RenderingContext.prototype, name, { enumerable: true });
  return handles.nameClass(webgl2 ? 'WebGL2RenderingContext' : 'WebGLRenderingContext', RenderingContext);
}

const WebGL1Context = contextClass(false);
let madeWebGL2Class: ContextClass | undefined;

/** Made on first use, so that a process that has only WebGL 1 does not pay for it. */
function webgl2Class(): ContextClass {
  madeWebGL2Class ??= contextClass(true);
  return madeWebGL2Class;
}

// WebGL 1.0.3 had this constant. Code that names it works on, but `for…in` lists only today's.
for (const holder of [WebGL1Context, WebGL1Context.prototype])
  Object.defineProperty(holder, 'STENCIL_INDEX', { value: STENCIL_INDEX });

/** What a context on the CPU has besides WebGL's members. */
interface SoftwareMembers {
  /** Sets the canvas's width and height together. */
  resize(width: number, height: number): void;
  /** Frees its memory now, without waiting for the garbage collector. Any later command throws. */
  dispose(): void;
}

/** A WebGL 1 context on the CPU. */
export interface SoftwareContext extends WebGLRenderingContext, SoftwareMembers {}

/** A WebGL 2 context on the CPU. */
export interface SoftwareWebGL2Context extends WebGL2RenderingContext, SoftwareMembers {}

type Classes = Readonly<Record<string, abstract new (...args: never[]) => object>>;

const byName = (classes: Classes[string][]): Classes => Object.fromEntries(classes.map((type) => [type.name, type]));

const WEBGL_1_CLASSES = byName([
  WebGL1Context,
  handles.ActiveInfo,
  handles.BufferHandle,
  handles.FramebufferHandle,
  handles.PrecisionFormat,
  handles.ProgramHandle,
  handles.RenderbufferHandle,
  handles.ShaderHandle,
  handles.TextureHandle,
  handles.UniformLocationHandle,
]);

const WEBGL_2_HANDLES = byName([
  handles.QueryHandle,
  handles.SamplerHandle,
  handles.SyncHandle,
  handles.TransformFeedbackHandle,
  handles.VertexArrayHandle,
]);

/** The classes of the device's objects, by the names that they have as globals in a browser. */
export const WEBGL_CLASSES: Classes = {
  ...WEBGL_1_CLASSES,
  ...WEBGL_2_HANDLES,
  get WebGL2RenderingContext() {
    return webgl2Class();
  },
};

const offered = new Set<Classes>();

/** Libraries such as twgl.js use these globals without asking whether they exist. One that does exist is left alone. */
function offerGlobals(classes: Classes): void {
  if (offered.has(classes)) return;
  offered.add(classes);
  for (const [name, value] of Object.entries(classes))
    if (!(name in globalThis)) Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
}

export function createDevice(options: DeviceOptions): SoftwareContext {
  offerGlobals(WEBGL_1_CLASSES);
  return new WebGL1Context(handles.CONSTRUCTING, options) as unknown as SoftwareContext;
}

export function createWebGL2Device(options: DeviceOptions): SoftwareWebGL2Context {
  offerGlobals(WEBGL_CLASSES);
  const WebGL2Context = webgl2Class();
  return new WebGL2Context(handles.CONSTRUCTING, options) as unknown as SoftwareWebGL2Context;
}
