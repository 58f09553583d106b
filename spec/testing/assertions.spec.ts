import { createContext, createWebGLContext } from '../../src/software';
import { assertError, assertNoErrors, assertNoLeaks, assertState, record } from '../../src/testing';
import { failureOf, mockContext, triangle } from './support';

const SIZE = { width: 4, height: 4 };
const DEVICES = [
  ['a wrapper', () => createContext(SIZE)],
  ['a bare context', () => createWebGLContext(SIZE)],
];

describe('the assertions on errors', () => {
  it('name the call and the rule without a recording, and clear the flag', () => {
    const gl = mockContext();
    gl.begin(gl.POINTS);
    gl.frontFace(gl.CW);
    gl.cullFace(gl.FRONT);
    expect(failureOf(() => assertNoErrors(gl))).toBe(
      'GL raised 1 error:\n  frontFace(CW) raised INVALID_OPERATION: this command is not allowed between begin and end.',
    );
    assertNoErrors(gl);
  });

  it('list every error of a recording, even those that getError has cleared', () => {
    const gl = mockContext();
    const recording = record(gl);
    gl.frontFace(0);
    gl.popMatrix();
    gl.getError();
    assertError(recording, 'STACK_UNDERFLOW');
    assertError(recording, gl.INVALID_ENUM);
    expect(failureOf(() => assertNoErrors(recording))).toMatch(/call 1: frontFace.*\n.*call 2: popMatrix/);
  });

  it('tell a missing error from a wrong one', () => {
    const gl = mockContext();
    expect(failureOf(() => assertError(gl))).toBe('Expected an error, but GL raised no error.');
    gl.popMatrix();
    expect(failureOf(() => assertError(gl, 'INVALID_ENUM'))).toMatch(
      /^Expected INVALID_ENUM, but.*\n.*STACK_UNDERFLOW/,
    );
    expect(() => assertError(gl, 'INVALID')).toThrow('"INVALID" is not a constant');
  });

  it("do not blame an earlier refusal for the device's error", () => {
    const gl = createContext(SIZE);
    gl.end();
    gl.getError();
    gl.vertexAttribPointer(0, 9, gl.FLOAT, false, 0, 0);
    expect(failureOf(() => assertNoErrors(gl))).toMatch(
      /^GL raised 1 error:\n {2}INVALID_VALUE.*vertexAttribPointer: /,
    );
  });

  it.each(DEVICES)("find the device's errors on %s, and recording leaves them for getError", (_, create) => {
    const gl = create();
    gl.createShader(0);
    const recording = record(gl);
    gl.flush();
    expect(gl.getError()).toBe(gl.INVALID_ENUM);
    gl.enableVertexAttribArray(999);
    recording.stop();
    expect(recording.calls.map(({ error }) => error?.name)).toEqual([undefined, undefined, 'INVALID_VALUE']);
    expect(recording.calls[2].error.message).toMatch(/^enableVertexAttribArray\(999\) raised INVALID_VALUE: \w/);
    expect([gl.getError(), gl.getError()]).toEqual([gl.INVALID_VALUE, gl.NO_ERROR]);
  });

  it.each(DEVICES)('find on %s an error that a recording has read, and add nothing to it', (_, create) => {
    const gl = create();
    const recording = record(gl);
    gl.enableVertexAttribArray(999);
    expect(failureOf(() => assertNoErrors(gl))).toContain('enableVertexAttribArray(999) raised INVALID_VALUE');
    assertNoErrors(gl);
    expect(recording.calls).toHaveLength(1);
  });
});

describe('assertState', () => {
  it.each(DEVICES)('lists only what differs, with constants by name, on %s', (_, create) => {
    const gl = create();
    gl.clearColor(0.1, 0, 0, 1);
    const same = { COLOR_CLEAR_VALUE: [0.1, 0, 0, 1], CULL_FACE_MODE: 'BACK', CURRENT_PROGRAM: null };
    assertState(gl, same);
    expect(
      failureOf(() => assertState(gl, { ...same, FRONT_FACE: gl.CW, CULL_FACE: true, BLEND_SRC_RGB: 'ZERO' })),
    ).toBe(
      'The state differs:\n  FRONT_FACE is CCW, not CW\n  CULL_FACE is false, not true\n  BLEND_SRC_RGB is ONE, not ZERO',
    );
  });

  it('allows numbers the tolerance, and constants none', () => {
    const gl = mockContext();
    gl.rotatef(90, 0, 0, 1);
    assertState(gl, { MODELVIEW_MATRIX: [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] });
    assertState(gl, { LINE_WIDTH: 1.5 }, { tolerance: 1 });
    expect(failureOf(() => assertState(gl, { FRONT_FACE: gl.CW }, { tolerance: 1 }))).toContain('FRONT_FACE');
  });

  it("reads a light's, material's or texture unit's state by the inspector's name", () => {
    const gl = mockContext();
    assertState(gl, { 'LIGHT0.DIFFUSE': [1, 1, 1, 1], 'TEXTURE1.TEXTURE_ENV_MODE': gl.MODULATE });
    expect(failureOf(() => assertState(gl, { 'LIGHT1.DIFFUSE': [1, 1, 1, 1] }))).toContain('is [0, 0, 0, 1], not');
    expect(() => assertState(gl, { 'LIGHT9.DIFFUSE': 0 })).toThrow('is not among the names');
  });

  it('compares a binding with the object itself', () => {
    const gl = createContext(SIZE);
    const [bound, other] = [gl.createBuffer(), gl.createBuffer()];
    gl.bindBuffer(gl.ARRAY_BUFFER, bound);
    assertState(gl, { ARRAY_BUFFER_BINDING: bound });
    expect(failureOf(() => assertState(gl, { ARRAY_BUFFER_BINDING: other }))).toContain('ARRAY_BUFFER_BINDING is');
  });

  it.each(DEVICES)('refuses a name that is no state of %s, and raises no error there', (_, create) => {
    const gl = create();
    for (const name of ['FRONTFACE', 'TRIANGLES', 'QUADS'])
      expect(() => assertState(gl, { [name]: null })).toThrow(TypeError);
    expect(() => assertState(gl, {})).toThrow('must be like');
    expect(gl.getError()).toBe(gl.NO_ERROR);
  });
});

describe('assertNoLeaks', () => {
  it.each([
    ['texture 1 was not deleted', (gl) => gl.genTextures(1, []), (gl) => gl.deleteTextures(1, [1])],
    ['buffer 4 was not deleted', (gl) => gl.bindBuffer(gl.ARRAY_BUFFER, 4), (gl) => gl.deleteBuffers(1, [4])],
    ['display list 1 was not deleted', (gl) => gl.genLists(1), (gl) => gl.deleteLists(1, 1)],
    ['query 1 was not deleted', (gl) => gl.genQueries(1, []), (gl) => gl.deleteQueries(1, [1])],
    [
      '1 WebGLTexture was not deleted',
      (gl) => gl.createTexture(),
      (gl, made) => [1, 2].map(() => gl.deleteTexture(made)),
    ],
    ['the MODELVIEW matrix stack was pushed 1 time more', (gl) => gl.pushMatrix(), (gl) => gl.popMatrix()],
    ['the attribute stack was pushed', (gl) => gl.pushAttrib(0), (gl) => gl.popAttrib()],
    ['the client attribute stack was pushed', (gl) => gl.pushClientAttrib(0), (gl) => gl.popClientAttrib()],
    ['begin has had no end', (gl) => gl.begin(gl.POINTS), (gl) => gl.end()],
    ['newList(1) has had no endList', (gl) => gl.newList(1, gl.COMPILE), (gl) => [gl.endList(), gl.deleteLists(1, 1)]],
  ])('says "%s" until that is undone', (message, leak, undo) => {
    const gl = mockContext();
    let made;
    expect(failureOf(() => assertNoLeaks(gl, () => void (made = leak(gl))))).toContain(message);
    expect(failureOf(() => assertNoLeaks(gl))).toContain(message);
    assertNoLeaks(gl, () => {});
    undo(gl, made);
    assertNoLeaks(gl);
  });

  it("does not count the wrapper's own objects", () => {
    const gl = createContext(SIZE);
    triangle(gl);
    gl.flush();
    expect(() => assertNoLeaks(gl)).not.toThrow();
  });

  it('notices a function that pops what it did not push', () => {
    const gl = mockContext();
    gl.pushMatrix();
    expect(failureOf(() => assertNoLeaks(gl, () => gl.popMatrix()))).toContain('popped 1 time more than it was pushed');
  });

  it('checks a function on a bare context, and says that it needs one', () => {
    const gl = createWebGLContext(SIZE);
    assertNoLeaks(gl, () => gl.deleteBuffer(gl.createBuffer()));
    expect(failureOf(() => assertNoLeaks(gl, () => [gl.createBuffer(), gl.createBuffer()]))).toContain(
      '2 WebGLBuffers',
    );
    expect(() => assertNoLeaks(gl)).toThrow('Pass a function to check, or wrap() it');
  });

  it('refuses an asynchronous function, whose later calls it would miss', () => {
    expect(() => assertNoLeaks(mockContext(), async () => {})).toThrow('returned a promise');
  });
});
