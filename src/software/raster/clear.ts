import * as GL from '../../spec-data/webgl-constants.generated';
import type { DrawState, Target } from './draw-state';
import { MAX_DEPTH, texelBytes, type Image } from './memory/storage';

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

export const storedDepth = (depth: number): number => nearest(fround(fround(unitRange(depth)) * MAX_DEPTH));

function bitsOf(value: number): number {
  float[0] = value;
  return floatBits[0];
}

/** One bit for each channel that may be written, red first. */
export function writtenChannels({ colorMask }: DrawState, image: Image): number {
  return +colorMask[0] | (+colorMask[1] << 1) | (+colorMask[2] << 2) | (+(colorMask[3] && !image.opaque) << 3);
}

/** The bytes of an 8-bit texel that `channels` names. */
export function channelBytes(channels: number): number {
  return (channels & 1 && 0xff) | (channels & 2 && 0xff00) | (channels & 4 && 0xff0000) | (channels & 8 && 0xff << 24);
}

/** Sets the bits that `mask` names in one word of each texel inside the scissor box. */
function fill(state: DrawState, image: Image, value: number, mask: number, word = 0): void {
  const [x, y, width, height] = state.scissorTest ? state.scissor : [0, 0, image.width, image.height];
  const [left, right] = [max(x, 0), min(x + width, image.width)];
  const [bottom, top] = [max(y, 0), min(y + height, image.height)];
  if (mask === 0 || left >= right || bottom >= top) return;
  const words = image.words();
  const step = texelBytes(image.format) / 4;
  const stride = image.stride / 4;
  const whole = mask === -1 && step === 1;
  if (whole && right - left === image.width) return void words.fill(value, bottom * stride, top * stride);
  for (let row = bottom * stride; row < top * stride; row += stride) {
    const end = row + right * step;
    if (whole) words.fill(value, row + left, end);
    else for (let i = row + left * step + word; i < end; i += step) words[i] = (words[i] & ~mask) | (value & mask);
  }
}

function clearColor(state: DrawState, image: Image): void {
  const channels = writtenChannels(state, image);
  if (image.format === 'rgba32f')
    return state.clearColor.forEach((value, i) => fill(state, image, bitsOf(value), -((channels >> i) & 1), i));
  const texel = state.clearColor.reduce((sum, value, i) => sum | (nearest(unitRange(value) * 255) << (8 * i)), 0);
  const alpha = image.opaque ? 0xff << 24 : 0;
  fill(state, image, texel | alpha, channelBytes(channels) | alpha);
}

export function clear(state: DrawState, { color, depth, stencil }: Target, buffers: number): void {
  if (color && buffers & GL.COLOR_BUFFER_BIT) clearColor(state, color);
  if (depth && buffers & GL.DEPTH_BUFFER_BIT && state.depthMask)
    fill(state, depth, bitsOf(storedDepth(state.clearDepth)), -1);
  if (stencil && buffers & GL.STENCIL_BUFFER_BIT)
    fill(state, stencil, state.clearStencil & 0xff, state.stencilFront.writeMask | ~0xff);
}
