/** Queues points and lines as spans and planes. Coordinates here have pixel centres at whole numbers. */
import { MAX_POINT_SIZE, SAMPLES } from '../../limits';
import {
  Draw,
  NO_COLUMN,
  Primitive,
  primitiveBytes,
  sampleOffsets,
  Span,
  spanBytes,
  SPANS,
  Vertex,
  WINDOW_BIAS,
} from '../memory/layout';
import type { Memory } from '../memory/memory';

const { abs, ceil, floor, max, min, sqrt } = Math;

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
  const flatFrom = 4 * words[Draw.smoothVectors >> 2];
  for (let i = 0; i < 4 * vectors; i++) {
    const out = ((primitive + Primitive.varyings) >> 2) + 12 * (i >> 2) + (i & 3);
    words[out] = words[(i < flatFrom ? from : to) + varyings + i];
    floats[out + 4] = floats[to + varyings + i] - floats[from + varyings + i];
    floats[out + 8] = 0;
  }
  return primitive;
}

function pointSize(floats: Float32Array, vertex: number): number {
  const given = floats[(vertex + Vertex.pointSize) >> 2];
  return given > 1 ? min(given, MAX_POINT_SIZE) : 1;
}

/** A square (OpenGL ES 2.0 §3.3). A centre on its right or top edge is inside, which GL 1.5 §3.3.1 implies. */
export function queuePoint(memory: Memory, vertex: number): void {
  const { words, floats } = memory;
  const size = pointSize(floats, vertex);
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

/** The places where `perX` × x + `perY` × y + `constant` is from 0 up to 1. Two such bands make a rectangle. */
interface Band {
  readonly perX: number;
  readonly perY: number;
  readonly constant: number;
}

/** The band that is `width` wide across the direction (`x`, `y`), whose length is 1, and centred on a point. */
function bandAround(centreX: number, centreY: number, x: number, y: number, width: number): Band {
  return { perX: x / width, perY: y / width, constant: 0.5 - (centreX * x + centreY * y) / width };
}

/** The least x of a band at a height, or the greatest if `far`. */
function sideOf({ perX, perY, constant }: Band, y: number, far: boolean): number {
  const atZero = perY * y + constant;
  if (perX === 0) return (atZero >= 0 && atZero < 1) === far ? Infinity : -Infinity;
  return ((perX > 0 === far ? 1 : 0) - atZero) / perX;
}

/** Queues the samples that lie in both bands, all of which are between two heights. */
function coverSamples(words: Int32Array, primitive: number, a: Band, b: Band, low: number, high: number): void {
  const offsets = sampleOffsets(SAMPLES);
  const bottom = max(floor(low), words[BOUNDS + 1]);
  const top = min(ceil(high) + 1, words[BOUNDS + 3]);
  for (let y = bottom & ~1; y < top; y += 2) {
    const span = words[SPAN_CURSOR] >> 2;
    for (let i = 0; i < spanBytes(SAMPLES) >> 2; i++) words[span + i] = i & 2 ? 0 : NO_COLUMN;
    for (let row = max(y, bottom); row < min(y + 2, top); row++) {
      for (let sample = 0; sample < SAMPLES; sample++) {
        const height = row + offsets[sample][1];
        const from = max(sideOf(a, height, false), sideOf(b, height, false));
        const to = min(sideOf(a, height, true), sideOf(b, height, true));
        const left = max(ceil(from - offsets[sample][0]), words[BOUNDS]);
        const right = min(ceil(to - offsets[sample][0]), words[BOUNDS + 2]);
        if (!(left < right)) continue;
        const all = span + (row & 1);
        const own = all + (Span.sampleBounds >> 2) + 4 * sample;
        words[own] = left;
        words[own + 2] = right;
        words[all] = min(words[all], left);
        words[all + 2] = max(words[all + 2], right);
      }
    }
    words[span + SPAN_PRIMITIVE] = primitive;
    words[span + SPAN_Y] = y;
    if (words[span + 2] + words[span + 3] > 0) words[SPAN_CURSOR] += spanBytes(SAMPLES);
  }
}

/** OpenGL ES 3.0 §3.4.2. */
export function queueMultisampledPoint(memory: Memory, vertex: number): void {
  const { words, floats } = memory;
  const size = pointSize(floats, vertex);
  const x = floats[vertex >> 2] - WINDOW_BIAS;
  const y = floats[(vertex >> 2) + 1] - WINDOW_BIAS;
  const primitive = queuePlanes(memory, vertex, vertex, 0, 0);
  floats[(primitive + Primitive.pointScale) >> 2] = 1 / size;
  const [across, up] = [bandAround(x, y, 1, 0, size), bandAround(x, y, 0, 1, size)];
  coverSamples(words, primitive, across, up, y - size / 2, y + size / 2);
}

/** A rectangle one pixel wide (OpenGL ES 3.0 §3.5.4). The ends must differ. */
export function queueMultisampledLine(memory: Memory, a: number, b: number): void {
  const { words, floats } = memory;
  const dx = floats[b >> 2] - floats[a >> 2];
  const dy = floats[(b >> 2) + 1] - floats[(a >> 2) + 1];
  const x = floats[a >> 2] - WINDOW_BIAS + dx / 2;
  const y = floats[(a >> 2) + 1] - WINDOW_BIAS + dy / 2;
  const length = sqrt(dx * dx + dy * dy);
  const along = bandAround(x, y, dx / length, dy / length, length);
  const across = bandAround(x, y, -dy / length, dx / length, 1);
  const primitive = queuePlanes(memory, a, b, along.perX, along.perY);
  const reach = (abs(dy) + 1) / 2;
  coverSamples(words, primitive, along, across, y - reach, y + reach);
}
