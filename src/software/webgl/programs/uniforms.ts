/** Uniforms (WebGL 1.0 §5.14.10). */
import { isSampler } from '../../../glsl/types';
import { MAX_COMBINED_TEXTURE_UNITS } from '../../limits';
import type { Device } from '../device';
import { invalidOperation, invalidValue } from '../errors';
import type { Executable, Uniform } from './executable';
import { CONSTRUCTING, UniformLocationHandle, type Handle } from '../handles';
import type { NumberList } from '../api/idl';
import { executableOf, requireName, type ProgramObject } from './programs';
import { requireAlive } from '../resource';

const { min } = Math;

/** What a uniform command sets: `size` numbers for each element. */
export interface Shape {
  readonly kind: 'float' | 'int' | 'matrix';
  readonly size: number;
}

export class UniformLocation {
  constructor(
    readonly executable: Executable,
    readonly uniform: Uniform,
    readonly element: number,
  ) {}
}

export function getUniformLocation(device: Device, program: ProgramObject, name: string): Handle | null {
  requireAlive(device, program);
  requireName(name);
  const executable = executableOf(program);
  const [, stem, index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [name, name, undefined];
  const uniform = executable.uniforms.get(stem);
  const element = Number(index ?? 0);
  if (!uniform || element >= uniform.length || (index !== undefined && !uniform.isArray)) return null;
  return new UniformLocationHandle(CONSTRUCTING, new UniformLocation(executable, uniform, element));
}

function requireLocationOf(program: ProgramObject, location: UniformLocation): void {
  if (location.executable !== program.executable)
    invalidOperation(`the location of ${location.uniform.name} is from another program, or from an earlier link`);
}

export function getUniform(device: Device, program: ProgramObject, location: UniformLocation): unknown {
  requireAlive(device, program);
  requireLocationOf(program, location);
  const { executable, uniform, element } = location;
  const { kind, size } = uniform.type;
  const [block, offset] =
    uniform.vertexOffset < 0
      ? [executable.fragmentUniforms, uniform.fragmentOffset]
      : [executable.vertexUniforms, uniform.vertexOffset];
  const floats = block.slice(offset + element * size, offset + (element + 1) * size);
  const values =
    kind === 'float'
      ? floats
      : kind === 'bool'
        ? Array.from(floats, Boolean)
        : kind === 'int'
          ? new Int32Array(floats.buffer)
          : Int32Array.from(floats);
  return size === 1 ? values[0] : values;
}

function accepts({ type }: Uniform, { kind, size }: Shape): boolean {
  if (type.size !== size || type.columns > 1 !== (kind === 'matrix')) return false;
  return type.kind === 'bool' || (type.kind === 'float') === (kind !== 'int');
}

function store(block: Float32Array, at: number, values: NumberList, count: number, shape: Shape, kind: string): void {
  if (kind === 'int') for (let i = 0; i < count; i++) new Int32Array(block.buffer)[at + i] = values[i];
  else if (shape.kind === 'int') for (let i = 0; i < count; i++) block[at + i] = values[i] | 0;
  else for (let i = 0; i < count; i++) block[at + i] = values[i];
  if (kind === 'bool') for (let i = at; i < at + count; i++) block[i] = block[i] === 0 ? 0 : 1;
}

/** Sets a uniform from the first `given` of `values`. */
export function setUniform(
  device: Device,
  location: UniformLocation | null,
  shape: Shape,
  values: NumberList,
  given: number,
): void {
  if (!location) return;
  requireLocationOf(device.program ?? invalidOperation('no program is in use'), location);
  const { executable, uniform, element } = location;
  const { name, type, vertexOffset, fragmentOffset } = uniform;
  const { size } = shape;
  if (given === 0 || given % size !== 0) invalidValue(`the array's length must be a multiple of ${size}, not ${given}`);
  if (!accepts(uniform, shape)) invalidOperation(`${name} has the type ${type.name}`);
  if (given > size && !uniform.isArray) invalidOperation(`${name} is not an array`);
  const count = min(given, (uniform.length - element) * size);
  if (isSampler(type)) {
    for (let i = 0; i < count; i++) {
      if (values[i] >>> 0 >= MAX_COMBINED_TEXTURE_UNITS)
        invalidValue(`a sampler's unit must be from 0 to ${MAX_COMBINED_TEXTURE_UNITS - 1}`);
    }
  }
  if (vertexOffset >= 0)
    store(executable.vertexUniforms, vertexOffset + element * size, values, count, shape, type.kind);
  if (fragmentOffset >= 0)
    store(executable.fragmentUniforms, fragmentOffset + element * size, values, count, shape, type.kind);
}
