/** From a lookup's coordinates and gradients to a place on an image, and the size of a pixel there. */
import type { Lookup } from '../../shader/surroundings';
import type { V128 } from '../../wasm/graph';
import { f32x4, i32x4, v128 } from '../../wasm/instructions';
import { clamp, spread } from '../../wasm/vectors';
import { Level } from '../memory/layout';
import type { LevelFields } from './texel-reads';

const { add, sub, mul } = f32x4;
const ONE_BITS = 0x3f800000;
const SIGN_BIT = 1 << 31;

export const SIZES = [Level.width, Level.height, Level.layers];

/** Coordinates on one image. */
export interface Projection {
  readonly coordinates: V128[];
  /** Of a cube map, for each lane. */
  readonly face?: V128;
  /** How `coordinates` change when the lookup's own change by `gradient`. */
  change(gradient: V128[]): V128[];
}

export const unprojected = (coordinates: V128[]): Projection => ({ coordinates, change: (gradient) => gradient });

/** OpenGL ES 3.0 table 3.21. */
export function projectOnCube(direction: V128[]): Projection {
  const [x, y, z] = direction.map((value) => f32x4.abs(value));
  const alongZ = v128.and(f32x4.ge(z, x), f32x4.ge(z, y));
  const alongY = v128.andnot(f32x4.ge(y, x), alongZ);
  const byAxis = (forX: V128, forY: V128, forZ: V128): V128 =>
    v128.bitselect(alongZ, forZ, v128.bitselect(alongY, forY, forX));
  const sign = v128.and(byAxis(direction[0], direction[1], direction[2]), SIGN_BIT);
  const signed = (value: V128): V128 => v128.xor(value, sign);
  const onFace = ([x, y, z]: V128[]): V128[] => [
    byAxis(signed(f32x4.neg(z)), x, signed(x)),
    byAxis(f32x4.neg(y), signed(z), f32x4.neg(y)),
    signed(byAxis(x, y, z)),
  ];
  const [s, t, major] = onFace(direction);
  const scale = f32x4.div(0.5, major);
  const centred = [mul(s, scale), mul(t, scale)];
  return {
    coordinates: centred.map((value) => add(value, 0.5)),
    face: i32x4.add(byAxis(i32x4.const(0), i32x4.const(2), i32x4.const(4)), i32x4.shr_u(sign, 31)),
    change(gradient) {
      const moved = onFace(gradient);
      return centred.map((value, i) => mul(sub(moved[i], mul(add(value, value), moved[2])), scale));
    },
  };
}

/** How the coordinates change over a pixel's width and over its height. */
export interface Footprint {
  readonly gradients: V128[][];
  /** The same, in texels of the base level. */
  readonly inTexels: V128[][];
  readonly squaredLengths: V128[];
}

export function footprintOf(lookup: Lookup, projection: Projection, base: LevelFields): Footprint | undefined {
  if (lookup.gradients === 'none') return undefined;
  const implicit = (lane: number): V128[] =>
    lookup.coordinates.map((value) => sub(spread(value, lane), spread(value, 0)));
  const given = lookup.gradients === 'implicit' ? [implicit(1), implicit(2)] : lookup.gradients;
  const gradients = given.map((gradient) => projection.change(gradient));
  const inTexels = gradients.map((gradient) => gradient.map((value, axis) => mul(value, base(SIZES[axis]))));
  const squaredLengths = inTexels.map((gradient) =>
    gradient.map((value) => mul(value, value)).reduce((a, b) => add(a, b)),
  );
  return { gradients, inTexels, squaredLengths };
}

/**
 * The logarithm of a length, given its square. It is linear between powers of two, as hardware has it; `fine` squares
 * once more first, which halves the error.
 */
export function levelOfLength(squared: V128, fine: boolean): V128 {
  const power = fine ? mul(squared, squared) : squared;
  return mul(f32x4.convert_i32x4_s(i32x4.sub(power, ONE_BITS)), fine ? 2 ** -25 : 2 ** -24);
}

/** EXT_texture_filter_anisotropic: how many times longer than wide a 2D footprint is, up to `most`, and its long axis. */
export function elongationOf(footprint: Footprint, most: V128): { ratio: V128; axis: V128[] } {
  const [[a, b], [c, d]] = footprint.inTexels;
  const [alongX, alongY] = footprint.squaredLengths;
  const area = f32x4.abs(sub(mul(a, d), mul(b, c)));
  const wide = f32x4.ge(alongX, alongY);
  return {
    ratio: clamp(f32x4.div(f32x4.pmax(alongX, alongY), area), 1, most),
    axis: footprint.gradients[0].map((value, i) => v128.bitselect(wide, value, footprint.gradients[1][i])),
  };
}
