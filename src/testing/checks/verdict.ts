import { describeValue } from '../../gl/calls/describe';

/**
 * What a check found. A check that is misused throws instead, so that a negated matcher cannot pass by mistake.
 */
export interface Verdict {
  readonly pass: boolean;
  /** Why it failed; or, if it passed, what to tell someone who expected it not to. */
  message(): string;
}

export function requireAmount(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new TypeError(`${name} must be a number that is not negative, not ${describeValue(value)}.`);
}
