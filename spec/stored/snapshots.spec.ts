// The first release wrote these snapshots. They must match for ever, so they are never updated.
import { wrap } from '../../src';
import '../../src/jest';
import { createContext, createWebGLContext } from '../../src/software';
import { record } from '../../src/testing';
import { shaderScene } from '../testing/support';
import { legacyScene, SIZE } from './scene';

test('a legacy drawing', () => {
  const gl = createContext(SIZE);
  const recording = record(gl);
  legacyScene(gl);
  expect(recording).toMatchSnapshot();
  expect(gl).toMatchImageSnapshot({ name: 'legacy' });
});

test.each([
  ['bare', (gl) => gl],
  ['wrapped', wrap],
])('a shader on a %s context that asked for antialiasing', (_, prepare) => {
  const gl = prepare(createWebGLContext({ ...SIZE, antialias: true }));
  const recording = record(gl);
  shaderScene(gl, [-0.9, -0.8, 0.7, -0.3, -0.2, 0.9])();
  gl.getContextAttributes();
  gl.compileShader(null);
  expect(recording).toMatchSnapshot();
  expect(gl).toMatchImageSnapshot({ name: 'shader' });
});

test("a spy's calls", () => {
  const gl = createWebGLContext(SIZE);
  const spies = ['attachShader', 'uniform4fv', 'bindBuffer'].map((name) => jest.spyOn(gl, name));
  shaderScene(gl);
  expect(spies.map(({ mock }) => mock.calls)).toMatchSnapshot();
});
