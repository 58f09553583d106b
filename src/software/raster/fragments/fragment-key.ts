/** The part of the draw state that fragment code is specialised to. What has no effect is left out. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { writtenChannels } from '../clear';
import type { DrawState, StencilFace, Target } from '../draw-state';
import { layoutWithCode, type TexelLayout } from '../memory/texel-formats';

const { round } = Math;

/** A key is a list of numbers, so that a draw can compare it without allocating. These are the places of its parts. */
export const Key = {
  tracing: 0,
  countsSamples: 1,
  /** 0 without a depth test. */
  depthFunc: 2,
  depthMask: 3,
  /** Function, then the operations for fail, depth fail and pass; 0 without a stencil test. */
  stencilFront: 4,
  stencilBack: 8,
  /** Equation, source factor and destination factor. */
  blendRGB: 12,
  blendAlpha: 15,
  /** Which of depth (1) and stencil (2) a tracing draw reports. */
  tracedBuffers: 18,
  floatDepth: 19,
  samples: 20,
  /** A bit for each sample that SAMPLE_COVERAGE leaves. */
  sampleMask: 21,
  alphaToCoverage: 22,
  colorCount: 23,
  /** A number for each draw buffer, and after those one for each sampler. */
  colors: 24,
};

const CHANNEL_BITS = 4;

export const samplersAt = (key: readonly number[]): number => Key.colors + key[Key.colorCount];

/** A draw buffer's format and a bit for each channel that is written, or undefined if none is. */
export function colorWrite(
  key: readonly number[],
  index: number,
): { layout: TexelLayout; channels: number } | undefined {
  const part = key[Key.colors + index];
  const channels = part & (2 ** CHANNEL_BITS - 1);
  return channels === 0 ? undefined : { layout: layoutWithCode(part >> CHANNEL_BITS), channels };
}

/** OpenGL ES 3.0 §4.1.3. */
function sampleMask({ sampleCoverage, sampleCoverageValue, sampleCoverageInvert }: DrawState, samples: number): number {
  if (!sampleCoverage || samples === 1) return -1;
  const mask = (1 << round(sampleCoverageValue * samples)) - 1;
  return sampleCoverageInvert ? ~mask : mask;
}

function writeStencil(key: number[], at: number, face: StencilFace | undefined): void {
  key[at] = face ? face.func : 0;
  key[at + 1] = face ? face.fail : GL.KEEP;
  key[at + 2] = face ? face.depthFail : GL.KEEP;
  key[at + 3] = face ? face.depthPass : GL.KEEP;
}

function writeBlend(key: number[], at: number, on: boolean, equation: number, source: number, stored: number): void {
  key[at] = on ? equation : GL.FUNC_ADD;
  key[at + 1] = on ? source : GL.ONE;
  key[at + 2] = on ? stored : GL.ZERO;
}

/** Fills in all but the samplers. */
export function writeKey(key: number[], state: DrawState, target: Target, tracing: boolean, counts: boolean): void {
  const testsDepth = state.depthTest && target.depth !== undefined;
  const testsStencil = state.stencilTest && target.stencil !== undefined;
  const { colors, samples } = target;
  let blends = false;
  key[Key.colorCount] = colors.length;
  for (let i = 0; i < colors.length; i++) {
    const image = colors[i];
    const channels = image ? writtenChannels(state, image) : 0;
    key[Key.colors + i] = channels && channels | (image!.layout.code << CHANNEL_BITS);
    blends ||= state.blend && channels !== 0;
  }
  key[Key.tracing] = +tracing;
  key[Key.countsSamples] = +counts;
  key[Key.depthFunc] = testsDepth ? state.depthFunc : 0;
  key[Key.depthMask] = +(testsDepth && state.depthMask);
  writeStencil(key, Key.stencilFront, testsStencil ? state.stencilFront : undefined);
  writeStencil(key, Key.stencilBack, testsStencil ? state.stencilBack : undefined);
  key[Key.floatDepth] = +(target.depth?.format === 'floatDepth');
  key[Key.samples] = samples;
  key[Key.sampleMask] = sampleMask(state, samples);
  key[Key.alphaToCoverage] = +(state.sampleAlphaToCoverage && samples > 1);
  writeBlend(key, Key.blendRGB, blends, state.equationRGB, state.sourceRGB, state.destinationRGB);
  writeBlend(key, Key.blendAlpha, blends, state.equationAlpha, state.sourceAlpha, state.destinationAlpha);
  key[Key.tracedBuffers] = tracing ? (target.depth ? 1 : 0) | (target.stencil ? 2 : 0) : 0;
}
