// Pictures and errors are compared with Debian's GLU in the native spec. These rules follow from geometry alone.
import fc from 'fast-check';
import { createGlu } from '../../src/glu';
import { createContext } from '../../src/software';
import * as Shape from './nurbs-shapes';

const { CIRCLE, CIRCLE_KNOTS, circle, CUBIC, curve, HILL, inCurve, inSurface, inTrim, LINEAR, net } = Shape;
const { PLANE, polygon, polyline, range, SPHERE, square, surface, WAVES } = Shape;
const IDENTITY = net(4, 4, (row, column) => Number(row === column)).flat();
const gl = createContext({ width: 32, height: 32 });
const glu = createGlu(gl);
const RING = curve(
  CIRCLE_KNOTS,
  CIRCLE.map(([x, y, w]) => [x, y, 0, w]),
  gl.MAP1_VERTEX_4,
);
const byDomain = (u, v = u) => ({ SAMPLING_METHOD: glu.DOMAIN_DISTANCE, U_STEP: u, V_STEP: v });
let errors;

beforeEach(() => {
  errors = [];
  gl.loadIdentity();
});

function make(properties = {}) {
  const nurbs = glu.newNurbsRenderer();
  glu.nurbsCallback(nurbs, glu.NURBS_ERROR, (error) => errors.push(error));
  for (const [name, value] of Object.entries(properties)) glu.nurbsProperty(nurbs, glu[name], value);
  return nurbs;
}

/** Returns the primitives, each vertex with the attributes that came before it. */
function tessellate(shape, properties = {}) {
  const nurbs = make({ ...properties, NURBS_MODE: glu.NURBS_TESSELLATOR });
  const primitives = [];
  let attributes = {};
  glu.nurbsCallback(nurbs, glu.NURBS_BEGIN, (mode) => primitives.push({ mode, vertices: [] }));
  for (const name of ['NORMAL', 'COLOR', 'TEXTURE_COORD']) {
    glu.nurbsCallback(nurbs, glu[`NURBS_${name}`], (value) => (attributes[name] = value));
  }
  glu.nurbsCallback(nurbs, glu.NURBS_VERTEX, (at) => {
    primitives.at(-1).vertices.push({ at, ...attributes });
    attributes = {};
  });
  shape(glu, nurbs);
  return primitives;
}

const verticesOf = (primitives) => primitives.flatMap(({ vertices }) => vertices);
const apart = (a, b) => Math.hypot(...a.map((value, part) => value - b[part]));
const chordsOf = (primitives) =>
  primitives.flatMap(({ vertices }) => vertices.slice(1).map(({ at }, index) => [vertices[index].at, at]));

const trianglesOf = (primitives) =>
  primitives.flatMap(({ mode, vertices }) => {
    const corners =
      mode === gl.TRIANGLES
        ? range(vertices.length / 3).map((index) => [3 * index, 3 * index + 1, 3 * index + 2])
        : range(vertices.length - 2).map((index) => [index, index + 1 + (index % 2), index + 2 - (index % 2)]);
    return corners.map((triangle) => triangle.map((index) => vertices[index].at));
  });

const sum = (values) => values.reduce((total, value) => total + value, 0);
const areaOf = (points) =>
  sum(points.map(([x, y], index) => points.at(index - 1)[0] * y - points.at(index - 1)[1] * x)) / 2;

/** Triangles that overlap or face the other way would add to this. */
const coveredArea = (primitives) => sum(trianglesOf(primitives).map((triangle) => Math.abs(areaOf(triangle))));

describe('curves', () => {
  test('a rational curve with double knots is a circle, in affine coordinates', () => {
    const vertices = verticesOf(tessellate(inCurve(RING), byDomain(5)));
    expect(vertices).toHaveLength(4 * 7);
    for (const { at } of vertices) expect([at.length, Math.hypot(...at)]).toEqual([3, expect.closeTo(1, 6)]);
  });

  test('a uniform cubic starts and ends at the averages that its basis gives', () => {
    const points = [0, 6, 0, 12, 6].map((y, x) => [x, y, 0]);
    const vertices = verticesOf(tessellate(inCurve(curve(range(9), points, gl.MAP1_VERTEX_3))));
    expect(apart(vertices[0].at, [1, 4, 0]) + apart(vertices.at(-1).at, [3, 9, 0])).toBeCloseTo(0, 9);
  });

  test.each([
    ['PATH_LENGTH', 2, 2 / 16],
    ['OBJECT_PATH_LENGTH', 0.005, 0.005],
  ])('%s bounds the chords', (method, tolerance, bound) => {
    const chords = chordsOf(tessellate(RING, { SAMPLING_METHOD: glu[method], SAMPLING_TOLERANCE: tolerance }));
    const longest = Math.max(...chords.map((chord) => apart(...chord)));
    expect([longest <= bound, longest > bound / 2]).toEqual([true, true]);
  });

  test('PARAMETRIC_ERROR takes PARAMETRIC_TOLERANCE', () => {
    const chords = chordsOf(tessellate(RING, { SAMPLING_METHOD: glu.PARAMETRIC_ERROR, PARAMETRIC_TOLERANCE: 0.02 }));
    const pixelsOff = chords.map(([a, b]) => 16 * (1 - Math.hypot(a[0] + b[0], a[1] + b[1]) / 2));
    expect(Math.max(...pixelsOff)).toBeLessThan(0.02);
    expect(Math.max(...pixelsOff)).toBeGreaterThan(0.005);
  });
});

describe('surfaces', () => {
  test("a rational sphere's normals point outward, at its poles too", () => {
    const vertices = verticesOf(tessellate(inSurface(SPHERE), byDomain(3)));
    expect(vertices.filter(({ at }) => Math.abs(at[2]) === 3).length).toBeGreaterThan(0);
    for (const { at, NORMAL } of vertices)
      expect(
        apart(
          at.map((value) => value / 3),
          NORMAL,
        ),
      ).toBeLessThan(0.01);
  });

  test('each map has knots of its own', () => {
    const texture = surface(
      [0, 0, 0.25, 1, 1],
      LINEAR,
      net(3, 2, (u, v) => [[0, 0.5, 2][u], v]),
      gl.MAP2_TEXTURE_COORD_2,
    );
    const color = surface(
      CUBIC,
      LINEAR,
      net(4, 2, (u, v) => [u / 3, v, 0, 1]),
      gl.MAP2_COLOR_4,
    );
    const normal = surface([0, 1], [0, 1], [[[0, 2, 0]]], gl.MAP2_NORMAL);
    const vertices = verticesOf(tessellate(inSurface(texture, PLANE, color, normal), byDomain(4)));
    expect(vertices).toHaveLength(4 * 4 + 4 * 8);
    for (const {
      at: [u, v],
      TEXTURE_COORD,
      COLOR,
      NORMAL,
    } of vertices) {
      expect(apart([...TEXTURE_COORD, ...COLOR, ...NORMAL], [2 * u, v, u, v, 0, 1, 0, 2, 0])).toBeLessThan(1e-6);
    }
  });

  test('patches with different steps, and the parts that a hole cuts them into, meet without cracks', () => {
    const key = (point) => point.map((value) => Math.round(value * 1e4 + 0.123)).join();
    const primitives = tessellate(inSurface(WAVES, circle(0.5, 0.5, 0.45), circle(0.45, 0.5, -0.2)), {
      SAMPLING_TOLERANCE: 20,
    });
    const edges = trianglesOf(primitives).flatMap((triangle) =>
      triangle.map((to, index) => [key(triangle.at(index - 1)), key(to)]),
    );
    const known = new Set(edges.map(([from, to]) => `${from} ${to}`));
    const rim = new Map(edges.filter(([from, to]) => !known.has(`${to} ${from}`)));
    let loops = 0;
    for (const start of rim.keys()) {
      loops++;
      for (let at = start; rim.has(at);) {
        const next = rim.get(at);
        rim.delete(at);
        at = next;
      }
    }
    expect(loops).toBe(2);
  });

  test('OUTLINE_PATCH gives the edges of patches and of trim loops', () => {
    const primitives = tessellate(inSurface(PLANE, square(1), square(-0.5)), { DISPLAY_MODE: glu.OUTLINE_PATCH });
    expect(primitives.map(({ mode }) => mode)).toEqual([gl.LINE_STRIP, gl.LINE_STRIP]);
    expect(sum(chordsOf(primitives).map((chord) => apart(...chord)))).toBeCloseTo(6);
  });

  test('CULLING drops the patches that are out of view, and no others', () => {
    const ribbon = inSurface(
      surface(
        [0, 0, 1, 2, 2],
        LINEAR,
        net(3, 2, (u, v) => [2 * u, v, 0]),
        gl.MAP2_VERTEX_3,
      ),
    );
    expect(coveredArea(tessellate(ribbon))).toBeCloseTo(4);
    expect(coveredArea(tessellate(ribbon, { CULLING: true }))).toBeCloseTo(2);
    gl.translatef(0, 0, 5);
    expect([tessellate(ribbon, { CULLING: true }), tessellate(RING, { CULLING: true })]).toEqual([[], []]);
  });

  test("without AUTO_LOAD_MATRIX the loaded matrices are used, and not GL's", () => {
    const loading = (...object) => {
      glu.loadSamplingMatrices(object[1], IDENTITY, IDENTITY, [0, 0, 32, 32]);
      HILL(...object);
    };
    const expected = tessellate(HILL);
    gl.scalef(2, 2, 2);
    expect(tessellate(loading, { AUTO_LOAD_MATRIX: false })).toEqual(expected);
    expect(tessellate(loading)).not.toEqual(expected);
  });
});

describe('trimming', () => {
  const PATCHWORK = surface(
    [0, 0, 0.25, 0.5, 1, 1],
    [0, 0, 0.5, 1, 1],
    net(4, 3, (u, v) => [[0, 0.25, 0.5, 1][u], v / 2, 0]),
    gl.MAP2_VERTEX_3,
  );

  test('nested loops take turns to keep and to remove', () => {
    const shape = inSurface(PLANE, square(0.25), square(1), square(-0.5), circle(0.5, 0.5, -0.1));
    expect(coveredArea(tessellate(shape, byDomain(40)))).toBeCloseTo(1 - 0.25 + 0.0625 - Math.PI / 100, 2);
  });

  test('loops may touch, and the points of a polyline may be rational or repeated', () => {
    const notch = inTrim(polyline([0, 1, 2], [2, 3, 4], [2, 3, 4], [0.5, 0.25, 1], [0, 0.5, 1]));
    expect(coveredArea(tessellate(inSurface(PATCHWORK, square(1), notch), byDomain(6)))).toBeCloseTo(1 - 0.125, 6);
  });

  test('a star with a hole is covered once, counterclockwise, though its points lie on knots and grid lines', () => {
    const radii = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 6, maxLength: 12 });
    const star = (lengths) =>
      lengths.map((length, index) => {
        const angle = (2 * Math.PI * index) / lengths.length;
        return [Math.cos(angle), Math.sin(angle)].map((part) => 0.5 + Math.round(length * part) / 64);
      });
    const rate = fc.integer({ min: 1, max: 16 });
    const coversOnce = (outer, inner, u, v, base) => {
      const loops = [star(outer), star(inner).reverse()];
      const primitives = tessellate(inSurface(base, ...loops.map((loop) => polygon(...loop))), byDomain(u, v));
      expect(errors).toEqual([]);
      expect(coveredArea(primitives)).toBeCloseTo(sum(loops.map(areaOf)), 6);
      expect(sum(trianglesOf(primitives).map(areaOf))).toBeCloseTo(sum(loops.map(areaOf)), 6);
    };
    const property = fc.property(
      radii(18, 32),
      radii(4, 13),
      rate,
      rate,
      fc.constantFrom(PLANE, PATCHWORK),
      coversOnce,
    );
    const vertexLevelWithGrid = [[18, 18, 24, 18, 18, 18, 24, 18], [4, 4, 4, 4, 4, 7], 5, 2, PLANE];
    fc.assert(property, { seed: 7, numRuns: 40, examples: [vertexLevelWithGrid] });
  });
});

describe('drawing with GL', () => {
  function pixel(x, y) {
    const bytes = new Uint8Array(4);
    gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return [...bytes];
  }

  test('a display list keeps a front-facing, coloured, trimmed surface, and leaves the state as it finds it', () => {
    const red = surface([0, 1], [0, 1], [[[1, 0, 0, 1]]], gl.MAP2_COLOR_4);
    gl.newList(1, gl.COMPILE);
    inSurface(red, PLANE, square(1), square(-0.5))(glu, make(byDomain(12)));
    gl.endList();
    expect(pixel(18, 18)[0]).toBe(0);

    gl.enable(gl.CULL_FACE);
    gl.polygonMode(gl.FRONT_AND_BACK, gl.POINT);
    gl.callList(1);
    const modes = new Int32Array(2);
    gl.getIntegerv(gl.POLYGON_MODE, modes);
    expect([pixel(18, 18), pixel(24, 24)[0]]).toEqual([[255, 0, 0, 255], 0]);
    expect([modes[0], !!gl.isEnabled(gl.MAP2_COLOR_4), gl.getError()]).toEqual([gl.POINT, false, gl.NO_ERROR]);
  });
});

describe('callbacks and properties', () => {
  test('a callback with data is preferred to one without, until it is removed', () => {
    const nurbs = make({ ...byDomain(0), NURBS_MODE: glu.NURBS_TESSELLATOR_EXT });
    const calls = [];
    for (const name of ['BEGIN', 'BEGIN_DATA', 'END', 'END_DATA', 'NORMAL']) {
      glu.nurbsCallback(nurbs, glu[`NURBS_${name}`], (...parameters) => calls.push([name, ...parameters]));
    }
    glu.nurbsCallback(nurbs, glu.NURBS_END_DATA_EXT, null);
    glu.nurbsCallbackDataEXT(nurbs, 'mine');
    curve(
      LINEAR,
      [
        [0, 0, 0],
        [1, 0, 0],
      ],
      gl.MAP1_VERTEX_3,
    )(glu, nurbs);
    expect(calls).toEqual([['BEGIN_DATA', gl.LINE_STRIP, 'mine'], ['END']]);
  });

  test('a bad property, value or callback is an error, and changes nothing', () => {
    const nurbs = make({ SAMPLING_TOLERANCE: 7 });
    glu.nurbsProperty(nurbs, glu.SAMPLING_TOLERANCE, 0);
    glu.nurbsProperty(nurbs, glu.DISPLAY_MODE, glu.LINE);
    glu.nurbsProperty(nurbs, glu.FILL, 1);
    glu.nurbsCallback(nurbs, glu.TESS_BEGIN, () => {});
    const values = [glu.SAMPLING_TOLERANCE, glu.DISPLAY_MODE, glu.FILL].map((name) =>
      glu.getNurbsProperty(nurbs, name),
    );
    expect(values).toEqual([7, glu.FILL, null]);
    expect(errors).toEqual([glu.INVALID_VALUE, glu.INVALID_VALUE, ...Array(3).fill(glu.INVALID_ENUM)]);
  });

  const colorsOver = (knots) => surface(knots, [0, 1], [[[1, 0, 0, 1]]], gl.MAP2_COLOR_4);
  test.each([
    [8, inSurface(colorsOver([0, 1]))],
    [10, inSurface(PLANE, colorsOver([2, 3]))],
    [14, inSurface(PLANE, inTrim(RING))],
    [
      22,
      inCurve(
        curve(
          LINEAR,
          [
            [0, 0],
            [1, 1],
          ],
          glu.MAP1_TRIM_2,
        ),
      ),
    ],
    [28, inSurface(PLANE, square(1), square(0.5))],
    [28, inSurface(PLANE, square(-0.5))],
    [29, inSurface(PLANE, square(0.5), circle(0.72, 0.5, -0.1))],
    [29, inSurface(PLANE, square(0.5), circle(0.75, 0.5, -0.1))],
    [31, inSurface(PLANE, inTrim(curve(LINEAR, net(1, 2, (u, v) => [u, v])[0], glu.MAP1_TRIM_2)))],
    [32, inSurface(PLANE, colorsOver([0, NaN]))],
  ])('after NURBS_ERROR%i the shape is not drawn, and the next one is', (number, mistake) => {
    const thenPlane = (...object) => [mistake, PLANE].forEach((shape) => shape(...object));
    expect(coveredArea(tessellate(thenPlane, byDomain(9)))).toBeCloseTo(1);
    expect(errors).toEqual([glu[`NURBS_ERROR${number}`]]);
  });

  test('an error with no callback goes to the console', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    glu.endSurface(glu.newNurbsRenderer());
    expect(warn.mock.calls).toEqual([[expect.stringContaining('gluBeginSurface() must precede gluEndSurface()')]]);
    warn.mockRestore();
  });

  test('an array that is too short is refused', () => {
    expect(() => glu.nurbsCurve(make(), 8, CUBIC, 3, [0, 0, 0], 4, gl.MAP1_VERTEX_3)).toThrow(
      'control must hold at least 12',
    );
  });
});
