/** The state of blending and of the depth and stencil tests (WebGL 1.0 §5.14.3). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { StencilFace } from '../../raster/draw-state';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, requireOneOf } from '../errors';
import { MAX_EXT, MIN_EXT } from '../extension-constants';
import { clampToUnit, FACES } from './raster-state';

const EQUATIONS: number[] = [GL.FUNC_ADD, GL.FUNC_SUBTRACT, GL.FUNC_REVERSE_SUBTRACT];
const CONSTANT_COLORS: number[] = [GL.CONSTANT_COLOR, GL.ONE_MINUS_CONSTANT_COLOR];
const CONSTANT_ALPHAS: number[] = [GL.CONSTANT_ALPHA, GL.ONE_MINUS_CONSTANT_ALPHA];
const DESTINATION_FACTORS = [
  ...[GL.ZERO, GL.ONE, GL.SRC_COLOR, GL.ONE_MINUS_SRC_COLOR, GL.DST_COLOR, GL.ONE_MINUS_DST_COLOR],
  ...[GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA, GL.DST_ALPHA, GL.ONE_MINUS_DST_ALPHA],
  ...CONSTANT_COLORS,
  ...CONSTANT_ALPHAS,
];
const SOURCE_FACTORS = [...DESTINATION_FACTORS, GL.SRC_ALPHA_SATURATE];
const STENCIL_OPERATIONS = [GL.KEEP, GL.ZERO, GL.REPLACE, GL.INCR, GL.DECR, GL.INVERT, GL.INCR_WRAP, GL.DECR_WRAP];

function requireEquation(device: Device, mode: number): void {
  const extended = (mode === MIN_EXT || mode === MAX_EXT) && device.hasCore('EXT_blend_minmax');
  if (!extended) requireOneOf('mode', mode, EQUATIONS);
}

export function blendEquationSeparate(device: Device, rgb: number, alpha: number): void {
  requireEquation(device, rgb);
  requireEquation(device, alpha);
  device.state.equationRGB = rgb;
  device.state.equationAlpha = alpha;
}

export function blendFuncSeparate(
  { state, webgl2 }: Device,
  sourceRGB: number,
  destinationRGB: number,
  sourceAlpha: number,
  destinationAlpha: number,
): void {
  requireOneOf('a source factor', sourceRGB, SOURCE_FACTORS);
  requireOneOf('a source factor', sourceAlpha, SOURCE_FACTORS);
  const destinationFactors = webgl2 ? SOURCE_FACTORS : DESTINATION_FACTORS;
  requireOneOf('a destination factor', destinationRGB, destinationFactors);
  requireOneOf('a destination factor', destinationAlpha, destinationFactors);
  const uses = (factors: number[]): boolean => factors.includes(sourceRGB) || factors.includes(destinationRGB);
  if (uses(CONSTANT_COLORS) && uses(CONSTANT_ALPHAS))
    invalidOperation('the constant colour and the constant alpha cannot be factors together');
  state.sourceRGB = sourceRGB;
  state.destinationRGB = destinationRGB;
  state.sourceAlpha = sourceAlpha;
  state.destinationAlpha = destinationAlpha;
}

export function blendFunc(device: Device, source: number, destination: number): void {
  blendFuncSeparate(device, source, destination, source, destination);
}

/** It is clamped as it is set, unless it may go to a float buffer. */
export function blendColor(device: Device, red: number, green: number, blue: number, alpha: number): void {
  const color = [red, green, blue, alpha];
  device.state.blendColor = device.drawsFloats ? color : color.map(clampToUnit);
}

export function clearColor(device: Device, red: number, green: number, blue: number, alpha: number): void {
  device.state.clearColor = [red, green, blue, alpha];
}

export function colorMask({ state }: Device, red: boolean, green: boolean, blue: boolean, alpha: boolean): void {
  state.colorMask = [red, green, blue, alpha];
}

export function clearDepth({ state }: Device, depth: number): void {
  state.clearDepth = clampToUnit(depth);
}

export function clearStencil({ state }: Device, value: number): void {
  state.clearStencil = value;
}

function requireComparison(func: number): void {
  if (func < GL.NEVER || func > GL.ALWAYS) invalidEnum('func', func);
}

export function depthFunc({ state }: Device, func: number): void {
  requireComparison(func);
  state.depthFunc = func;
}

export function depthMask({ state }: Device, flag: boolean): void {
  state.depthMask = flag;
}

function stencilFaces({ state: { stencilFront, stencilBack } }: Device, face: number): StencilFace[] {
  requireOneOf('face', face, FACES);
  return face === GL.FRONT ? [stencilFront] : face === GL.BACK ? [stencilBack] : [stencilFront, stencilBack];
}

export function stencilFuncSeparate(device: Device, face: number, func: number, reference: number, mask: number): void {
  requireComparison(func);
  for (const side of stencilFaces(device, face)) {
    side.func = func;
    side.reference = reference;
    side.valueMask = mask;
  }
}

export function stencilMaskSeparate(device: Device, face: number, mask: number): void {
  for (const side of stencilFaces(device, face)) side.writeMask = mask;
}

export function stencilOpSeparate(device: Device, face: number, fail: number, depthFail: number, pass: number): void {
  for (const operation of [fail, depthFail, pass]) requireOneOf('an operation', operation, STENCIL_OPERATIONS);
  for (const side of stencilFaces(device, face)) {
    side.fail = fail;
    side.depthFail = depthFail;
    side.depthPass = pass;
  }
}

/** Makes `stencilOp` of `stencilOpSeparate`, and so on. */
export const forBothFaces =
  <Rest extends number[]>(command: (device: Device, face: number, ...rest: Rest) => void) =>
  (device: Device, ...rest: Rest): void =>
    command(device, GL.FRONT_AND_BACK, ...rest);
