// Shapes for the NURBS specs. Each takes frontface's GLU or Debian's, and a NURBS object of it.
import * as GLU from '../../src/glu/constants.generated';
import * as GL from '../../src/spec-data/constants.generated';

export const floats = (...values) => Float32Array.from(values.flat(3));
export const range = (length) => Array.from({ length }, (_, index) => index);
export const LINEAR = [0, 0, 1, 1];
export const CUBIC = [0, 0, 0, 0, 1, 1, 1, 1];
export const CIRCLE_KNOTS = [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4];

/** The control points of a unit circle, counterclockwise, as x, y and weight. */
export const CIRCLE = range(9).map((index) => {
  const angle = (index * Math.PI) / 4;
  return [Math.cos(angle), Math.sin(angle), index % 2 ? Math.SQRT1_2 : 1];
});

export const curve = (knots, points, type) => (glu, nurbs) =>
  glu.nurbsCurve(
    nurbs,
    knots.length,
    floats(knots),
    points[0].length,
    floats(points),
    knots.length - points.length,
    type,
  );

export const surface = (uKnots, vKnots, rows, type) => (glu, nurbs) => {
  const size = rows[0][0].length;
  const knots = [uKnots.length, floats(uKnots), vKnots.length, floats(vKnots)];
  const orders = [uKnots.length - rows.length, vKnots.length - rows[0].length];
  glu.nurbsSurface(nurbs, ...knots, size * rows[0].length, size, floats(rows), ...orders, type);
};

export const polyline =
  (...points) =>
  (glu, nurbs) =>
    glu.pwlCurve(
      nurbs,
      points.length,
      floats(points),
      points[0].length,
      points[0].length === 2 ? GLU.MAP1_TRIM_2 : GLU.MAP1_TRIM_3,
    );

const bracket =
  (name) =>
  (...parts) =>
  (glu, nurbs) => {
    glu[`begin${name}`](nurbs);
    for (const part of parts) part(glu, nurbs);
    glu[`end${name}`](nurbs);
  };
export const [inCurve, inSurface, inTrim] = ['Curve', 'Surface', 'Trim'].map(bracket);

export const net = (rows, columns, pointAt) => range(rows).map((u) => range(columns).map((v) => pointAt(u, v)));
export const polygon = (...points) => inTrim(polyline(...points, points[0]));

/** A square about the middle of the unit domain. A negative size makes it clockwise. */
export function square(size) {
  const [low, high] = [0.5 - Math.abs(size) / 2, 0.5 + Math.abs(size) / 2];
  const corners = net(2, 2, (u, v) => [u === v ? low : high, u ? high : low]).flat();
  return polygon(...(size < 0 ? corners.reverse() : corners));
}

/** A negative radius makes it clockwise. */
export function circle(u, v, radius) {
  const points = CIRCLE.map(([x, y, w]) => [u * w + x * Math.abs(radius), v * w + y * radius, w]);
  return inTrim(curve(CIRCLE_KNOTS, points, GLU.MAP1_TRIM_3));
}

/** x is u, and y is v. */
export const PLANE = surface(
  LINEAR,
  LINEAR,
  net(2, 2, (u, v) => [u, v, 0]),
  GL.MAP2_VERTEX_3,
);

export const HILL = surface(
  CUBIC,
  CUBIC,
  net(4, 4, (u, v) => [2 * u - 3, 2 * v - 3, u % 3 && v % 3 ? 3 : -3]),
  GL.MAP2_VERTEX_3,
);

/** Several patches, with uneven, double and unclamped knots. */
export const WAVES = surface(
  [0, 0, 0, 0, 0.3, 0.3, 0.55, 1, 1, 1, 1],
  [-0.5, -0.2, 0, 0.45, 1, 1.3, 1.5],
  net(7, 4, (u, v) => [1.1 * u - 3.3, 2.7 * v - 4, Math.sin(2 * u + 1.3 * v)]),
  GL.MAP2_VERTEX_3,
);

/** A sphere of radius 3, with its normals outward. */
export const SPHERE = surface(
  CIRCLE_KNOTS,
  [0, 0, 0, 1, 1, 2, 2, 2],
  net(9, 5, (u, v) => {
    const [[x, y, around], [depth, radius, up]] = [CIRCLE[u], CIRCLE[v]];
    return [3 * x * radius, 3 * y * radius, -3 * depth * around, around * up];
  }),
  GL.MAP2_VERTEX_4,
);

export const WIGGLE = curve(
  [0, 0, 0, 0, 1, 1.5, 1.5, 4, 4, 4, 4],
  range(7).map((index) => [1.1 * index - 3, 3 * Math.sin(2 * index), Math.cos(index)]),
  GL.MAP1_VERTEX_3,
);

/** A clockwise loop of a cubic and two straight lines. */
export const DROP = inTrim(
  curve(
    CUBIC,
    [
      [0.25, 0.5],
      [0.25, 0.75],
      [0.75, 0.75],
      [0.75, 0.5],
    ],
    GLU.MAP1_TRIM_2,
  ),
  polyline([0.75, 0.5], [0.5, 0.25], [0.25, 0.5]),
);
