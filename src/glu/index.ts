import type { LegacyCommands } from '../spec-data/commands.generated';
import { createCoreGlu, type CoreGlu } from './core';
import { nurbsConstants, type NurbsConstants } from './nurbs/constants';
import { nurbsCommands, type NurbsCommands } from './nurbs/index';

export type { Nurbs, NurbsCallback } from './nurbs/index';
export type { Quadric } from './quadrics';
export type { TessCallback, Tessellator } from './tessellator';

/** GLU 1.3, named as WebGL names GL: `gluLookAt` is `glu.lookAt` and `GLU_FILL` is `glu.FILL`. */
export type Glu = CoreGlu & NurbsConstants & NurbsCommands;

/** Makes GLU for a context from `wrap` or `createContext`. */
export function createGlu(gl: LegacyCommands): Glu {
  if (typeof gl?.begin !== 'function') throw new TypeError('createGlu takes a context from wrap() or createContext().');
  return { ...createCoreGlu(gl), ...nurbsConstants(), ...nurbsCommands(gl) };
}
