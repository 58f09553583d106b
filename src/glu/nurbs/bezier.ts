// Bézier patches. A curve is a patch whose order in v is 1.

export type Vector = number[];
/** Control points: a row for each step in u, and in it a point for each step in v. */
export type Net = Vector[][];

export const mix = (from: Vector, to: Vector, share: number): Vector =>
  from.map((value, part) => (1 - share) * value + share * to[part]);

export const difference = (to: Vector, from: Vector): Vector => to.map((value, part) => value - from[part]);

export const transpose = (net: Net): Net => net[0].map((_, column) => net.map((row) => row[column]));

/** Divides by the last component, and drops it. */
export const dehomogenize = (point: Vector): Vector => point.slice(0, -1).map((value) => value / point.at(-1)!);

/** The control points of a curve's derivative. A constant has none. */
export function derivative(points: Vector[]): Vector[] {
  const degree = points.length - 1;
  return points.slice(1).map((point, index) => difference(point, points[index]).map((value) => value * degree));
}

/** The point at `t`, from 0 to 1, by de Casteljau's construction. */
export function curvePoint(points: Vector[], t: number): Vector {
  const work = points.map((point) => point.slice());
  for (let count = work.length - 1; count > 0; count--) {
    for (let index = 0; index < count; index++) {
      const [point, next] = [work[index], work[index + 1]];
      for (let part = 0; part < point.length; part++) point[part] = (1 - t) * point[part] + t * next[part];
    }
  }
  return work[0];
}

/** The curve along u that has a fixed `t`. */
const isocurve = (net: Net, t: number): Vector[] => net.map((row) => curvePoint(row, t));

export const patchPoint = (net: Net, s: number, t: number): Vector => curvePoint(isocurve(net, t), s);

/** The direction in which a curve of 3 components, or 4 with a weight, leaves the point at `t`. */
function tangent(points: Vector[], t: number): Vector {
  if (points.length < 2) return [0, 0, 0];
  const slope = curvePoint(derivative(points), t);
  if (slope.length === 3) return slope;
  const point = curvePoint(points, t);
  return [0, 1, 2].map((part) => slope[part] * point[3] - point[part] * slope[3]);
}

/** How far toward the middle of a patch a normal is sought, where an edge has shrunk to a pole. */
const POLE_OFFSET = 1e-3;
/** A tangent this much shorter than the other is the rounding error of single-precision control points. */
const NEGLIGIBLE = 1e-5;

/** The unit normal, as AUTO_NORMAL defines it. */
export function patchNormal(net: Net, s: number, t: number): Vector {
  const tangentsAt = (u: number, v: number): Vector[] => [
    tangent(isocurve(net, v), u),
    tangent(isocurve(transpose(net), u), v),
  ];
  const inward = (value: number): number => value + (value < 0.5 ? POLE_OFFSET : -POLE_OFFSET);

  const tangents = tangentsAt(s, t);
  const speeds = tangents.map((each) => Math.hypot(...each));
  const isPole = Math.min(...speeds) <= NEGLIGIBLE * Math.max(...speeds);
  const [a, b] = isPole ? tangentsAt(inward(s), inward(t)) : tangents;
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const length = Math.hypot(...normal) || 1;
  return normal.map((value) => value / length);
}
