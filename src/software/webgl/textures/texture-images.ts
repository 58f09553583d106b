/** The commands that give a texture its storage and its pixels (WebGL 1.0 §5.14.8, WebGL 2.0 §3.7.6). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_TEXTURE_LEVELS } from '../../limits';
import { halve } from '../../raster/blit';
import { bytesOf } from '../api/idl';
import { rangeOf } from '../buffers/buffers';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import { BLOCK_SIZE, compressedBytes, decodeBlocks } from '../pixels/compression';
import * as rules from '../pixels/format-rules';
import { isColor, type Format } from '../pixels/formats';
import { isPicture, pixelBufferFor, unpackedPixels, type PixelSource } from '../pixels/pixel-arrays';
import { Surface, type Extent } from '../pixels/surface';
import { ORIGIN, writePixels, type Place } from '../pixels/texels';
import { define, overwrite, requireDefinable, requireExtent, surfaceAround, type Slot } from './levels';
import { isPowerOfTwo } from './texture-object';
import { boundTexture, hasLayers } from './textures';

const { min } = Math;

/** The last arguments of a call that gives pixels. `offset` counts the elements of an array. */
export interface Upload {
  readonly format: number;
  readonly type: number;
  readonly source: PixelSource;
  readonly offset: number;
}

const PICTURE_TYPES: number[] = [
  ...[GL.UNSIGNED_BYTE, GL.FLOAT, GL2.HALF_FLOAT, GL2.UNSIGNED_INT_10F_11F_11F_REV, GL2.UNSIGNED_INT_2_10_10_10_REV],
  ...[GL.UNSIGNED_SHORT_5_6_5, GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_5_5_5_1],
];

function pixelsFor(
  { texture }: Slot,
  level: Format,
  extent: Extent,
  upload: Upload,
): ReturnType<typeof unpackedPixels> {
  const { device, target } = texture;
  const { format, type, source, offset } = upload;
  if (typeof source === 'number' && source < 0) invalidValue('the offset cannot be negative');
  if (!isColor(level) && (device.webgl2 ? isPicture(source) : source !== null))
    invalidOperation(device.webgl2 ? 'a depth texture takes no picture' : 'only drawing can change a depth texture');
  if (isPicture(source) && level.internal === GL2.RGB10_A2UI) invalidValue('RGB10_A2UI takes no picture');
  if (device.webgl2 && isPicture(source) && !PICTURE_TYPES.includes(type))
    invalidOperation('a picture cannot be converted to this type');
  const { width, height, layers } = extent;
  return unpackedPixels(device, source, offset, { width, height, layers, format, type, isVolume: hasLayers(target) });
}

export function texImage(slot: Slot, internalFormat: number, extent: Extent, border: number, upload: Upload): void {
  const { texture, level } = slot;
  const { device } = texture;
  const format = rules.textureFormat(device, internalFormat, upload.format, upload.type);
  requireExtent(slot, extent, border);
  requireDefinable(texture, format);
  if (!device.webgl2 && !isColor(format) && (texture.target !== GL.TEXTURE_2D || level !== 0))
    invalidOperation('a depth texture is 2D, and has only level 0');
  const pixels = pixelsFor(slot, format, extent, upload);
  if (!pixels) return void define(slot, format, extent);
  const surface = overwrite(slot, format, extent);
  writePixels(surface, ORIGIN, pixels());
}

export function texSubImage(slot: Slot, place: Place, extent: Extent, upload: Upload): void {
  const { device } = slot.texture;
  rules.requireFormatAndType(device, upload.format, upload.type);
  if (upload.source === null) invalidValue('the pixels cannot be null');
  const surface = surfaceAround(slot, place, extent);
  if (!rules.takes(device, surface.format, upload.format, upload.type))
    invalidOperation('the format and type must suit those that the level was defined with');
  writePixels(surface, place, pixelsFor(slot, surface.format, extent, upload)!());
}

/** The last arguments of a call that gives blocks: an array, an offset in it and a length, or a size and an offset. */
export type Blocks = readonly [source: ArrayBufferView | number, offset: number, length: number];

/** Checks the blocks of an image, and gives what writes them. */
function blockWriter(
  device: Device,
  format: Format,
  extent: Extent,
  blocks: Blocks,
): (surface: Surface, at: Place) => void {
  const [source, offset, length] = blocks;
  const buffer = pixelBufferFor(device, GL2.PIXEL_UNPACK_BUFFER, source);
  const given = typeof source === 'number' ? undefined : rangeOf(source, offset, length);
  const size = compressedBytes(format, extent);
  if ((given?.length ?? source) !== size) invalidValue(`an image of this size and format has ${size} bytes`);
  if (offset < 0) invalidValue('the offset cannot be negative');
  if (buffer && offset + size > buffer.size) invalidOperation(`the pixel buffer has only ${buffer.size} bytes`);
  return (surface, [x, y, z]) => {
    const bytes = given ? bytesOf(given) : buffer!.bytes().subarray(offset);
    const layerBytes = size / extent.layers;
    for (let layer = 0; layer < extent.layers; layer++) {
      const own = bytes.subarray(layer * layerBytes, (layer + 1) * layerBytes);
      writePixels(surface, [x, y, z + layer], decodeBlocks(format, own, extent.width, extent.height));
    }
  };
}

function requireWholeBlocks({ width, height }: Extent, level: number): void {
  if ((width << level) % BLOCK_SIZE || (height << level) % BLOCK_SIZE)
    invalidOperation(`the width and height of level 0 must be multiples of ${BLOCK_SIZE}`);
}

const requireCompressed = (device: Device, internal: number): Format =>
  rules.compressedFormat(device, internal) ?? invalidEnum('the compressed format', internal);

export function compressedTexImage(
  slot: Slot,
  internalFormat: number,
  extent: Extent,
  border: number,
  blocks: Blocks,
): void {
  const { device } = slot.texture;
  const format = requireCompressed(device, internalFormat);
  requireExtent(slot, extent, border);
  const write = blockWriter(device, format, extent, blocks);
  requireDefinable(slot.texture, format);
  requireWholeBlocks(extent, slot.level);
  write(overwrite(slot, format, extent), ORIGIN);
}

export function compressedTexSubImage(
  slot: Slot,
  place: Place,
  extent: Extent,
  internalFormat: number,
  blocks: Blocks,
): void {
  const { device } = slot.texture;
  const format = requireCompressed(device, internalFormat);
  const surface = surfaceAround(slot, place, extent);
  if (surface.format !== format) invalidOperation('the format must be the one that the level was defined with');
  const write = blockWriter(device, format, extent, blocks);
  const isAligned = (start: number, size: number, whole: number): boolean =>
    start % BLOCK_SIZE === 0 && (size % BLOCK_SIZE === 0 || start + size === whole);
  if (!isAligned(place[0], extent.width, surface.width) || !isAligned(place[1], extent.height, surface.height))
    invalidOperation(`the rectangle must be made of whole blocks of ${BLOCK_SIZE} by ${BLOCK_SIZE} texels`);
  write(surface, place);
}

/** Makes all the surfaces or, where there is no room, none. */
function surfacesFor(device: Device, format: Format, extents: Extent[]): Surface[] {
  const surfaces: Surface[] = [];
  try {
    for (const extent of extents) surfaces.push(new Surface(device.engine, format, extent));
    return surfaces;
  } catch (error) {
    for (const surface of surfaces) surface.free();
    throw error;
  }
}

/** OpenGL ES 3.0 §3.8.4. */
export function texStorage(
  device: Device,
  target: number,
  levels: number,
  internalFormat: number,
  extent: Extent,
): void {
  const texture = boundTexture(device, target);
  const format = rules.sizedTextureFormat(internalFormat) ?? rules.compressedFormat(device, internalFormat);
  if (!format) invalidEnum('internalformat', internalFormat);
  if (min(levels, extent.width, extent.height, extent.layers) < 1)
    invalidValue('the levels and sizes must be at least 1');
  requireExtent({ texture, face: 0, level: 0 }, extent, 0);
  if (levels > texture.chainLength(extent))
    invalidOperation(`this size has at most ${texture.chainLength(extent)} levels`);
  requireDefinable(texture, format);
  if (format.compression) requireWholeBlocks(extent, 0);
  const chain = Array.from({ length: levels }, (_, level) => texture.shrunk(extent, level));
  const surfaces = surfacesFor(
    device,
    format,
    texture.faces.flatMap(() => chain),
  );
  for (const face of texture.faces) for (const surface of face.splice(0)) surface?.free();
  surfaces.forEach((surface, i) => texture.define(Math.floor(i / levels), i % levels, surface));
  texture.immutableLevels = levels;
}

export function generateMipmap(device: Device, target: number): void {
  const texture = boundTexture(device, target);
  const base = texture.base ?? invalidOperation('the base level must have pixels, and be alike on every face');
  const { format, width, height } = base;
  if (!device.webgl2 && !(isPowerOfTwo(width) && isPowerOfTwo(height)))
    invalidOperation('the sizes must be powers of two');
  if (!base.color) invalidOperation('a depth texture cannot be filtered down');
  if (!rules.canFilter(device, format))
    invalidOperation('the format cannot be filtered; floats need their _linear extension');
  if (device.webgl2 && !rules.isUnsizedColor(format.internal) && !rules.canRender(device, format))
    invalidOperation('the format must be one that can be drawn to');
  const { firstLevel } = texture;
  const count = min(texture.levelCount(base), MAX_TEXTURE_LEVELS - firstLevel);
  texture.faces.forEach((levels, face) => {
    for (let step = 1; step < count; step++) {
      const level = firstLevel + step;
      const surface = overwrite({ texture, face, level }, format, texture.shrunk(base, step));
      halve(levels[level - 1]!.color!, surface.color!);
    }
  });
}
