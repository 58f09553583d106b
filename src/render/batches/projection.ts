/** Where a mesh's primitives fall in the window, for the draws that take several passes. */
import { clamp } from '../../state/field';
import type { Rectangle } from '../device/device';
import type { Mesh } from './mesh';

/** Projecting more indices than this costs more than working on the whole window. */
const MOST_INDICES = 3 * 1024;

export class Projection {
  constructor(
    private readonly mesh: Mesh,
    private readonly matrices: Float32Array,
    /** The floats in an entry of the palette. */
    private readonly entrySize: number,
  ) {}

  /** The clip x, y and w of the vertex at an index. */
  private project(index: number): number[] {
    const { mesh, matrices } = this;
    const vertex = mesh.indices?.[index] ?? index;
    const matrix = this.entrySize * (mesh.matrixIndices?.[vertex] ?? 0);
    return [0, 1, 3].map((row) => {
      let sum = 0;
      for (let axis = 0; axis < 4; axis++)
        sum += matrices[matrix + 4 * axis + row] * mesh.vertices[vertex * mesh.stride + axis];
      return sum;
    });
  }

  /** Whether the triangle that starts at an index turns anticlockwise. This holds for corners behind the eye too. */
  isAnticlockwise(first: number): boolean {
    const [a, b, c] = [first, first + 1, first + 2].map((index) => this.project(index));
    const minor = (i: number, j: number): number => b[i] * c[j] - b[j] * c[i];
    return a[0] * minor(1, 2) - a[1] * minor(0, 2) + a[2] * minor(0, 1) > 0;
  }

  /** A part of `window` that holds every fragment of some primitives, which reach `margin` past their vertices. */
  bounds(first: number, count: number, viewport: ArrayLike<number>, window: Rectangle, margin: number): Rectangle {
    if (count > MOST_INDICES) return window;
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (let index = first; index < first + count; index++) {
      const clip = this.project(index);
      if (!(clip[2] > 0)) return window;
      for (const axis of [0, 1]) {
        const place = viewport[axis] + (viewport[axis + 2] * (clip[axis] / clip[2] + 1)) / 2;
        low[axis] = Math.min(low[axis], place);
        high[axis] = Math.max(high[axis], place);
      }
    }
    const [left, bottom] = low.map((value, axis) => clamp(Math.floor(value - margin), 0, window[axis + 2]));
    const [right, top] = high.map((value, axis) => clamp(Math.ceil(value + margin), 0, window[axis + 2]));
    return [left, bottom, right - left, top - bottom];
  }
}
