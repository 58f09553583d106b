import { ask, BLUE, CLEAR, error, fill, GREEN, read, RED, sample, useTexture, WHITE } from './probes';
import { describeTopic } from './topics';

const FACE = 'TEXTURE_CUBE_MAP_POSITIVE_X';
const repeated = (texel, count) => Array(count).fill(texel).flat();
const rgba = (gl, texels) => [gl.RGBA, gl.UNSIGNED_BYTE, texels];

function imageOf(gl, target, count, level = 0, format = gl.RGBA) {
  const texels = new Uint8Array(4 * count);
  gl.getTexImage(target, level, format, gl.UNSIGNED_BYTE, texels);
  return [...texels];
}

const levelOf = (gl, target, name, level = 0) =>
  ask(gl, 'getTexLevelParameteriv', target, level, gl[`TEXTURE_${name}`])[0];

/** A DXT1 block of one 565 colour. */
const block = (color) => Uint8Array.of(color, color >> 8, 0, 0, 0, 0, 0, 0);

describeTopic('texture-images', (rule) => {
  for (const rank of [1, 2, 3]) {
    const axes = (value, first = value) => [first, value, value].slice(0, rank);

    rule(`a ${rank}D image can be defined, changed from memory or the window, read and drawn`, (gl) => {
      const target = gl[`TEXTURE_${rank}D`];
      gl[`texImage${rank}D`](target, 0, gl.RGB, ...axes(1, 4), 0, ...rgba(gl, repeated([255, 0, 0, 9], 4)));
      gl[`texSubImage${rank}D`](target, 0, ...axes(0, 1), ...axes(1), ...rgba(gl, GREEN));
      gl.color3f(0, 0, 1);
      fill(gl);
      gl[`copyTexSubImage${rank}D`](target, 0, ...axes(0, 3), 2, 2, ...axes(1).slice(0, 2));
      expect(imageOf(gl, target, 4)).toEqual([...RED, ...GREEN, ...RED, ...BLUE]);
      gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
      gl.enable(target);
      gl.color3f(1, 1, 1);
      expect(sample(gl, 0.375)).toEqual(GREEN);
    });

    rule(`a ${rank}D image's border is kept, and is what CLAMP filters with`, (gl) => {
      const target = gl[`TEXTURE_${rank}D`];
      gl[`texImage${rank}D`](target, 0, gl.RGB, ...axes(3), 1, ...rgba(gl, repeated(BLUE, 3 ** rank)));
      gl[`texSubImage${rank}D`](target, 0, ...axes(0), ...axes(1), ...rgba(gl, RED));
      gl.texParameteri(target, gl.TEXTURE_WRAP_S, gl.CLAMP);
      gl.enable(target);
      expect([levelOf(gl, target, 'WIDTH'), levelOf(gl, target, 'BORDER')]).toEqual([3, 1]);
      expect([sample(gl, 0.5), sample(gl, 0.1)]).toEqual([RED, [153, 0, 102, 255]]);
    });

    rule(`a ${rank}D proxy says whether an image would fit, without an error`, (gl) => {
      const proxy = gl[`PROXY_TEXTURE_${rank}D`];
      const leastLimit = rank < 3 ? 64 : 16;
      gl[`texImage${rank}D`](proxy, 0, gl.RGBA, ...axes(leastLimit), 0, ...rgba(gl, null));
      expect(ask(gl, 'getTexLevelParameterfv', proxy, 0, gl.TEXTURE_WIDTH)).toEqual([leastLimit]);
      gl[`texImage${rank}D`](proxy, 0, gl.RGBA, ...axes(2 ** 20), 0, ...rgba(gl, null));
      expect(levelOf(gl, proxy, 'WIDTH')).toBe(0);
    });

    if (rank < 3) {
      rule(`copyTexImage${rank}D makes an image of the window, through pixel transfer`, (gl) => {
        fill(gl);
        gl.pixelTransferf(gl.RED_SCALE, 0.2);
        gl[`copyTexImage${rank}D`](gl[`TEXTURE_${rank}D`], 0, gl.INTENSITY, 0, 0, ...axes(1, 2), 0);
        expect(imageOf(gl, gl[`TEXTURE_${rank}D`], 2)).toEqual(repeated([51, 0, 0, 255], 2));
      });
    }
    if (rank !== 2) {
      rule(`no compressed format has ${rank}D images`, (gl) => {
        const [target, format] = [gl[`TEXTURE_${rank}D`], gl.COMPRESSED_RGB_S3TC_DXT1_EXT];
        gl[`compressedTexImage${rank}D`](target, 0, format, ...axes(4), 0, 8, block(0));
        expect(error(gl)).toBe('INVALID_ENUM');
        gl[`compressedTexSubImage${rank}D`](target, 0, ...axes(0), ...axes(4), format, 8, block(0));
        expect(error(gl)).toBe('INVALID_ENUM');
      });
    }
  }

  rule('S3TC blocks can be given, replaced, read back and drawn', (gl) => {
    const format = gl.COMPRESSED_RGB_S3TC_DXT1_EXT;
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 8, 4, 0, 16, [...block(0xf800), ...block(0xf800)]);
    gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, 4, 0, 4, 4, format, 8, block(0x001f));
    expect(ask(gl, 'getCompressedTexImage', gl.TEXTURE_2D, 0)).toEqual([...block(0xf800), ...block(0x001f)]);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    gl.enable(gl.TEXTURE_2D);
    expect([sample(gl, 0.25), sample(gl, 0.75)]).toEqual([RED, BLUE]);
  });

  for (const format of ['RGBA_S3TC_DXT1', 'RGBA_S3TC_DXT3', 'RGBA_S3TC_DXT5']) {
    rule(`pixels given to a texture of ${format} are compressed, and keep their colours and holes`, (gl) => {
      const texels = repeated([...RED, ...BLUE, ...CLEAR, ...RED], 4);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl[`COMPRESSED_${format}_EXT`], 4, 4, 0, ...rgba(gl, texels));
      expect(levelOf(gl, gl.TEXTURE_2D, 'COMPRESSED_IMAGE_SIZE')).toBe(format.endsWith('1') ? 8 : 16);
      const image = imageOf(gl, gl.TEXTURE_2D, 16);
      expect([...image.slice(0, 8), image[11]]).toEqual([...RED, ...BLUE, 0]);
    });
  }

  rule("a texture's luminance is its red alone", (gl) => {
    useTexture(gl, [10, 20, 30, 40]);
    expect(imageOf(gl, gl.TEXTURE_2D, 1, 0, gl.LUMINANCE_ALPHA).slice(0, 2)).toEqual([10, 40]);
  });

  rule('GENERATE_MIPMAP averages the levels that follow any base level', (gl) => {
    gl.texParameteri(gl.TEXTURE_2D, gl.GENERATE_MIPMAP, 1);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 1);
    gl.texImage2D(gl.TEXTURE_2D, 1, gl.RGBA, 2, 1, 0, ...rgba(gl, [...RED, ...BLUE]));
    expect(imageOf(gl, gl.TEXTURE_2D, 1, 2)).toEqual([128, 0, 128, 255]);
  });

  rule('a cube map is off until it has all six faces, and its faces do not wrap', (gl) => {
    gl.enable(gl.TEXTURE_CUBE_MAP);
    gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    for (let face = 0; face < 6; face++) {
      expect(sample(gl, 1, 0, 0.99)).toEqual(WHITE);
      gl.texImage2D(gl[FACE] + face, 0, gl.RGB, 3, 3, 0, ...rgba(gl, repeated([...RED, ...GREEN, ...BLUE], 3)));
    }
    expect(sample(gl, 1, 0, 0.99)).toEqual(RED);
  });

  rule('a depth texture copies the depth buffer, and compares r with it', (gl) => {
    gl.clearDepth(0.4);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.copyTexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, 0, 0, 1, 1, 0);
    gl.enable(gl.TEXTURE_2D);
    expect(sample(gl, 0.5)).toEqual([102, 102, 102, 255]);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_R_TO_TEXTURE);
    expect([sample(gl, 0.5, 0.5, 0.3), sample(gl, 0.5, 0.5, 0.5)]).toEqual([WHITE, [0, 0, 0, 255]]);
  });

  rule('a change to an image leaves what was drawn before it', (gl) => {
    useTexture(gl, RED);
    gl.rectf(-1, -1, 0, 1);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, ...rgba(gl, BLUE));
    gl.rectf(0, -1, 1, 1);
    expect([read(gl, 0, 0), read(gl, 7, 0)]).toEqual([RED, BLUE]);
  });
});
