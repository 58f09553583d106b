import { lengthOf, withoutArray, type Type } from './types';

/** Whether variables of these types fit in `rowCount` rows of four, by GLSL ES 1.00 Appendix A §7. No structures. */
export function fitsInVectors(types: readonly Type[], rowCount: number): boolean {
  const heights: number[][] = [[], [], [], [], []];
  for (const type of types) {
    const { columns, size } = withoutArray(type);
    // The rules give a mat2 two whole rows.
    heights[columns === 2 ? 4 : size / columns].push(columns * (type.kind === 'array' ? lengthOf(type) : 1));
  }
  const [, ones, twos, threes, fours] = heights.map((list) => list.sort((a, b) => b - a));
  const sum = (list: number[]): number => list.reduce((a, b) => a + b, 0);

  const rest = rowCount - sum(fours) - sum(threes);
  if (rest < 0) return false;
  // Pairs fill the left half downwards and the right half upwards, so each column keeps one free run.
  const halves = [rest, rest];
  for (const height of twos) {
    const half = halves.findIndex((free) => free >= height);
    if (half < 0) return false;
    halves[half] -= height;
  }
  const runs = [halves[0], halves[0], halves[1], halves[1] + sum(threes)];
  for (const height of ones) {
    const tightest = runs.indexOf(Math.min(...runs.filter((free) => free >= height)));
    if (tightest < 0) return false;
    runs[tightest] -= height;
  }
  return true;
}
