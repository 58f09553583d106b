// Newell's teapot, sampled as freeglut samples it. Its triangles wind clockwise seen from outside, as GLUT's always
// have: programs surround it with frontFace(CW), so putting that right would turn it inside out for them.
import type { LegacyCommands } from '../spec-data/commands.generated';
import * as GL from '../spec-data/constants.generated';
import { PATCHES, POINTS } from './teapot.generated';

const SOLID_STEPS = 7;
const WIRE_STEPS = 9;
const PATCH_COUNT = PATCHES.length / 16;
const HALF_HEIGHT = 1.575;

/** A position, then a normal. */
const STRIDE = 6;

const weights = (t: number): number[] => [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
const slopes = (t: number): number[] => [-((1 - t) ** 2), (1 - t) * (1 - 3 * t), t * (2 - 3 * t), t * t];

/** Blends the control points of a patch, and turns the result so that y is up. */
function blend(patch: number, along: number[], around: number[]): number[] {
  const sum = [0, 0, 0];
  for (let index = 0; index < 16; index++) {
    const weight = along[index >> 2] * around[index & 3];
    for (let axis = 0; axis < 3; axis++) sum[axis] += weight * POINTS[3 * PATCHES[16 * patch + index] + axis];
  }
  return [sum[0], sum[2], -sum[1]];
}

function sample(patch: number, u: number, v: number): number[] {
  const [x, y, z] = blend(patch, weights(u), weights(v));
  const a = blend(patch, weights(u), slopes(v));
  const b = blend(patch, slopes(u), weights(v));
  const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const length = Math.hypot(...normal);
  // The patches of the lid and the base each draw one edge together into a point on the axis.
  const unit = length < 1e-9 ? [0, y > HALF_HEIGHT ? 1 : -1, 0] : normal.map((each) => each / length);
  return [x / 2, (y - HALF_HEIGHT) / 2, z / 2, ...unit];
}

const meshes = new Map<number, Float32Array>();

function meshOf(steps: number): Float32Array {
  if (!meshes.has(steps)) {
    const values = [];
    for (let patch = 0; patch < PATCH_COUNT; patch++) {
      for (let u = 0; u <= steps; u++)
        for (let v = 0; v <= steps; v++) values.push(...sample(patch, u / steps, v / steps));
    }
    meshes.set(steps, new Float32Array(values));
  }
  return meshes.get(steps)!;
}

function vertexSender(gl: LegacyCommands, size: number, steps: number): (patch: number, u: number, v: number) => void {
  const mesh = meshOf(steps);
  return (patch, u, v) => {
    const at = ((patch * (steps + 1) + u) * (steps + 1) + v) * STRIDE;
    gl.texCoord2f(u / steps, v / steps);
    gl.normal3f(mesh[at + 3], mesh[at + 4], mesh[at + 5]);
    gl.vertex3f(size * mesh[at], size * mesh[at + 1], size * mesh[at + 2]);
  };
}

export function drawSolidTeapot(gl: LegacyCommands, size: number): void {
  const send = vertexSender(gl, size, SOLID_STEPS);
  gl.begin(GL.TRIANGLES);
  for (let patch = 0; patch < PATCH_COUNT; patch++) {
    for (let u = 0; u < SOLID_STEPS; u++) {
      for (let v = 0; v < SOLID_STEPS; v++) {
        send(patch, u, v);
        send(patch, u + 1, v);
        send(patch, u + 1, v + 1);
        send(patch, u, v);
        send(patch, u + 1, v + 1);
        send(patch, u, v + 1);
      }
    }
  }
  gl.end();
}

export function drawWireTeapot(gl: LegacyCommands, size: number): void {
  const send = vertexSender(gl, size, WIRE_STEPS);
  for (const around of [false, true]) {
    for (let patch = 0; patch < PATCH_COUNT; patch++) {
      for (let line = 0; line <= WIRE_STEPS; line++) {
        gl.begin(GL.LINE_STRIP);
        for (let step = 0; step <= WIRE_STEPS; step++) send(patch, around ? line : step, around ? step : line);
        gl.end();
      }
    }
  }
}
