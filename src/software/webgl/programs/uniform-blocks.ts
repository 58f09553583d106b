/** Uniform blocks, and the queries of uniforms that came with them (WebGL 2.0 §3.7.16). */
import type { ActiveBlock, ActiveUniform } from '../../../glsl/linked-program';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_UNIFORM_BUFFER_BINDINGS } from '../../limits';
import type { NumberList } from '../api/idl';
import type { Device } from '../device';
import { invalidEnum, invalidValue } from '../errors';
import { requireAlive } from '../resource';
import { executableOf, requireName, splitIndex, type ProgramObject } from './programs';
import { typeEnum } from './type-enums';

const UNIFORM_PARAMETERS = new Map<number, (uniform: ActiveUniform) => number | boolean>([
  [GL2.UNIFORM_TYPE, ({ type }) => typeEnum(type)],
  [GL2.UNIFORM_SIZE, ({ length }) => length],
  [GL2.UNIFORM_BLOCK_INDEX, ({ blockIndex }) => blockIndex],
  [GL2.UNIFORM_OFFSET, ({ offset }) => offset],
  [GL2.UNIFORM_ARRAY_STRIDE, ({ arrayStride }) => arrayStride],
  [GL2.UNIFORM_MATRIX_STRIDE, ({ matrixStride }) => matrixStride],
  [GL2.UNIFORM_IS_ROW_MAJOR, ({ rowMajor }) => rowMajor],
]);

const orInvalid = (index: number): number => (index < 0 ? GL2.INVALID_INDEX : index);

export function getUniformIndices(device: Device, program: ProgramObject, names: readonly string[]): number[] {
  requireAlive(device, program);
  for (const name of names) requireName(device, name);
  const uniforms = program.executable?.linked.uniforms ?? [];
  return names.map((name) => {
    const { stem, index } = splitIndex(name);
    const matches = (uniform: ActiveUniform): boolean =>
      uniform.name === stem && (index === undefined || (index === 0 && uniform.isArray));
    return orInvalid(uniforms.findIndex(matches));
  });
}

export function getActiveUniforms(
  device: Device,
  program: ProgramObject,
  indices: NumberList,
  name: number,
): unknown[] {
  requireAlive(device, program);
  const query = UNIFORM_PARAMETERS.get(name) ?? invalidEnum('pname', name);
  const uniforms = program.executable?.linked.uniforms ?? [];
  return Array.from(indices, (index) => query(uniforms[index >>> 0] ?? invalidValue(`no uniform ${index} is active`)));
}

export function getUniformBlockIndex(device: Device, program: ProgramObject, name: string): number {
  requireAlive(device, program);
  requireName(device, name);
  const blocks = program.executable?.linked.blocks ?? [];
  return orInvalid(blocks.findIndex((block) => block.name === name || block.name === `${name}[0]`));
}

function blockAt(device: Device, program: ProgramObject, index: number): ActiveBlock {
  requireAlive(device, program);
  return executableOf(program).linked.blocks[index] ?? invalidValue(`no uniform block ${index} is active`);
}

export const getActiveUniformBlockName = (device: Device, program: ProgramObject, index: number): string =>
  blockAt(device, program, index).name;

export function getActiveUniformBlockParameter(
  device: Device,
  program: ProgramObject,
  index: number,
  name: number,
): unknown {
  const block = blockAt(device, program, index);
  switch (name) {
    case GL2.UNIFORM_BLOCK_BINDING:
      return executableOf(program).blockBindings[index];
    case GL2.UNIFORM_BLOCK_DATA_SIZE:
      return block.bytes;
    case GL2.UNIFORM_BLOCK_ACTIVE_UNIFORMS:
      return block.uniforms.length;
    case GL2.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
      return Uint32Array.from(block.uniforms);
    case GL2.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
      return block.vertexIndex >= 0;
    case GL2.UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
      return block.fragmentIndex >= 0;
    default:
      return invalidEnum('pname', name);
  }
}

export function uniformBlockBinding(device: Device, program: ProgramObject, index: number, binding: number): void {
  requireAlive(device, program);
  if (!program.executable?.linked.blocks[index]) invalidValue(`no uniform block ${index} is active`);
  if (binding >= MAX_UNIFORM_BUFFER_BINDINGS) invalidValue(`the binding must be below ${MAX_UNIFORM_BUFFER_BINDINGS}`);
  program.executable.blockBindings[index] = binding;
}
