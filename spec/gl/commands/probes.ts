// Short ways to call a command's typed forms, and to look at what a command did.
import { enumName } from '../../../src/spec-data/enum-names';
import { COMMAND_NAMES, signatureOf } from '../../../src/spec-data/signatures';
import { SIZE } from './topics';

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const CLEAR = [0, 0, 0, 0];

/** Each integer type's bits, and whether it is signed. */
const INTEGERS = { byte: [8, 1], ubyte: [8, 0], short: [16, 1], ushort: [16, 0], int: [32, 1], uint: [32, 0] };

/** The commands that match. Each is called with its leading arguments, and then values that it spreads or not. */
export function forms(pattern: RegExp) {
  return COMMAND_NAMES.filter((name) => pattern.test(name)).map((name) => {
    const { parameters } = signatureOf(name);
    const { type, indirection } = parameters.at(-1);
    const size = Number(/\d/.exec(name)?.[0] ?? 4);
    const [bits, signed] = INTEGERS[type] ?? [];
    const call = (gl, leading, values) =>
      gl[name](...leading, ...(indirection ? [values] : values.slice(0, parameters.length - leading.length)));
    /** The number that stands for a fraction in this form (GL 1.5 table 2.9). */
    const encode = (fraction) => (bits ? Math.round((fraction * (2 ** bits - 1) - signed) / (1 + signed)) : fraction);
    return { name, size, vector: indirection > 0, call, encode };
  });
}

/** What a query puts in its last argument. */
export function ask(gl, command, ...args) {
  const out = [];
  gl[command](...args, out);
  return out;
}

export const get = (gl, name) => ask(gl, 'getDoublev', gl[name]);
export const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));

/** The name of the error that is waiting. */
export const error = (gl) => enumName(gl.getError());

export function read(gl, x, y, format = gl.RGBA, type = gl.UNSIGNED_BYTE, length = 4) {
  const out = type === gl.FLOAT ? new Float32Array(length) : new Uint8Array(length);
  gl.readPixels(x, y, 1, 1, format, type, out);
  return [...out];
}

export const depthAt = (gl, x, y) => read(gl, x, y, gl.DEPTH_COMPONENT, gl.FLOAT, 1)[0];
export const stencilAt = (gl, x, y) => read(gl, x, y, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, 1)[0];

/** A row of the window, with # for each pixel that has any red. */
export const row = (gl, y) => Array.from({ length: SIZE }, (_, x) => (read(gl, x, y)[0] ? '#' : '.')).join('');

/** Covers the window, and returns the colour that it then has. */
export function fill(gl) {
  gl.rectf(-1, -1, 1, 1);
  return read(gl, 4, 4);
}

export function usePixelCoordinates(gl) {
  gl.ortho(0, SIZE, 0, SIZE, 1, -1);
}

export function draw(gl, mode, ...vertices) {
  gl.begin(mode);
  for (const [x, y, z = 0] of vertices) gl.vertex3f(x, y, z);
  gl.end();
}

/** The values that drawing feeds back. */
export function fedBack(gl, type, drawing) {
  const buffer = new Float32Array(256);
  gl.feedbackBuffer(buffer.length, type, buffer);
  gl.renderMode(gl.FEEDBACK);
  drawing();
  return [...buffer.subarray(0, gl.renderMode(gl.RENDER))];
}

/** Gives the bound 2D texture one row of texels, unfiltered, and enables it. */
export function useTexture(gl, ...texels) {
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, texels.length, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels.flat());
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
  gl.enable(gl.TEXTURE_2D);
}

/** The colour that texturing gives at some coordinates. */
export function sample(gl, s, t = 0.5, r = 0.5) {
  gl.texCoord3f(s, t, r);
  return fill(gl);
}
