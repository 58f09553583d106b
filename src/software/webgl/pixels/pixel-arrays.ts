/** The rules for formats, types and the arrays that hold pixels (WebGL 1.0 §5.14.8 and §5.14.12). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf } from '../errors';
import { HALF_FLOAT_OES, UNSIGNED_INT_24_8_WEBGL } from '../extension-constants';
import { arrayKind } from '../api/idl';
import { isDepthFormat } from './surface';
import { isColorFormat, PACKED_TYPES, pixelLength, rowStride, type Components, type Pixels } from './texels';

const DEPTH_TYPES: number[] = [GL.UNSIGNED_SHORT, GL.UNSIGNED_INT, UNSIGNED_INT_24_8_WEBGL];

export const isTextureFormat = (device: Device, format: number): boolean =>
  isColorFormat(format) || (isDepthFormat(format) && device.has('WEBGL_depth_texture'));

function isTextureType(device: Device, type: number): boolean {
  if (type === GL.FLOAT) return device.has('OES_texture_float');
  if (type === HALF_FLOAT_OES) return device.has('OES_texture_half_float');
  if (DEPTH_TYPES.includes(type)) return device.has('WEBGL_depth_texture');
  return type === GL.UNSIGNED_BYTE || PACKED_TYPES.has(type);
}

function suits(format: number, type: number): boolean {
  if (type === UNSIGNED_INT_24_8_WEBGL) return format === GL.DEPTH_STENCIL;
  if (DEPTH_TYPES.includes(type)) return format === GL.DEPTH_COMPONENT;
  if (PACKED_TYPES.has(type)) return format === (type === GL.UNSIGNED_SHORT_5_6_5 ? GL.RGB : GL.RGBA);
  return isColorFormat(format);
}

export function requireFormatAndType(device: Device, format: number, type: number): void {
  if (!isTextureFormat(device, format)) invalidEnum('format', format);
  if (!isTextureType(device, type)) invalidEnum('type', type);
  if (!suits(format, type)) invalidOperation('the type does not go with the format');
}

/** Checks that an array is of the kind, and long enough, for a rectangle of a colour format. */
export function pixelsIn(
  array: ArrayBufferView,
  { width, height, format, type }: Omit<Pixels, 'data' | 'stride'>,
  alignment: number,
): Pixels {
  const kind = type === GL.FLOAT ? 'Float32Array' : type === GL.UNSIGNED_BYTE ? 'Uint8Array' : 'Uint16Array';
  if (arrayKind(array)?.replace('Clamped', '') !== kind) invalidOperation(`this type needs a ${kind}`);
  const data = array as Components;
  const rowLength = width * pixelLength(format, type);
  const stride = rowStride(rowLength, data.BYTES_PER_ELEMENT, alignment);
  const needed = height === 0 ? 0 : (height - 1) * stride + rowLength;
  if (data.length < needed)
    invalidOperation(
      `the array has ${data.length} elements, and needs ${needed} with rows aligned to ${alignment} bytes`,
    );
  return { width, height: width === 0 ? 0 : height, format, type, data, stride };
}

export function pixelStorei(device: Device, name: number, value: number): void {
  switch (name) {
    case GL.PACK_ALIGNMENT:
    case GL.UNPACK_ALIGNMENT:
      if (![1, 2, 4, 8].includes(value)) invalidValue('the alignment must be 1, 2, 4 or 8');
      device[name === GL.PACK_ALIGNMENT ? 'packAlignment' : 'unpackAlignment'] = value;
      break;
    case GL.UNPACK_FLIP_Y_WEBGL:
      device.unpackFlipY = value !== 0;
      break;
    case GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL:
      device.unpackPremultiply = value !== 0;
      break;
    case GL.UNPACK_COLORSPACE_CONVERSION_WEBGL:
      requireOneOf('param', value, [GL.NONE, GL.BROWSER_DEFAULT_WEBGL]);
      device.unpackColorSpace = value;
      break;
    default:
      invalidEnum('pname', name);
  }
}
