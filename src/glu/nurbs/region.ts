// Parts of a surface's domain, and cutting them along lines of constant u or v.
import { divisions, wholeSteps } from './sampling';
import type { Box } from './spline';

export const U = 0;
export const V = 1;

/** u and v. A third element marks the edge that starts here as a seam: made by a cut, and not yet sampled. */
export type Point = readonly [u: number, v: number, isSeam?: boolean];
/** A closed polygon that has the kept part of the domain on its left. */
export type Loop = Point[];
export type Region = Loop[];
export type Triangle = [Point, Point, Point];

export type Axis = typeof U | typeof V;
export const otherAxis = (axis: Axis): Axis => (axis === U ? V : U);

/** Twice the signed area: positive where the path turns left at `b`. */
export const turn = (a: Point, b: Point, c: Point): number =>
  (b[U] - a[U]) * (c[V] - a[V]) - (b[V] - a[V]) * (c[U] - a[U]);

/** The element at an index that may have run round either end. */
export const around = <Item>(loop: Item[], index: number): Item => loop[(index + loop.length) % loop.length];

export const pointOn = (axis: Axis, value: number, other: number, isSeam?: boolean): Point =>
  axis === U ? [value, other, isSeam] : [other, value, isSeam];

/** The other coordinate, where the line through two points reaches a value along an axis. */
export function crossing(from: Point, to: Point, axis: Axis, value: number): number {
  const other = otherAxis(axis);
  return from[other] + ((to[other] - from[other]) * (value - from[axis])) / (to[axis] - from[axis]);
}

export function boundsOf(points: Point[]): Box {
  const extent = (axis: Axis): [number, number] => [
    points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  ];
  return [extent(U), extent(V)];
}

export const wholeBox = ([[left, right], [bottom, top]]: Box): Region => [
  [
    [left, bottom, true],
    [right, bottom, true],
    [right, top, true],
    [left, top, true],
  ],
];

/** Divides each seam into steps no longer than `stepOf` gives for its axis and its place on the other. */
export function sampleSeams(region: Region, stepOf: (axis: Axis, place: number) => number): Region {
  const sampleEdge = (from: Point, index: number, loop: Loop): Point[] => {
    const [, , isSeam] = from;
    if (!isSeam) return [from];
    const to = around(loop, index + 1);
    const axis = from[V] === to[V] ? U : V;
    const place = from[otherAxis(axis)];
    // Always upward, so that both sides of a seam get the very same points.
    const [low, high] = [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])];
    const values = divisions([low, high], 1 + wholeSteps(high - low, stepOf(axis, place)));
    if (from[axis] > to[axis]) values.reverse();
    return values.slice(0, -1).map((value) => pointOn(axis, value, place));
  };
  return region.map((loop) => loop.flatMap(sampleEdge));
}

interface Line {
  readonly axis: Axis;
  readonly value: number;
}

/** Adds a vertex wherever an edge crosses the line. */
function withCrossings(loop: Loop, { axis, value }: Line, onSplit?: (gap: Triangle) => void): Loop {
  return loop.flatMap((from, index) => {
    const to = around(loop, index + 1);
    if ((from[axis] - value) * (to[axis] - value) >= 0) return [from];
    const [, , isSeam] = from;
    const middle = pointOn(axis, value, crossing(from, to, axis, value), isSeam);
    onSplit?.([to, middle, from]);
    return [from, middle];
  });
}

/** The part of a region below the line (side -1) or above it (side 1). No edge may cross the line. */
function keepSide(region: Region, { axis, value }: Line, side: number): Region {
  const depth = (point: Point): number => side * (point[axis] - value);
  /** Grows along the line, in the direction that has the kept side on its left. */
  const progress = (point: Point): number => (axis === U ? -side * point[V] : side * point[U]);
  const isKept = (from: Point, to: Point): boolean =>
    depth(from) === 0 && depth(to) === 0 ? progress(to) > progress(from) : depth(from) + depth(to) > 0;

  const loops: Region = [];
  /** Stretches of the boundary that start and end on the line. */
  const paths: Point[][] = [];
  for (const loop of region) {
    const start = loop.findIndex((point) => depth(point) === 0);
    if (start < 0 && depth(loop[0]) > 0) loops.push(loop);
    for (let index = start; start >= 0 && index < start + loop.length; index++) {
      const [from, to] = [around(loop, index), around(loop, index + 1)];
      if (!isKept(from, to)) continue;
      if (depth(from) === 0) paths.push([from]);
      paths.at(-1)!.push(to);
    }
  }

  // Along the line, ends and starts take turns, so the n-th end joins the n-th start. Paths that meet the line at one
  // point are in the order of their angles.
  const inOrder = (tip: number, neighbour: number): Point[][] => {
    const place = (path: Point[]): number => progress(path.at(tip)!);
    const angle = (path: Point[]): number =>
      Math.atan2(progress(path.at(neighbour)!) - place(path), depth(path.at(neighbour)!));
    return [...paths].sort((a, b) => place(a) - place(b) || angle(a) - angle(b));
  };
  const starting = inOrder(0, 1);
  const successors = new Map(inOrder(-1, -2).map((path, index) => [path, starting[index]]));

  for (const first of paths) {
    const parts: Point[][] = [];
    for (let path = first; successors.has(path);) {
      const next = successors.get(path)!;
      const end = path.at(-1)!;
      parts.push(path.slice(0, -1));
      if (progress(end) !== progress(next[0])) parts.push([[end[U], end[V], true]]);
      successors.delete(path);
      path = next;
    }
    const loop = parts.flat();
    if (loop.length > 2) loops.push(loop);
  }
  return loops;
}

/**
 * Cuts a region at ascending values along an axis, and returns one more part than there are values. A new vertex lies
 * on the surface, off the edge that it splits: `onSplit` is given the triangle between them.
 */
export function slice(region: Region, axis: Axis, values: number[], onSplit?: (gap: Triangle) => void): Region[] {
  if (values.length === 0) return [region];
  const middle = values.length >> 1;
  const line = { axis, value: values[middle] };
  const marked = region.map((loop) => withCrossings(loop, line, onSplit));
  return [
    ...slice(keepSide(marked, line, -1), axis, values.slice(0, middle), onSplit),
    ...slice(keepSide(marked, line, 1), axis, values.slice(middle + 1), onSplit),
  ];
}

/** The values of u at which to cut a region so that each loop has one top and one bottom, and no hole. */
export function monotoneCuts(region: Region): number[] {
  const isNotch = (point: Point, index: number, loop: Loop): boolean => {
    const [before, after] = [around(loop, index - 1), around(loop, index + 1)];
    const isExtreme = (before[V] - point[V]) * (after[V] - point[V]) >= 0;
    return isExtreme && turn(before, point, after) < 0;
  };
  const places = region.flatMap((loop) => loop.filter(isNotch).map((point) => point[U]));
  return [...new Set(places)].sort((a, b) => a - b);
}
