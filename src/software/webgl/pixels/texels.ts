/** Moves colours between the user's arrays and the engine's images, which hold RGBA whatever their format. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Image } from '../../raster/memory/storage';
import { HALF_FLOAT_OES } from '../extension-constants';
import { isFloatType, type Surface } from './surface';

const { ceil, max, min, round } = Math;

export type Components = Uint8Array | Uint16Array | Float32Array;

/** Pixels of the user's, with rows `stride` elements apart. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly format: number;
  readonly type: number;
  readonly data: Components;
  readonly stride: number;
}

/** For each colour format, where in a pixel each of R, G, B and A is; -1 where it has none. */
const CHANNELS = new Map<number, readonly number[]>([
  [GL.RGBA, [0, 1, 2, 3]],
  [GL.RGB, [0, 1, 2, -1]],
  [GL.LUMINANCE_ALPHA, [0, 0, 0, 1]],
  [GL.LUMINANCE, [0, 0, 0, -1]],
  [GL.ALPHA, [-1, -1, -1, 0]],
]);

/** The bits of each channel, from the top of the word down. */
export const PACKED_TYPES = new Map<number, readonly number[]>([
  [GL.UNSIGNED_SHORT_5_6_5, [5, 6, 5, 0]],
  [GL.UNSIGNED_SHORT_4_4_4_4, [4, 4, 4, 4]],
  [GL.UNSIGNED_SHORT_5_5_5_1, [5, 5, 5, 1]],
]);

export const isColorFormat = (format: number): boolean => CHANNELS.has(format);

/** Array elements in a pixel. */
export const pixelLength = (format: number, type: number): number =>
  PACKED_TYPES.has(type) ? 1 : max(...CHANNELS.get(format)!) + 1;

/** In elements, with rows aligned to `alignment` bytes. */
export const rowStride = (rowLength: number, elementBytes: number, alignment: number): number =>
  (ceil((rowLength * elementBytes) / alignment) * alignment) / elementBytes;

export const componentType = ({ format }: Image): number => (format === 'rgba8' ? GL.UNSIGNED_BYTE : GL.FLOAT);

/** An image's components and the distance between its rows. They hold until the engine next allocates. */
export function componentsOf(image: Image): [Components, number] {
  return image.format === 'rgba8' ? [image.bytes(), image.stride] : [image.floats(), image.stride / 4];
}

/** IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

function widenRow({ data, width, format, type }: Pixels, from: number, out: Components, to: number, one: number): void {
  const end = to + 4 * width;
  const bits = PACKED_TYPES.get(type);
  const half = type === HALF_FLOAT_OES;
  if (format === GL.RGBA && !bits && !half) return out.set(data.subarray(from, from + 4 * width), to);
  const step = pixelLength(format, type);
  for (let channel = 0, shift = 16; channel < 4; channel++) {
    const place = CHANNELS.get(format)![channel];
    let i = to + channel;
    if (place < 0) for (const absent = channel === 3 ? one : 0; i < end; i += 4) out[i] = absent;
    else if (bits) {
      const mask = (1 << bits[channel]) - 1;
      shift -= bits[channel];
      for (let at = from; i < end; i += 4) out[i] = round((((data[at++] >> shift) & mask) * 255) / mask);
    } else for (let at = from + place; i < end; i += 4, at += step) out[i] = half ? fromHalf(data[at]) : data[at];
  }
}

function premultiplyRow(out: Components, start: number, end: number, one: number): void {
  const rounding = one === 1 ? 0 : 0.5;
  for (let i = start; i < end; i += 4)
    for (let channel = i; channel < i + 3; channel++) out[channel] = (out[channel] * out[i + 3]) / one + rounding;
}

/** Leaves of RGBA what `format` keeps. Luminance is red (OpenGL ES 2.0 table 3.8). */
function narrowRow(out: Components, start: number, end: number, format: number, one: number): void {
  const [, green, , alpha] = CHANNELS.get(format)!;
  for (let i = start; i < end; i += 4) {
    if (green < 1) out[i] = out[i + 1] = out[i + 2] = green < 0 ? 0 : out[i];
    if (alpha < 0) out[i + 3] = one;
  }
}

/** `pixels` has the surface's format and type, or is RGBA. The rectangle must lie inside the surface. */
export function writePixels(
  surface: Surface,
  x: number,
  y: number,
  pixels: Pixels,
  flip: boolean,
  premultiply: boolean,
): void {
  const [out, stride] = componentsOf(surface.color!);
  const one = isFloatType(surface.type) ? 1 : 255;
  for (let row = 0; row < pixels.height; row++) {
    const start = (y + row) * stride + 4 * x;
    const end = start + 4 * pixels.width;
    widenRow(pixels, (flip ? pixels.height - 1 - row : row) * pixels.stride, out, start, one);
    if (one === 1 && !isFloatType(pixels.type)) for (let i = start; i < end; i++) out[i] /= 255;
    if (premultiply) premultiplyRow(out, start, end, one);
    if (pixels.format !== surface.format) narrowRow(out, start, end, surface.format, one);
  }
}

/** Copies a rectangle of RGBA to `out`, and leaves there what is outside the image. */
export function readRectangle(image: Image, x: number, y: number, out: Pixels): void {
  const [components, stride] = componentsOf(image);
  const [left, right] = [max(x, 0), min(x + out.width, image.width)];
  const top = left < right ? min(y + out.height, image.height) : 0;
  for (let row = max(y, 0); row < top; row++) {
    const start = row * stride;
    out.data.set(components.subarray(start + 4 * left, start + 4 * right), (row - y) * out.stride + 4 * (left - x));
  }
}

/** A copy of a rectangle, with zeros for what is outside the image. */
export function copyRectangle(image: Image, x: number, y: number, width: number, height: number): Pixels {
  const type = componentType(image);
  const List = type === GL.FLOAT ? Float32Array : Uint8Array;
  const pixels = { width, height, format: GL.RGBA, type, data: new List(4 * width * height), stride: 4 * width };
  readRectangle(image, x, y, pixels);
  return pixels;
}

/** Makes each texel of `smaller` the mean of the four, or two, that it covers. */
export function halve(larger: Image, smaller: Image): void {
  const [source, sourceStride] = componentsOf(larger);
  const [out, stride] = componentsOf(smaller);
  const right = larger.width > 1 ? 4 : 0;
  const up = larger.height > 1 ? sourceStride : 0;
  const rounding = larger.format === 'rgba8' ? 0.5 : 0;
  for (let row = 0; row < smaller.height; row++) {
    for (let i = 0; i < 4 * smaller.width; i++) {
      const at = 2 * row * sourceStride + 2 * i - (i & 3);
      out[row * stride + i] =
        (source[at] + source[at + right] + source[at + up] + source[at + up + right]) / 4 + rounding;
    }
  }
}
