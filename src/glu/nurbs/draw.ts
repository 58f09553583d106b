// Draws a finished curve or surface, a polynomial piece at a time.
import * as GL from '../../spec-data/constants.generated';
import * as GLU from '../constants.generated';
import type { Net } from './bezier';
import { meshLoop } from './mesh';
import type { Output } from './output';
import { monotoneCuts, otherAxis, sampleSeams, slice, U, V, wholeBox } from './region';
import type { Axis, Region, Triangle } from './region';
import { curveStep, lengthOf, MAX_HALVINGS, MAX_STEPS, patchSteps, wholeSteps, type Sampling } from './sampling';
import { breakpoints, intervalsBetween, pieceOf, type Box, type Interval, type Spline } from './spline';
import { trimmedRegion, type TrimCurve } from './trim';
import { isOutOfView } from './view';

export interface Drawing extends Sampling {
  /** Every map, and among them the one that gives positions. */
  readonly splines: Spline[];
  readonly geometry: Spline;
  readonly output: Output;
}

/** A trim curve's step is at most this share of the domain. */
const COARSEST_TRIM_STEP = 0.4;

const isCulled = ({ properties, view }: Drawing, net: Net): boolean =>
  properties.culling !== 0 && isOutOfView(view, net);

function halve([from, to]: Interval): Interval[] {
  const middle = Math.fround((from + to) / 2);
  return intervalsBetween([from, middle, to]);
}

const canHalve = (interval: Interval): boolean => halve(interval).every((half) => lengthOf(half) > 0);

function drawSpan(drawing: Drawing, span: Interval, halvings: number): void {
  const net = pieceOf(drawing.geometry, [span, [0, 1]]);
  if (isCulled(drawing, net)) return;
  const { step, wantsHalving } = curveStep(drawing, net, span);
  if (wantsHalving && halvings < MAX_HALVINGS && canHalve(span)) {
    for (const half of halve(span)) drawSpan(drawing, half, halvings + 1);
  } else {
    drawing.output.curve(span, 1 + wholeSteps(lengthOf(span), step));
  }
}

export function drawCurve(drawing: Drawing): void {
  const spans = intervalsBetween(breakpoints(drawing.splines, U));
  drawing.output.enclose(() => {
    for (const span of spans) {
      drawing.output.select([span, [0, 1]]);
      drawSpan(drawing, span, 0);
    }
  });
}

function drawTriangles({ output }: Drawing, triangles: Triangle[]): void {
  if (triangles.length > 0) output.primitive(GL.TRIANGLES, triangles.flat());
}

/** Cuts a region whose boundary is already sampled, and fills the cracks that the new vertices open. */
function cut(drawing: Drawing, region: Region, axis: Axis, values: number[]): Region[] {
  const cracks: Triangle[] = [];
  const parts = slice(region, axis, values, (crack) => cracks.push(crack));
  drawTriangles(drawing, cracks);
  return parts;
}

function fillRegion(drawing: Drawing, region: Region, steps: number[]): void {
  for (const part of cut(drawing, region, U, monotoneCuts(region))) {
    for (const loop of sampleSeams(part, (axis) => steps[axis])) {
      const { cells, triangles } = meshLoop(loop, steps);
      drawTriangles(drawing, triangles);
      for (const each of cells) drawing.output.cells(each);
    }
  }
}

function drawPatch(drawing: Drawing, box: Box, unsampled: Region, halvings: number): void {
  const net = pieceOf(drawing.geometry, box);
  if (unsampled.length === 0 || isCulled(drawing, net)) return;
  const { steps, wantsHalving } = patchSteps(drawing, net, box);
  const region = sampleSeams(unsampled, (axis, place) => steps[axis].edges[box[otherAxis(axis)].indexOf(place)]);

  const axis = halvings % 2 === 0 ? V : U;
  if (drawing.properties.displayMode === GLU.OUTLINE_PATCH) {
    for (const loop of region) drawing.output.primitive(GL.LINE_STRIP, [...loop, loop[0]].reverse());
  } else if (wantsHalving && halvings < MAX_HALVINGS && canHalve(box[axis])) {
    const halves = halve(box[axis]);
    cut(drawing, region, axis, [halves[0][1]]).forEach((part, index) => {
      const half: Box = axis === U ? [halves[index], box[V]] : [box[U], halves[index]];
      drawPatch(drawing, half, part, halvings + 1);
    });
  } else {
    const insideSteps = steps.map(({ inside }) => inside);
    fillRegion(drawing, region, insideSteps);
  }
}

/** With no trim and the same steps everywhere, a patch is one grid. */
function drawGrid(drawing: Drawing, box: Box): void {
  if (isCulled(drawing, pieceOf(drawing.geometry, box))) return;
  const rates = [drawing.properties.uStep, drawing.properties.vStep];
  const counts = box.map((interval, axis) => Math.trunc(Math.fround(rates[axis] * lengthOf(interval))));
  const [columns, rows] = counts.map((count) => Math.min(Math.max(count, 1), MAX_STEPS));
  drawing.output.cells({ box, columns, rows });
}

/** Trim curves cross patches, so they are sampled for the patch that needs the shortest steps. */
function trimStep(drawing: Drawing, domain: Box, boxes: Box[]): number {
  const stepsOf = (box: Box): number[] => {
    const { steps } = patchSteps(drawing, pieceOf(drawing.geometry, box), box);
    return steps.map(({ inside }, axis) => inside / Math.min(lengthOf(box[axis]), 1));
  };
  const coarsest = COARSEST_TRIM_STEP * Math.min(...domain.map(lengthOf));
  return boxes.flatMap(stepsOf).reduce((least, step) => Math.min(least, step), coarsest);
}

export function drawSurface(drawing: Drawing, trims: TrimCurve[][]): void {
  const { splines, output, properties } = drawing;
  const [us, vs] = [breakpoints(splines, U), breakpoints(splines, V)];
  const domain: Box = [
    [us[0], us.at(-1)!],
    [vs[0], vs.at(-1)!],
  ];
  const boxes = intervalsBetween(us).flatMap((across) => intervalsBetween(vs).map((up): Box => [across, up]));

  const isTrimmed = trims.length > 0;
  const region = isTrimmed ? trimmedRegion(trims, trimStep(drawing, domain, boxes)) : wholeBox(domain);
  // The first and last slices are outside the domain.
  const strips = slice(region, U, us).slice(1, -1);
  const parts = strips.flatMap((strip) => slice(strip, V, vs).slice(1, -1));
  const isUniform =
    !isTrimmed && properties.samplingMethod === GLU.DOMAIN_DISTANCE && properties.displayMode !== GLU.OUTLINE_PATCH;

  output.enclose(() => {
    boxes.forEach((box, index) => {
      if (parts[index].length === 0) return;
      output.select(box);
      if (isUniform) drawGrid(drawing, box);
      else drawPatch(drawing, box, parts[index], 0);
    });
  });
}
