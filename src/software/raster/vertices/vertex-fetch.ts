/** Code that finds a batch's distinct vertices and reads their attributes. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { Variable, type I32, type V128 } from '../../wasm/graph';
import { f32x4, forRange, i32, i32x4, v128 } from '../../wasm/instructions';
import { ModuleBuilder } from '../../wasm/module';
import { gatherVectors, LANES, lanesOf } from '../../wasm/vectors';
import { ELEMENTS, SHARING_ENTRIES, SHARING_TABLE, VERTEX_INDICES, VERTICES } from '../memory/layout';

export const TYPE_BYTES: Readonly<Record<number, number>> = {
  [GL.BYTE]: 1,
  [GL.UNSIGNED_BYTE]: 1,
  [GL.SHORT]: 2,
  [GL.UNSIGNED_SHORT]: 2,
  [GL.UNSIGNED_INT]: 4,
  [GL.FLOAT]: 4,
};

export interface AttributeFetch {
  /**
   * Reads `size` components of the batch's first `count` vertices into an attribute's column, whose groups of four lie
   * `step` bytes apart. Indices stop at `last`. Integers are divided by `unit`.
   */
  fetch(
    source: number,
    stride: number,
    last: number,
    size: number,
    unit: number,
    column: number,
    step: number,
    count: number,
  ): void;
}

export interface VertexListing {
  /**
   * Lists the vertices of `count` elements from `start` on, and returns how many there are. The element at position
   * `firstAt` is the draw's first instead, for fans and loops. Element e has the index `source` + e when `indexBytes`
   * is 0, and otherwise the one that is stored e places after `source`.
   */
  listVertices(
    source: number,
    indexBytes: number,
    start: number,
    count: number,
    firstAt: number,
    vertexBytes: number,
  ): number;
}

function listVertices(source: I32, indexBytes: I32, start: I32, count: I32, firstAt: I32, vertexBytes: I32): I32 {
  const listed = new Variable(i32.const(0));
  const stored = i32.select(indexBytes, source, 0);
  const indexMask = i32.shr_u(-1, i32.sub(32, i32.shl(indexBytes, 3)));
  forRange(0, count, 1, (position) => {
    const element = i32.select(i32.eq(position, firstAt), 0, i32.add(start, position));
    const given = i32.and(i32.load(i32.add(stored, i32.mul(element, indexBytes))), indexMask);
    const index = i32.select(indexBytes, given, i32.add(source, element));
    // The table is never cleared: an entry counts only if the list agrees with it.
    const entry = i32.shl(i32.and(index, SHARING_ENTRIES - 1), 2);
    const guess = i32.load(entry, SHARING_TABLE);
    const next = listed.value;
    const shared = i32.and(i32.lt_u(guess, next), i32.eq(i32.load(i32.shl(guess, 2), VERTEX_INDICES), index));
    const vertex = i32.select(shared, guess, next);
    i32.store(i32.shl(next, 2), VERTEX_INDICES, index);
    i32.store(entry, SHARING_TABLE, vertex);
    i32.store(i32.shl(position, 2), ELEMENTS, i32.add(i32.mul(vertex, vertexBytes), VERTICES));
    listed.value = i32.add(next, i32.eqz(shared));
  });
  // Spare lanes repeat a vertex, so that they run no loop that the others do not.
  v128.store(i32.shl(listed.value, 2), VERTEX_INDICES, v128.load32_splat(0, VERTEX_INDICES));
  return listed.value;
}

function components(type: number, words: V128[], unit: I32): V128[] {
  if (type === GL.FLOAT) return words;
  const bits = 8 * TYPE_BYTES[type];
  const signed = type === GL.BYTE || type === GL.SHORT;
  const divisor = f32x4.convert_i32x4_s(i32x4.splat(unit));
  const lowest = v128.bitselect(f32x4.gt(divisor, 1), f32x4.const(-1), f32x4.const(-Infinity));
  return LANES.map((i) => {
    const atTop = i32x4.shl(words[(i * bits) >> 5], 32 - bits - ((i * bits) & 31));
    const value = f32x4.div(f32x4.convert_i32x4_s((signed ? i32x4.shr_s : i32x4.shr_u)(atTop, 32 - bits)), divisor);
    return signed ? f32x4.pmax(value, lowest) : value;
  });
}

export function defineVertexListing(module: ModuleBuilder): void {
  module.define('listVertices', listVertices);
}

export function compileFetch(type: number): WebAssembly.Module {
  const module = new ModuleBuilder();
  module.define('fetch', (source, stride, last, size, unit, column, step, count) => {
    const out = new Variable(column);
    forRange(0, i32.shl(count, 2), 16, (at) => {
      const indices = i32x4.min_u(v128.load(at, VERTEX_INDICES), i32x4.splat(last));
      const addresses = i32x4.add(i32x4.mul(indices, i32x4.splat(stride)), i32x4.splat(source));
      components(type, gatherVectors(lanesOf(addresses)), unit).forEach((value, i) => {
        const given = i32x4.gt_s(i32x4.splat(size), i);
        v128.store(out.value, 16 * i, i === 0 ? value : v128.bitselect(given, value, f32x4.const(i === 3 ? 1 : 0)));
      });
      out.value = i32.add(out.value, step);
    });
  });
  return module.compile();
}
