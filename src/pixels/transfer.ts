/** Pixel transfer: scale, bias and look-up (GL 1.5 §3.6.5). Each function changes a row of RGBA groups in place. */
import * as GL from '../spec-data/constants.generated';
import { clamp } from '../state/field';
import type { State } from '../state/state';

const { floor, round } = Math;
const DEPTH = 4;

export type Transfer = (row: Float64Array) => void;

const mapOf = (state: State, name: number): number[] => state.pixelMaps[name - GL.PIXEL_MAP_I_TO_I];

function shiftedIndex({ pixel }: State, index: number): number {
  return floor(index * 2 ** pixel.indexShift) + pixel.indexOffset;
}

function transferColors(state: State, row: Float64Array): void {
  const { scale, bias, mapColor } = state.pixel;
  for (let channel = 0; channel < 4; channel++) {
    const map = mapOf(state, GL.PIXEL_MAP_R_TO_R + channel);
    for (let at = channel; at < row.length; at += 4) {
      const value = clamp(row[at] * scale[channel] + bias[channel]);
      row[at] = mapColor ? map[round(value * (map.length - 1))] : value;
    }
  }
}

function transferColorIndices(state: State, row: Float64Array): void {
  for (let at = 0; at < row.length; at += 4) {
    const index = shiftedIndex(state, row[at]);
    for (let channel = 0; channel < 4; channel++) {
      const map = mapOf(state, GL.PIXEL_MAP_I_TO_R + channel);
      row[at + channel] = map[index & (map.length - 1)];
    }
  }
}

function transferStencil(state: State, row: Float64Array): void {
  const map = mapOf(state, GL.PIXEL_MAP_S_TO_S);
  for (let at = 0; at < row.length; at += 4) {
    const index = shiftedIndex(state, row[at]);
    row[at] = state.pixel.mapStencil ? map[index & (map.length - 1)] : index;
  }
}

function transferDepths({ pixel }: State, row: Float64Array): void {
  for (let at = 0; at < row.length; at += 4) row[at] = clamp(row[at] * pixel.scale[DEPTH] + pixel.bias[DEPTH]);
}

/** The transfer that the state asks for pixels of a format, or undefined if colours would pass unchanged. */
export function transferFor(state: State, format: number): Transfer | undefined {
  if (format === GL.COLOR_INDEX) return (row) => transferColorIndices(state, row);
  if (format === GL.STENCIL_INDEX) return (row) => transferStencil(state, row);
  if (format === GL.DEPTH_COMPONENT) return (row) => transferDepths(state, row);
  const { scale, bias, mapColor } = state.pixel;
  const changes = mapColor || [0, 1, 2, 3].some((channel) => scale[channel] !== 1 || bias[channel] !== 0);
  return changes ? (row) => transferColors(state, row) : undefined;
}
