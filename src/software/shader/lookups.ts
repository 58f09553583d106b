/** The texture lookup functions (GLSL ES 1.00 §8.7 and EXT_shader_texture_lod), reduced to one form. */
import type { CompiledShader } from '../../glsl/compile';
import { choose, type V128 } from '../wasm/graph';
import { f32x4, i32x4, knownFloat } from '../wasm/instructions';
import type { Lookup, Surroundings } from './surroundings';

export type { Lookup };

export function lookUp(
  shader: CompiledShader,
  sample: Surroundings['sample'],
  name: string,
  operands: V128[][],
): V128[] {
  const [[which], given, third, fourth] = operands;
  const scale = name.includes('Proj') ? f32x4.div(1, given[given.length - 1]) : undefined;
  const explicit = name.includes('Lod') || shader.stage === 'vertex';
  const lookup: Lookup = {
    coordinates: scale ? [f32x4.mul(given[0], scale), f32x4.mul(given[1], scale)] : given,
    lod: third && !fourth ? third[0] : f32x4.const(0),
    gradients: fourth ? [third, fourth] : explicit ? 'none' : 'implicit',
  };
  const known = knownFloat(which);
  const candidates = shader.samplers.filter(
    ({ offset, cube }) => cube === name.includes('Cube') && (known ?? offset) === offset,
  );
  // Only a loop's index can choose among samplers, and it is the same in every lane.
  const among = ([first, ...rest]: typeof candidates): V128[] => {
    const fromFirst = (): V128[] => sample(shader.samplers.indexOf(first), lookup);
    if (rest.length === 0) return fromFirst();
    return choose(i32x4.extract_lane(f32x4.eq(which, first.offset), 0), fromFirst, () => among(rest));
  };
  return among(candidates);
}
