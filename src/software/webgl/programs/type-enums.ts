import type { Type } from '../../../glsl/types';
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';

const TYPE_ENUMS: Readonly<Record<string, number>> = {
  float: GL.FLOAT,
  vec2: GL.FLOAT_VEC2,
  vec3: GL.FLOAT_VEC3,
  vec4: GL.FLOAT_VEC4,
  int: GL.INT,
  ivec2: GL.INT_VEC2,
  ivec3: GL.INT_VEC3,
  ivec4: GL.INT_VEC4,
  uint: GL.UNSIGNED_INT,
  uvec2: GL2.UNSIGNED_INT_VEC2,
  uvec3: GL2.UNSIGNED_INT_VEC3,
  uvec4: GL2.UNSIGNED_INT_VEC4,
  bool: GL.BOOL,
  bvec2: GL.BOOL_VEC2,
  bvec3: GL.BOOL_VEC3,
  bvec4: GL.BOOL_VEC4,
  mat2: GL.FLOAT_MAT2,
  mat3: GL.FLOAT_MAT3,
  mat4: GL.FLOAT_MAT4,
  mat2x3: GL2.FLOAT_MAT2x3,
  mat2x4: GL2.FLOAT_MAT2x4,
  mat3x2: GL2.FLOAT_MAT3x2,
  mat3x4: GL2.FLOAT_MAT3x4,
  mat4x2: GL2.FLOAT_MAT4x2,
  mat4x3: GL2.FLOAT_MAT4x3,
  sampler2D: GL.SAMPLER_2D,
  sampler3D: GL2.SAMPLER_3D,
  samplerCube: GL.SAMPLER_CUBE,
  sampler2DArray: GL2.SAMPLER_2D_ARRAY,
  sampler2DShadow: GL2.SAMPLER_2D_SHADOW,
  samplerCubeShadow: GL2.SAMPLER_CUBE_SHADOW,
  sampler2DArrayShadow: GL2.SAMPLER_2D_ARRAY_SHADOW,
  isampler2D: GL2.INT_SAMPLER_2D,
  isampler3D: GL2.INT_SAMPLER_3D,
  isamplerCube: GL2.INT_SAMPLER_CUBE,
  isampler2DArray: GL2.INT_SAMPLER_2D_ARRAY,
  usampler2D: GL2.UNSIGNED_INT_SAMPLER_2D,
  usampler3D: GL2.UNSIGNED_INT_SAMPLER_3D,
  usamplerCube: GL2.UNSIGNED_INT_SAMPLER_CUBE,
  usampler2DArray: GL2.UNSIGNED_INT_SAMPLER_2D_ARRAY,
};

/** What the API calls a basic type of GLSL. */
export const typeEnum = ({ name }: Type): number => TYPE_ENUMS[name];
