import { contextOf } from '../../gl/context';
import { describeValue } from '../../gl/calls/describe';
import { MAX_REDUNDANT_CALLS } from '../limits';
import type { CallInfo, Mutable, RedundantCall } from '../types';
import { isStateName } from './rows';
import { Tracker } from './tracker';

/** Counts redundant calls by their text, and by their source unless each call has one of its own, as in a capture. */
export class RedundantCalls {
  /** Those that found the table full. */
  dropped = 0;
  private readonly table = new Map<string, Mutable<RedundantCall>>();

  constructor(private readonly bySource: boolean) {}

  add(call: CallInfo): void {
    const key = this.bySource ? `${call.text} ${call.source}` : call.text;
    const entry = this.table.get(key);
    if (entry) entry.count++;
    else if (this.table.size < MAX_REDUNDANT_CALLS) this.table.set(key, { call, count: 1 });
    else this.dropped++;
  }

  list(): RedundantCall[] {
    return [...this.table.values()].map((entry) => ({ ...entry })).sort((a, b) => b.count - a.count);
  }
}

export interface WatchOptions {
  /** Says where the present call comes from, for calls that no line of JavaScript makes. */
  readonly source?: () => string | null;
}

export interface StateWatcher {
  /** The call that last set a value, by its name in a snapshot; or null if none has since watching began. */
  lastSet(name: string): CallInfo | null;
  /** Calls that set state to what it already was, the most frequent first. */
  readonly redundant: RedundantCall[];
  /** How many more there were, once `redundant` was full. */
  readonly redundantDropped: number;
  stop(): void;
}

export function checkSource({ source }: WatchOptions): void {
  if (source !== undefined && typeof source !== 'function')
    throw new TypeError(`source must be a function, not ${describeValue(source)}.`);
}

/** Follows every call until it is stopped. Meanwhile, `inspect` can name calls that were made before it. */
export function watchState(gl: object, options: WatchOptions = {}): StateWatcher {
  checkSource(options);
  const tracker = Tracker.of(contextOf(gl));
  const redundant = new RedundantCalls(!options.source);
  return {
    stop: tracker.subscribe({ source: options.source, redundant: (call) => redundant.add(call) }),
    lastSet(name) {
      if (isStateName(name)) return tracker.lastSet(name);
      throw new TypeError(
        `No state is called ${describeValue(name)}. Use a name from a snapshot, such as "FRONT_FACE".`,
      );
    },
    get redundant() {
      return redundant.list();
    },
    get redundantDropped() {
      return redundant.dropped;
    },
  };
}
