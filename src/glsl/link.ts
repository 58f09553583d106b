import { MAX_TEXTURE_UNITS, MAX_VARYING_VECTORS } from './limits';
import type { CompiledShader } from './compile';
import { fitsInVectors } from './packing';
import type { Variable } from './tree';
import { withoutArray, type Precision, type Type } from './types';

/** Equal for types that match across shaders, where a structure is declared in each. */
function spell(type: Type, precision: Precision | undefined): string {
  const fields = withoutArray(type).fields?.map((field) => `${spell(field.type, field.precision)} ${field.name}; `);
  return `${precision ? `${precision} ` : ''}${type.name}${fields ? ` { ${fields.join('')}}` : ''}`;
}

function mismatch(own: Variable, other: Variable | undefined): string | undefined {
  const { name, storage } = own;
  if (storage === 'varying') {
    if (other?.storage !== 'varying')
      return own.used ? `The vertex shader does not declare the varying ${name}.` : undefined;
    if (own.type.name !== other.type.name)
      return `The varying ${name} is ${other.type.name} in the vertex shader and ${own.type.name} in the fragment shader.`;
    if (own.invariant !== other.invariant) return `The varying ${name} is invariant in only one shader.`;
  } else if (storage === 'uniform' && other?.storage === 'attribute') {
    return `${name} names both an attribute and a uniform.`;
  } else if (storage === 'uniform' && other?.storage === 'uniform') {
    const [here, there] = [own, other].map(({ type, precision }) =>
      spell(type, own.used && other.used ? precision : undefined),
    );
    if (here !== there)
      return `The uniform ${name} is ${there} in the vertex shader and ${here} in the fragment shader.`;
  }
  return undefined;
}

/** Why two shaders cannot form a program, if they cannot (GLSL ES 1.00 §4.3.4, §4.3.5 and §4.6.4). */
export function linkFault(vertex: CompiledShader, fragment: CompiledShader): string | undefined {
  for (const variable of fragment.globals.values()) {
    const fault = mismatch(variable, vertex.globals.get(variable.name));
    if (fault) return fault;
  }
  for (const [input, output] of [
    ['gl_FragCoord', 'gl_Position'],
    ['gl_PointCoord', 'gl_PointSize'],
  ]) {
    if (fragment.globals.get(input)!.invariant && !vertex.globals.get(output)!.invariant)
      return `${input} can be invariant only if ${output} is.`;
  }
  if (
    !fitsInVectors(
      [...fragment.varyings.offsets.keys()].map(({ type }) => type),
      MAX_VARYING_VECTORS,
    )
  )
    return `The varyings do not fit in ${MAX_VARYING_VECTORS} vectors.`;
  const crowded = [vertex, fragment].find(({ samplers }) => samplers.length > MAX_TEXTURE_UNITS);
  return crowded && `The ${crowded.stage} shader uses more than ${MAX_TEXTURE_UNITS} samplers.`;
}
