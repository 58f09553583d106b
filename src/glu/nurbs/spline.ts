// B-splines as the caller gives them, and their polynomial pieces.
import { mix, transpose, type Net, type Vector } from './bezier';
import { Fault, NurbsError } from './errors';
import type { MapType } from './map-types';

export type Numbers = ArrayLike<number>;
export type Interval = readonly [from: number, to: number];
/** An interval of u and one of v. */
export type Box = readonly [Interval, Interval];

/** One parameter of a spline, as the commands take it. */
export interface AxisArguments {
  readonly knotCount: number;
  readonly knots: Numbers | null;
  readonly stride: number;
  readonly order: number;
}

interface Axis {
  readonly knots: number[];
  readonly order: number;
}

export interface Spline {
  readonly type: MapType;
  readonly axes: Axis[];
  readonly points: Net;
}

/** The v axis that makes a curve a surface. */
export const CURVE_V: AxisArguments = { knotCount: 2, knots: [0, 1], stride: 0, order: 1 };

const MAX_ORDER = 24;
/** Knots closer than this count as one when their multiplicity is checked. */
const SAME_KNOT = 1e-5;

/** Copies numbers as the floats that C would have passed. */
export function readFloats(name: string, values: Numbers, start: number, length: number): number[] {
  if (!(values?.length >= start + length)) throw new TypeError(`${name} must hold at least ${start + length} numbers.`);
  return Array.from({ length }, (_, index) => Math.fround(values[start + index]));
}

function readAxis({ knotCount, knots: given, order }: AxisArguments): Axis {
  if (!Number.isInteger(order) || order < 1 || order > MAX_ORDER) throw new NurbsError(Fault.UnsupportedOrder);
  if (!given || knotCount < 2 * order) throw new NurbsError(Fault.TooFewKnots);
  const knots = readFloats('knots', given, 0, knotCount);
  if (!knots.every(Number.isFinite)) throw new NurbsError(Fault.BadKnot);

  const [first, last] = domainOf({ knots, order });
  const isCrowded = (knot: number, index: number): boolean => knots[index + order] - knot < SAME_KNOT;
  if (last - first < SAME_KNOT) throw new NurbsError(Fault.EmptyKnotRange);
  if (knots.some((knot, index) => knot > knots[index + 1])) throw new NurbsError(Fault.DecreasingKnots);
  if (knots.some(isCrowded)) throw new NurbsError(Fault.KnotMultiplicity);
  return { knots, order };
}

/** Checks and copies the arguments of `nurbsCurve` or `nurbsSurface`. */
export function readSpline(type: MapType, u: AxisArguments, v: AxisArguments, control: Numbers | null): Spline {
  if (!control) throw new NurbsError(Fault.NullControlPoints);
  if (u.stride < 0 || v.stride < 0) throw new NurbsError(Fault.NegativeStride);
  const axes = [readAxis(u), readAxis(v)];
  const [rows, columns] = axes.map(({ knots, order }) => knots.length - order);
  const pointAt = (row: number, column: number): Vector =>
    readFloats('control', control, row * u.stride + column * v.stride, type.components);
  // The last point first, so that an array that is too short is told its whole length.
  pointAt(rows - 1, columns - 1);
  const rowAt = (row: number): Vector[] => Array.from({ length: columns }, (_, column) => pointAt(row, column));
  return { type, axes, points: Array.from({ length: rows }, (_, row) => rowAt(row)) };
}

const domainOf = ({ knots, order }: Axis): Interval => [knots[order - 1], knots[knots.length - order]];

/** The distinct knots of all the splines along an axis, over the domain that they share. */
export function breakpoints(splines: Spline[], axis: number): number[] {
  const axes = splines.map(({ axes }) => axes[axis]);
  const from = Math.max(...axes.map((each) => domainOf(each)[0]));
  const to = Math.min(...axes.map((each) => domainOf(each)[1]));
  if (from >= to) throw new NurbsError(Fault.MissingDomain);
  const knots = new Set(axes.flatMap((each) => each.knots));
  return [...knots].filter((knot) => knot >= from && knot <= to).sort((a, b) => a - b);
}

export const intervalsBetween = (values: number[]): Interval[] =>
  values.slice(1).map((to, index) => [values[index], to]);

/** The index of the first control point that acts on an interval. */
const firstActing = ({ knots, order }: Axis, [from]: Interval): number =>
  knots.findIndex((knot) => knot > from) - order;

/**
 * Turns the control points that act on an interval into its Bézier points. The k-th is the spline's blossom at k copies
 * of the interval's end and the rest of its start, which de Boor's construction gives if each level takes one.
 */
function toBezier(axis: Axis, interval: Interval, points: Vector[]): Vector[] {
  const { knots, order } = axis;
  const first = firstActing(axis, interval);
  return points.map((_, copies) => {
    const work = points.slice();
    for (let level = 1; level < order; level++) {
      const parameter = interval[level <= copies ? 1 : 0];
      for (let index = order - 1; index >= level; index--) {
        const [low, high] = [knots[first + index], knots[first + index + order - level]];
        work[index] = mix(work[index - 1], work[index], (parameter - low) / (high - low));
      }
    }
    return work[order - 1];
  });
}

/** The Bézier patch over a box that has no knot inside it. */
export function pieceOf({ axes: [u, v], points }: Spline, [across, up]: Box): Net {
  const [firstRow, firstColumn] = [firstActing(u, across), firstActing(v, up)];
  const acting = points.slice(firstRow, firstRow + u.order).map((row) => row.slice(firstColumn, firstColumn + v.order));
  const rows = acting.map((row) => toBezier(v, up, row));
  return transpose(transpose(rows).map((column) => toBezier(u, across, column)));
}
