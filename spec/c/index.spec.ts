import * as c from '../../src/c';
import { createContext } from '../../src/software';
import * as constants from '../../src/spec-data/constants.generated';
import { COMMAND_NAMES, signatureOf } from '../../src/spec-data/signatures';
import { ALIASES } from '../../src/spec-data/signatures.generated';

const cName = (method) => `gl${method[0].toUpperCase()}${method.slice(1)}`;

afterEach(() => c.makeCurrent(null));

test('each function passes its arguments to the method of the same name, and returns its result', () => {
  c.makeCurrent(Object.fromEntries(COMMAND_NAMES.map((name) => [name, (...parameters) => [name, parameters]])));
  for (const name of [...COMMAND_NAMES, ...ALIASES]) {
    const command = COMMAND_NAMES.includes(name) ? name : name.slice(0, -3);
    const parameters = signatureOf(command).parameters.map((_, index) => index);
    expect(c[cName(name)](...parameters)).toEqual([command, parameters]);
  }
});

test('each constant has its prefix exactly once', () => {
  for (const [name, value] of Object.entries(constants)) expect(c[name.replace(/^(GL_)?/, 'GL_')]).toBe(value);
});

test('calls go to the context that was last made current', () => {
  const [first, second] = [1, 2].map(() => createContext({ width: 1, height: 1 }));
  c.makeCurrent(first);
  c.glEnable(c.GL_CULL_FACE);
  c.makeCurrent(second);
  expect([first.isEnabled(first.CULL_FACE), c.glIsEnabled(c.GL_CULL_FACE)]).toEqual([true, false]);
});

test('a call with no current context says what to do', () => {
  expect(() => c.glBegin(c.GL_POINTS)).toThrow('glBegin needs a current context: call makeCurrent(gl) first.');
});

test('makeCurrent refuses a context that is not wrapped', () => {
  expect(() => c.makeCurrent({ drawArrays() {} })).toThrow('wrap()');
});
