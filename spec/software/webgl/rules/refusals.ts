/** Calls that break a rule, and the error that each raises. */
import { bufferOf } from '../support';
import { errorsOf, useShaders, WHITE, type Rule } from './support';

/** Uses a program that records one float, and gives the buffer that is bound for it. */
function prepareFeedback(gl) {
  const vertex = 'out float value; void main() { value = 1.0; }';
  useShaders(gl, vertex, WHITE, (program) => gl.transformFeedbackVaryings(program, ['value'], gl.SEPARATE_ATTRIBS));
  const buffer = bufferOf(gl, 16, gl.TRANSFORM_FEEDBACK_BUFFER);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
  return buffer;
}

export const REFUSAL_RULES: Record<string, Rule> = {
  'transform feedback does not begin with one buffer at two bindings, even one that it would not write': {
    run(gl) {
      gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 2, prepareFeedback(gl));
      return errorsOf(gl, () => gl.beginTransformFeedback(gl.POINTS));
    },
    expected: ['INVALID_OPERATION'],
  },
  'a buffer keeps its storage until the transform feedback that has it ends, bound or not': {
    run(gl) {
      prepareFeedback(gl);
      const resize = () => gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 32, gl.STATIC_DRAW);
      gl.beginTransformFeedback(gl.POINTS);
      gl.pauseTransformFeedback();
      gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, gl.createTransformFeedback());
      return errorsOf(gl, resize, () => {
        gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, null);
        gl.endTransformFeedback();
        resize();
      });
    },
    expected: ['INVALID_OPERATION', 'NO_ERROR'],
  },
  'a draw that transform feedback has no room for is refused for that, however large it is': {
    run(gl) {
      prepareFeedback(gl);
      gl.beginTransformFeedback(gl.POINTS);
      return errorsOf(gl, () => gl.drawArraysInstanced(gl.POINTS, 0, 2 ** 16, 2 ** 16));
    },
    expected: ['INVALID_OPERATION'],
  },
  'readPixels tells an offset past the array from too little room, and knows no luminance': {
    run(gl) {
      const reading = (format: number, offset: number) => () =>
        gl.readPixels(0, 0, 1, 1, format, gl.UNSIGNED_BYTE, new Uint8Array(4), offset);
      return errorsOf(gl, reading(gl.RGBA, 5), reading(gl.RGBA, 4), reading(gl.LUMINANCE, 0));
    },
    expected: ['INVALID_VALUE', 'INVALID_OPERATION', 'INVALID_ENUM'],
  },
};
