/** Vertices, transform feedback and uniform blocks. */
import { bufferOf, read } from '../support';
import {
  draw,
  errorsOf,
  readAs,
  reds,
  targetOf,
  textureOf,
  useCorners,
  useCover2,
  useShaders,
  PLAIN,
  WHITE,
  type Rule,
} from './support';

/** What the vertex shader gives `value`, as transform feedback records it. */
function record(gl, vertex: string, floats: number, run: () => void) {
  useShaders(gl, vertex, WHITE, (program) => gl.transformFeedbackVaryings(program, ['value'], gl.INTERLEAVED_ATTRIBS));
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, bufferOf(gl, 4 * floats, gl.TRANSFORM_FEEDBACK_BUFFER));
  gl.enable(gl.RASTERIZER_DISCARD);
  gl.beginTransformFeedback(gl.POINTS);
  run();
  gl.endTransformFeedback();
  const values = new Float32Array(floats);
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, values);
  return [...values];
}

export const DRAW_RULES: Record<string, Rule> = {
  'transform feedback records each vertex of each instance, but not while it is paused': {
    run: (gl) =>
      record(gl, 'out float value; void main() { value = float(10 * gl_InstanceID + gl_VertexID); }', 6, () => {
        gl.drawArraysInstanced(gl.POINTS, 3, 2, 2);
        gl.pauseTransformFeedback();
        gl.drawArrays(gl.POINTS, 7, 1);
        gl.resumeTransformFeedback();
        gl.drawArrays(gl.POINTS, 8, 1);
      }),
    expected: [3, 4, 13, 14, 8, 0],
  },
  'attributes may be half floats, packed words or integers': {
    run(gl) {
      bufferOf(gl, Uint32Array.of(0x3400c100, 0xc0000200 | (511 << 10), 0xffffffff));
      gl.vertexAttribPointer(0, 2, gl.HALF_FLOAT, false, 0, 0);
      gl.vertexAttribPointer(1, 4, gl.INT_2_10_10_10_REV, true, 0, 4);
      gl.vertexAttribIPointer(2, 1, gl.UNSIGNED_INT, 0, 8);
      for (const location of [0, 1, 2]) gl.enableVertexAttribArray(location);
      const vertex = `in vec2 corner; layout(location = 1) in vec4 tens; layout(location = 2) in uvec4 whole; out mat2x4 value;
        void main() { value = mat2x4(corner, whole.x % 10u, whole.w, tens); }`;
      return record(gl, vertex, 8, () => gl.drawArrays(gl.POINTS, 0, 1));
    },
    expected: [-2.5, 0.25, 5, 1, -1, 1, 0, -1],
  },
  'the largest index starts a new strip': {
    run(gl) {
      useShaders(gl, PLAIN, WHITE);
      useCorners(
        gl,
        [-1, -0.5, 0.5, 1].flatMap((x) => [x, -1, x, 1]),
      );
      bufferOf(gl, Uint8Array.of(0, 1, 2, 3, 255, 4, 5, 6, 7), gl.ELEMENT_ARRAY_BUFFER);
      gl.drawElements(gl.TRIANGLE_STRIP, 9, gl.UNSIGNED_BYTE, 0);
      return reds(read(gl, 4));
    },
    expected: [255, 0, 0, 255],
  },
  'a flat varying has the bits of the last vertex, in a clipped triangle too': {
    run(gl) {
      targetOf(gl, [gl.R32UI]);
      useCorners(gl, [-1, -1, 3, -1, -1, 3]);
      const vertex = `in vec2 corner; flat out uint id;
        void main() { id = 0x7f800001u + uint(gl_VertexID); gl_Position = vec4(corner, corner.y / 2.0, 1); }`;
      useShaders(gl, vertex, 'flat in uint id; out uint color; void main() { color = id; }');
      draw(gl);
      return readAs(gl, Uint32Array);
    },
    expected: [0x7f800003, 0, 0, 1],
  },
  'a uniform block reads the range that is bound for it': {
    run(gl) {
      const program = useCover2(
        gl,
        'uniform Block { float a; vec3 b; }; out vec4 color; void main() { color = vec4(a, b); }',
      );
      const start = gl.getParameter(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT);
      const buffer = bufferOf(gl, start + 32, gl.UNIFORM_BUFFER);
      gl.bufferSubData(gl.UNIFORM_BUFFER, start, Float32Array.of(0.2, 9, 9, 9, 0.4, 0.6, 1));
      gl.bindBufferRange(gl.UNIFORM_BUFFER, 5, buffer, start, 32);
      gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, 'Block'), 5);
      draw(gl);
      return read(gl);
    },
    expected: [51, 102, 153, 255],
  },
  'a wide point shows though its centre is past the side of the view, but not past the far plane': {
    run(gl) {
      const place = 'gl_VertexID == 0 ? vec4(-1.25, -0.75, 0, 1) : vec4(0.75, -0.75, 1.5, 1)';
      useShaders(gl, `void main() { gl_Position = ${place}; gl_PointSize = 3.0; }`, WHITE);
      gl.drawArrays(gl.POINTS, 0, 2);
      return reds(read(gl, 4));
    },
    expected: [255, 0, 0, 0],
  },
  'gl_DepthRange is listed among the uniforms, with no location': {
    run(gl) {
      const members = 'gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff';
      const program = useCover2(gl, `out vec4 color; void main() { color = vec4(${members}, 1); }`);
      const names = [0, 1, 2].map((i) => gl.getActiveUniform(program, i).name);
      return [...names.sort(), gl.getUniformLocation(program, names[0])];
    },
    expected: ['gl_DepthRange.diff', 'gl_DepthRange.far', 'gl_DepthRange.near', null],
  },
  'a multi-draw numbers its draws': {
    run(gl) {
      const extension = gl.getExtension('WEBGL_multi_draw');
      const vertex = `void main() { gl_Position = vec4(float(gl_DrawID) - 0.75, -0.75, 0, 1); gl_PointSize = 1.0; }`;
      useShaders(gl, `#extension GL_ANGLE_multi_draw : require\n${vertex}`, WHITE);
      extension.multiDrawArraysWEBGL(gl.POINTS, [9, 0, 0], 1, [1, 1], 0, 2);
      return reds(read(gl, 4));
    },
    expected: [255, 0, 255, 0],
  },
  'a draw is refused while anything that it uses is of the wrong type or size': {
    run(gl) {
      const drawing = (fragment: string) => () => {
        useCover2(gl, fragment);
        draw(gl);
      };
      textureOf(gl);
      gl.texStorage2D(gl.TEXTURE_2D, 1, gl.R8UI, 1, 1);
      return errorsOf(
        gl,
        drawing('out uvec4 color; void main() { color = uvec4(1); }'),
        drawing('uniform sampler2D s; out vec4 color; void main() { color = texture(s, at); }'),
        drawing('uniform Block { vec4 a; }; out vec4 color; void main() { color = a; }'),
        () => {
          useCover2(gl, WHITE);
          gl.vertexAttribIPointer(0, 2, gl.INT, 0, 0);
          draw(gl);
        },
        drawing(WHITE),
      );
    },
    expected: [...Array(4).fill('INVALID_OPERATION'), 'NO_ERROR'],
  },
};
