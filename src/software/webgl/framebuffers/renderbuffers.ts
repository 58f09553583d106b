/** Renderbuffer objects (WebGL 1.0 §5.14.7). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { MAX_TEXTURE_SIZE } from '../../limits';
import type { Target } from '../../raster/draw-state';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireSize } from '../errors';
import { RGB16F_EXT, RGBA16F_EXT, RGBA32F_EXT } from '../extension-constants';
import type { ExtensionName } from '../api/extensions';
import { RenderbufferHandle, type Handle } from '../handles';
import { isDeletable, requireBindable, Resource } from '../resource';
import { Surface } from '../pixels/surface';

/** How each internal format is stored. OpenGL ES 2.0 §4.4.3 allows more bits than its name says. */
const FORMATS = new Map<number, { format: number; floatsBy?: ExtensionName }>([
  [GL.RGBA4, { format: GL.RGBA }],
  [GL.RGB5_A1, { format: GL.RGBA }],
  [GL.RGB565, { format: GL.RGB }],
  [RGB16F_EXT, { format: GL.RGB, floatsBy: 'EXT_color_buffer_half_float' }],
  [RGBA16F_EXT, { format: GL.RGBA, floatsBy: 'EXT_color_buffer_half_float' }],
  [RGBA32F_EXT, { format: GL.RGBA, floatsBy: 'WEBGL_color_buffer_float' }],
  [GL.DEPTH_COMPONENT16, { format: GL.DEPTH_COMPONENT }],
  [GL.STENCIL_INDEX8, { format: GL.STENCIL_INDEX8 }],
  [GL.DEPTH_STENCIL, { format: GL.DEPTH_STENCIL }],
]);

export class Renderbuffer extends Resource {
  internalFormat: number = GL.RGBA4;
  surface: Surface | undefined = undefined;

  constructor(device: Device) {
    super(device, RenderbufferHandle);
  }

  protected free(): void {
    this.surface?.free();
    this.surface = undefined;
  }
}

/** The bits of red, green, blue, alpha, depth and stencil, in the order of the enums that ask for them. */
export function bitsOf(target: Target | undefined): number[] {
  const { color, depth, stencil } = target ?? {};
  const bits = !color ? 0 : color.format === 'rgba8' ? 8 : 32;
  return [bits, bits, bits, color?.opaque ? 0 : bits, depth ? 24 : 0, stencil ? 8 : 0];
}

function boundRenderbuffer(device: Device, target: number): Renderbuffer {
  if (target !== GL.RENDERBUFFER) invalidEnum('target', target);
  return device.renderbuffer ?? invalidOperation('no renderbuffer is bound');
}

export const createRenderbuffer = (device: Device): Handle => new Renderbuffer(device).handle;

export function deleteRenderbuffer(device: Device, renderbuffer: Renderbuffer | null): void {
  if (!isDeletable(device, renderbuffer)) return;
  if (device.renderbuffer === renderbuffer) device.renderbuffer = null;
  device.framebuffer?.detach(renderbuffer);
  renderbuffer.delete();
}

export function bindRenderbuffer(device: Device, target: number, renderbuffer: Renderbuffer | null): void {
  requireBindable(device, renderbuffer);
  if (target !== GL.RENDERBUFFER) invalidEnum('target', target);
  if (renderbuffer) renderbuffer.everBound = true;
  device.renderbuffer = renderbuffer;
}

export function renderbufferStorage(
  device: Device,
  target: number,
  internalFormat: number,
  width: number,
  height: number,
): void {
  const renderbuffer = boundRenderbuffer(device, target);
  const { format, floatsBy } = FORMATS.get(internalFormat) ?? {};
  if (!format || (floatsBy && !device.has(floatsBy))) invalidEnum('internalformat', internalFormat);
  requireSize(width, height);
  if (width > MAX_TEXTURE_SIZE || height > MAX_TEXTURE_SIZE)
    invalidValue(`a renderbuffer is at most ${MAX_TEXTURE_SIZE} pixels wide and high`);
  const surface = new Surface(device.engine, format, floatsBy ? GL.FLOAT : GL.UNSIGNED_BYTE, width, height);
  renderbuffer.surface?.free();
  renderbuffer.surface = surface;
  renderbuffer.internalFormat = internalFormat;
  device.imageEpoch++;
}

export function getRenderbufferParameter(device: Device, target: number, name: number): number {
  const { surface, internalFormat } = boundRenderbuffer(device, target);
  if (name === GL.RENDERBUFFER_WIDTH) return surface?.width ?? 0;
  if (name === GL.RENDERBUFFER_HEIGHT) return surface?.height ?? 0;
  if (name === GL.RENDERBUFFER_INTERNAL_FORMAT) return internalFormat;
  return bitsOf(surface)[name - GL.RENDERBUFFER_RED_SIZE] ?? invalidEnum('pname', name);
}
