import { describeValue } from '../../gl/calls/describe';
import { getParameter } from '../../gl/webgl/get-parameter';
import { snapshotState } from '../../inspect';
import type { Device } from '../../render/device/device';
import { INVALID_ENUM } from '../../spec-data/constants.generated';
import type { GLError } from '../../state/errors';
import { requireConstant, stateNamer } from '../calls/constants';
import { DEFAULT_TOLERANCE, matches, printExpected, type ToleranceOptions } from './match';
import { listed, printValue } from '../calls/print';
import { type ContextSource, type Subject, subjectOf } from '../contexts/subject';
import { aside } from '../contexts/tap';
import { isObject, ObjectNames } from '../calls/values';
import { requireAmount, type Verdict } from './verdict';
import { takeDeviceErrors } from '../contexts/watch';

/** By the names that `getParameter` takes, or the inspector's: `{ FRONT_FACE: 'CW', 'LIGHT0.DIFFUSE': [1, 1, 1, 1] }`. */
export type ExpectedState = Readonly<Record<string, unknown>>;

/** Undefined if WebGL has no such state. */
function askDevice(device: Device, pname: number): unknown {
  const [value, error] = aside(device, (): unknown[] => [device.getParameter(pname), device.getError()]);
  return error === INVALID_ENUM ? undefined : value;
}

function readState({ device, context }: Subject, name: string, pname: number): unknown {
  const refuse = (reason: string): never => {
    throw new TypeError(`${name} cannot be read: ${reason}.`);
  };
  if (!context) {
    const value = askDevice(device, pname);
    return value === undefined ? refuse("it is not WebGL's state. For legacy state, wrap() the context") : value;
  }
  takeDeviceErrors(context);
  try {
    const value = getParameter(context, pname);
    if (value === null && context.deviceMayHaveError && device.getError() === INVALID_ENUM)
      refuse('it is no state of this context');
    return value;
  } catch (error) {
    // By its shape, because the context may be another bundle's.
    if (isObject(error) && 'rule' in error) refuse((error as GLError).rule);
    throw error;
  }
}

/** The state of one light, material or texture unit, which `getParameter` cannot name, goes by the inspector's names. */
function readIndexed({ gl }: Subject, name: string): unknown {
  const { values } = snapshotState(gl);
  if (!Object.hasOwn(values, name)) throw new TypeError(`${name} is not among the names that snapshotState gives.`);
  return values[name];
}

export function checkState(gl: ContextSource, expected: ExpectedState, options: ToleranceOptions = {}): Verdict {
  const subject = subjectOf(gl);
  const tolerance = requireAmount('tolerance', options.tolerance ?? DEFAULT_TOLERANCE);
  if (!isObject(expected) || Object.keys(expected).length === 0)
    throw new TypeError(`The expected state must be like { FRONT_FACE: 'CW' }, not ${describeValue(expected)}.`);
  const objects = new ObjectNames();
  const rows = Object.entries(expected).map(([name, value]) => {
    const pname = name.includes('.') ? undefined : requireConstant(name);
    const namer = stateNamer(pname);
    const actual = objects.copy(pname === undefined ? readIndexed(subject, name) : readState(subject, name, pname));
    const isSame = matches(value, actual, namer ? 0 : tolerance);
    return {
      isSame,
      text: `${name} is ${printValue(actual, namer)}${isSame ? '' : `, not ${printExpected(value, namer)}`}`,
    };
  });
  const wrong = rows.filter(({ isSame }) => !isSame);
  const pass = wrong.length === 0;
  return {
    pass,
    message: () => `The state ${pass ? 'is as given' : 'differs'}:\n${listed(pass ? rows : wrong, ({ text }) => text)}`,
  };
}
