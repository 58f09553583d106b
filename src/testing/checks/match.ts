/** Compares a value that a test expects with one that GL was given or has. */
import { constantValue, type Namer, requireConstant } from '../calls/constants';
import { printValue } from '../calls/print';
import { isList, isObject, isRecordedObject, originalOf } from '../calls/values';

export interface ToleranceOptions {
  /** How far a number may be off: 1e-6 by default. Constants must be exact, and equal 32-bit floats always match. */
  readonly tolerance?: number;
}

export const DEFAULT_TOLERANCE = 1e-6;

interface ForeignMatcher {
  asymmetricMatch?(value: unknown): boolean;
  toAsymmetricMatcher?(): string;
  test?(value: unknown): boolean;
}

const { abs, fround } = Math;
const CONSTANTS = /^[A-Z]\w*( *\| *[A-Z]\w*)*$/;

/** A function, a regular expression, or a matcher of Jest's, Vitest's or sinon's. */
function testOf(expected: unknown): ((value: unknown) => unknown) | undefined {
  if (typeof expected === 'function') return expected as (value: unknown) => unknown;
  const matcher = expected as ForeignMatcher | null | undefined;
  const test = matcher?.asymmetricMatch ?? matcher?.test;
  return typeof test === 'function' ? test.bind(matcher) : undefined;
}

export const constantsIn = (text: string): number =>
  text.split('|').reduce((bits, name) => (bits | requireConstant(name.trim())) >>> 0, 0);

export function matches(expected: unknown, recorded: unknown, tolerance: number): boolean {
  const actual = (isRecordedObject(recorded) && originalOf(recorded)) || recorded;
  if (Object.is(expected, actual)) return true;
  const test = testOf(expected);
  if (test) return Boolean(test(actual));
  if (isRecordedObject(recorded)) return recorded.object === (isRecordedObject(expected) ? expected.object : expected);
  if (typeof actual === 'number' || typeof actual === 'boolean') {
    if (typeof expected === 'string') return CONSTANTS.test(expected) && constantsIn(expected) === +actual >>> 0;
    if (typeof expected !== 'number' && typeof expected !== 'boolean') return false;
    const isSameFloat = !Number.isInteger(+expected) && fround(+expected) === fround(+actual);
    return isSameFloat || abs(+expected - +actual) <= tolerance;
  }
  // The inspector gives constants by name.
  if (typeof actual === 'string') return typeof expected === 'number' && constantValue(actual) === expected;
  if (!isObject(expected) || !isObject(actual)) return false;
  if (!isList(expected)) {
    const fields = Object.entries(actual) as [keyof object, unknown][];
    return (
      !isList(actual) && fields.length > 0 && fields.every(([name, value]) => matches(expected[name], value, tolerance))
    );
  }
  if (!isList(actual) || actual.length !== expected.length) return false;
  for (let at = 0; at < actual.length; at++) if (!matches(expected[at], actual[at], tolerance)) return false;
  return true;
}

export function printExpected(expected: unknown, namer?: Namer): string {
  if (typeof expected === 'function') return `<${expected.name || 'a function'}>`;
  if (testOf(expected)) return `<${(expected as ForeignMatcher).toAsymmetricMatcher?.() ?? String(expected)}>`;
  if (typeof expected === 'string' && CONSTANTS.test(expected)) return expected;
  if (Array.isArray(expected) && expected.some((item) => typeof item !== 'number'))
    return `[${expected.map((item) => printExpected(item, namer)).join(', ')}]`;
  return isObject(expected) && !isList(expected) ? `<${expected.constructor?.name}>` : printValue(expected, namer);
}
