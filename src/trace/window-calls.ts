// What the calls of GLX, EGL, WGL and CGL mean, in the few terms that playing needs.
import { CaptureError } from './errors';
import type { Call, Value } from './format';
import { LIMITS } from './limits';

/** A context, display or window of the recorded process. 0 is none. */
export type Handle = number;

export interface WindowEvents {
  /** `foreignApi` names the API, if it is not one with fixed function. */
  create(context: Handle, sharing: Handle, foreignApi?: string): void;
  share(context: Handle, sharing: Handle): void;
  destroy(context: Handle): void;
  makeCurrent(context: Handle, window: Handle, thread: number): void;
  /** Moves a context to another window, whether or not it is current. */
  attach(context: Handle, window: Handle): void;
  /** Ends one frame, for all of these windows. */
  swap(windows: Handle[]): void;
  /** Fills display lists with glyphs, which a capture does not hold. */
  useFont(call: Call, firstList: number, count: number): void;
}

export const WINDOW_SYSTEM_CALL = /^(glX|egl|wgl|CGL)[A-Z]/;

export const SWAP_CALL =
  /^(glXSwapBuffers(MscOML)?|eglSwapBuffers(WithDamage\w+)?|wglSwap(Layer|Multiple)?Buffers|CGLFlushDrawable|glFrameTerminatorGREMEDY)$/;

/** These bring in pixels or state from outside the capture's GL calls. */
export const UNPLAYABLE_WINDOW_CALL =
  /^(glX|egl|wgl|CGL)(BindTexImage|CopyContext|TexImage|RestoreBufferRegion|CopyImageSubData)/;

/** CGL's contexts draw in this window until they are given a surface. Full-screen ones never are. */
const WITHOUT_SURFACE = -1;
const CGL_NO_ERROR = 0;

// GLX_ARB_create_context and WGL_ARB_create_context share their values.
const ARB = { majorVersion: 0x2091, minorVersion: 0x2092, flags: 0x2094, profileMask: 0x9126 };
const EGL = { majorVersion: 0x3098, minorVersion: 0x30fb, flags: 0x30fc, profileMask: 0x30fd };
const EGL_OPENGL_API = 0x30a2;
const CORE_PROFILE_BIT = 1;
const ES_PROFILE_BIT = 4;
const FORWARD_COMPATIBLE_BIT = 2;
const CGL_OPENGL_PROFILE = 99;
const CGL_FIRST_CORE_VERSION = 0x3200;

const CORE_PROFILE = 'a core profile';

/** A handle, given as a value or through an output pointer. */
function handle(value: Value | undefined): Handle {
  if (Array.isArray(value)) return handle(value[0]);
  return typeof value === 'number' ? value : 0;
}

/** The window of each WGLSWAP structure. */
function windowsOfSwaps(swaps: Value): Handle[] {
  if (!Array.isArray(swaps)) return [];
  return swaps.map((swap) => handle((swap as { hdc?: Value } | null)?.hdc));
}

/**
 * macOS gives a context its surface's size by calling glViewport and glScissor from inside CGLSetSurface, when that
 * context need not be current. This gives the context and the window that such a call is for.
 */
export function surfaceBeingSet(enclosing: Call | undefined): [context: Handle, window: Handle] | undefined {
  if (enclosing?.name !== 'CGLSetSurface') return undefined;
  const [context, , , surface] = enclosing.args;
  return [handle(context), handle(surface)];
}

function attribute(list: Value, name: number, otherwise: number): number {
  const at = Array.isArray(list) ? list.findIndex((value, index) => value === name && index % 2 === 0) : -1;
  return at < 0 ? otherwise : handle((list as Value[])[at + 1]);
}

function embeddedApi(major: number): string | undefined {
  return major > 1 ? `OpenGL ES ${major}` : undefined;
}

function foreignApi(list: Value, names: typeof ARB): string | undefined {
  const major = attribute(list, names.majorVersion, 1);
  const version = 10 * major + attribute(list, names.minorVersion, 0);
  const profile = attribute(list, names.profileMask, CORE_PROFILE_BIT);
  if (profile === ES_PROFILE_BIT) return embeddedApi(major);
  const forwardOnly = version >= 30 && attribute(list, names.flags, 0) & FORWARD_COMPATIBLE_BIT;
  return forwardOnly || (version >= 32 && profile === CORE_PROFILE_BIT) ? CORE_PROFILE : undefined;
}

/** The action of each call that has one, by name. */
export function windowCalls(events: WindowEvents): Map<string, (call: Call) => void> {
  let eglApiIsDesktop = false;
  const coreFormats = new Set<Handle>();
  const surfaces = new Map<Handle, Handle>();
  const surfaceOf = (context: Value): Handle => surfaces.get(handle(context)) ?? WITHOUT_SURFACE;

  const create = (sharingAt: number, attributesAt?: number) => (call: Call) => {
    const api = attributesAt === undefined ? undefined : foreignApi(call.args[attributesAt], ARB);
    events.create(handle(call.result), handle(call.args[sharingAt]), api);
  };
  const makeCurrent = (windowAt: number, contextAt: number) => (call: Call) => {
    if (call.result !== 0) events.makeCurrent(handle(call.args[contextAt]), handle(call.args[windowAt]), call.thread);
  };
  const destroy = (contextAt: number) => (call: Call) => events.destroy(handle(call.args[contextAt]));
  const swap = (windowAt: number) => (call: Call) => events.swap([handle(call.args[windowAt])]);
  const useFont = (call: Call): void => events.useFont(call, handle(call.args[3]), handle(call.args[2]));

  const actions: Record<string, (call: Call) => void> = {
    glXCreateContext: create(2),
    glXCreateNewContext: create(3),
    glXCreateContextWithConfigSGIX: create(3),
    glXCreateContextAttribsARB: create(2, 4),
    glXDestroyContext: destroy(1),
    glXMakeCurrent: makeCurrent(1, 2),
    glXMakeContextCurrent: makeCurrent(1, 3),
    glXMakeCurrentReadSGI: makeCurrent(1, 3),
    glXSwapBuffers: swap(1),
    glXSwapBuffersMscOML: swap(1),
    glXUseXFont: useFont,

    eglBindAPI: ({ args }) => (eglApiIsDesktop = args[0] === EGL_OPENGL_API),
    eglCreateContext({ args: [, , sharing, list], result }) {
      const api = eglApiIsDesktop ? foreignApi(list, EGL) : embeddedApi(attribute(list, EGL.majorVersion, 1));
      events.create(handle(result), handle(sharing), api);
    },
    eglDestroyContext: destroy(1),
    eglMakeCurrent: makeCurrent(1, 3),
    eglSwapBuffers: swap(1),
    eglSwapBuffersWithDamageEXT: swap(1),
    eglSwapBuffersWithDamageKHR: swap(1),

    wglCreateContext: ({ result }) => events.create(handle(result), 0),
    wglCreateLayerContext: ({ result }) => events.create(handle(result), 0),
    wglCreateContextAttribsARB: create(1, 2),
    wglShareLists: ({ args }) => events.share(handle(args[1]), handle(args[0])),
    wglDeleteContext: destroy(0),
    wglMakeCurrent: makeCurrent(0, 1),
    wglMakeContextCurrentARB: makeCurrent(0, 2),
    wglMakeContextCurrentEXT: makeCurrent(0, 2),
    wglSwapBuffers: swap(0),
    wglSwapLayerBuffers: swap(0),
    wglSwapMultipleBuffers: ({ args }) => events.swap(windowsOfSwaps(args[1])),
    wglUseFontBitmapsA: useFont,
    wglUseFontBitmapsW: useFont,
    wglUseFontOutlinesA: useFont,
    wglUseFontOutlinesW: useFont,

    CGLChoosePixelFormat({ args: [list, format] }) {
      // Some of CGL's attributes have no value, so names are not at even places.
      const isCore = (value: Value, at: number, all: Value[]): boolean =>
        value === CGL_OPENGL_PROFILE && handle(all[at + 1]) >= CGL_FIRST_CORE_VERSION;
      if (Array.isArray(list) && list.some(isCore)) coreFormats.add(handle(format));
      else coreFormats.delete(handle(format));
    },
    CGLCreateContext: ({ args: [format, sharing, context] }) =>
      events.create(handle(context), handle(sharing), coreFormats.has(handle(format)) ? CORE_PROFILE : undefined),
    CGLDestroyContext({ args: [context] }) {
      surfaces.delete(handle(context));
      events.destroy(handle(context));
    },
    CGLSetSurface(call) {
      if (handle(call.result) !== CGL_NO_ERROR) return;
      const [context, surface] = surfaceBeingSet(call)!;
      if (surfaces.size > LIMITS.contexts) throw new CaptureError(`has over ${LIMITS.contexts} contexts at once`);
      surfaces.set(context, surface);
      events.attach(context, surface);
    },
    CGLSetCurrentContext: ({ args, thread }) => events.makeCurrent(handle(args[0]), surfaceOf(args[0]), thread),
    CGLFlushDrawable: ({ args }) => events.swap([surfaceOf(args[0])]),

    glFrameTerminatorGREMEDY: () => events.swap([]),
  };
  return new Map(Object.entries(actions));
}
