/** Reads and weighs the texels of one layer of one mipmap level. Every address is in bounds, whatever the coordinates. */
import { choose, type V128 } from '../../wasm/graph';
import { f32x4, i16x8, i32x4, v128 } from '../../wasm/instructions';
import { gather, mix, toInteger } from '../../wasm/vectors';
import { Level } from '../memory/layout';
import {
  bytePairsOf,
  columnOffset,
  depthColor,
  EXACT_FACTOR,
  gatherPairs,
  readTexel,
  readWide,
  rowAddress,
} from './texel-reads';
import type { LevelFields } from './texel-reads';
import type { Method } from './texture';

export interface Axis {
  /** From 0 to 1. */
  readonly position: V128;
  readonly repeats: boolean;
}

/** The 2D image that each lane reads. */
export interface Slice {
  readonly method: Method;
  readonly level: LevelFields;
  readonly address: V128;
  /** For a shadow lookup: 1 where a stored depth passes the comparison, and otherwise 0. */
  readonly compare: ((stored: V128) => V128) | undefined;
  /** For a seamless cube map: a word of the face's `edges`, where `far` picks the right or the top. */
  readonly edge: ((axis: number, far: V128, offset: number) => V128) | undefined;
}

/** The two texels around a position, and the weight of the second. `before` is the first until it is brought in bounds. */
interface Pair {
  readonly before: V128;
  readonly low: V128;
  readonly high: V128;
  readonly weight: V128;
}

const SIZES = [Level.width, Level.height];
const LASTS = [Level.lastColumn, Level.lastRow];
/** 8-bit texels are weighed in steps of 1/256, as hardware does. */
const WEIGHT_BITS = 8;

export const texelAt = ({ position }: Axis, size: V128, last: V128): V128 =>
  i32x4.min_u(toInteger(f32x4.floor(f32x4.mul(position, size))), last);

export function filterNearest({ method: { layout }, level, address, compare }: Slice, axes: Axis[]): V128[] {
  const [column, row] = [0, 1].map((i) => texelAt(axes[i], level(SIZES[i]), level(LASTS[i])));
  const addresses = i32x4.add(rowAddress(level, address, row), columnOffset(layout, column));
  return compare ? depthColor(compare(gather(addresses))) : readTexel(layout, addresses);
}

/** The weight is a whole number of `steps`, or a float if that is 1. The lanes of `nearest` take one texel. */
export function pairAround(axis: Axis, size: V128, last: V128, nearest: V128 | undefined, steps = 1): Pair {
  let scaled = f32x4.sub(f32x4.mul(axis.position, f32x4.mul(size, steps)), steps / 2);
  if (nearest) {
    const texel = f32x4.pmin(f32x4.floor(f32x4.mul(axis.position, size)), f32x4.sub(size, 1));
    scaled = v128.bitselect(nearest, f32x4.mul(texel, steps), scaled);
  }
  const before = steps > 1 ? i32x4.shr_s(toInteger(scaled), WEIGHT_BITS) : toInteger(f32x4.floor(scaled));
  const weight = steps > 1 ? v128.and(toInteger(scaled), steps - 1) : f32x4.sub(scaled, f32x4.floor(scaled));
  if (!axis.repeats)
    return { before, low: i32x4.max_s(before, 0), high: i32x4.min_s(i32x4.add(before, 1), last), weight };
  // As an unsigned number, -1 is above the last texel, and so wraps to it.
  const low = i32x4.min_u(before, last);
  return { before, low, high: v128.andnot(i32x4.add(low, 1), i32x4.eq(low, last)), weight };
}

/** Where a pair is not two texels side by side, because it wraps or is clamped. */
const isBroken = ({ low, high }: Pair): V128 => i32x4.sub(i32x4.sub(high, low), 1);

/** The addresses of the four texels: the lower row's, then the upper's. */
function cornersOf({ method: { layout }, level, address }: Slice, x: Pair, y: Pair): V128[] {
  return [y.low, y.high].flatMap((row) =>
    [x.low, x.high].map((column) => i32x4.add(rowAddress(level, address, row), columnOffset(layout, column))),
  );
}

/** Takes the texels that are past a face's edge from the next face (OpenGL ES 3.0 §3.8.9.1). */
function acrossEdges({ edge, level }: Slice, corners: V128[], pairs: Pair[]): V128[] {
  const result = [...corners];
  pairs.forEach(({ before }, axis) => {
    const other = pairs[1 - axis];
    const outside = [i32x4.lt_s(before, 0), i32x4.eq(before, level(Level.lastColumn))];
    const [start, step] = [0, 4].map((offset) => edge!(axis, outside[1], offset));
    [other.low, other.high].forEach((along, i) => {
      const address = i32x4.add(start, i32x4.mul(along, step));
      outside.forEach((isOutside, side) => {
        const corner = axis === 0 ? 2 * i + side : 2 * side + i;
        result[corner] = v128.bitselect(isOutside, address, result[corner]);
      });
    });
  });
  return result;
}

function addressesOf(slice: Slice, x: Pair, y: Pair): V128[] {
  const corners = cornersOf(slice, x, y);
  if (!slice.edge) return corners;
  return choose(
    v128.any_true(v128.or(isBroken(x), isBroken(y))),
    () => acrossEdges(slice, corners, [x, y]),
    () => corners,
  );
}

/** The four texels, for those of one word. */
function wordsOf(slice: Slice, x: Pair, y: Pair): V128[] {
  const corners = addressesOf(slice, x, y);
  if (slice.edge) return corners.map(gather);
  const [a, b, c, d] = [corners[0], corners[2]].flatMap(gatherPairs);
  // Away from the edges, the texel on the right is the next in memory.
  const right = choose(
    v128.any_true(isBroken(x)),
    () => [corners[1], corners[3]].map(gather),
    () => [b, d],
  );
  return [a, right[0], c, right[1]];
}

/** Weighs four 8-bit texels, two channels at a time in 16-bit lanes. */
function weighBytes(texels: V128[], weights: V128[], es3: boolean): V128[] {
  const [across, up] = weights.map((weight) => v128.or(weight, i32x4.shl(weight, 16)));
  const weigh = (a: V128, b: V128, weight: V128): V128 =>
    i16x8.add(i16x8.shl(a, WEIGHT_BITS), i16x8.mul(i16x8.sub(b, a), weight));
  const rounded = (value: V128): V128 => i16x8.shr_u(i16x8.add(value, 2 ** (WEIGHT_BITS - 1)), WEIGHT_BITS);
  const pairs = texels.map(bytePairsOf);
  const [redBlue, greenAlpha] = [0, 1].map((half) => {
    const [a, b, c, d] = pairs.map((pair) => pair[half]);
    return weigh(rounded(weigh(a, b, across)), rounded(weigh(c, d, across)), up);
  });
  const channels = [
    v128.and(redBlue, 0xffff),
    v128.and(greenAlpha, 0xffff),
    i32x4.shr_u(redBlue, 16),
    i32x4.shr_u(greenAlpha, 16),
  ].map((value) => f32x4.convert_i32x4_s(value));
  const unit = 255 << WEIGHT_BITS;
  const roughly = (value: V128): V128 => f32x4.mul(value, 1 / unit);
  const exactly = (value: V128): V128 => f32x4.mul(f32x4.mul(value, EXACT_FACTOR), 1 / (unit * EXACT_FACTOR));
  if (es3) return channels.map(exactly);
  // WebGL 1 keeps the last bit that stored pictures were made with, except at a texel's centre.
  const atCentre = i32x4.eq(v128.or(weights[0], weights[1]), 0);
  return choose(
    v128.any_true(atCentre),
    () => channels.map((value) => v128.bitselect(atCentre, exactly(value), roughly(value))),
    () => channels.map(roughly),
  );
}

/** The lanes of `nearest` take one texel. */
export function filterLinear(slice: Slice, axes: Axis[], nearest: V128 | undefined): V128[] {
  const { method, level, compare } = slice;
  const { layout } = method;
  const hasBytes = layout.kind === 'normalized' && layout.bytes === 4;
  const steps = hasBytes ? 2 ** WEIGHT_BITS : 1;
  const [x, y] = [0, 1].map((i) => pairAround(axes[i], level(SIZES[i]), level(LASTS[i]), nearest, steps));
  if (hasBytes) return weighBytes(wordsOf(slice, x, y), [x.weight, y.weight], method.es3);
  const weigh = ([a, b, c, d]: V128[]): V128 => mix(mix(a, b, x.weight), mix(c, d, x.weight), y.weight);
  if (layout.kind === 'depth')
    return depthColor(weigh(wordsOf(slice, x, y).map(compare ?? ((stored) => f32x4.div(stored, layout.unit)))));
  const texels = addressesOf(slice, x, y).map((addresses) => readWide(layout, addresses));
  return texels[0].map((_, channel) => f32x4.div(weigh(texels.map((texel) => texel[channel])), layout.unit));
}
