/** Formats, sampling and uploads. */
import { bufferOf } from '../support';
import { evaluate, reds, textureOf, type Rule } from './support';

/** An internal format, a format, a type, one texel, and what a shader reads. */
const TEXELS: [string, string, string, ArrayBufferView, number[]][] = [
  ['R8', 'RED', 'UNSIGNED_BYTE', Uint8Array.of(51), [0.2, 0, 0, 1]],
  ['RG8_SNORM', 'RG', 'BYTE', Int8Array.of(-128, 127), [-1, 1, 0, 1]],
  ['SRGB8_ALPHA8', 'RGBA', 'UNSIGNED_BYTE', Uint8Array.of(188, 0, 255, 51), [0.5029, 0, 1, 0.2]],
  ['RGB10_A2', 'RGBA', 'UNSIGNED_INT_2_10_10_10_REV', Uint32Array.of(0x400003ff), [1, 0, 0, 1 / 3]],
  ['RG16F', 'RG', 'HALF_FLOAT', Uint16Array.of(0xc100, 0x3400), [-2.5, 0.25, 0, 1]],
  ['R32F', 'RED', 'FLOAT', Float32Array.of(1e6), [1e6, 0, 0, 1]],
  ['R11F_G11F_B10F', 'RGB', 'UNSIGNED_INT_10F_11F_11F_REV', Uint32Array.of(0x800003e0), [1.5, 0, 2, 1]],
  ['RGB9_E5', 'RGB', 'UNSIGNED_INT_5_9_9_9_REV', Uint32Array.of(0xc8000603), [6, 6, 0, 1]],
  ['RGB16I', 'RGB_INTEGER', 'SHORT', Int16Array.of(-32768, 5, 6), [-32768, 5, 6, 1]],
  ['R32UI', 'RED_INTEGER', 'UNSIGNED_INT', Uint32Array.of(2 ** 31), [2 ** 31, 0, 0, 1]],
  ['RGB10_A2UI', 'RGBA_INTEGER', 'UNSIGNED_INT_2_10_10_10_REV', Uint32Array.of(0xc00003ff), [1023, 0, 0, 3]],
  ['DEPTH_COMPONENT32F', 'DEPTH_COMPONENT', 'FLOAT', Float32Array.of(0.75), [0.75, 0, 0, 1]],
  ['DEPTH24_STENCIL8', 'DEPTH_STENCIL', 'UNSIGNED_INT_24_8', Uint32Array.of(0x400000ff), [0.25, 0, 0, 1]],
];

const FORMAT_RULES = TEXELS.map(([internal, format, type, texel, expected]): [string, Rule] => [
  `a shader reads a texel of ${internal} as its format says`,
  {
    run(gl) {
      textureOf(gl);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl[internal], 1, 1, 0, gl[format], gl[type], texel);
      const prefix = /UI$/.test(internal) ? 'u' : /I$/.test(internal) ? 'i' : '';
      return evaluate(gl, `${prefix}sampler2D`, 'texture(s, at)');
    },
    expected,
    within: 0.001,
  },
]);

const redLayers = (gl, target: number, values: number[]) => {
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 1);
  gl.texImage3D(target, 0, gl.R8, 1, 1, values.length, 0, gl.RED, gl.UNSIGNED_BYTE, Uint8Array.from(values));
};

export const TEXTURE_RULES: Record<string, Rule> = {
  ...Object.fromEntries(FORMAT_RULES),
  'a 3D texture is filtered between its layers, and an array texture is not': {
    run: (gl) =>
      [gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY].map((target, i) => {
        textureOf(gl, target, gl.LINEAR);
        redLayers(gl, target, [0, 255]);
        return evaluate(gl, i ? 'sampler2DArray' : 'sampler3D', 'texture(s, vec3(at, 0.625))')[0];
      }),
    expected: [0.75, 1],
    within: 0.01,
  },
  'a shadow lookup weighs the results of four comparisons': {
    run(gl) {
      textureOf(gl, gl.TEXTURE_2D, gl.LINEAR);
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        gl.DEPTH_COMPONENT32F,
        2,
        2,
        0,
        gl.DEPTH_COMPONENT,
        gl.FLOAT,
        Float32Array.of(0, 0.4, 0.6, 1),
      );
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
      return reds(evaluate(gl, 'sampler2DShadow', 'texture(s, vec3(0.5, 0.5, at.x))', 3));
    },
    expected: [0.75, 0.5, 0.25],
    within: 0.01,
  },
  'a cube map is filtered across each of its twelve edges': {
    run(gl) {
      const SIZE = 2;
      // Each texel holds its own direction, so the two sides of an edge give a direction on that edge.
      const FACES = [
        (s, t) => [1, -t, -s],
        (s, t) => [-1, -t, s],
        (s, t) => [s, 1, t],
        (s, t) => [s, -1, -t],
        (s, t) => [s, -t, 1],
        (s, t) => [-s, -t, -1],
      ];
      textureOf(gl, gl.TEXTURE_CUBE_MAP, gl.LINEAR);
      FACES.forEach((direction, face) => {
        const texels = [-0.5, 0.5].flatMap((t) => [-0.5, 0.5].flatMap((s) => [...direction(s, t), 1]));
        gl.texImage2D(
          gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
          0,
          gl.RGBA16F,
          SIZE,
          SIZE,
          0,
          gl.RGBA,
          gl.FLOAT,
          Float32Array.from(texels),
        );
      });
      const near = [
        [0.999, 0.5],
        [-0.999, 0.5],
        [0.5, 0.999],
        [0.5, -0.999],
      ];
      const places = FACES.flatMap((direction) => near.map(([s, t]) => direction(s, t)));
      const list = `vec3[](${places.map((place) => `vec3(${place.join()})`).join()})[int(gl_FragCoord.x)]`;
      const seen = evaluate(gl, 'samplerCube', `textureLod(s, ${list}, 0.0)`, places.length);
      const wanted = places.map((place) =>
        place.map((value) => (Math.abs(value) > 0.9 ? 0.75 * Math.sign(value) : value)),
      );
      return [
        Math.max(...wanted.flatMap((place, i) => place.map((value, axis) => Math.abs(value - seen[4 * i + axis])))),
      ];
    },
    expected: [0],
    within: 0.02,
  },
  'the base level and the range of detail limit the levels that are read': {
    run(gl) {
      textureOf(gl, gl.TEXTURE_2D, gl.NEAREST_MIPMAP_NEAREST);
      gl.texStorage2D(gl.TEXTURE_2D, 4, gl.R16F, 8, 8);
      for (let level = 0; level < 4; level++)
        gl.texSubImage2D(
          gl.TEXTURE_2D,
          level,
          0,
          0,
          8 >> level,
          8 >> level,
          gl.RED,
          gl.FLOAT,
          new Float32Array(64).fill(level),
        );
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 1);
      gl.texParameterf(gl.TEXTURE_2D, gl.TEXTURE_MAX_LOD, 1);
      return evaluate(
        gl,
        'sampler2D',
        'textureLod(s, at, 0.0).r, textureLod(s, at, 9.0).r, texelFetch(s, ivec2(0), 2).r, textureSize(s, 1).x',
      );
    },
    expected: [1, 2, 3, 2],
  },
  "a sampler object's settings replace the texture's, and an offset moves by whole texels": {
    run(gl) {
      textureOf(gl);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.R16F, 3, 1, 0, gl.RED, gl.FLOAT, Float32Array.of(1, 2, 3));
      const shifted = () => reds(evaluate(gl, 'sampler2D', 'textureOffset(s, at, ivec2(2, 0))', 3));
      const repeated = shifted();
      const sampler = gl.createSampler();
      gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, gl.MIRRORED_REPEAT);
      gl.bindSampler(0, sampler);
      return [...repeated, ...shifted()];
    },
    expected: [3, 1, 2, 3, 3, 2],
  },
  'anisotropic filtering keeps detail across a long footprint': {
    run(gl) {
      const { TEXTURE_MAX_ANISOTROPY_EXT } = gl.getExtension('EXT_texture_filter_anisotropic');
      textureOf(gl, gl.TEXTURE_2D, gl.LINEAR);
      const stripes = Uint8Array.from({ length: 256 }, (_, i) => (i & 2 ? 255 : 0));
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.R8, 16, 16, 0, gl.RED, gl.UNSIGNED_BYTE, stripes);
      gl.generateMipmap(gl.TEXTURE_2D);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
      return [1, 8].map((most) => {
        gl.texParameterf(gl.TEXTURE_2D, TEXTURE_MAX_ANISOTROPY_EXT, most);
        return evaluate(gl, 'sampler2D', 'textureGrad(s, vec2(3.0 / 16.0), vec2(1.0 / 16.0, 0), vec2(0, 0.5))')[0];
      });
    },
    expected: [0.5, 1],
    within: 0.02,
  },
  'S3TC and RGTC blocks are decoded': {
    run(gl) {
      const { COMPRESSED_RGB_S3TC_DXT1_EXT } = gl.getExtension('WEBGL_compressed_texture_s3tc');
      const { COMPRESSED_SIGNED_RED_RGTC1_EXT } = gl.getExtension('EXT_texture_compression_rgtc');
      const blocks = [
        [COMPRESSED_RGB_S3TC_DXT1_EXT, [0, 0xf8, 0, 0, 0b11100100, 0, 0, 0]],
        [COMPRESSED_SIGNED_RED_RGTC1_EXT, [0x7f, 0x81, 0b10001000, 0b1110, 0, 0, 0, 0]],
      ];
      return blocks.flatMap(([format, bytes]) => {
        textureOf(gl);
        gl.compressedTexImage2D(gl.TEXTURE_2D, 0, format, 4, 4, 0, Uint8Array.from(bytes));
        return reds(evaluate(gl, 'sampler2D', 'texelFetch(s, ivec2(gl_FragCoord.x, 0), 0)', 4));
      });
    },
    expected: [1, 0, 2 / 3, 1 / 3, 1, -1, 5 / 7, -5 / 7],
    within: 0.01,
  },
  'pixels go to and from buffers, by the settings of the pixel store': {
    run(gl) {
      const texture = textureOf(gl);
      bufferOf(
        gl,
        Uint8Array.from({ length: 64 }, (_, i) => i),
        gl.PIXEL_UNPACK_BUFFER,
      );
      gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 3);
      gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, 8);
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      bufferOf(gl, 16, gl.PIXEL_PACK_BUFFER);
      gl.pixelStorei(gl.PACK_SKIP_ROWS, 1);
      gl.readPixels(0, 0, 1, 2, gl.RGBA, gl.UNSIGNED_BYTE, 4);
      const bytes = new Uint8Array(16);
      gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, bytes);
      return reds([...bytes]);
    },
    expected: [0, 0, 12, 24],
  },
};
