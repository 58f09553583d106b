/** Finds a call's pixels in an array, a pixel buffer or a picture (WebGL 1.0 §5.14.8, WebGL 2.0 §3.7.6 and §5.35). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { arrayKind } from '../api/idl';
import { requireOneUse, type BufferObject } from '../buffers/buffers';
import type { Device } from '../device';
import { invalidOperation } from '../errors';
import type { Picture } from './image-sources';
import type { PixelStore } from './pixel-store';
import { PIXEL_TYPES, pixelLength, type PixelData } from './pixel-types';
import type { Extent } from './surface';
import type { Pixels } from './texels';

const { ceil, min } = Math;
const { assign } = Object;
const { isView } = ArrayBuffer;

/** A number is an offset in the bound pixel buffer. */
export type PixelSource = ArrayBufferView | Picture | number | null;

export interface Rectangle extends Extent {
  readonly format: number;
  readonly type: number;
  /** Whether the call is one of the 3D ones, which alone heed the store's settings for images. */
  readonly isVolume: boolean;
}

/** Gives pixels that have been checked. A buffer's move when the engine allocates, so it is called after that. */
export type PixelGetter = () => Pixels;

/** Where a rectangle's pixels are, in elements, and how many elements it reaches over. */
function layOut(
  rectangle: Rectangle,
  store: PixelStore,
): { start: number; stride: number; layerStride: number; end: number } {
  const { width, height, layers, format, type, isVolume } = rectangle;
  const { alignment, skipPixels, skipRows } = store;
  const rowLength = store.rowLength || width;
  const imageHeight = (isVolume && store.imageHeight) || height;
  if (skipPixels + width > rowLength) invalidOperation('the skipped pixels and the width must fit in the row length');
  if (isVolume && skipRows + height > imageHeight)
    invalidOperation('the skipped rows and the height must fit in the image height');
  const step = pixelLength(format, type);
  const bytes = PIXEL_TYPES.get(type)!.List.BYTES_PER_ELEMENT;
  const stride = (ceil((rowLength * step * bytes) / alignment) * alignment) / bytes;
  const layerStride = stride * imageHeight;
  const start = (isVolume ? store.skipImages * layerStride : 0) + skipRows * stride + skipPixels * step;
  const isEmpty = width * height * layers === 0;
  const end = isEmpty ? 0 : start + (layers - 1) * layerStride + (height - 1) * stride + width * step;
  return { start, stride, layerStride, end };
}

/** Checks that an array is of the kind, and long enough, for a rectangle that starts `offset` elements in. */
export function pixelsIn(array: ArrayBufferView, offset: number, rectangle: Rectangle, store: PixelStore): Pixels {
  const { width, height, layers, format, type } = rectangle;
  const kind = PIXEL_TYPES.get(type)!.arrayKind;
  if (type === GL2.FLOAT_32_UNSIGNED_INT_24_8_REV) invalidOperation('no array holds pixels of this type');
  const given = arrayKind(array);
  if (given !== kind && given?.replace('Clamped', '') !== kind) invalidOperation(`this type needs a ${kind}`);
  const data = array as PixelData;
  const { start, stride, layerStride, end } = layOut(rectangle, store);
  if (data.length < offset + end) {
    const rule = `needs ${offset + end} with rows aligned to ${store.alignment} bytes`;
    invalidOperation(`the array has ${data.length} elements, and ${rule}`);
  }
  return { width, height, layers, format, type, data, start: offset + start, stride, layerStride };
}

function pixelsInBuffer(buffer: BufferObject, offset: number, rectangle: Rectangle, store: PixelStore): PixelGetter {
  const { List } = PIXEL_TYPES.get(rectangle.type)!;
  const { end, ...layout } = layOut(rectangle, store);
  if (offset % List.BYTES_PER_ELEMENT) invalidOperation(`the offset must be a multiple of ${List.BYTES_PER_ELEMENT}`);
  const needed = offset + end * List.BYTES_PER_ELEMENT;
  if (needed > buffer.size) invalidOperation(`the pixel buffer has ${buffer.size} bytes, and needs ${needed}`);
  return () => {
    const bytes = buffer.bytes();
    return { ...rectangle, ...layout, data: new List(bytes.buffer as ArrayBuffer, bytes.byteOffset + offset, end) };
  };
}

/** The pixel buffer that a call uses: there must be one if the call gives an offset, and none otherwise. */
export function pixelBufferFor(device: Device, target: number, source: unknown): BufferObject | undefined {
  const buffer = device.buffers.get(target);
  const name = target === GL2.PIXEL_PACK_BUFFER ? 'PIXEL_PACK_BUFFER' : 'PIXEL_UNPACK_BUFFER';
  if (typeof source !== 'number') return buffer && invalidOperation(`a buffer is bound to ${name}, so give an offset`);
  if (!buffer) invalidOperation(`an offset needs a buffer to be bound to ${name}`);
  requireOneUse(device, buffer);
  return buffer;
}

/** Where `readPixels` writes. */
export function packedPixels(
  device: Device,
  out: ArrayBufferView | number,
  offset: number,
  rectangle: Rectangle,
): PixelGetter {
  const buffer = pixelBufferFor(device, GL2.PIXEL_PACK_BUFFER, out);
  if (buffer) return pixelsInBuffer(buffer, out as number, rectangle, device.pack);
  const pixels = pixelsIn(out as ArrayBufferView, offset, rectangle, device.pack);
  return () => pixels;
}

function unpremultiplied(bytes: Uint8Array): Uint8Array {
  return bytes.map((value, i) => {
    const alpha = bytes[i | 3];
    return i % 4 < 3 && alpha > 0 ? min((value * 255) / alpha + 0.5, 255) : value;
  });
}

/** The part of a picture that the store's settings pick, after any flip. Its row length and alignment are its own. */
function pixelsOfPicture(device: Device, picture: Picture, { width, height, layers, isVolume }: Rectangle): Pixels {
  const { unpack } = device;
  const unpackFlipY = device.unpackFlipY && !picture.bitmap;
  const unpackPremultiply = picture.bitmap ? picture.premultiplied : device.unpackPremultiply;
  const imageHeight = (isVolume && unpack.imageHeight) || height;
  const firstRow = unpack.skipRows + (isVolume ? unpack.skipImages * imageHeight : 0);
  const rows = firstRow + (layers - 1) * imageHeight + height;
  if (unpack.skipPixels + width > picture.width || rows > picture.height || height > imageHeight)
    invalidOperation(`the rectangle reaches outside the picture's ${picture.width} by ${picture.height} pixels`);
  const data = picture.premultiplied && !unpackPremultiply ? unpremultiplied(picture.data) : picture.data;
  const flips = unpackFlipY !== picture.bottomUp;
  const stride = (flips ? -4 : 4) * picture.width;
  const start = 4 * ((flips ? picture.height - 1 - firstRow : firstRow) * picture.width + unpack.skipPixels);
  const layout = { data, start, stride, layerStride: imageHeight * stride };
  const premultiply = unpackPremultiply && !picture.premultiplied;
  return { width, height, layers, format: GL.RGBA, type: GL.UNSIGNED_BYTE, ...layout, premultiply };
}

export const isPicture = (source: PixelSource): source is Picture =>
  typeof source === 'object' && source !== null && !isView(source);

/** What a texture is given, or undefined for null. `offset` counts an array's elements. */
export function unpackedPixels(
  device: Device,
  source: PixelSource,
  offset: number,
  rectangle: Rectangle,
): PixelGetter | undefined {
  const buffer = pixelBufferFor(device, GL2.PIXEL_UNPACK_BUFFER, source);
  if (source === null) return undefined;
  if (isPicture(source)) {
    const pixels = pixelsOfPicture(device, source, rectangle);
    return () => pixels;
  }
  const { unpack, unpackFlipY, unpackPremultiply } = device;
  if ((buffer || rectangle.isVolume) && (unpackFlipY || unpackPremultiply))
    invalidOperation('the pixels of a buffer, or a 3D array of them, cannot be flipped or premultiplied');
  if (typeof source === 'number') return pixelsInBuffer(buffer!, source, rectangle, unpack);
  const pixels = pixelsIn(source, offset, rectangle, unpack);
  if (!unpackFlipY && !unpackPremultiply) return () => pixels;
  const { start, stride, height } = pixels;
  const rows = unpackFlipY ? { start: start + (height - 1) * stride, stride: -stride } : {};
  return () => assign(pixels, rows, { premultiply: unpackPremultiply });
}
