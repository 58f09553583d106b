/** Which formats a context has, and what it may do with each. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import type { ExtensionName } from '../api/extensions';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import { HALF_FLOAT_OES } from '../extension-constants';
import { COMPRESSED_FORMATS, formatOfPixels, isColor, SIZED_FORMATS, type Format, type Permission } from './formats';
import { CHANNELS, isDepthFormat, PIXEL_TYPES } from './pixel-types';

const UNSIZED_COLORS: number[] = [GL.RGBA, GL.RGB, GL.LUMINANCE_ALPHA, GL.LUMINANCE, GL.ALPHA];
const UNSIZED_TYPES: number[] = [
  GL.UNSIGNED_BYTE,
  GL.UNSIGNED_SHORT_5_6_5,
  GL.UNSIGNED_SHORT_4_4_4_4,
  GL.UNSIGNED_SHORT_5_5_5_1,
];
/** The types that extensions add to WebGL 1. */
const EXTENSION_TYPES = new Map<number, ExtensionName>([
  [GL.FLOAT, 'OES_texture_float'],
  [HALF_FLOAT_OES, 'OES_texture_half_float'],
  [GL.UNSIGNED_SHORT, 'WEBGL_depth_texture'],
  [GL.UNSIGNED_INT, 'WEBGL_depth_texture'],
  [GL2.UNSIGNED_INT_24_8, 'WEBGL_depth_texture'],
]);
/** WebGL 1's renderbuffer formats. */
const RENDERBUFFER_FORMATS = new Map<number, Permission>([
  [GL.RGBA4, true],
  [GL.RGB5_A1, true],
  [GL.RGB565, true],
  [GL2.RGB16F, ['EXT_color_buffer_half_float']],
  [GL2.RGBA16F, ['EXT_color_buffer_half_float']],
  [GL2.RGBA32F, ['WEBGL_color_buffer_float']],
  [GL.DEPTH_COMPONENT16, true],
  [GL.STENCIL_INDEX8, true],
  [GL.DEPTH_STENCIL, true],
]);

const allows = (device: Device, permission: Permission): boolean =>
  typeof permission === 'boolean' ? permission : permission.some((extension) => device.has(extension));

export const isUnsizedColor = (format: number): boolean => UNSIZED_COLORS.includes(format);
export const isCoreType = (type: number): boolean => UNSIZED_TYPES.includes(type);

export function canRender(device: Device, format: Format): boolean {
  if (device.webgl2) return allows(device, format.renders);
  return !isColor(format) || format.base === GL.RGBA || format.base === GL.RGB;
}

/** Whether linear filters may sample it. WebGL 2 filters depth only as it compares. */
export function canFilter(device: Device, format: Format): boolean {
  if (device.webgl2) return allows(device, format.filters);
  if (format.componentType !== GL.FLOAT) return true;
  return device.has(format.types[0] === GL.FLOAT ? 'OES_texture_float_linear' : 'OES_texture_half_float_linear');
}

export function isPixelFormat(device: Device, format: number): boolean {
  if (device.webgl2) return CHANNELS.has(format);
  return isUnsizedColor(format) || (isDepthFormat(format) && device.has('WEBGL_depth_texture'));
}

export function isPixelType(device: Device, type: number): boolean {
  if (device.webgl2) return PIXEL_TYPES.has(type) && type !== HALF_FLOAT_OES;
  return isCoreType(type) || (EXTENSION_TYPES.has(type) && device.has(EXTENSION_TYPES.get(type)!));
}

export function requireFormatAndType(device: Device, format: number, type: number): void {
  if (!isPixelFormat(device, format)) invalidEnum('format', format);
  if (!isPixelType(device, type)) invalidEnum('type', type);
  if (device.webgl2) return;
  const isDepthType = EXTENSION_TYPES.get(type) === 'WEBGL_depth_texture';
  if (isDepthType !== isDepthFormat(format) || !formatOfPixels(format, type))
    invalidOperation('the type does not go with the format');
}

/** Whether a level of this format takes such pixels. In WebGL 1 they must be those that defined it. */
export function takes(device: Device, level: Format, format: number, type: number): boolean {
  return device.webgl2 ? level.base === format && level.types.includes(type) : level === formatOfPixels(format, type);
}

/** A sized format that textures may have. */
export function sizedTextureFormat(internal: number): Format | undefined {
  return internal === GL.STENCIL_INDEX8 ? undefined : SIZED_FORMATS.get(internal);
}

/** The format that `texImage2D` and `texImage3D` give a level. */
export function textureFormat(device: Device, internal: number, format: number, type: number): Format {
  const sized = device.webgl2 ? sizedTextureFormat(internal) : undefined;
  const isKnown = device.webgl2 ? sized || isUnsizedColor(internal) : isPixelFormat(device, internal);
  const rule = device.webgl2
    ? 'the internal format is not one for textures'
    : 'the internal format must be the same as the format';
  if (!isKnown && isPixelFormat(device, format)) invalidValue(rule);
  requireFormatAndType(device, format, type);
  if (sized && takes(device, sized, format, type)) return sized;
  if (!device.webgl2 && internal !== format) invalidOperation(rule);
  const unsized = internal === format && (!device.webgl2 || isCoreType(type)) && formatOfPixels(format, type);
  return unsized || invalidOperation('the internal format does not go with the format and type');
}

export function renderbufferFormat(device: Device, internal: number): Format | undefined {
  const format = SIZED_FORMATS.get(internal === GL.DEPTH_STENCIL ? GL2.DEPTH24_STENCIL8 : internal);
  const permission = device.webgl2 ? format?.renders : RENDERBUFFER_FORMATS.get(internal);
  return allows(device, permission ?? false) ? format : undefined;
}

export const compressedFormats = (device: Device): Format[] =>
  COMPRESSED_FORMATS.filter(({ compression }) => device.has(compression!.extension));

export const compressedFormat = (device: Device, internal: number): Format | undefined =>
  compressedFormats(device).find((format) => format.internal === internal);

/** The bits of red, green, blue, alpha, depth and stencil that queries give. WebGL 1 gives those that are stored. */
export function reportedBits(device: Device, format: Format | undefined): readonly number[] {
  if (!format) return [0, 0, 0, 0, 0, 0];
  if (device.webgl2) return format.bits;
  const color = format.texels === 'rgba8' ? 8 : 32;
  return [color, color, color, color, 24, 8].map((stored, i) => (format.bits[i] > 0 ? stored : 0));
}
