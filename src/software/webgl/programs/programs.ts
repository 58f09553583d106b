/** Program objects (WebGL 1.0 §5.14.9, WebGL 2.0 §3.7.7). */
import { linkShaders } from '../../../glsl/link';
import type { FeedbackRequest } from '../../../glsl/linked-program';
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_FEEDBACK_SEPARATE_ATTRIBS } from '../../limits';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf } from '../errors';
import { contestedUnit, Executable } from './executable';
import { typeEnum } from './type-enums';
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
  /** What the next link is to record. */
  feedback: FeedbackRequest = { names: [], separate: false };
  validated = false;
  log = '';

  constructor(device: Device) {
    super(device, ProgramHandle);
  }

  protected override free(): void {
    for (const shader of this.shaders.values()) shader.letGo();
    this.shaders.clear();
    this.executable = undefined;
  }
}

export function executableOf(program: ProgramObject): Executable {
  return program.executable ?? invalidOperation(`the program is not linked${program.log && `: ${program.log}`}`);
}

/** WebGL 1.0 §6.19 and §6.23. */
export function requireName({ profile }: Device, name: string): void {
  if (name.length > profile.maxNameLength) invalidValue(`a name has at most ${profile.maxNameLength} characters`);
  if (/[^\t-\r -~]|["$'@\\`]/.test(name)) invalidValue("the name has a character outside GLSL's set");
}

/** Takes a last `[index]` off a name. */
export function splitIndex(name: string): { stem: string; index: number | undefined } {
  const parts = /^(.*)\[(\d+)\]$/.exec(name);
  return parts ? { stem: parts[1], index: Number(parts[2]) } : { stem: name, index: undefined };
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
  requireName(device, name);
  if (/^(gl|_?webgl)_/.test(name)) invalidOperation('names that start with gl_, webgl_ or _webgl_ are reserved');
  requireLocation(index);
  program.bindings.set(name, index);
}

function linkAttached({ shaders, bindings, feedback }: ProgramObject): Executable | string {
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
  const linked = linkShaders(compiled[0], compiled[1], { bindings, feedback });
  return typeof linked === 'string' ? linked : new Executable(linked, feedback.separate);
}

export function linkProgram(device: Device, program: ProgramObject): void {
  requireAlive(device, program);
  for (const feedback of device.activeFeedbacks)
    if (feedback.program === program) invalidOperation('transform feedback is using the program');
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
  else program.log = unit < 0 ? '' : `Samplers of two types both use unit ${unit}.`;
}

export function useProgram(device: Device, program: ProgramObject | null): void {
  if (program) {
    requireAlive(device, program);
    executableOf(program);
  }
  if (device.feedback.records) invalidOperation('transform feedback is active and not paused');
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
      return program.executable?.linked.attributes.length ?? 0;
    case GL.ACTIVE_UNIFORMS:
      return program.executable?.linked.uniforms.length ?? 0;
    default:
      return device.webgl2 ? getWebGL2Parameter(program, name) : invalidEnum('pname', name);
  }
}

function getWebGL2Parameter({ executable }: ProgramObject, name: number): number {
  if (name === GL2.ACTIVE_UNIFORM_BLOCKS) return executable?.linked.blocks.length ?? 0;
  if (name === GL2.TRANSFORM_FEEDBACK_VARYINGS) return executable?.feedback.length ?? 0;
  if (name !== GL2.TRANSFORM_FEEDBACK_BUFFER_MODE) invalidEnum('pname', name);
  return executable?.separateFeedback ? GL2.SEPARATE_ATTRIBS : GL2.INTERLEAVED_ATTRIBS;
}

export function getActiveAttrib(device: Device, program: ProgramObject, index: number): object {
  requireAlive(device, program);
  const { name, type } =
    program.executable?.linked.attributes[index] ?? invalidValue(`no attribute ${index} is active`);
  return new ActiveInfo(CONSTRUCTING, name, typeEnum(type), 1);
}

export function getActiveUniform(device: Device, program: ProgramObject, index: number): object {
  requireAlive(device, program);
  const { name, type, isArray, length } =
    program.executable?.linked.uniforms[index] ?? invalidValue(`no uniform ${index} is active`);
  return new ActiveInfo(CONSTRUCTING, isArray ? `${name}[0]` : name, typeEnum(type), length);
}

export function getAttribLocation(device: Device, program: ProgramObject, name: string): number {
  requireAlive(device, program);
  requireName(device, name);
  for (const [attribute, location] of executableOf(program).locations) if (attribute.name === name) return location;
  return -1;
}

export function getFragDataLocation(device: Device, program: ProgramObject, name: string): number {
  requireAlive(device, program);
  requireName(device, name);
  const { stem, index } = splitIndex(name);
  const output = executableOf(program).fragment.declaredOutputs.find((each) => each.name === stem);
  const exists = output && (index === undefined || (output.isArray && index < output.length));
  return exists ? output.location + (index ?? 0) : -1;
}

export function transformFeedbackVaryings(device: Device, program: ProgramObject, names: string[], mode: number): void {
  requireAlive(device, program);
  requireOneOf('bufferMode', mode, [GL2.INTERLEAVED_ATTRIBS, GL2.SEPARATE_ATTRIBS]);
  const separate = mode === GL2.SEPARATE_ATTRIBS;
  if (separate && names.length > MAX_FEEDBACK_SEPARATE_ATTRIBS)
    invalidValue(`at most ${MAX_FEEDBACK_SEPARATE_ATTRIBS} varyings can be separate`);
  program.feedback = { names, separate };
}

export function getTransformFeedbackVarying(device: Device, program: ProgramObject, index: number): object {
  requireAlive(device, program);
  const { name, type, length } = program.executable?.feedback[index] ?? invalidValue(`no varying ${index} is recorded`);
  return new ActiveInfo(CONSTRUCTING, name, typeEnum(type), length);
}
