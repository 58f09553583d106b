import { picture } from '../../support/drawing';
import { fill, GREEN, pixelOf, useTexture, WHITE } from './support';

const UPLOADS = 'texImage2D texSubImage2D compressedTexImage2D compressedTexSubImage2D';

const bytesSent = (calls) => calls.map((args) => args.at(-1)?.byteLength ?? 0);

function shadersOf(calls, draw) {
  return calls('shaderSource', draw)
    .map(([, source]) => source)
    .join();
}

/** Level `n` is all the grey `40 n`. */
function uploadLevels(gl, target, size) {
  for (let level = 0; size >> level; level++) {
    const side = size >> level;
    const texels = new Uint8Array(4 * side * side).fill(40 * level);
    gl.texImage2D(target, level, gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  }
}

export default [
  ...[
    ['RGB', 3],
    ['LUMINANCE', 1],
    ['RGBA', 4],
  ].flatMap(([format, bytes]) =>
    [0, 1].map((border) => ({
      title: `sends ${format} as it is, and then only what changes, with a border of ${border}`,
      run(gl, { calls }) {
        const side = 16 + 2 * border;
        const texels = new Uint8Array(4 * side * side).fill(255);
        const sent = (change) =>
          bytesSent(calls(UPLOADS, () => (change(), fill(gl, WHITE), gl.flush()))).filter(Boolean);
        const update = (x, y) => gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, 3, 2, gl[format], gl.UNSIGNED_BYTE, texels);
        useTexture(gl);
        const first = sent(() =>
          gl.texImage2D(
            gl.TEXTURE_2D,
            0,
            gl[format],
            side,
            side,
            border,
            gl[format],
            gl.UNSIGNED_BYTE,
            new Uint8Array(texels.length),
          ),
        );
        const then = sent(() => (update(1, 1), update(7, 7), update(7, 7)));
        return [first, then, [pixelOf(gl, 16, 16)[0], pixelOf(gl, 24, 16)[0]]];
      },
      expected: [[bytes * (16 + 2 * border) ** 2], [6 * bytes, 6 * bytes], [255, 0]],
    })),
  ),
  {
    title: 'loses none of many small changes between two draws',
    run(gl) {
      useTexture(gl);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE, 8, 8, 0, gl.LUMINANCE, gl.UNSIGNED_BYTE, null);
      fill(gl, WHITE);
      for (let at = 0; at < 64; at++)
        gl.texSubImage2D(gl.TEXTURE_2D, 0, (5 * at) % 8, at >> 3, 1, 1, gl.LUMINANCE, gl.UNSIGNED_BYTE, [255]);
      fill(gl, WHITE);
      return picture(gl).every((value) => value === 255);
    },
    expected: true,
  },
  {
    title: 'sends S3TC blocks to a device that takes them',
    run(gl, { calls, device }) {
      const format = gl.COMPRESSED_RGB_S3TC_DXT1_EXT;
      const sent = calls(UPLOADS, () => {
        useTexture(gl);
        gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 8, 8, 0, new Uint8Array(32));
        fill(gl, WHITE);
        gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, 4, 4, 4, 4, format, Uint8Array.of(0xe0, 7, 0, 0, 0, 0, 0, 0));
        fill(gl, WHITE);
        gl.flush();
      });
      const shrink = device.getExtension('WEBGL_compressed_texture_s3tc') ? 8 : 1;
      return [bytesSent(sent).map((bytes) => shrink * bytes), pixelOf(gl, 24, 24), pixelOf(gl, 8, 24)];
    },
    expected: [[256, 64], GREEN, [0, 0, 0, 255]],
  },
  {
    title: "leaves volumes, depth comparison and level clamps to WebGL 2's samplers",
    webgl2Only: true,
    run(gl, { calls }) {
      const seen = [];
      const draw = () => (fill(gl, WHITE), seen.push(pixelOf(gl)[0]));
      const sources = shadersOf(calls, () => {
        uploadLevels(gl, gl.TEXTURE_2D, 8);
        gl.enable(gl.TEXTURE_2D);
        gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MIN_LOD, 2);
        draw();
        useTexture(gl, gl.TEXTURE_2D, gl.LINEAR);
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, 1, 1, 0, gl.DEPTH_COMPONENT, gl.FLOAT, [0.5]);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_R_TO_TEXTURE);
        draw();
        useTexture(gl, gl.TEXTURE_3D, gl.LINEAR);
        gl.texImage3D(gl.TEXTURE_3D, 0, gl.LUMINANCE, 1, 1, 2, 0, gl.LUMINANCE, gl.UNSIGNED_BYTE, [20, 0, 0, 0, 100]);
        draw();
      });
      return [seen, sources.includes('fetch')];
    },
    expected: [[80, 255, 60], false],
  },
  ...[
    ['CLAMP', 64, 0],
    ['CLAMP_TO_BORDER', 64, 0],
    ['REPEAT', 64, 1],
    ['REPEAT', 60, 0],
  ].map(([wrap, size, border]) => ({
    title: `draws the largest mipmapped textures: ${size} texels a side, ${wrap}, with a border of ${border}`,
    limits: { MAX_TEXTURE_SIZE: 64 },
    run(gl) {
      const side = size + 2 * border;
      const texels = new Uint8Array(4 * side * side).fill(90);
      gl.texParameteri(gl.TEXTURE_2D, gl.GENERATE_MIPMAP, 1);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl[wrap]);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, side, side, border, gl.RGBA, gl.UNSIGNED_BYTE, texels);
      gl.enable(gl.TEXTURE_2D);
      fill(gl, WHITE);
      return pixelOf(gl);
    },
    expected: [90, 90, 90, 90],
  })),
  {
    title: 'keeps to one level where the faces of a cube meet',
    run(gl) {
      for (let face = 0; face < 6; face++) uploadLevels(gl, gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 8);
      gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
      gl.enable(gl.TEXTURE_CUBE_MAP);
      gl.begin(gl.QUADS);
      // The edge between two faces runs through the middle of a column of 2×2 blocks.
      for (const [x, y] of [
        [-1, -1],
        [1, -1],
        [1, 1],
        [-1, 1],
      ]) {
        gl.texCoord3f(1, 0.5 * y, 1 + 0.5 * (x - 1 / 16));
        gl.vertex2f(x, y);
      }
      gl.end();
      return Math.max(...picture(gl));
    },
    expected: 0,
  },
];
