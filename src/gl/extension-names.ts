import { EXTENSIONS } from '../spec-data/signatures.generated';
import type { Context } from './context';

/** Engines look for edge clamping under a name that the registry lacks. */
export const EXTENSION_NAMES: readonly string[] = [...EXTENSIONS, 'GL_EXT_texture_edge_clamp'];

/** Old engines copy this into a buffer of 2048 or 4096 characters. For a smaller one there is the option `extensions`. */
export function extensionString({ options, resources }: Context): string {
  const works = (name: string): boolean =>
    name !== 'GL_EXT_texture_filter_anisotropic' || resources.features.anisotropy > 1;
  return EXTENSION_NAMES.filter((name) => works(name) && (options.extensions?.includes(name) ?? true)).join(' ');
}
