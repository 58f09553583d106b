import MockCanvas from 'webgl-mock/src/HTMLCanvasElement';
import { wrap } from '../../src';

export const mockDevice = () => new MockCanvas(16, 16).getContext('webgl');
export const mockContext = (options?) => wrap(mockDevice(), options);

/** Counter-clockwise, over the lower left half of the view. */
export function triangle(gl) {
  gl.begin(gl.TRIANGLES);
  gl.vertex2f(-1, -1);
  gl.vertex2f(1, -1);
  gl.vertex2f(-1, 1);
  gl.end();
}

/** The message of the AssertionError that a function throws. */
export function failureOf(run) {
  try {
    run();
  } catch (error) {
    if (error.name === 'AssertionError') return error.message;
    throw error;
  }
  throw new Error('The assertion passed.');
}

/** Makes a program that draws a triangle in the colour `tint`, and returns the function that draws. */
export function shaderScene(gl, corners = [-1, -1, 1, -1, -1, 1]) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, 'attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }'],
    [gl.FRAGMENT_SHADER, 'uniform lowp vec4 tint; void main() { gl_FragColor = tint; }'],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.uniform4fv(gl.getUniformLocation(program, 'tint'), [0, 1, 0, 1]);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners), gl.STATIC_DRAW);
  const location = gl.getAttribLocation(program, 'corner');
  gl.enableVertexAttribArray(location);
  gl.vertexAttribPointer(location, 2, gl.FLOAT, false, 0, 0);
  return () => gl.drawArrays(gl.TRIANGLES, 0, 3);
}
