import sinon from 'sinon';
import { wrap } from '../../src';
import { createContext, createWebGLContext } from '../../src/software';
import { colorAt, drawTriangle } from '../support/drawing';
import { wrapMock } from '../support/mock';

test('starts counter-clockwise, with back faces named and culling off, and tells so in every type', () => {
  const { gl, called } = wrapMock();
  const read = (method, name) => {
    const out = [];
    gl[method](name, out);
    return out[0];
  };
  for (const method of ['getIntegerv', 'getFloatv', 'getDoublev'])
    expect([gl.FRONT_FACE, gl.CULL_FACE_MODE, gl.CULL_FACE].map((name) => read(method, name))).toEqual([
      gl.CCW,
      gl.BACK,
      0,
    ]);
  expect([read('getBooleanv', gl.FRONT_FACE), gl.isEnabled(gl.CULL_FACE)]).toEqual([1, false]);
  expect(called()).toEqual([]);
});

test('passes facing and culling to WebGL once for each change, and never a refused value', () => {
  const { gl, device } = wrapMock();
  for (const mode of [gl.CW, gl.CW, gl.FRONT, 0, undefined]) gl.frontFace(mode);
  for (const mode of [gl.FRONT_AND_BACK, gl.CW]) gl.cullFace(mode);
  gl.enable(gl.CULL_FACE);
  gl.enable(gl.LIGHTING);
  expect([device.frontFace.args, device.cullFace.args, device.enable.args]).toEqual([
    [[gl.CW]],
    [[gl.FRONT_AND_BACK]],
    [[gl.CULL_FACE]],
  ]);
  expect([gl.getError(), gl.getError()]).toEqual([gl.INVALID_ENUM, gl.NO_ERROR]);
});

test('draws what came before a change of facing under the old facing', () => {
  const { gl, device } = wrapMock();
  drawTriangle(gl);
  gl.frontFace(gl.CW);
  gl.flush();
  sinon.assert.callOrder(device.drawElements.called ? device.drawElements : device.drawArrays, device.frontFace);
  expect(device.frontFace.args).toEqual([[gl.CW]]);
});

test("has every member of the context, passes WebGL's methods on, and adds nothing to the context", () => {
  const { gl, device } = wrapMock();
  for (const name in device) expect(typeof gl[name]).toBe(typeof device[name]);
  expect(gl.createShader(gl.VERTEX_SHADER)).toBe(device.createShader.firstCall.returnValue);
  expect([gl instanceof globalThis.WebGLRenderingContext, gl.canvas === device.canvas]).toEqual([true, true]);
  expect(device.begin).toBeUndefined();
});

test.each([
  [() => wrap(null), 'getContext gives null'],
  [() => wrap({}), 'needs a WebGL context'],
  [() => wrapMock({ onError: true }), 'onError must be a function'],
  [() => wrapMock({ extensions: ['GL_NV_fence'] }), 'GL_NV_fence is not among'],
])('names what is wrong with its arguments (%#)', (attempt, message) => {
  expect(attempt).toThrow(message);
});

describe('dispose', () => {
  test('deletes all that the wrapper made on the device, and later calls say so', () => {
    const { gl, device } = wrapMock();
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    gl.enable(gl.TEXTURE_2D);
    gl.newList(1, gl.COMPILE);
    for (let count = 0; count < 100; count++) drawTriangle(gl);
    gl.endList();
    gl.callList(1);
    gl.rectf(0, 0, 1, 1);
    gl.dispose();
    for (const kind of ['Buffer', 'Texture', 'Program', 'Shader']) {
      expect(device[`create${kind}`].called).toBe(true);
      expect(device[`delete${kind}`].callCount).toBe(device[`create${kind}`].callCount);
    }
    for (const call of [() => gl.vertex2f(0, 0), () => gl.begin(gl.POINTS), () => gl.createBuffer()])
      expect(call).toThrow('has been disposed');
    expect(wrap(device)).not.toBe(gl);
  });
});

test('follows a resized software canvas', () => {
  const gl = createContext({ width: 8, height: 8 });
  drawTriangle(gl);
  gl.flush();
  Object.assign(gl.canvas, { width: 64, height: 64 });
  gl.viewport(0, 0, 64, 64);
  gl.rectf(0.5, 0.5, 1, 1);
  expect([colorAt(gl, 4, 4), colorAt(gl, 60, 60)]).toEqual(['black', 'white']);
});

test('refuses an offscreen option that it does not know, and a change of mind', () => {
  const device = createWebGLContext();
  expect(() => wrap(device, { offscreen: 'yes' })).toThrow('offscreen must be true, false or \'auto\', not "yes"');
  const gl = wrap(device, { offscreen: 'auto' });
  for (const options of [{ offscreen: false }, { doubleBuffer: false }])
    expect(() => wrap(gl, options)).toThrow('Once offscreen has been chosen');
  expect(wrap(gl, { offscreen: true })).toBe(gl);
});

test('lists only the compressed formats that are for general use', () => {
  const gl = wrap(createWebGLContext());
  const [count, formats] = [[], []];
  gl.getIntegerv(gl.NUM_COMPRESSED_TEXTURE_FORMATS, count);
  gl.getIntegerv(gl.COMPRESSED_TEXTURE_FORMATS, formats);
  expect([count, formats]).toEqual([
    [3],
    [gl.COMPRESSED_RGB_S3TC_DXT1_EXT, gl.COMPRESSED_RGBA_S3TC_DXT3_EXT, gl.COMPRESSED_RGBA_S3TC_DXT5_EXT],
  ]);
});
