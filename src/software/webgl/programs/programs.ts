/** Program objects (WebGL 1.0 §5.14.9). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { MAX_TOKEN_LENGTH } from '../../limits';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import { contestedUnit, link, TYPE_ENUMS, type Executable } from './executable';
import { ActiveInfo, CONSTRUCTING, ProgramHandle, type Handle } from '../handles';
import { isDeletable, requireAlive, Resource, swapHold } from '../resource';
import type { ShaderObject } from './shaders';
import { requireLocation } from '../buffers/vertex-arrays';

export class ProgramObject extends Resource {
  /** By type. */
  readonly shaders = new Map<number, ShaderObject>();
  readonly bindings = new Map<string, number>();
  /** A failed link takes it away at once, even from the program in use. */
  executable: Executable | undefined = undefined;
  validated = false;
  log = '';

  constructor(device: Device) {
    super(device, ProgramHandle);
  }

  protected free(): void {
    for (const shader of this.shaders.values()) shader.letGo();
    this.shaders.clear();
    this.executable = undefined;
  }
}

export function executableOf(program: ProgramObject): Executable {
  return program.executable ?? invalidOperation(`the program is not linked${program.log && `: ${program.log}`}`);
}

/** WebGL 1.0 §6.19 and §6.23. */
export function requireName(name: string): void {
  if (name.length > MAX_TOKEN_LENGTH) invalidValue(`a name has at most ${MAX_TOKEN_LENGTH} characters`);
  if (/[^\t-\r -~]|["$'@\\`]/.test(name)) invalidValue("the name has a character outside GLSL's set");
}

export const createProgram = (device: Device): Handle => new ProgramObject(device).handle;

export function deleteProgram(device: Device, program: ProgramObject | null): void {
  if (isDeletable(device, program)) program.delete();
}

export function attachShader(device: Device, program: ProgramObject, shader: ShaderObject): void {
  requireAlive(device, program);
  requireAlive(device, shader);
  if (program.shaders.has(shader.type)) invalidOperation('the program already has a shader of this type');
  program.shaders.set(shader.type, shader);
  shader.hold();
}

export function detachShader(device: Device, program: ProgramObject, shader: ShaderObject): void {
  requireAlive(device, program);
  requireAlive(device, shader);
  if (program.shaders.get(shader.type) !== shader) invalidOperation('the shader is not attached to the program');
  program.shaders.delete(shader.type);
  shader.letGo();
}

export function getAttachedShaders(device: Device, program: ProgramObject): Handle[] {
  requireAlive(device, program);
  return [...program.shaders.values()].sort((a, b) => b.type - a.type).map(({ handle }) => handle);
}

export function bindAttribLocation(device: Device, program: ProgramObject, index: number, name: string): void {
  requireAlive(device, program);
  requireName(name);
  if (/^(gl|_?webgl)_/.test(name)) invalidOperation('names that start with gl_, webgl_ or _webgl_ are reserved');
  requireLocation(index);
  program.bindings.set(name, index);
}

function linkAttached({ shaders, bindings }: ProgramObject): Executable | string {
  const compiled = [];
  for (const [type, stage] of [
    [GL.VERTEX_SHADER, 'vertex'],
    [GL.FRAGMENT_SHADER, 'fragment'],
  ] as const) {
    if (!shaders.has(type)) return `No ${stage} shader is attached.`;
    const { shader, log } = shaders.get(type)!.compilation;
    if (!shader) return `The ${stage} shader is not compiled. ${log}`.trim();
    compiled.push(shader);
  }
  return link(compiled[0], compiled[1], bindings);
}

export function linkProgram(device: Device, program: ProgramObject): void {
  requireAlive(device, program);
  const result = linkAttached(program);
  [program.executable, program.log] = typeof result === 'string' ? [undefined, result] : [result, ''];
  program.validated = false;
}

export function validateProgram(device: Device, program: ProgramObject): void {
  requireAlive(device, program);
  const { executable } = program;
  const unit = executable ? contestedUnit(executable) : -1;
  program.validated = executable !== undefined && unit < 0;
  if (!executable) program.log ||= 'The program is not linked.';
  else program.log = unit < 0 ? '' : `A 2D sampler and a cube sampler both use unit ${unit}.`;
}

export function useProgram(device: Device, program: ProgramObject | null): void {
  if (program) {
    requireAlive(device, program);
    executableOf(program);
  }
  device.program = swapHold(device.program, program);
}

export function getProgramInfoLog(device: Device, program: ProgramObject): string {
  requireAlive(device, program);
  return program.log;
}

export function getProgramParameter(device: Device, program: ProgramObject, name: number): number | boolean {
  requireAlive(device, program);
  switch (name) {
    case GL.DELETE_STATUS:
      return program.deleted;
    case GL.LINK_STATUS:
      return program.executable !== undefined;
    case GL.VALIDATE_STATUS:
      return program.validated;
    case GL.ATTACHED_SHADERS:
      return program.shaders.size;
    case GL.ACTIVE_ATTRIBUTES:
      return program.executable?.locations.size ?? 0;
    case GL.ACTIVE_UNIFORMS:
      return program.executable?.uniforms.size ?? 0;
    default:
      return invalidEnum('pname', name);
  }
}

export function getActiveAttrib(device: Device, program: ProgramObject, index: number): object {
  requireAlive(device, program);
  const { name, type } =
    program.executable?.vertex.attributes[index] ?? invalidValue(`no attribute ${index} is active`);
  return new ActiveInfo(CONSTRUCTING, name, TYPE_ENUMS[type.name], 1);
}

export function getActiveUniform(device: Device, program: ProgramObject, index: number): object {
  requireAlive(device, program);
  const { name, type, isArray, length } =
    program.executable?.uniformList[index] ?? invalidValue(`no uniform ${index} is active`);
  return new ActiveInfo(CONSTRUCTING, isArray ? `${name}[0]` : name, TYPE_ENUMS[type.name], length);
}

export function getAttribLocation(device: Device, program: ProgramObject, name: string): number {
  requireAlive(device, program);
  requireName(name);
  for (const [attribute, location] of executableOf(program).locations) if (attribute.name === name) return location;
  return -1;
}
