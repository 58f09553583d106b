// The corners and faces of GLUT's polyhedra, in freeglut's orientation and order. Faces wind counter-clockwise.
export type Point = readonly [x: number, y: number, z: number];

export interface Polyhedron {
  readonly corners: readonly Point[];
  readonly faces: readonly (readonly number[])[];
  /** freeglut leaves some normals short of unit length, and lighting without NORMALIZE shows it. */
  normalLength?(face: number): number;
}

const { sqrt, cos, sin, PI, SQRT1_2: H } = Math;
const G = (1 + sqrt(5)) / 2;
const g = 1 / G;

/** A corner on the unit sphere, at `x` and some turns about the x axis from +y. */
function onSphere(x: number, turns: number): Point {
  const radius = sqrt(1 - x * x);
  return [x, radius * cos(2 * PI * turns), radius * sin(2 * PI * turns)];
}

// prettier-ignore
export const CUBE: Polyhedron = {
  corners: [[1, 1, 1], [-1, 1, 1], [-1, -1, 1], [1, -1, 1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, -1]],
  faces: [[0, 1, 2, 3], [0, 3, 4, 5], [0, 5, 6, 1], [1, 6, 7, 2], [7, 4, 3, 2], [4, 7, 6, 5]],
};

// prettier-ignore
export const TETRAHEDRON: Polyhedron = {
  corners: [[1, 0, 0], ...[0, 1, 2].map((third) => onSphere(-1 / 3, third / 3))],
  faces: [[1, 3, 2], [0, 2, 3], [0, 3, 1], [0, 1, 2]],
};

// prettier-ignore
export const OCTAHEDRON: Polyhedron = {
  corners: [[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1], [0, -1, 0], [-1, 0, 0]],
  faces: [[0, 1, 2], [0, 3, 1], [0, 2, 4], [0, 4, 3], [5, 2, 1], [5, 1, 3], [5, 4, 2], [5, 3, 4]],
};

// prettier-ignore
export const ICOSAHEDRON: Polyhedron = {
  corners: [
    [1, 0, 0],
    ...[0, 2, 4, 6, 8].map((tenth) => onSphere(1 / sqrt(5), tenth / 10)),
    ...[1, 3, 5, 7, 9].map((tenth) => onSphere(-1 / sqrt(5), tenth / 10)),
    [-1, 0, 0],
  ],
  faces: [
    [0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5], [0, 5, 1], [1, 6, 2], [2, 7, 3], [3, 8, 4], [4, 9, 5], [5, 10, 1],
    [1, 10, 6], [2, 6, 7], [3, 7, 8], [4, 8, 9], [5, 9, 10], [11, 10, 9], [11, 6, 10], [11, 7, 6], [11, 8, 7], [11, 9, 8],
  ],
  normalLength: () => sqrt(3) * (1 - 1 / sqrt(5)),
};

// prettier-ignore
export const DODECAHEDRON: Polyhedron = {
  corners: [
    [0, G, g], [-1, 1, 1], [-g, 0, G], [g, 0, G], [1, 1, 1], [0, G, -g], [1, 1, -1], [g, 0, -G], [-g, 0, -G], [-1, 1, -1],
    [0, -G, g], [1, -1, 1], [-1, -1, 1], [0, -G, -g], [-1, -1, -1], [1, -1, -1], [G, -g, 0], [G, g, 0], [-G, g, 0], [-G, -g, 0],
  ],
  faces: [
    [0, 1, 2, 3, 4], [5, 6, 7, 8, 9], [10, 11, 3, 2, 12], [13, 14, 8, 7, 15], [3, 11, 16, 17, 4], [2, 1, 18, 19, 12],
    [7, 6, 17, 16, 15], [8, 14, 19, 18, 9], [17, 6, 5, 0, 4], [16, 11, 10, 13, 15], [18, 1, 0, 5, 9], [19, 14, 13, 10, 12],
  ],
};

// prettier-ignore
export const RHOMBIC_DODECAHEDRON: Polyhedron = {
  corners: [
    [0, 0, 1], [H, 0, 0.5], [H, H, 0], [0, H, 0.5], [-H, H, 0], [-H, 0, 0.5], [-H, -H, 0],
    [0, -H, 0.5], [H, -H, 0], [0, H, -0.5], [-H, 0, -0.5], [0, -H, -0.5], [H, 0, -0.5], [0, 0, -1],
  ],
  faces: [
    [0, 1, 2, 3], [0, 3, 4, 5], [0, 5, 6, 7], [0, 7, 8, 1], [2, 9, 4, 3], [4, 10, 6, 5],
    [6, 11, 8, 7], [8, 12, 2, 1], [2, 12, 13, 9], [4, 9, 13, 10], [6, 10, 13, 11], [8, 11, 13, 12],
  ],
  normalLength: (face) => (face >= 4 && face < 8 ? 1 : H),
};
