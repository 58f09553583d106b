/** Small WebGL programs for the specs. Nothing here imports the device, so a page can use it too. */

export const VERTEX =
  'attribute vec2 corner; varying vec2 at; void main() { at = corner * 0.5 + 0.5; gl_Position = vec4(corner, 0, 1); }';
export const PRECISION = 'precision highp float; varying vec2 at;';

export function compile(gl, type, source) {
  const shader = gl.createShader(type);
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  return shader;
}

export function link(gl, vertex, fragment, locations: Record<string, number> = { corner: 0 }) {
  const program = gl.createProgram();
  gl.attachShader(program, compile(gl, gl.VERTEX_SHADER, vertex));
  gl.attachShader(program, compile(gl, gl.FRAGMENT_SHADER, fragment));
  for (const [name, location] of Object.entries(locations)) gl.bindAttribLocation(program, location, name);
  gl.linkProgram(program);
  return program;
}

export function bufferOf(gl, data, target = gl.ARRAY_BUFFER) {
  const buffer = gl.createBuffer();
  gl.bindBuffer(target, buffer);
  gl.bufferData(target, data, gl.STATIC_DRAW);
  return buffer;
}

/** Sets up one triangle that covers the viewport, with a fragment shader that can use `at`, from 0 to 1. */
export function useCover(gl, fragment = 'void main() { gl_FragColor = vec4(0, 1, 0, 1); }') {
  const program = link(gl, VERTEX, `${PRECISION}\n${fragment}`);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  gl.useProgram(program);
  bufferOf(gl, new Float32Array([-1, -1, 3, -1, -1, 3]));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  return program;
}

export function read(gl, width = 1, height = 1) {
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return [...pixels];
}

export function drawCover(gl, width = 1, height = 1) {
  gl.viewport(0, 0, width, height);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  return read(gl, width, height);
}

/** Draws the texture on unit 0, and gives the pixels. */
export function showTexture(gl, width = 1, height = 1) {
  useCover(gl, 'uniform sampler2D image; void main() { gl_FragColor = texture2D(image, at); }');
  return drawCover(gl, width, height);
}

/** Binds a new 2D texture that is complete at any size. */
export function plainTexture(gl) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, name, gl.NEAREST);
  for (const name of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, name, gl.CLAMP_TO_EDGE);
  return texture;
}

/** Binds a new framebuffer that draws to a new texture. */
export function textureTarget(gl, width, height, type = gl.UNSIGNED_BYTE) {
  const texture = plainTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, type, null);
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  return { texture, framebuffer };
}

export const GREEN = [0, 255, 0, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];
