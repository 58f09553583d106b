// Turns trim loops into a region of the domain, and checks that they bound one (GLU 1.3 §7.5).
import { warnOnce } from '../errors';
import { curvePoint, dehomogenize, derivative, mix, type Vector } from './bezier';
import { Fault, NurbsError } from './errors';
import type { MapType } from './map-types';
import { around, boundsOf, crossing, turn, U, V, type Loop, type Point, type Region } from './region';
import { divisions, lengthOf, longest, wholeSteps } from './sampling';
import { breakpoints, intervalsBetween, pieceOf, readFloats, type Numbers, type Spline } from './spline';

/** The points of a piecewise linear curve, which are used as they are, or a NURBS curve, which is sampled. */
export type TrimCurve = Point[] | Spline;

/** Points this close are one. */
const SAME_POINT = 1e-5;

const coincide = (a: Point, b: Point): boolean =>
  Math.abs(a[U] - b[U]) <= SAME_POINT && Math.abs(a[V] - b[V]) <= SAME_POINT;

function toPoint(vector: Vector): Point {
  const [u, v] = vector.length === 3 ? dehomogenize(vector) : vector;
  return [Math.fround(u), Math.fround(v)];
}

/** Checks and copies the arguments of `pwlCurve`. */
export function readPolyline(type: MapType, count: number, data: Numbers | null, stride: number): Point[] {
  if (type.role !== 'trim') throw new NurbsError(Fault.MisusedTrimType);
  if (count < 0) throw new NurbsError(Fault.NegativeCount);
  if (stride < 0) throw new NurbsError(Fault.NegativeStride);
  if (!data) throw new NurbsError(Fault.NullControlPoints);
  return Array.from({ length: count }, (_, index) =>
    toPoint(readFloats('data', data, index * stride, type.components)),
  );
}

function sizeOf(vectors: Vector[]): number {
  const bounds = boundsOf(vectors.map(([u, v]) => [u, v]));
  return Math.max(...bounds.map(lengthOf));
}

/** Samples a Bézier curve at about `step` apart in the domain. */
function sampleArc(control: Vector[], step: number): Point[] {
  const corners = control
    .map((vector) => toPoint(vector).slice() as Vector)
    .filter((each) => each.every(Number.isFinite));
  if (control.length === 2 && corners.length === 2) {
    const shares = divisions([0, 1], 1 + wholeSteps(sizeOf(corners), step));
    return shares.map((share) => toPoint(mix(corners[0], corners[1], share)));
  }
  // SGI's GLU measures a rational curve with its weights multiplied in.
  const size = Math.max(sizeOf(corners), sizeOf(control));
  const speed = Math.max(longest(derivative(corners)), 1);
  const shares = divisions([0, 1], Math.max(wholeSteps(size, step / speed), 1));
  return shares.map((share) => toPoint(curvePoint(control, share)));
}

function pathsOf(curve: TrimCurve, step: number): Point[][] {
  if (Array.isArray(curve)) return curve.length > 0 ? [curve] : [];
  const spans = intervalsBetween(breakpoints([curve], U));
  return spans.map((span) => sampleArc(pieceOf(curve, [span, [0, 1]]).flat(), step));
}

function joinLoop(curves: TrimCurve[], step: number): Loop {
  const paths = curves.flatMap((curve) => pathsOf(curve, step));
  const points = paths.flat();
  if (!points.every(([u, v]) => Number.isFinite(u + v))) throw new NurbsError(Fault.EmptyTrim);

  const hasGap = paths.some((path, index) => !coincide(path.at(-1)!, around(paths, index + 1)[0]));
  if (hasGap && !curves.every(Array.isArray)) throw new NurbsError(Fault.UnconnectedTrims);
  // SGI's GLU does not check these, so programs that leave out the last point exist.
  if (hasGap) warnOnce('A NURBS trim loop does not end where it starts. It was closed with a straight line.');

  const loop: Loop = [];
  for (const point of points) if (loop.length === 0 || !coincide(point, loop.at(-1)!)) loop.push(point);
  if (loop.length > 1 && coincide(loop[0], loop.at(-1)!)) loop.pop();
  return loop;
}

type Edge = readonly [from: Point, to: Point];

const edgesOf = (loop: Loop): Edge[] => loop.map((point, index) => [point, around(loop, index + 1)]);

const enum Contact {
  Apart,
  Touching,
  Crossing,
}

/** How an edge meets the line through another. */
function contactWithLine([from, to]: Edge, [first, second]: Edge): Contact {
  const margin = SAME_POINT * Math.hypot(to[U] - from[U], to[V] - from[V]);
  const sides = [turn(from, to, first), turn(from, to, second)];
  const reach = Math.min(-Math.min(...sides), Math.max(...sides));
  if (reach > margin) return Contact.Crossing;
  return reach < -margin ? Contact.Apart : Contact.Touching;
}

/** The edges that touch one that is not their neighbour. Throws if two plainly cross. */
function touchingEdges(edges: Edge[]): Edge[] {
  const spans = edges.map((edge) => ({ edge, extent: boundsOf([...edge])[U] }));
  spans.sort((a, b) => a.extent[0] - b.extent[0]);
  const touching = new Set<Edge>();
  spans.forEach(({ edge, extent }, index) => {
    for (let later = index + 1; later < spans.length && spans[later].extent[0] <= extent[1]; later++) {
      const other = spans[later].edge;
      if (edge.some((point) => other.includes(point))) continue;
      const contact: Contact = Math.min(contactWithLine(edge, other), contactWithLine(other, edge));
      if (contact === Contact.Crossing) throw new NurbsError(Fault.IntersectingTrims);
      if (contact === Contact.Touching) touching.add(edge).add(other);
    }
  });
  return [...touching];
}

function windingNumber(edges: Edge[], [u, v]: Point): number {
  let winding = 0;
  for (const [from, to] of edges) {
    const rises = to[V] > v;
    const spansPoint = from[V] > v !== rises;
    if (spansPoint && crossing(from, to, V, v) > u) winding += rises ? 1 : -1;
  }
  return winding;
}

/** A point just to the left of an edge's middle. */
function besideEdge([from, to]: Edge): Point {
  const [across, up] = [to[U] - from[U], to[V] - from[V]];
  // Far enough to clear an edge that only touches this one.
  const offset = (2 * SAME_POINT) / Math.hypot(across, up);
  return [from[U] + across / 2 - up * offset, from[V] + up / 2 + across * offset];
}

/** `step` is how far apart to sample the curves. */
export function trimmedRegion(loops: TrimCurve[][], step: number): Region {
  const region = loops.map((curves) => joinLoop(curves, step)).filter((loop) => loop.length > 2);
  const edges = region.flatMap(edgesOf);
  const touching = touchingEdges(edges);
  const windingBeside = (edge: Edge): number => windingNumber(edges, besideEdge(edge));

  const isOriented = (loop: Loop): boolean => edgesOf(loop).some((edge) => windingBeside(edge) === 1);
  if (!region.every(isOriented)) throw new NurbsError(Fault.MisorientedTrim);
  // Loops may touch. If they cross there, some of the domain is kept, or removed, twice.
  const windings = touching.flatMap(([from, to]) => [windingBeside([from, to]), windingBeside([to, from])]);
  if (windings.some((winding) => winding !== 0 && winding !== 1)) throw new NurbsError(Fault.IntersectingTrims);
  return region;
}
