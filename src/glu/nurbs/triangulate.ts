// Triangles for the bands between a region's boundary and its grid.
//
// libtess will not do here. It sweeps in one direction, and gives a band that lies across the sweep triangles as long
// as the band, which cut through a curved surface.
import { around, otherAxis, turn, U, V, type Axis, type Point, type Triangle } from './region';

/** A corner whose sine is below this is straight. */
const STRAIGHT = 1e-9;

/** How far `point` is to the left of an edge, as -1, 0 or 1. */
function sideOf(from: Point, to: Point, point: Point): number {
  const area = turn(from, to, point);
  const reach = (other: Point): number => Math.abs(other[U] - from[U]) + Math.abs(other[V] - from[V]);
  return Math.abs(area) <= STRAIGHT * reach(to) * reach(point) ? 0 : Math.sign(area);
}

/** Whether a point is in or on a counterclockwise triangle, and is not one of its corners. */
export function isWithin(point: Point, triangle: Triangle): boolean {
  const [a, b, c] = triangle;
  if (sideOf(c, a, point) < 0 || sideOf(a, b, point) < 0 || sideOf(b, c, point) < 0) return false;
  return triangle.every((corner) => corner[U] !== point[U] || corner[V] !== point[V]);
}

/** Clips the ears of a counterclockwise polygon in the order that a line, sweeping along an axis, passes them. */
export function sweep(polygon: Point[], axis: Axis, isAscending: boolean): Triangle[] {
  const other = otherAxis(axis);
  const sorted = [...polygon].sort((a, b) => b[axis] - a[axis] || b[other] - a[other]);
  if (isAscending) sorted.reverse();
  const ranks = new Map(sorted.map((point, rank) => [point, rank]));
  const remaining = [...polygon];
  const cornerAt = (index: number): Triangle => [
    around(remaining, index - 1),
    around(remaining, index),
    around(remaining, index + 1),
  ];
  /** When the sweep has passed a corner. One that is no ear is clipped only if rounding has left none. */
  const timeOf = (index: number): number => {
    const corner = cornerAt(index);
    const side = sideOf(...corner);
    if (side <= 0) return polygon.length + 1 - side;
    if (remaining.some((point) => isWithin(point, corner))) return polygon.length;
    return Math.max(...corner.map((point) => ranks.get(point)!));
  };

  const triangles: Triangle[] = [];
  const times = remaining.map((_, index) => timeOf(index));
  while (remaining.length > 2) {
    const first = times.reduce((best, time, index) => (time < times[best] ? index : best), 0);
    triangles.push(cornerAt(first));
    remaining.splice(first, 1);
    times.splice(first, 1);
    for (const neighbour of [first + remaining.length - 1, first]) {
      times[neighbour % remaining.length] = timeOf(neighbour % remaining.length);
    }
  }
  return triangles;
}

/** The ends of equal parts of a side, as repeated addition in single precision gives them. */
function summedPlaces(from: number, to: number, parts: number): number[] {
  const step = Math.fround(Math.fround(to - from) / parts);
  const places = [Math.fround(from)];
  while (places.length <= parts) places.push(Math.fround(places.at(-1)! + step));
  return places;
}

/** Points that differ by less than this share of a side are level with each other. */
const LEVEL = 1e-7;

/**
 * Joins a rectangle's side to the row of grid points that runs along it. Both ascend, and `left` is on the left,
 * looking that way. Between points that are level, the diagonal is the one that rounding picks in SGI's GLU.
 */
export function zip(left: Point[], right: Point[], axis: Axis): Triangle[] {
  const side = left[0][axis] < right[0][axis] ? left : right;
  const [from, to] = [side[0][axis], side.at(-1)![axis]];
  const [leftPlaces, rightPlaces] = [left, right].map((row) =>
    row === side ? summedPlaces(from, to, row.length - 1) : summedPlaces(from, to, row.length + 1).slice(1),
  );

  const triangles: Triangle[] = [];
  let [onLeft, onRight] = [0, 0];
  while (onLeft < left.length - 1 || onRight < right.length - 1) {
    const lead = left[onLeft][axis] - right[onRight][axis];
    const isLeftBehind = Math.abs(lead) < LEVEL * (to - from) ? leftPlaces[onLeft] <= rightPlaces[onRight] : lead < 0;
    const advancesLeft = onRight === right.length - 1 || (onLeft < left.length - 1 && isLeftBehind);
    const rung = [left[onLeft], right[onRight]] as const;
    triangles.push([...rung, advancesLeft ? left[++onLeft] : right[++onRight]]);
  }
  return triangles;
}
