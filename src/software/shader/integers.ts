/** GLSL's 32-bit integers, on four lanes. */
import type { Integers } from '../../glsl/operations/arithmetic';
import type { V128 } from '../wasm/graph';
import { f32x4, f64x2, i32x4, knownBits, v128 } from '../wasm/instructions';
import { lowHalves, swizzle } from '../wasm/vectors';

const COUNT_BITS = [1, 2, 4, 8, 16];

/** WebAssembly shifts all lanes by one count, so counts that differ are taken a bit at a time. */
function shiftBy(shift: typeof i32x4.shl): (a: V128, counts: V128) => V128 {
  return (a, counts) => {
    if (counts.uniform) return shift(a, knownBits(counts) ?? i32x4.extract_lane(counts, 0));
    return COUNT_BITS.reduce((x, bit) => v128.bitselect(i32x4.eq(v128.and(counts, bit), 0), x, shift(x, bit)), a);
  };
}

/** WebAssembly cannot divide lanes of integers, but doubles hold them and their quotients closely enough. */
function divideBy(widen: (a: V128) => V128, narrow: (a: V128) => V128): (a: V128, b: V128) => V128 {
  const lowPair = (a: V128, b: V128): V128 => narrow(f64x2.div(widen(a), widen(b)));
  const high = (a: V128): V128 => swizzle(a, 2, 3, 2, 3);
  return (a, b) =>
    a.uniform && b.uniform ? swizzle(lowPair(a, b), 0, 0, 0, 0) : lowHalves(lowPair(a, b), lowPair(high(a), high(b)));
}

export const INTS: Integers<V128> = {
  number: i32x4.const,
  fromFloat: i32x4.trunc_sat_f32x4_s,
  toFloat: f32x4.convert_i32x4_s,
  neg: i32x4.neg,
  abs: i32x4.abs,
  add: i32x4.add,
  sub: i32x4.sub,
  mul: i32x4.mul,
  div: divideBy(f64x2.convert_low_i32x4_s, i32x4.trunc_sat_f64x2_s_zero),
  min: i32x4.min_s,
  max: i32x4.max_s,
  lt: i32x4.lt_s,
  le: i32x4.le_s,
  ne: i32x4.ne,
  not: v128.not,
  and: v128.and,
  or: v128.or,
  xor: v128.xor,
  shl: shiftBy(i32x4.shl),
  shr: shiftBy(i32x4.shr_s),
};

export const UINTS: Integers<V128> = {
  ...INTS,
  // The result for a negative float is undefined. Browsers give that of uint(int(x)).
  fromFloat: (a) => v128.bitselect(f32x4.lt(a, 0), i32x4.trunc_sat_f32x4_s(a), i32x4.trunc_sat_f32x4_u(a)),
  toFloat: f32x4.convert_i32x4_u,
  div: divideBy(f64x2.convert_low_i32x4_u, i32x4.trunc_sat_f64x2_u_zero),
  min: i32x4.min_u,
  max: i32x4.max_u,
  lt: i32x4.lt_u,
  le: i32x4.le_u,
  shr: shiftBy(i32x4.shr_u),
};
