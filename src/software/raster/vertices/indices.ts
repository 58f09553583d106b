/** Reads a draw's indices outside WebAssembly. */
import type { Indices } from '../draw-state';
import { TYPE_BYTES } from './vertex-fetch';

const [Shorts, Words] = [Uint16Array, Uint32Array];

/** OpenGL ES 3.0 §2.9.1. */
export const restartIndex = (type: number): number => 2 ** (8 * TYPE_BYTES[type]) - 1;

export function indexList({ storage, type, offset }: Indices, count: number): Uint8Array | Uint16Array | Uint32Array {
  const all = storage.bytes();
  if (TYPE_BYTES[type] === 1) return all.subarray(offset, offset + count);
  return new (TYPE_BYTES[type] === 2 ? Shorts : Words)(all.buffer as ArrayBuffer, all.byteOffset + offset, count);
}

/** The stretches between restart indices. */
export function runsOf(indices: Indices, count: number): { start: number; length: number }[] {
  const list = indexList(indices, count);
  const restart = restartIndex(indices.type);
  const runs = [];
  for (let start = 0, end = 0; end <= count; end++) {
    if (end < count && list[end] !== restart) continue;
    if (end > start) runs.push({ start, length: end - start });
    start = end + 1;
  }
  return runs;
}
