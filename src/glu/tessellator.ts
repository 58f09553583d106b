// The polygon tessellator (GLU 1.3 §5). libtess does the geometry. This file keeps the polygon until it ends and gives
// it to a new libtess object, so that a callback that throws leaves nothing half done.
import libtess from 'libtess';
import * as GLU from './constants.generated';
import { errorString, requireNumbers, warnOnce } from './errors';

/** Its arguments are those of C. TESS_COMBINE returns the new vertex's data, where C stores it through a pointer. */
export type TessCallback = (...parameters: never[]) => unknown;

interface Vertex {
  readonly location: number[];
  readonly data: unknown;
}

/** A polygon being described. Make one with `newTess`. */
export interface Tessellator {
  readonly kind: 'tessellator';
}

const enum Phase {
  Dormant,
  InPolygon,
  InContour,
}

interface State {
  phase: Phase;
  normal: [number, number, number];
  contours: Vertex[][];
  data: unknown;
  readonly callbacks: Map<number, TessCallback | null>;
  readonly properties: Map<number, number>;
}

const WITH_DATA = GLU.TESS_BEGIN_DATA - GLU.TESS_BEGIN;

const PROPERTY_CHECKS: Record<number, (value: number) => boolean> = {
  [GLU.TESS_TOLERANCE]: (value) => value >= 0 && value <= 1,
  [GLU.TESS_BOUNDARY_ONLY]: () => true,
  [GLU.TESS_WINDING_RULE]: (value) =>
    Number.isInteger(value) && value >= GLU.TESS_WINDING_ODD && value <= GLU.TESS_WINDING_ABS_GEQ_TWO,
};

const states = new WeakMap<Tessellator, State>();

function stateOf(tessellator: Tessellator): State {
  const state = states.get(tessellator);
  if (!state) throw new TypeError('The first argument must be a tessellator from newTess().');
  return state;
}

/** The callback of that kind, if any. The form that also takes the polygon's data is preferred. */
function callbackOf(state: State, which: number): ((...parameters: unknown[]) => unknown) | undefined {
  const withData = state.callbacks.get(which + WITH_DATA);
  const callback = withData ?? state.callbacks.get(which);
  if (!callback) return undefined;
  return (...parameters) => callback(...((withData ? [...parameters, state.data] : parameters) as never[]));
}

function fail(state: State, error: number): void {
  const callback = callbackOf(state, GLU.TESS_ERROR);
  if (callback) callback(error);
  else warnOnce(`The tessellator has no TESS_ERROR callback for this error: ${errorString(error)}.`);
}

/** Supplies any begin or end that the caller left out, and reports each (GLU 1.3 §5.3). */
function requirePhase(state: State, wanted: Phase): void {
  while (state.phase < wanted) {
    const dormant = state.phase === Phase.Dormant;
    fail(state, dormant ? GLU.TESS_MISSING_BEGIN_POLYGON : GLU.TESS_MISSING_BEGIN_CONTOUR);
    if (dormant) state.contours = [];
    else state.contours.push([]);
    state.phase++;
  }
  while (state.phase > wanted) {
    fail(state, state.phase === Phase.InContour ? GLU.TESS_MISSING_END_CONTOUR : GLU.TESS_MISSING_END_POLYGON);
    state.phase--;
  }
}

function tessellate(state: State): void {
  const engine = new libtess.GluTesselator();
  engine.gluTessProperty(GLU.TESS_WINDING_RULE, state.properties.get(GLU.TESS_WINDING_RULE)!);
  engine.gluTessProperty(GLU.TESS_BOUNDARY_ONLY, state.properties.get(GLU.TESS_BOUNDARY_ONLY) !== 0);
  engine.gluTessNormal(...state.normal);

  // libtess adds an argument to each callback, so each is passed exactly its own.
  const forward = (which: number, count: number): void => {
    const callback = callbackOf(state, which);
    if (callback) engine.gluTessCallback(which, (...parameters) => callback(...parameters.slice(0, count)));
  };
  forward(GLU.TESS_BEGIN, 1);
  forward(GLU.TESS_EDGE_FLAG, 1);
  forward(GLU.TESS_VERTEX, 1);
  forward(GLU.TESS_END, 0);
  engine.gluTessCallback(GLU.TESS_ERROR, (error: number) => fail(state, error));
  const combine = callbackOf(state, GLU.TESS_COMBINE);
  if (combine) {
    engine.gluTessCallback(GLU.TESS_COMBINE, (location, data, weights) => combine(location, data, weights) ?? null);
  }

  engine.gluTessBeginPolygon(null);
  for (const contour of state.contours) {
    engine.gluTessBeginContour();
    for (const { location, data } of contour) engine.gluTessVertex(location, data);
    engine.gluTessEndContour();
  }
  state.contours = [];
  engine.gluTessEndPolygon();
}

export function newTess(): Tessellator {
  const properties = new Map([
    [GLU.TESS_WINDING_RULE, GLU.TESS_WINDING_ODD],
    [GLU.TESS_BOUNDARY_ONLY, 0],
    [GLU.TESS_TOLERANCE, 0],
  ]);
  const tessellator: Tessellator = { kind: 'tessellator' };
  const callbacks: State['callbacks'] = new Map();
  states.set(tessellator, { phase: Phase.Dormant, normal: [0, 0, 0], contours: [], data: null, callbacks, properties });
  return tessellator;
}

export function deleteTess(tessellator: Tessellator): void {
  requirePhase(stateOf(tessellator), Phase.Dormant);
}

export function tessCallback(tessellator: Tessellator, which: number, callback: TessCallback | null): void {
  const state = stateOf(tessellator);
  if (which >= GLU.TESS_BEGIN && which <= GLU.TESS_COMBINE_DATA) state.callbacks.set(which, callback);
  else fail(state, GLU.INVALID_ENUM);
}

export function tessProperty(tessellator: Tessellator, which: number, value: number | boolean): void {
  const state = stateOf(tessellator);
  if (!(which in PROPERTY_CHECKS)) return fail(state, GLU.INVALID_ENUM);
  if (!PROPERTY_CHECKS[which](Number(value))) return fail(state, GLU.INVALID_VALUE);
  state.properties.set(which, Number(which === GLU.TESS_BOUNDARY_ONLY ? Boolean(value) : value));
}

export function getTessProperty(tessellator: Tessellator, which: number): number {
  const state = stateOf(tessellator);
  if (!state.properties.has(which)) fail(state, GLU.INVALID_ENUM);
  return state.properties.get(which) ?? 0;
}

export function tessNormal(tessellator: Tessellator, x: number, y: number, z: number): void {
  requireNumbers('gluTessNormal', { x, y, z });
  stateOf(tessellator).normal = [x, y, z];
}

export function tessBeginPolygon(tessellator: Tessellator, data: unknown = null): void {
  const state = stateOf(tessellator);
  requirePhase(state, Phase.Dormant);
  Object.assign(state, { phase: Phase.InPolygon, contours: [], data });
}

export function tessBeginContour(tessellator: Tessellator): void {
  const state = stateOf(tessellator);
  requirePhase(state, Phase.InPolygon);
  state.contours.push([]);
  state.phase = Phase.InContour;
}

export function tessVertex(tessellator: Tessellator, location: ArrayLike<number>, data: unknown): void {
  const state = stateOf(tessellator);
  const given = [location[0], location[1], location[2]];
  requireNumbers('gluTessVertex', { x: given[0], y: given[1], z: given[2] });
  requirePhase(state, Phase.InContour);
  // NaN has no place in the order that libtess sweeps in, so it counts as too large, and becomes 0.
  const clamped = given.map((value) => Math.max(-GLU.TESS_MAX_COORD, Math.min(value || 0, GLU.TESS_MAX_COORD)));
  if (clamped.some((value, axis) => value !== given[axis])) fail(state, GLU.TESS_COORD_TOO_LARGE);
  state.contours.at(-1)!.push({ location: clamped, data });
}

export function tessEndContour(tessellator: Tessellator): void {
  const state = stateOf(tessellator);
  requirePhase(state, Phase.InContour);
  state.phase = Phase.InPolygon;
}

export function tessEndPolygon(tessellator: Tessellator): void {
  const state = stateOf(tessellator);
  requirePhase(state, Phase.InPolygon);
  state.phase = Phase.Dormant;
  tessellate(state);
}

/** GLU 1.0's way to start a polygon and its first contour. */
export function beginPolygon(tessellator: Tessellator): void {
  tessBeginPolygon(tessellator);
  tessBeginContour(tessellator);
}

/** GLU 1.0's way to start another contour. The winding rule has made its type needless. */
export function nextContour(tessellator: Tessellator, _type?: number): void {
  tessEndContour(tessellator);
  tessBeginContour(tessellator);
}

/** GLU 1.0's way to end the last contour and the polygon. */
export function endPolygon(tessellator: Tessellator): void {
  tessEndContour(tessellator);
  tessEndPolygon(tessellator);
}
