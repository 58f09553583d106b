import type { LegacyCommands } from '../spec-data/commands.generated';
import * as constants from './constants.generated';
import { errorString } from './errors';
import { matrixCommands, project, unProject, unProject4, type MatrixCommands } from './matrices';
import { imageCommands, type ImageCommands } from './mipmaps';
import { nurbsCommands, type NurbsCommands } from './nurbs';
import { quadricCommands, type QuadricCommands } from './quadrics';
import * as tessellation from './tessellator';

export type { Quadric } from './quadrics';
export type { TessCallback, Tessellator } from './tessellator';

const STRINGS: Record<number, string> = { [constants.VERSION]: '1.3', [constants.EXTENSIONS]: '' };

/** The part of GLU that never touches a context. */
const CONTEXT_FREE = {
  ...constants,
  ...tessellation,
  project,
  unProject,
  unProject4,
  errorString,
  getString: (name: number): string | null => STRINGS[name] ?? null,
  checkExtension: (name: string, extensions: string | null): boolean =>
    name !== '' && (extensions ?? '').split(' ').includes(name),
};

/** GLU 1.3, named as WebGL names GL: `gluLookAt` is `glu.lookAt` and `GLU_FILL` is `glu.FILL`. */
export type Glu = typeof CONTEXT_FREE & MatrixCommands & QuadricCommands & ImageCommands & NurbsCommands;

/** Makes GLU for a context from `wrap` or `createContext`. */
export function createGlu(gl: LegacyCommands): Glu {
  if (typeof gl?.begin !== 'function') throw new TypeError('createGlu takes a context from wrap() or createContext().');
  return { ...CONTEXT_FREE, ...matrixCommands(gl), ...quadricCommands(gl), ...imageCommands(gl), ...nurbsCommands() };
}
