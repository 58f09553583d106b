/** A program's uniforms and uniform blocks (OpenGL ES 3.0 §2.12.6). */
import type { CompiledShader } from '../compile';
import { MAX_TEXTURE_UNITS, MAX_UNIFORM_BLOCK_BYTES, MAX_UNIFORM_BLOCKS } from '../limits';
import { LinkError, type ActiveBlock, type ActiveUniform } from '../linked-program';
import { packed, VECTOR_BYTES, WORD_BYTES } from '../placement';
import { instancesOf, leavesOfFields, type UniformLeaf } from '../shader-interface';
import type { UniformBlock } from '../tree';
import { arrayLengthOf, isArray, withoutArray } from '../types';

function describe({ name, type }: UniformLeaf): ActiveUniform {
  return {
    name,
    type: withoutArray(type),
    isArray: isArray(type),
    length: arrayLengthOf(type),
    vertexOffset: -1,
    fragmentOffset: -1,
    blockIndex: -1,
    offset: -1,
    arrayStride: -1,
    matrixStride: -1,
    rowMajor: false,
  };
}

function describeMember(leaf: UniformLeaf, blockIndex: number): ActiveUniform {
  const { type, placement } = leaf;
  const element = isArray(type) ? placement.element! : placement;
  const isMatrix = element.type.columns > 1;
  return {
    ...describe(leaf),
    blockIndex,
    offset: leaf.offset * WORD_BYTES,
    arrayStride: isArray(type) ? placement.stride : 0,
    matrixStride: isMatrix ? VECTOR_BYTES : 0,
    rowMajor: isMatrix && element.stride === WORD_BYTES,
  };
}

function checkLimits({ stage, samplers, uniformBlocks }: CompiledShader): void {
  if (samplers.length > MAX_TEXTURE_UNITS)
    throw new LinkError(`The ${stage} shader uses more than ${MAX_TEXTURE_UNITS} samplers.`);
  if (uniformBlocks.reduce((count, { length = 1 }) => count + length, 0) > MAX_UNIFORM_BLOCKS)
    throw new LinkError(`The ${stage} shader has more than ${MAX_UNIFORM_BLOCKS} uniform blocks.`);
  const large = uniformBlocks.find(({ placement }) => placement.bytes > MAX_UNIFORM_BLOCK_BYTES);
  if (large) throw new LinkError(`The uniform block ${large.name} has more than ${MAX_UNIFORM_BLOCK_BYTES} bytes.`);
}

function looseUniforms(shaders: CompiledShader[]): ActiveUniform[] {
  const byName = new Map<string, ActiveUniform>();
  for (const { stage, leaves } of shaders) {
    for (const leaf of leaves) {
      const uniform = byName.get(leaf.name) ?? describe(leaf);
      uniform[`${stage}Offset`] = leaf.offset;
      byName.set(leaf.name, uniform);
    }
  }
  return [...byName.values()];
}

/** The API lists those that a shader reads, but gives them no location. */
function builtInUniforms(shaders: CompiledShader[]): ActiveUniform[] {
  const range = shaders.map(({ globals }) => globals.get('gl_DepthRange')).find((variable) => variable?.used);
  return range ? leavesOfFields(`${range.name}.`, packed(range.type), 0).map(describe) : [];
}

/** Every block is std140, so it and all its members are active even if no shader reads them. */
export function linkUniforms(
  vertex: CompiledShader,
  fragment: CompiledShader,
): { uniforms: ActiveUniform[]; blocks: ActiveBlock[] } {
  checkLimits(vertex);
  checkLimits(fragment);
  const uniforms = [...looseUniforms([vertex, fragment]), ...builtInUniforms([vertex, fragment])];
  const blocks: ActiveBlock[] = [];
  const declared = new Map<string, UniformBlock>();
  for (const block of [...vertex.uniformBlocks, ...fragment.uniformBlocks]) declared.set(block.name, block);

  for (const block of declared.values()) {
    const leaves = leavesOfFields(block.instance ? `${block.name}.` : '', block.placement, 0);
    const indices = leaves.map((leaf) => uniforms.push(describeMember(leaf, blocks.length)) - 1);
    for (const { element } of instancesOf(block)) {
      const indexIn = (shader: CompiledShader): number =>
        shader.blocks.findIndex((other) => other.block.name === block.name && other.element === element);
      blocks.push({
        name: block.length === undefined ? block.name : `${block.name}[${element}]`,
        bytes: block.placement.bytes,
        uniforms: indices,
        vertexIndex: indexIn(vertex),
        fragmentIndex: indexIn(fragment),
      });
    }
  }
  return { uniforms, blocks };
}
