/** The numbered bindings of uniform buffers and of transform feedback (WebGL 2.0 §3.7.16). */
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { UNIFORM_BUFFER_OFFSET_ALIGNMENT } from '../../limits';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import { handleOf, requireBindable, swapHold } from '../resource';
import { bindBuffer, type BufferObject } from './buffers';

const { max, min } = Math;

export class IndexedBinding {
  buffer: BufferObject | null = null;
  offset = 0;
  /** 0 for the whole buffer, whatever size it comes to have. */
  size = 0;

  set(buffer: BufferObject | null, offset: number, size: number): void {
    this.buffer = swapHold(this.buffer, buffer);
    this.offset = offset;
    this.size = size;
  }

  /** The bytes of the range that the buffer has now. */
  get available(): number {
    const rest = max((this.buffer?.size ?? 0) - this.offset, 0);
    return this.size === 0 ? rest : min(rest, this.size);
  }

  /** Only if some bytes are available. */
  get address(): number {
    return this.buffer!.storage!.address + this.offset;
  }
}

export function makeBindings(count: number): IndexedBinding[] {
  const bindings: IndexedBinding[] = [];
  while (bindings.length < count) bindings.push(new IndexedBinding());
  return bindings;
}

function bindingAt(device: Device, target: number, index: number): IndexedBinding {
  if (target !== GL2.UNIFORM_BUFFER && target !== GL2.TRANSFORM_FEEDBACK_BUFFER) invalidEnum('target', target);
  const bindings = target === GL2.UNIFORM_BUFFER ? device.uniformBindings : device.feedback.bindings;
  return bindings[index] ?? invalidValue(`the index must be below ${bindings.length}`);
}

function bind(
  device: Device,
  target: number,
  binding: IndexedBinding,
  buffer: BufferObject | null,
  range: number[],
): void {
  if (target === GL2.TRANSFORM_FEEDBACK_BUFFER && device.feedback.active)
    invalidOperation('transform feedback is active');
  bindBuffer(device, target, buffer);
  binding.set(buffer, range[0], range[1]);
}

export function bindBufferBase(device: Device, target: number, index: number, buffer: BufferObject | null): void {
  requireBindable(device, buffer);
  bind(device, target, bindingAt(device, target, index), buffer, [0, 0]);
}

export function bindBufferRange(
  device: Device,
  target: number,
  index: number,
  buffer: BufferObject | null,
  offset: number,
  size: number,
): void {
  requireBindable(device, buffer);
  const binding = bindingAt(device, target, index);
  const forUniforms = target === GL2.UNIFORM_BUFFER;
  const alignment = forUniforms ? UNIFORM_BUFFER_OFFSET_ALIGNMENT : 4;
  if (offset < 0 || size < 0) invalidValue('the offset and size cannot be negative');
  if (buffer && size === 0) invalidValue('the size cannot be 0');
  if (buffer && offset % alignment) invalidValue(`the offset must be a multiple of ${alignment}`);
  if (buffer && !forUniforms && size % 4) invalidValue('the size must be a multiple of 4');
  bind(device, target, binding, buffer, buffer ? [offset, size] : [0, 0]);
}

const INDEXED_PARAMETERS = new Map<number, readonly [number, 'buffer' | 'offset' | 'size']>([
  [GL2.UNIFORM_BUFFER_BINDING, [GL2.UNIFORM_BUFFER, 'buffer']],
  [GL2.UNIFORM_BUFFER_START, [GL2.UNIFORM_BUFFER, 'offset']],
  [GL2.UNIFORM_BUFFER_SIZE, [GL2.UNIFORM_BUFFER, 'size']],
  [GL2.TRANSFORM_FEEDBACK_BUFFER_BINDING, [GL2.TRANSFORM_FEEDBACK_BUFFER, 'buffer']],
  [GL2.TRANSFORM_FEEDBACK_BUFFER_START, [GL2.TRANSFORM_FEEDBACK_BUFFER, 'offset']],
  [GL2.TRANSFORM_FEEDBACK_BUFFER_SIZE, [GL2.TRANSFORM_FEEDBACK_BUFFER, 'size']],
]);

export function getIndexedParameter(device: Device, name: number, index: number): unknown {
  const [target, field] = INDEXED_PARAMETERS.get(name) ?? invalidEnum('target', name);
  const binding = bindingAt(device, target, index);
  return field === 'buffer' ? handleOf(binding.buffer) : binding[field];
}
