import type { LegacyCommands } from '../spec-data/commands.generated';
import * as constants from './constants.generated';
import { errorString } from './errors';
import { matrixCommands, project, unProject, unProject4, type MatrixCommands } from './matrices';
import { imageCommands, type ImageCommands } from './mipmaps';
import { quadricCommands, type QuadricCommands } from './quadrics';
import * as tessellation from './tessellator';

const STRINGS: Record<number, string> = {
  [constants.VERSION]: '1.3',
  [constants.EXTENSIONS]: 'GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess',
};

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

export type CoreGlu = typeof CONTEXT_FREE & MatrixCommands & QuadricCommands & ImageCommands;

/** All of GLU but NURBS, which a C program carries only if it calls them. */
export function createCoreGlu(gl: LegacyCommands): CoreGlu {
  return { ...CONTEXT_FREE, ...matrixCommands(gl), ...quadricCommands(gl), ...imageCommands(gl) };
}
