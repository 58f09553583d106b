/** A texture as a draw needs it: what its code is specialised to, and the description that the code reads. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { Level, Sampler, SAMPLER_BYTES } from '../memory/layout';
import type { Image } from '../memory/storage';
import { layoutWithCode, type TexelLayout } from '../memory/texel-formats';

/** Where each description is put together. */
const words = new Int32Array(SAMPLER_BYTES / 4);
const floats = new Float32Array(words.buffer);

/** The state of a texture, or of a sampler object, that says how it is sampled. It starts with WebGL's values. */
export class Sampling {
  minFilter: number = GL.NEAREST_MIPMAP_LINEAR;
  magFilter: number = GL.LINEAR;
  wrapS: number = GL.REPEAT;
  wrapT: number = GL.REPEAT;
  wrapR: number = GL.REPEAT;
  minLod = -1000;
  maxLod = 1000;
  compareMode: number = GL.NONE;
  compareFunc: number = GL.LEQUAL;
  anisotropy = 1;
}

const WRAPS: number[] = [GL.CLAMP_TO_EDGE, GL.REPEAT, GL.MIRRORED_REPEAT];
const MIN_FILTERS: number[] = [
  GL.NEAREST,
  GL.LINEAR,
  GL.NEAREST_MIPMAP_NEAREST,
  GL.LINEAR_MIPMAP_NEAREST,
  GL.NEAREST_MIPMAP_LINEAR,
  GL.LINEAR_MIPMAP_LINEAR,
];

/** The first bit of each part of a key. */
const Bit = { format: 0, wraps: 4, magLinear: 10, minFilter: 11, compare: 14, clampsLod: 18, anisotropic: 19, es3: 20 };

/** What a key says. */
export interface Method {
  readonly layout: TexelLayout;
  readonly wraps: number[];
  readonly magLinear: boolean;
  readonly minLinear: boolean;
  readonly mipmaps: 'none' | 'nearest' | 'linear';
  /** Used by shadow samplers alone. */
  readonly compareFunc: number;
  readonly clampsLod: boolean;
  readonly anisotropic: boolean;
  /** WebGL 2's rules: seamless cube maps, and a finer level of detail. WebGL 1's pictures stay as they were released. */
  readonly es3: boolean;
}

export function methodOf(key: number): Method {
  const part = (first: number, bits = 1): number => (key >> first) & (2 ** bits - 1);
  return {
    layout: layoutWithCode(part(Bit.format, 4)),
    wraps: [0, 1, 2].map((axis) => WRAPS[part(Bit.wraps + 2 * axis, 2)]),
    magLinear: part(Bit.magLinear) === 1,
    minLinear: part(Bit.minFilter) === 1,
    mipmaps: (['none', 'nearest', 'linear'] as const)[part(Bit.minFilter + 1, 2)],
    compareFunc: GL.NEVER + part(Bit.compare, 3),
    clampsLod: part(Bit.clampsLod) === 1,
    anisotropic: part(Bit.anisotropic) === 1,
    es3: part(Bit.es3) === 1,
  };
}

function keyOf(levels: readonly Image[], sampling: Sampling, es3: boolean): number {
  const { wrapS, wrapT, wrapR, minLod, maxLod } = sampling;
  const wraps = WRAPS.indexOf(wrapS) | (WRAPS.indexOf(wrapT) << 2) | (WRAPS.indexOf(wrapR) << 4);
  return (
    (levels[0].layout.code << Bit.format) |
    (wraps << Bit.wraps) |
    (+(sampling.magFilter === GL.LINEAR) << Bit.magLinear) |
    (MIN_FILTERS.indexOf(sampling.minFilter) << Bit.minFilter) |
    ((sampling.compareFunc - GL.NEVER) << Bit.compare) |
    (+(minLod > 0 || maxLod < levels.length) << Bit.clampsLod) |
    (+(sampling.anisotropy > 1) << Bit.anisotropic) |
    (+es3 << Bit.es3)
  );
}

const [LEFT, RIGHT, BOTTOM, TOP] = [0, 1, 2, 3];

/**
 * What lies past each side of each face of a cube, by OpenGL ES 3.0 table 3.21: the next face, its side that they
 * share, and 1 if its texels run the same way along that side, or -1.
 */
const NEIGHBOURS = [
  [
    [4, RIGHT, 1],
    [5, LEFT, 1],
    [2, RIGHT, -1],
    [3, RIGHT, 1],
  ],
  [
    [5, RIGHT, 1],
    [4, LEFT, 1],
    [2, LEFT, 1],
    [3, LEFT, -1],
  ],
  [
    [1, BOTTOM, 1],
    [0, BOTTOM, -1],
    [5, BOTTOM, -1],
    [4, BOTTOM, 1],
  ],
  [
    [1, TOP, -1],
    [0, TOP, 1],
    [4, TOP, 1],
    [5, TOP, -1],
  ],
  [
    [1, RIGHT, 1],
    [0, LEFT, 1],
    [2, TOP, 1],
    [3, BOTTOM, 1],
  ],
  [
    [0, RIGHT, 1],
    [1, LEFT, 1],
    [2, BOTTOM, -1],
    [3, TOP, -1],
  ],
];

/** The address of the first texel along an image's side, and the step to the next. */
function edgeOf({ address, width, stride, layout }: Image, side: number, direction: number): number[] {
  const [along, across] = side < BOTTOM ? [stride, layout.bytes] : [layout.bytes, stride];
  const start = address + (side === RIGHT || side === TOP ? (width - 1) * across : 0);
  return direction > 0 ? [start, along] : [start + (width - 1) * along, -along];
}

function describe(faces: readonly (readonly Image[])[], sampling: Sampling): Int32Array {
  const levelCount = faces[0].length;
  floats[Sampler.lastLevel >> 2] = levelCount - 1;
  floats[Sampler.minLod >> 2] = sampling.minLod;
  floats[Sampler.maxLod >> 2] = sampling.maxLod;
  floats[Sampler.anisotropy >> 2] = sampling.anisotropy;
  for (let level = 0; level < levelCount; level++) {
    for (let face = 0; face < faces.length; face++) {
      const image = faces[face][level];
      const at = Sampler.levels + (level * faces.length + face) * Level.bytes;
      floats[(at + Level.width) >> 2] = image.width;
      floats[(at + Level.height) >> 2] = image.height;
      floats[(at + Level.layers) >> 2] = image.layers;
      words[(at + Level.lastColumn) >> 2] = image.width - 1;
      words[(at + Level.lastRow) >> 2] = image.height - 1;
      words[(at + Level.address) >> 2] = image.address;
      words[(at + Level.stride) >> 2] = image.stride;
      words[(at + Level.layerStride) >> 2] = image.layerStride;
      if (faces.length === 1) continue;
      const edges = NEIGHBOURS[face].flatMap(([next, side, direction]) => edgeOf(faces[next][level], side, direction));
      words.set(edges, (at + Level.edges) >> 2);
    }
  }
  // Without the last edges, which only a cube has, a lone level is short enough to be allocated quickly.
  const unused = faces.length === 1 ? Level.bytes - Level.edges : 0;
  return words.slice(0, (Sampler.levels + levelCount * faces.length * Level.bytes - unused) / 4);
}

/** A complete texture, as it is now. REPEAT and MIRRORED_REPEAT work at any size. */
export class Texture {
  /** All that a sampler's code depends on, as one number. It is never 0, which stands for no texture. */
  readonly key: number;
  readonly description: Int32Array;

  /** One face, or six from POSITIVE_X on. Each lists its levels from the base: all of them if mipmaps are used. */
  constructor(
    readonly faces: readonly (readonly Image[])[],
    sampling: Sampling,
    es3 = false,
  ) {
    this.key = keyOf(faces[0], sampling, es3);
    this.description = describe(faces, sampling);
  }
}
