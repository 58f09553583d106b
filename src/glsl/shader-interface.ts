/** What a shader takes from outside, and where in memory each piece lies. */
import type { Shader, Variable } from './tree';
import { isSampler, lengthOf, withoutArray, type Precision, type Type } from './types';

/** A uniform as the API sees it: a basic type, or an array of one. */
export interface UniformLeaf {
  readonly name: string;
  readonly type: Type;
  readonly precision: Precision | undefined;
  /** In components, within the shader's block of uniforms. */
  readonly offset: number;
}

export interface Layout {
  /** Of each variable's first component. */
  readonly offsets: ReadonlyMap<Variable, number>;
  readonly size: number;
}

export interface ShaderInterface {
  readonly attributes: Variable[];
  readonly varyings: Layout;
  readonly uniforms: Layout;
  readonly leaves: UniformLeaf[];
  /** Each sampler, array elements apart. Its place in the block holds the address of its texture's levels. */
  readonly samplers: { readonly offset: number; readonly cube: boolean }[];
}

function layOut(variables: Variable[]): Layout {
  let size = 0;
  const offsets = new Map(variables.map((variable) => [variable, (size += variable.type.size) - variable.type.size]));
  return { offsets, size };
}

function leavesOf(leaf: UniformLeaf): UniformLeaf[] {
  const { name, type, offset } = leaf;
  if (type.fields)
    return type.fields.flatMap((field) =>
      leavesOf({ ...field, name: `${name}.${field.name}`, offset: offset + field.offset }),
    );
  const { element } = type;
  if (!element?.fields) return [leaf];
  return Array.from({ length: lengthOf(type) }, (_, i) =>
    leavesOf({ ...leaf, name: `${name}[${i}]`, type: element, offset: offset + i * element.size }),
  ).flat();
}

export function usedVariables(shader: Shader, storage: Variable['storage']): Variable[] {
  return [...shader.globals.values()].filter((variable) => variable.storage === storage && variable.used);
}

export function interfaceOf(shader: Shader): ShaderInterface {
  const uniforms = layOut(usedVariables(shader, 'uniform'));
  const leaves = [...uniforms.offsets].flatMap(([{ name, type, precision }, offset]) =>
    leavesOf({ name, type, precision, offset }),
  );
  const samplers = leaves
    .filter(({ type }) => isSampler(withoutArray(type)))
    .flatMap(({ type, offset }) =>
      Array.from({ length: type.size }, (_, i) => ({
        offset: offset + i,
        cube: withoutArray(type).kind === 'samplerCube',
      })),
    );
  return {
    attributes: usedVariables(shader, 'attribute'),
    varyings: layOut(usedVariables(shader, 'varying')),
    uniforms,
    leaves,
    samplers,
  };
}
