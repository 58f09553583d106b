// NURBS curves and surfaces (GLU 1.3 §7).
//
// renderer.ts collects a shape. draw.ts cuts it at its knots into Bézier pieces (spline.ts), and cuts the trimmed
// domain (trim.ts, region.ts) likewise. sampling.ts chooses each piece's steps, mesh.ts covers its part of the domain,
// and output.ts turns points of the domain into vertices.
import type { LegacyCommands } from '../../spec-data/commands.generated';
import * as GLU from '../constants.generated';
import { requireNumbers } from '../errors';
import { PROPERTY_RULES } from './properties';
import { Renderer, type NurbsCallback } from './renderer';
import { readFloats, type Numbers } from './spline';

export type { NurbsCallback } from './renderer';

/** How NURBS are sampled and drawn. Make one with `newNurbsRenderer`. */
export interface Nurbs {
  readonly kind: 'nurbs';
}

/** GLU 1.3 §7. Arrays are flat. An error goes to the object's NURBS_ERROR callback, or without one to the console. */
export interface NurbsCommands {
  newNurbsRenderer(): Nurbs;
  deleteNurbsRenderer(nurbs: Nurbs): void;
  nurbsCallback(nurbs: Nurbs, which: number, callback: NurbsCallback | null): void;
  nurbsCallbackData(nurbs: Nurbs, data: unknown): void;
  nurbsCallbackDataEXT(nurbs: Nurbs, data: unknown): void;
  nurbsProperty(nurbs: Nurbs, property: number, value: number | boolean): void;
  /** Returns the value, or null for an unknown property. */
  getNurbsProperty(nurbs: Nurbs, property: number): number | null;
  loadSamplingMatrices(nurbs: Nurbs, model: Numbers, projection: Numbers, viewport: Numbers): void;
  beginCurve(nurbs: Nurbs): void;
  nurbsCurve(
    nurbs: Nurbs,
    knotCount: number,
    knots: Numbers | null,
    stride: number,
    control: Numbers | null,
    order: number,
    type: number,
  ): void;
  endCurve(nurbs: Nurbs): void;
  beginSurface(nurbs: Nurbs): void;
  nurbsSurface(
    nurbs: Nurbs,
    uKnotCount: number,
    uKnots: Numbers | null,
    vKnotCount: number,
    vKnots: Numbers | null,
    uStride: number,
    vStride: number,
    control: Numbers | null,
    uOrder: number,
    vOrder: number,
    type: number,
  ): void;
  endSurface(nurbs: Nurbs): void;
  beginTrim(nurbs: Nurbs): void;
  pwlCurve(nurbs: Nurbs, count: number, data: Numbers | null, stride: number, type: number): void;
  endTrim(nurbs: Nurbs): void;
}

const renderers = new WeakMap<Nurbs, Renderer>();

function rendererOf(nurbs: Nurbs): Renderer {
  const renderer = renderers.get(nurbs);
  if (!renderer) throw new TypeError('The first argument must be a NURBS object from newNurbsRenderer().');
  return renderer;
}

function newNurbsRenderer(): Nurbs {
  const nurbs: Nurbs = { kind: 'nurbs' };
  renderers.set(nurbs, new Renderer());
  return nurbs;
}

function nurbsCallback(nurbs: Nurbs, which: number, callback: NurbsCallback | null): void {
  const renderer = rendererOf(nurbs);
  const isKnown = which === GLU.NURBS_ERROR || (which >= GLU.NURBS_BEGIN && which <= GLU.NURBS_END_DATA);
  if (isKnown) renderer.callbacks.set(which, callback);
  else renderer.report(GLU.INVALID_ENUM);
}

function nurbsCallbackData(nurbs: Nurbs, data: unknown): void {
  rendererOf(nurbs).data = data;
}

function nurbsProperty(nurbs: Nurbs, property: number, value: number | boolean): void {
  const renderer = rendererOf(nurbs);
  const rule = PROPERTY_RULES[property];
  if (!rule) return renderer.report(GLU.INVALID_ENUM);
  const accepted = rule.accept(Number(value));
  if (accepted !== undefined) renderer.properties[rule.field] = accepted;
  else renderer.report(property === GLU.NURBS_MODE ? GLU.INVALID_ENUM : GLU.INVALID_VALUE);
}

function getNurbsProperty(nurbs: Nurbs, property: number): number | null {
  const renderer = rendererOf(nurbs);
  const rule = PROPERTY_RULES[property];
  if (!rule) renderer.report(GLU.INVALID_ENUM);
  return rule ? renderer.properties[rule.field] : null;
}

function loadSamplingMatrices(nurbs: Nurbs, model: Numbers, projection: Numbers, viewport: Numbers): void {
  rendererOf(nurbs).loadedView = {
    model: readFloats('model', model, 0, 16),
    projection: readFloats('projection', projection, 0, 16),
    viewport: readFloats('viewport', viewport, 0, 4),
  };
}

export function nurbsCommands(gl: LegacyCommands): NurbsCommands {
  return {
    newNurbsRenderer,
    nurbsCallback,
    nurbsCallbackData,
    nurbsCallbackDataEXT: nurbsCallbackData,
    nurbsProperty,
    getNurbsProperty,
    loadSamplingMatrices,
    deleteNurbsRenderer: (nurbs) => rendererOf(nurbs).delete(),
    beginCurve: (nurbs) => rendererOf(nurbs).beginCurve(gl),
    endCurve: (nurbs) => rendererOf(nurbs).endCurve(gl),
    beginSurface: (nurbs) => rendererOf(nurbs).beginSurface(gl),
    endSurface: (nurbs) => rendererOf(nurbs).endSurface(gl),
    beginTrim: (nurbs) => rendererOf(nurbs).beginTrim(gl),
    endTrim: (nurbs) => rendererOf(nurbs).endTrim(),

    nurbsCurve(nurbs, knotCount, knots, stride, control, order, type) {
      const renderer = rendererOf(nurbs);
      requireNumbers('gluNurbsCurve', { knotCount, stride, order, type });
      renderer.nurbsCurve(gl, { knotCount, knots, stride, order }, control, type);
    },

    nurbsSurface(nurbs, uKnotCount, uKnots, vKnotCount, vKnots, uStride, vStride, control, uOrder, vOrder, type) {
      const renderer = rendererOf(nurbs);
      requireNumbers('gluNurbsSurface', { uKnotCount, vKnotCount, uStride, vStride, uOrder, vOrder, type });
      const u = { knotCount: uKnotCount, knots: uKnots, stride: uStride, order: uOrder };
      const v = { knotCount: vKnotCount, knots: vKnots, stride: vStride, order: vOrder };
      renderer.nurbsSurface(gl, u, v, control, type);
    },

    pwlCurve(nurbs, count, data, stride, type) {
      const renderer = rendererOf(nurbs);
      requireNumbers('gluPwlCurve', { count, stride, type });
      renderer.pwlCurve(count, data, stride, type);
    },
  };
}
