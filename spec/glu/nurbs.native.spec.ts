import koffi from 'koffi';
import { createGlu } from '../../src/glu';
import { createMesaContext } from '../support/mesa';
import { nativeGlu } from './native-glu';
import * as Shape from './nurbs-shapes';

const { circle, curve, CUBIC, DROP, floats, HILL, inCurve, inSurface, inTrim, LINEAR, net } = Shape;
const { PLANE, polygon, polyline, range, SPHERE, square, surface, WAVES, WIGGLE } = Shape;
const SIZE = 256;
const gl = createMesaContext({ width: SIZE, height: SIZE });
const glu = createGlu(gl);
const INTEGER_CALLBACK = koffi.pointer(koffi.proto('void', ['int']));

/** Runs some work with each GLU, and returns each one's result and errors. */
function both(properties, work) {
  return [glu, nativeGlu].map((each) => {
    const errors = [];
    const onError = (error) => void errors.push(error);
    const registered = koffi.register(onError, INTEGER_CALLBACK);
    const nurbs = each.newNurbsRenderer();
    each.nurbsCallback(nurbs, glu.NURBS_ERROR, each === glu ? onError : registered);
    for (const [name, value] of Object.entries(properties)) each.nurbsProperty(nurbs, glu[name], glu[value] ?? value);
    const result = work(each, nurbs);
    each.deleteNurbsRenderer(nurbs);
    koffi.unregister(registered);
    return { result, errors };
  });
}

beforeAll(() => {
  gl.matrixMode(gl.PROJECTION);
  glu.perspective(45, 1, 1, 30);
  gl.matrixMode(gl.MODELVIEW);
  glu.lookAt(2, -7, 10, 0, 0, -0.7, 0, 0, 1);
  for (const name of ['LIGHTING', 'LIGHT0', 'DEPTH_TEST', 'AUTO_NORMAL', 'NORMALIZE', 'COLOR_MATERIAL', 'CULL_FACE'])
    gl.enable(gl[name]);
  gl.color3f(0.7, 0.7, 0.7);
  gl.materialfv(gl.FRONT, gl.SPECULAR, [1, 1, 1, 1]);
  gl.materialf(gl.FRONT, gl.SHININESS, 100);
});

function picture(shape, each, nurbs) {
  const pixels = new Uint8Array(4 * SIZE * SIZE);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  shape(each, nurbs);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

/** The share of the reference's foreground whose colour is off. */
function shareOff(pixels, reference) {
  const differs = (at) => (pixels[at] - reference[at]) ** 2 > 10 ** 2;
  let [off, foreground] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    if (reference[at + 3]) foreground++;
    if (differs(at) || differs(at + 1) || differs(at + 2)) off++;
  }
  return off / foreground;
}

const COLORS = surface(
  [0, 0, 0, 1, 1, 1],
  LINEAR,
  net(3, 2, (u, v) => [u % 2, v, 1 - u / 2, 1]),
  gl.MAP2_COLOR_4,
);
const NORMALS = surface(
  LINEAR,
  LINEAR,
  net(2, 2, (u, v) => [u - 0.5, v - 0.5, 1]),
  gl.MAP2_NORMAL,
);
const SHAPES = {
  curve: inCurve(WIGGLE),
  hill: inSurface(HILL),
  waves: inSurface(WAVES),
  sphere: inSurface(SPHERE),
  'coloured hill': inSurface(COLORS, NORMALS, HILL),
  'hill with a hole': inSurface(HILL, square(1), DROP),
  'waves with a hole': inSurface(WAVES, square(1), DROP),
  'ring and island': inSurface(HILL, circle(0.5, 0.5, 0.47), circle(0.5, 0.45, -0.3), circle(0.5, 0.5, 0.13)),
  'triangle of waves': inSurface(WAVES, polygon([0.1, 0.1], [0.9, 0.2], [0.4, 0.95])),
};
const SAMPLINGS = {
  'the defaults': {},
  'a path length': { SAMPLING_TOLERANCE: 13 },
  'a parametric error': { SAMPLING_METHOD: 'PARAMETRIC_ERROR', PARAMETRIC_TOLERANCE: 0.4, SAMPLING_TOLERANCE: 0.4 },
  'a domain distance': { SAMPLING_METHOD: 'DOMAIN_DISTANCE', U_STEP: 17, V_STEP: 12 },
  'an object path length': { SAMPLING_METHOD: 'OBJECT_PATH_LENGTH', SAMPLING_TOLERANCE: 0.7 },
  'an object parametric error': { SAMPLING_METHOD: 'OBJECT_PARAMETRIC_ERROR', PARAMETRIC_TOLERANCE: 0.02 },
  'halved pieces': { SAMPLING_TOLERANCE: 23, U_STEP: 9 },
};

const isTrimmed = (name) => /hole|ring|triangle/.test(name);

function offBy(properties, shape) {
  const [ours, theirs] = both(properties, (...object) => picture(shape, ...object));
  expect(ours.errors).toEqual(theirs.errors);
  return shareOff(ours.result, theirs.result);
}

// The samples are the same. Some triangles that join a boundary to the grid are not, which wire frames show most.
describe.each([
  ['FILL', 0.002, 0.01],
  ['OUTLINE_PATCH', 0.005, 0.005],
  ['OUTLINE_POLYGON', 0.015, 0.06],
])("%s draws what Debian's GLU draws, by each sampling method", (mode, wholeLimit, trimmedLimit) => {
  test.each(Object.keys(SHAPES))('%s', (name) => {
    for (const sampling of Object.values(SAMPLINGS)) {
      const off = offBy({ ...sampling, DISPLAY_MODE: mode }, SHAPES[name]);
      expect(off).toBeLessThan(isTrimmed(name) ? trimmedLimit : wholeLimit);
    }
  });
});

test.each([
  ['a map outside begin and end is a whole shape', {}, HILL],
  ['the first of two vertex maps is used', {}, inSurface(HILL, PLANE)],
  [
    'a ruled surface has one step across',
    {},
    inSurface(
      surface(
        CUBIC,
        LINEAR,
        net(4, 2, (u, v) => [2 * u - 3, v / 2, u % 3]),
        gl.MAP2_VERTEX_3,
      ),
    ),
  ],
  ['a trim loop may leave the domain', { SAMPLING_TOLERANCE: 9 }, inSurface(HILL, circle(0.5, 0.5, 0.6))],
  [
    'FILL overrides the polygon mode',
    {},
    (...object) => {
      gl.polygonMode(gl.FRONT_AND_BACK, gl.LINE);
      inSurface(HILL)(...object);
      gl.polygonMode(gl.FRONT_AND_BACK, gl.FILL);
    },
  ],
  [
    'loaded matrices decide the samples',
    { AUTO_LOAD_MATRIX: 0, DISPLAY_MODE: 'OUTLINE_POLYGON' },
    (each, nurbs) => {
      const identity = floats(net(4, 4, (row, column) => Number(row === column)));
      each.loadSamplingMatrices(nurbs, identity, identity, Int32Array.of(0, 0, 31, 17));
      inSurface(WAVES)(each, nurbs);
    },
  ],
])("as in Debian's GLU, %s", (_rule, properties, shape) => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(offBy(properties, shape)).toBeLessThan(0.025);
  warn.mockRestore();
});

const line = (knots, order) => (each, nurbs) =>
  each.nurbsCurve(nurbs, knots.length, floats(knots), 3, floats(range(90)), order, gl.MAP1_VERTEX_3);
const call =
  (name, ...parameters) =>
  (each, nurbs) =>
    each[name](nurbs, ...parameters);
const ARC = curve(
  CUBIC,
  [
    [0.2, 0.2],
    [0.8, 0.2],
    [0.8, 0.8],
    [0.2, 0.8],
  ],
  glu.MAP1_TRIM_2,
);

// Debian's build does not report misoriented or unconnected trim loops, so those errors are in the other spec.
test.each([
  [1, line(LINEAR, 0)],
  [1, line(range(50), 25)],
  [2, line(LINEAR, 3)],
  [3, line([0, 1, 1, 2], 2)],
  [4, line([0, 0, 2, 1, 3, 3], 2)],
  [5, line([0, 0, 0, 1, 1], 2)],
  [6, inCurve(WIGGLE, call('beginCurve'), WIGGLE)],
  [7, call('endCurve')],
  [9, inCurve()],
  [12, inSurface(PLANE, call('beginTrim'), polyline([0, 0], [1, 0], [0, 1], [0, 0]))],
  [13, call('endSurface')],
  [15, (...object) => [square(1), call('endSurface')].forEach((step) => step(...object))],
  [16, inSurface(PLANE, call('beginTrim'), polyline([0, 0], [1, 0], [1, 1], [0, 1], [0, 0]), square(-0.5))],
  [17, call('endTrim')],
  [18, inSurface(PLANE, inTrim())],
  [19, polyline([0, 0], [1, 1])],
  [21, inSurface(PLANE, inTrim(inCurve(ARC, polyline([0.2, 0.8], [0.2, 0.2]))))],
  [22, call('pwlCurve', 2, floats(range(6)), 3, gl.MAP1_VERTEX_3)],
  [24, inSurface(PLANE, inTrim(inCurve(polyline([0.2, 0.8], [0.2, 0.2]), ARC)))],
  [27, inSurface(PLANE, call('beginSurface'), PLANE)],
  [33, call('pwlCurve', -1, floats(0), 2, glu.MAP1_TRIM_2)],
  [34, call('nurbsCurve', 4, floats(LINEAR), -3, floats(range(6)), 2, gl.MAP1_VERTEX_3)],
  [35, call('nurbsCurve', 4, floats(LINEAR), 3, floats(range(6)), 2, gl.TRIANGLES)],
  [36, call('nurbsCurve', 4, floats(LINEAR), 3, null, 2, gl.MAP1_VERTEX_3)],
])("NURBS_ERROR%i arises as in Debian's GLU (%#)", (number, mistake) => {
  const expected = [glu[`NURBS_ERROR${number}`]];
  expect(both({}, mistake).map(({ errors }) => errors)).toEqual([expected, expected]);
});

test("the errors' strings, the extensions and the initial properties are Debian's GLU's", () => {
  const [ours, theirs] = [glu, nativeGlu].map((each) => [
    each.getString(glu.EXTENSIONS).trim(),
    ...range(37).map((index) => each.errorString(glu.NURBS_ERROR1 + index)),
  ]);
  expect(ours).toEqual(theirs);

  const [nurbs, native, value] = [glu.newNurbsRenderer(), nativeGlu.newNurbsRenderer(), new Float32Array(1)];
  for (const property of [glu.NURBS_MODE, ...range(8).map((index) => glu.AUTO_LOAD_MATRIX + index)]) {
    nativeGlu.getNurbsProperty(native, property, value);
    expect(glu.getNurbsProperty(nurbs, property)).toBe(value[0]);
  }
});
