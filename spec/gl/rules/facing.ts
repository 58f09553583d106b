import {
  CCW_TRIANGLE,
  colorAfter,
  colorAt,
  CW_TRIANGLE,
  drawTriangle,
  drawVertices,
  drawWithBuffer,
  facingProgram,
  picture,
  SIZE,
} from '../../support/drawing';

/** The colours that a counter-clockwise and a clockwise triangle leave. */
const bothWindings = (gl, draw = drawTriangle) =>
  [CCW_TRIANGLE, CW_TRIANGLE].map((corners) => colorAfter(gl, () => draw(gl, corners)));

function lightTwoSides(gl) {
  gl.enable(gl.LIGHTING);
  gl.enable(gl.LIGHT0);
  gl.materialfv(gl.FRONT, gl.DIFFUSE, [0, 1, 0, 1]);
  gl.materialfv(gl.BACK, gl.DIFFUSE, [0, 0, 1, 1]);
}

const SQUARE = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const STRIP = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
];

export default [
  {
    title: 'culls the faces that cullFace names, as frontFace defines them',
    run(gl) {
      gl.enable(gl.CULL_FACE);
      return [gl.CCW, gl.CW].flatMap((winding) =>
        [gl.BACK, gl.FRONT, gl.FRONT_AND_BACK].map((face) => {
          gl.frontFace(winding);
          gl.cullFace(face);
          return bothWindings(gl).join(' ');
        }),
      );
    },
    expected: ['white black', 'black white', 'black black', 'black white', 'white black', 'black black'],
  },
  {
    title: 'culls every kind of polygon, and rectangles',
    run(gl) {
      gl.enable(gl.CULL_FACE);
      const shapes = { TRIANGLE_FAN: SQUARE, QUADS: SQUARE, POLYGON: SQUARE, TRIANGLE_STRIP: STRIP, QUAD_STRIP: STRIP };
      const draws = Object.entries(shapes).map(
        ([mode, corners]) =>
          () =>
            drawVertices(gl, gl[mode], corners),
      );
      draws.push(() => gl.rectf(-1, -1, 1, 1));
      return [gl.BACK, gl.FRONT].map((face) => {
        gl.cullFace(face);
        return [...new Set(draws.flatMap((draw) => [colorAfter(gl, draw, 4, 8), colorAt(gl, 28, 24)]))];
      });
    },
    expected: [['white'], ['black']],
  },
  {
    title: 'draws points and lines while both faces are culled, with the front material',
    run(gl) {
      lightTwoSides(gl);
      gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
      gl.enable(gl.CULL_FACE);
      gl.cullFace(gl.FRONT_AND_BACK);
      gl.frontFace(gl.CW);
      const centre = 1 / SIZE;
      return [1, 5].flatMap((width) => {
        gl.pointSize(width);
        gl.lineWidth(width);
        return [gl.POINTS, gl.LINES].map((mode) =>
          colorAfter(
            gl,
            () =>
              drawVertices(gl, mode, [
                [centre, centre],
                [1, centre],
              ]),
            16 + 4 * mode,
          ),
        );
      });
    },
    expected: ['green', 'green', 'green', 'green'],
  },
  {
    title: 'gives a back face the back material and the reversed normal, only under two-sided lighting',
    run(gl) {
      lightTwoSides(gl);
      return [0, 1].flatMap((twoSide) =>
        [1, -1].map((z) => {
          gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, twoSide);
          gl.normal3f(0, 0, z);
          return bothWindings(gl).join(' ');
        }),
      );
    },
    expected: ['green green', 'black black', 'green black', 'black blue'],
  },
  {
    title: 'gives each face its own polygon mode',
    run(gl) {
      gl.polygonMode(gl.BACK, gl.LINE);
      gl.lineWidth(3);
      return [...bothWindings(gl), colorAt(gl, 16, 8)];
    },
    expected: ['white', 'black', 'white'],
  },
  {
    title: 'reverses facing under a mirroring matrix',
    run(gl) {
      gl.enable(gl.CULL_FACE);
      gl.scalef(-1, 1, 1);
      return bothWindings(gl);
    },
    expected: ['black', 'white'],
  },
  {
    title: 'flips the picture and keeps facing when the clip origin is UPPER_LEFT',
    run(gl) {
      gl.enable(gl.CULL_FACE);
      gl.clipControl(gl.UPPER_LEFT, gl.NEGATIVE_ONE_TO_ONE);
      return [...bothWindings(gl), colorAfter(gl, () => drawTriangle(gl), 16, 4), colorAt(gl, 16, 28)];
    },
    expected: ['white', 'black', 'white', 'black'],
  },
  {
    title:
      "gives gl_FrontFacing the same facing, under either frontFace and either origin, and flips a program's picture",
    run(gl) {
      gl.useProgram(facingProgram(gl));
      return [gl.LOWER_LEFT, gl.UPPER_LEFT].flatMap((origin) =>
        [gl.CCW, gl.CW].map((winding) => {
          gl.clipControl(origin, gl.NEGATIVE_ONE_TO_ONE);
          gl.frontFace(winding);
          return [...bothWindings(gl, drawWithBuffer), colorAt(gl, 16, 4)].join(' ');
        }),
      );
    },
    expected: ['green blue black', 'blue green black', 'green blue blue', 'blue green green'],
  },
  {
    title: 'clips at z = 0 under ZERO_TO_ONE, for fixed function and for a program, whose uniforms still reach it',
    run(gl) {
      const at = (z) => CCW_TRIANGLE.map(([x, y]) => [x, y, z]);
      const results = (draw) => [-0.5, 0.5].map((z) => colorAfter(gl, () => draw(gl, at(z))));
      gl.clipControl(gl.LOWER_LEFT, gl.ZERO_TO_ONE);
      const fixed = results(drawTriangle);
      const program = facingProgram(gl, 'tint');
      gl.useProgram(program);
      return [fixed, [1, 0, 0, 1], [0, 1, 1, 1]].map((tint) => {
        if (tint === fixed) return fixed;
        gl.uniform4fv(gl.getUniformLocation(program, 'tint'), tint);
        return results(drawWithBuffer);
      });
    },
    expected: [
      ['black', 'white'],
      ['black', 'red'],
      ['black', 'cyan'],
    ],
  },
  {
    title: 'agrees on facing among the signed area, two-sided lighting and gl_FrontFacing, across the near plane too',
    run(gl, { triangles, wrap }) {
      let report;
      const program = facingProgram(gl);
      const sides = (draw) => {
        gl.clear(gl.COLOR_BUFFER_BIT);
        draw();
        const pixels = picture(gl);
        return [1, 2].map((channel) => pixels.some((value, at) => at % 4 === channel && value > 127));
      };
      gl.enable(gl.LIGHTING);
      gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
      gl.materialfv(gl.FRONT, gl.EMISSION, [0, 1, 0, 1]);
      gl.materialfv(gl.BACK, gl.EMISSION, [0, 0, 1, 1]);
      wrap(gl, { onPolygon: (polygon) => (report = polygon) });
      const disagreements = [];
      let [crossing, front, back] = [0, 0, 0];
      for (const { corners, clockwise, upper } of triangles) {
        gl.frontFace(clockwise ? gl.CW : gl.CCW);
        gl.clipControl(upper ? gl.UPPER_LEFT : gl.LOWER_LEFT, gl.NEGATIVE_ONE_TO_ONE);
        gl.useProgram(null);
        const lit = sides(() => drawTriangle(gl, corners));
        const { area, frontFacing } = report;
        gl.useProgram(program);
        const shaded = sides(() => drawWithBuffer(gl, corners));
        // A sliver may cover no pixel, and snapping its corners may turn it over.
        if (Math.abs(area) < 12) continue;
        const wanted = [frontFacing, !frontFacing].join();
        const byRule = (area > 0 !== clockwise) !== upper;
        if (lit.join() !== wanted || shaded.join() !== wanted || byRule !== frontFacing) disagreements.push(corners);
        if (corners.some(([, , z, w]) => z < -w)) crossing++;
        if (frontFacing) front++;
        else back++;
      }
      return { disagreements, varied: Math.min(crossing, front, back) >= triangles.length / 10 };
    },
    expected: { disagreements: [], varied: true },
  },
  {
    title: 'culls by the signed area when a corner lies in the plane of the eye',
    run(gl, { triangles, wrap }) {
      let report;
      gl.enable(gl.CULL_FACE);
      wrap(gl, { onPolygon: (polygon) => (report = polygon) });
      const outcomes = triangles.slice(0, 150).flatMap(({ corners: [[x, y], ...others] }, index) => {
        gl.clear(gl.COLOR_BUFFER_BIT);
        drawTriangle(gl, [[x, y, -2.25, [0, 1e-7, -1e-7][index % 3]], ...others]);
        return Math.abs(report.area) < 12 ? [] : picture(gl).some(Boolean) === report.frontFacing;
      });
      return { enough: outcomes.length > 50, wrong: outcomes.filter((agrees) => !agrees).length };
    },
    expected: { enough: true, wrong: 0 },
  },
];
