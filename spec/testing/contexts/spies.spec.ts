import sinon from 'sinon';
import { mockContext, triangle } from '../support';

const SPIES = {
  'sinon.spy': (gl, name) => {
    const spy = sinon.spy(gl, name);
    return { calls: () => spy.args, restore: () => spy.restore() };
  },
  'jest.spyOn': (gl, name) => {
    const spy = jest.spyOn(gl, name);
    return { calls: () => spy.mock.calls, restore: () => spy.mockRestore() };
  },
};

describe.each(Object.entries(SPIES))('%s on a wrapper', (_, spyOn) => {
  it('sees calls before, inside and after Begin and NewList, and lets them take effect', () => {
    const gl = mockContext();
    const [frontFace, vertex] = [spyOn(gl, 'frontFace'), spyOn(gl, 'vertex2f')];
    gl.frontFace(gl.CW);
    gl.begin(gl.POINTS);
    gl.frontFace(gl.CCW);
    gl.vertex2f(1, 2);
    gl.end();
    gl.newList(1, gl.COMPILE);
    gl.frontFace(gl.CCW);
    triangle(gl);
    gl.endList();
    expect([gl.getParameter(gl.FRONT_FACE), gl.getError()]).toEqual([gl.CW, gl.INVALID_OPERATION]);
    gl.frontFace(gl.CW);
    expect(frontFace.calls()).toEqual([[gl.CW], [gl.CCW], [gl.CCW], [gl.CW]]);
    expect(vertex.calls()).toHaveLength(4);
  });

  it('sees neither another wrapper, nor what a list or the wrapper itself does', () => {
    const [gl, other] = [mockContext(), mockContext()];
    gl.newList(1, gl.COMPILE);
    triangle(gl);
    gl.endList();
    const spies = ['begin', 'useProgram'].map((name) => spyOn(gl, name));
    triangle(other);
    gl.callList(1);
    gl.flush();
    expect(spies.map((spy) => spy.calls())).toEqual([[], []]);
  });

  it('can be taken off in the middle of a Begin', () => {
    const gl = mockContext();
    const { end } = gl;
    const spy = spyOn(gl, 'end');
    gl.begin(gl.POINTS);
    spy.restore();
    gl.end();
    expect([gl.end, gl.getError()]).toEqual([end, gl.NO_ERROR]);
  });
});

it('a sinon stub replaces a command across Begin and NewList, until it is restored', () => {
  const gl = mockContext();
  const stub = sinon.stub(gl, 'frontFace');
  gl.newList(1, gl.COMPILE_AND_EXECUTE);
  gl.begin(gl.POINTS);
  gl.frontFace(gl.CW);
  gl.end();
  gl.endList();
  gl.frontFace(gl.CW);
  expect([stub.callCount, gl.getParameter(gl.FRONT_FACE), gl.getError()]).toEqual([2, gl.CCW, gl.NO_ERROR]);
  stub.restore();
  gl.frontFace(gl.CW);
  expect(gl.getParameter(gl.FRONT_FACE)).toBe(gl.CW);
});
