import '../../src/jest';
import { createContext } from '../../src/software';
import { readImage, record } from '../../src/testing';
import { triangle } from '../testing/support';

function scene() {
  const gl = createContext({ width: 4, height: 4 });
  const recording = record(gl);
  gl.enable(gl.CULL_FACE);
  gl.rectf(-1, -1, 1, 1);
  return { gl, recording, draw: () => triangle(gl) };
}

/** For each matcher: its subject, arguments that pass and that fail, and what each message must tell. */
const CASES = {
  toHaveCalls: ({ recording }) => [
    recording,
    [['enable', 'rectf']],
    [['rectf']],
    'exactly these',
    '+ 1  enable(CULL_FACE)',
  ],
  toContainCalls: ({ recording }) => [recording, ['rectf'], ['end'], '2  rectf(-1, -1, 1, 1)', 'never called'],
  toHaveGLState: ({ gl }) => [
    gl,
    [{ CULL_FACE: true }],
    [{ CULL_FACE: false }],
    'CULL_FACE is true',
    'true, not false',
  ],
  toHavePixel: ({ gl }) => [gl, [0, 0, '#ffffff'], [0, 0, [1, 1, 1]], 'is [255, 255, 255, 255]', 'run from 0 to 255'],
  toMatchImage: ({ gl }) => [
    gl,
    [readImage(gl)],
    [createContext({ width: 4, height: 4 })],
    'in 0 pixels',
    'in 16 pixels',
  ],
  toDrawFacing: ({ gl, draw }) => [gl, [draw, 'front'], [draw, 'back'], 'faces front', 'did not face back'],
  toCull: ({ gl, draw }) => [gl, [draw, 0], [draw, 1], 'removed 0 of 1', 'not 1'],
  toHaveNoLeaks: ({ gl }) => [gl, [], [() => gl.pushMatrix()], 'Nothing was left', 'MODELVIEW'],
  toHaveGLError: ({ gl, recording }) => {
    gl.popMatrix();
    return [recording, ['STACK_UNDERFLOW'], ['INVALID_ENUM'], 'popMatrix() raised', 'Expected INVALID_ENUM'];
  },
};

it.each(Object.keys(CASES))('%s passes, fails and is negated, with a message each way', (name) => {
  const [subject, good, bad, whenNegated, whenFailed] = CASES[name](scene());
  expect(subject)[name](...good);
  expect(() => expect(subject).not[name](...good)).toThrow(whenNegated);
  expect(subject).not[name](...bad);
  expect(() => expect(subject)[name](...bad)).toThrow(whenFailed);
});

it('toHaveNoGLErrors shows the error that it found', () => {
  const { gl } = scene();
  expect(gl).toHaveNoGLErrors();
  gl.popMatrix();
  expect(() => expect(gl).toHaveNoGLErrors()).toThrow('popMatrix() raised STACK_UNDERFLOW');
});

it('a negated matcher does not pass on the wrong kind of subject', () => {
  expect(() => expect(undefined).not.toHaveGLError()).toThrow('Expected a WebGL context');
  expect(() => expect(scene().gl).not.toContainCalls('end')).toThrow('Expected a recording');
});

it("a recording's snapshot is its code", () => {
  expect(scene().recording).toMatchInlineSnapshot(`
    enable(CULL_FACE)
    rectf(-1, -1, 1, 1)
  `);
});
