import { transform } from '../../geometry/transforms';
import { hasHighlights } from '../../render/shaders/shader-key';
import * as GL from '../../spec-data/constants.generated';
import type { Output } from '../../spec-data/pointer-types';
import { enumIndex, invalidValue, lookUp, requireEnum } from '../../state/errors';
import { Dirty, sameValue } from '../../state/field';
import { type Light, MATERIAL_COLORS, SIDES, trackedColors } from '../../state/lighting-state';
import { MAX_LIGHTS } from '../../state/limits';
import { FOG_PARAMETERS, LIGHT_MODEL_PARAMETERS, LIGHT_PARAMETERS, MATERIAL_PARAMETERS } from '../../state/parameters';
import type { Context } from '../context';
import {
  answerFrom,
  assign,
  type Params,
  parseParameter,
  setParameter,
  storeParameter,
} from '../values/parameter-access';

export function shadeModel(context: Context, mode: number): void {
  requireEnum('mode', mode, [GL.FLAT, GL.SMOOTH]);
  assign(context, Dirty.Shader, context.state.lighting, { shadeModel: mode });
}

export function lightModel(context: Context, pname: number, params: Params): void {
  setParameter(context, LIGHT_MODEL_PARAMETERS, context.state, pname, params);
}

function lightNamed({ state }: Context, name: number): Light {
  return state.lighting.lights[enumIndex('light', name, GL.LIGHT0, MAX_LIGHTS)];
}

/** A position or direction is taken to eye coordinates by the modelview matrix of this moment (GL 1.5 §2.14.2). */
export function light(context: Context, name: number, pname: number, params: Params): void {
  const owner = lightNamed(context, name);
  const row = lookUp('pname', pname, LIGHT_PARAMETERS);
  const value = parseParameter(context, row, owner, pname, params);
  if (pname === GL.SPOT_CUTOFF && value !== 180 && !((value as number) >= 0 && (value as number) <= 90)) {
    invalidValue('SPOT_CUTOFF must be from 0 to 90, or 180');
  }
  if (pname === GL.POSITION || pname === GL.SPOT_DIRECTION) {
    const vector = value as number[];
    const { length } = vector;
    vector[3] ??= 0;
    transform(context.state.modelview.top, vector, 0, vector, 0);
    vector.length = length;
  }
  storeParameter(context, row, owner, value);
}

export function getLight(context: Context, name: number, pname: number, out: Output): void {
  answerFrom(context, LIGHT_PARAMETERS, lightNamed(context, name), pname, out);
}

function setMaterial(context: Context, sides: readonly number[], pname: number, params: Params): void {
  const { lighting } = context.state;
  const row = lookUp('pname', pname, MATERIAL_PARAMETERS);
  const color = MATERIAL_COLORS.get(pname)?.[0];
  const value = parseParameter(context, row, lighting.materials[0], pname, params);
  for (const side of sides) {
    const owner = lighting.materials[side];
    if (sameValue(row.read(owner), value) || (color && trackedColors(lighting, side).includes(color))) continue;
    if (context.inBegin) context.immediate.materialsWillChange();
    const changesShader = color === 'specular' && hasHighlights(value as number[]) !== hasHighlights(owner.specular);
    context.willChange(changesShader ? Dirty.Shader : Dirty.Uniforms);
    row.write(owner, side && typeof value === 'object' ? [...(value as number[])] : value);
  }
}

export function material(context: Context, face: number, pname: number, params: Params): void {
  const sides = lookUp('face', face, SIDES);
  if (pname === GL.AMBIENT_AND_DIFFUSE) setMaterial(context, sides, GL.AMBIENT, params);
  setMaterial(context, sides, pname === GL.AMBIENT_AND_DIFFUSE ? GL.DIFFUSE : pname, params);
}

export function getMaterial(context: Context, face: number, pname: number, out: Output): void {
  const { state } = context;
  requireEnum('face', face, [GL.FRONT, GL.BACK]);
  state.settleColorMaterial();
  answerFrom(context, MATERIAL_PARAMETERS, state.lighting.materials[face - GL.FRONT], pname, out);
}

export function colorMaterial(context: Context, face: number, mode: number): void {
  const { state } = context;
  lookUp('face', face, SIDES);
  lookUp('mode', mode, MATERIAL_COLORS);
  state.settleColorMaterial();
  assign(context, Dirty.Shader, state.lighting, { colorMaterialFace: face, colorMaterialParameter: mode });
}

export function fog(context: Context, pname: number, params: Params): void {
  setParameter(context, FOG_PARAMETERS, context.state, pname, params);
}
