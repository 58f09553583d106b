import type { State } from '../state/state';

/** GL 1.5 §3.3.1 takes the nearest whole size. Halves go down, as in Mesa. */
export const wholePointSize = (size: number): number => Math.max(Math.ceil(size - 0.5), 1);

/** The size of a point that is neither smooth, a sprite nor attenuated. */
export function aliasedPointSize({ point }: State): number {
  return wholePointSize(Math.min(Math.max(point.size, point.minSize), point.maxSize));
}
