/** Renderbuffer objects (WebGL 1.0 §5.14.7, WebGL 2.0 §3.7.5). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_TEXTURE_SIZE, SAMPLES } from '../../limits';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireSize } from '../errors';
import { RenderbufferHandle, type Handle } from '../handles';
import { renderbufferFormat, reportedBits } from '../pixels/format-rules';
import { isIntegerFormat } from '../pixels/pixel-types';
import { Surface } from '../pixels/surface';
import { isDeletable, requireBindable, Resource } from '../resource';

export class Renderbuffer extends Resource {
  internalFormat: number = GL.RGBA4;
  surface: Surface | undefined = undefined;

  constructor(device: Device) {
    super(device, RenderbufferHandle);
  }

  protected override free(): void {
    this.surface?.free();
    this.surface = undefined;
  }
}

function boundRenderbuffer(device: Device, target: number): Renderbuffer {
  if (target !== GL.RENDERBUFFER) invalidEnum('target', target);
  return device.renderbuffer ?? invalidOperation('no renderbuffer is bound');
}

export const createRenderbuffer = (device: Device): Handle => new Renderbuffer(device).handle;

export function deleteRenderbuffer(device: Device, renderbuffer: Renderbuffer | null): void {
  if (!isDeletable(device, renderbuffer)) return;
  if (device.renderbuffer === renderbuffer) device.renderbuffer = null;
  device.drawFramebuffer?.detach(renderbuffer);
  device.readFramebuffer?.detach(renderbuffer);
  renderbuffer.delete();
}

export function bindRenderbuffer(device: Device, target: number, renderbuffer: Renderbuffer | null): void {
  requireBindable(device, renderbuffer);
  if (target !== GL.RENDERBUFFER) invalidEnum('target', target);
  if (renderbuffer) renderbuffer.everBound = true;
  device.renderbuffer = renderbuffer;
}

export function renderbufferStorageMultisample(
  device: Device,
  target: number,
  samples: number,
  internalFormat: number,
  width: number,
  height: number,
): void {
  const renderbuffer = boundRenderbuffer(device, target);
  const format = renderbufferFormat(device, internalFormat) ?? invalidEnum('internalformat', internalFormat);
  requireSize(width, height);
  if (width > MAX_TEXTURE_SIZE || height > MAX_TEXTURE_SIZE)
    invalidValue(`a renderbuffer is at most ${MAX_TEXTURE_SIZE} pixels wide and high`);
  if (samples < 0) invalidValue('the count of samples cannot be negative');
  // WebGL 1's name for depth with stencil is kept, but only for what WebGL 1 could do.
  const most = isIntegerFormat(format.base) || internalFormat === GL.DEPTH_STENCIL ? 0 : SAMPLES;
  if (samples > most) invalidOperation(`this format has at most ${most} samples`);
  const surface = new Surface(device.engine, format, { width, height, layers: 1 }, samples > 0 ? SAMPLES : 1);
  renderbuffer.surface?.free();
  renderbuffer.surface = surface;
  renderbuffer.internalFormat = device.webgl2 ? format.internal : internalFormat;
  device.imageEpoch++;
}

export function renderbufferStorage(
  device: Device,
  target: number,
  format: number,
  width: number,
  height: number,
): void {
  renderbufferStorageMultisample(device, target, 0, format, width, height);
}

export function getRenderbufferParameter(device: Device, target: number, name: number): number {
  const { surface, internalFormat } = boundRenderbuffer(device, target);
  if (name === GL.RENDERBUFFER_WIDTH) return surface?.width ?? 0;
  if (name === GL.RENDERBUFFER_HEIGHT) return surface?.height ?? 0;
  if (name === GL.RENDERBUFFER_INTERNAL_FORMAT) return internalFormat;
  if (name === GL2.RENDERBUFFER_SAMPLES && device.webgl2) return surface?.samples === SAMPLES ? SAMPLES : 0;
  return reportedBits(device, surface?.format)[name - GL.RENDERBUFFER_RED_SIZE] ?? invalidEnum('pname', name);
}

export function getInternalformatParameter(device: Device, target: number, internal: number, name: number): Int32Array {
  if (target !== GL.RENDERBUFFER) invalidEnum('target', target);
  const format = renderbufferFormat(device, internal);
  if (!format && internal !== GL.RGB && internal !== GL.RGBA) invalidEnum('internalformat', internal);
  if (name !== GL.SAMPLES) invalidEnum('pname', name);
  return format && !isIntegerFormat(format.base) ? Int32Array.of(SAMPLES) : new Int32Array(0);
}
