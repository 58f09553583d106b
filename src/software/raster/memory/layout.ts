/** The scratch space at the start of every memory, where the stages of a draw hand work to each other. In bytes. */
import {
  MAX_TEXTURE_LEVELS,
  MAX_TEXTURE_SIZE,
  MAX_TEXTURE_UNITS,
  MAX_UNIFORM_VECTORS,
  MAX_VARYING_VECTORS,
  MAX_VERTEX_ATTRIBS,
  SUBPIXEL_BITS,
} from '../../limits';

/**
 * Window coordinates are kept with this added, and with pixel centres at whole numbers. Floats from 2¹⁵ to 2¹⁶ have
 * exactly SUBPIXEL_BITS bits of fraction, so the addition snaps them, their differences are exact, and their bits
 * can be read as fixed-point numbers.
 */
export const WINDOW_BIAS = 1.5 * 2 ** (23 - SUBPIXEL_BITS);
export const WINDOW_BIAS_BITS = new Int32Array(new Float32Array([WINDOW_BIAS]).buffer)[0];
/** A triangle that stays within this many pixels of the origin needs no clipping at the sides. */
export const GUARD_BAND = 16_000;

/** Bits of a vertex's outcode. The first six are the planes of the view volume. */
export const Outside = { left: 1, right: 2, bottom: 4, top: 8, near: 16, far: 32, guardBand: 64 };
export const OUTSIDE_VOLUME = 63;
export const NEEDS_CLIPPING = Outside.near | Outside.far | Outside.guardBand;

/** A shaded vertex. `window` is x, y, depth and 1/w; varyings fill whole vectors. */
export const Vertex = { window: 0, clip: 16, outcode: 32, pointSize: 36, varyings: 48 };
export const vertexBytes = (varyingVectors: number): number => Vertex.varyings + 16 * varyingVectors;

/**
 * A primitive that is ready for shading. `base` is (depth, 1/w, 0, 0) at the origin, and the slopes are those of
 * (depth, 1/w, b/w, c/w), where b and c weigh the second and third vertices. Each vector of varyings comes as its value
 * at the first vertex, and the differences to the second and third.
 */
export const Primitive = { x: 0, y: 4, front: 8, pointScale: 12, base: 16, slopeX: 32, slopeY: 48, varyings: 64 };
export const primitiveBytes = (varyingVectors: number): number => Primitive.varyings + 48 * varyingVectors;

/** What a primitive covers of rows y and y + 1, for even y. `bounds` is the two first columns, then the two ends. */
export const Span = { bounds: 0, primitive: 16, y: 20, bytes: 32 };
/** The first column of a row that is empty; its end is 0. */
export const NO_COLUMN = 0x7fff;

/** A mipmap level. The sizes are floats. */
export const Level = { width: 0, height: 4, lastColumn: 8, lastRow: 12, address: 16, stride: 20, bytes: 32 };
/** A texture: the index of its last level as a float, then the levels of each face. */
export const Sampler = { lastLevel: 0, levels: 32, faceBytes: MAX_TEXTURE_LEVELS * Level.bytes };
export const SAMPLER_BYTES = Sampler.levels + 6 * Sampler.faceBytes;

/** What the tracing code variant stores for each quad: a vector for each field, and four for the colour. */
export const TracedQuad = { x: 0, fate: 16, depth: 32, storedDepth: 48, storedStencil: 64, color: 80, bytes: 144 };

/** Elements of a draw that are handled together. A multiple of 2, 3 and 4. */
export const BATCH_ELEMENTS = 1536;
export const SHARING_ENTRIES = 4096;
/** Clipping adds at most one vertex for each plane to a convex polygon; rounding can add more. */
export const MAX_CLIPPED_VERTICES = 16;

let reserved = 0;
function reserve(bytes: number): number {
  const address = reserved;
  reserved += Math.ceil(bytes / 16) * 16;
  return address;
}

/** The values of the draw at hand. */
export const Draw = {
  /** For x, y and depth. */
  viewportScale: reserve(12),
  viewportOffset: reserve(12),
  /** The near plane is z = nearPlane × w. */
  nearPlane: reserve(4),
  /** gl_DepthRange. */
  depthRange: reserve(12),
  /** Left, bottom, right and top of the pixels that may be drawn, and of the scissor box for tracing. */
  bounds: reserve(16),
  scissor: reserve(16),
  /** 1 when a horizontal edge through pixel centres belongs to the triangle below it. */
  rowBias: reserve(4),
  /** 1 when the triangles with negative area in window coordinates face front. */
  negativeIsFront: reserve(4),
  /** Factor, then units as a depth. */
  polygonOffset: reserve(8),
  varyingVectors: reserve(4),
  /** Each an address, then a stride. */
  color: reserve(8),
  depth: reserve(8),
  stencil: reserve(8),
  /** Reference, value mask and write mask. */
  stencilFront: reserve(12),
  stencilBack: reserve(12),
  blendColor: reserve(16),
  /** Where the next of each goes. */
  spanCursor: reserve(4),
  primitiveCursor: reserve(4),
  tracedCursor: reserve(4),
  /** Fragments that passed in the last run of the fragment stage. */
  samples: reserve(4),
};

export const CURRENT_VALUES = reserve(16 * MAX_VERTEX_ATTRIBS);
const stage = (): { uniforms: number; samplers: number } => ({
  uniforms: reserve(16 * MAX_UNIFORM_VECTORS + 4 * MAX_TEXTURE_UNITS + 16),
  samplers: reserve(SAMPLER_BYTES * MAX_TEXTURE_UNITS),
});
export const STAGES = { vertex: stage(), fragment: stage() };

/** The batch's distinct indices, and for each element the address of its vertex. */
export const VERTEX_INDICES = reserve(4 * BATCH_ELEMENTS + 16);
export const ELEMENTS = reserve(4 * BATCH_ELEMENTS);
export const SHARING_TABLE = reserve(4 * SHARING_ENTRIES);
/** For each four vertices and each attribute column in turn, four x, four y, four z and four w. */
export const ATTRIBUTES = reserve(16 * BATCH_ELEMENTS * MAX_VERTEX_ATTRIBS);
export const VERTICES = reserve(BATCH_ELEMENTS * vertexBytes(MAX_VARYING_VECTORS));
export const CLIPPED_ELEMENTS = reserve(4 * MAX_CLIPPED_VERTICES);
export const CLIPPED_VERTICES = reserve(MAX_CLIPPED_VERTICES * vertexBytes(MAX_VARYING_VECTORS));

/** The queues are shaded once either passes its mark. After the mark is room for the largest primitive. */
export const SPANS = reserve(256 * Span.bytes);
export const SPANS_MARK = reserve((MAX_TEXTURE_SIZE / 2 + 2) * Span.bytes);
export const PRIMITIVES = reserve(2 ** 14);
export const PRIMITIVES_MARK = reserve(primitiveBytes(MAX_VARYING_VECTORS));
export const TRACED_QUADS = reserve((MAX_TEXTURE_SIZE / 2) * TracedQuad.bytes);

export const RESERVED_BYTES = Math.ceil(reserved / 64) * 64;
