import { arrayLengthOf, rowsOf, withoutArray, type Type } from './types';

const withoutStructs = (type: Type): Type[] => type.fields?.flatMap((field) => withoutStructs(field.type)) ?? [type];

/** A matrix counts as the square one that holds it (GLSL ES 3.00 §11), and a mat2 takes two whole rows. */
function shapeOf(type: Type): { width: number; height: number } {
  if (type.columns === 1) return { width: type.size, height: 1 };
  const side = Math.max(type.columns, rowsOf(type));
  return { width: side === 2 ? 4 : side, height: side };
}

/** Whether variables of these types fit in `rowCount` rows of four, by GLSL ES 1.00 Appendix A §7. */
export function fitsInVectors(types: readonly Type[], rowCount: number): boolean {
  const heights: number[][] = [[], [], [], [], []];
  for (const type of types.flatMap(withoutStructs)) {
    const { width, height } = shapeOf(withoutArray(type));
    heights[width].push(height * arrayLengthOf(type));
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
