import { contextOf } from '../../gl/context';
import { describeValue } from '../../gl/calls/describe';
import { State } from '../../state/state';
import type { StateValue } from '../types';
import { readState, STATE_NAMES } from './rows';
import { isSame } from './same';

/** All of a context's state. It is plain data, and survives JSON unchanged. */
export interface StateSnapshot {
  readonly format: 'frontface-state';
  readonly version: 1;
  /** Of the drawing buffer, which decides the default viewport and scissor box. */
  readonly width: number;
  readonly height: number;
  readonly values: Readonly<Record<string, StateValue>>;
}

export interface StateDifference {
  readonly name: string;
  readonly from: StateValue;
  readonly to: StateValue;
}

function valuesOf(state: State): StateSnapshot['values'] {
  return Object.fromEntries(STATE_NAMES.map((name) => [name, readState(state, name)]));
}

export function defaultValues(width: number, height: number): StateSnapshot['values'] {
  return valuesOf(new State(width, height));
}

/** Reads all state, by enum name. It asks nothing of the device, and may be called between Begin and End. */
export function snapshotState(gl: object): StateSnapshot {
  const { state, device } = contextOf(gl);
  const [width, height] = [device.drawingBufferWidth, device.drawingBufferHeight];
  return { format: 'frontface-state', version: 1, width, height, values: valuesOf(state) };
}

function requireSnapshot(snapshot: StateSnapshot): void {
  if (snapshot?.format !== 'frontface-state' || !snapshot.values)
    throw new TypeError(`diffState needs what snapshotState returns, not ${describeValue(snapshot)}.`);
  if (snapshot.version !== 1)
    throw new TypeError(`This snapshot has version ${snapshot.version}, which needs a newer frontface.`);
}

/** How the second snapshot differs from the first; or, given one, how it differs from GL's defaults. */
export function diffState(...snapshots: [StateSnapshot] | [StateSnapshot, StateSnapshot]): StateDifference[] {
  const [first, second = first] = snapshots;
  [first, second].forEach(requireSnapshot);
  const before = snapshots.length > 1 ? first.values : defaultValues(first.width, first.height);
  return Object.entries(second.values)
    .filter(([name, value]) => Object.hasOwn(before, name) && !isSame(before[name], value))
    .map(([name, to]) => ({ name, from: before[name], to }));
}
