import fc from 'fast-check';
import koffi from 'koffi';
import { createGlu } from '../../src/glu';
import { createMesaContext } from '../support/mesa';
import { distance, nativeGlu } from './native-glu';

const gl = createMesaContext({ width: 64, height: 64 });
const glu = createGlu(gl);
const both = (work) => [work(glu), work(nativeGlu)];
const between = (min, max) => fc.integer({ min: min * 64, max: max * 64 }).map((value) => value / 64);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 6, numRuns: 100 });
const VIEWPORT = Int32Array.of(3, 5, 200, 100);

function matrixAfter(work) {
  const matrix = new Float64Array(16);
  gl.loadIdentity();
  gl.rotatef(20, 1, 2, 3);
  work();
  gl.getDoublev(gl.MODELVIEW_MATRIX, matrix);
  gl.loadIdentity();
  return matrix;
}

describe("matrices equal Debian's GLU's", () => {
  const point = [between(-9, 9), between(-9, 9), between(-9, 9)];
  test.each([
    ['ortho2D', [between(-9, -1), between(1, 9), between(1, 9), between(-9, -1)]],
    ['perspective', [between(10, 170), between(0.5, 3), between(0, 2), between(3, 99)]],
    [
      'lookAt',
      [...point, between(10, 20), between(-9, 9), between(-9, 9), between(-1, 1), between(1, 2), between(-2, 2)],
    ],
    ['pickMatrix', [between(0, 200), between(0, 100), between(2, 9), between(2, 9), fc.constant(VIEWPORT)]],
  ])('%s', (name, parameters) => {
    check(fc.tuple(...parameters), (values) => {
      expect(distance(...both((each) => matrixAfter(() => each[name](...values))))).toBeLessThan(1e-4);
    });
  });

  test('project, unProject and unProject4', () => {
    const model = matrixAfter(() => gl.translatef(1, 2, -30));
    const projection = matrixAfter(() => gl.frustum(-1, 2, -1, 1, 1, 50));
    check(fc.tuple(...point), ([x, y, z]) => {
      for (const [name, parameters, count] of [
        ['project', [x, y, z, model, projection, VIEWPORT], 3],
        ['unProject', [x, y, z / 10, model, projection, VIEWPORT], 3],
        ['unProject4', [x, y, z / 10, 2, model, projection, VIEWPORT, 0.25, 0.75], 4],
      ]) {
        const results = Array.from({ length: count }, () => new Float64Array(1));
        nativeGlu[name](...parameters, ...results);
        expect(
          distance(
            glu[name](...parameters),
            results.map(([value]) => value),
          ),
        ).toBeLessThan(1e-7);
      }
    });
  });
});

describe("quadrics have the primitives, normals and texture coordinates of Debian's GLU", () => {
  const buffer = new Float32Array(100_000);

  /** What feedback reports, once with the quadric's texture coordinates and once with its normals in their place. */
  function feedback(withNormals, draw) {
    gl.feedbackBuffer(buffer.length, gl.GL_3D_COLOR_TEXTURE, buffer);
    gl.renderMode(gl.FEEDBACK);
    for (const toggle of withNormals ? ['disable', 'enable'] : ['disable']) {
      for (const axis of 'STR') {
        gl.texGeni(gl[axis], gl.TEXTURE_GEN_MODE, gl.NORMAL_MAP);
        gl[toggle](gl[`TEXTURE_GEN_${axis}`]);
      }
      gl.normal3f(0.5, 0.5, 0.5);
      gl.texCoord2f(0.5, 0.5);
      draw();
    }
    return buffer.slice(0, gl.renderMode(gl.RENDER));
  }

  beforeAll(() => {
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    gl.enable(gl.TEXTURE_2D);
  });

  test.each([
    ['sphere', [0.9, 7, 5]],
    ['sphere', [0.9, 2, 1]],
    ['sphere', [0.9, 500, 2]],
    ['cylinder', [0.8, 0.3, 0.7, 7, 3]],
    ['cylinder', [0.8, 0, 0.7, 5, 1]],
    ['disk', [0.2, 0.9, 7, 3]],
    ['disk', [0, 0.9, 7, 2]],
    ['partialDisk', [0, 0.9, 5, 1, 30, 100]],
    ['partialDisk', [0.3, 0.9, 5, 2, 30, -200]],
    ['partialDisk', [0.5, 0.5, 5, 2, 10, 500]],
  ])('%s%j in every style', (shape, parameters) => {
    const differing = [];
    for (const style of ['FILL', 'LINE', 'SILHOUETTE', 'POINT']) {
      for (const normals of ['SMOOTH', 'FLAT', 'NONE']) {
        for (const orientation of ['OUTSIDE', 'INSIDE']) {
          for (const texture of [0, 1]) {
            const [ours, theirs] = both((each) => {
              const quadric = each.newQuadric();
              each.quadricDrawStyle(quadric, glu[style]);
              each.quadricNormals(quadric, glu[normals]);
              each.quadricOrientation(quadric, glu[orientation]);
              each.quadricTexture(quadric, texture);
              // In the other flat styles, Debian's GLU sends normals from a table that it has not filled.
              return feedback(
                normals !== 'FLAT' || style === 'LINE' || (style === 'FILL' && (texture || shape !== 'sphere')),
                () => each[shape](quadric, ...parameters),
              );
            });
            expect(theirs.length).toBeGreaterThan(0);
            if (!(distance(ours, theirs) < 1e-3)) differing.push(`${style} ${normals} ${orientation} ${texture}`);
          }
        }
      }
    }
    expect(differing).toEqual([]);
  });
});

describe("the tessellator agrees with Debian's GLU", () => {
  const pointerTo = (prototype) => koffi.pointer(koffi.proto(prototype));
  const [ofInteger, ofCombine] = ['void OfInteger(int)', 'void OfCombine(void *, void *, void *, void *)'].map(
    pointerTo,
  );

  /** Returns the errors, and each vertex sent as its position and edge flag. Vertex data is an index, from 1. */
  function tessellate(each, properties, describe) {
    const points = [null];
    const result = { errors: [], vertices: [] };
    let edge = 1;
    const tessellator = each.newTess();
    const registered = [];
    const listen = (which, callback, type = ofInteger) => {
      if (each === nativeGlu) registered.push((callback = koffi.register(callback, type)));
      each.tessCallback(tessellator, which, callback);
    };
    listen(glu.TESS_ERROR, (error) => result.errors.push(error));
    listen(glu.TESS_EDGE_FLAG, (flag) => (edge = flag & 255));
    listen(glu.TESS_VERTEX, (index) => result.vertices.push([...points[index], edge]));
    listen(
      glu.TESS_COMBINE,
      (location, _data, _weights, out) => {
        if (!out) return points.push(location.slice(0, 2)) - 1;
        koffi.encode(out, 'intptr', points.push(Array.from(koffi.decode(location, 'double', 2))) - 1);
      },
      ofCombine,
    );
    for (const [which, value] of properties) each.tessProperty(tessellator, which, value);
    describe({
      call: (name) => each[name](tessellator, ...(name === 'tessBeginPolygon' ? [null] : [])),
      vertex: (point) => each.tessVertex(tessellator, Float64Array.of(...point, 0), points.push(point) - 1),
    });
    each.deleteTess(tessellator);
    registered.forEach(koffi.unregister);
    return result;
  }

  const polygon =
    (contours) =>
    ({ call, vertex }) => {
      call('tessBeginPolygon');
      for (const contour of contours) {
        call('tessBeginContour');
        contour.forEach(vertex);
        call('tessEndContour');
      }
      call('tessEndPolygon');
    };

  /** The signed area of triangles, and the length of their flagged edges. */
  function measure(vertices) {
    const sums = [0, 0];
    vertices.forEach(([x, y, edge], index) => {
      const [nextX, nextY] = vertices[index % 3 === 2 ? index - 2 : index + 1];
      sums[0] += (x * nextY - nextX * y) / 2;
      sums[1] += edge * Math.hypot(nextX - x, nextY - y);
    });
    return sums;
  }

  // Points in general position: where edges overlap, rounding decides which slivers there are.
  const contours = fc
    .array(fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 3, maxLength: 7 }), { minLength: 1, maxLength: 3 })
    .map((all) =>
      all.map((seeds, contour) =>
        seeds.map((seed, at) => [Math.sin(seed * 7 + at + 9 * contour), Math.sin(seed * 13 + 5 * at + contour)]),
      ),
    );

  test.each(['ODD', 'NONZERO', 'POSITIVE', 'NEGATIVE', 'ABS_GEQ_TWO'])(
    'on area and outline under the rule %s',
    (rule) => {
      check(contours, (shape) => {
        const properties = [[glu.TESS_WINDING_RULE, glu[`TESS_WINDING_${rule}`]]];
        const [ours, theirs] = both((each) => tessellate(each, properties, polygon(shape)));
        expect(ours.vertices.length).toBe(theirs.vertices.length);
        expect(distance(measure(ours.vertices), measure(theirs.vertices))).toBeLessThan(1e-6);
      });
    },
  );

  test('on the vertices of boundaries', () => {
    check(contours, (shape) => {
      const [ours, theirs] = both((each) => tessellate(each, [[glu.TESS_BOUNDARY_ONLY, 1]], polygon(shape)));
      const sorted = ({ vertices }) => vertices.map(([x]) => x).sort((a, b) => a - b);
      expect(distance(sorted(ours), sorted(theirs))).toBeLessThan(1e-6);
    });
  });

  test('on the errors of calls out of order', () => {
    const names = ['tessBeginPolygon', 'tessBeginContour', 'tessEndContour', 'tessEndPolygon'];
    check(fc.array(fc.constantFrom(...names), { maxLength: 6 }), (calls) => {
      const [ours, theirs] = both((each) => tessellate(each, [], ({ call }) => calls.forEach((name) => call(name))));
      expect(ours.errors).toEqual(theirs.errors);
    });
  });
});

test("error strings and the version are those of Debian's GLU", () => {
  const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const errors = [
    0,
    7,
    ...range(gl.INVALID_ENUM, gl.OUT_OF_MEMORY),
    ...range(glu.INVALID_ENUM, glu.INVALID_OPERATION),
    ...range(glu.TESS_MISSING_BEGIN_POLYGON, glu.TESS_NEED_COMBINE_CALLBACK),
  ];
  const [ours, theirs] = both((each) => [
    each.getString(glu.VERSION),
    ...errors.map((error) => each.errorString(error)),
  ]);
  expect(ours).toEqual(theirs);
});
