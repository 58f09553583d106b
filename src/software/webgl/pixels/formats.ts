/** Every internal format of WebGL 1 and 2 (OpenGL ES 3.0 tables 3.2, 3.13 and 3.14), and how the engine stores it. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { TEXEL_FORMATS, type TexelFormat } from '../../raster/memory/texel-formats';
import type { ExtensionName } from '../api/extensions';
import * as Extended from '../extension-constants';
import { CHANNELS, isIntegerFormat } from './pixel-types';

/** Whether something is allowed: always, never, or with any of some extensions. */
export type Permission = boolean | readonly ExtensionName[];

export interface Format {
  readonly internal: number;
  /** The `format` of the pixels that it takes, and their types. The first type is its own. */
  readonly base: number;
  readonly types: readonly number[];
  /** Of its colour or its depth. It may have more bits than its name says. */
  readonly texels: TexelFormat | undefined;
  /** Of red, green, blue, alpha, depth and stencil, by its name. */
  readonly bits: readonly number[];
  /** As FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE gives it. */
  readonly componentType: number;
  readonly srgb: boolean;
  /** In WebGL 2. */
  readonly renders: Permission;
  readonly filters: Permission;
  /** For a compressed format: the extension that has it, and the size of a block of 4×4 texels. */
  readonly compression?: { readonly extension: ExtensionName; readonly blockBytes: number };
}

export const [ALPHA_BITS, DEPTH_BITS, STENCIL_BITS] = [3, 4, 5];
export const hasDepth = ({ bits }: Format): boolean => bits[DEPTH_BITS] > 0;
export const hasStencil = ({ bits }: Format): boolean => bits[STENCIL_BITS] > 0;
export const isColor = (format: Format): boolean => !hasDepth(format) && !hasStencil(format);

const COMPONENT_TYPES = {
  normalized: GL2.UNSIGNED_NORMALIZED,
  float: GL.FLOAT,
  int: GL.INT,
  uint: GL.UNSIGNED_INT,
  depth: GL2.UNSIGNED_NORMALIZED,
  stencil: GL.UNSIGNED_INT,
};

type Traits = Partial<Pick<Format, 'componentType' | 'srgb' | 'renders' | 'filters' | 'compression'>>;

/** `size` is the bits of each channel, or one number for all that `base` has. */
function color(
  internal: number,
  base: number,
  texels: TexelFormat,
  size: number | number[],
  types: number[],
  traits: Traits = {},
): Format {
  const bits = CHANNELS.get(base)!.map((place, i) => (place < 0 ? 0 : typeof size === 'number' ? size : size[i]));
  const componentType = COMPONENT_TYPES[TEXEL_FORMATS[texels].kind];
  const usual = { componentType, srgb: false, renders: true, filters: !isIntegerFormat(base) };
  return { internal, base, types, texels, bits: [...bits, 0, 0], ...usual, ...traits };
}

function depth(internal: number, texels: TexelFormat | undefined, sizes: number[], types: number[]): Format {
  const base = sizes[1] > 0 ? GL.DEPTH_STENCIL : GL.DEPTH_COMPONENT;
  const componentType = texels === 'floatDepth' ? GL.FLOAT : COMPONENT_TYPES[texels ? 'depth' : 'stencil'];
  const bits = [0, 0, 0, 0, ...sizes];
  return { internal, base, types, texels, bits, componentType, srgb: false, renders: true, filters: false };
}

const BASES = [GL2.RED, GL2.RG, GL.RGB, GL.RGBA];
const INTEGER_BASES = [GL2.RED_INTEGER, GL2.RG_INTEGER, GL2.RGB_INTEGER, GL2.RGBA_INTEGER];

/** Formats of one to four channels. The one of three cannot be drawn to. */
function family(
  internals: number[],
  texels: TexelFormat,
  bits: number,
  types: number[],
  traits: Traits = {},
): Format[] {
  const bases = TEXEL_FORMATS[texels].kind === 'float' ? BASES : INTEGER_BASES;
  return internals.map((internal, i) =>
    color(internal, bases[i], texels, bits, types, i === 2 ? { ...traits, renders: false } : traits),
  );
}

const BYTES = [GL.UNSIGNED_BYTE];
const HALVES = [GL2.HALF_FLOAT, GL.FLOAT];
const TENS = [GL2.UNSIGNED_INT_2_10_10_10_REV];
const TEXTURE_ONLY = { renders: false };
const SIGNED = { renders: false, componentType: GL2.SIGNED_NORMALIZED };
const FLOAT_BUFFERS: Permission = ['EXT_color_buffer_float'];
const HALF_BUFFERS: Permission = ['EXT_color_buffer_float', 'EXT_color_buffer_half_float'];

const SIZED = [
  color(GL2.R8, GL2.RED, 'rgba8', 8, BYTES),
  color(GL2.RG8, GL2.RG, 'rgba8', 8, BYTES),
  color(GL2.RGB8, GL.RGB, 'rgba8', 8, BYTES),
  color(GL.RGBA8, GL.RGBA, 'rgba8', 8, BYTES),
  color(GL.RGB565, GL.RGB, 'rgba8', [5, 6, 5], [GL.UNSIGNED_SHORT_5_6_5, ...BYTES]),
  color(GL.RGBA4, GL.RGBA, 'rgba8', 4, [GL.UNSIGNED_SHORT_4_4_4_4, ...BYTES]),
  color(GL.RGB5_A1, GL.RGBA, 'rgba8', [5, 5, 5, 1], [GL.UNSIGNED_SHORT_5_5_5_1, ...BYTES, ...TENS]),
  color(GL2.RGB10_A2, GL.RGBA, 'rgba16', [10, 10, 10, 2], TENS),
  color(GL2.SRGB8, GL.RGB, 'rgba16', 8, BYTES, { srgb: true, renders: false }),
  color(GL2.SRGB8_ALPHA8, GL.RGBA, 'rgba16', 8, BYTES, { srgb: true }),
  ...family([GL2.R8_SNORM, GL2.RG8_SNORM, GL2.RGB8_SNORM, GL2.RGBA8_SNORM], 'rgba32f', 8, [GL.BYTE], SIGNED),

  ...family([GL2.R16F, GL2.RG16F, GL2.RGB16F, GL2.RGBA16F], 'rgba32f', 16, HALVES, { renders: HALF_BUFFERS }),
  ...family([GL2.R32F, GL2.RG32F, GL2.RGB32F, GL2.RGBA32F], 'rgba32f', 32, [GL.FLOAT], {
    renders: FLOAT_BUFFERS,
    filters: ['OES_texture_float_linear'],
  }),
  color(GL2.R11F_G11F_B10F, GL.RGB, 'unsignedFloat', [11, 11, 10], [GL2.UNSIGNED_INT_10F_11F_11F_REV, ...HALVES], {
    renders: FLOAT_BUFFERS,
  }),
  color(GL2.RGB9_E5, GL.RGB, 'unsignedFloat', 9, [GL2.UNSIGNED_INT_5_9_9_9_REV, ...HALVES], TEXTURE_ONLY),

  ...family([GL2.R8I, GL2.RG8I, GL2.RGB8I, GL2.RGBA8I], 'int8', 8, [GL.BYTE]),
  ...family([GL2.R16I, GL2.RG16I, GL2.RGB16I, GL2.RGBA16I], 'int16', 16, [GL.SHORT]),
  ...family([GL2.R32I, GL2.RG32I, GL2.RGB32I, GL2.RGBA32I], 'int32', 32, [GL.INT]),
  ...family([GL2.R8UI, GL2.RG8UI, GL2.RGB8UI, GL2.RGBA8UI], 'uint8', 8, BYTES),
  ...family([GL2.R16UI, GL2.RG16UI, GL2.RGB16UI, GL2.RGBA16UI], 'uint16', 16, [GL.UNSIGNED_SHORT]),
  ...family([GL2.R32UI, GL2.RG32UI, GL2.RGB32UI, GL2.RGBA32UI], 'uint32', 32, [GL.UNSIGNED_INT]),
  color(GL2.RGB10_A2UI, GL2.RGBA_INTEGER, 'uint10', [10, 10, 10, 2], TENS),

  depth(GL.DEPTH_COMPONENT16, 'depth', [16, 0], [GL.UNSIGNED_SHORT, GL.UNSIGNED_INT]),
  depth(GL2.DEPTH_COMPONENT24, 'depth', [24, 0], [GL.UNSIGNED_INT]),
  depth(GL2.DEPTH_COMPONENT32F, 'floatDepth', [32, 0], [GL.FLOAT]),
  depth(GL2.DEPTH24_STENCIL8, 'depth', [24, 8], [GL2.UNSIGNED_INT_24_8]),
  depth(GL2.DEPTH32F_STENCIL8, 'floatDepth', [32, 8], [GL2.FLOAT_32_UNSIGNED_INT_24_8_REV]),
  // For renderbuffers alone, so it takes no pixels.
  depth(GL.STENCIL_INDEX8, undefined, [0, 8], []),
];

/** These have no sized names. Only WebGL 1's extensions give them floats. */
const LUMINANCES = [GL.LUMINANCE_ALPHA, GL.LUMINANCE, GL.ALPHA].flatMap((base) => [
  color(base, base, 'rgba8', 8, BYTES, TEXTURE_ONLY),
  color(base, base, 'rgba32f', 16, [GL2.HALF_FLOAT], TEXTURE_ONLY),
  color(base, base, 'rgba32f', 32, [GL.FLOAT], TEXTURE_ONLY),
]);

/** Compressed images are decoded as they arrive. */
function compressed(extension: ExtensionName, texels: TexelFormat, rows: number[][], traits: Traits = {}): Format[] {
  return rows.map(([internal, base, blockBytes]) =>
    color(internal, base, texels, 8, [], { ...traits, renders: false, compression: { extension, blockBytes } }),
  );
}

export const COMPRESSED_FORMATS: readonly Format[] = [
  ...compressed('WEBGL_compressed_texture_s3tc', 'rgba8', [
    [Extended.COMPRESSED_RGB_S3TC_DXT1_EXT, GL.RGB, 8],
    [Extended.COMPRESSED_RGBA_S3TC_DXT1_EXT, GL.RGBA, 8],
    [Extended.COMPRESSED_RGBA_S3TC_DXT3_EXT, GL.RGBA, 16],
    [Extended.COMPRESSED_RGBA_S3TC_DXT5_EXT, GL.RGBA, 16],
  ]),
  ...compressed(
    'WEBGL_compressed_texture_s3tc_srgb',
    'rgba16',
    [
      [Extended.COMPRESSED_SRGB_S3TC_DXT1_EXT, GL.RGB, 8],
      [Extended.COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, GL.RGBA, 8],
      [Extended.COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL.RGBA, 16],
      [Extended.COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, GL.RGBA, 16],
    ],
    { srgb: true },
  ),
  ...compressed('EXT_texture_compression_rgtc', 'rgba16', [
    [Extended.COMPRESSED_RED_RGTC1_EXT, GL2.RED, 8],
    [Extended.COMPRESSED_RED_GREEN_RGTC2_EXT, GL2.RG, 16],
  ]),
  ...compressed(
    'EXT_texture_compression_rgtc',
    'rgba32f',
    [
      [Extended.COMPRESSED_SIGNED_RED_RGTC1_EXT, GL2.RED, 8],
      [Extended.COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT, GL2.RG, 16],
    ],
    SIGNED,
  ),
];

export const SIZED_FORMATS: ReadonlyMap<number, Format> = new Map(SIZED.map((format) => [format.internal, format]));

const UNCOMPRESSED = [...SIZED, ...LUMINANCES];

/** The format that an unsized one stands for, given the type of its pixels. */
export function formatOfPixels(base: number, type: number): Format | undefined {
  const own = type === Extended.HALF_FLOAT_OES ? GL2.HALF_FLOAT : type;
  return UNCOMPRESSED.find((format) => format.base === base && format.types[0] === own);
}
