/** Where the state that GL and WebGL share asks for something that WebGL lacks or refuses. */
import * as GL from '../../spec-data/constants.generated';
import { clamp } from '../../state/field';
import type { ColorBufferState, State } from '../../state/state';
import type { Features } from './features';

/** y′ = y·yScale and z′ = z·zScale + w·zShift make WebGL's conventions give the window coordinates that GL's would. */
export interface ClipAdjustment {
  readonly yScale: number;
  readonly zScale: number;
  readonly zShift: number;
}

const FLIPPED = 1;
const ZERO_TO_ONE = 2;
const REVERSED = 4;

/** One for each set of those three, so that a draw allocates none. */
const ADJUSTMENTS = Array.from({ length: 8 }, (_, set): ClipAdjustment => {
  const yScale = set & FLIPPED ? -1 : 1;
  const direction = set & REVERSED ? -1 : 1;
  if (set & ZERO_TO_ONE) return { yScale, zScale: 2 * direction, zShift: -direction };
  return { yScale, zScale: direction, zShift: 0 };
});

export function hasReversedDepthRange({ viewport }: State): boolean {
  return viewport.depthRange[0] > viewport.depthRange[1];
}

/** Covers clip control, and a reversed depth range, which WebGL refuses. */
export function clipAdjustment(state: State): ClipAdjustment {
  let set = 0;
  if (state.transform.clipOrigin === GL.UPPER_LEFT) set |= FLIPPED;
  if (state.transform.clipDepthMode === GL.ZERO_TO_ONE) set |= ZERO_TO_ONE;
  if (hasReversedDepthRange(state)) set |= REVERSED;
  return ADJUSTMENTS[set];
}

/** Whether the user's shaders need that adjustment, because the device cannot make it. */
export function adjustsUserShaders(state: State, features: Features): boolean {
  return features.clipControl ? hasReversedDepthRange(state) : clipAdjustment(state) !== ADJUSTMENTS[0];
}

/** EXT_blend_logic_op turns it on with a blend equation (GL 1.5 §4.1.10). */
function isLogicOpOn({ colorLogicOp, blend, equationRGB }: ColorBufferState): boolean {
  return colorLogicOp || (blend && equationRGB === GL.LOGIC_OP);
}

export function usesLogicOp(colorBuffer: ColorBufferState): boolean {
  return isLogicOpOn(colorBuffer) && colorBuffer.logicOp !== GL.COPY;
}

/** A logic op turns blending off, even one that only copies. */
export function blends(colorBuffer: ColorBufferState): boolean {
  return colorBuffer.blend && !isLogicOpOn(colorBuffer);
}

const isConstantColor = (factor: number): boolean =>
  factor === GL.CONSTANT_COLOR || factor === GL.ONE_MINUS_CONSTANT_COLOR;
const isConstantAlpha = (factor: number): boolean =>
  factor === GL.CONSTANT_ALPHA || factor === GL.ONE_MINUS_CONSTANT_ALPHA;

/** WebGL refuses a constant colour beside a constant alpha. The shader then applies the source factor itself. */
export function mixesConstantFactors({ sourceRGB, destinationRGB }: ColorBufferState): boolean {
  if (isConstantColor(sourceRGB)) return isConstantAlpha(destinationRGB);
  return isConstantAlpha(sourceRGB) && isConstantColor(destinationRGB);
}

/** WebGL refuses to draw while the faces differ in their stencil reference or masks (WebGL 1.0 §6.11). */
export function stencilFacesConflict({ stencil }: State): boolean {
  if (!stencil.test) return false;
  const [front, back] = stencil.faces;
  const differingBits = (front.valueMask ^ back.valueMask) | (front.writeMask ^ back.writeMask);
  return (differingBits & 255) !== 0 || clamp(front.reference, 0, 255) !== clamp(back.reference, 0, 255);
}
