// Drawings with WebGL's own objects, all made before the frame that is inspected. They run in Node and in a page.
import { CCW_TRIANGLE, CW_TRIANGLE, drawTriangle, drawVertices } from '../support/drawing';

const VERTEX = `attribute vec2 shift; attribute vec4 position; uniform vec2 scale[2]; varying vec2 place;
void main() { place = position.xy; gl_Position = position * vec4(scale[1], 1, 1) + vec4(shift, 0, 0); }`;
const FRAGMENT = `precision mediump float; uniform sampler2D image; varying vec2 place;
void main() { gl_FragColor = texture2D(image, place); if (gl_FragColor.a < 0.5) discard; }`;

export function setUpShaders(gl) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  const scale = gl.getUniformLocation(program, 'scale');
  gl.uniform2fv(scale, [9, 9, 1, 1]);
  gl.uniform1i(gl.getUniformLocation(program, 'image'), 1);

  const corners = new Float32Array([...CCW_TRIANGLE, ...CW_TRIANGLE].flat());
  const position = gl.getAttribLocation(program, 'position');
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, 8 + corners.byteLength, gl.STATIC_DRAW);
  gl.bufferSubData(gl.ARRAY_BUFFER, 8, corners);
  corners.fill(0);
  gl.vertexAttribPointer(position, 2, gl.FLOAT, false, 0, 8);
  gl.enableVertexAttribArray(position);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1, 2, 3, 4, 5), gl.STATIC_DRAW);

  const texture = gl.createTexture();
  gl.activeTexture(gl.TEXTURE1);
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(0, 255, 0, 255));
  gl.enable(gl.CULL_FACE);
  const draw = () => gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  return { program, scale, texture, draw, shift: gl.getAttribLocation(program, 'shift') };
}

/** The rule, the fates with their causes, and the frame. */
export const SHADER_SCENES: [string, string[], (gl, made: ReturnType<typeof setUpShaders>) => void][] = [
  [
    'uses the program, uniforms, buffers and textures made earlier',
    ['drawn', 'culled CULL_FACE'],
    (_, { draw }) => draw(),
  ],
  [
    'follows a uniform that changes between draws',
    ['drawn', 'culled CULL_FACE', 'culled CULL_FACE', 'drawn'],
    (gl, { draw, scale }) => {
      draw();
      gl.uniform2fv(scale, [9, 9, -1, 1]);
      draw();
    },
  ],
  [
    'follows a constant attribute',
    ['clipped right', 'clipped right'],
    (gl, { draw, shift }) => {
      gl.vertexAttrib2f(shift, 5, 0);
      draw();
    },
  ],
  [
    'follows a buffer that changes between draws',
    ['drawn', 'culled CULL_FACE', 'degenerate', 'culled CULL_FACE'],
    (gl, { draw }) => {
      draw();
      gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, 2, Uint16Array.of(0));
      draw();
    },
  ],
  [
    "sees the shader's discard",
    ['rejected discard', 'culled CULL_FACE'],
    (gl, { draw }) => {
      gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      draw();
    },
  ],
  [
    'keeps facing under UPPER_LEFT',
    ['drawn', 'culled CULL_FACE'],
    (gl, { draw }) => {
      gl.clipControl(gl.UPPER_LEFT, gl.ZERO_TO_ONE);
      draw();
    },
  ],
  [
    "ignores fixed function's clip planes",
    ['drawn', 'culled CULL_FACE'],
    (gl, { draw }) => {
      gl.clipPlane(gl.CLIP_PLANE0, [0, 0, 0, -1]);
      gl.enable(gl.CLIP_PLANE0);
      draw();
    },
  ],
  [
    'shares the depth buffer with fixed function',
    ['drawn', 'culled CULL_FACE', 'rejected DEPTH_TEST'],
    (gl, { draw }) => {
      gl.enable(gl.DEPTH_TEST);
      draw();
      gl.useProgram(null);
      drawVertices(
        gl,
        gl.TRIANGLES,
        CCW_TRIANGLE.map(([x, y]) => [x / 2, y / 2, 0.5]),
      );
    },
  ],
  [
    'draws to a framebuffer, and then with its texture',
    ['drawn', 'rejected discard', 'culled CULL_FACE'],
    (gl, { draw, program, texture }) => {
      gl.useProgram(null);
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      gl.viewport(0, 0, 1, 1);
      gl.color4f(1, 1, 1, 0);
      drawTriangle(gl);
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
      gl.useProgram(program);
      draw();
    },
  ],
];

export const outcomesOf = (report) => report.polygons.map(({ fate, cause }) => (cause ? `${fate} ${cause}` : fate));
