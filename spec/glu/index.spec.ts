// Results are compared with Debian's GLU in the native specs. These are the rules that it cannot vouch for.
import { createGlu } from '../../src/glu';
import { createContext } from '../../src/software';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
let gl, glu, warn;

beforeEach(() => {
  gl = createContext({ width: 16, height: 16 });
  glu = createGlu(gl);
  warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => warn.mockRestore());

function pixel(x, y) {
  const bytes = new Uint8Array(4);
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return bytes[0];
}

function outline(tessellator, ...contours) {
  glu.tessBeginPolygon(tessellator, 'polygon');
  for (const contour of contours) {
    glu.tessBeginContour(tessellator);
    for (const point of contour) glu.tessVertex(tessellator, [...point, 0], point);
    glu.tessEndContour(tessellator);
  }
  glu.tessEndPolygon(tessellator);
}

const square = (size) => [
  [-size, -size],
  [size, -size],
  [size, size],
  [-size, size],
];
const BOW_TIE = [
  [-1, -1],
  [1, 1],
  [1, -1],
  [-1, 1],
];

describe('the tessellator', () => {
  test('leaves a hole open', () => {
    const tessellator = glu.newTess();
    glu.tessCallback(tessellator, glu.TESS_BEGIN, (mode) => gl.begin(mode));
    glu.tessCallback(tessellator, glu.TESS_VERTEX, (point) => gl.vertex2fv(point));
    glu.tessCallback(tessellator, glu.TESS_END, () => gl.end());
    outline(tessellator, square(1), square(0.5));
    expect([pixel(1, 1), pixel(8, 8)]).toEqual([255, 0]);
  });

  test("prefers a callback that takes the polygon's data", () => {
    const tessellator = glu.newTess();
    const [plain, withData] = [jest.fn(), jest.fn()];
    glu.tessCallback(tessellator, glu.TESS_BEGIN_DATA, withData);
    glu.tessCallback(tessellator, glu.TESS_BEGIN, plain);
    outline(tessellator, square(1));
    expect([plain.mock.calls, withData.mock.calls]).toEqual([[], [[gl.TRIANGLES, 'polygon']]]);
  });

  test('draws nothing and says why, when edges cross and nothing combines them', () => {
    const tessellator = glu.newTess();
    const vertex = jest.fn();
    glu.tessCallback(tessellator, glu.TESS_VERTEX, vertex);
    outline(tessellator, BOW_TIE);
    expect(vertex).not.toHaveBeenCalled();
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('need combine callback'));
  });

  test('works on after a callback throws', () => {
    const tessellator = glu.newTess();
    const vertex = jest.fn().mockImplementationOnce(() => {
      throw new Error('once');
    });
    glu.tessCallback(tessellator, glu.TESS_VERTEX, vertex);
    expect(() => outline(tessellator, square(1))).toThrow('once');
    outline(tessellator, square(1));
    expect(vertex).toHaveBeenCalledTimes(1 + 6);
    expect(warn).not.toHaveBeenCalled();
  });

  test("takes GLU 1.0's calls", () => {
    const tessellator = glu.newTess();
    const vertex = jest.fn();
    glu.tessCallback(tessellator, glu.VERTEX, vertex);
    glu.beginPolygon(tessellator);
    for (const point of square(1)) glu.tessVertex(tessellator, [...point, 0], point);
    glu.nextContour(tessellator, glu.INTERIOR);
    for (const point of square(0.5)) glu.tessVertex(tessellator, [...point, 0], point);
    glu.endPolygon(tessellator);
    expect(vertex).toHaveBeenCalledTimes(3 * 8);
  });

  test('reports bad properties and coordinates, and keeps what it had', () => {
    const tessellator = glu.newTess();
    const errors = [];
    glu.tessCallback(tessellator, glu.TESS_ERROR, (error) => errors.push(error));
    glu.tessProperty(tessellator, glu.TESS_WINDING_RULE, 3);
    glu.tessProperty(tessellator, glu.FILL, 0);
    outline(tessellator, [
      [NaN, 0],
      [1, 0],
      [0, 1e200],
    ]);
    expect(errors).toEqual([glu.INVALID_VALUE, glu.INVALID_ENUM, glu.TESS_COORD_TOO_LARGE, glu.TESS_COORD_TOO_LARGE]);
    expect(glu.getTessProperty(tessellator, glu.TESS_WINDING_RULE)).toBe(glu.TESS_WINDING_ODD);
  });
});

describe('a quadric', () => {
  test.each([
    ['OUTSIDE', 255],
    ['INSIDE', 0],
  ])('that faces %s is culled accordingly', (orientation, red) => {
    const quadric = glu.newQuadric();
    glu.quadricOrientation(quadric, glu[orientation]);
    gl.enable(gl.CULL_FACE);
    glu.disk(quadric, 0, 1, 8, 1);
    expect(pixel(9, 9)).toBe(red);
  });

  test('reports an error to its callback, or without one to the console', () => {
    const quadric = glu.newQuadric();
    const onError = jest.fn();
    glu.quadricDrawStyle(quadric, gl.FILL);
    glu.quadricCallback(quadric, glu.ERROR, onError);
    glu.sphere(quadric, 1, 1, 1);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('FILL, LINE, SILHOUETTE, POINT')]]);
    expect(onError.mock.calls).toEqual([[glu.INVALID_VALUE]]);
  });
});

describe('mipmaps', () => {
  const build = (width, data) =>
    glu.build2DMipmaps(gl.TEXTURE_2D, gl.RGB, width, 2, gl.LUMINANCE, gl.UNSIGNED_BYTE, data);

  test('skip the padding of rows, and leave the unpacking modes as they were', () => {
    const texel = new Uint8Array(4);
    expect(build(2, [10, 20, 255, 255, 30, 40])).toBe(0);
    gl.getTexImage(gl.TEXTURE_2D, 1, gl.RGBA, gl.UNSIGNED_BYTE, texel);
    expect([texel[0], gl.getParameter(gl.UNPACK_ALIGNMENT)]).toEqual([25, 4]);
  });

  test('shrink an image that is wider than a texture may be', () => {
    const limit = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    const width = [0];
    expect(build(2 * limit, new Uint8Array(4 * limit))).toBe(0);
    gl.getTexLevelParameteriv(gl.TEXTURE_2D, 0, gl.TEXTURE_WIDTH, width);
    expect(width).toEqual([limit]);
  });

  test('refuse an array that is too short', () => {
    expect(build(8, new Uint8Array(5))).toBe(glu.INVALID_VALUE);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('holds 5 bytes, but the call needs 16'));
  });
});

test('scaleImage fills a plain array', () => {
  const scaled = [0, 0];
  glu.scaleImage(gl.ALPHA, 4, 1, gl.UNSIGNED_BYTE, [0, 10, 20, 40], 2, 1, gl.UNSIGNED_BYTE, scaled);
  expect(scaled).toEqual([5, 30]);
});

test('a projection that has no answer gives null', () => {
  const zero = new Float64Array(16);
  expect([
    glu.project(1, 2, 3, IDENTITY, zero, [0, 0, 1, 1]),
    glu.unProject(1, 2, 3, zero, IDENTITY, [0, 0, 1, 1]),
  ]).toEqual([null, null]);
});

test('checkExtension matches whole names only', () => {
  expect(['GL_a', 'GL_ab', ''].map((name) => glu.checkExtension(name, 'GL_ab GL_c '))).toEqual([false, true, false]);
});

test.each([
  [() => glu.perspective(45, 1, 1), 'gluPerspective: far must be a number'],
  [() => glu.project(0, 0, 0, [1], IDENTITY, [0, 0, 1, 1]), 'model must hold 16 numbers'],
  [() => glu.sphere(1, 8, 8), 'must be a quadric from newQuadric()'],
  [() => glu.tessBeginContour(), 'must be a tessellator from newTess()'],
  [() => glu.beginCurve({}), 'must be a NURBS object from newNurbsRenderer()'],
  [() => createGlu({}), 'takes a context from wrap()'],
])('a call that cannot work says why (%#)', (call, message) => {
  expect(call).toThrow(message);
});
