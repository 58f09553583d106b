/** Writes primitives to the feedback buffer (GL 1.5 §5.3). */
import type { Primitive, PrimitiveSink } from '../../geometry/primitive';
import * as At from '../../geometry/processed-vertex';
import { ELEMENT_TYPES, type ElementType, storeElements } from '../../pixels/memory';
import * as GL from '../../spec-data/constants.generated';
import type { FeedbackState, SelectionState, State } from '../../state/state';

const FLOATS = ELEMENT_TYPES.get(GL.FLOAT)!;

/** For each type: the coordinates of a vertex, and whether its colour and texture coordinates follow. */
export const FEEDBACK_TYPES = new Map([
  [GL.GL_2D, { coordinates: 2, color: false, texture: false }],
  [GL.GL_3D, { coordinates: 3, color: false, texture: false }],
  [GL.GL_3D_COLOR, { coordinates: 3, color: true, texture: false }],
  [GL.GL_3D_COLOR_TEXTURE, { coordinates: 3, color: true, texture: true }],
  [GL.GL_4D_COLOR_TEXTURE, { coordinates: 4, color: true, texture: true }],
]);

/** Stores as many values as fit, and counts them all, so that overflow shows. */
export function append(target: FeedbackState | SelectionState, type: ElementType, values: number[]): void {
  const room = target.size - target.count;
  if (room > 0) storeElements(target.buffer, type, target.count, values.slice(0, room));
  target.count += values.length;
}

export class FeedbackWriter implements PrimitiveSink {
  constructor(private readonly state: State) {}

  write(...values: number[]): void {
    append(this.state.feedback, FLOATS, values);
  }

  private describe(position: number[], color: Iterable<number>, textureCoords: Iterable<number>): number[] {
    const type = FEEDBACK_TYPES.get(this.state.feedback.type)!;
    return [
      ...position.slice(0, type.coordinates),
      ...(type.color ? color : []),
      ...(type.texture ? textureCoords : []),
    ];
  }

  writeRasterPosition(token: number): void {
    const { position, color, textureCoords } = this.state.raster;
    this.write(token, ...this.describe(position, color, textureCoords[0]));
  }

  accept(primitive: Primitive): void {
    if (!primitive.survives) return;
    const { pool, count, cornerCount, mode, edges } = primitive;
    const part = (at: number, length: number): Float64Array => pool.subarray(at, at + length);
    const vertices = primitive.vertices
      .slice(0, count)
      .map((at) =>
        this.describe(
          [...part(at + At.WINDOW, 3), pool[at + At.CLIP + 3]],
          part(primitive.colorsOf(at), 4),
          part(at + At.TEXTURE_COORDS, 4),
        ),
      );
    if (cornerCount === 1) return this.write(GL.POINT_TOKEN, ...vertices[0]);
    if (cornerCount === 2)
      return this.write(
        mode === GL.LINES || primitive.index === 0 ? GL.LINE_RESET_TOKEN : GL.LINE_TOKEN,
        ...vertices.flat(),
      );
    const polygonMode = this.state.polygon.modes[primitive.frontFacing ? 0 : 1];
    if (polygonMode === GL.FILL) return this.writeTriangles(mode, vertices);
    vertices.forEach((vertex, index) => {
      if (!edges[index]) return;
      if (polygonMode === GL.POINT) this.write(GL.POINT_TOKEN, ...vertex);
      else
        this.write(
          index === edges.indexOf(true) ? GL.LINE_RESET_TOKEN : GL.LINE_TOKEN,
          ...vertex,
          ...vertices[(index + 1) % count],
        );
    });
  }

  /** A polygon may be fed back as triangles. These are the ones that are drawn, as in Mesa. */
  private writeTriangles(mode: number, vertices: number[][]): void {
    const count = vertices.length;
    const hub = mode === GL.POLYGON ? 0 : mode === GL.QUAD_STRIP && count === 4 ? 2 : count - 1;
    for (let step = 1; step < count - 1; step++) {
      this.write(
        GL.POLYGON_TOKEN,
        3,
        ...vertices[(hub + step) % count],
        ...vertices[(hub + step + 1) % count],
        ...vertices[hub],
      );
    }
  }
}
