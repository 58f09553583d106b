export const QUADS = 5000;
export const QUAD_SIZE = 0.016;

// quads.c has the same grid and colours.
export const quadX = (index) => (index % 100) / 50 - 1;
export const quadY = (index) => Math.floor(index / 100) / 25 - 1;
export const quadColor = (index, channel) => ((index * (7 + 6 * channel)) % 256) / 255;

/** A rippled sheet of 2 × columns × rows triangles, folded so that both of its sides show. Normals follow positions. */
export function sheet(columns, rows) {
  const vertices = [];
  const indices = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [angle, y] = [(5 * column) / columns - 1, (1.8 * row) / rows - 0.9];
      const radius = 0.8 + 0.05 * Math.sin(12 * y);
      const slope = -0.6 * Math.cos(12 * y);
      const [x, z, length] = [Math.cos(angle), Math.sin(angle), Math.hypot(1, slope)];
      vertices.push(radius * x, y, -radius * z, x / length, slope / length, -z / length);
      const at = row * (columns + 1) + column;
      if (row < rows && column < columns)
        indices.push(at, at + 1, at + columns + 2, at, at + columns + 2, at + columns + 1);
    }
  }
  return { vertices: new Float32Array(vertices), indices: new Uint16Array(indices) };
}

/** Gives a sheet to GL as a program of the time would: a normal and a vertex for each corner of each triangle. */
export function sendSheet(gl, { vertices: v, indices }) {
  gl.begin(gl.TRIANGLES);
  for (const index of indices) {
    const at = 6 * index;
    gl.normal3f(v[at + 3], v[at + 4], v[at + 5]);
    gl.vertex3f(v[at], v[at + 1], v[at + 2]);
  }
  gl.end();
}
