/** Occlusion queries (GL 1.5 §4.1.7). WebGL cannot count samples, so the renderer does, and a result is ready at once. */
import * as GL from '../../spec-data/constants.generated';
import type { Output } from '../../spec-data/pointer-types';
import { invalidOperation, requireEnum } from '../../state/errors';
import type { Context } from '../context';
import { generateNames, givenNames } from '../values/object-names';
import { answer } from '../values/parameter-access';

const COUNTER_BITS = 32;

export function genQueries({ state }: Context, count: number, out: Output): void {
  generateNames(state.queries, count, out);
}

export function isQuery({ state }: Context, name: number): boolean {
  return state.queries.get(name) !== undefined;
}

export function deleteQueries(context: Context, count: number, names: number[]): void {
  const { state } = context;
  for (const name of givenNames(context, count, names)) {
    if (name !== 0 && name === state.currentQuery) endQuery(context, GL.SAMPLES_PASSED);
    state.queries.delete(name);
  }
}

export function beginQuery({ state, renderer }: Context, target: number, name: number): void {
  requireEnum('target', target, [GL.SAMPLES_PASSED]);
  if (state.currentQuery !== 0) invalidOperation(`query ${state.currentQuery} has had no endQuery`);
  if (name === 0) invalidOperation('id must not be 0');
  renderer.flush();
  state.queries.set(name, 0);
  state.currentQuery = name;
}

export function endQuery({ state, renderer }: Context, target: number): void {
  requireEnum('target', target, [GL.SAMPLES_PASSED]);
  if (state.currentQuery === 0) invalidOperation('there has been no beginQuery');
  const samples = renderer.borrow().counter.finish();
  state.queries.set(state.currentQuery, Math.min(samples, 2 ** COUNTER_BITS - 1));
  state.currentQuery = 0;
}

export function getQueryiv(context: Context, target: number, pname: number, out: Output): void {
  requireEnum('target', target, [GL.SAMPLES_PASSED]);
  requireEnum('pname', pname, [GL.CURRENT_QUERY, GL.QUERY_COUNTER_BITS]);
  answer(context, out, pname === GL.CURRENT_QUERY ? context.state.currentQuery : COUNTER_BITS, 'integer');
}

export function getQueryObject(context: Context, name: number, pname: number, out: Output): void {
  const { queries, currentQuery } = context.state;
  const samples = queries.get(name) ?? invalidOperation(`${name} is not a query`);
  if (name === currentQuery) invalidOperation(`query ${name} has had no endQuery`);
  requireEnum('pname', pname, [GL.QUERY_RESULT, GL.QUERY_RESULT_AVAILABLE]);
  answer(context, out, pname === GL.QUERY_RESULT ? samples : 1, 'float');
}
