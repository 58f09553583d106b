/** `clear` and the `clearBuffer` family (OpenGL ES 3.0 §4.2.3, WebGL 2.0 §3.7.11). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_DRAW_BUFFERS } from '../../limits';
import { clearColor, clearDepth, clearStencil } from '../../raster/clear';
import type { Image } from '../../raster/memory/storage';
import type { NumberList } from '../api/idl';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import { frameToDraw } from './targets';

const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;

export type ValueKind = 'float' | 'int' | 'uint';

export const valueKindOf = ({ layout: { kind } }: Image): ValueKind =>
  kind === 'int' || kind === 'uint' ? kind : 'float';

export function requireBufferBits(buffers: number): void {
  if (buffers & ~ALL_BUFFERS) invalidValue('the mask takes only the bits of colour, depth and stencil');
}

export function clear(device: Device, buffers: number): void {
  requireBufferBits(buffers);
  const frame = frameToDraw(device);
  if (buffers & GL.COLOR_BUFFER_BIT && frame.colors.some((image) => image && valueKindOf(image) !== 'float'))
    invalidOperation('a buffer of integers is cleared by clearBufferiv or clearBufferuiv');
  if (!device.state.rasterizerDiscard) device.engine.clear(device.state, frame, buffers);
}

function requireDrawBuffer(buffer: number, index: number): void {
  const count = buffer === GL2.COLOR ? MAX_DRAW_BUFFERS : 1;
  if (index < 0 || index >= count) invalidValue(`the draw buffer must be from 0 to ${count - 1}`);
}

const CONVERSIONS = {
  float: Math.fround,
  int: (value: number): number => value | 0,
  uint: (value: number): number => value >>> 0,
};

/** Makes `clearBufferfv`, `clearBufferiv` and `clearBufferuiv`. */
export const clearBuffer =
  (kind: ValueKind) =>
  (device: Device, buffer: number, index: number, list: NumberList, offset: number): void => {
    const suits =
      buffer === GL2.COLOR || (buffer === GL2.DEPTH && kind === 'float') || (buffer === GL2.STENCIL && kind === 'int');
    if (!suits) invalidEnum('buffer', buffer);
    const length = buffer === GL2.COLOR ? 4 : 1;
    if (offset + length > list.length) invalidValue(`the array must hold ${length} values after the offset`);
    requireDrawBuffer(buffer, index);
    const { state } = device;
    const { colors, depth, stencil } = frameToDraw(device);
    const color = buffer === GL2.COLOR ? colors[index] : undefined;
    if (color && valueKindOf(color) !== kind) invalidOperation(`the draw buffer takes ${valueKindOf(color)} values`);
    if (state.rasterizerDiscard) return;
    const values = Array.from({ length }, (_, i) => CONVERSIONS[kind](list[offset + i]));
    if (color) clearColor(state, color, values);
    if (depth && buffer === GL2.DEPTH) clearDepth(state, depth, values[0]);
    if (stencil && buffer === GL2.STENCIL) clearStencil(state, stencil, values[0]);
  };

export function clearBufferfi(
  device: Device,
  buffer: number,
  index: number,
  depthValue: number,
  stencilValue: number,
): void {
  if (buffer !== GL.DEPTH_STENCIL) invalidEnum('buffer', buffer);
  requireDrawBuffer(buffer, index);
  const { state } = device;
  const { depth, stencil } = frameToDraw(device);
  if (state.rasterizerDiscard) return;
  if (depth) clearDepth(state, depth, depthValue);
  if (stencil) clearStencil(state, stencil, stencilValue);
}
