/** Loads and stores of a 2×2 quad in a render target. */
import type { I32, V128 } from '../../wasm/graph';
import { i32, v128 } from '../../wasm/instructions';
import { Attachment } from '../memory/layout';

/** Addresses in the lower and the upper row. */
export type Rows = readonly [I32, I32];

/** `attachment` is where the draw describes the image. */
export function rowsAt(attachment: number, y: I32): Rows {
  const stride = i32.load.fixed(0, attachment + Attachment.stride);
  const lower = i32.add(i32.load.fixed(0, attachment + Attachment.address), i32.mul(y, stride));
  return [lower, i32.add(lower, stride)];
}

export function quadAt([lower, upper]: Rows, x: I32, texelBytes = 4): Rows {
  const offset = i32.shl(x, Math.log2(texelBytes));
  return [i32.add(lower, offset), i32.add(upper, offset)];
}

/** The same quad in another sample's layer. */
export function atSample(quad: Rows, attachment: number, sample: number): Rows {
  if (sample === 0) return quad;
  const offset = i32.mul(i32.load.fixed(0, attachment + Attachment.sampleStride), sample);
  return [i32.add(quad[0], offset), i32.add(quad[1], offset)];
}

/** For texels of one word. */
export const loadQuad = ([lower, upper]: Rows): V128 => v128.load64_lane(upper, v128.load64_zero(lower), 1);

export function storeQuad(rows: Rows, texels: V128): void {
  rows.forEach((address, half) => v128.store64_lane(address, texels, half));
}
