import { isDeepStrictEqual } from 'node:util';
import sinon from 'sinon';
import '../../src/jest';
import { createWebGL2Context } from '../../src/software';
import { assertNoErrors } from '../../src/testing';
import MockCanvas from 'webgl-mock/src/HTMLCanvasElement';
import { shaderScene } from '../testing/support';

const newContext = () => createWebGL2Context({ width: 1, height: 1 });

test.each(['Buffer', 'Texture', 'Program', 'VertexArray', 'Sampler', 'Query'])(
  'no runner finds one WebGL%s equal to another',
  (kind) => {
    const gl = newContext();
    const [one, other] = [gl[`create${kind}`](), gl[`create${kind}`]()];
    expect([one]).not.toEqual([other]);
    expect([isDeepStrictEqual(one, other), sinon.match.array.deepEquals([one]).test([other])]).toEqual([false, false]);
  },
);

test('two locations are equal only if they are of one uniform', () => {
  const gl = newContext();
  const locate = () => gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM), 'tint');
  shaderScene(gl);
  const first = locate();
  expect(locate()).toEqual(first);
  shaderScene(gl);
  expect(locate()).not.toEqual(first);
});

test('one context is not equal to another', () => {
  expect(newContext()).not.toEqual(newContext());
});

test("a check refuses webgl-mock's canvas, whose every context is new", () => {
  expect(() => assertNoErrors(new MockCanvas(1, 1))).toThrow('Pass the context itself');
});
