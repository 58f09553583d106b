// Small pieces of drawing for specs. They work in Node and, bundled, in a page.

export const SIZE = 32;

export function picture(gl) {
  const pixels = new Uint8Array(4 * gl.drawingBufferWidth * gl.drawingBufferHeight);
  gl.readPixels(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

const COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** The nearest of the eight pure colours. */
export function colorAt(gl, x = SIZE / 2, y = SIZE / 2) {
  const pixel = new Uint8Array(4);
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return COLORS[(pixel[0] >> 7) + 2 * (pixel[1] >> 7) + 4 * (pixel[2] >> 7)];
}

/** Clears, draws, and gives the colour of one pixel. */
export function colorAfter(gl, draw, x?, y?) {
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  draw();
  return colorAt(gl, x, y);
}

export function drawVertices(gl, mode, vertices) {
  gl.begin(mode);
  for (const [x, y, z = 0, w = 1] of vertices) gl.vertex4f(x, y, z, w);
  gl.end();
}

/** Both cover the centre. They reach the top of the window, and leave its bottom quarter. */
export const CCW_TRIANGLE = [
  [-1, -0.5],
  [1, -0.5],
  [0, 1],
];
export const CW_TRIANGLE = CCW_TRIANGLE.toReversed();

export const drawTriangle = (gl, corners = CCW_TRIANGLE) => drawVertices(gl, gl.TRIANGLES, corners);

export function uploadTexel(gl, texel, target = gl.TEXTURE_2D) {
  gl.texImage2D(target, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(texel));
}

/** Links a program whose one attribute is a position, and which is green in front and blue behind unless told otherwise. */
export function facingProgram(gl, color = 'gl_FrontFacing ? vec4(0, 1, 0, 1) : vec4(0, 0, 1, 1)') {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, 'attribute vec4 position; void main() { gl_Position = position; }'],
    [
      gl.FRAGMENT_SHADER,
      `precision mediump float; uniform vec4 tint; uniform sampler2D image; void main() { gl_FragColor = ${color}; }`,
    ],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return program;
}

/** Draws with WebGL's own buffers and whatever program is in use. */
export function drawWithBuffer(gl, corners) {
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  const positions = corners.flatMap(([x, y, z = 0, w = 1]) => [x, y, z, w]);
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(positions), gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  gl.drawArrays(gl.TRIANGLES, 0, corners.length);
}

/** What a plain device lacks, so that the wrapper's own ways of doing these things are used. */
export const OPTIONAL_EXTENSIONS = ['EXT_clip_control', 'OES_vertex_array_object', 'OES_element_index_uint'];

/** Makes a context deny that it has some extensions. */
export function withoutExtensions(device, names) {
  const getExtension = device.getExtension.bind(device);
  device.getExtension = (name) => (names.includes(name) ? null : getExtension(name));
  return device;
}
