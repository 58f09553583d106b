import { followCurrent } from '../../glu/follow';
import { createShapes } from '../../glut/shapes';
import type { Bindings } from '../runtime/host';
import type { Runtime } from '../runtime/runtime';

export const prefix = 'glut';

/** Returns GLUT's functions that draw shapes, named without their prefix. */
export function bind({ contexts, memory }: Runtime): Bindings {
  const shapes = followCurrent(createShapes, () => contexts.gl);
  const point = (pointer: number): Float64Array => memory.array(Float64Array, pointer, 3);
  return {
    ...shapes,
    solidSierpinskiSponge: (levels, offset, scale) => shapes.solidSierpinskiSponge(levels, point(offset), scale),
    wireSierpinskiSponge: (levels, offset, scale) => shapes.wireSierpinskiSponge(levels, point(offset), scale),
  };
}
