import fc from 'fast-check';
import * as GL from '../../../src/spec-data/constants.generated';
import { near, Rig } from './rig';

const SEED = { seed: 7 };
const between = (min: number, max: number) =>
  fc.integer({ min: min * 4096, max: max * 4096 }).map((value) => value / 4096);
const corner = fc.tuple(between(-3, 3), between(-3, 3), between(-2, 2), between(-1, 2));
const triangle = fc.tuple(corner, corner, corner);

/** A 4×4 grid of cells whose inner corners are moved by less than would fold it. */
function mesh(place: (x: number, y: number, index: number) => number[], moves: number[][], diagonals: boolean[]) {
  const at = (column: number, row: number) => {
    const [x, y] = moves[5 * row + column];
    return place((column + (column % 4 && x)) / 2 - 1, (row + (row % 4 && y)) / 2 - 1, 5 * row + column);
  };
  return diagonals.flatMap((rising, cell) => {
    const [column, row] = [cell % 4, cell >> 2];
    const [a, b, c, d] = [at(column, row), at(column + 1, row), at(column + 1, row + 1), at(column, row + 1)];
    return rising ? [a, b, c, d, c, a] : [a, b, d, b, c, d];
  });
}
const each = <T>(item: fc.Arbitrary<T>, length: number) => fc.array(item, { minLength: length, maxLength: length });
const movesOf = (move: fc.Arbitrary<number>) => each(fc.tuple(move, move), 25);
const DIAGONALS = each(fc.boolean(), 16);

describe('a mesh covers each pixel exactly once', () => {
  const counts = (rig: Rig, positions: number[][]) => [...new Set(rig.clear().draw(GL.TRIANGLES, positions).channel())];

  test.each([false, true])('when its edges run through pixel centres (upper-left origin: %s)', (upperLeftOrigin) => {
    const rig = new Rig(16).accumulate().set({ upperLeftOrigin });
    const property = fc.property(movesOf(fc.constantFrom(-1 / 8, 0, 1 / 8)), DIAGONALS, (moves, diagonals) => {
      expect(
        counts(
          rig,
          mesh((x, y) => [x, y], moves, diagonals),
        ),
      ).toEqual([1]);
    });
    fc.assert(property, SEED);
  });

  test('in perspective, and far past the guard band', () => {
    const rig = new Rig(19, 13).accumulate();
    const scales = fc.constantFrom(1, 3, 1500, 4000, 1e6);
    const property = fc.property(
      movesOf(between(-0.1875, 0.1875)),
      DIAGONALS,
      each(between(0.25, 8), 25),
      scales,
      (moves, diagonals, w, scale) => {
        const centred = moves.map((move, i) => (i === 12 ? move.map((value) => value / scale) : move));
        expect(
          counts(
            rig,
            mesh((x, y, i) => [x * scale * w[i], y * scale * w[i], 0, w[i]], centred, diagonals),
          ),
        ).toEqual([1]);
      },
    );
    fc.assert(property, { ...SEED, numRuns: 300 });
  });

  test('when the near and far planes cut it outside the view', () => {
    const rig = new Rig(16).accumulate();
    const property = fc.property(
      movesOf(between(-0.1875, 0.1875)),
      DIAGONALS,
      between(-0.5, 0.5),
      (moves, diagonals, tilt) => {
        const place = (x: number, y: number) => [20 * x, 20 * y, 20 * (0.4 * x + tilt * y), 1 + 4 * tilt * y * 0.1];
        expect(counts(rig, mesh(place, moves, diagonals))).toEqual([1]);
      },
    );
    fc.assert(property, SEED);
  });
});

describe('a triangle', () => {
  test('owns the pixel centres on its left and bottom edges', () => {
    const rig = new Rig(4);
    rig.draw(GL.TRIANGLES, [rig.at(0.5, 0.5), rig.at(3.5, 0.5), rig.at(0.5, 3.5)]);
    expect(rig.picture()).toEqual(['....', '1...', '11..', '111.']);
  });

  test('is drawn as its mirror image under an upper-left origin', () => {
    const rig = new Rig(4).set({ upperLeftOrigin: true, cull: true });
    rig.draw(GL.TRIANGLES, [rig.at(0.5, 0.5), rig.at(3.5, 0.5), rig.at(0.5, 3.5)]);
    expect(rig.picture()).toEqual(['111.', '11..', '1...', '....']);
  });

  test('faces as the determinant of its clip coordinates says, also across the near plane', () => {
    const rig = new Rig(16).use('void main() { gl_FragColor = vec4(gl_FrontFacing ? 1.0 : 2.0); }');
    let drawn = 0;
    const property = fc.property(triangle, fc.boolean(), fc.boolean(), (corners, clockwise, upperLeftOrigin) => {
      const determinant = corners.reduce((sum, [x], i) => {
        const [b, c] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
        return sum + x * (b[1] * c[3] - c[1] * b[3]);
      }, 0);
      fc.pre(Math.abs(determinant) > 0.01);
      const front = determinant > 0 !== clockwise;
      rig.set({ frontFace: clockwise ? GL.CW : GL.CCW, upperLeftOrigin, cull: false });
      const all = rig.clear().draw(GL.TRIANGLES, corners).channel();
      expect(all).not.toContain(front ? 2 : 1);
      expect(rig.set({ cull: true }).clear().draw(GL.TRIANGLES, corners).channel()).toEqual(
        front ? all : all.map(() => 0),
      );
      drawn += +all.some(Boolean);
    });
    fc.assert(property, { ...SEED, numRuns: 400 });
    expect(drawn).toBeGreaterThan(100);
  });

  test('has the same depths whatever the order of its vertices, the mode and the shader', () => {
    const rig = new Rig(16).set({ depthTest: true });
    const depths = (mode: number, corners: number[][]) => rig.clear().draw(mode, corners).read(rig.target.depth);
    const property = fc.property(triangle, ([a, b, c]) => {
      rig.use('void main() { gl_FragColor = vec4(1.0); }');
      const expected = depths(GL.TRIANGLES, [a, b, c]);
      expect(depths(GL.TRIANGLE_FAN, [b, c, a])).toEqual(expected);
      rig.use('varying vec4 value; void main() { if (value.x < 0.0) discard; gl_FragColor = value; }');
      expect(depths(GL.TRIANGLE_STRIP, [c, c, b, a])).toEqual(expected);
    });
    fc.assert(property, { ...SEED, numRuns: 200 });
  });

  test('interpolates in perspective, clipped or not', () => {
    const rig = new Rig(64).use(
      'varying vec4 value; void main() { gl_FragColor = vec4(value.xy / value.w, value.w * gl_FragCoord.w, value.z / value.w * 0.5 + 0.5 - gl_FragCoord.z); }',
    );
    for (const corners of [
      [
        [-4, -2, 0, 2],
        [2, -1, 0.5, 1],
        [0, 9, -1, 3],
      ],
      [
        [-4, -2, 0, 2],
        [2, -1, 0.5, 1],
        [0, 9, -4, -1],
      ],
    ])
      expect(rig.draw(GL.TRIANGLES, corners, corners).pixel(40, 24)).toEqual(
        near([...rig.at(40.5, 24.5).slice(0, 2), 1, 0], 3),
      );
  });

  test('stays inside the viewport and the scissor box', () => {
    const rig = new Rig(5, 4).set({ viewport: [1, 1, 3, 9], scissorTest: true, scissor: [2, -5, 9, 8] });
    rig.draw(GL.TRIANGLES, [
      [-9, -9],
      [20, -9],
      [-9, 20],
    ]);
    expect(rig.picture()).toEqual(['.....', '..11.', '..11.', '.....']);
  });

  test('is clipped at z = 0 when depth runs from zero to one', () => {
    const rig = new Rig(4, 1).set({ zeroToOneDepth: true, depthTest: true });
    rig.draw(GL.TRIANGLE_STRIP, [
      [-1, -1, -1],
      [1, -1, 1],
      [-1, 1, -1],
      [1, 1, 1],
    ]);
    expect(rig.read(rig.target.depth)).toEqual(near([1, 1, 0.25, 0.75]));
  });
});

describe('lines and points', () => {
  test('a line leaves out the pixel whose diamond it ends in, so a loop covers each pixel once', () => {
    const rig = new Rig(4).accumulate();
    rig.draw(GL.LINE_LOOP, [rig.at(0.5, 0.5), rig.at(3.5, 0.5), rig.at(3.5, 3.5)]);
    expect(rig.picture()).toEqual(['...1', '..11', '.1.1', '1111']);
  });

  test('a line with one end behind the eye is clipped', () => {
    const rig = new Rig(4).draw(GL.LINES, [
      [-0.75, 0.25, 0, 1],
      [4, -0.25, 0, -1],
    ]);
    expect(rig.picture()).toEqual(['....', '1111', '....', '....']);
  });

  test('a point is a square whose gl_PointCoord starts at the top left', () => {
    const rig = new Rig(4).use('varying vec4 value; void main() { gl_FragColor = vec4(value.x, gl_PointCoord, 0); }');
    rig.draw(GL.POINTS, [rig.at(2, 1)], [[1, 0, 0, 2]]);
    expect(rig.picture()).toEqual(['....', '....', '.11.', '.11.']);
    expect(rig.pixel(1, 1)).toEqual([1, 0.25, 0.25, 0]);
  });

  test('both are drawn, facing front, while both faces are culled', () => {
    const rig = new Rig(4, 1).use('void main() { gl_FragColor = vec4(gl_FrontFacing); }');
    rig.set({ cull: true, cullFace: GL.FRONT_AND_BACK, frontFace: GL.CW }).fill();
    rig.draw(GL.POINTS, [rig.at(3.5, 0.5)]).draw(GL.LINES, [rig.at(0.5, 0.5), rig.at(2.5, 0.5)]);
    expect(rig.picture()).toEqual(['11.1']);
  });
});

describe('a draw of many batches', () => {
  const columns = Array.from({ length: 2001 }, (_, i) => i / 1000 - 1);

  test('keeps the winding of a strip', () => {
    const rig = new Rig(4000, 1).accumulate().set({ cull: true });
    rig.draw(
      GL.TRIANGLE_STRIP,
      columns.flatMap((x) => [
        [x, 1],
        [x, -1],
      ]),
    );
    expect(new Set(rig.channel())).toEqual(new Set([1]));
  });

  test('keeps the centre of a fan', () => {
    const rig = new Rig(4000, 1).accumulate().draw(GL.TRIANGLE_FAN, [[0, 3], ...columns.map((x) => [2 * x, -3])]);
    expect(new Set(rig.channel())).toEqual(new Set([1]));
  });

  test('closes a loop', () => {
    const rig = new Rig(2001, 1).accumulate();
    rig.draw(
      GL.LINE_LOOP,
      columns.map((_, i) => rig.at(i + 0.5, 0.5)),
    );
    expect(rig.channel()).toEqual(columns.map((_, i) => (i % 2000 ? 2 : 1)));
  });
});

test('no coordinate makes a draw fail or write outside its scissor box', () => {
  const rig = new Rig(7, 5).set({ scissorTest: true, scissor: [1, 1, 5, 3] });
  const after = rig.engine.createStorage(4096);
  const wild = fc.oneof(fc.float(), fc.constantFrom(NaN, Infinity, -Infinity, 0, 1, -1, 3e38, 1e-45), between(-2, 2));
  const vertices = fc.array(each(wild, 4), { minLength: 3, maxLength: 9 });
  const viewport = fc.tuple(
    fc.oneof(fc.integer(), fc.nat(3)),
    fc.integer({ min: -9, max: 3 }),
    fc.nat(8192),
    fc.nat(30),
  );
  const property = fc.property(fc.nat(6), vertices, viewport, (mode, positions, box) => {
    rig.set({ viewport: box }).draw(
      mode,
      positions,
      positions.map(([x]) => [1, x, x, x]),
    );
  });
  fc.assert(property, { ...SEED, numRuns: 3000 });
  expect(rig.picture()).toEqual(['.......', '.11111.', '.11111.', '.11111.', '.......']);
  expect(after.bytes().some(Boolean)).toBe(false);
});
