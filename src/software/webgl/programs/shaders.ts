/** Shader objects (WebGL 1.0 §5.14.9). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { compile, type Compilation } from '../../../glsl/compile';
import type { Device } from '../device';
import { invalidEnum, requireOneOf } from '../errors';
import { CONSTRUCTING, PrecisionFormat, ShaderHandle, type Handle } from '../handles';
import { isDeletable, requireAlive, Resource } from '../resource';

const SHADER_TYPES = [GL.VERTEX_SHADER, GL.FRAGMENT_SHADER];
/** The extensions that shaders can use, and their names there. */
const GLSL_EXTENSIONS = [
  ['OES_standard_derivatives', 'GL_OES_standard_derivatives'],
  ['EXT_frag_depth', 'GL_EXT_frag_depth'],
  ['EXT_shader_texture_lod', 'GL_EXT_shader_texture_lod'],
  ['WEBGL_draw_buffers', 'GL_EXT_draw_buffers'],
  ['WEBGL_multi_draw', 'GL_ANGLE_multi_draw'],
] as const;
const NOT_COMPILED: Compilation = { log: '' };

export class ShaderObject extends Resource {
  source = '';
  compilation = NOT_COMPILED;

  constructor(
    device: Device,
    readonly type: number,
  ) {
    super(device, ShaderHandle);
  }

  protected override free(): void {
    this.source = '';
    this.compilation = NOT_COMPILED;
  }
}

export function createShader(device: Device, type: number): Handle {
  requireOneOf('type', type, SHADER_TYPES);
  return new ShaderObject(device, type).handle;
}

export function deleteShader(device: Device, shader: ShaderObject | null): void {
  if (isDeletable(device, shader)) shader.delete();
}

export function shaderSource(device: Device, shader: ShaderObject, source: string): void {
  requireAlive(device, shader);
  shader.source = source;
}

export function compileShader(device: Device, shader: ShaderObject): void {
  requireAlive(device, shader);
  const extensions = GLSL_EXTENSIONS.filter(([name]) => device.has(name)).map(([, inShaders]) => inShaders);
  shader.compilation = compile(
    shader.type === GL.VERTEX_SHADER ? 'vertex' : 'fragment',
    shader.source,
    extensions,
    device.profile,
  );
}

export function getShaderSource(device: Device, shader: ShaderObject): string {
  requireAlive(device, shader);
  return shader.source;
}

export function getShaderInfoLog(device: Device, shader: ShaderObject): string {
  requireAlive(device, shader);
  return shader.compilation.log;
}

export function getShaderParameter(device: Device, shader: ShaderObject, name: number): number | boolean {
  requireAlive(device, shader);
  if (name === GL.SHADER_TYPE) return shader.type;
  if (name === GL.DELETE_STATUS) return shader.deleted;
  if (name === GL.COMPILE_STATUS) return shader.compilation.shader !== undefined;
  return invalidEnum('pname', name);
}

/** Every precision is a 32-bit float's, and GLSL ES 1.00 holds its integers in floats. */
export function getShaderPrecisionFormat(device: Device, type: number, precision: number): object {
  requireOneOf('shadertype', type, SHADER_TYPES);
  if (precision < GL.LOW_FLOAT || precision > GL.HIGH_INT) invalidEnum('precisiontype', precision);
  if (precision <= GL.HIGH_FLOAT) return new PrecisionFormat(CONSTRUCTING, 127, 127, 23);
  return device.webgl2 ? new PrecisionFormat(CONSTRUCTING, 31, 30, 0) : new PrecisionFormat(CONSTRUCTING, 24, 24, 0);
}
