// How far apart, in u and v, a piece is sampled (GLU 1.3 §7.6).
//
// The specification only bounds the error. Lighting and outlines show where the samples are, so the bounds and their
// rounding are those that SGI's GLU uses: a derivative is no longer than the longest of its control points.
import * as GLU from '../constants.generated';
import { derivative, transpose, type Net, type Vector } from './bezier';
import type { Properties } from './properties';
import type { Box, Interval } from './spline';
import { inObjectSpace, inPixels, type View } from './view';

export interface Sampling {
  readonly properties: Properties;
  readonly view: View;
}

/** Steps along one parameter. Those of an edge depend on that edge alone, so that neighbouring patches meet. */
export interface Steps {
  readonly inside: number;
  /** Along the edges where the other parameter is least, and greatest. */
  readonly edges: readonly [number, number];
}

/** A piece that needs more steps than U_STEP is halved, up to this many times, so that its far parts take fewer. */
export const MAX_HALVINGS = 6;
/** The most steps across one piece, which keeps its grid within what `evalMesh2` draws. */
export const MAX_STEPS = 1000;

export const lengthOf = ([from, to]: Interval): number => Math.fround(to - from);

/** How many whole steps fit in a length. Single precision decides the cases where they fit exactly. */
export const wholeSteps = (length: number, step: number): number =>
  Math.min(Math.trunc(Math.fround(Math.fround(length) / Math.fround(step))), MAX_STEPS);

/** The ends of equal parts of an interval, with its own ends exact. */
export const divisions = ([from, to]: Interval, parts: number): number[] =>
  Array.from({ length: parts + 1 }, (_, index) => (index === parts ? to : from + ((to - from) * index) / parts));

export const longest = (vectors: Vector[]): number => Math.max(0, ...vectors.map((vector) => Math.hypot(...vector)));

const isParametric = ({ samplingMethod }: Properties): boolean =>
  samplingMethod === GLU.PARAMETRIC_ERROR || samplingMethod === GLU.OBJECT_PARAMETRIC_ERROR;

const isInObjectSpace = ({ samplingMethod }: Properties): boolean =>
  samplingMethod === GLU.OBJECT_PATH_LENGTH || samplingMethod === GLU.OBJECT_PARAMETRIC_ERROR;

/** The control points in the space of the tolerance, or null if the piece is to be sampled by U_STEP and V_STEP. */
function measurable({ properties, view }: Sampling, net: Net): Net | null {
  if (properties.samplingMethod === GLU.DOMAIN_DISTANCE) return null;
  const measured = isInObjectSpace(properties) ? inObjectSpace(net) : inPixels(view, net);
  return measured?.flat(2).every(Number.isFinite) ? measured : null;
}

function fixedStep(properties: Properties, axis: number, length: number): number {
  const rate = axis === 0 ? properties.uStep : properties.vStep;
  const count = properties.samplingMethod === GLU.DOMAIN_DISTANCE ? Math.fround(rate * length) : rate;
  return length / Math.max(count, 1);
}

/** Turns a step that is a share of an interval into a length. */
const scaled = (share: number, length: number): number => length * Math.min(Math.max(share, 1 / MAX_STEPS), 1);

const speedOf = (curve: Vector[]): number => longest(derivative(curve));
const bendOf = (curve: Vector[]): number => longest(derivative(derivative(curve)));

export function curveStep(sampling: Sampling, net: Net, interval: Interval): { step: number; wantsHalving: boolean } {
  const { properties } = sampling;
  const length = lengthOf(interval);
  const fixed = fixedStep(properties, 0, length);
  const curve = measurable(sampling, net)?.flat();
  if (!curve) return { step: fixed, wantsHalving: false };

  // A chord of a step h strays from its curve by at most h² / 8 of the second derivative.
  const share = isParametric(properties)
    ? Math.sqrt((8 * properties.parametricTolerance) / bendOf(curve))
    : properties.samplingTolerance / speedOf(curve);
  const step = scaled(share, length);
  // In object space SGI's GLU takes U_STEP steps whatever the tolerance, and programs count on as many.
  return {
    step: isInObjectSpace(properties) ? Math.min(step, fixed) : step,
    wantsHalving: share * properties.uStep < 1 && properties.uStep > 0,
  };
}

/** Shares of the patch for each axis, which keep a cell's diagonal within the tolerance. */
function pathLengthShares(curves: Net[], tolerance: number): Steps[] {
  const speeds = curves.map((family) => family.map(speedOf));
  const greatest = speeds.map((family) => Math.max(...family));
  const movingAxes = greatest.every((speed) => speed > 0) ? 2 : 1;
  return speeds.map((family, axis) => ({
    inside: tolerance / (movingAxes * greatest[axis]),
    edges: [tolerance / family[0], tolerance / family.at(-1)!],
  }));
}

/** Shares for each axis that keep the error, (uu du² + 2 uv du dv + vv dv²) / 8, within the tolerance. */
function parametricShares(curves: Net[], lengths: number[], tolerance: number): Steps[] {
  const bends = curves.map((family) => family.map(bendOf));
  const greatest = bends.map((family) => Math.max(...family));
  const twist = Math.max(0, ...transpose(curves[0].map(derivative)).map(speedOf));

  const inside = (axis: number): number => {
    const [own, other] = [greatest[axis], greatest[1 - axis]];
    // The bound holds however the twist is weighted, if the two axes' weights are reciprocals.
    const weight = Math.sqrt(other / own) * (lengths[axis] / lengths[1 - axis]) ** 2;
    if (own > 0 && other > 0) return Math.sqrt((4 * tolerance) / (own + twist * weight));
    if (own > 0) return (Math.sqrt(twist ** 2 + 8 * tolerance * own) - twist) / own;
    return other > 0 ? 1 : Math.sqrt((4 * tolerance) / twist);
  };
  const edge = (bend: number): number => Math.sqrt((2 * tolerance) / bend);
  return bends.map((family, axis) => ({
    inside: inside(axis),
    edges: [edge(family[0]), edge(family.at(-1)!)],
  }));
}

export function patchSteps(sampling: Sampling, net: Net, box: Box): { steps: Steps[]; wantsHalving: boolean } {
  const { properties } = sampling;
  const lengths = box.map(lengthOf);
  const measured = measurable(sampling, net);
  if (!measured) {
    const fixed = lengths.map((length, axis) => fixedStep(properties, axis, length));
    return { steps: fixed.map((step) => ({ inside: step, edges: [step, step] })), wantsHalving: false };
  }

  const curves = [transpose(measured), measured];
  const shares = isParametric(properties)
    ? parametricShares(curves, lengths, properties.parametricTolerance)
    : pathLengthShares(curves, properties.samplingTolerance);
  const steps = shares.map(({ inside, edges: [low, high] }, axis): Steps => {
    const length = lengths[axis];
    return { inside: scaled(inside, length), edges: [scaled(low, length), scaled(high, length)] };
  });
  return { steps, wantsHalving: properties.uStep > 0 && shares[0].inside * properties.uStep < 1 };
}
