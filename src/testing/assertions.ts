/** Each throws an AssertionError that says what is wrong, so they work in any test runner, or none. */
import { type CallOptions, checkCalls } from './checks/calls';
import { checkError, checkNoErrors } from './checks/errors';
import { checkNoLeaks } from './checks/leaks';
import { checkImage, checkPixel, type ExpectedColor, type ImageOptions, type PixelOptions } from './checks/pixels';
import { checkCulled, checkFacing, type ExpectedCulling, type ExpectedFacing } from './checks/polygons';
import { checkState, type ExpectedState } from './checks/state';
import type { ExpectedCalls } from './checks/expected-calls';
import type { Image } from './pictures/image';
import type { ToleranceOptions } from './checks/match';
import type { Recording } from './recording/recording';
import type { ContextSource } from './contexts/subject';
import type { Verdict } from './checks/verdict';

/** The error's stack starts at the line that called `assertion`. */
function enforce(verdict: Verdict, assertion: (...args: never[]) => void): void {
  if (verdict.pass) return;
  const error = Object.assign(new Error(verdict.message()), { name: 'AssertionError' });
  Error.captureStackTrace?.(error, assertion);
  throw error;
}

/** The recording holds exactly these calls; or, with `gaps`, holds them in this order among others. */
export function assertCalls(recording: Recording, expected: ExpectedCalls, options?: CallOptions): void {
  enforce(checkCalls(recording, expected, options), assertCalls);
}

/** No call of the recording raised an error; or the context has none waiting. Reading a context's errors clears them. */
export function assertNoErrors(source: ContextSource | Recording): void {
  enforce(checkNoErrors(source), assertNoErrors);
}

/** This error was raised, or any error if none is given. */
export function assertError(source: ContextSource | Recording, error?: number | string): void {
  enforce(checkError(source, error), assertError);
}

export function assertState(gl: ContextSource, expected: ExpectedState, options?: ToleranceOptions): void {
  enforce(checkState(gl, expected, options), assertState);
}

/** As in `readPixels`, (0, 0) is the lower left pixel. */
export function assertPixel(
  gl: ContextSource,
  x: number,
  y: number,
  color: ExpectedColor,
  options?: PixelOptions,
): void {
  enforce(checkPixel(gl, x, y, color, options), assertPixel);
}

export function assertImage(
  source: ContextSource | Image,
  expected: ContextSource | Image,
  options?: ImageOptions,
): void {
  enforce(checkImage(source, expected, options), assertImage);
}

/** Runs `draw`, whose polygons must face this way. */
export function assertFacing(gl: ContextSource, draw: () => void, expected: ExpectedFacing): void {
  enforce(checkFacing(gl, draw, expected), assertFacing);
}

/** Runs `draw`, which must have these polygons culled. */
export function assertCulled(gl: ContextSource, draw: () => void, expected: ExpectedCulling): void {
  enforce(checkCulled(gl, draw, expected), assertCulled);
}

/** No object, pushed stack or open Begin is left: by `run`, or without it by anything since the context was wrapped. */
export function assertNoLeaks(gl: ContextSource, run?: () => void): void {
  enforce(checkNoLeaks(gl, run), assertNoLeaks);
}
