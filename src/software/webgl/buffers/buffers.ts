/** Buffer objects (WebGL 1.0 §5.14.5). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { LimitError, MAX_BUFFER_BYTES } from '../../limits';
import type { Storage } from '../../raster/memory/storage';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf } from '../errors';
import { BufferHandle, type Handle } from '../handles';
import { isDeletable, requireBindable, Resource } from '../resource';

const [Shorts, Words] = [Uint16Array, Uint32Array];
const TARGETS = [GL.ARRAY_BUFFER, GL.ELEMENT_ARRAY_BUFFER];
const USAGES = [GL.STREAM_DRAW, GL.STATIC_DRAW, GL.DYNAMIC_DRAW];

export class BufferObject extends Resource {
  target = 0;
  usage: number = GL.STATIC_DRAW;
  storage: Storage | undefined = undefined;
  /** The range of indices last searched. A count of 0 stands for none. */
  private readonly searched = { offset: 0, count: 0, bytes: 0, largest: 0 };

  constructor(device: Device) {
    super(device, BufferHandle);
  }

  get size(): number {
    return this.storage?.size ?? 0;
  }

  /** Fills the buffer with `data`, or with that many zeros. */
  define(data: Uint8Array | number): void {
    const size = typeof data === 'number' ? data : data.length;
    if (this.storage?.size !== size) {
      const storage = this.device.engine.createStorage(size);
      this.storage?.free();
      this.storage = storage;
    } else if (typeof data === 'number') this.storage.bytes().fill(0);
    this.searched.count = 0;
    if (typeof data !== 'number') this.write(0, data);
  }

  write(offset: number, data: Uint8Array): void {
    if (data.length > 0) this.storage!.bytes().set(data, offset);
    this.searched.count = 0;
  }

  /** Of `count` indices of `bytes` each, which must lie in the buffer. */
  largestIndex(offset: number, count: number, bytes: number): number {
    const { searched } = this;
    if (searched.offset === offset && searched.count === count && searched.bytes === bytes) return searched.largest;
    const all = this.storage!.bytes();
    const indices =
      bytes === 1
        ? all.subarray(offset)
        : new (bytes === 2 ? Shorts : Words)(all.buffer as ArrayBuffer, all.byteOffset + offset, count);
    let largest = 0;
    for (let i = 0; i < count; i++) if (indices[i] > largest) largest = indices[i];
    searched.offset = offset;
    searched.count = count;
    searched.bytes = bytes;
    return (searched.largest = largest);
  }

  protected free(): void {
    this.storage?.free();
    this.storage = undefined;
  }
}

function boundBuffer(device: Device, target: number): BufferObject {
  requireOneOf('target', target, TARGETS);
  const buffer = target === GL.ARRAY_BUFFER ? device.arrayBuffer : device.vertexArray.elements;
  return buffer ?? invalidOperation('no buffer is bound to the target');
}

export const createBuffer = (device: Device): Handle => new BufferObject(device).handle;

export function deleteBuffer(device: Device, buffer: BufferObject | null): void {
  if (!isDeletable(device, buffer)) return;
  if (device.arrayBuffer === buffer) device.arrayBuffer = null;
  device.vertexArray.detach(buffer);
  buffer.delete();
}

export function bindBuffer(device: Device, target: number, buffer: BufferObject | null): void {
  requireBindable(device, buffer);
  requireOneOf('target', target, TARGETS);
  if (buffer) {
    if (buffer.everBound && buffer.target !== target) invalidOperation('a buffer keeps its first target (§6.1)');
    buffer.target = target;
    buffer.everBound = true;
  }
  if (target === GL.ARRAY_BUFFER) device.arrayBuffer = buffer;
  else device.vertexArray.setElements(buffer);
}

export function bufferData(device: Device, target: number, data: Uint8Array | number, usage: number): void {
  const buffer = boundBuffer(device, target);
  requireOneOf('usage', usage, USAGES);
  const size = typeof data === 'number' ? data : data.length;
  if (size < 0) invalidValue('the size cannot be negative');
  if (size > MAX_BUFFER_BYTES) throw new LimitError(`A buffer holds at most ${MAX_BUFFER_BYTES} bytes.`);
  buffer.define(data);
  buffer.usage = usage;
}

export function bufferSubData(device: Device, target: number, offset: number, data: Uint8Array): void {
  const buffer = boundBuffer(device, target);
  if (offset < 0 || offset + data.length > buffer.size)
    invalidValue(`${data.length} bytes at offset ${offset} do not fit in the buffer's ${buffer.size}`);
  buffer.write(offset, data);
}

export function getBufferParameter(device: Device, target: number, name: number): number {
  if (name !== GL.BUFFER_SIZE && name !== GL.BUFFER_USAGE) invalidEnum('pname', name);
  const buffer = boundBuffer(device, target);
  return name === GL.BUFFER_SIZE ? buffer.size : buffer.usage;
}
