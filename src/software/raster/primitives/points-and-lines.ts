/** Queues points and lines as spans and planes. Coordinates here have pixel centres at whole numbers. */
import { MAX_POINT_SIZE } from '../../limits';
import { Draw, NO_COLUMN, Primitive, primitiveBytes, Span, SPANS, Vertex, WINDOW_BIAS } from '../memory/layout';
import type { Memory } from '../memory/memory';

const { abs, ceil, floor, max, min } = Math;

const BOUNDS = Draw.bounds >> 2;
const SPAN_CURSOR = Draw.spanCursor >> 2;
const SPAN_WORDS = Span.bytes >> 2;
const SPAN_PRIMITIVE = Span.primitive >> 2;
const SPAN_Y = Span.y >> 2;

/** Adds columns `left` up to `right` of a row. What a primitive covers of one row must be contiguous. */
function cover(words: Int32Array, primitive: number, y: number, left: number, right: number): void {
  let span = (words[SPAN_CURSOR] >> 2) - SPAN_WORDS;
  if (span < SPANS >> 2 || words[span + SPAN_PRIMITIVE] !== primitive || words[span + SPAN_Y] !== (y & ~1)) {
    span += SPAN_WORDS;
    words[span] = words[span + 1] = NO_COLUMN;
    words[span + 2] = words[span + 3] = 0;
    words[span + SPAN_PRIMITIVE] = primitive;
    words[span + SPAN_Y] = y & ~1;
    words[SPAN_CURSOR] += Span.bytes;
  }
  const row = span + (y & 1);
  words[row] = min(words[row], left);
  words[row + 2] = max(words[row + 2], right);
}

/** Queues a primitive whose values go from those of `a` to those of `b` at the given rates. Returns its address. */
function queuePlanes({ words, floats }: Memory, a: number, b: number, perX: number, perY: number): number {
  const vectors = words[Draw.varyingVectors >> 2];
  const primitive = words[Draw.primitiveCursor >> 2];
  words[Draw.primitiveCursor >> 2] += primitiveBytes(vectors);
  const from = a >> 2;
  const to = b >> 2;
  floats[(primitive + Primitive.x) >> 2] = floats[from] - WINDOW_BIAS;
  floats[(primitive + Primitive.y) >> 2] = floats[from + 1] - WINDOW_BIAS;
  words[(primitive + Primitive.front) >> 2] = -1;
  floats[(primitive + Primitive.pointScale) >> 2] = 0;
  for (let i = 0; i < 4; i++) {
    const start = i < 2 ? floats[from + 2 + i] : 0;
    const change = i < 3 ? floats[to + (i ? 3 : 2)] - start : 0;
    floats[((primitive + Primitive.base) >> 2) + i] = start;
    floats[((primitive + Primitive.slopeX) >> 2) + i] = change * perX;
    floats[((primitive + Primitive.slopeY) >> 2) + i] = change * perY;
  }
  const varyings = Vertex.varyings >> 2;
  for (let i = 0; i < 4 * vectors; i++) {
    const out = ((primitive + Primitive.varyings) >> 2) + 12 * (i >> 2) + (i & 3);
    floats[out] = floats[from + varyings + i];
    floats[out + 4] = floats[to + varyings + i] - floats[from + varyings + i];
    floats[out + 8] = 0;
  }
  return primitive;
}

/** A square (OpenGL ES 2.0 §3.3). A centre on its right or top edge is inside, which GL 1.5 §3.3.1 implies. */
export function queuePoint(memory: Memory, vertex: number): void {
  const { words, floats } = memory;
  const given = floats[(vertex + Vertex.pointSize) >> 2];
  const size = given > 1 ? min(given, MAX_POINT_SIZE) : 1;
  const x = floats[vertex >> 2] - WINDOW_BIAS;
  const y = floats[(vertex >> 2) + 1] - WINDOW_BIAS;
  const left = max(floor(x - size / 2) + 1, words[BOUNDS]);
  const right = min(floor(x + size / 2) + 1, words[BOUNDS + 2]);
  const bottom = max(floor(y - size / 2) + 1, words[BOUNDS + 1]);
  const top = min(floor(y + size / 2) + 1, words[BOUNDS + 3]);
  if (!(left < right && bottom < top)) return;
  const primitive = queuePlanes(memory, vertex, vertex, 0, 0);
  floats[(primitive + Primitive.pointScale) >> 2] = 1 / size;
  for (let row = bottom; row < top; row++) cover(words, primitive, row, left, right);
}

/** Settles which of two pixels gets a line that runs between them, as for a thin polygon: the left, or else the lower. */
const NUDGE = 2 ** -32;

/**
 * The first step along the major axis whose diamond a line leaves after this point: the one that the point is in, or
 * else the next centre in the line's direction.
 */
function stepAt(major: number, minor: number, direction: number): number {
  const nearest = floor(major + 0.5);
  if (abs(major - nearest) + abs(minor - floor(minor + 0.5)) < 0.5) return nearest;
  return direction > 0 ? ceil(major) : floor(major);
}

/** By the diamond-exit rule (OpenGL ES 2.0 §3.4.1). The ends must differ. */
export function queueLine(memory: Memory, a: number, b: number): void {
  const { words, floats } = memory;
  const from = a >> 2;
  const dx = floats[b >> 2] - floats[from];
  const dy = floats[(b >> 2) + 1] - floats[from + 1];
  const major = abs(dx) >= abs(dy) ? 0 : 1;
  const minor = 1 - major;
  const run = major ? dy : dx;
  const rise = major ? dx : dy;
  const direction = run > 0 ? 1 : -1;
  const start = floats[from + major] - WINDOW_BIAS;
  const side = floats[from + minor] - WINDOW_BIAS;
  const first = stepAt(start, side, direction);
  const last = stepAt(start + run, side + rise, direction) - direction;
  const low = max(direction > 0 ? first : last, words[BOUNDS + major]);
  const end = min((direction > 0 ? last : first) + 1, words[BOUNDS + major + 2]);
  if (!(low < end)) return;
  const primitive = queuePlanes(memory, a, b, major ? 0 : 1 / run, major ? 1 / run : 0);
  const slope = rise / run;
  const middle = side + 0.5 + (!major && slope > 0 ? NUDGE : -NUDGE);
  for (let step = low; step < end; step++) {
    const across = floor(middle + (step - start) * slope);
    if (across < words[BOUNDS + minor] || across >= words[BOUNDS + minor + 2]) continue;
    if (major) cover(words, primitive, step, across, across + 1);
    else cover(words, primitive, across, step, step + 1);
  }
}
