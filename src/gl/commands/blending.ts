/** Blending and logic ops (GL 1.5 §4.1.8, §4.1.10). */
import * as GL from '../../spec-data/constants.generated';
import { enumIndex, requireEnum } from '../../state/errors';
import { Dirty } from '../../state/field';
import type { Context } from '../context';
import { assign } from '../values/parameter-access';

const DESTINATION_FACTORS = [
  GL.ZERO,
  GL.ONE,
  ...[GL.SRC_COLOR, GL.DST_COLOR, GL.SRC_ALPHA, GL.DST_ALPHA, GL.CONSTANT_COLOR, GL.CONSTANT_ALPHA].flatMap(
    (factor) => [factor, factor + 1],
  ),
];
const SOURCE_FACTORS = [...DESTINATION_FACTORS, GL.SRC_ALPHA_SATURATE];
const EQUATIONS = [GL.FUNC_ADD, GL.FUNC_SUBTRACT, GL.FUNC_REVERSE_SUBTRACT, GL.MIN, GL.MAX];

export function blendFuncSeparate(
  context: Context,
  sourceRGB: number,
  destinationRGB: number,
  sourceAlpha: number,
  destinationAlpha: number,
): void {
  const destinations = context.resources.features.webgl2 ? SOURCE_FACTORS : DESTINATION_FACTORS;
  for (const factor of [sourceRGB, sourceAlpha]) requireEnum('a source factor', factor, SOURCE_FACTORS);
  for (const factor of [destinationRGB, destinationAlpha]) requireEnum('a destination factor', factor, destinations);
  assign(context, Dirty.Color, context.state.colorBuffer, {
    sourceRGB,
    destinationRGB,
    sourceAlpha,
    destinationAlpha,
  });
}

export function blendFunc(context: Context, source: number, destination: number): void {
  blendFuncSeparate(context, source, destination, source, destination);
}

export function blendEquationSeparate(context: Context, equationRGB: number, equationAlpha: number): void {
  for (const mode of [equationRGB, equationAlpha]) requireEnum('mode', mode, EQUATIONS);
  assign(context, Dirty.Color, context.state.colorBuffer, { equationRGB, equationAlpha });
}

/** LOGIC_OP is from EXT_blend_logic_op. */
export function blendEquation(context: Context, mode: number): void {
  requireEnum('mode', mode, [...EQUATIONS, GL.LOGIC_OP]);
  assign(context, Dirty.Color, context.state.colorBuffer, { equationRGB: mode, equationAlpha: mode });
}

export function blendColor(context: Context, ...color: number[]): void {
  assign(context, Dirty.Color, context.state.colorBuffer, { blendColor: color });
}

export function logicOp(context: Context, opcode: number): void {
  enumIndex('opcode', opcode, GL.CLEAR, 16);
  assign(context, Dirty.Shader, context.state.colorBuffer, { logicOp: opcode });
}
