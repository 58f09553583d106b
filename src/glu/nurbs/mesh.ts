// Covers a loop that has one top and one bottom: whole cells of a grid where they fit, and triangles between those and
// the boundary. The boundary gets no new vertex, so it still meets its neighbours.
import { around, boundsOf, crossing, U, V, type Loop, type Point, type Triangle } from './region';
import { divisions, lengthOf, wholeSteps } from './sampling';
import type { Box } from './spline';
import { isWithin, sweep, zip } from './triangulate';

/** Equal cells that fill a box. */
export interface Cells {
  readonly box: Box;
  readonly columns: number;
  readonly rows: number;
}

export interface Mesh {
  readonly cells: Cells[];
  readonly triangles: Triangle[];
}

/** The grid's lines, without those on the loop's bounds. Both ascend. */
interface Grid {
  readonly us: number[];
  readonly vs: number[];
  readonly steps: number[];
  /** A grid point nearer than this to the boundary, along each axis, is left out. */
  readonly margins: number[];
}

/** The first and last index of some of the grid's lines of constant u. It is empty if they are out of order. */
type Span = readonly [first: number, last: number];

/** Grid points on a line of constant v. `above` has those that are joined straight up to the row before. */
interface Row {
  readonly v: number;
  readonly span: Span;
  readonly above: Span;
}

const MARGIN_IN_STEPS = 1e-4;

const isEmpty = ([first, last]: Span): boolean => first > last;

/** As in SGI's GLU, there is a column more than the step asks for. */
function gridOver(bounds: Box, steps: number[]): Grid {
  const [width, height] = bounds.map(lengthOf);
  const columns = Math.fround(steps[U]) > width ? 1 : 2 + wholeSteps(width, steps[U]);
  const rows = Math.fround(steps[V]) >= height ? 1 : 1 + wholeSteps(height, steps[V]);
  return {
    us: divisions(bounds[U], columns).slice(1, -1),
    vs: divisions(bounds[V], rows).slice(1, -1),
    steps,
    margins: steps.map((step) => step * MARGIN_IN_STEPS),
  };
}

/**
 * Triangulates along whichever way the polygon spans more steps: from the top, or from the left or right. A long edge
 * gets a fan from the end that is reached first, which shows in the lighting, so the choices follow SGI's GLU.
 */
function fill(mesh: Mesh, { steps }: Grid, polygon: Point[], isFromLeft = false): void {
  const [width, height] = boundsOf(polygon).map((interval, axis) => lengthOf(interval) / steps[axis]);
  const triangles = width > height ? sweep(polygon, U, isFromLeft) : sweep(polygon, V, false);
  for (const triangle of triangles) mesh.triangles.push(triangle);
}

/** The points on the bottom, right, top and left of the bounds, each ascending, if the loop is that rectangle. */
function rectangleSides(loop: Loop, [[left, right], [bottom, top]]: Box): Point[][] | null {
  const along = (v: number): Point[] => loop.filter((point) => point[V] === v).sort((a, b) => a[U] - b[U]);
  const up = (u: number): Point[] => loop.filter((point) => point[U] === u).sort((a, b) => a[V] - b[V]);
  const sides = [along(bottom), up(right), along(top), up(left)];
  const corners = 4;
  const isRectangle = new Set(sides.flat()).size === loop.length && sides.flat().length === loop.length + corners;
  return isRectangle ? sides : null;
}

function meshRectangle([bottom, right, top, left]: Point[][], { us, vs }: Grid): Mesh {
  const box: Box = [
    [us[0], us.at(-1)!],
    [vs[0], vs.at(-1)!],
  ];
  const row = (v: number): Point[] => us.map((u) => [u, v]);
  const column = (u: number): Point[] => vs.map((v) => [u, v]);
  return {
    cells: us.length > 1 && vs.length > 1 ? [{ box, columns: us.length - 1, rows: vs.length - 1 }] : [],
    triangles: [
      ...zip(top, row(box[V][1]), U),
      ...zip(row(box[V][0]), bottom, U),
      ...zip(left, column(box[U][0]), V),
      ...zip(column(box[U][1]), right, V),
    ],
  };
}

/** A loop's left and right sides, each from the top down. They share their first and last points. */
function sidesOf(loop: Loop): Point[][] {
  const isHigher = (a: Point, b: Point): boolean => a[V] > b[V] || (a[V] === b[V] && a[U] > b[U]);
  const top = loop.indexOf(loop.reduce((best, point) => (isHigher(point, best) ? point : best)));
  const bottom = loop.reduce((best, point) => (isHigher(best, point) ? point : best));
  const fromTop = [...loop.slice(top), ...loop.slice(0, top + 1)];
  const turning = fromTop.indexOf(bottom);
  return [fromTop.slice(0, turning + 1), fromTop.slice(turning).reverse()];
}

/** The index of a side's last point that is not below `v`. */
const lastAbove = (side: Point[], v: number): number => side.findIndex((point) => point[V] < v) - 1;

/** The values of u at which a side enters, turns and leaves between two heights. */
function reachOf(side: Point[], high: number, low: number): number[] {
  const [first, last] = [lastAbove(side, high), lastAbove(side, low)];
  const turns = side.slice(first + 1, last + 1).map((point) => point[U]);
  return [crossing(side[first], side[first + 1], V, high), ...turns, crossing(side[last], side[last + 1], V, low)];
}

/** The highest rows of grid points that are inside the loop and joined to each other. */
function firstBlock([left, right]: Point[][], { us, vs, margins }: Grid): Row[] {
  const spanBetween = (high: number, low: number): Span => {
    const from = Math.max(...reachOf(left, high + margins[V], low - margins[V])) + margins[U];
    const to = Math.min(...reachOf(right, high + margins[V], low - margins[V])) - margins[U];
    return [us.filter((u) => u <= from).length, us.filter((u) => u < to).length - 1];
  };
  const [top, bottom] = [left[0][V], left.at(-1)![V]];
  const heights = vs.filter((v) => v + margins[V] < top && v - margins[V] > bottom).reverse();

  const rows: Row[] = [];
  for (const v of heights) {
    const span = spanBetween(v, v);
    const above = rows.length > 0 ? spanBetween(rows.at(-1)!.v, v) : span;
    if (!isEmpty(above)) rows.push({ v, span, above });
    else if (rows.length > 0) break;
  }
  return rows;
}

/** The grid points of a row from one index to another, either way. */
function run({ us }: Grid, v: number, from: number, to: number): Point[] {
  const direction = Math.sign(to - from);
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, count) => [us[from + count * direction], v]);
}

/** The boundary vertex that the end of a row is joined to: the side's next one up, or down, unless another hides it. */
function anchorOf({ margins }: Grid, loop: Loop, side: Point[], end: Point, isUpward: boolean): Point {
  const above = lastAbove(side, end[V]);
  const wanted = side[isUpward || side[above][V] === end[V] ? above : above + 1];
  // Nothing hides a vertex that is level with the row, but all of the row would seem to.
  if (Math.abs(wanted[V] - end[V]) <= margins[V]) return wanted;
  const level: Point = [crossing(side[above], side[above + 1], V, end[V]), end[V]];
  const view: Triangle = level[U] < end[U] === isUpward ? [level, end, wanted] : [end, level, wanted];
  const steepness = (point: Point): number =>
    Math.atan2(Math.abs(point[V] - end[V]), (point[U] - end[U]) * Math.sign(level[U] - end[U]));
  const hiding = loop.filter((point) => isWithin(point, view));
  return hiding.sort((a, b) => steepness(a) - steepness(b))[0] ?? wanted;
}

/** The boundary from one of its vertices to another, counterclockwise. */
function stretch(loop: Loop, from: Point, to: Point): Point[] {
  const start = loop.indexOf(from);
  const length = ((loop.indexOf(to) - start + loop.length) % loop.length) + 1;
  return Array.from({ length }, (_, count) => around(loop, start + count));
}

/**
 * Fills the band beside a block, on the left (hand 0) or right (hand 1), in as many small pieces as the boundary has
 * vertices for. Returns the anchors of the first and last rows.
 */
function fillBand(mesh: Mesh, grid: Grid, loop: Loop, side: Point[], rows: Row[], hand: number): Point[] {
  const endOf = ({ v, span }: Row): Point => [grid.us[span[hand]], v];
  const top = anchorOf(grid, loop, side, endOf(rows[0]), true);
  const bottom = anchorOf(grid, loop, side, endOf(rows.at(-1)!), false);

  let anchor = top;
  let stairs: Point[] = [];
  const closeAt = (next: Point): void => {
    const boundary = hand === 0 ? stretch(loop, anchor, next) : stretch(loop, next, anchor);
    fill(mesh, grid, [...boundary, ...(hand === 0 ? stairs.reverse() : stairs)]);
    [anchor, stairs] = [next, []];
  };
  rows.forEach(({ v, span, above }, index) => {
    const leaving = rows[index + 1]?.above[hand] ?? span[hand];
    const nearest = side[lastAbove(side, v)];
    const canClose = index > 0 && nearest[V] < rows[index - 1].v;
    stairs.push(...run(grid, v, above[hand], canClose ? span[hand] : leaving));
    if (!canClose) return;
    closeAt(nearest);
    stairs.push(...run(grid, v, span[hand], leaving));
  });
  closeAt(bottom);
  return [top, bottom];
}

function addCells(mesh: Mesh, { us }: Grid, rows: Row[]): void {
  rows.slice(1).forEach(({ v, above: [first, last] }, index) => {
    const box: Box = [
      [us[first], us[last]],
      [v, rows[index].v],
    ];
    if (first < last) mesh.cells.push({ box, columns: last - first, rows: 1 });
  });
}

/** Covers a loop down to the last row of its first block, and returns the rest, from that row's left anchor on. */
function coverBlock(mesh: Mesh, grid: Grid, loop: Loop): Loop | null {
  const sides = sidesOf(loop);
  const rows = firstBlock(sides, grid);
  if (rows.length === 0) return null;
  const [topLeft, bottomLeft] = fillBand(mesh, grid, loop, sides[0], rows, 0);
  const [topRight, bottomRight] = fillBand(mesh, grid, loop, sides[1], rows, 1);
  const pointsOf = ({ v, span }: Row): Point[] => run(grid, v, ...span);
  fill(mesh, grid, [...stretch(loop, topRight, topLeft), ...pointsOf(rows[0])]);
  addCells(mesh, grid, rows);
  return [...stretch(loop, bottomLeft, bottomRight), ...pointsOf(rows.at(-1)!).reverse()];
}

/** `steps` has the greatest distance between grid lines, along u and along v. */
export function meshLoop(loop: Loop, steps: number[]): Mesh {
  const bounds = boundsOf(loop);
  const grid = gridOver(bounds, steps);
  const sides = rectangleSides(loop, bounds);
  if (sides && grid.us.length > 0 && grid.vs.length > 0) return meshRectangle(sides, grid);

  const mesh: Mesh = { cells: [], triangles: [] };
  let rest = loop;
  for (let next: Loop | null = loop; next; next = coverBlock(mesh, grid, rest)) rest = next;
  const [leftAnchor] = rest;
  const isAnchorLowest = rest !== loop && rest.every((point) => point[V] >= leftAnchor[V]);
  fill(mesh, grid, rest, isAnchorLowest);
  return mesh;
}
