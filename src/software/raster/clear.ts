import * as GL from '../../spec-data/webgl-constants.generated';
import type { DrawState, Target } from './draw-state';
import type { Image } from './memory/storage';
import { MAX_DEPTH } from './memory/texel-formats';

const { fround, max, min, round } = Math;
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** NaN becomes 0. */
export const unitRange = (value: number): number => (value > 0 ? min(value, 1) : 0);

/** As f32x4.nearest rounds. */
function nearest(value: number): number {
  const rounded = round(value);
  return rounded - value === 0.5 && rounded & 1 ? rounded - 1 : rounded;
}

export function storedDepth({ format }: Image, depth: number): number {
  const clamped = fround(unitRange(depth));
  return format === 'floatDepth' ? clamped : nearest(fround(clamped * MAX_DEPTH));
}

function bitsOf(value: number): number {
  float[0] = value;
  return floatBits[0];
}

/** One bit for each channel that may be written, red first. */
export function writtenChannels({ colorMask }: DrawState, image: Image): number {
  const allowed = +colorMask[0] | (+colorMask[1] << 1) | (+colorMask[2] << 2) | (+colorMask[3] << 3);
  return allowed & ((1 << image.channels) - 1);
}

/** Gives each texel inside the scissor box those bits of the words `texel` that `masks` names. */
function fill(state: DrawState, image: Image, texel: number[], masks: number[]): void {
  const [x, y, width, height] = state.scissorTest ? state.scissor : [0, 0, image.width, image.height];
  const [left, right] = [max(x, 0), min(x + width, image.width)];
  const [bottom, top] = [max(y, 0), min(y + height, image.height)];
  if (left >= right || bottom >= top) return;
  const words = image.words();
  const step = texel.length;
  const stride = image.stride / 4;
  const whole = masks.every((mask) => mask === -1);
  const first = bottom * stride + left * step;
  const length = (right - left) * step;
  for (let layer = 0; layer < image.size / 4; layer += image.layerStride / 4) {
    const end = layer + top * stride;
    if (whole && step === 1 && length === image.width) {
      words.fill(texel[0], layer + first, end);
      continue;
    }
    for (let row = layer + first; row < end; row += stride) {
      if (whole && step === 1) words.fill(texel[0], row, row + length);
      else if (whole && row > first) words.copyWithin(row, first, first + length);
      else
        for (let word = 0; word < step; word++)
          fillRow(words, row + word, row + length, step, texel[word], masks[word]);
    }
  }
}

function fillRow(words: Int32Array, start: number, end: number, step: number, value: number, mask: number): void {
  if (mask !== 0) for (let i = start; i < end; i += step) words[i] = (words[i] & ~mask) | (value & mask);
}

function channelBits({ layout: { kind, unit, least, most } }: Image, value: number): number {
  if (kind === 'normalized') return nearest(unitRange(value) * unit);
  const clamped = min(max(value, least), most);
  return kind === 'float' ? bitsOf(clamped) : clamped;
}

export function clearColor(state: DrawState, image: Image, color: ArrayLike<number>): void {
  const bits = 2 * image.layout.bytes;
  const texel = bits === 8 ? [0] : bits === 16 ? [0, 0] : [0, 0, 0, 0];
  const masks = texel.slice();
  for (let channel = 0; channel < 4; channel++) {
    // A channel that the image lacks is given the value that it has, so that whole words can be written.
    const lacks = channel >= image.channels;
    if (!lacks && !state.colorMask[channel]) continue;
    const value = lacks ? +(channel === 3) : color[channel];
    const start = channel * bits;
    texel[start >> 5] |= channelBits(image, value) << (start & 31);
    masks[start >> 5] |= (-1 >>> (32 - bits)) << (start & 31);
  }
  if (writtenChannels(state, image)) fill(state, image, texel, masks);
}

export function clearDepth(state: DrawState, image: Image, depth: number): void {
  if (state.depthMask) fill(state, image, [bitsOf(storedDepth(image, depth))], [-1]);
}

export function clearStencil(state: DrawState, image: Image, value: number): void {
  fill(state, image, [value & 0xff], [state.stencilFront.writeMask | ~0xff]);
}

export function clear(state: DrawState, { colors, depth, stencil }: Target, buffers: number): void {
  if (buffers & GL.COLOR_BUFFER_BIT) for (const image of colors) if (image) clearColor(state, image, state.clearColor);
  if (depth && buffers & GL.DEPTH_BUFFER_BIT) clearDepth(state, depth, state.clearDepth);
  if (stencil && buffers & GL.STENCIL_BUFFER_BIT) clearStencil(state, stencil, state.clearStencil);
}
