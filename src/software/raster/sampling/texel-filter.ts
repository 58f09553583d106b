/** Reads and weighs the texels of one mipmap level. Every address is in bounds, whatever the coordinates. */
import { choose, type V128 } from '../../wasm/graph';
import { f32x4, i16x8, i32x4, v128 } from '../../wasm/instructions';
import { gather, gatherVectors, lanesOf, mix, toInteger } from '../../wasm/vectors';
import { Level } from '../memory/layout';
import { MAX_DEPTH, texelBytes, type TexelFormat } from '../memory/storage';

/** Gives a field of `Level`, for each lane. */
export type LevelFields = (field: number) => V128;

export interface Axis {
  /** From 0 to 1. */
  readonly position: V128;
  readonly repeats: boolean;
}

/** The two texels around a position, and the weight of the second. */
interface Pair {
  readonly low: V128;
  readonly high: V128;
  readonly weight: V128;
}

const SIZES = [Level.width, Level.height];
const LASTS = [Level.lastColumn, Level.lastRow];
/** 8-bit texels are weighed in steps of 1/256, as hardware does. */
const WEIGHT_BITS = 8;
const EVEN_BYTES = 0x00ff00ff;

/** The four bytes of each lane, as floats up to 255. */
export function bytesOf(texels: V128): V128[] {
  return [0, 8, 16, 24].map((shift) => {
    const shifted = i32x4.shr_u(texels, shift);
    return f32x4.convert_i32x4_s(shift === 24 ? shifted : v128.and(shifted, 0xff));
  });
}

function fetch(format: TexelFormat, addresses: V128): V128[] {
  if (format === 'rgba32f') return gatherVectors(lanesOf(addresses));
  if (format === 'rgba8') return bytesOf(gather(addresses)).map((value) => f32x4.mul(value, 1 / 255));
  return [f32x4.div(gather(addresses), MAX_DEPTH), ...[0, 0, 1].map(f32x4.const)];
}

const rowAddress = (level: LevelFields, row: V128): V128 =>
  i32x4.add(i32x4.mul(row, level(Level.stride)), level(Level.address));
const columnOffset = (format: TexelFormat, column: V128): V128 => i32x4.shl(column, Math.log2(texelBytes(format)));

export function filterNearest(format: TexelFormat, level: LevelFields, axes: Axis[]): V128[] {
  const [column, row] = axes.map(({ position }, i) =>
    i32x4.min_u(toInteger(f32x4.floor(f32x4.mul(position, level(SIZES[i])))), level(LASTS[i])),
  );
  return fetch(format, i32x4.add(rowAddress(level, row), columnOffset(format, column)));
}

function pairAround(format: TexelFormat, axis: Axis, size: V128, last: V128, nearest: V128 | undefined): Pair {
  const steps = format === 'rgba8' ? 2 ** WEIGHT_BITS : 1;
  let scaled = f32x4.sub(f32x4.mul(axis.position, f32x4.mul(size, steps)), steps / 2);
  if (nearest) {
    const texel = f32x4.pmin(f32x4.floor(f32x4.mul(axis.position, size)), f32x4.sub(size, 1));
    scaled = v128.bitselect(nearest, f32x4.mul(texel, steps), scaled);
  }
  const whole = steps > 1 ? i32x4.shr_s(toInteger(scaled), WEIGHT_BITS) : toInteger(f32x4.floor(scaled));
  const weight = steps > 1 ? v128.and(toInteger(scaled), steps - 1) : f32x4.sub(scaled, f32x4.floor(scaled));
  if (!axis.repeats) return { low: i32x4.max_s(whole, 0), high: i32x4.min_s(i32x4.add(whole, 1), last), weight };
  // As an unsigned number, -1 is above the last texel, and so wraps to it.
  const low = i32x4.min_u(whole, last);
  return { low, high: v128.andnot(i32x4.add(low, 1), i32x4.eq(low, last)), weight };
}

/** The texel at each address, and the one after it. */
function gatherNeighbours(addresses: V128): V128[] {
  const [a, b, c, d] = lanesOf(addresses);
  const first = v128.load64_lane.fixed(b, v128.load64_zero.fixed(a), 1);
  const second = v128.load64_lane.fixed(d, v128.load64_zero.fixed(c), 1);
  return [v128.shuffle(first, second, 0, 2, 4, 6), v128.shuffle(first, second, 1, 3, 5, 7)];
}

/** Weighs four 8-bit texels, two channels at a time in 16-bit lanes. */
function weighBytes(texels: V128[], weights: V128[]): V128[] {
  const [across, up] = weights.map((weight) => v128.or(weight, i32x4.shl(weight, 16)));
  const weigh = (a: V128, b: V128, weight: V128): V128 =>
    i16x8.add(i16x8.shl(a, WEIGHT_BITS), i16x8.mul(i16x8.sub(b, a), weight));
  const rounded = (value: V128): V128 => i16x8.shr_u(i16x8.add(value, 2 ** (WEIGHT_BITS - 1)), WEIGHT_BITS);
  const [redBlue, greenAlpha] = [
    texels.map((texel) => v128.and(texel, EVEN_BYTES)),
    texels.map((texel) => i16x8.shr_u(texel, 8)),
  ].map(([a, b, c, d]) => weigh(rounded(weigh(a, b, across)), rounded(weigh(c, d, across)), up));
  return [
    v128.and(redBlue, 0xffff),
    v128.and(greenAlpha, 0xffff),
    i32x4.shr_u(redBlue, 16),
    i32x4.shr_u(greenAlpha, 16),
  ].map((value) => f32x4.mul(f32x4.convert_i32x4_s(value), 1 / (255 << WEIGHT_BITS)));
}

/** The lanes of `nearest` take one texel. */
export function filterLinear(format: TexelFormat, level: LevelFields, axes: Axis[], nearest?: V128): V128[] {
  const [x, y] = axes.map((axis, i) => pairAround(format, axis, level(SIZES[i]), level(LASTS[i]), nearest));
  const rows = [rowAddress(level, y.low), rowAddress(level, y.high)];
  const inColumn = (column: V128): V128[] => rows.map((row) => i32x4.add(row, columnOffset(format, column)));
  const left = inColumn(x.low);
  if (format !== 'rgba8') {
    const [a, c, b, d] = [...left, ...inColumn(x.high)].map((addresses) => fetch(format, addresses));
    return a.map((_, i) => mix(mix(a[i], b[i], x.weight), mix(c[i], d[i], x.weight), y.weight));
  }
  const [a, b, c, d] = left.flatMap(gatherNeighbours);
  // Away from the edges, the texel on the right is the next in memory.
  const right = choose(
    v128.any_true(i32x4.sub(i32x4.sub(x.high, x.low), 1)),
    () => inColumn(x.high).map(gather),
    () => [b, d],
  );
  return weighBytes([a, right[0], c, right[1]], [x.weight, y.weight]);
}
