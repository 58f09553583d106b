import { runInNewContext } from 'node:vm';
import { wrap } from '../../../src';
import { createContext, createWebGLContext } from '../../../src/software';
import { assertCulled, assertFacing, assertImage, assertPixel, readImage, record } from '../../../src/testing';
import { failureOf, mockContext, shaderScene, triangle } from '../support';

const SIZE = { width: 16, height: 16 };

function mirrored(gl) {
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.enable(gl.CULL_FACE);
  gl.scalef(-1, 1, 1);
  triangle(gl);
}

describe('assertPixel', () => {
  it('counts from the lower left, and takes bytes or hexadecimal, with or without alpha', () => {
    const gl = createContext(SIZE);
    gl.color4ub(255, 128, 0, 64);
    triangle(gl);
    for (const color of [[255, 128, 0], Buffer.from([255, 128, 0, 64]), '#FF8000', '#ff800040'])
      assertPixel(gl, 1, 1, color);
    assertPixel(gl, 1, 1, [253, 130, 0], { tolerance: 2 });
    assertPixel(gl, 14, 14, [0, 0, 0, 0]);
    expect(failureOf(() => assertPixel(gl, 1, 1, [255, 128, 0, 65]))).toMatch(
      /^The pixel at \(1, 1\) is \[255, 128, 0, 64\], not \[255, 128, 0, 65\].\nTo be told why/,
    );
  });

  it("reads past the program's pixel modes, and leaves no trace", () => {
    const gl = createContext(SIZE);
    triangle(gl);
    gl.pixelTransferf(gl.RED_SCALE, 0);
    gl.pixelStorei(gl.PACK_SKIP_PIXELS, 3);
    const recording = record(gl);
    assertPixel(gl, 1, 1, '#ffffff');
    expect([recording.calls.length, gl.getError()]).toEqual([0, gl.NO_ERROR]);
  });

  it('sees through a canvas or a bare context what its wrapper has yet to flush', () => {
    const device = createWebGLContext(SIZE);
    const gl = wrap(device);
    triangle(gl);
    assertPixel(device, 1, 1, '#ffffff');
    gl.rectf(0, 0, 1, 1);
    expect(() => assertPixel(device.canvas, 14, 14, '#ffffff')).not.toThrow();
  });

  it('says which polygon was culled there, at which line, and how to mend it', () => {
    const gl = createContext(SIZE);
    const message = failureOf(() => assertPixel(gl, 14, 1, '#ffffff', { draw: () => mirrored(gl) }));
    expect(message).toMatch(/Its history:[^]*culled.*back face[^]*support\.ts:\d+/);
    expect(message).toMatch(/The inspector found:[^]*frontFace/);
  });

  it('says which test rejected a fragment', () => {
    const gl = createContext(SIZE);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.GREATER);
    expect(failureOf(() => assertPixel(gl, 1, 1, '#ffffff', { draw: () => triangle(gl) }))).toMatch(
      /FAILED DEPTH_TEST.*GREATER/,
    );
  });

  it('explains from a recording, for legacy drawing and for shaders on a bare context', () => {
    const [gl, bare] = [createContext(SIZE), createWebGLContext(SIZE)];
    record(gl);
    mirrored(gl);
    expect(failureOf(() => assertPixel(gl, 14, 1, '#ffffff'))).toMatch(/culled[^]*at call \d+ of the recording/);
    record(bare);
    bare.enable(bare.CULL_FACE);
    bare.frontFace(bare.CW);
    shaderScene(bare)();
    expect(failureOf(() => assertPixel(bare, 1, 1, '#00ff00'))).toMatch(/culled.*\n.*drawArrays\(TRIANGLES, 0, 3\)/);
  });

  it('does not explain from a recording that began too late to draw the same', () => {
    const gl = createContext(SIZE);
    gl.color3f(1, 0, 0);
    record(gl);
    triangle(gl);
    expect(failureOf(() => assertPixel(gl, 1, 1, '#ffffff'))).toContain('so it cannot explain this');
  });

  it.each([
    [[16, 0, '#000000'], '(16, 0) is not a pixel of the 16 × 16 drawing buffer'],
    [[0.5, 0, '#000000'], 'is not a pixel'],
    [[0, 0, [0.5, 0, 0]], 'whole numbers from 0 to 255'],
    [[0, 0, 'black'], "or like '#ff8000'"],
    [[0, 0, '#000000', { tolerance: NaN }], 'tolerance must be a number'],
  ])('refuses %j', (args, message) => {
    expect(() => assertPixel(createContext(SIZE), ...args)).toThrow(message);
  });

  it('says that a mock, a lost context and an open Begin have no pixels to read', () => {
    const [lost, begun] = [createContext(SIZE), createContext(SIZE)];
    lost.getExtension('WEBGL_lose_context').loseContext();
    begun.begin(begun.POINTS);
    expect(() => assertPixel(mockContext(), 0, 0, '#000000')).toThrow('A mock has no pixels');
    expect(() => readImage(lost)).toThrow('The context is lost');
    expect(() => readImage(begun)).toThrow('a begin has had no end');
  });
});

describe('assertImage', () => {
  it('takes the top row first, in any kind of array, at any pack alignment', () => {
    const gl = createWebGLContext({ width: 1, height: 2 });
    gl.pixelStorei(gl.PACK_ALIGNMENT, 8);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 1, 1, 1);
    gl.clearColor(1, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    const bytes = [255, 0, 0, 255, 0, 0, 0, 0];
    for (const data of [bytes, Buffer.from(bytes), runInNewContext('Uint8ClampedArray').from(bytes)])
      assertImage(gl, { width: 1, height: 2, data });
    expect(gl.getParameter(gl.PACK_ALIGNMENT)).toBe(8);
  });

  it('maps the differences, and explains the worst pixel', () => {
    const [gl, expected] = [createContext({ width: 4, height: 4 }), createContext({ width: 4, height: 4 })];
    expected.rectf(0, 0, 1, 1);
    const draw = () => {
      gl.enable(gl.CULL_FACE);
      gl.rectf(1, 0, 0, 1);
    };
    const lines = failureOf(() => assertImage(gl, expected, { draw })).split('\n');
    expect(lines.slice(0, 4)).toEqual([
      'The pictures differ in 4 pixels of 16:',
      '  ··##',
      '  ····',
      'The pixel at (2, 3) is furthest off: it is [0, 0, 0, 0], not [255, 255, 255, 255].',
    ]);
    expect(lines[5]).toContain('culled');
  });

  it('allows a tolerance and a number of pixels, and no more', () => {
    const image = (...reds) => ({ width: reds.length, height: 1, data: reds.flatMap((red) => [red, 0, 0, 255]) });
    assertImage(image(0, 2, 9), image(0, 0, 0), { tolerance: 2, maxDifferentPixels: 1 });
    expect(
      failureOf(() => assertImage(image(0, 3, 9), image(0, 0, 0), { tolerance: 2, maxDifferentPixels: 1 })),
    ).toContain('differ by more than 2 in 2 pixels of 3, and 1 may');
    expect(failureOf(() => assertImage(image(0), image(0, 0)))).toBe('The picture is 1 × 1, not 2 × 1.');
    expect(() => assertImage(image(0), { width: 1, height: 1, data: [0, 0, 0] })).toThrow('needs 4 RGBA bytes');
  });
});

describe.each([
  ['webgl-mock', () => mockContext()],
  ['the CPU', () => createContext(SIZE)],
])('the assertions on polygons, on %s,', (_, create) => {
  /** Front, back, and out of view. */
  const three = (gl) => () => {
    gl.rectf(-1, -1, 0, 0);
    gl.rectf(1, 0, 0, 1);
    gl.rectf(2, 2, 3, 3);
  };

  it('follow frontFace, and name the polygons that face the other way', () => {
    const gl = create();
    assertFacing(gl, three(gl), ['front', 'back', 'none']);
    gl.frontFace(gl.CW);
    assertFacing(gl, () => triangle(gl), 'back');
    expect(failureOf(() => assertFacing(gl, three(gl), 'front'))).toMatch(
      /^1 of 2 polygons did not face front:\n {2}polygon 0 of rectf\(-1, -1, 0, 0\).* winds CCW \(area 64\), faces back/,
    );
    expect(failureOf(() => assertFacing(gl, three(gl), ['back']))).toContain('has 3 polygons, not 1');
  });

  it('count or list what is culled', () => {
    const gl = create();
    assertCulled(gl, three(gl), 0);
    gl.enable(gl.CULL_FACE);
    assertCulled(gl, three(gl), [1]);
    assertCulled(gl, () => gl.rectf(1, 0, 0, 1), 'all');
    expect(failureOf(() => assertCulled(gl, three(gl), 0))).toMatch(/removed 1 of 3 polygons, not 0:\n {2}polygon 1/);
    expect(failureOf(() => assertCulled(gl, three(gl), [1, 7]))).toContain('not just [1, 7]');
  });

  it('fail when nothing is drawn', () => {
    const gl = create();
    expect(failureOf(() => assertFacing(gl, () => {}, 'front'))).toContain('No polygon');
    expect(failureOf(() => assertCulled(gl, () => {}, 'all'))).toContain('no polygons');
  });
});

it("the facing of a bare context's shader draw is known from a recording", () => {
  const [gl, unrecorded] = [createWebGLContext(SIZE), createWebGLContext(SIZE)];
  record(gl);
  const draw = shaderScene(gl);
  draw();
  assertFacing(gl, draw, ['front']);
  expect(() => assertFacing(unrecorded, shaderScene(unrecorded), 'front')).toThrow('record(gl) before any other call');
});
