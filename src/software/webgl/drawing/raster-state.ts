/** Capabilities, facing, the viewport and the rest of the state before fragments (WebGL 1.0 §5.14.3 and §5.14.4). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_TEXTURE_SIZE } from '../../limits';
import type { DrawState } from '../../raster/draw-state';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf, requireSize } from '../errors';
import * as Extended from '../extension-constants';

const { min } = Math;

export const FACES = [GL.FRONT, GL.BACK, GL.FRONT_AND_BACK];
const WINDINGS = [GL.CW, GL.CCW];
const HINTS = [GL.DONT_CARE, GL.FASTEST, GL.NICEST];

/** NaN becomes 0. */
export const clampToUnit = (value: number): number => (value > 0 ? min(value, 1) : 0);

type Switch = { [Name in keyof DrawState]: DrawState[Name] extends boolean ? Name : never }[keyof DrawState];

const CAPABILITIES = new Map<number, Switch>([
  [GL.BLEND, 'blend'],
  [GL.CULL_FACE, 'cull'],
  [GL.DEPTH_TEST, 'depthTest'],
  [GL.DITHER, 'dither'],
  [GL.POLYGON_OFFSET_FILL, 'polygonOffset'],
  [GL2.RASTERIZER_DISCARD, 'rasterizerDiscard'],
  [GL.SAMPLE_ALPHA_TO_COVERAGE, 'sampleAlphaToCoverage'],
  [GL.SAMPLE_COVERAGE, 'sampleCoverage'],
  [GL.SCISSOR_TEST, 'scissorTest'],
  [GL.STENCIL_TEST, 'stencilTest'],
]);

/** Undefined if the context has no such capability. */
export function switchOf(device: Device, capability: number): Switch | undefined {
  return capability === GL2.RASTERIZER_DISCARD && !device.webgl2 ? undefined : CAPABILITIES.get(capability);
}

export function setEnabled(device: Device, capability: number, enabled: boolean): void {
  device.state[switchOf(device, capability) ?? invalidEnum('cap', capability)] = enabled;
}

export function isEnabled(device: Device, capability: number): boolean {
  return device.state[switchOf(device, capability) ?? invalidEnum('cap', capability)];
}

export function frontFace({ state }: Device, mode: number): void {
  requireOneOf('mode', mode, WINDINGS);
  state.frontFace = mode;
}

export function cullFace({ state }: Device, mode: number): void {
  requireOneOf('mode', mode, FACES);
  state.cullFace = mode;
}

export function clipControl({ state }: Device, origin: number, depth: number): void {
  requireOneOf('origin', origin, [Extended.LOWER_LEFT_EXT, Extended.UPPER_LEFT_EXT]);
  requireOneOf('depth', depth, [Extended.NEGATIVE_ONE_TO_ONE_EXT, Extended.ZERO_TO_ONE_EXT]);
  state.upperLeftOrigin = origin === Extended.UPPER_LEFT_EXT;
  state.zeroToOneDepth = depth === Extended.ZERO_TO_ONE_EXT;
}

export function viewport({ state }: Device, x: number, y: number, width: number, height: number): void {
  requireSize(width, height);
  state.viewport = [x, y, min(width, MAX_TEXTURE_SIZE), min(height, MAX_TEXTURE_SIZE)];
}

export function scissor({ state }: Device, x: number, y: number, width: number, height: number): void {
  requireSize(width, height);
  state.scissor = [x, y, width, height];
}

export function depthRange({ state }: Device, near: number, far: number): void {
  if (near > far) invalidOperation('near cannot be greater than far');
  state.depthRange = [clampToUnit(near), clampToUnit(far)];
}

export function polygonOffset({ state }: Device, factor: number, units: number): void {
  state.offsetFactor = factor;
  state.offsetUnits = units;
}

export function lineWidth(device: Device, width: number): void {
  if (!(width > 0)) invalidValue('the width must be above 0');
  device.lineWidth = width;
}

export function sampleCoverage({ state }: Device, value: number, invert: boolean): void {
  state.sampleCoverageValue = clampToUnit(value);
  state.sampleCoverageInvert = invert;
}

export function hint(device: Device, target: number, mode: number): void {
  const derivatives =
    target === Extended.FRAGMENT_SHADER_DERIVATIVE_HINT_OES && device.hasCore('OES_standard_derivatives');
  if (!derivatives && target !== GL.GENERATE_MIPMAP_HINT) invalidEnum('target', target);
  requireOneOf('mode', mode, HINTS);
  device[derivatives ? 'derivativeHint' : 'mipmapHint'] = mode;
}
