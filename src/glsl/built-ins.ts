/** The built-in variables (GLSL ES 1.00 §7) and the signatures of the built-in functions (§8). */
import {
  MAX_COMBINED_TEXTURE_UNITS,
  MAX_TEXTURE_UNITS,
  MAX_UNIFORM_VECTORS,
  MAX_VARYING_VECTORS,
  MAX_VERTEX_ATTRIBS,
} from './limits';
import type { Stage, Variable } from './tree';
import { arrayOf, BASIC_TYPES, BOOL, FLOAT, INT, structOf, VEC2, VEC4, type Type } from './types';

export interface BuiltIn {
  readonly kind: 'operation' | 'lookup' | 'derivative';
  /** Each overload's result, then its parameters. */
  readonly overloads: Type[][];
  readonly stage?: Stage;
  readonly extension?: string;
}

/** Names that stand for several types, which vary together. */
const GENERIC: Record<string, string[]> = {
  T: ['float', 'vec2', 'vec3', 'vec4'],
  vec: ['vec2', 'vec3', 'vec4'],
  ivec: ['ivec2', 'ivec3', 'ivec4'],
  bvec: ['bvec2', 'bvec3', 'bvec4'],
  mat: ['mat2', 'mat3', 'mat4'],
};

export const BUILT_IN_FUNCTIONS = new Map<string, BuiltIn>();

function declare(names: string, signatures: string[], traits: Partial<BuiltIn> = {}): void {
  const overloads = signatures.flatMap((signature) => {
    const words = signature.split(/\W+/).filter(Boolean);
    const variants = GENERIC[words.find((word) => word in GENERIC) ?? ''] ?? [''];
    return variants.map((_, i) => words.map((word) => BASIC_TYPES.get(GENERIC[word]?.[i] ?? word)!));
  });
  for (const name of names.split(' ')) BUILT_IN_FUNCTIONS.set(name, { kind: 'operation', overloads, ...traits });
}

declare('radians degrees sin cos tan asin acos exp log exp2 log2 sqrt inversesqrt', ['T(T)']);
declare('abs sign floor ceil fract normalize', ['T(T)']);
declare('atan', ['T(T)', 'T(T, T)']);
declare('pow reflect', ['T(T, T)']);
declare('mod min max', ['T(T, T)', 'T(T, float)']);
declare('clamp', ['T(T, T, T)', 'T(T, float, float)']);
declare('mix', ['T(T, T, T)', 'T(T, T, float)']);
declare('step', ['T(T, T)', 'T(float, T)']);
declare('smoothstep', ['T(T, T, T)', 'T(float, float, T)']);
declare('length', ['float(T)']);
declare('distance dot', ['float(T, T)']);
declare('cross', ['vec3(vec3, vec3)']);
declare('faceforward', ['T(T, T, T)']);
declare('refract', ['T(T, T, float)']);
declare('matrixCompMult', ['mat(mat, mat)']);
declare('lessThan lessThanEqual greaterThan greaterThanEqual', ['bvec(vec, vec)', 'bvec(ivec, ivec)']);
declare('equal notEqual', ['bvec(vec, vec)', 'bvec(ivec, ivec)', 'bvec(bvec, bvec)']);
declare('any all', ['bool(bvec)']);
declare('not', ['bvec(bvec)']);
declare('dFdx dFdy fwidth', ['T(T)'], {
  kind: 'derivative',
  stage: 'fragment',
  extension: 'GL_OES_standard_derivatives',
});

for (const [name, gradient, ...forms] of [
  ['texture2D', 'vec2', 'sampler2D, vec2'],
  ['texture2DProj', 'vec2', 'sampler2D, vec3', 'sampler2D, vec4'],
  ['textureCube', 'vec3', 'samplerCube, vec3'],
]) {
  const taking = (more: string): string[] => forms.map((form) => `vec4(${form}, ${more})`);
  const extended = { kind: 'lookup', stage: 'fragment', extension: 'GL_EXT_shader_texture_lod' } as const;
  declare(name, [...taking(''), ...taking('float')], { kind: 'lookup' });
  declare(`${name}Lod`, taking('float'), { kind: 'lookup', stage: 'vertex' });
  declare(`${name}LodEXT`, taking('float'), extended);
  declare(`${name}GradEXT`, taking(`${gradient}, ${gradient}`), extended);
}

const CONSTANTS = {
  gl_MaxVertexAttribs: MAX_VERTEX_ATTRIBS,
  gl_MaxVertexUniformVectors: MAX_UNIFORM_VECTORS,
  gl_MaxVaryingVectors: MAX_VARYING_VECTORS,
  gl_MaxVertexTextureImageUnits: MAX_TEXTURE_UNITS,
  gl_MaxCombinedTextureImageUnits: MAX_COMBINED_TEXTURE_UNITS,
  gl_MaxTextureImageUnits: MAX_TEXTURE_UNITS,
  gl_MaxFragmentUniformVectors: MAX_UNIFORM_VECTORS,
  gl_MaxDrawBuffers: 1,
};

export const DEPTH_RANGE = structOf(
  'gl_DepthRangeParameters',
  ['near', 'far', 'diff'].map((name) => ({ name, type: FLOAT, precision: 'highp' })),
);

export function builtInVariables(stage: Stage, extensions: ReadonlyMap<string, number>): Variable[] {
  const input = (name: string, type: Type): Variable => ({ name, type, storage: 'input' });
  const output = (name: string, type: Type): Variable => ({ name, type, storage: 'output' });
  const variables = Object.entries(CONSTANTS).map(([name, value]): Variable => ({
    name,
    type: INT,
    storage: 'const',
    value: [value],
  }));
  variables.push(input('gl_DepthRange', DEPTH_RANGE));
  if (stage === 'vertex') return [...variables, output('gl_Position', VEC4), output('gl_PointSize', FLOAT)];
  variables.push(input('gl_FragCoord', VEC4), input('gl_FrontFacing', BOOL), input('gl_PointCoord', VEC2));
  variables.push(output('gl_FragColor', VEC4), output('gl_FragData', arrayOf(VEC4, 1)));
  if (extensions.has('GL_EXT_frag_depth')) variables.push(output('gl_FragDepthEXT', FLOAT));
  return variables;
}
