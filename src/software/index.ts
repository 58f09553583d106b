import { contextOf } from '../gl/context';
import type { LegacyContext } from '../gl/legacy-context';
import type { WrapOptions } from '../gl/options';
import { wrap } from '../gl/wrap';
import { createDevice, createWebGL2Device } from './one-copy';
import { checkOptions, DEVICE_OPTIONS, type DeviceOptions } from './webgl/options';
import type { SoftwareContext, SoftwareWebGL2Context } from './webgl/rendering-context';

export { WEBGL_CLASSES } from './one-copy';
export type { DeviceOptions, SoftwareContext, SoftwareWebGL2Context };

/** A WebGL 1 context that draws on the CPU. */
export function createWebGLContext(options: DeviceOptions = {}): SoftwareContext {
  return createDevice(options);
}

/** A WebGL 2 context that draws on the CPU. */
export function createWebGL2Context(options: DeviceOptions = {}): SoftwareWebGL2Context {
  return createWebGL2Device(options);
}

export interface ContextOptions extends DeviceOptions, WrapOptions {
  /** Wraps a WebGL 2 device. It multisamples only if `antialias` is true, as OpenGL's windows do only when asked. */
  readonly webgl2?: boolean;
}

/** A context with the commands of OpenGL 1.5, as `wrap` gives them. Its `dispose` frees the device too. */
export function createContext(
  options: ContextOptions & { readonly webgl2: true },
): LegacyContext<WebGL2RenderingContext>;
export function createContext(options?: ContextOptions): LegacyContext<WebGLRenderingContext>;
export function createContext(options: ContextOptions = {}): LegacyContext<WebGLRenderingContext> {
  checkOptions(options);
  const { webgl2, antialias = false } = options;
  const device = webgl2 ? createWebGL2Device({ ...options, antialias }) : createDevice(options);
  const isForWrapper = ([name]: [string, unknown]): boolean => name !== 'webgl2' && !DEVICE_OPTIONS.includes(name);
  const gl = wrap<WebGLRenderingContext>(device, Object.fromEntries(Object.entries(options).filter(isForWrapper)));
  contextOf(gl).cleanups.push(() => device.dispose());
  return gl;
}
