/** Evaluates polynomial curves and surfaces (GL 1.5 §5.1). Results are overwritten by the next call. */
import { MAX_EVAL_ORDER } from '../state/limits';
import type { EvaluatorMap } from '../state/state';
import { normalize } from './lighting';

/** For u, then v: the weight of each control point, and the weight's derivative. */
const weights = new Float64Array(2 * MAX_EVAL_ORDER);
const slopes = new Float64Array(2 * MAX_EVAL_ORDER);
/** The value, and its derivatives along u and along v, as four components each. */
const result = new Float64Array(12);
const normal = new Float64Array(3);

/** Raises the Bernstein polynomials a degree at a time. Their derivatives come from those one degree lower. */
function writeBasis({ domain, orders }: EvaluatorMap, axis: number, value: number): void {
  const at = axis * MAX_EVAL_ORDER;
  const span = domain[2 * axis + 1] - domain[2 * axis];
  const t = (value - domain[2 * axis]) / span;
  weights[at] = 1;
  slopes[at] = 0;
  for (let degree = 1; degree < orders[axis]; degree++) {
    for (let index = at + degree, own = 0; index >= at; index--) {
      const lower = index > at ? weights[index - 1] : 0;
      weights[index] = (1 - t) * own + t * lower;
      slopes[index] = (degree * (lower - own)) / span;
      own = lower;
    }
  }
}

/** Gives the map's value at (u, v) in the first four elements, filled out as a vertex's would be. */
export function evaluate(map: EvaluatorMap, u: number, v: number): Float64Array {
  const { components, orders, points } = map;
  writeBasis(map, 0, u);
  writeBasis(map, 1, v);
  result.fill(0);
  if (components < 4) result[3] = 1;
  for (let i = 0, at = 0; i < orders[0]; i++) {
    for (let j = MAX_EVAL_ORDER; j < MAX_EVAL_ORDER + orders[1]; j++) {
      for (let part = 0; part < components; part++) {
        const point = points[at++];
        result[part] += weights[i] * weights[j] * point;
        result[part + 4] += slopes[i] * weights[j] * point;
        result[part + 8] += weights[i] * slopes[j] * point;
      }
    }
  }
  return result;
}

/** A component of a derivative of the last result, divided by w as a rational surface is, times w². */
const tangent = (from: number, axis: number): number =>
  result[from + (axis % 3)] * result[3] - result[axis % 3] * result[from + 3];

/** The unit normal of the surface that was last evaluated, for AUTO_NORMAL. */
export function surfaceNormal(): Float64Array {
  for (let axis = 0; axis < 3; axis++)
    normal[axis] = tangent(4, axis + 1) * tangent(8, axis + 2) - tangent(4, axis + 2) * tangent(8, axis + 1);
  normalize(normal);
  return normal;
}
