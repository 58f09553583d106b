import type { EvaluatorMap } from '../state/state';

/** The Bernstein polynomials of an order at `t`. */
function basis(order: number, t: number): number[] {
  const weights = order > 0 ? [1] : [];
  for (let degree = 1; degree < order; degree++) {
    weights.push(0);
    for (let index = degree; index >= 0; index--)
      weights[index] = (1 - t) * weights[index] + (index > 0 ? t * weights[index - 1] : 0);
  }
  return weights;
}

function slopes(order: number, t: number): number[] {
  const lower = basis(order - 1, t);
  return Array.from({ length: order }, (_, index) => (order - 1) * ((lower[index - 1] ?? 0) - (lower[index] ?? 0)));
}

/** Evaluates a map at (u, v), or its derivative along u (axis 0) or v (axis 1) (GL 1.5 §5.1). */
export function evaluate(map: EvaluatorMap, u: number, v: number, derivativeAxis = -1): number[] {
  const { components, domain, orders, points } = map;
  const [alongU, alongV] = [u, v].map((value, axis) => {
    const span = domain[2 * axis + 1] - domain[2 * axis];
    const t = (value - domain[2 * axis]) / span;
    return axis === derivativeAxis ? slopes(orders[axis], t).map((slope) => slope / span) : basis(orders[axis], t);
  });
  const result = new Array<number>(components).fill(0);
  let at = 0;
  for (const weightU of alongU) {
    for (const weightV of alongV) {
      for (let part = 0; part < components; part++) result[part] += weightU * weightV * points[at++];
    }
  }
  return result;
}

/** The unit normal of a surface at (u, v), for AUTO_NORMAL. */
export function surfaceNormal(map: EvaluatorMap, u: number, v: number): number[] {
  const point = evaluate(map, u, v);
  const [a, b] = [0, 1].map((axis) => {
    const slope = evaluate(map, u, v, axis);
    return map.components === 4 ? slope.map((value, part) => value * point[3] - point[part] * slope[3]) : slope;
  });
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const length = Math.hypot(...normal) || 1;
  return normal.map((value) => value / length);
}
