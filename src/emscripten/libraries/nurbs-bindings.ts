import { followCurrent } from '../../glu/follow';
import { nurbsCommands, type Nurbs, type NurbsCallback } from '../../glu/nurbs/index';
import { mapTypeOf } from '../../glu/nurbs/map-types';
import type { Bindings } from '../runtime/host';
import type { Runtime } from '../runtime/runtime';
import { Handles } from './handles';

export const prefix = 'glu';

/** Room for the four floats of the longest vector that a callback is given. */
const VECTOR_BYTES = 16;

const PLAIN_METHODS = [
  'nurbsProperty',
  'nurbsCallbackData',
  'nurbsCallbackDataEXT',
  'beginCurve',
  'endCurve',
  'beginSurface',
  'endSurface',
  'beginTrim',
  'endTrim',
] as const;

/** How far the last of some points is from the first. */
const offsetOfLast = (count: number, stride: number): number => Math.max(count - 1, 0) * Math.max(stride, 0);

/** Returns GLU's NURBS functions, named without their prefix. */
export function bind({ host, contexts, memory }: Runtime): Bindings {
  const glu = followCurrent(nurbsCommands, () => contexts.gl);
  const objects = new Handles<Nurbs>('NURBS object');

  const floats = (pointer: number, length: number): Float32Array | null =>
    pointer ? memory.array(Float32Array, pointer, Math.max(length, 0)) : null;
  const points = (pointer: number, lastOffset: number, type: number): Float32Array | null =>
    floats(pointer, lastOffset + (mapTypeOf(type)?.components ?? 0));

  function callback(pointer: number): NurbsCallback {
    const call = (parameters: unknown[]): number => host.call(`v${'i'.repeat(parameters.length)}`, pointer, parameters);
    return (...parameters: unknown[]) => {
      const [vector, ...data] = parameters;
      if (!Array.isArray(vector)) return call(parameters);
      return memory.withStack(VECTOR_BYTES, (base) => {
        memory.array(Float32Array, base, vector.length).set(vector);
        return call([base, ...data]);
      });
    };
  }

  return {
    ...Object.fromEntries(PLAIN_METHODS.map((name) => [name, objects.method(glu[name])])),
    newNurbsRenderer: () => objects.add(glu.newNurbsRenderer()),
    deleteNurbsRenderer: objects.destructor(glu.deleteNurbsRenderer),

    nurbsCallback: objects.method((nurbs, which, pointer) => {
      glu.nurbsCallback(nurbs, which, pointer ? callback(pointer) : null);
    }),

    getNurbsProperty: objects.method((nurbs, property, result) => {
      const value = glu.getNurbsProperty(nurbs, property);
      if (value !== null) floats(result, 1)?.set([value]);
    }),

    loadSamplingMatrices: objects.method((nurbs, model, projection, viewport) => {
      const matrix = (pointer: number): Float32Array => memory.array(Float32Array, pointer, 16);
      glu.loadSamplingMatrices(nurbs, matrix(model), matrix(projection), memory.array(Int32Array, viewport, 4));
    }),

    nurbsCurve: objects.method((nurbs, knotCount, knots, stride, control, order, type) => {
      const values = points(control, offsetOfLast(knotCount - order, stride), type);
      glu.nurbsCurve(nurbs, knotCount, floats(knots, knotCount), stride, values, order, type);
    }),

    nurbsSurface: objects.method((nurbs, uCount, uKnots, vCount, vKnots, uStride, vStride, control, ...rest) => {
      const [uOrder, vOrder, type] = rest;
      const lastOffset = offsetOfLast(uCount - uOrder, uStride) + offsetOfLast(vCount - vOrder, vStride);
      const knots = [uCount, floats(uKnots, uCount), vCount, floats(vKnots, vCount)] as const;
      glu.nurbsSurface(nurbs, ...knots, uStride, vStride, points(control, lastOffset, type), uOrder, vOrder, type);
    }),

    pwlCurve: objects.method((nurbs, count, data, stride, type) => {
      glu.pwlCurve(nurbs, count, points(data, offsetOfLast(count, stride), type), stride, type);
    }),
  };
}
