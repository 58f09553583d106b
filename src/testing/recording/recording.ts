import { describeValue } from '../../gl/calls/describe';
import { decodeRecording, encodeRecording, type RecordingJSON } from './json';
import { counted, indentation, printLine } from '../calls/print';
import type { RecordedCall } from '../calls/recorded-call';
import { playerFor } from './replay';
import { contextKindsFor } from './webgl-version';
import { StoredCall } from './stored-call';
import { type ContextSource, subjectToUse } from '../contexts/subject';

/** A name, a pattern for names, or a test of the whole call. */
export type CallFilter = string | RegExp | ((call: RecordedCall) => boolean);

export interface Recording {
  readonly calls: readonly RecordedCall[];
  /** How many calls came after the size limit was reached, and are missing. */
  readonly dropped: number;
  /** The drawing buffer's size when recording began. */
  readonly width: number;
  readonly height: number;
  /** Ends the recording, and returns it. */
  stop(): Recording;
  /** Forgets the calls so far, and goes on recording. */
  clear(): void;
  /** A new recording of the calls so far that pass any of the filters. */
  filter(...filters: CallFilter[]): Recording;
  /** Makes the calls again. One that has dropped calls is refused unless `partial` is set. */
  replay(gl: ContextSource, options?: { readonly partial?: boolean }): void;
  toString(): string;
  toJSON(): RecordingJSON;
}

/** Registered, so that separately bundled entries know each other's recordings. */
const RECORDING = Symbol.for('frontface.recording');

export function isRecording(value: unknown): value is Recording {
  return (value as { [RECORDING]?: boolean } | null | undefined)?.[RECORDING] === true;
}

/** Nothing can be concluded from a recording that lacks calls. */
export function requireWhole(recording: Recording, remedy = ''): void {
  if (recording.dropped === 0) return;
  throw new RangeError(
    `The recording reached its size limit and dropped ${counted(recording.dropped, 'call')}. ` +
      `Record with a larger maxBytes, or clear() it between frames${remedy}.`,
  );
}

function testFor(filter: CallFilter): (call: RecordedCall) => boolean {
  if (typeof filter === 'function') return filter;
  if (typeof filter === 'string') return ({ name }) => name === filter;
  if (typeof filter?.exec === 'function') return ({ name }) => name.search(filter) >= 0;
  throw new TypeError(`A filter must be a name, a regular expression or a function, not ${describeValue(filter)}.`);
}

export class StoredRecording implements Recording {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly calls: StoredCall[] = [],
    public dropped = 0,
  ) {}

  get [RECORDING](): boolean {
    return true;
  }

  stop(): Recording {
    return this;
  }

  clear(): void {
    this.calls.length = this.dropped = 0;
  }

  filter(...filters: CallFilter[]): Recording {
    const tests = filters.flat().map(testFor);
    const calls = this.calls.filter((call) => tests.some((test) => test(call)));
    return new StoredRecording(this.width, this.height, calls, this.dropped);
  }

  replay(gl: ContextSource, { partial = false } = {}): void {
    if (!partial) requireWhole(this, '; or replay what there is with { partial: true }');
    const calls = [...this.calls];
    calls.forEach(playerFor(calls, subjectToUse(gl, contextKindsFor(calls))));
  }

  toString(): string {
    const indents = indentation(this.calls);
    const lines = this.calls.map((call, index) => indents[index] + printLine(call));
    if (this.dropped > 0) lines.push(`// The size limit dropped ${counted(this.dropped, 'more call')}.`);
    return lines.join('\n');
  }

  /** Node's console shows the code too. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  toJSON(): RecordingJSON {
    return encodeRecording(this);
  }
}

/** Opens what `JSON.stringify(recording)` made, as text or parsed. */
export function loadRecording(json: string | object): Recording {
  const { width, height, calls, dropped } = decodeRecording(json);
  const stored = calls.map(({ name, args, ...rest }) => Object.assign(new StoredCall(name, args), rest));
  return new StoredRecording(width, height, stored, dropped);
}
