import 'webgl-mock';
import { wrap } from '../../src';
import { inspect } from '../../src/inspect';
import { createContext } from '../../src/software';
import { SIZE } from '../support/drawing';

export const onSoftware = (options = {}) => createContext({ width: SIZE, height: SIZE, stencil: true, ...options });
export const onMock = (options = {}) => wrap(new globalThis.HTMLCanvasElement(SIZE, SIZE).getContext('webgl'), options);

export const DEVICES = [
  ['the software device', onSoftware],
  ['webgl-mock', onMock],
] as const;

/** Inspects a drawing on a new software context. */
export function reportOf(draw, options = {}) {
  const gl = onSoftware();
  try {
    return inspect(gl, () => draw(gl), options);
  } finally {
    gl.dispose();
  }
}

export const fatesOf = (report) => report.polygons.map(({ fate }) => fate);

/** A square about the centre, counter-clockwise. */
export const square = (z = 0, half = 0.5) => [
  [-half, -half, z],
  [half, -half, z],
  [half, half, z],
  [-half, half, z],
];

/** A camera that sees three faces of a cube at the origin. */
export function lookAtCube(gl) {
  gl.matrixMode(gl.PROJECTION);
  gl.frustum(-0.4, 0.4, -0.4, 0.4, 1, 10);
  gl.matrixMode(gl.MODELVIEW);
  gl.translatef(0, 0, -5);
  gl.rotatef(25, 1, 0, 0);
  gl.rotatef(-35, 0, 1, 0);
  gl.enable(gl.DEPTH_TEST);
}

/** Faces 0, 1 and 2 are the ones at +x, +y and +z. `normals` is their length, or 0 to give none. */
export function drawCube(gl, { normals = 1, reversed = (_face): boolean => false, size = 1 } = {}) {
  gl.begin(gl.QUADS);
  for (let face = 0; face < 6; face++) {
    const [axis, side] = [face % 3, face < 3 ? 1 : -1];
    const turned = (along, u, v) => [0, 1, 2].map((at) => [along, u, v][(at - axis + 3) % 3]);
    const corners = square(0, size).map(([u, v]) => turned(side * size, side * u, v));
    if (normals) gl.normal3fv(turned(side * normals, 0, 0));
    for (const corner of reversed(face) ? corners.toReversed() : corners) gl.vertex3fv(corner);
  }
  gl.end();
}

export function light(gl, twoSided = false) {
  gl.enable(gl.LIGHTING);
  gl.enable(gl.LIGHT0);
  gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, Number(twoSided));
}
