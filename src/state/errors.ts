import * as GL from '../spec-data/constants.generated';
import { enumName } from '../spec-data/enum-names';
import { MAX_DRAW_VERTICES } from './limits';

/**
 * A refusal. Commands throw it before they change anything; the dispatcher catches it, sets the error flag and tells
 * `onError`, so it never reaches the caller.
 */
export class GLError {
  constructor(
    readonly code: number,
    /** The rule that was broken, as a clause. */
    readonly rule: string,
    /** Whether the call is legal, and it is the device that cannot do it. */
    readonly unsupported = false,
  ) {}
}

export function refuse(code: number, rule: string): never {
  throw new GLError(code, rule);
}

export function invalidValue(rule: string): never {
  refuse(GL.INVALID_VALUE, rule);
}

export function invalidOperation(rule: string): never {
  refuse(GL.INVALID_OPERATION, rule);
}

export function deviceCannot(rule: string, code: number = GL.INVALID_OPERATION): never {
  throw new GLError(code, rule, true);
}

export function outOfMemory(rule: string): never {
  refuse(GL.OUT_OF_MEMORY, rule);
}

export function requireDrawSize(vertices: number, most = MAX_DRAW_VERTICES): void {
  if (vertices > most) outOfMemory(`such a draw may have at most ${most} vertices`);
}

const MOST_LISTED = 16;

/** Refuses an enum, and lists the good ones: as a phrase, or as values. */
export function invalidEnum(parameter: string, value: number, accepted: string | Iterable<number>): never {
  const names = typeof accepted === 'string' ? [accepted] : [...accepted].map(enumName);
  const last = names.length > MOST_LISTED ? 'the like' : names.pop();
  const choices = names.length > 0 ? `${names.slice(0, MOST_LISTED).join(', ')} or ${last}` : last;
  refuse(GL.INVALID_ENUM, `${parameter} must be ${choices}, not ${enumName(value)}`);
}

export function requireEnum(parameter: string, value: number, accepted: readonly number[]): void {
  if (!accepted.includes(value)) invalidEnum(parameter, value, accepted);
}

/** Looks an enum up in a table, refusing one that is not there. */
export function lookUp<Row>(parameter: string, value: number, table: ReadonlyMap<number, Row>): Row {
  return table.get(value) ?? invalidEnum(parameter, value, table.keys());
}

/** Turns one of a numbered run of enums, such as LIGHT3, into its number. */
export function enumIndex(parameter: string, value: number, first: number, count: number): number {
  if (value >= first && value < first + count) return value - first;
  invalidEnum(parameter, value, `${enumName(first)} to ${enumName(first + count - 1)}`);
}

export function requireRange(parameter: string, value: number, low: number, high = Infinity): void {
  if (value >= low && value <= high) return;
  invalidValue(
    `${parameter} must be ${high === Infinity ? `at least ${low}` : `from ${low} to ${high}`}, not ${value}`,
  );
}

export function requireLength(parameter: string, length: number, needed: number, unit = 'elements'): void {
  if (length < needed) invalidValue(`${parameter} holds ${length} ${unit}, but the call needs ${needed}`);
}
