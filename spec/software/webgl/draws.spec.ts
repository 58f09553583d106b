import { createWebGLContext } from '../../../src/software';
import { bufferOf, CLEAR, compile, drawCover, GREEN, link, PRECISION, read, useCover, VERTEX } from './support';

let gl;
beforeEach(() => (gl = createWebGLContext({ width: 2, height: 1, stencil: true })));

const errorOf = (action) => (action(), gl.getError());

describe('bounds', () => {
  test('a draw that would read past a buffer draws nothing, and says by how much', () => {
    useCover(gl);
    expect(errorOf(() => gl.drawArrays(gl.TRIANGLES, 0, 4))).toBe(gl.INVALID_OPERATION);
    expect(gl.getExtension('FRONTFACE_errors').lastReason()).toMatch(
      'needs 4 values of attribute 0, and its buffer holds 3',
    );
    expect(read(gl)).toEqual(CLEAR);
  });

  test('indices are checked again after they change', () => {
    useCover(gl);
    bufferOf(gl, Uint8Array.of(0, 1, 2, 9), gl.ELEMENT_ARRAY_BUFFER);
    const draw = () => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 0);
    expect(errorOf(draw)).toBe(gl.NO_ERROR);
    gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 2, Uint8Array.of(3));
    expect(errorOf(draw)).toBe(gl.INVALID_OPERATION);
  });

  test('an array that the program does not read may be short, but must have a buffer', () => {
    useCover(gl);
    gl.enableVertexAttribArray(1);
    expect(errorOf(() => drawCover(gl))).toBe(gl.INVALID_OPERATION);
    bufferOf(gl, 1);
    gl.vertexAttribPointer(1, 4, gl.FLOAT, false, 0, 0);
    expect(drawCover(gl)).toEqual(GREEN);
  });

  test('an instanced array needs one value for each `divisor` instances', () => {
    const instancing = gl.getExtension('ANGLE_instanced_arrays');
    useCover(gl);
    const vertex = 'attribute vec2 corner; attribute float lift; void main() { gl_Position = vec4(corner, lift, 1); }';
    gl.useProgram(link(gl, vertex, 'void main() { gl_FragColor = vec4(1); }', { corner: 0, lift: 1 }));
    bufferOf(gl, new Float32Array(2));
    gl.vertexAttribPointer(1, 1, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(1);
    instancing.vertexAttribDivisorANGLE(1, 3);
    const errors = [6, 7].map((count) => errorOf(() => instancing.drawArraysInstancedANGLE(gl.TRIANGLES, 0, 3, count)));
    expect(errors).toEqual([gl.NO_ERROR, gl.INVALID_OPERATION]);
  });

  test('a deleted buffer lives on in a vertex array that is not bound', () => {
    const arrays = gl.getExtension('OES_vertex_array_object');
    const array = arrays.createVertexArrayOES();
    arrays.bindVertexArrayOES(array);
    useCover(gl);
    arrays.bindVertexArrayOES(null);
    gl.deleteBuffer(gl.getParameter(gl.ARRAY_BUFFER_BINDING));
    bufferOf(gl, 24);
    arrays.bindVertexArrayOES(array);
    expect(drawCover(gl)).toEqual(GREEN);
  });

  test('readPixels leaves what lies outside the framebuffer', () => {
    useCover(gl);
    drawCover(gl);
    const pixels = new Uint8Array(8).fill(7);
    gl.readPixels(-1, 0, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    expect([...pixels]).toEqual([7, 7, 7, 7, ...GREEN]);
  });
});

describe('state that forbids a draw', () => {
  test('front and back stencil masks may differ only while the stencil test is off', () => {
    useCover(gl);
    gl.stencilMaskSeparate(gl.BACK, 1);
    expect(errorOf(() => drawCover(gl))).toBe(gl.NO_ERROR);
    gl.enable(gl.STENCIL_TEST);
    expect(errorOf(() => drawCover(gl))).toBe(gl.INVALID_OPERATION);
  });

  test('samplers of two kinds cannot share a unit', () => {
    const program = useCover(
      gl,
      'uniform sampler2D a; uniform samplerCube b; void main() { gl_FragColor = texture2D(a, at) + textureCube(b, at.xxy); }',
    );
    gl.validateProgram(program);
    expect(gl.getProgramInfoLog(program)).toMatch('both use unit 0');
    expect(errorOf(() => drawCover(gl))).toBe(gl.INVALID_OPERATION);
    gl.uniform1i(gl.getUniformLocation(program, 'b'), 1);
    expect(errorOf(() => drawCover(gl))).toBe(gl.NO_ERROR);
  });

  test('a failed link stops the program in use from drawing', () => {
    const program = useCover(gl);
    gl.detachShader(program, gl.getAttachedShaders(program)[1]);
    gl.attachShader(program, compile(gl, gl.FRAGMENT_SHADER, 'wrong'));
    expect(drawCover(gl)).toEqual(GREEN);
    gl.linkProgram(program);
    expect(errorOf(() => drawCover(gl))).toBe(gl.INVALID_OPERATION);
  });
});

describe('programs', () => {
  test.each([
    ['void main() {}', `${PRECISION} void main() { at; }`, 'does not declare the varying at'],
    [VERTEX, 'varying lowp vec3 at; void main() { at; }', 'at is vec2 in the vertex shader and vec3 in the fragment'],
    [
      'uniform int n; void main() { n; }',
      'uniform int n; void main() { n; }',
      'n is highp int in the vertex shader and mediump int',
    ],
    [VERTEX, 'void main() { x; }', "The fragment shader is not compiled. ERROR: 0:1: 'x' : undeclared identifier"],
    [
      'attribute mat4 a, b, c, d; attribute float e; void main() { a; b; c; d; e; }',
      'void main() {}',
      'e does not fit',
    ],
  ])('the log says why %s and %s do not link', (vertex, fragment, reason) => {
    const program = link(gl, vertex, fragment);
    expect(gl.getProgramParameter(program, gl.LINK_STATUS)).toBe(false);
    expect(gl.getProgramInfoLog(program)).toMatch(reason);
  });

  test('a uniform array is set from any element to its end, and no further', () => {
    const program = useCover(gl, 'uniform float a[3], b; void main() { gl_FragColor = vec4(a[0], a[1], a[2], b); }');
    gl.uniform1fv(gl.getUniformLocation(program, 'a[1]'), [0.2, 0.4, 1, 1]);
    expect(drawCover(gl)).toEqual([0, 51, 102, 0]);
    expect(['a[3]', 'b[0]'].map((name) => gl.getUniformLocation(program, name))).toEqual([null, null]);
  });

  test('a location is void once its program is linked again', () => {
    const program = useCover(gl, 'uniform float a; void main() { gl_FragColor = vec4(a); }');
    const location = gl.getUniformLocation(program, 'a');
    gl.linkProgram(program);
    expect(errorOf(() => gl.uniform1f(location, 1))).toBe(gl.INVALID_OPERATION);
  });
});

describe('the private extensions', () => {
  test('write and read depth and stencil, within the framebuffer', () => {
    const [readback, trace] = ['FRONTFACE_readback', 'FRONTFACE_trace'].map((name) => gl.getExtension(name));
    trace.writeDepth(1, 0, 1, 1, Float32Array.of(0));
    trace.writeStencil(0, 0, 2, 1, Uint8Array.of(3, 4));
    const [depths, stencils] = [Float32Array.of(9, 9, 9), Uint8Array.of(9, 9, 9)];
    readback.readDepth(0, 0, 3, 1, depths);
    readback.readStencil(0, 0, 3, 1, stencils);
    expect([...depths, ...stencils]).toEqual([1, 0, 9, 3, 4, 9]);
    expect(errorOf(() => readback.readDepth(0, 0, 2, 2, depths))).toBe(gl.INVALID_OPERATION);
  });

  test('count the samples of the draws between begin and end', () => {
    const readback = gl.getExtension('FRONTFACE_readback');
    useCover(gl);
    drawCover(gl);
    readback.beginSampleCount();
    drawCover(gl, 2, 1);
    expect(readback.endSampleCount()).toBe(2);
  });
});
