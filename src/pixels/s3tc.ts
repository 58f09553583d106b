/** The DXT formats of EXT_texture_compression_s3tc. For a device that lacks them, images are decoded here. */
import * as GL from '../spec-data/constants.generated';

const { ceil, floor, min, round } = Math;

export const S3TC_FORMATS: readonly number[] = [
  GL.COMPRESSED_RGB_S3TC_DXT1_EXT,
  GL.COMPRESSED_RGBA_S3TC_DXT1_EXT,
  GL.COMPRESSED_RGBA_S3TC_DXT3_EXT,
  GL.COMPRESSED_RGBA_S3TC_DXT5_EXT,
];
const [, DXT1_ALPHA, DXT3, DXT5] = S3TC_FORMATS;

/** The bytes in a block of 4×4 texels. The last eight hold its colours, and any before them its alphas. */
export function blockBytes(format: number): number {
  return format === DXT3 || format === DXT5 ? 16 : 8;
}

export function compressedSize(format: number, width: number, height: number): number {
  return ceil(width / 4) * ceil(height / 4) * blockBytes(format);
}

function readBits(bytes: Uint8Array, start: number, index: number, bits: number): number {
  const at = start + ((index * bits) >> 3);
  return ((bytes[at] | ((bytes[at + 1] ?? 0) << 8)) >> ((index * bits) & 7)) & ((1 << bits) - 1);
}

function writeBits(bytes: Uint8Array, start: number, index: number, bits: number, value: number): void {
  const at = start + ((index * bits) >> 3);
  const shifted = value << ((index * bits) & 7);
  bytes[at] |= shifted;
  if (shifted > 255) bytes[at + 1] |= shifted >> 8;
}

function expand565(color: number): number[] {
  const [red, green, blue] = [color >> 11, (color >> 5) & 63, color & 31];
  return [(red << 3) | (red >> 2), (green << 2) | (green >> 4), (blue << 3) | (blue >> 2), 255];
}

function colorPalette(format: number, blocks: Uint8Array, at: number): number[][] {
  const [first, second] = [blocks[at] | (blocks[at + 1] << 8), blocks[at + 2] | (blocks[at + 3] << 8)];
  const [a, b] = [expand565(first), expand565(second)];
  const mix = (ofA: number, ofB: number): number[] =>
    a.map((value, index) => floor((value * ofA + b[index] * ofB) / (ofA + ofB)));
  if (first > second || blockBytes(format) === 16) return [a, b, mix(2, 1), mix(1, 2)];
  return [a, b, mix(1, 1), [0, 0, 0, format === DXT1_ALPHA ? 0 : 255]];
}

function alphaPalette(first: number, second: number): number[] {
  const steps = first > second ? 7 : 5;
  const between = Array.from({ length: steps - 1 }, (_, at) =>
    floor((first * (steps - 1 - at) + second * (at + 1)) / steps),
  );
  return [first, second, ...between, 0, 255].slice(0, 8);
}

/** Visits each block with the offsets of its 16 texels. Those past the image's edge repeat the last one inside. */
function forEachBlock(
  format: number,
  width: number,
  height: number,
  visit: (at: number, offsets: number[]) => void,
): void {
  const offsets = new Array<number>(16).fill(0);
  for (let y = 0, at = 0; y < height; y += 4) {
    for (let x = 0; x < width; x += 4, at += blockBytes(format)) {
      for (let index = 0; index < 16; index++) {
        offsets[index] = 4 * (min(y + (index >> 2), height - 1) * width + min(x + (index & 3), width - 1));
      }
      visit(at, offsets);
    }
  }
}

export function decompress(format: number, blocks: Uint8Array, width: number, height: number): Uint8Array {
  const texels = new Uint8Array(4 * width * height);
  forEachBlock(format, width, height, (at, offsets) => {
    const colorsAt = at + blockBytes(format) - 8;
    const colors = colorPalette(format, blocks, colorsAt);
    const alphas = format === DXT5 ? alphaPalette(blocks[at], blocks[at + 1]) : undefined;
    // Backwards, so that a texel inside the image is written after those that repeat it.
    for (let index = 15; index >= 0; index--) {
      const color = colors[readBits(blocks, colorsAt + 4, index, 2)];
      for (let channel = 0; channel < 4; channel++) texels[offsets[index] + channel] = color[channel];
      if (alphas) texels[offsets[index] + 3] = alphas[readBits(blocks, at + 2, index, 3)];
      else if (format === DXT3) texels[offsets[index] + 3] = 17 * readBits(blocks, at, index, 4);
    }
  });
  return texels;
}

function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

function indexOfLeast<Item>(items: Item[], cost: (item: Item) => number): number {
  let best = 0;
  for (let index = 1; index < items.length; index++) if (cost(items[index]) < cost(items[best])) best = index;
  return best;
}

/** Takes two colours of the block that lie far apart as its end points. */
function compressColors(format: number, colors: Uint8Array[], blocks: Uint8Array, at: number): void {
  const isClear = (color: Uint8Array): boolean => format === DXT1_ALPHA && color[3] < 128;
  const solid = colors.filter((color) => !isClear(color));
  const farthestFrom = (from: Uint8Array): Uint8Array =>
    solid[indexOfLeast(solid, (color) => -distance(color, from))] ?? from;
  const first = farthestFrom(solid[0] ?? colors[0]);
  const ends = [first, farthestFrom(first)]
    .map(
      ([red, green, blue]) =>
        (round(red * (31 / 255)) << 11) | (round(green * (63 / 255)) << 5) | round(blue * (31 / 255)),
    )
    .sort((a, b) => (solid.length < 16 ? a - b : b - a));
  blocks.set([ends[0], ends[0] >> 8, ends[1], ends[1] >> 8], at);
  const palette = colorPalette(format, blocks, at).filter((color) => color[3] > 0);
  colors.forEach((color, index) =>
    writeBits(blocks, at + 4, index, 2, isClear(color) ? 3 : indexOfLeast(palette, (entry) => distance(entry, color))),
  );
}

function compressAlphas(format: number, alphas: number[], blocks: Uint8Array, at: number): void {
  if (format === DXT3) return alphas.forEach((alpha, index) => writeBits(blocks, at, index, 4, round(alpha / 17)));
  blocks.set([Math.max(...alphas), min(...alphas)], at);
  const palette = alphaPalette(blocks[at], blocks[at + 1]);
  alphas.forEach((alpha, index) =>
    writeBits(
      blocks,
      at + 2,
      index,
      3,
      indexOfLeast(palette, (entry) => Math.abs(entry - alpha)),
    ),
  );
}

export function compress(format: number, texels: Uint8Array, width: number, height: number): Uint8Array {
  const blocks = new Uint8Array(compressedSize(format, width, height));
  forEachBlock(format, width, height, (at, offsets) => {
    const colors = offsets.map((offset) => texels.subarray(offset, offset + 4));
    compressColors(format, colors, blocks, at + blockBytes(format) - 8);
    if (blockBytes(format) === 16)
      compressAlphas(
        format,
        colors.map((color) => color[3]),
        blocks,
        at,
      );
  });
  return blocks;
}
