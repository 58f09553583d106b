import { MAX_TEXTURE_UNITS, MAX_UNIFORM_VECTORS } from './limits';
import { RecentCache } from './recent-cache';
import { WEBGL_1 } from './dialects';
import type { Profile } from './dialects/dialect';
import { fitsInVectors } from './packing';
import { parseShader } from './parse/shader';
import { interfaceOf, usedVariables, type ShaderInterface } from './shader-interface';
import { CompileError } from './preprocess/tokens';
import type { Shader, Stage } from './tree';
import { isSampler, withoutArray } from './types';

/** Never changes, so contexts share it. */
export interface CompiledShader extends Shader, ShaderInterface {
  readonly id: number;
}

export interface Compilation {
  readonly shader?: CompiledShader;
  readonly log: string;
}

const CACHED_CHARACTERS = 2 ** 21;
const compilations = new RecentCache<string, Compilation>(CACHED_CHARACTERS, (_, key) => key.length + 1024);
let shaderCount = 0;

function compileAfresh(stage: Stage, source: string, extensions: readonly string[], profile: Profile): Compilation {
  const shader = parseShader(stage, source, extensions, profile);
  const crowded = (): CompileError =>
    new CompileError({ line: 0 }, `too many uniforms: they must fit in ${MAX_UNIFORM_VECTORS} vectors`);
  // Checked roughly first, as laying out takes time in proportion to the size.
  if (
    usedVariables(shader, 'uniform').reduce((size, { type }) => size + type.size, 0) >
    MAX_UNIFORM_VECTORS * 4 + MAX_TEXTURE_UNITS
  )
    throw crowded();
  const inputs = interfaceOf(shader);
  if (
    !fitsInVectors(
      inputs.leaves.map(({ type }) => type).filter((type) => !isSampler(withoutArray(type))),
      MAX_UNIFORM_VECTORS,
    )
  )
    throw crowded();
  return { shader: { ...shader, ...inputs, id: ++shaderCount }, log: shader.warnings };
}

/** `extensions` names the GLSL extensions that the context has enabled. */
export function compile(
  stage: Stage,
  source: string,
  extensions: readonly string[],
  profile: Profile = WEBGL_1,
): Compilation {
  return compilations.obtain(`${profile.name} ${stage} ${extensions.join()} ${source}`, () => {
    try {
      return compileAfresh(stage, source, extensions, profile);
    } catch (error) {
      if (error instanceof CompileError) return { log: error.message };
      throw error;
    }
  });
}
