/** Pixel storage, transfer, maps and zoom (GL 1.5 §3.6.1, §3.6.3). */
import * as GL from '../../spec-data/constants.generated';
import type { Output } from '../../spec-data/pointer-types';
import { enumIndex, invalidValue, requireRange } from '../../state/errors';
import { clamp } from '../../state/field';
import { MAX_PIXEL_MAP_TABLE } from '../../state/limits';
import { PIXEL_STORE_PARAMETERS, PIXEL_TRANSFER_PARAMETERS } from '../../state/parameters';
import type { Context } from '../context';
import { answer, elementsOfArgument, setParameter } from '../values/parameter-access';

export function pixelStore(context: Context, pname: number, param: number): void {
  setParameter(context, PIXEL_STORE_PARAMETERS, context.state, pname, param);
}

export function pixelTransfer(context: Context, pname: number, param: number): void {
  setParameter(context, PIXEL_TRANSFER_PARAMETERS, context.state, pname, param);
}

export function pixelZoom({ state }: Context, x: number, y: number): void {
  state.pixel.zoom = [x, y];
}

const holdsColors = (map: number): boolean => map >= GL.PIXEL_MAP_I_TO_R;

/** What stands for 1.0 in the running command's type. */
function fullScale({ command }: Context): number {
  const { type } = command.parameters.at(-1)!;
  return type === 'uint' ? 0xffffffff : type === 'ushort' ? 0xffff : 1;
}

export function pixelMap(context: Context, map: number, size: number, values: number[]): void {
  const { pixelMaps } = context.state;
  const index = enumIndex('map', map, GL.PIXEL_MAP_I_TO_I, pixelMaps.length);
  requireRange('mapsize', size, 1, MAX_PIXEL_MAP_TABLE);
  if (map < GL.PIXEL_MAP_R_TO_R && size & (size - 1))
    invalidValue('the size of a map of indices must be a power of two');
  const entry = (value: number): number =>
    holdsColors(map) ? clamp(value / fullScale(context)) : map === GL.PIXEL_MAP_S_TO_S ? Math.round(value) : value;
  pixelMaps[index] = elementsOfArgument(context, -1, values, size).map(entry);
}

export function getPixelMap(context: Context, map: number, out: Output): void {
  const { pixelMaps } = context.state;
  const entries = pixelMaps[enumIndex('map', map, GL.PIXEL_MAP_I_TO_I, pixelMaps.length)];
  const scale = fullScale(context);
  answer(
    context,
    out,
    scale === 1
      ? entries
      : entries.map((value) => Math.round(holdsColors(map) ? value * scale : clamp(value, 0, scale))),
    'float',
  );
}
