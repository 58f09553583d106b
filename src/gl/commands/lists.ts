/** Display lists (GL 1.5 §5.4). */
import { BYTES, bytesOf, ELEMENT_TYPES, elementsOf } from '../../pixels/memory';
import * as GL from '../../spec-data/constants.generated';
import type { Pointer } from '../../spec-data/pointer-types';
import {
  invalidOperation,
  invalidValue,
  outOfMemory,
  requireDrawSize,
  requireEnum,
  requireRange,
} from '../../state/errors';
import { CUT_OFF_CALL_WEIGHT, MAX_LIST_NESTING, MAX_NESTED_LIST_CALLS } from '../../state/limits';
import type { Context } from '../context';
import { ListCompiler } from '../lists/display-list';

const NAME_TYPES = [
  ...[...ELEMENT_TYPES.keys()].filter((type) => type !== GL.DOUBLE),
  GL.GL_2_BYTES,
  GL.GL_3_BYTES,
  GL.GL_4_BYTES,
];

function setCompiler(context: Context, compiler: ListCompiler | null, name: number, mode: number): void {
  context.compiler = compiler;
  context.state.listIndex = name;
  context.state.listMode = mode;
  context.chooseDirectTarget();
}

export function newList(context: Context, name: number, mode: number): void {
  if (name === 0) invalidValue('list must not be 0');
  requireEnum('mode', mode, [GL.COMPILE, GL.COMPILE_AND_EXECUTE]);
  if (context.compiler) invalidOperation(`list ${context.state.listIndex} has had no endList`);
  setCompiler(context, new ListCompiler(context), name, mode);
}

/** Only now does the new list replace an old one of the same name. */
export function endList(context: Context): void {
  const { compiler, lists, state } = context;
  if (!compiler) invalidOperation('there has been no newList');
  lists.get(state.listIndex)?.release?.(context);
  lists.set(state.listIndex, compiler.finish());
  setCompiler(context, null, 0, 0);
}

/** A list that does not exist, or that is nested too deeply, is skipped without an error. */
export function callList(context: Context, name: number): void {
  const list = context.lists.get(name);
  if (!list) return;
  if (context.listDepth === MAX_LIST_NESTING) return void (context.nestedListCalls += CUT_OFF_CALL_WEIGHT);
  if (context.inBegin) requireDrawSize(context.immediate.verticesSinceBegin);
  if (context.listDepth === 0) context.nestedListCalls = 0;
  else if (context.nestedListCalls++ >= MAX_NESTED_LIST_CALLS)
    outOfMemory(`a list calls itself without end, or calls others more than ${MAX_NESTED_LIST_CALLS} times`);
  context.listDepth++;
  try {
    list.play(context);
  } finally {
    context.listDepth--;
  }
}

/** The offsets from the list base that `callLists` is given. */
export function listOffsets(count: number, type: number, lists: Pointer): Int32Array {
  requireRange('n', count, 0);
  requireEnum('type', type, NAME_TYPES);
  if (count === 0) return new Int32Array(0);
  const element = ELEMENT_TYPES.get(type);
  if (element)
    return Int32Array.from(elementsOf('lists', bytesOf('lists', lists, element), element, count), Math.floor);
  const width = type - GL.GL_2_BYTES + 2;
  const bytes = elementsOf('lists', bytesOf('lists', lists, BYTES), BYTES, count * width) as Uint8Array;
  return new Int32Array(count).map((_, index) =>
    bytes.subarray(index * width, (index + 1) * width).reduce((sum, byte) => (sum << 8) | byte),
  );
}

export function callLists(context: Context, count: number, type: number, lists: Pointer): void {
  const { base } = context.state.list;
  for (const offset of listOffsets(count, type, lists)) callList(context, (base + offset) >>> 0);
}

export function listBase({ state }: Context, base: number): void {
  state.list.base = base;
}

export function genLists({ lists }: Context, range: number): number {
  requireRange('range', range, 0);
  return range === 0 ? 0 : lists.reserve(range);
}

export function isList({ lists }: Context, name: number): boolean {
  return lists.has(name);
}

export function deleteLists(context: Context, first: number, range: number): void {
  const { lists } = context;
  requireRange('range', range, 0);
  const names = range > lists.size ? [...lists.keys()] : Array.from({ length: range }, (_, index) => first + index);
  for (const name of names) {
    if (name < first || name >= first + range) continue;
    lists.get(name)?.release?.(context);
    lists.delete(name);
  }
}
