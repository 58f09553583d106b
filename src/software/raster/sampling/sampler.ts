/** Texture sampling (OpenGL ES 2.0 §3.7), specialised to a texture's format, filters and wrap modes. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Lookup } from '../../shader/surroundings';
import { choose, type V128 } from '../../wasm/graph';
import { f32x4, i32x4, v128 } from '../../wasm/instructions';
import { clamp, gather, mix, spread, toInteger } from '../../wasm/vectors';
import type { Texture } from '../draw-state';
import { Level, Sampler } from '../memory/layout';
import type { TexelFormat } from '../memory/storage';
import { filterLinear, filterNearest, type Axis, type LevelFields } from './texel-filter';

const { add, sub, mul } = f32x4;
const ONE_BITS = 0x3f800000;
const SIGN_BIT = 1 << 31;

const FORMATS: TexelFormat[] = ['rgba8', 'rgba32f', 'depth'];
const WRAPS: number[] = [GL.CLAMP_TO_EDGE, GL.REPEAT, GL.MIRRORED_REPEAT];
const MIN_FILTERS: number[] = [
  GL.NEAREST,
  GL.LINEAR,
  GL.NEAREST_MIPMAP_NEAREST,
  GL.LINEAR_MIPMAP_NEAREST,
  GL.NEAREST_MIPMAP_LINEAR,
  GL.LINEAR_MIPMAP_LINEAR,
];

/** All that a sampler's code depends on, as one number; 0 for no texture. */
export function samplerKey(texture: Texture | undefined): number {
  if (!texture) return 0;
  return (
    (FORMATS.indexOf(texture.faces[0][0].format) + 1) |
    (WRAPS.indexOf(texture.wrapS) << 2) |
    (WRAPS.indexOf(texture.wrapT) << 4) |
    (+(texture.magFilter === GL.LINEAR) << 6) |
    (MIN_FILTERS.indexOf(texture.minFilter) << 7)
  );
}

/** Describes a texture to the code that samples it. */
export function writeSampler(words: Int32Array, floats: Float32Array, address: number, { faces }: Texture): void {
  floats[(address + Sampler.lastLevel) >> 2] = faces[0].length - 1;
  for (let face = 0; face < faces.length; face++) {
    for (let level = 0; level < faces[face].length; level++) {
      const image = faces[face][level];
      const at = address + Sampler.levels + face * Sampler.faceBytes + level * Level.bytes;
      floats[(at + Level.width) >> 2] = image.width;
      floats[(at + Level.height) >> 2] = image.height;
      words[(at + Level.lastColumn) >> 2] = image.width - 1;
      words[(at + Level.lastRow) >> 2] = image.height - 1;
      words[(at + Level.address) >> 2] = image.address;
      words[(at + Level.stride) >> 2] = image.stride;
    }
  }
}

/** Coordinates on one image. */
interface Projection {
  readonly coordinates: V128[];
  /** From the first face's levels to those of each lane's face, in bytes. */
  readonly face?: V128;
  /** How `coordinates` change when the lookup's own change by `gradient`. */
  change(gradient: V128[]): V128[];
}

/** Table 3.21. */
function projectOnCube(direction: V128[]): Projection {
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
  const face = i32x4.add(byAxis(i32x4.const(0), i32x4.const(2), i32x4.const(4)), i32x4.shr_u(sign, 31));
  return {
    coordinates: centred.map((value) => add(value, 0.5)),
    face: i32x4.mul(face, Sampler.faceBytes),
    change(gradient) {
      const moved = onFace(gradient);
      return centred.map((value, i) => mul(sub(moved[i], mul(add(value, value), moved[2])), scale));
    },
  };
}

/** Equation 3.11, with a logarithm that is linear between powers of two, as hardware has it. */
function levelOfDetail({ coordinates, gradients, lod }: Lookup, projection: Projection, base: LevelFields): V128 {
  if (gradients === 'none') return lod;
  const implicit = (lane: number): V128[] => coordinates.map((value) => sub(spread(value, lane), spread(value, 0)));
  const [alongX, alongY] = (gradients === 'implicit' ? [implicit(1), implicit(2)] : gradients).map((gradient) => {
    const [s, t] = projection.change(gradient);
    const [u, v] = [mul(s, base(Level.width)), mul(t, base(Level.height))];
    return add(mul(u, u), mul(v, v));
  });
  const squared = f32x4.pmax(alongX, alongY);
  return add(mul(f32x4.convert_i32x4_s(i32x4.sub(squared, ONE_BITS)), 2 ** -24), lod);
}

/** Brings a coordinate into [0, 1]. Under REPEAT it may be NaN, which the filters keep in bounds. */
function wrapped(coordinate: V128, mode: number): Axis {
  const fraction = (value: V128): V128 => sub(value, f32x4.floor(value));
  if (mode === GL.REPEAT) return { position: fraction(coordinate), repeats: true };
  const position =
    mode === GL.MIRRORED_REPEAT ? sub(1, f32x4.abs(sub(mul(fraction(mul(coordinate, 0.5)), 2), 1))) : coordinate;
  return { position: clamp(position, 0, 1), repeats: false };
}

/** The fields of the level that lies `offset` bytes after each lane's first. */
function levelFields(sampler: number, offset: V128 | undefined): LevelFields {
  const first = sampler + Sampler.levels;
  if (offset && !offset.uniform) return (field) => gather(i32x4.add(offset, first + field));
  return (field) => v128.load32_splat.fixed(offset ? i32x4.extract_lane(offset, 0) : 0, first + field);
}

/** Samples the texture that `key` and the description at `sampler` stand for. */
export function sample(key: number, sampler: number, lookup: Lookup): V128[] {
  if (key === 0) return [0, 0, 0, 1].map(f32x4.const);
  const format = FORMATS[(key & 3) - 1];
  const cube = lookup.coordinates.length === 3;
  const [magLinear, minLinear] = [(key >> 6) & 1, (key >> 7) & 1];
  const mipmaps = (['none', 'nearest', 'linear'] as const)[key >> 8];

  const projection: Projection = cube
    ? projectOnCube(lookup.coordinates)
    : { coordinates: lookup.coordinates, change: (gradient) => gradient };
  const axes = projection.coordinates.map((value, i) =>
    wrapped(value, cube ? GL.CLAMP_TO_EDGE : WRAPS[(key >> (2 + 2 * i)) & 3]),
  );
  const base = levelFields(sampler, undefined);
  const filterLevel = (level: V128 | undefined, nearest?: V128): V128[] => {
    const offset = level && toInteger(mul(level, Level.bytes));
    const own = levelFields(sampler, offset);
    const ofFace = projection.face && levelFields(sampler, i32x4.add(projection.face, offset ?? 0));
    const fields: LevelFields = (field) => (ofFace && field === Level.address ? ofFace : own)(field);
    return magLinear || minLinear ? filterLinear(format, fields, axes, nearest) : filterNearest(format, fields, axes);
  };
  if (mipmaps === 'none' && magLinear === minLinear) return filterLevel(undefined);

  const lod = levelOfDetail(lookup, projection, base);
  const minified = f32x4.gt(lod, 0);
  const nearest = magLinear === minLinear ? undefined : magLinear ? minified : v128.not(minified);
  if (mipmaps === 'none') return filterLevel(undefined, nearest);
  const lastLevel = v128.load32_splat.fixed(0, sampler + Sampler.lastLevel);
  const level = clamp(lod, 0, lastLevel);
  if (mipmaps === 'nearest') return filterLevel(f32x4.ceil(sub(level, 0.5)), nearest);

  const lower = f32x4.floor(level);
  const near = filterLevel(lower, nearest);
  return choose(
    v128.any_true(f32x4.gt(level, lower)),
    () => filterLevel(f32x4.ceil(level), nearest).map((far, i) => mix(near[i], far, sub(level, lower))),
    () => near,
  );
}
