/** What is unusual about a matrix. */
import { mat4 } from 'gl-matrix';
import type { Matrix } from '../state/matrix-stack';

const { abs, hypot } = Math;

export type MatrixCondition = 'plain' | 'mirrored' | 'singular' | 'non-finite';

/** A determinant this far below the product of its rows' lengths is rounding, of floats that should have cancelled. */
const FLAT = 1e-6;

/** The volume that three rows span in their first three columns, from -1 to 1 as if each had length 1. */
function spread(m: Matrix, a: number, b: number, c: number): number {
  const volume =
    m[a] * (m[b + 4] * m[c + 8] - m[b + 8] * m[c + 4]) -
    m[a + 4] * (m[b] * m[c + 8] - m[b + 8] * m[c]) +
    m[a + 8] * (m[b] * m[c + 4] - m[b + 4] * m[c]);
  const length = (row: number): number => hypot(m[row], m[row + 4], m[row + 8]);
  return volume / (length(a) * length(b) * length(c)) || 0;
}

const isAffine = (m: Matrix): boolean => m[3] === 0 && m[7] === 0 && m[11] === 0;

export function modelviewCondition(m: Matrix): MatrixCondition {
  if (!m.every(Number.isFinite)) return 'non-finite';
  if (isAffine(m)) {
    const volume = spread(m, 0, 1, 2);
    return abs(volume) < FLAT || m[15] === 0 ? 'singular' : volume < 0 ? 'mirrored' : 'plain';
  }
  // A shadow matrix, or a projection kept here. Either may have a determinant of any sign without being a mirror.
  return mat4.determinant(m) === 0 ? 'singular' : 'plain';
}

/**
 * Every usual projection has a negative determinant, and the identity a positive one, yet neither reverses winding. What
 * does is flipping the picture, whichever way depth runs and whether or not the camera is kept in this matrix too.
 */
export function projectionCondition(m: Matrix): MatrixCondition {
  if (!m.every(Number.isFinite)) return 'non-finite';
  const facesAlongZ = m[8] === 0 && m[9] === 0;
  let turn = -spread(m, 0, 1, isAffine(m) ? 2 : 3);
  if (isAffine(m) && facesAlongZ) turn = (m[0] * m[5] - m[1] * m[4]) / (hypot(m[0], m[4]) * hypot(m[1], m[5])) || 0;
  return abs(turn) < FLAT ? 'singular' : turn < 0 ? 'mirrored' : 'plain';
}
