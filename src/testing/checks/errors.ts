import { errorReport } from '../../gl/calls/describe';
import { NO_ERROR } from '../../spec-data/constants.generated';
import { constantName, requireConstant } from '../calls/constants';
import { counted, listed } from '../calls/print';
import { latestRecording, sawNoContext } from '../recording/record';
import { isRecording, type Recording, requireWhole } from '../recording/recording';
import { type ContextSource, type Subject, subjectOf } from '../contexts/subject';
import { MAX_ERROR_FLAGS, takeError } from '../contexts/tap';
import type { Verdict } from './verdict';
import { deviceReason } from '../contexts/watch';

interface Raised {
  readonly code: number;
  readonly text: string;
}

function recordedErrors({ calls }: Recording): Raised[] {
  return calls.flatMap(({ error }, index) =>
    error ? { code: error.code, text: `call ${index + 1}: ${error.message}` } : [],
  );
}

/** Reads the flag as `getError` does, but also between Begin and End, and unseen by recordings. */
function takeFlag({ device, context }: Subject): unknown {
  if (!context) return takeError(device);
  if (context.error === NO_ERROR) context.collectDeviceError();
  const code = context.error;
  context.error = NO_ERROR;
  return code;
}

/** The device does not tell which call set its flag, but a recording may. */
function flaggedErrors(subject: Subject): Raised[] {
  const calls = latestRecording(subject)?.calls ?? [];
  const errors: Raised[] = [];
  while (errors.length < MAX_ERROR_FLAGS) {
    const code = takeFlag(subject);
    if (typeof code !== 'number' || code === NO_ERROR) break;
    const refusal = subject.context?.errorCause;
    const cause = (refusal ? errorReport(...refusal) : calls.findLast(({ error }) => error?.code === code)?.error)
      ?.message;
    const reason = deviceReason(subject.device);
    const hint = reason ? `The device's last refusal was ${reason}` : 'To see which call raised it, record(gl) first.';
    errors.push({ code, text: cause ?? `${constantName(code)}. ${hint}` });
  }
  return errors;
}

function errorsOf(source: ContextSource | Recording): Raised[] {
  if (!isRecording(source)) return flaggedErrors(subjectOf(source));
  requireWhole(source);
  if (sawNoContext(source))
    throw new TypeError(
      'The recorded canvas has no WebGL context: nothing asked it for one, so there is nothing to check.',
    );
  return recordedErrors(source);
}

const describe = (errors: Raised[]): string =>
  errors.length === 0
    ? 'GL raised no error.'
    : `GL raised ${counted(errors.length, 'error')}:\n${listed(errors, ({ text }) => text)}`;

export function checkNoErrors(source: ContextSource | Recording): Verdict {
  const errors = errorsOf(source);
  return { pass: errors.length === 0, message: () => describe(errors) };
}

export function checkError(source: ContextSource | Recording, expected?: number | string): Verdict {
  const code = expected === undefined ? undefined : requireConstant(expected);
  if (code === NO_ERROR) throw new TypeError('NO_ERROR is no error: use assertNoErrors or toHaveNoGLErrors.');
  const errors = errorsOf(source);
  const pass = errors.some((error) => code === undefined || error.code === code);
  const wanted = code === undefined ? 'an error' : constantName(code);
  return { pass, message: () => (pass ? '' : `Expected ${wanted}, but `) + describe(errors) };
}
