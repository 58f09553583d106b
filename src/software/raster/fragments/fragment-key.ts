/** The part of the draw state that fragment code is specialised to. What has no effect is left out. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { writtenChannels } from '../clear';
import type { DrawState, StencilFace, Target } from '../draw-state';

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
  channels: 12,
  floatColor: 13,
  /** Equation, source factor and destination factor. */
  blendRGB: 14,
  blendAlpha: 17,
  /** Which of depth (1) and stencil (2) a tracing draw reports. */
  tracedBuffers: 20,
  samplers: 21,
};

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
  const channels = target.color ? writtenChannels(state, target.color) : 0;
  const blends = state.blend && channels !== 0;
  key[Key.tracing] = +tracing;
  key[Key.countsSamples] = +counts;
  key[Key.depthFunc] = testsDepth ? state.depthFunc : 0;
  key[Key.depthMask] = +(testsDepth && state.depthMask);
  writeStencil(key, Key.stencilFront, testsStencil ? state.stencilFront : undefined);
  writeStencil(key, Key.stencilBack, testsStencil ? state.stencilBack : undefined);
  key[Key.channels] = channels;
  key[Key.floatColor] = +(target.color?.format === 'rgba32f');
  writeBlend(key, Key.blendRGB, blends, state.equationRGB, state.sourceRGB, state.destinationRGB);
  writeBlend(key, Key.blendAlpha, blends, state.equationAlpha, state.sourceAlpha, state.destinationAlpha);
  key[Key.tracedBuffers] = tracing ? (target.depth ? 1 : 0) | (target.stencil ? 2 : 0) : 0;
}
