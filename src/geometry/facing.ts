/** The one definition of facing above the WebGL seam (GL 1.5 §2.14.1, ARB_clip_control). */
import * as GL from '../spec-data/constants.generated';
import type { State } from '../state/state';

/**
 * a = ½ Σ (xᵢ·yᵢ₊₁ − xᵢ₊₁·yᵢ), for a polygon whose corner `i` has its x and y at `offsets[i] + at` in `values`.
 * Measuring from the first corner gives the same sum with less rounding.
 */
export function signedArea(values: ArrayLike<number>, offsets: readonly number[], count: number, at = 0): number {
  let sum = 0;
  for (let index = 2; index < count; index++) {
    const origin = offsets[0] + at;
    const a = offsets[index - 1] + at;
    const b = offsets[index] + at;
    sum +=
      (values[a] - values[origin]) * (values[b + 1] - values[origin + 1]) -
      (values[b] - values[origin]) * (values[a + 1] - values[origin + 1]);
  }
  return sum / 2;
}

/** Whether a polygon of this area in window coordinates faces front. One with no area faces back. */
export function isFrontFacing(state: State, area: number): boolean {
  const reversed = (state.polygon.frontFace === GL.CW) !== (state.transform.clipOrigin === GL.UPPER_LEFT);
  return reversed ? area < 0 : area > 0;
}

export function isCulled({ polygon }: State, frontFacing: boolean): boolean {
  return polygon.cull && polygon.cullFace !== (frontFacing ? GL.BACK : GL.FRONT);
}
