import { contextOf } from '../gl/context';
import type { LegacyContext } from '../gl/legacy-context';
import type { WrapOptions } from '../gl/options';
import { wrap } from '../gl/wrap';
import { DEVICE_OPTIONS, type DeviceOptions } from './webgl/options';
import { createDevice, type SoftwareContext } from './webgl/rendering-context';

export { WEBGL_CLASSES } from './webgl/rendering-context';
export type { DeviceOptions, SoftwareContext };

/** A WebGL 1 context that draws on the CPU. */
export function createWebGLContext(options: DeviceOptions = {}): SoftwareContext {
  return createDevice(options);
}

/** The same context with the commands of OpenGL 1.5, as `wrap` gives them. Its `dispose` frees the device too. */
export function createContext(options: DeviceOptions & WrapOptions = {}): LegacyContext<WebGLRenderingContext> {
  const device = createDevice(options);
  const wrapOptions = Object.fromEntries(Object.entries(options).filter(([name]) => !DEVICE_OPTIONS.includes(name)));
  const gl = wrap<WebGLRenderingContext>(device, wrapOptions);
  contextOf(gl).cleanups.push(() => device.dispose());
  return gl;
}
