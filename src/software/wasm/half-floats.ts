/** Conversions between floats and IEEE 754's 16-bit format, which sits in the low half of each lane. */
import type { V128 } from './graph';
import { f32x4, i32x4, v128 } from './instructions';

const FLOAT = { magnitude: 0x7fffffff, infinity: 0x7f800000, oneHalf: 0x3f000000, fractionBits: 23 };
const HALF = { sign: 0x8000, magnitude: 0x7fff, infinity: 0x7c00, notANumber: 0x7e00, leastNormal: 2 ** -14 };
/** How many more bits of fraction a float has, and how much larger the bias of its exponent is. */
const EXTRA_BITS = 13;
const EXTRA_BIAS = 112;

/** Rounds to the nearest, and ties to the even one. */
export function floatToHalf(value: V128): V128 {
  const magnitude = v128.and(value, FLOAT.magnitude);
  // Floats from 0.5 on lie as far apart as the smallest halves do, so this sum does the rounding.
  const small = i32x4.sub(f32x4.add(magnitude, 0.5), FLOAT.oneHalf);
  const odd = v128.and(i32x4.shr_u(magnitude, EXTRA_BITS), 1);
  const rounded = i32x4.add(i32x4.add(magnitude, odd), (1 << (EXTRA_BITS - 1)) - 1);
  const normal = i32x4.shr_u(i32x4.sub(rounded, EXTRA_BIAS << FLOAT.fractionBits), EXTRA_BITS);
  const number = v128.bitselect(f32x4.lt(magnitude, HALF.leastNormal), small, i32x4.min_u(normal, HALF.infinity));
  const signed = v128.or(number, v128.and(i32x4.shr_u(value, 16), HALF.sign));
  return v128.bitselect(i32x4.gt_s(magnitude, FLOAT.infinity), i32x4.const(HALF.notANumber), signed);
}

export function halfToFloat(bits: V128): V128 {
  const magnitude = v128.and(bits, HALF.magnitude);
  const scaled = f32x4.mul(i32x4.shl(magnitude, EXTRA_BITS), 2 ** EXTRA_BIAS);
  const topExponent = v128.and(i32x4.ge_s(magnitude, HALF.infinity), FLOAT.infinity);
  return v128.or(v128.or(scaled, topExponent), i32x4.shl(v128.and(bits, HALF.sign), 16));
}
