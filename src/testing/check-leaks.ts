import type { Context } from '../gl/context';
import * as GL from '../spec-data/constants.generated';
import { constantName } from './constants';
import { counted, listed } from './print';
import { type ContextSource, runNow, type Subject, subjectOf } from './subject';
import { isObject } from './values';
import type { Verdict } from './verdict';
import { watch } from './watch';

/** A sentence on each thing that a program should undo, and how many there are of it. */
type Inventory = Map<string, number>;

function namedObjects({ state, lists }: Context): string[] {
  const tables = { texture: state.textures, buffer: state.buffers, 'display list': lists, query: state.queries };
  return Object.entries(tables).flatMap(([kind, table]) =>
    [...table.keys()].map((name) => `${kind} ${name} was not deleted`),
  );
}

function stackDepths({ state }: Context): Inventory {
  const matrices = (name: string, depth: number): [string, number] => [`the ${name} matrix stack`, depth - 1];
  return new Map([
    matrices('MODELVIEW', state.modelview.depth),
    matrices('PROJECTION', state.projection.depth),
    ...state.textureMatrices.map(({ depth }, unit) => matrices(`TEXTURE${unit}`, depth)),
    ['the attribute stack', state.attributeStack.length],
    ['the client attribute stack', state.clientAttributeStack.length],
    ['the name stack', state.selection.names.length],
  ]);
}

function openBrackets({ state, inBegin }: Context): string[] {
  const mapped = [...state.buffers.values()].filter((buffer) => buffer?.mapped);
  return [
    inBegin && 'begin has had no end',
    state.listIndex !== 0 && `newList(${state.listIndex}) has had no endList`,
    state.currentQuery !== 0 && `beginQuery(${state.currentQuery}) has had no endQuery`,
    state.arrays.lockCount > 0 && 'lockArraysEXT has had no unlockArraysEXT',
    state.renderMode !== GL.RENDER && `the render mode is still ${constantName(state.renderMode)}`,
    ...mapped.map((buffer) => `buffer ${buffer!.name} is still mapped`),
  ].filter((text) => text !== false);
}

/** Returns a function that lists what has been left since this call; or, without `fromNow`, ever. */
function legacyLeaks(context: Context, fromNow: boolean): () => string[] {
  const things = (): string[] => [...openBrackets(context), ...namedObjects(context)];
  const earlier = new Set(fromNow ? things() : []);
  const depths = fromNow ? stackDepths(context) : undefined;
  return () => [
    ...[...stackDepths(context)].flatMap(([stack, depth]) => {
      const excess = depth - (depths?.get(stack) ?? 0);
      if (excess === 0) return [];
      return `${stack} was ${excess > 0 ? 'pushed' : 'popped'} ${counted(Math.abs(excess), 'time')} more than it was ${excess > 0 ? 'popped' : 'pushed'}`;
    }),
    ...things().filter((thing) => !earlier.has(thing)),
  ];
}

function webGLLeaks(subject: Subject, run: () => void): string[] {
  const made = new Map<unknown, string>();
  const stop = watch(subject, ({ callee: { name }, args, result }) => {
    if (/^(create[A-Z]|fenceSync)/.test(name) && isObject(result))
      made.set(result, `an object from ${name} was not deleted`);
    else if (name.startsWith('delete')) made.delete(args[0]);
  });
  try {
    runNow(run);
  } finally {
    stop();
  }
  return [...made.values()];
}

export function checkNoLeaks(gl: ContextSource, run?: () => void): Verdict {
  const subject = subjectOf(gl);
  const { context } = subject;
  if (!context && run === undefined)
    throw new TypeError(
      'A bare WebGL context does not list its objects. Pass the function to check, or wrap() the context first.',
    );
  const legacy = context && legacyLeaks(context, run !== undefined);
  const objects = run === undefined ? [] : webGLLeaks(subject, run);
  const leaks = [...(legacy?.() ?? []), ...objects];
  return {
    pass: leaks.length === 0,
    message: () => (leaks.length === 0 ? 'Nothing leaked.' : `${counted(leaks.length, 'leak')}:\n${listed(leaks)}`),
  };
}
