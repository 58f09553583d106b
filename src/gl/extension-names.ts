import { EXTENSIONS } from '../spec-data/signatures.generated';
import type { Context } from './context';

/** Engines look for edge clamping under a name that the registry lacks. */
export const EXTENSION_NAMES: readonly string[] = [...EXTENSIONS, 'GL_EXT_texture_edge_clamp'];

/** Under 1024 characters, because old engines copy it into buffers of that size. */
export function extensionString({ options, resources }: Context): string {
  const works = (name: string): boolean =>
    name !== 'GL_EXT_texture_filter_anisotropic' || resources.features.anisotropy > 1;
  return EXTENSION_NAMES.filter((name) => works(name) && (options.extensions?.includes(name) ?? true)).join(' ');
}
