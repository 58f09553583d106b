/** Whole-framebuffer operations (GL 1.5 §4.2). There is one colour buffer, which serves as both front and back. */
import type { Rectangle } from '../../render/device/device';
import * as GL from '../../spec-data/constants.generated';
import { enumName } from '../../spec-data/enum-names';
import { invalidOperation, invalidValue, requireEnum } from '../../state/errors';
import { clamp, Dirty } from '../../state/field';
import type { Context } from '../context';
import { assign } from '../values/parameter-access';

const DEVICE_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;
const READABLE = [GL.FRONT, GL.BACK, GL.LEFT, GL.FRONT_LEFT, GL.BACK_LEFT];
const ABSENT = [GL.RIGHT, GL.FRONT_RIGHT, GL.BACK_RIGHT, GL.AUX0, GL.AUX1, GL.AUX2, GL.AUX3];

function requireBuffer(mode: number, accepted: readonly number[]): void {
  if (ABSENT.includes(mode)) invalidOperation(`there is no ${enumName(mode)} buffer`);
  requireEnum('mode', mode, accepted);
}

export function drawBuffer(context: Context, mode: number): void {
  requireBuffer(mode, [...READABLE, GL.FRONT_AND_BACK, GL.NONE]);
  assign(context, Dirty.Color, context.state.colorBuffer, { drawBuffer: mode });
}

export function readBuffer({ state }: Context, mode: number): void {
  requireBuffer(mode, [...READABLE, GL.FRONT_AND_BACK]);
  state.pixel.readBuffer = mode;
}

export function colorMask(context: Context, ...flags: number[]): void {
  assign(context, Dirty.Color, context.state.colorBuffer, { mask: flags.map(Boolean) });
}

export function indexMask({ state }: Context, mask: number): void {
  state.colorBuffer.indexMask = mask;
}

export function clearColor(context: Context, ...color: number[]): void {
  assign(context, Dirty.Color, context.state.colorBuffer, { clear: color });
}

export function clearIndex({ state }: Context, index: number): void {
  state.colorBuffer.clearIndex = index;
}

export function clearDepth(context: Context, depth: number): void {
  assign(context, Dirty.Tests, context.state.depth, { clear: clamp(depth) });
}

export function clearStencil(context: Context, value: number): void {
  assign(context, Dirty.Tests, context.state.stencil, { clear: value });
}

export function clearAccum({ state }: Context, ...color: number[]): void {
  state.accum.clear = color.map((value) => clamp(value, -1, 1));
}

export function clear(context: Context, mask: number): void {
  const { state, renderer, resources } = context;
  if (mask & ~(DEVICE_BUFFERS | GL.ACCUM_BUFFER_BIT)) invalidValue('mask may hold only the bits of the four buffers');
  if (state.renderMode !== GL.RENDER) return;
  if (mask & GL.ACCUM_BUFFER_BIT) updateAccumulation(context, (_, at) => state.accum.clear[at & 3]);
  if (!(mask & DEVICE_BUFFERS)) return;
  renderer.flush();
  resources.deviceState.apply(renderer.released ? 'user' : 'object');
  context.deviceMayHaveError ||= resources.user.drawFramebuffer !== null;
  context.device.clear(mask & DEVICE_BUFFERS);
}

export function flush(context: Context): void {
  context.renderer.release();
  context.device.flush();
}

export function finish(context: Context): void {
  context.renderer.release();
  context.device.finish();
}

/** The part of a rectangle that is in the window. */
export function withinWindow(
  { device }: Context,
  [x, y, width, height]: ArrayLike<number> & Iterable<number>,
): Rectangle {
  const left = clamp(x, 0, device.drawingBufferWidth);
  const bottom = clamp(y, 0, device.drawingBufferHeight);
  return [
    left,
    bottom,
    clamp(x + width, left, device.drawingBufferWidth) - left,
    clamp(y + height, bottom, device.drawingBufferHeight) - bottom,
  ];
}

function scissoredArea(context: Context): Rectangle {
  const { test, box } = context.state.scissor;
  return withinWindow(context, test ? box : [0, 0, Infinity, Infinity]);
}

/** Replaces each value within the scissor box. `at` counts the values of that area, four to a pixel. */
function updateAccumulation(context: Context, update: (value: number, at: number) => number): void {
  const { drawingBufferWidth, drawingBufferHeight } = context.device;
  const length = 4 * drawingBufferWidth * drawingBufferHeight;
  if (context.accumulation?.length !== length) context.accumulation = new Float32Array(length);
  const values = context.accumulation;
  const [x, y, width, height] = scissoredArea(context);
  for (let row = 0, at = 0; row < height; row++) {
    const start = 4 * ((y + row) * drawingBufferWidth + x);
    for (let index = start; index < start + 4 * width; index++) values[index] = update(values[index], at++);
  }
}

/** The accumulation buffer is kept on the CPU (§4.2.4). */
export function accum(context: Context, operation: number, factor: number): void {
  requireEnum('op', operation, [GL.ACCUM, GL.LOAD, GL.RETURN, GL.MULT, GL.ADD]);
  const area = scissoredArea(context);
  if (context.state.renderMode !== GL.RENDER || area[2] * area[3] === 0) return;
  if (operation === GL.MULT) return updateAccumulation(context, (value) => value * factor);
  if (operation === GL.ADD) return updateAccumulation(context, (value) => value + factor);
  const { framebuffer } = context.renderer.borrow();
  if (operation === GL.RETURN) {
    const texels = new Uint8Array(4 * area[2] * area[3]);
    updateAccumulation(context, (value, at) => {
      texels[at] = clamp(value * factor) * 255 + 0.5;
      return value;
    });
    return framebuffer.writeColor(area, texels, true);
  }
  const colors = framebuffer.readColor(area);
  updateAccumulation(context, (value, at) => (operation === GL.LOAD ? 0 : value) + (factor * colors[at]) / 255);
}
