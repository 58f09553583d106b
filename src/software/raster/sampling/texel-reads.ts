/** Loads texels from an address in each lane, and turns what is stored into what a shader sees. */
import type { V128 } from '../../wasm/graph';
import { f32x4, i16x8, i32x4, v128 } from '../../wasm/instructions';
import { gather, gatherVectors, lanesOf } from '../../wasm/vectors';
import { Level, Sampler } from '../memory/layout';
import type { TexelLayout } from '../memory/texel-formats';

/** Gives a field of `Level`, for each lane. */
export type LevelFields = (field: number) => V128;

/** The fields of the level that lies `offset` bytes after each lane's first. */
export function levelFields(sampler: number, offset: V128 | undefined): LevelFields {
  const first = sampler + Sampler.levels;
  if (offset && !offset.uniform) return (field) => gather(i32x4.add(offset, first + field));
  return (field) => v128.load32_splat.fixed(offset ? i32x4.extract_lane(offset, 0) : 0, first + field);
}

/** The four bytes of each lane, as floats up to 255. */
export function bytesOf(texels: V128): V128[] {
  return [0, 8, 16, 24].map((shift) => {
    const shifted = i32x4.shr_u(texels, shift);
    return f32x4.convert_i32x4_s(shift === 24 ? shifted : v128.and(shifted, 0xff));
  });
}

/** The two halves of each lane, as floats up to 65,535. */
export function shortsOf(word: V128): V128[] {
  return [v128.and(word, 0xffff), i32x4.shr_u(word, 16)].map((value) => f32x4.convert_i32x4_s(value));
}

/** The word at each address, and the one after it. */
export function gatherPairs(addresses: V128): V128[] {
  const [a, b, c, d] = lanesOf(addresses);
  const first = v128.load64_lane.fixed(b, v128.load64_zero.fixed(a), 1);
  const second = v128.load64_lane.fixed(d, v128.load64_zero.fixed(c), 1);
  return [v128.shuffle(first, second, 0, 2, 4, 6), v128.shuffle(first, second, 1, 3, 5, 7)];
}

/**
 * Multiplying a byte by this and then by 1/765 always gives the nearest float to its fraction, which multiplying by
 * 1/255 does not (Fabian Giesen, "Exact UNORM8 to float"). Both are quicker than dividing.
 */
export const EXACT_FACTOR = 3;

/** Red and blue in the halves of each lane, and then green and alpha. */
export const bytePairsOf = (texels: V128): V128[] => [v128.and(texels, 0x00ff00ff), i16x8.shr_u(texels, 8)];

/** One dot product both picks a half and multiplies it. */
function normalizedBytes(texels: V128): V128[] {
  const pairs = bytePairsOf(texels);
  const products = [EXACT_FACTOR, EXACT_FACTOR << 16].flatMap((half) =>
    pairs.map((pair) => i32x4.dot_i16x8_s(pair, half)),
  );
  return products.map((value) => f32x4.mul(f32x4.convert_i32x4_s(value), 1 / (255 * EXACT_FACTOR)));
}

export const depthColor = (depth: V128): V128[] => [depth, ...[0, 0, 1].map(f32x4.const)];

/** For texels of more than a word: the channels as they are stored, which `layout.unit` scales. */
export function readWide(layout: TexelLayout, addresses: V128): V128[] {
  return layout.bytes === 8 ? gatherPairs(addresses).flatMap(shortsOf) : gatherVectors(lanesOf(addresses));
}

export function readTexel(layout: TexelLayout, addresses: V128): V128[] {
  if (layout.kind === 'depth') return depthColor(f32x4.div(gather(addresses), layout.unit));
  if (layout.bytes === 4) return normalizedBytes(gather(addresses));
  return readWide(layout, addresses).map((value) => f32x4.div(value, layout.unit));
}

export const columnOffset = (layout: TexelLayout, column: V128): V128 => i32x4.shl(column, Math.log2(layout.bytes));

/** `start` is the address of a level, or of one of its layers. */
export const rowAddress = (level: LevelFields, start: V128, row: V128): V128 =>
  i32x4.add(i32x4.mul(row, level(Level.stride)), start);
