/** Reading the framebuffer (WebGL 1.0 §5.14.12), and what the private extensions add to it. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf, requireSize } from '../errors';
import { colorToRead, currentTarget } from './framebuffers';
import { pixelsIn } from '../pixels/pixel-arrays';
import { componentType, PACKED_TYPES, readRectangle } from '../pixels/texels';

const FORMATS = [GL.RGBA, GL.RGB, GL.ALPHA];

export function readPixels(
  device: Device,
  x: number,
  y: number,
  width: number,
  height: number,
  format: number,
  type: number,
  array: ArrayBufferView | null,
): void {
  if (!array) invalidValue('the pixels cannot be null');
  requireOneOf('format', format, FORMATS);
  const float = type === GL.FLOAT && device.drawsFloats;
  if (type !== GL.UNSIGNED_BYTE && !PACKED_TYPES.has(type) && !float) invalidEnum('type', type);
  requireSize(width, height);
  const image = colorToRead(device);
  if (format !== GL.RGBA || type !== componentType(image))
    invalidOperation(`this framebuffer is read as RGBA and ${image.format === 'rgba8' ? 'UNSIGNED_BYTE' : 'FLOAT'}`);
  readRectangle(image, x, y, pixelsIn(array, { width, height, format, type }, device.packAlignment));
}

/** Makes `readDepth`, `writeStencil` and their like. */
export const transfer =
  (direction: 'read' | 'write', buffer: 'depth' | 'stencil') =>
  (device: Device, x: number, y: number, width: number, height: number, array: ArrayBufferView): void => {
    requireSize(width, height);
    const image = currentTarget(device)[buffer] ?? invalidOperation(`the framebuffer has no ${buffer}`);
    const type = buffer === 'depth' ? GL.FLOAT : GL.UNSIGNED_BYTE;
    const { data } = pixelsIn(array, { width, height, format: GL.ALPHA, type }, 1);
    device.engine[direction](image, x, y, width, height, data as Float32Array | Uint8Array);
  };

export function beginSampleCount({ engine }: Device): void {
  engine.samples = 0;
  engine.countsSamples = true;
}

export function endSampleCount({ engine }: Device): number {
  engine.countsSamples = false;
  return engine.samples;
}
