/** Decodes compressed images. */
import { decompress } from '../../../pixels/s3tc';
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { COMPRESSED_RGB_S3TC_DXT1_EXT, COMPRESSED_SRGB_S3TC_DXT1_EXT } from '../extension-constants';
import type { Format } from './formats';
import type { Extent } from './surface';
import type { Pixels } from './texels';

const { ceil, max } = Math;

export const BLOCK_SIZE = 4;

export const compressedBytes = ({ compression }: Format, { width, height, layers }: Extent): number =>
  ceil(width / BLOCK_SIZE) * ceil(height / BLOCK_SIZE) * layers * compression!.blockBytes;

/** The eight values that one channel of a block chooses from (EXT_texture_compression_rgtc). */
function paletteOf(block: Uint8Array, signed: boolean): number[] {
  const [first, second] = [...block.subarray(0, 2)].map((byte) => (signed ? (byte << 24) >> 24 : byte));
  const [from, to] = [first, second].map((end) => (signed ? max(end / 0x7f, -1) : end / 0xff));
  const steps = first > second ? 7 : 5;
  const between = Array.from({ length: steps - 1 }, (_, i) => from + ((to - from) * (i + 1)) / steps);
  return [from, to, ...between, signed ? -1 : 0, 1].slice(0, 8);
}

/** Gives one or two floats for each texel. Each channel of a block has two bytes of ends, and 3 bits for each texel. */
function decodeRgtc(format: Format, blocks: Uint8Array, width: number, height: number, channels: number): Float32Array {
  const texels = new Float32Array(channels * width * height);
  const blocksInRow = ceil(width / BLOCK_SIZE);
  for (let part = 0; part < blocks.length / 8; part++) {
    const block = blocks.subarray(8 * part, 8 * part + 8);
    const palette = paletteOf(block, format.componentType === GL2.SIGNED_NORMALIZED);
    const index = Math.floor(part / channels);
    for (let i = 0; i < 16; i++) {
      const x = BLOCK_SIZE * (index % blocksInRow) + (i & 3);
      const y = BLOCK_SIZE * Math.floor(index / blocksInRow) + (i >> 2);
      const bit = 16 + 3 * i;
      const choice = ((block[bit >> 3] | ((block[(bit >> 3) + 1] ?? 0) << 8)) >> (bit & 7)) & 7;
      if (x < width && y < height) texels[channels * (y * width + x) + (part % channels)] = palette[choice];
    }
  }
  return texels;
}

/** One layer. */
export function decodeBlocks(format: Format, blocks: Uint8Array, width: number, height: number): Pixels {
  const { internal, base, srgb, compression } = format;
  const shape = { width, height, layers: 1, start: 0, layerStride: 0 };
  if (compression!.extension === 'EXT_texture_compression_rgtc') {
    const channels = base === GL2.RG ? 2 : 1;
    const data = decodeRgtc(format, blocks, width, height, channels);
    return { ...shape, format: base, type: GL.FLOAT, data, stride: channels * width };
  }
  // The sRGB formats are the linear ones, in the same order.
  const linear = srgb ? internal - COMPRESSED_SRGB_S3TC_DXT1_EXT + COMPRESSED_RGB_S3TC_DXT1_EXT : internal;
  const data = decompress(linear, blocks, width, height);
  return { ...shape, format: GL.RGBA, type: GL.UNSIGNED_BYTE, data, stride: 4 * width };
}
