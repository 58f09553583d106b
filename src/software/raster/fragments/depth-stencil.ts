/** The stencil and depth tests (OpenGL ES 2.0 §4.1.4 and §4.1.5). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { V128 } from '../../wasm/graph';
import { f32x4, i32x4, v128 } from '../../wasm/instructions';
import { clamp } from '../../wasm/vectors';
import { Key } from './fragment-key';
import { Draw } from '../memory/layout';
import { loadQuad, storeQuad, type Rows } from './quad-access';
import { MAX_DEPTH } from '../memory/texel-formats';
import { drawValue } from '../vertices/vertex-stage';

export interface Tests {
  readonly stencilPasses: V128;
  readonly depthPasses: V128;
  /** Updates both buffers for the fragments of `mask`, which need not have passed. */
  update(mask: V128): void;
}

/** As the depth buffer stores it. */
export function quantizeDepth(key: readonly number[], depth: V128): V128 {
  const clamped = clamp(depth, 0, 1);
  return key[Key.floatDepth] ? clamped : f32x4.nearest(f32x4.mul(clamped, MAX_DEPTH));
}

/** Also serves depths: floats that are not negative are in the order of their bits. */
function compare(func: number, a: V128, b: V128): V128 {
  switch (func) {
    case GL.LESS:
      return i32x4.lt_s(a, b);
    case GL.LEQUAL:
      return i32x4.le_s(a, b);
    case GL.GREATER:
      return i32x4.gt_s(a, b);
    case GL.GEQUAL:
      return i32x4.ge_s(a, b);
    case GL.EQUAL:
      return i32x4.eq(a, b);
    case GL.NOTEQUAL:
      return i32x4.ne(a, b);
    default:
      return i32x4.const(func === GL.NEVER ? 0 : -1);
  }
}

function stencilOperation(operation: number, stored: V128, reference: V128): V128 {
  switch (operation) {
    case GL.ZERO:
      return i32x4.const(0);
    case GL.REPLACE:
      return reference;
    case GL.INCR:
      return i32x4.min_s(i32x4.add(stored, 1), 0xff);
    case GL.DECR:
      return i32x4.max_s(i32x4.sub(stored, 1), 0);
    case GL.INCR_WRAP:
      return i32x4.add(stored, 1);
    case GL.DECR_WRAP:
      return i32x4.sub(stored, 1);
    case GL.INVERT:
      return v128.not(stored);
    default:
      return stored;
  }
}

/** Whether a fragment that fails a test can change the stencil buffer. */
export const failureWrites = (key: readonly number[]): boolean =>
  [Key.stencilFront, Key.stencilBack].some((face) => key[face + 1] !== GL.KEEP || key[face + 2] !== GL.KEEP);

export function test(key: readonly number[], depthQuad: Rows, stencilQuad: Rows, depth: V128, front: V128): Tests {
  const storedDepth = loadQuad(depthQuad);
  const depthPasses = compare(key[Key.depthFunc], depth, storedDepth);

  const stored = loadQuad(stencilQuad);
  const [reference, valueMask, writeMask] = [0, 1, 2].map((i) =>
    v128.bitselect(front, drawValue(Draw.stencilFront, i), drawValue(Draw.stencilBack, i)),
  );
  const byFace = (part: number, make: (choice: number) => V128): V128 =>
    v128.bitselect(front, make(key[Key.stencilFront + part]), make(key[Key.stencilBack + part]));
  const stencilPasses = byFace(0, (func) => compare(func, v128.and(reference, valueMask), v128.and(stored, valueMask)));

  function update(mask: V128): void {
    const passed = v128.and(mask, v128.and(stencilPasses, depthPasses));
    if (key[Key.depthMask]) storeQuad(depthQuad, v128.bitselect(passed, depth, storedDepth));
    const [fail, depthFail, pass] = [1, 2, 3].map((part) =>
      byFace(part, (operation) => stencilOperation(operation, stored, reference)),
    );
    const result = v128.bitselect(stencilPasses, v128.bitselect(depthPasses, pass, depthFail), fail);
    if (result !== stored) storeQuad(stencilQuad, v128.bitselect(v128.and(mask, writeMask), result, stored));
  }
  return { stencilPasses, depthPasses, update };
}
