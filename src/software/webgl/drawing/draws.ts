/** Drawing (WebGL 1.0 §5.14.11, WebGL 2.0 §3.7.9), with the checks that keep a draw inside its buffers. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { LimitError, MAX_DRAW_VERTICES } from '../../limits';
import { TOPOLOGIES } from '../../raster/primitives/rasterizer';
import type { NumberList } from '../api/idl';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import { prepareDraw, type DrawInputs } from './draw-checks';

const { ceil } = Math;

/** Checks that the arrays which the program reads hold `vertices` vertices and `instances` instances. */
function requireArraysHold({ program, arrays }: DrawInputs, vertices: number, instances: number): void {
  for (let i = 0, bits = program.locationBits; bits !== 0; i++, bits >>= 1) {
    const array = arrays[i];
    if (!(bits & 1) || !array.enabled) continue;
    const needed = array.divisor === 0 ? vertices : ceil(instances / array.divisor);
    if (needed > array.length)
      invalidOperation(`the draw needs ${needed} values of attribute ${i}, and its buffer holds ${array.length}`);
  }
}

function requireWithinLimit(vertices: number): void {
  if (vertices > MAX_DRAW_VERTICES)
    throw new LimitError(`A draw has at most ${MAX_DRAW_VERTICES} vertices, over all its instances.`);
}

/** ANGLE_instanced_arrays asks for this. */
function requireArrayByVertex({ program, arrays }: DrawInputs): void {
  for (let i = 0; i < arrays.length; i++) if ((program.locationBits >> i) & 1 && arrays[i].divisor === 0) return;
  invalidOperation('an attribute that the program reads must have a divisor of 0');
}

function requireCounts(start: number, count: number, instances: number): void {
  if (start < 0) invalidValue('the first vertex or the offset cannot be negative');
  if (count < 0 || instances < 0) invalidValue('a count cannot be negative');
}

function checkVertices(inputs: DrawInputs, first: number, count: number, instances: number): void {
  if (count === 0 || instances === 0) return;
  if (first + count > 2 ** 31) invalidOperation('the last vertex is past 2³¹ − 1');
  requireArraysHold(inputs, first + count, instances);
  requireWithinLimit(count * instances);
}

/** Any transform feedback must have room. */
function drawVertices(
  device: Device,
  inputs: DrawInputs,
  mode: number,
  first: number,
  count: number,
  instances: number,
): void {
  const { feedback } = device;
  const recorded = feedback.records ? feedback.verticesOf(count) * instances : 0;
  inputs.feedback = recorded > 0 ? feedback.streams() : undefined;
  device.engine.draw(device.state, inputs, mode, first, count, instances);
  feedback.vertices += recorded;
  device.primitivesWritten += recorded / TOPOLOGIES[mode].corners;
}

/** `instances` is undefined for a draw that is not instanced. */
export function drawArrays(device: Device, mode: number, first: number, count: number, instances?: number): void {
  const copies = instances ?? 1;
  requireCounts(first, count, copies);
  const inputs = prepareDraw(device, mode);
  if (instances !== undefined && !device.webgl2) requireArrayByVertex(inputs);
  if (device.feedback.records) device.feedback.requireRoom(device.feedback.verticesOf(count) * copies);
  checkVertices(inputs, first, count, copies);
  drawVertices(device, inputs, mode, first, count, copies);
}

function indexBytes(device: Device, type: number): number {
  if (type === GL.UNSIGNED_SHORT) return 2;
  if (type === GL.UNSIGNED_BYTE) return 1;
  return type === GL.UNSIGNED_INT && device.hasCore('OES_element_index_uint') ? 4 : invalidEnum('type', type);
}

/** Points `inputs` at some indices, and says whether there is anything to draw. */
function findIndices(
  device: Device,
  inputs: DrawInputs,
  type: number,
  offset: number,
  count: number,
  instances: number,
): boolean {
  const bytes = indexBytes(device, type);
  if (device.feedback.records) invalidOperation('transform feedback does not record indexed draws');
  if (offset % bytes) invalidOperation(`the offset must be a multiple of ${bytes} (§6.4)`);
  const buffer = device.vertexArray.elements ?? invalidOperation('no buffer is bound to ELEMENT_ARRAY_BUFFER');
  if (count === 0 || instances === 0) return false;
  if (offset + count * bytes > buffer.size)
    invalidOperation(`${count} indices at offset ${offset} do not fit in the buffer's ${buffer.size} bytes`);
  requireWithinLimit(count * instances);
  inputs.storage = buffer.storage!;
  inputs.type = type;
  inputs.offset = offset;
  const { largest, restarts } = buffer.indexRange(inputs, count);
  requireArraysHold(inputs, largest + 1, instances);
  inputs.restarts = restarts;
  return true;
}

export function drawElements(
  device: Device,
  mode: number,
  count: number,
  type: number,
  offset: number,
  instances?: number,
): void {
  const copies = instances ?? 1;
  indexBytes(device, type);
  requireCounts(offset, count, copies);
  const inputs = prepareDraw(device, mode);
  if (instances !== undefined && !device.webgl2) requireArrayByVertex(inputs);
  if (findIndices(device, inputs, type, offset, count, copies))
    device.engine.draw(device.state, inputs, mode, 0, count, copies, inputs);
}

/** The range is only a hint (WebGL 2.0 §5.15). */
export function drawRangeElements(
  device: Device,
  mode: number,
  start: number,
  end: number,
  count: number,
  type: number,
  offset: number,
): void {
  if (end < start) invalidValue('the end cannot be before the start');
  drawElements(device, mode, count, type, offset);
}

/** A list of WEBGL_multi_draw, and the place in it of the first draw's number. */
export type Column = readonly [list: NumberList, offset: number];

/** The start, count and instances of each draw. */
function rowsOf(columns: Column[], drawCount: number): number[][] {
  if (drawCount < 0) invalidValue('the count of draws cannot be negative');
  for (const [list, offset] of columns)
    if (offset + drawCount > list.length) invalidOperation(`each list must have ${drawCount} numbers after its offset`);
  const rows = Array.from({ length: drawCount }, (_, i) => {
    const [start, count, instances = 1] = columns.map(([list, offset]) => list[offset + i] | 0);
    requireCounts(start, count, instances);
    return [start, count, instances];
  });
  requireWithinLimit(rows.reduce((sum, [, count, instances]) => sum + count * instances, 0));
  return rows;
}

/** `columns` has the first vertices, the counts and, if it is instanced, the counts of instances. */
export function multiDrawArrays(device: Device, mode: number, columns: Column[], drawCount: number): void {
  const rows = rowsOf(columns, drawCount);
  const inputs = prepareDraw(device, mode);
  const { feedback } = device;
  for (const [first, count, instances] of rows) checkVertices(inputs, first, count, instances);
  if (feedback.records)
    feedback.requireRoom(rows.reduce((sum, [, count, instances]) => sum + feedback.verticesOf(count) * instances, 0));
  rows.forEach(([first, count, instances], i) => {
    inputs.drawIndex = i;
    drawVertices(device, inputs, mode, first, count, instances);
  });
}

/** `columns` has the offsets, the counts and, if it is instanced, the counts of instances. */
export function multiDrawElements(
  device: Device,
  mode: number,
  type: number,
  columns: Column[],
  drawCount: number,
): void {
  indexBytes(device, type);
  const rows = rowsOf(columns, drawCount);
  const inputs = prepareDraw(device, mode);
  for (const [offset, count, instances] of rows) findIndices(device, inputs, type, offset, count, instances);
  rows.forEach(([offset, count, instances], i) => {
    inputs.drawIndex = i;
    if (findIndices(device, inputs, type, offset, count, instances))
      device.engine.draw(device.state, inputs, mode, 0, count, instances, inputs);
  });
}
