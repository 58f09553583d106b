/** What linking makes: the engine's program, and its attributes and uniforms as the API sees them. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { CompiledShader } from '../../../glsl/compile';
import { linkShaders, locationBitsOf } from '../../../glsl/link';
import type { Variable } from '../../../glsl/tree';
import { isSampler, withoutArray, type Type } from '../../../glsl/types';
import { Program } from '../../raster/draw-state';

export const TYPE_ENUMS: Readonly<Record<string, number>> = {
  float: GL.FLOAT,
  vec2: GL.FLOAT_VEC2,
  vec3: GL.FLOAT_VEC3,
  vec4: GL.FLOAT_VEC4,
  int: GL.INT,
  ivec2: GL.INT_VEC2,
  ivec3: GL.INT_VEC3,
  ivec4: GL.INT_VEC4,
  bool: GL.BOOL,
  bvec2: GL.BOOL_VEC2,
  bvec3: GL.BOOL_VEC3,
  bvec4: GL.BOOL_VEC4,
  mat2: GL.FLOAT_MAT2,
  mat3: GL.FLOAT_MAT3,
  mat4: GL.FLOAT_MAT4,
  sampler2D: GL.SAMPLER_2D,
  samplerCube: GL.SAMPLER_CUBE,
};

export interface Uniform {
  readonly name: string;
  /** Of one element. */
  readonly type: Type;
  readonly isArray: boolean;
  readonly length: number;
  /** In each shader's block, or -1 if that shader does not use it. */
  vertexOffset: number;
  fragmentOffset: number;
}

export interface Sampler {
  /** `block[offset]` is its unit. */
  readonly block: Float32Array;
  readonly offset: number;
  readonly cube: boolean;
}

export class Executable extends Program {
  readonly uniforms = new Map<string, Uniform>();
  readonly uniformList: Uniform[];
  readonly samplers: Sampler[] = [];
  /** One bit for each location that an attribute reads. */
  readonly locationBits: number;

  constructor(vertex: CompiledShader, fragment: CompiledShader, locations: ReadonlyMap<Variable, number>) {
    super(vertex, fragment, locations);
    this.addUniforms(vertex, this.vertexUniforms);
    this.addUniforms(fragment, this.fragmentUniforms);
    this.uniformList = [...this.uniforms.values()];
    this.locationBits = [...locations].reduce((bits, [attribute, first]) => bits | locationBitsOf(attribute, first), 0);
  }

  private addUniforms(shader: CompiledShader, block: Float32Array): void {
    for (const { name, type: whole, offset } of shader.leaves) {
      const type = withoutArray(whole);
      const length = whole.size / type.size;
      const uniform = this.uniforms.get(name) ?? {
        name,
        type,
        isArray: whole !== type,
        length,
        vertexOffset: -1,
        fragmentOffset: -1,
      };
      uniform[shader.stage === 'vertex' ? 'vertexOffset' : 'fragmentOffset'] = offset;
      this.uniforms.set(name, uniform);
      if (!isSampler(type)) continue;
      for (let i = 0; i < length; i++)
        this.samplers.push({ block, offset: offset + i, cube: type.name === 'samplerCube' });
    }
  }
}

/** A string says why the shaders do not link. */
export function link(
  vertex: CompiledShader,
  fragment: CompiledShader,
  bindings: ReadonlyMap<string, number>,
): Executable | string {
  const linked = linkShaders(vertex, fragment, { bindings });
  return typeof linked === 'string' ? linked : new Executable(vertex, fragment, linked.locations);
}

/** The unit that samplers of both kinds name, or -1 (OpenGL ES 2.0 §2.10.4). */
export function contestedUnit({ samplers }: Executable): number {
  let flat = 0;
  let cubes = 0;
  for (const { block, offset, cube } of samplers) {
    if (cube) cubes |= 1 << block[offset];
    else flat |= 1 << block[offset];
    if (flat & cubes) return block[offset];
  }
  return -1;
}
