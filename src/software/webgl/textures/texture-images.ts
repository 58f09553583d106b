/** The commands that give a texture its pixels (WebGL 1.0 §5.14.8). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { MAX_TEXTURE_LEVELS, MAX_TEXTURE_SIZE } from '../../limits';
import type { Image } from '../../raster/memory/storage';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireSize } from '../errors';
import { colorToRead } from '../framebuffers/framebuffers';
import { unpremultiply, type Picture } from '../pixels/image-sources';
import { isTextureFormat, pixelsIn, requireFormatAndType } from '../pixels/pixel-arrays';
import { hasAlpha, isDepthFormat, Surface } from '../pixels/surface';
import { componentType, copyRectangle, halve, writePixels } from '../pixels/texels';
import { bindingOf, boundTexture, faceOf, isPowerOfTwo, levelCount, sizeAt, type TextureObject } from './textures';

const { max, min } = Math;

/** One level of one face. */
interface Slot {
  readonly texture: TextureObject;
  readonly face: number;
  readonly level: number;
}

function slotOf(device: Device, target: number, level: number): Slot {
  const face = faceOf(target);
  const texture = boundTexture(device, bindingOf(target));
  if (level < 0 || level >= MAX_TEXTURE_LEVELS) invalidValue(`the level must be from 0 to ${MAX_TEXTURE_LEVELS - 1}`);
  return { texture, face, level };
}

function requireDimensions({ texture, level }: Slot, width: number, height: number, border: number): void {
  requireSize(width, height);
  const limit = MAX_TEXTURE_SIZE >> level;
  if (width > limit || height > limit) invalidValue(`level ${level} is at most ${limit} texels wide and high`);
  if (texture.target === GL.TEXTURE_CUBE_MAP && width !== height) invalidValue("a cube map's faces must be square");
  if (level > 0 && !(isPowerOfTwo(width) && isPowerOfTwo(height)))
    invalidValue('the sizes of a level above 0 must be powers of two');
  if (border !== 0) invalidValue('the border must be 0');
}

function requireFormats(device: Device, internalFormat: number, format: number, type: number): void {
  // Sized formats are WebGL 2's.
  if (!isTextureFormat(device, internalFormat) && isTextureFormat(device, format))
    invalidValue('the internal format must be the same as the format');
  requireFormatAndType(device, format, type);
  if (internalFormat !== format) invalidOperation('the internal format must be the same as the format');
}

function define({ texture, face, level }: Slot, format: number, type: number, width: number, height: number): Surface {
  const surface = new Surface(texture.device.engine, format, type, width, height);
  texture.define(face, level, surface);
  return surface;
}

/** As `define`, for a caller that writes every texel: a level that already has the shape is kept. */
function overwrite(slot: Slot, format: number, type: number, width: number, height: number): Surface {
  const present = slot.texture.faces[slot.face][slot.level];
  return present?.matches(format, type, width, height) ? present : define(slot, format, type, width, height);
}

/** The level that a sub-image command changes. */
function surfaceAround({ texture, face, level }: Slot, x: number, y: number, width: number, height: number): Surface {
  requireSize(width, height);
  if (x < 0 || y < 0) invalidValue('the offsets cannot be negative');
  const surface = texture.faces[face][level] ?? invalidOperation(`level ${level} has not been defined`);
  if (x + width > surface.width || y + height > surface.height)
    invalidValue(`the rectangle reaches outside the level's ${surface.width} by ${surface.height} texels`);
  if (!surface.color) invalidOperation('only drawing can change a depth texture');
  return surface;
}

function requireAlike(surface: Surface, format: number, type: number): void {
  if (surface.format !== format || surface.type !== type)
    invalidOperation('the format and type must be those that the level was defined with');
}

function writePicture(device: Device, surface: Surface, x: number, y: number, picture: Picture): void {
  const { unpackFlipY, unpackPremultiply } = device;
  if (picture.premultiplied && !unpackPremultiply) unpremultiply(picture);
  writePixels(surface, x, y, picture, unpackFlipY !== picture.bottomUp, unpackPremultiply && !picture.premultiplied);
}

export function texImage2D(
  device: Device,
  target: number,
  level: number,
  internalFormat: number,
  width: number,
  height: number,
  border: number,
  format: number,
  type: number,
  array: ArrayBufferView | null,
): void {
  const slot = slotOf(device, target, level);
  requireFormats(device, internalFormat, format, type);
  requireDimensions(slot, width, height, border);
  if (isDepthFormat(format) && (target !== GL.TEXTURE_2D || level !== 0 || array))
    invalidOperation('a depth texture is 2D, has only level 0, and takes no pixels');
  if (!array) return void define(slot, format, type, width, height);
  const pixels = pixelsIn(array, { width, height, format, type }, device.unpackAlignment);
  const surface = overwrite(slot, format, type, width, height);
  writePixels(surface, 0, 0, pixels, device.unpackFlipY, device.unpackPremultiply);
}

export function texImage2DFromPicture(
  device: Device,
  target: number,
  level: number,
  internalFormat: number,
  format: number,
  type: number,
  picture: Picture,
): void {
  const slot = slotOf(device, target, level);
  requireFormats(device, internalFormat, format, type);
  requireDimensions(slot, picture.width, picture.height, 0);
  if (isDepthFormat(format)) invalidOperation('a depth texture takes no pixels');
  writePicture(device, overwrite(slot, format, type, picture.width, picture.height), 0, 0, picture);
}

export function texSubImage2D(
  device: Device,
  target: number,
  level: number,
  x: number,
  y: number,
  width: number,
  height: number,
  format: number,
  type: number,
  array: ArrayBufferView | null,
): void {
  const slot = slotOf(device, target, level);
  requireFormatAndType(device, format, type);
  if (!array) invalidValue('the pixels cannot be null');
  const surface = surfaceAround(slot, x, y, width, height);
  requireAlike(surface, format, type);
  const pixels = pixelsIn(array, { width, height, format, type }, device.unpackAlignment);
  writePixels(surface, x, y, pixels, device.unpackFlipY, device.unpackPremultiply);
}

export function texSubImage2DFromPicture(
  device: Device,
  target: number,
  level: number,
  x: number,
  y: number,
  format: number,
  type: number,
  picture: Picture,
): void {
  const slot = slotOf(device, target, level);
  requireFormatAndType(device, format, type);
  const surface = surfaceAround(slot, x, y, picture.width, picture.height);
  requireAlike(surface, format, type);
  writePicture(device, surface, x, y, picture);
}

/** The framebuffer's colours, if a level of this format can be copied from them (OpenGL ES 2.0 table 3.9). */
function sourceFor(device: Device, { texture, face, level }: Slot, format: number): Image {
  const source = colorToRead(device);
  if (source.opaque && hasAlpha(format)) invalidOperation('the framebuffer has no alpha to copy');
  if (source === texture.faces[face][level]?.color) invalidOperation('a level cannot be copied to itself');
  return source;
}

/** Texels whose source is outside the framebuffer keep their values. */
function copy(source: Image, from: number[], surface: Surface, to: number[]): void {
  const [x, y, width, height] = from;
  const [left, bottom] = [max(x, 0), max(y, 0)];
  const [right, top] = [min(x + width, source.width), min(y + height, source.height)];
  if (left >= right || bottom >= top) return;
  const pixels = copyRectangle(source, left, bottom, right - left, top - bottom);
  writePixels(surface, to[0] + left - x, to[1] + bottom - y, pixels, false, false);
}

export function copyTexImage2D(
  device: Device,
  target: number,
  level: number,
  format: number,
  x: number,
  y: number,
  width: number,
  height: number,
  border: number,
): void {
  const slot = slotOf(device, target, level);
  if (!isTextureFormat(device, format)) invalidEnum('internalformat', format);
  requireDimensions(slot, width, height, border);
  if (isDepthFormat(format)) invalidOperation('only drawing can change a depth texture');
  const source = sourceFor(device, slot, format);
  copy(source, [x, y, width, height], define(slot, format, componentType(source), width, height), [0, 0]);
}

export function copyTexSubImage2D(
  device: Device,
  target: number,
  level: number,
  xOffset: number,
  yOffset: number,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  const slot = slotOf(device, target, level);
  const surface = surfaceAround(slot, xOffset, yOffset, width, height);
  const source = sourceFor(device, slot, surface.format);
  if (source.format !== surface.color!.format) invalidOperation('floats and bytes cannot be copied to each other');
  copy(source, [x, y, width, height], surface, [xOffset, yOffset]);
}

/** WebGL has compressed formats only by extensions, and this device has none of those. */
export function refuseCompressed(target: number, format: number): never {
  faceOf(target);
  return invalidEnum('the compressed format', format);
}

export function generateMipmap(device: Device, target: number): void {
  const texture = boundTexture(device, target);
  const base = texture.base ?? invalidOperation('level 0 must have pixels, and be alike on every face');
  const { format, type, width, height } = base;
  if (!isPowerOfTwo(width) || !isPowerOfTwo(height)) invalidOperation('the sizes must be powers of two');
  if (!base.color) invalidOperation('a depth texture has only level 0');
  if (!device.filters(type)) invalidOperation('filtering floats needs the _linear extension for their type');
  texture.faces.forEach((levels, face) => {
    for (let level = 1; level < levelCount(base); level++) {
      const surface = overwrite({ texture, face, level }, format, type, sizeAt(width, level), sizeAt(height, level));
      halve(levels[level - 1]!.color!, surface.color!);
    }
  });
}
