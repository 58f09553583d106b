import type { LegacyCommands } from '../spec-data/commands.generated';
import { createCoreGlu, type CoreGlu } from './core';
import { nurbsCommands, type NurbsCommands } from './nurbs';

export type { Quadric } from './quadrics';
export type { TessCallback, Tessellator } from './tessellator';

/** GLU 1.3, named as WebGL names GL: `gluLookAt` is `glu.lookAt` and `GLU_FILL` is `glu.FILL`. */
export type Glu = CoreGlu & NurbsCommands;

/** Makes GLU for a context from `wrap` or `createContext`. */
export function createGlu(gl: LegacyCommands): Glu {
  if (typeof gl?.begin !== 'function') throw new TypeError('createGlu takes a context from wrap() or createContext().');
  return { ...createCoreGlu(gl), ...nurbsCommands() };
}
