/** Copies from the framebuffer to a texture (OpenGL ES 3.0 §3.8.5). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import type { Device } from '../device';
import { invalidEnum, invalidOperation } from '../errors';
import { colorToRead, resolved, type Plane } from '../framebuffers/targets';
import { isPixelFormat, isUnsizedColor, sizedTextureFormat } from '../pixels/format-rules';
import { ALPHA_BITS, formatOfPixels, isColor, type Format } from '../pixels/formats';
import type { Extent, Surface } from '../pixels/surface';
import { ORIGIN, pixelsOfImage, writePixels, type Place } from '../pixels/texels';
import { define, requireDefinable, requireExtent, surfaceAround, type Slot } from './levels';

const { max, min } = Math;

/** Tables 3.15 and 3.16. */
function requireCopyable(source: Format, format: Format): void {
  if (!isColor(format) || format.compression) invalidOperation('a copy cannot go to a depth or a compressed texture');
  if (format.bits[ALPHA_BITS] > 0 && source.bits[ALPHA_BITS] === 0)
    invalidOperation('the framebuffer has no alpha to copy');
  const isLuminance = format.base === GL.LUMINANCE || format.base === GL.LUMINANCE_ALPHA;
  if (!isLuminance && format.bits.some((size, i) => size > 0 && source.bits[i] === 0))
    invalidOperation("the framebuffer lacks one of the texture's channels");
  if (source.componentType !== format.componentType || format.internal === GL2.RGB9_E5)
    invalidOperation('floats, fractions, and signed and unsigned integers cannot be copied to each other');
  if (source.srgb !== format.srgb) invalidOperation('sRGB and linear colours cannot be copied to each other');
}

function sourceFor({ texture, face, level }: Slot, layer: number | undefined): Plane {
  const source = colorToRead(texture.device);
  const isOwn = source.surface === texture.faces[face][level] && (layer === undefined || layer === source.layer);
  return isOwn ? invalidOperation('a level cannot be copied to itself') : source;
}

/** Texels whose source is outside the framebuffer keep their values. */
function copy(device: Device, source: Plane, x: number, y: number, extent: Extent, surface: Surface, to: Place): void {
  const [left, bottom] = [max(x, 0), max(y, 0)];
  const [right, top] = [min(x + extent.width, source.image.width), min(y + extent.height, source.image.height)];
  if (left >= right || bottom >= top) return;
  const image = resolved(device, source.image, [left, bottom, right, top]);
  const pixels = pixelsOfImage(image, left, bottom, right - left, top - bottom);
  const place: Place = [to[0] + left - x, to[1] + bottom - y, to[2]];
  const target = surface.color!;
  const isAlike = source.surface.format.base === surface.format.base && image.layout === target.layout;
  const fillsRows = pixels.width === target.width && image.stride === target.stride;
  // A whole window is copied at each swap, and that is one block of memory.
  if (isAlike && fillsRows && place.every((offset) => offset === 0)) {
    const end = pixels.start + (pixels.height - 1) * pixels.stride + 4 * pixels.width;
    target.components().set(pixels.data.subarray(pixels.start, end));
  } else writePixels(surface, place, pixels);
}

/** An unsized format takes its size from the framebuffer. WebGL 1 has always stored bytes or floats there. */
function unsizedCopy(device: Device, base: number, { internal, componentType, types }: Format): Format | undefined {
  if (!device.webgl2) return formatOfPixels(base, componentType === GL.FLOAT ? GL.FLOAT : GL.UNSIGNED_BYTE);
  if (internal === GL2.RGB10_A2) return undefined;
  const isPacked = componentType === GL2.UNSIGNED_NORMALIZED && types[0] !== GL.UNSIGNED_BYTE;
  return (isPacked ? formatOfPixels(base, types[0]) : undefined) ?? formatOfPixels(base, GL.UNSIGNED_BYTE);
}

export function copyTexImage(
  slot: Slot,
  internalFormat: number,
  x: number,
  y: number,
  extent: Extent,
  border: number,
): void {
  const { device } = slot.texture;
  const sized = device.webgl2 ? sizedTextureFormat(internalFormat) : undefined;
  if (!sized && !isPixelFormat(device, internalFormat)) invalidEnum('internalformat', internalFormat);
  requireExtent(slot, extent, border);
  if (!sized && !isUnsizedColor(internalFormat)) invalidOperation('a copy cannot go to a texture of this format');
  const source = sourceFor(slot, undefined);
  const given = source.surface.format;
  const format =
    sized ?? unsizedCopy(device, internalFormat, given) ?? invalidOperation('this copy needs a sized format');
  requireCopyable(given, format);
  if (sized?.bits.some((size, i) => size > 0 && size !== given.bits[i]))
    invalidOperation("the format's channels must have as many bits as the framebuffer's");
  requireDefinable(slot.texture, format);
  copy(device, source, x, y, extent, define(slot, format, extent), ORIGIN);
}

export function copyTexSubImage(slot: Slot, place: Place, x: number, y: number, extent: Extent): void {
  const surface = surfaceAround(slot, place, extent);
  const source = sourceFor(slot, place[2]);
  requireCopyable(source.surface.format, surface.format);
  copy(slot.texture.device, source, x, y, extent, surface, place);
}
