/** What is known of a polygon before it is rasterized. */
import { Clipper, PLANE_NAMES } from '../../geometry/clipper';
import { isCulled, isFrontFacing, signedArea } from '../../geometry/facing';
import { Primitive } from '../../geometry/primitive';
import * as At from '../../geometry/processed-vertex';
import { toWindow } from '../../geometry/transforms';
import type { ClipAdjustment } from '../../render/device/shared-state';
import type { State } from '../../state/state';
import type { InspectedDraw, InspectedPolygon, Mutable, WindowVertex } from '../types';

const { abs, max } = Math;

export const NOT_FINITE = PLANE_NAMES.at(-1)!;
const NEAR = PLANE_NAMES.indexOf('near');
/** An area this far below the square of a polygon's extent is the rounding of corners that were meant to be in line. */
const FLAT = 1e-6;

export function emptyPolygon(index: number, { index: draw, call }: InspectedDraw): Mutable<InspectedPolygon> {
  return {
    index,
    draw,
    call,
    source: call.source,
    vertices: [],
    area: 0,
    winding: 'none',
    frontFacing: false,
    side: 'front',
    fate: 'no-pixels',
    cause: null,
    fragments: 0,
    visiblePixels: 0,
  };
}

function windowVertices(pool: Float64Array, offsets: readonly number[], count: number): WindowVertex[] {
  const vertices: WindowVertex[] = [];
  for (let index = 0; index < count; index++) {
    const at = offsets[index] + At.WINDOW;
    vertices.push([pool[at], pool[at + 1], pool[at + 2]]);
  }
  return vertices;
}

function unclippedOf({ pool, corners, cornerCount }: Primitive): InspectedPolygon['unclipped'] {
  let outside = 0;
  for (let index = 0; index < cornerCount; index++) {
    if (!(pool[corners[index] + At.CLIP + 3] > 0)) return undefined;
    outside |= pool[corners[index] + At.OUTCODE];
  }
  if (outside >> NEAR === 0 || outside >> (PLANE_NAMES.length - 1)) return undefined;
  const planes = PLANE_NAMES.filter((_, plane) => plane >= NEAR && (outside >> plane) & 1);
  return { vertices: windowVertices(pool, corners, cornerCount), planes };
}

/** Fills in a polygon's shape, and its fate unless fragments have already decided that. */
export function describePolygon(
  polygon: Mutable<InspectedPolygon>,
  primitive: Primitive,
  width: number,
  height: number,
): void {
  const vertices = (polygon.vertices = windowVertices(primitive.pool, primitive.vertices, primitive.count));
  let extent = 0;
  for (const [x, y] of vertices) extent = max(extent, abs(x - vertices[0][0]), abs(y - vertices[0][1]));
  const area = (polygon.area = abs(primitive.area) > FLAT * extent * extent ? primitive.area : 0);
  polygon.winding = area > 0 ? 'CCW' : area < 0 ? 'CW' : 'none';
  polygon.frontFacing = area !== 0 && primitive.frontFacing;
  polygon.side = primitive.backColors ? 'back' : 'front';
  const unclipped = unclippedOf(primitive);
  if (unclipped) polygon.unclipped = unclipped;
  if (polygon.fate !== 'no-pixels') return;

  const plane = PLANE_NAMES[primitive.clippedBy];
  const beyond = (axis: number, size: number): boolean =>
    vertices.every((vertex) => vertex[axis] <= 0) || vertices.every((vertex) => vertex[axis] >= size);
  if (plane) [polygon.fate, polygon.cause] = [plane === NOT_FINITE ? 'degenerate' : 'clipped', plane];
  else if (area === 0) polygon.fate = 'degenerate';
  else if (primitive.culled) [polygon.fate, polygon.cause] = ['culled', 'CULL_FACE'];
  else if (beyond(0, width) || beyond(1, height)) [polygon.fate, polygon.cause] = ['clipped', "the window's edge"];
}

/** Clips and faces the polygons of the user's own shaders, to which the clip planes of fixed function do not apply. */
export class ShaderPolygons {
  private readonly primitive = new Primitive();
  private readonly clipper: Clipper;

  constructor(
    private readonly state: State,
    /** What the wrapper has done to the shader's positions, which is undone here. */
    private readonly adjustment: ClipAdjustment | undefined,
  ) {
    const clipPlanes = state.transform.clipPlanes.map((plane) => ({ ...plane, enabled: false }));
    this.clipper = new Clipper({ ...state, transform: { ...state.transform, clipPlanes } } as State);
  }

  primitiveOf(positions: readonly (readonly number[])[]): Primitive {
    const { primitive, state, clipper } = this;
    const { yScale = 1, zScale = 1, zShift = 0 } = this.adjustment ?? {};
    primitive.poolEnd = 0;
    primitive.allocate(positions.length);
    primitive.count = primitive.cornerCount = positions.length;
    positions.forEach(([x, y, z, w], corner) => {
      const at = (primitive.corners[corner] = primitive.vertices[corner] = corner * At.SIZE);
      primitive.pool.set([x, y / yScale, (z - w * zShift) / zScale, w], at + At.CLIP);
      toWindow(state, primitive.pool, at + At.CLIP, at + At.WINDOW);
      primitive.pool[at + At.OUTCODE] = clipper.outcode(primitive.pool, at);
    });
    clipper.clip(primitive);
    primitive.area = signedArea(primitive.pool, primitive.vertices, primitive.count, At.WINDOW);
    primitive.frontFacing = isFrontFacing(state, primitive.area);
    primitive.culled = primitive.count > 0 && isCulled(state, primitive.frontFacing);
    return primitive;
  }
}
