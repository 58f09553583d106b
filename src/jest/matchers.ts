import { type CallOptions, checkCalls } from '../testing/checks/calls';
import { checkError, checkNoErrors } from '../testing/checks/errors';
import { checkNoLeaks } from '../testing/checks/leaks';
import {
  checkImage,
  checkPixel,
  type ExpectedColor,
  type ImageOptions,
  type PixelOptions,
} from '../testing/checks/pixels';
import { checkCulled, checkFacing, type ExpectedCulling, type ExpectedFacing } from '../testing/checks/polygons';
import { checkState, type ExpectedState } from '../testing/checks/state';
import type { ExpectedCalls } from '../testing/checks/expected-calls';
import type { Image } from '../testing/pictures/image';
import type { ToleranceOptions } from '../testing/checks/match';
import type { ContextSource } from '../testing/contexts/subject';
import type { Verdict } from '../testing/checks/verdict';
import { checkImageSnapshot, type ImageSnapshotOptions } from './image-snapshot';
import type { MatcherContext } from './runner';

export interface GLMatchers<Result = void> {
  /** The recording holds exactly these calls. */
  toHaveCalls(expected: ExpectedCalls, options?: ToleranceOptions): Result;
  /** The recording holds these calls in this order, among any others. */
  toContainCalls(expected: ExpectedCalls, options?: ToleranceOptions): Result;
  /** No call of the recording raised an error; or the context has none waiting. Reading a context's errors clears them. */
  toHaveNoGLErrors(): Result;
  /** This error was raised, or any error if none is given. */
  toHaveGLError(error?: number | string): Result;
  toHaveGLState(expected: ExpectedState, options?: ToleranceOptions): Result;
  /** As in `readPixels`, (0, 0) is the lower left pixel. */
  toHavePixel(x: number, y: number, color: ExpectedColor, options?: PixelOptions): Result;
  toMatchImage(expected: ContextSource | Image, options?: ImageOptions): Result;
  /** The picture equals a PNG file beside the test, which is written if it is new. */
  toMatchImageSnapshot(options?: ImageSnapshotOptions): Result;
  /** Runs `draw`, whose polygons must face this way. */
  toDrawFacing(draw: () => void, expected: ExpectedFacing): Result;
  /** Runs `draw`, which must have these polygons culled. */
  toCull(draw: () => void, expected: ExpectedCulling): Result;
  /** No object, pushed stack or open Begin is left: by `run`, or without it by anything since the context was wrapped. */
  toHaveNoLeaks(run?: () => void): Result;
}

type Matcher<Name extends keyof GLMatchers> = (
  this: MatcherContext,
  received: unknown,
  ...args: Parameters<GLMatchers[Name]>
) => { pass: boolean; message(): string };

const CHECKS: {
  [Name in keyof GLMatchers]: (this: MatcherContext, received: never, ...args: Parameters<GLMatchers[Name]>) => Verdict;
} = {
  toHaveCalls: checkCalls,
  toContainCalls: (recording, expected, options?: CallOptions) =>
    checkCalls(recording, expected, { ...options, gaps: true }),
  toHaveNoGLErrors: checkNoErrors,
  toHaveGLError: checkError,
  toHaveGLState: checkState,
  toHavePixel: checkPixel,
  toMatchImage: checkImage,
  toMatchImageSnapshot(source, options) {
    return checkImageSnapshot(this, source, options);
  },
  toDrawFacing: checkFacing,
  toCull: checkCulled,
  toHaveNoLeaks: checkNoLeaks,
};

function matcherFor(name: keyof GLMatchers): (this: MatcherContext, ...args: unknown[]) => Verdict {
  return function (...args) {
    const { pass, message } = Reflect.apply(CHECKS[name], this, args) as Verdict;
    return { pass, message: () => `expect(received)${this.isNot ? '.not' : ''}.${name}()\n\n${message()}` };
  };
}

/** For `expect.extend`, Jest's or Vitest's. */
export const matchers = Object.fromEntries(
  Object.keys(CHECKS).map((name) => [name, matcherFor(name as keyof GLMatchers)]),
) as { [Name in keyof GLMatchers]: Matcher<Name> };
