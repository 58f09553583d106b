/** Small WebGL 2 programs for the specs. Nothing here imports the device, so a page can use it too. */
import { bufferOf, link } from '../support';

const VERSION = '#version 300 es\n';
const PRECISION = 'precision highp float; precision highp int;\n';
const COVER = 'in vec2 corner; out vec2 at; void main() { at = corner * 0.5 + 0.5; gl_Position = vec4(corner, 0, 1); }';

/** Links two shaders of GLSL ES 3.00 and uses them. `prepare` runs before the link. */
export function useShaders(gl, vertex: string, fragment: string, prepare?: (program) => void) {
  const program = link(gl, VERSION + vertex, VERSION + PRECISION + fragment);
  if (prepare) {
    prepare(program);
    gl.linkProgram(program);
  }
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(gl.getProgramInfoLog(program));
  gl.useProgram(program);
  return program;
}

export function useCorners(gl, corners: number[]) {
  bufferOf(gl, new Float32Array(corners));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
}

/** Sets up one triangle that covers the viewport. The fragment shader can use `at`, from 0 to 1. */
export function useCover2(gl, fragment: string) {
  useCorners(gl, [-1, -1, 3, -1, -1, 3]);
  return useShaders(gl, COVER, `in vec2 at; ${fragment}`);
}

export const draw = (gl) => gl.drawArrays(gl.TRIANGLES, 0, 3);

/** Binds a new texture with one filter, and no mipmaps unless that uses them. */
export function textureOf(gl, target = gl.TEXTURE_2D, filter = gl.NEAREST) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, filter);
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, filter === gl.LINEAR ? filter : gl.NEAREST);
  return texture;
}

/** Binds a new framebuffer with a renderbuffer of each format, and sets the viewport to it. */
export function targetOf(gl, formats: number[], width = 1, height = 1, samples = 0) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  formats.forEach((format, i) => {
    const renderbuffer = gl.createRenderbuffer();
    const isDepth = format === gl.DEPTH24_STENCIL8 || format === gl.DEPTH32F_STENCIL8;
    gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height);
    const point = isDepth ? gl.DEPTH_STENCIL_ATTACHMENT : gl.COLOR_ATTACHMENT0 + i;
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, renderbuffer);
  });
  gl.viewport(0, 0, width, height);
  return framebuffer;
}

export function readAs(gl, List, width = 1, height = 1) {
  const [format, type] = {
    Float32Array: [gl.RGBA, gl.FLOAT],
    Int32Array: [gl.RGBA_INTEGER, gl.INT],
    Uint32Array: [gl.RGBA_INTEGER, gl.UNSIGNED_INT],
  }[List.name];
  const values = new List(4 * width * height);
  gl.readPixels(0, 0, width, height, format, type, values);
  return [...values];
}

/** What an expression of GLSL comes to in each of `width` pixels, as floats. `s` is a sampler of the given type. */
export function evaluate(gl, sampler: string, expression: string, width = 1) {
  gl.getExtension('EXT_color_buffer_float');
  targetOf(gl, [gl.RGBA32F], width);
  useCover2(gl, `uniform highp ${sampler} s; out vec4 color; void main() { color = vec4(${expression}); }`);
  draw(gl);
  return readAs(gl, Float32Array, width);
}

export const reds = (pixels: number[]) => pixels.filter((_, i) => i % 4 === 0);

const ERRORS = ['NO_ERROR', 'INVALID_ENUM', 'INVALID_VALUE', 'INVALID_OPERATION', 'INVALID_FRAMEBUFFER_OPERATION'];

/** The error that each step raises. */
export const errorsOf = (gl, ...steps: (() => unknown)[]) =>
  steps.map((step) => {
    step();
    const error = gl.getError();
    return ERRORS.find((name) => gl[name] === error);
  });

export interface Rule {
  run(gl): unknown[];
  expected: unknown[];
  /** How far a number may be off. */
  within?: number;
  attributes?: WebGLContextAttributes;
}

export const WHITE = 'out vec4 color; void main() { color = vec4(1); }';
export const PLAIN = 'in vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); gl_PointSize = 1.0; }';
