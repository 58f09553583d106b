/** Copies between images: as they are, stretched, halved, or with their samples resolved. */
import type { Components, Image } from './memory/storage';
import { holdsIntegers } from './memory/texel-formats';

const { ceil, floor, max, min } = Math;

/** Two opposite corners: x0, y0, x1 and y1. */
export type Corners = readonly [number, number, number, number];

export const cornersOf = ({ width, height }: Image): Corners => [0, 0, width, height];

/** An image's components, with the distances between its texels, rows and layers. */
interface Grid {
  readonly data: Components;
  readonly texel: number;
  readonly row: number;
  readonly layer: number;
}

function gridOf(image: Image): Grid {
  const data = image.components();
  const size = data.BYTES_PER_ELEMENT;
  const inElements = (bytes: number): number => (bytes / size) | 0;
  return {
    data,
    texel: inElements(image.layout.bytes),
    row: inElements(image.stride),
    layer: inElements(image.layerStride),
  };
}

/** What to add before a store that truncates. */
const roundingOf = ({ layout }: Image): number => (layout.kind === 'normalized' ? 0.5 : 0);

/** The mean of four 8-bit samples, two channels at a time. */
function resolveBytes(source: Image, destination: Image, [left, bottom, right, top]: Corners): void {
  const [EVEN_BYTES, HALF] = [0x00ff00ff, 0x00020002];
  const [samples, out] = [source.words(), destination.words()];
  const layer = source.layerStride / 4;
  for (let y = bottom; y < top; y++) {
    let to = (y * destination.stride) / 4 + left;
    const start = (y * source.stride) / 4 + left;
    for (let at = start; at < start + right - left; at++, to++) {
      const a = samples[at];
      const b = samples[at + layer];
      const c = samples[at + 2 * layer];
      const d = samples[at + 3 * layer];
      if (a === b && a === c && a === d) {
        out[to] = a;
        continue;
      }
      const even = (a & EVEN_BYTES) + (b & EVEN_BYTES) + (c & EVEN_BYTES) + (d & EVEN_BYTES) + HALF;
      const odd = ((a >> 8) & EVEN_BYTES) + ((b >> 8) & EVEN_BYTES) + ((c >> 8) & EVEN_BYTES) + ((d >> 8) & EVEN_BYTES);
      out[to] = ((even >> 2) & EVEN_BYTES) | ((((odd + HALF) >> 2) & EVEN_BYTES) << 8);
    }
  }
}

/** Gives each pixel of an area, which must be inside both images, the mean of its samples. The formats must be equal. */
function resolve(source: Image, destination: Image, area: Corners): void {
  if (source.format === 'rgba8') return resolveBytes(source, destination, area);
  const [left, bottom, right, top] = area;
  const [{ data, row, layer }, out] = [gridOf(source), gridOf(destination)];
  const rounding = roundingOf(source);
  for (let y = bottom; y < top; y++) {
    for (let at = y * row + 4 * left, to = y * out.row + 4 * left; at < y * row + 4 * right; at++, to++)
      out.data[to] = (data[at] + data[at + layer] + data[at + 2 * layer] + data[at + 3 * layer]) / 4 + rounding;
  }
}

/** Along one axis: the pixels of the destination that are written, and where in the source the centre of each falls. */
interface Mapping {
  readonly start: number;
  readonly end: number;
  at(pixel: number): number;
}

function mappingOf(from: Corners, to: Corners, clip: Corners, axis: number, sourceSize: number): Mapping {
  const scale = (from[axis + 2] - from[axis]) / (to[axis + 2] - to[axis]);
  const at = (pixel: number): number => from[axis] + (pixel + 0.5 - to[axis]) * scale;
  const hasSource = (pixel: number): boolean => at(pixel) >= 0 && at(pixel) < sourceSize;
  let start = max(min(to[axis], to[axis + 2]), clip[axis]);
  let end = scale === 0 ? start : min(max(to[axis], to[axis + 2]), clip[axis + 2]);
  while (start < end && !hasSource(start)) start++;
  while (start < end && !hasSource(end - 1)) end--;
  return { start, end, at };
}

function copyRows(source: Image, destination: Image, x: Mapping, y: Mapping): void {
  const [bytes, out] = [source.bytes(), destination.bytes()];
  const size = source.layout.bytes;
  for (let row = y.start; row < y.end; row++) {
    const start = floor(y.at(row)) * source.stride + floor(x.at(x.start)) * size;
    out.set(bytes.subarray(start, start + (x.end - x.start) * size), row * destination.stride + x.start * size);
  }
}

/** For each pixel of a mapping, the offsets of the two source texels around it, and the weight of the second. */
function tapsOf({ start, end, at }: Mapping, size: number, step: number, linear: boolean): number[][] {
  const [lows, highs, weights]: number[][] = [[], [], []];
  for (let pixel = start; pixel < end; pixel++) {
    const place = linear ? min(max(at(pixel) - 0.5, 0), size - 1) : floor(at(pixel));
    lows.push(floor(place) * step);
    highs.push(ceil(place) * step);
    weights.push(place - floor(place));
  }
  return [lows, highs, weights];
}

function stretch(source: Image, destination: Image, x: Mapping, y: Mapping, linear: boolean): void {
  const [{ data, texel, row }, out] = [gridOf(source), gridOf(destination)];
  const [lefts, rights, across] = tapsOf(x, source.width, texel, linear);
  const [lowers, uppers, up] = tapsOf(y, source.height, row, linear);
  const { unit, least, most } = destination.layout;
  const scale = unit / source.layout.unit;
  const rounding = roundingOf(destination);
  const channels = min(destination.channels, texel);
  for (let j = 0; j < lowers.length; j++) {
    for (let i = 0; i < lefts.length; i++) {
      const to = (y.start + j) * out.row + (x.start + i) * out.texel;
      for (let channel = 0; channel < channels; channel++) {
        const [left, right] = [lefts[i] + channel, rights[i] + channel];
        let value = data[lowers[j] + left];
        if (linear) {
          const lower = value + (data[lowers[j] + right] - value) * across[i];
          const upper = data[uppers[j] + left] + (data[uppers[j] + right] - data[uppers[j] + left]) * across[i];
          value = lower + (upper - lower) * up[j];
        }
        out.data[to + channel] = min(max(value * scale, least * unit), most * unit) + rounding;
      }
    }
  }
}

/**
 * OpenGL ES 3.0 §4.3.3. It writes only inside `clip`, which must be inside the destination, and leaves the pixels whose
 * source is outside its image. A multisampled source must have the destination's format, and the same corners.
 */
export function blit(
  source: Image,
  from: Corners,
  destination: Image,
  to: Corners,
  clip: Corners,
  linear: boolean,
): void {
  const x = mappingOf(from, to, clip, 0, source.width);
  const y = mappingOf(from, to, clip, 1, source.height);
  if (x.start >= x.end || y.start >= y.end) return;
  const { kind } = source.layout;
  const averages = source.samples > 1 && kind !== 'depth' && kind !== 'stencil' && !holdsIntegers(source.layout);
  if (averages) return resolve(source, destination, [x.start, y.start, x.end, y.end]);
  const alike = source.format === destination.format && source.channels <= destination.channels;
  const sameWidth = from[2] - from[0] === to[2] - to[0];
  const sameHeight = Math.abs(from[3] - from[1]) === Math.abs(to[3] - to[1]);
  if (alike && sameWidth && sameHeight) copyRows(source, destination, x, y);
  else stretch(source, destination, x, y, linear);
}

/** Makes the next mipmap level. A 3D texture has half as many layers there, and an array texture has them all. */
export function halve(larger: Image, smaller: Image): void {
  const isOdd = (size: number): boolean => size > 1 && size % 2 === 1;
  const mergesLayers = smaller.layers < larger.layers;
  if (!mergesLayers && (isOdd(larger.width) || isOdd(larger.height))) {
    const whole = cornersOf(smaller);
    for (let i = 0; i < smaller.layers; i++)
      blit(larger.layer(i), cornersOf(larger), smaller.layer(i), whole, whole, true);
    return;
  }
  const [{ data, row, layer }, { data: out, row: outRow, layer: outLayer }] = [gridOf(larger), gridOf(smaller)];
  const right = larger.width > 1 ? 4 : 0;
  const up = larger.height > 1 ? row : 0;
  const rounding = roundingOf(larger);
  const share = mergesLayers ? 1 / 8 : 1 / 4;
  const length = 4 * smaller.width;
  for (let z = 0; z < smaller.layers; z++) {
    for (let y = 0; y < smaller.height; y++) {
      const start = (mergesLayers ? 2 * z : z) * layer + 2 * y * row;
      const to = z * outLayer + y * outRow;
      for (let i = 0; i < length; i++) {
        const at = start + 2 * i - (i & 3);
        let sum = data[at] + data[at + right] + data[at + up] + data[at + up + right];
        if (mergesLayers)
          sum += data[at + layer] + data[at + layer + right] + data[at + layer + up] + data[at + layer + up + right];
        out[to + i] = sum * share + rounding;
      }
    }
  }
}
