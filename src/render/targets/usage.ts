/** Which buffers the state lets a draw or a clear touch. */
import * as GL from '../../spec-data/constants.generated';
import type { State, StencilFace } from '../../state/state';

/** Sets of buffers are made of the bits that `clear` takes. */
export interface Usage {
  /** The buffers whose present values matter, which are all that it touches unless it replaces them whole. */
  readonly needs: number;
  readonly writes: number;
  /** The feature that keeps it from being multisampled, if one does. */
  readonly unsampled?: string;
}

export const DEPTH_AND_STENCIL = GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;
export const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | DEPTH_AND_STENCIL;

export function bufferSet(color: boolean, depth: boolean, stencil: boolean): number {
  return (color ? GL.COLOR_BUFFER_BIT : 0) | (depth ? GL.DEPTH_BUFFER_BIT : 0) | (stencil ? GL.STENCIL_BUFFER_BIT : 0);
}

function writesColor({ colorBuffer }: State): boolean {
  return colorBuffer.drawBuffer !== GL.NONE && colorBuffer.mask.includes(true);
}

function changesStencil({ writeMask, fail, depthFail, depthPass }: StencilFace): boolean {
  return (writeMask & 255) !== 0 && (fail !== GL.KEEP || depthFail !== GL.KEEP || depthPass !== GL.KEEP);
}

const withoutSamples = ({ multisample }: State): string | undefined =>
  multisample.enabled ? undefined : 'disable(MULTISAMPLE)';

export function drawUsage(state: State, feature?: string): Usage {
  const { depth, stencil } = state;
  const color = writesColor(state);
  const writesDepth = depth.test && depth.mask && depth.func !== GL.EQUAL;
  return {
    needs: bufferSet(color, depth.test, stencil.test),
    writes: bufferSet(color, writesDepth, stencil.test && stencil.faces.some(changesStencil)),
    unsampled: feature ?? withoutSamples(state),
  };
}

export function clearUsage(state: State, buffers: number): Usage {
  const { colorBuffer, depth, stencil, scissor } = state;
  const stencilMask = stencil.faces[0].writeMask & 255;
  const writes = buffers & bufferSet(writesColor(state), depth.mask, stencilMask !== 0);
  const replaced = scissor.test ? 0 : bufferSet(!colorBuffer.mask.includes(false), true, stencilMask === 255);
  // A clear is the same with or without samples, and goes where the next draw is likely to.
  return { needs: writes & ~replaced, writes, unsampled: withoutSamples(state) };
}
