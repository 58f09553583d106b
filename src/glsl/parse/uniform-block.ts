/** Uniform blocks (GLSL ES 3.00 §4.3.7 and §4.3.8.3). */
import { MAX_COMBINED_UNIFORM_BLOCKS } from '../limits';
import { std140 } from '../placement';
import { CompileError } from '../preprocess/tokens';
import type { UniformBlock } from '../tree';
import { arrayOf, contains, isSampler, structOf } from '../types';
import { checkSize } from './calls';
import { parseArrayLength } from './expression';
import type { Parser } from './parser';
import { parseLayout, type LayoutQualifier, type Qualifiers } from './qualifiers';
import { parseMembers, type Members } from './specifiers';

function isRowMajor(layout: LayoutQualifier | undefined, otherwise: boolean): boolean {
  if (layout?.location !== undefined) throw new CompileError(layout.at, 'a uniform takes no location');
  return layout?.rowMajor ?? otherwise;
}

function parseBlockMembers(parser: Parser, rowMajor: boolean): Members {
  const members: Members = new Map();
  parser.expect('{');
  do {
    const layout = parseLayout(parser);
    if (layout?.std140) throw new CompileError(layout.at, 'std140 is for a whole block, not for a member');
    parser.accept('uniform');
    parseMembers(parser, members, 'in a block', isRowMajor(layout, rowMajor));
  } while (!parser.accept('}'));
  return members;
}

function parseBlock(parser: Parser, rowMajor: boolean): void {
  const name = parser.newName();
  const type = checkSize(name, structOf(name.text, [...parseBlockMembers(parser, rowMajor).values()]));
  if (contains(type, isSampler)) throw new CompileError(name, 'a block cannot hold a sampler');
  const instance = parser.token.text === ';' ? undefined : parser.newName();
  const length = instance && parser.accept('[') ? parseArrayLength(parser, instance) : undefined;
  if (length && length > MAX_COMBINED_UNIFORM_BLOCKS)
    throw new CompileError(name, `a program has at most ${MAX_COMBINED_UNIFORM_BLOCKS} uniform blocks`);

  const block: UniformBlock = { name: name.text, placement: std140(type), instance: instance?.text, length };
  parser.declare(name, block);
  parser.uniformBlocks.push(block);
  const variables = instance
    ? [{ name: instance.text, type: length ? arrayOf(type, length) : type, precision: undefined }]
    : type.fields!;
  for (const { name: text, type, precision } of variables)
    parser.declare({ ...name, text }, { name: text, type, precision, storage: 'uniform', block });
}

/** Reads a block, or the default layout of blocks, if that is what follows the qualifiers. */
export function acceptUniformBlock(parser: Parser, { storage, layout }: Qualifiers): boolean {
  if (!parser.dialect.keywords.has('layout')) return false;
  const isBlock = parser.token.text !== 'struct' && parser.peek(1).text === '{';
  const isDefault = layout !== undefined && parser.token.text === ';';
  if (!isBlock && !isDefault) return false;
  if (storage !== 'uniform') throw new CompileError(parser.token, 'only uniforms have blocks and a default layout');
  const rowMajor = isRowMajor(layout, parser.rowMajor);
  if (isBlock) parseBlock(parser, rowMajor);
  else parser.rowMajor = rowMajor;
  parser.expect(';');
  return true;
}
