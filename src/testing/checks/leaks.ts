import type { Context } from '../../gl/context';
import * as GL from '../../spec-data/constants.generated';
import { constantName } from '../calls/constants';
import { counted, listed } from '../calls/print';
import { isUnusedCanvas } from '../contexts/canvases';
import { type ContextSource, runNow, subjectOf, whenUsed } from '../contexts/subject';
import { isObject } from '../calls/values';
import type { Verdict } from './verdict';
import { type FinishedCall, watch } from '../contexts/watch';

function namedObjects({ state, lists }: Context): string[] {
  const tables = { texture: state.textures, buffer: state.buffers, 'display list': lists, query: state.queries };
  return Object.entries(tables).flatMap(([kind, table]) =>
    [...table.keys()].map((name) => `${kind} ${name} was not deleted`),
  );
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

/** How many pushes each stack holds. */
function stackPushes({ state }: Context): Record<string, number> {
  return {
    'MODELVIEW matrix': state.modelview.depth - 1,
    'PROJECTION matrix': state.projection.depth - 1,
    ...Object.fromEntries(state.textureMatrices.map(({ depth }, unit) => [`TEXTURE${unit} matrix`, depth - 1])),
    attribute: state.attributeStack.length,
    'client attribute': state.clientAttributeStack.length,
  };
}

function unbalanced(stack: string, excess: number): string {
  const [more, fewer] = excess > 0 ? ['pushed', 'popped'] : ['popped', 'pushed'];
  return `the ${stack} stack was ${more} ${counted(Math.abs(excess), 'time')} more than it was ${fewer}`;
}

/** Returns a function that lists what has been left since this call; or, without `fromNow`, ever. */
function legacyLeaks(context: Context, fromNow: boolean): () => string[] {
  const things = (): string[] => [...openBrackets(context), ...namedObjects(context)];
  const earlier = new Set(fromNow ? things() : []);
  const pushed = fromNow ? stackPushes(context) : {};
  return () => [
    ...Object.entries(stackPushes(context)).flatMap(([stack, count]) =>
      count === (pushed[stack] ?? 0) ? [] : unbalanced(stack, count - (pushed[stack] ?? 0)),
    ),
    ...things().filter((thing) => !earlier.has(thing)),
  ];
}

/** Counts, by kind, the WebGL objects that a function creates and does not delete. */
function objectsLeftBy(gl: ContextSource, run: () => void): Record<string, number> {
  const made = new Map<unknown, string>();
  const count = ({ callee: { name }, args, result }: FinishedCall): void => {
    const kind = /^(?:create|fence)(.+?)(OES)?$/.exec(name)?.[1];
    if (kind && isObject(result)) made.set(result, kind);
    else if (name.startsWith('delete')) made.delete(args[0]);
  };
  const stop = whenUsed(gl, (subject) => watch(subject, count));
  try {
    runNow(run);
  } finally {
    stop();
  }
  const counts: Record<string, number> = {};
  for (const kind of made.values()) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
}

export function checkNoLeaks(gl: ContextSource, run?: () => void): Verdict {
  // The function may be what gives a canvas its context.
  const context = run !== undefined && isUnusedCanvas(gl) ? undefined : subjectOf(gl).context;
  const legacy = context && legacyLeaks(context, run !== undefined);
  const counts = run === undefined ? context?.resources.user.objectCounts : objectsLeftBy(gl, run);
  if (isUnusedCanvas(gl)) throw new TypeError('The function did not ask the canvas for a WebGL context.');
  if (!counts)
    throw new TypeError(
      'A bare WebGL context does not list its objects. Pass a function to check, or wrap() it first.',
    );
  const leaks = [
    ...(legacy?.() ?? []),
    ...Object.entries(counts).flatMap(([kind, count]) =>
      count > 0 ? `${counted(count, `WebGL${kind}`)} ${count === 1 ? 'was' : 'were'} not deleted` : [],
    ),
  ];
  return {
    pass: leaks.length === 0,
    message: () => (leaks.length === 0 ? 'Nothing was left behind.' : `This was left behind:\n${listed(leaks)}`),
  };
}
