import { invalidValue } from '../../state/errors';
import { clamp, Dirty } from '../../state/field';
import { POINT_PARAMETERS } from '../../state/parameters';
import type { Context } from '../context';
import { assign, type Params, setParameter } from '../values/parameter-access';

export function pointSize(context: Context, size: number): void {
  if (!(size > 0)) invalidValue('size must be above 0');
  assign(context, Dirty.Shader, context.state.point, { size });
}

export function pointParameter(context: Context, pname: number, params: Params): void {
  setParameter(context, POINT_PARAMETERS, context.state, pname, params);
}

export function lineWidth(context: Context, width: number): void {
  if (!(width > 0)) invalidValue('width must be above 0');
  assign(context, Dirty.All, context.state.line, { width });
}

export function lineStipple(context: Context, factor: number, stipplePattern: number): void {
  assign(context, Dirty.Uniforms, context.state.line, { stippleRepeat: clamp(factor, 1, 256), stipplePattern });
}
