import { describeValue } from '../gl/describe';
import { getParameter } from '../gl/webgl/get-parameter';
import { GLError } from '../state/errors';
import { requireConstant, stateNamer } from './constants';
import { DEFAULT_TOLERANCE, matches, printExpected, type ToleranceOptions } from './match';
import { listed, printValue } from './print';
import { type ContextSource, type Subject, subjectOf } from './subject';
import { untapped } from './tap';
import { isObject, ObjectNames } from './values';
import { requireAmount, type Verdict } from './verdict';

/** By the names that `getParameter` takes: `{ FRONT_FACE: 'CW', CULL_FACE: true }`. */
export type ExpectedState = Readonly<Record<string, unknown>>;

function readState({ device, context }: Subject, name: string, pname: number): unknown {
  if (!context) {
    if (/^\D/.test(name) && !(name.replace(/^GL_/, '') in device))
      throw new TypeError(`${name} is not WebGL's state. To ask for legacy state, wrap() the context.`);
    return untapped(device, () => device.getParameter(pname));
  }
  try {
    return getParameter(context, pname);
  } catch (error) {
    throw error instanceof GLError ? new TypeError(`${name} cannot be read: ${error.rule}.`) : error;
  }
}

export function checkState(gl: ContextSource, expected: ExpectedState, options: ToleranceOptions = {}): Verdict {
  const subject = subjectOf(gl);
  const tolerance = requireAmount('tolerance', options.tolerance ?? DEFAULT_TOLERANCE);
  if (!isObject(expected) || Object.keys(expected).length === 0)
    throw new TypeError(`The expected state must be like { FRONT_FACE: 'CW' }, not ${describeValue(expected)}.`);
  const objects = new ObjectNames();
  const rows = Object.entries(expected).map(([name, value]) => {
    const pname = requireConstant(name);
    const namer = stateNamer(pname);
    const actual = objects.copy(readState(subject, name, pname));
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
