import { createGlu } from '../../src/glu';
import { createMesaContext } from '../support/mesa';
import { distance, nativeGlu } from './native-glu';

const gl = createMesaContext({ width: 4, height: 4 });
const glu = createGlu(gl);

const ARRAYS = {
  UNSIGNED_BYTE: Uint8Array,
  UNSIGNED_SHORT: Uint16Array,
  UNSIGNED_INT: Uint32Array,
  FLOAT: Float32Array,
};

function noise(type) {
  const Type = ARRAYS[type] ?? Uint8Array;
  const top = Type === Float32Array ? 1 : 256 ** Type.BYTES_PER_ELEMENT - 1;
  return Type.from({ length: 40_000 }, (_, index) => top * Math.abs((Math.sin(index + 1) * 1e4) % 1));
}

/** Each level of a new texture after `build`: its size, and its texels as bytes. */
function levelsAfter(target, build) {
  const name = new Uint32Array(1);
  gl.genTextures(1, name);
  gl.bindTexture(target, name[0]);
  const result = build();
  const levels = Array.from({ length: 8 }, (_, level) => {
    const size = ['WIDTH', 'HEIGHT', 'DEPTH'].map((axis) => {
      const value = new Int32Array(1);
      gl.getTexLevelParameteriv(target, level, gl[`TEXTURE_${axis}`], value);
      return value[0];
    });
    const texels = new Uint8Array(4 * size[0] * size[1] * size[2]);
    if (texels.length) gl.getTexImage(target, level, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    return { size, texels };
  });
  return { result, sizes: levels.map(({ size }) => size), texels: levels.flatMap(({ texels }) => [...texels]) };
}

function expectSameLevels(target, build, tolerance = 2) {
  const [ours, theirs] = [glu, nativeGlu].map((each) => levelsAfter(target, () => build(each)));
  expect([ours.result, ours.sizes]).toEqual([theirs.result, theirs.sizes]);
  expect(distance(ours.texels, theirs.texels)).toBeLessThanOrEqual(tolerance);
  expect(gl.getError()).toBe(gl.NO_ERROR);
}

beforeEach(() => gl.pushClientAttrib(gl.CLIENT_PIXEL_STORE_BIT));
afterEach(() => gl.popClientAttrib());

describe("mipmaps equal those of Debian's GLU, but for its rounding at each level", () => {
  test.each([
    [32, 32, 'RGBA', 'UNSIGNED_BYTE'],
    [32, 4, 'RGB', 'UNSIGNED_BYTE'],
    [4, 32, 'RGBA', 'UNSIGNED_BYTE'],
    [1, 1, 'RGB', 'UNSIGNED_BYTE'],
    [37, 21, 'RGB', 'UNSIGNED_BYTE'],
    [47, 45, 'BGRA', 'UNSIGNED_BYTE'],
    [48, 25, 'LUMINANCE_ALPHA', 'UNSIGNED_BYTE'],
    [50, 19, 'RGB', 'UNSIGNED_BYTE'],
    [20, 20, 'RGB', 'UNSIGNED_SHORT'],
    [16, 8, 'RGBA', 'UNSIGNED_INT'],
    [18, 9, 'RGBA', 'FLOAT'],
    [16, 16, 'RGBA', 'UNSIGNED_INT_8_8_8_8_REV'],
  ])('%i by %i, %s, %s', (width, height, format, type) => {
    expectSameLevels(gl.TEXTURE_2D, (each) =>
      each.build2DMipmaps(gl.TEXTURE_2D, gl.RGBA8, width, height, gl[format], gl[type], noise(type)),
    );
  });

  // Under a wider alignment, Debian's GLU loads level 1 of this image from memory that it has not written.
  test('with rows narrower than four bytes', () => {
    gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
    expectSameLevels(gl.TEXTURE_2D, (each) =>
      each.build2DMipmaps(gl.TEXTURE_2D, gl.RGBA8, 4, 32, gl.LUMINANCE, gl.UNSIGNED_BYTE, noise()),
    );
  });

  test('with 5, 6 and 5 bits, to within one step', () => {
    const build = (each) => each.build2DMipmaps(gl.TEXTURE_2D, gl.RGB8, 8, 8, gl.RGB, gl.UNSIGNED_SHORT_5_6_5, noise());
    expectSameLevels(gl.TEXTURE_2D, build, 9);
  });

  test('under the unpacking modes', () => {
    const modes = { ROW_LENGTH: 23, SKIP_ROWS: 2, SKIP_PIXELS: 3, ALIGNMENT: 8 };
    for (const [name, value] of Object.entries(modes)) gl.pixelStorei(gl[`UNPACK_${name}`], value);
    expectSameLevels(gl.TEXTURE_2D, (each) =>
      each.build2DMipmaps(gl.TEXTURE_2D, gl.RGB8, 16, 16, gl.RGB, gl.UNSIGNED_BYTE, noise()),
    );
  });

  test.each([16, 20])('in one dimension, %i wide', (width) => {
    expectSameLevels(gl.TEXTURE_1D, (each) =>
      each.build1DMipmaps(gl.TEXTURE_1D, gl.RGBA8, width, gl.RGBA, gl.UNSIGNED_BYTE, noise()),
    );
  });

  test('in three dimensions', () => {
    expectSameLevels(gl.TEXTURE_3D, (each) =>
      each.build3DMipmaps(gl.TEXTURE_3D, gl.RGBA8, 8, 8, 8, gl.RGBA, gl.UNSIGNED_BYTE, noise()),
    );
  });

  test.each([
    [0, 1, 3],
    [2, 2, 6],
    [1, 0, 2],
    [0, 0, 5],
    [0, 3, 2],
  ])('from level %i, for the levels %i to %i', (...levels) => {
    jest.spyOn(console, 'warn').mockImplementation(() => {});
    expectSameLevels(gl.TEXTURE_2D, (each) =>
      each.build2DMipmapLevels(gl.TEXTURE_2D, gl.RGBA8, 16, 16, gl.RGBA, gl.UNSIGNED_BYTE, ...levels, noise()),
    );
  });

  test.each([
    [0, 'RGB', 'UNSIGNED_BYTE'],
    [-1, 'RGB', 'UNSIGNED_BYTE'],
    [4, 'LINES', 'UNSIGNED_BYTE'],
    [4, 'STENCIL_INDEX', 'UNSIGNED_BYTE'],
    [4, 'RGB', 'DOUBLE'],
    [4, 'RGBA', 'UNSIGNED_SHORT_5_6_5'],
  ])('and so does the error for the width %i, %s, %s', (width, format, type) => {
    jest.spyOn(console, 'warn').mockImplementation(() => {});
    expectSameLevels(gl.TEXTURE_2D, (each) =>
      each.build2DMipmaps(gl.TEXTURE_2D, gl.RGB8, width, 4, gl[format], gl[type], noise()),
    );
  });
});

describe("scaled images equal those of Debian's GLU", () => {
  test.each([
    [16, 16, 8, 8, 'UNSIGNED_BYTE', 'UNSIGNED_BYTE'],
    [31, 17, 9, 5, 'UNSIGNED_BYTE', 'UNSIGNED_BYTE'],
    [5, 7, 16, 13, 'UNSIGNED_BYTE', 'UNSIGNED_BYTE'],
    [20, 3, 7, 11, 'UNSIGNED_SHORT', 'UNSIGNED_BYTE'],
    [9, 9, 9, 9, 'FLOAT', 'UNSIGNED_BYTE'],
    [12, 9, 5, 14, 'UNSIGNED_BYTE', 'FLOAT'],
  ])('%i by %i to %i by %i, %s to %s', (widthIn, heightIn, widthOut, heightOut, typeIn, typeOut) => {
    gl.pixelStorei(gl.PACK_ROW_LENGTH, 19);
    gl.pixelStorei(gl.PACK_SKIP_PIXELS, 1);
    const [ours, theirs] = [glu, nativeGlu].map((each) => {
      const out = new ARRAYS[typeOut](2000);
      expect(
        each.scaleImage(gl.RGB, widthIn, heightIn, gl[typeIn], noise(typeIn), widthOut, heightOut, gl[typeOut], out),
      ).toBe(0);
      return out;
    });
    expect(distance(ours, theirs)).toBeLessThanOrEqual(typeOut === 'FLOAT' ? 1e-4 : 1);
  });
});
