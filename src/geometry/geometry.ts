import * as GL from '../spec-data/constants.generated';
import { cornerCount, type Draw, primitiveCount, provokingCorner, vertexAt } from './topology';

export type Floats = Float32Array | Float64Array;

/** Where vertex commands go: to be drawn, or into a display list. */
export interface VertexTarget {
  begin(mode: number): void;
  end(): void;
  /**
   * Gives a slot the four values from `at` on; the position makes a vertex. They come in an array because an engine
   * allocates a box for each float that crosses a call that it has not inlined.
   */
  set(slot: number, values: Floats, at: number): void;
}

export function grown<Values extends Float32Array | Float64Array | Uint32Array>(
  values: Values,
  needed: number,
): Values {
  const larger = new (values.constructor as new (length: number) => Values)(Math.max(needed, 2 * values.length));
  larger.set(values);
  return larger;
}

export function copyFour(source: Floats, from: number, target: Float32Array, to: number): void {
  target[to] = source[from];
  target[to + 1] = source[from + 1];
  target[to + 2] = source[from + 2];
  target[to + 3] = source[from + 3];
}

/** A growing store of vertices, and of the points, lines or triangles that index them. */
export class Geometry {
  vertices = new Float32Array(1024);
  vertexCount = 0;
  indices = new Uint32Array(256);
  indexCount = 0;

  /** `stride` is the length of the prefix of slots that each vertex holds. */
  constructor(public stride: number) {}

  /** Adds vertices whose values the caller fills in, and returns the offset of the first. */
  allocate(count: number): number {
    const at = this.vertexCount * this.stride;
    const end = at + count * this.stride;
    if (end > this.vertices.length) this.vertices = grown(this.vertices, end);
    this.vertexCount += count;
    return at;
  }

  addVertex(position: Floats, from: number, current: Float32Array): void {
    const at = this.allocate(1);
    const { vertices, stride } = this;
    copyFour(position, from, vertices, at);
    for (let offset = 4; offset < stride; offset++) vertices[at + offset] = current[offset];
  }

  /**
   * Indexes a draw's primitives, each with its provoking vertex last. A polygon becomes a fan round that vertex, which
   * splits quads along the diagonal that Mesa uses.
   */
  assemble(draw: Draw): void {
    const { mode, first } = draw;
    const primitives = primitiveCount(mode, draw.count);
    const corners = cornerCount(mode, draw.count);
    let at = this.indexCount;
    const end = at + primitives * (mode >= GL.TRIANGLES ? 3 * (corners - 2) : corners);
    if (end > this.indices.length) this.indices = grown(this.indices, end);
    if (mode === GL.TRIANGLES && draw.elements) return this.appendElements(draw.elements, first, end);
    const { indices } = this;
    const provoking = provokingCorner(mode);
    for (let primitive = 0; primitive < primitives; primitive++) {
      if (corners < 4 && mode !== GL.POLYGON) {
        for (let corner = 0; corner < corners; corner++) indices[at++] = first + vertexAt(draw, primitive, corner);
        continue;
      }
      const hub = first + vertexAt(draw, primitive, provoking);
      let previous = first + vertexAt(draw, primitive, (provoking + 1) % corners);
      for (let step = 2; step < corners; step++) {
        indices[at++] = previous;
        indices[at++] = previous = first + vertexAt(draw, primitive, (provoking + step) % corners);
        indices[at++] = hub;
      }
    }
    this.indexCount = at;
  }

  /** Separate triangles are indexed just as the program's own elements have them. */
  private appendElements(elements: ArrayLike<number>, first: number, end: number): void {
    const { indices, indexCount } = this;
    for (let at = indexCount; at < end; at++) indices[at] = first + elements[at - indexCount];
    this.indexCount = end;
  }

  /** Forgets the indices and the first `count` vertices. Any vertices after those move to the front. */
  discard(count: number): void {
    this.vertices.copyWithin(0, count * this.stride, this.vertexCount * this.stride);
    this.vertexCount -= count;
    this.indexCount = 0;
  }
}
