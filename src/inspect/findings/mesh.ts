/** Finds the meshes in a heap of polygons, by the corners that they share, and how each is wound. */

const { abs, hypot, max, min, round } = Math;

/** Corners are one if they round to the same of this many steps along each axis. Three such numbers fit in a double. */
const GRID = 2 ** 17;
/** Two polygons on one edge that face this nearly the same way lie on top of each other. */
const OVERLAPPING = 0.95;

export interface Shape {
  /** x, y and z of each corner. */
  readonly points: readonly number[];
  /** On the side from which the corners run counter-clockwise. Its length is twice the area. */
  readonly normal: readonly number[];
}

export interface Mesh {
  /** Indices of shapes. `odd` are those wound against the rest. */
  readonly members: number[];
  readonly odd: number[];
  /** Pairs of neighbours that disagree. */
  readonly seams: [number, number][];
  readonly closed: boolean;
  /** If it is closed: positive if the rest run counter-clockwise seen from outside. */
  readonly volume: number;
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The cosine of the angle between two vectors, or 0 if either has no length. */
export function alignment(a: readonly number[], b: readonly number[]): number {
  return dot(a, b) / (hypot(a[0], a[1], a[2]) * hypot(b[0], b[1], b[2])) || 0;
}

/** By Newell's method. */
export function shapeOf(points: number[]): Shape {
  const normal = [0, 0, 0];
  for (let a = 0; a < points.length; a += 3) {
    const b = (a + 3) % points.length;
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      normal[axis] += (points[a + u] - points[b + u]) * (points[a + v] + points[b + v]);
    }
  }
  return { points, normal };
}

/** Numbers each shape's corners, so that those in one place have one number. Shapes with no area get none. */
function weld(shapes: readonly Shape[]): { outlines: number[][]; corners: number } {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  const usable = shapes.map(({ normal }) => dot(normal, normal) > 0 && dot(normal, normal) < Infinity);
  shapes.forEach(({ points }, index) => {
    for (let at = 0; usable[index] && at < points.length; at++) {
      low[at % 3] = min(low[at % 3], points[at]);
      high[at % 3] = max(high[at % 3], points[at]);
    }
  });
  // An odd number of steps would put the middle of a symmetric model just between two.
  const scale = (GRID - 32) / max(high[0] - low[0], high[1] - low[1], high[2] - low[2]);
  const numbers = new Map<number, number>();
  const outlines = shapes.map(({ points }, index) => {
    const outline: number[] = [];
    for (let at = 0; usable[index] && at < points.length; at += 3) {
      let key = 0;
      for (let axis = 0; axis < 3; axis++) key = key * GRID + round((points[at + axis] - low[axis]) * scale + 0.19);
      let number = numbers.get(key);
      if (number === undefined) numbers.set(key, (number = numbers.size));
      if (number !== outline.at(-1)) outline.push(number);
    }
    if (outline[0] === outline.at(-1)) outline.pop();
    return outline.length < 3 ? [] : outline;
  });
  return { outlines, corners: numbers.size };
}

/** For each shape its neighbours, as 2 × index + whether the two disagree; and whether it has an edge to itself. */
function neighboursOf(shapes: readonly Shape[]): { links: number[][]; open: boolean[] } {
  const { outlines, corners } = weld(shapes);
  const edges = new Map<number, number[]>();
  outlines.forEach((outline, index) =>
    outline.forEach((from, corner) => {
      const to = outline[(corner + 1) % outline.length];
      const key = min(from, to) * corners + max(from, to);
      const use = 2 * index + Number(from < to);
      if (!edges.get(key)?.push(use)) edges.set(key, [use]);
    }),
  );
  const links = shapes.map((): number[] => []);
  const open = outlines.map((outline) => outline.length === 0);
  for (const uses of edges.values()) {
    const [a, b] = [uses[0] >> 1, uses[1] >> 1];
    const disagree = Number((uses[0] & 1) === (uses[1] & 1));
    const folded =
      uses.length === 2 && alignment(shapes[a].normal, shapes[b].normal) * (disagree ? 1 : -1) > OVERLAPPING;
    if (uses.length === 2 && !folded) {
      links[a].push(2 * b + disagree);
      links[b].push(2 * a + disagree);
    } else for (const use of uses) open[use >> 1] = true;
  }
  return { links, open };
}

/** Leaves out a mesh that cannot be wound one way throughout, as a Möbius strip cannot. */
export function meshesOf(shapes: readonly Shape[]): Mesh[] {
  if (shapes.length < 2) return [];
  const { links, open } = neighboursOf(shapes);
  const sides = new Int8Array(shapes.length);
  const meshes: Mesh[] = [];
  for (let start = 0; start < shapes.length; start++) {
    if (sides[start] !== 0 || links[start].length === 0) continue;
    const members = [start];
    const seams: Mesh['seams'] = [];
    let [balance, volume, orientable] = [0, 0, true];
    sides[start] = 1;
    for (const member of members) {
      const { points, normal } = shapes[member];
      balance += sides[member];
      volume += sides[member] * (dot(points, normal) - dot(shapes[start].points, normal));
      for (const link of links[member]) {
        const [other, side] = [link >> 1, link & 1 ? -sides[member] : sides[member]];
        if (sides[other] === 0) members.push(other);
        else if (sides[other] !== side) orientable = false;
        sides[other] ||= side;
        if (link & 1 && member < other) seams.push([member, other]);
      }
    }
    const majority = balance < 0 ? -1 : 1;
    const closed = !members.some((member) => open[member]) && abs(volume) > 0;
    const odd = members.filter((member) => sides[member] !== majority);
    if (orientable) meshes.push({ members, odd, seams, closed, volume: closed ? majority * volume : 0 });
  }
  return meshes;
}
