/** Reading the framebuffer (WebGL 1.0 §5.14.12, WebGL 2.0 §3.7.10), and what the private extensions add to it. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { enumName } from '../../../spec-data/enum-names';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf, requireSize } from '../errors';
import { isCoreType, isPixelType } from '../pixels/format-rules';
import type { Format } from '../pixels/formats';
import { packedPixels, pixelsIn } from '../pixels/pixel-arrays';
import { PixelStore } from '../pixels/pixel-store';
import { CHANNELS, isDepthFormat, isIntegerFormat } from '../pixels/pixel-types';
import { readRectangle } from '../pixels/texels';
import { colorToRead, frameToDraw, frameToRead, resolved } from './targets';

const { max, min } = Math;

const WEBGL_1_FORMATS = [GL.RGBA, GL.RGB, GL.ALPHA];
const LUMINANCE_FORMATS: number[] = [GL.LUMINANCE, GL.LUMINANCE_ALPHA];
const WEBGL_2_FORMATS = [...CHANNELS.keys()].filter(
  (format) => !isDepthFormat(format) && !LUMINANCE_FORMATS.includes(format),
);
const TIGHT = { ...new PixelStore(), alignment: 1 };

type Pair = readonly [format: number, type: number];

/** What every device must read a colour buffer as. */
function standardPair({ base, componentType }: Format): Pair {
  if (isIntegerFormat(base)) return [GL2.RGBA_INTEGER, componentType];
  return [GL.RGBA, componentType === GL.FLOAT ? GL.FLOAT : GL.UNSIGNED_BYTE];
}

/** IMPLEMENTATION_COLOR_READ_FORMAT and _TYPE. WebGL 2 offers the buffer's own, as browsers do. */
export function ownPair(device: Device, format: Format): Pair {
  return device.webgl2 && format.base !== GL.RGB ? [format.base, format.types[0]] : standardPair(format);
}

function requireReadEnums(device: Device, format: number, type: number): void {
  requireOneOf('format', format, device.webgl2 ? WEBGL_2_FORMATS : WEBGL_1_FORMATS);
  const isDepthType = type === GL2.UNSIGNED_INT_24_8 || type === GL2.FLOAT_32_UNSIGNED_INT_24_8_REV;
  const exists = device.webgl2
    ? isPixelType(device, type) && !isDepthType
    : isCoreType(type) || (type === GL.FLOAT && device.drawsFloats);
  if (!exists) invalidEnum('type', type);
}

/** `out` is an array, whose elements `offset` counts, or an offset in the pixel buffer. */
export function readPixels(
  device: Device,
  x: number,
  y: number,
  width: number,
  height: number,
  format: number,
  type: number,
  out: ArrayBufferView | number | null,
  offset = 0,
): void {
  if (out === null) invalidValue('the pixels cannot be null');
  if (typeof out === 'number' && out < 0) invalidValue('the offset cannot be negative');
  if (typeof out !== 'number' && offset > (out as Uint8Array).length)
    invalidValue('the offset is past the end of the array');
  requireReadEnums(device, format, type);
  requireSize(width, height);
  const { image, surface } = colorToRead(device);
  const pairs = [standardPair(surface.format), ownPair(device, surface.format)];
  if (!pairs.some((pair) => pair[0] === format && pair[1] === type)) {
    const [name, typeName] = [isIntegerFormat(surface.format.base) ? 'RGBA_INTEGER' : 'RGBA', enumName(pairs[0][1])];
    invalidOperation(`this framebuffer is read as ${name} and ${typeName}`);
  }
  const pixels = packedPixels(device, out, offset, { width, height, layers: 1, format, type, isVolume: false });
  const single = resolved(device, image, [
    max(x, 0),
    max(y, 0),
    min(x + width, image.width),
    min(y + height, image.height),
  ]);
  readRectangle(single, surface.format.srgb, x, y, pixels());
}

/** Makes `readDepth`, `writeStencil` and their like. */
export const transfer =
  (direction: 'read' | 'write', buffer: 'depth' | 'stencil') =>
  (device: Device, x: number, y: number, width: number, height: number, array: ArrayBufferView): void => {
    requireSize(width, height);
    const frame = direction === 'read' ? frameToRead(device) : frameToDraw(device);
    const image = frame[buffer] ?? invalidOperation(`the framebuffer has no ${buffer}`);
    const type = buffer === 'depth' ? GL.FLOAT : GL.UNSIGNED_BYTE;
    const { data } = pixelsIn(array, 0, { width, height, layers: 1, format: GL.ALPHA, type, isVolume: false }, TIGHT);
    device.engine[direction](image, x, y, width, height, data as Float32Array | Uint8Array);
  };
