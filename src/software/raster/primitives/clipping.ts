/** Clips the few primitives that need it, in doubles, and leaves the vertices of what remains at CLIPPED_VERTICES. */
import { CLIPPED_ELEMENTS, CLIPPED_VERTICES, Draw, GUARD_BAND, MAX_CLIPPED_VERTICES } from '../memory/layout';
import { Vertex, vertexBytes, WINDOW_BIAS } from '../memory/layout';
import type { Memory } from '../memory/memory';

const { max, min } = Math;
const { isFinite } = Number;

/** Past the guard band, so that no edge is cut in one triangle and left whole in its neighbour. */
const CLIP_BAND = GUARD_BAND + 200;
/** A corner is a clip-space position, then the weight of each of the primitive's vertices. */
const CORNER = 7;
const PLANES = 6;

/** The primitive's corners, then those that cuts add. */
const corners = new Float64Array(CORNER * (3 + PLANES * MAX_CLIPPED_VERTICES));
const planes = new Float64Array(4 * PLANES);
const sources = new Int32Array(3);
let polygon = new Int32Array(2 * MAX_CLIPPED_VERTICES);
let spare = new Int32Array(2 * MAX_CLIPPED_VERTICES);
let cornerCount = 0;

/** Near and far, then the sides of the view volume, or of the band if `widened`. */
function setPlanes(floats: Float32Array, widened: boolean): void {
  planes.fill(0);
  for (let plane = 0; plane < PLANES; plane++) {
    const axis = 2 - (plane >> 1);
    const sign = plane & 1 ? -1 : 1;
    const inWindow = widened && axis < 2;
    planes[4 * plane + axis] = sign * (inWindow ? floats[(Draw.viewportScale >> 2) + axis] : 1);
    planes[4 * plane + 3] = inWindow ? CLIP_BAND + sign * floats[(Draw.viewportOffset >> 2) + axis] : 1;
  }
  planes[3] = -floats[Draw.nearPlane >> 2];
}

/** Says whether the position is finite. */
function addCorner(floats: Float32Array, index: number, vertex: number): boolean {
  const at = index * CORNER;
  for (let i = 0; i < CORNER; i++)
    corners[at + i] = i < 4 ? floats[((vertex + Vertex.clip) >> 2) + i] : +(i - 4 === index);
  sources[index] = vertex;
  polygon[index] = index;
  cornerCount = index + 1;
  return isFinite(corners[at] + corners[at + 1] + corners[at + 2] + corners[at + 3]);
}

function distance(plane: number, corner: number): number {
  const axis = 2 - (plane >> 1);
  return (
    planes[4 * plane + axis] * corners[corner * CORNER + axis] + planes[4 * plane + 3] * corners[corner * CORNER + 3]
  );
}

/** Gives the same point whichever way round the edge is taken. */
function cut(plane: number, inside: number, outside: number): number {
  const kept = distance(plane, inside);
  const lost = -distance(plane, outside);
  for (let i = 0; i < CORNER; i++)
    corners[cornerCount * CORNER + i] =
      (corners[inside * CORNER + i] * lost + corners[outside * CORNER + i] * kept) / (kept + lost);
  return cornerCount++;
}

function project(floats: Float32Array, corner: number, out: number): void {
  const at = corner * CORNER;
  const inverseW = 1 / corners[at + 3];
  for (let axis = 0; axis < 3; axis++) {
    const scale = floats[(Draw.viewportScale >> 2) + axis];
    const value = corners[at + axis] * inverseW * scale + floats[(Draw.viewportOffset >> 2) + axis];
    floats[out + axis] = axis < 2 ? min(max(value, -CLIP_BAND), CLIP_BAND) + WINDOW_BIAS - 0.5 : value;
  }
  floats[out + 3] = inverseW;
}

/** Makes vertices of the polygon's corners. Returns their number, or 0 if one is at the eye. */
function makeVertices({ floats, words }: Memory, count: number, sourceCount: number): number {
  const size = vertexBytes(words[Draw.varyingVectors >> 2]) >> 2;
  const flatFrom = vertexBytes(words[Draw.smoothVectors >> 2]) >> 2;
  const provoking = sources[sourceCount - 1] >> 2;
  for (let i = 0; i < count; i++) {
    const corner = polygon[i];
    const out = (CLIPPED_VERTICES >> 2) + i * size;
    if (corner < sourceCount) words.copyWithin(out, sources[corner] >> 2, (sources[corner] >> 2) + size);
    else {
      project(floats, corner, out);
      for (let k = Vertex.varyings >> 2; k < flatFrom; k++) {
        let sum = 0;
        for (let s = 0; s < sourceCount; s++) sum += corners[corner * CORNER + 4 + s] * floats[(sources[s] >> 2) + k];
        floats[out + k] = sum;
      }
    }
    for (let k = flatFrom; k < size; k++) words[out + k] = words[provoking + k];
    if (!(floats[out + 3] > 0 && isFinite(floats[out] + floats[out + 1] + floats[out + 3]))) return 0;
    words[out + (Vertex.outcode >> 2)] = 0;
    words[(CLIPPED_ELEMENTS >> 2) + i] = out << 2;
  }
  return count;
}

/** Starts the list at the lowest vertex, so that the same polygon always makes the same fan. */
function startAtLowest({ words, doubles }: Memory, count: number): void {
  const list = CLIPPED_ELEMENTS >> 2;
  let lowest = 0;
  for (let i = 0; i < count; i++) {
    spare[i] = words[list + i];
    if (doubles[spare[i] >> 3] < doubles[spare[lowest] >> 3]) lowest = i;
  }
  for (let i = 0; i < count; i++) words[list + i] = spare[(lowest + i) % count];
}

/** Returns how many vertices CLIPPED_ELEMENTS now lists. */
export function clipTriangle(memory: Memory, a: number, b: number, c: number): number {
  const { floats } = memory;
  if (!addCorner(floats, 0, a) || !addCorner(floats, 1, b) || !addCorner(floats, 2, c)) return 0;
  setPlanes(floats, true);
  let count = 3;
  for (let plane = 0; plane < PLANES; plane++) {
    let kept = 0;
    for (let i = 0, previous = polygon[count - 1]; i < count; previous = polygon[i++]) {
      const corner = polygon[i];
      const inside = distance(plane, corner) >= 0;
      if (inside !== distance(plane, previous) >= 0)
        spare[kept++] = inside ? cut(plane, corner, previous) : cut(plane, previous, corner);
      if (inside) spare[kept++] = corner;
    }
    if (kept < 3 || kept > MAX_CLIPPED_VERTICES) return 0;
    [polygon, spare, count] = [spare, polygon, kept];
  }
  count = makeVertices(memory, count, 3);
  startAtLowest(memory, count);
  return count;
}

/** Says whether anything is left; CLIPPED_ELEMENTS then lists its two ends. */
export function clipLine(memory: Memory, a: number, b: number): boolean {
  if (!addCorner(memory.floats, 0, a) || !addCorner(memory.floats, 1, b)) return false;
  setPlanes(memory.floats, false);
  for (let plane = 0; plane < PLANES; plane++) {
    const startInside = distance(plane, polygon[0]) >= 0;
    const endInside = distance(plane, polygon[1]) >= 0;
    if (!startInside && !endInside) return false;
    if (!startInside) polygon[0] = cut(plane, polygon[1], polygon[0]);
    if (!endInside) polygon[1] = cut(plane, polygon[0], polygon[1]);
  }
  return makeVertices(memory, 2, 2) > 0;
}

/** Twice the signed area, in window coordinates, of the polygon that CLIPPED_ELEMENTS lists. */
export function clippedArea({ words, floats }: Memory, count: number): number {
  const list = CLIPPED_ELEMENTS >> 2;
  let area = 0;
  for (let i = 0, previous = words[list + count - 1] >> 2; i < count; i++) {
    const vertex = words[list + i] >> 2;
    area += floats[previous] * floats[vertex + 1] - floats[vertex] * floats[previous + 1];
    previous = vertex;
  }
  return area;
}
