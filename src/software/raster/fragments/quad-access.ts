/** Loads and stores of a 2×2 quad in a render target. */
import type { I32, V128 } from '../../wasm/graph';
import { i32, v128 } from '../../wasm/instructions';

/** Addresses in the lower and the upper row. */
export type Rows = readonly [I32, I32];

/** `image` is where the draw keeps the image's address and stride. */
export function rowsAt(image: number, y: I32): Rows {
  const stride = i32.load.fixed(0, image + 4);
  const lower = i32.add(i32.load.fixed(0, image), i32.mul(y, stride));
  return [lower, i32.add(lower, stride)];
}

export function quadAt([lower, upper]: Rows, x: I32, texelBytes = 4): Rows {
  const offset = i32.shl(x, Math.log2(texelBytes));
  return [i32.add(lower, offset), i32.add(upper, offset)];
}

/** For texels of one word. */
export const loadQuad = ([lower, upper]: Rows): V128 => v128.load64_lane(upper, v128.load64_zero(lower), 1);

export function storeQuad(rows: Rows, texels: V128): void {
  rows.forEach((address, half) => v128.store64_lane(address, texels, half));
}
