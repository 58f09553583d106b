/** Vertex attributes and vertex array objects (WebGL 1.0 §5.14.10, WebGL 2.0 §3.7.8 and §3.7.17). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_VERTEX_ATTRIBS } from '../../limits';
import type { VertexArray } from '../../raster/draw-state';
import type { Storage } from '../../raster/memory/storage';
import type { BufferObject } from './buffers';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf } from '../errors';
import type { ValueKind } from '../framebuffers/clearing';
import { isPackedType, TYPE_BYTES } from '../../raster/vertices/vertex-fetch';
import { VertexArrayHandle, VertexArrayOESHandle, type Handle } from '../handles';
import type { NumberList } from '../api/idl';
import { handleOf, isDeletable, requireBindable, Resource, swapHold } from '../resource';

const { floor } = Math;

/** WebGL 1.0 §6.9. */
const MAX_STRIDE = 255;
const SMALL_INTEGERS = [GL.BYTE, GL.UNSIGNED_BYTE, GL.SHORT, GL.UNSIGNED_SHORT];
const INTEGERS = [...SMALL_INTEGERS, GL.INT, GL.UNSIGNED_INT];
const WEBGL_1_TYPES = [...SMALL_INTEGERS, GL.FLOAT];
const WEBGL_2_TYPES = Object.keys(TYPE_BYTES).map(Number);
const CURRENT_VALUE_LISTS = { float: Float32Array, int: Int32Array, uint: Uint32Array };

export class Attribute implements VertexArray {
  enabled = false;
  buffer: BufferObject | null = null;
  size = 4;
  type: number = GL.FLOAT;
  normalized = false;
  integer = false;
  stride = 0;
  offset = 0;
  divisor = 0;
  /** Of one vertex's value. */
  bytes = 16;

  get storage(): Storage | undefined {
    return this.buffer?.storage;
  }

  /** What a shader must read it as. */
  get kind(): ValueKind {
    if (!this.integer) return 'float';
    return this.type === GL.BYTE || this.type === GL.SHORT || this.type === GL.INT ? 'int' : 'uint';
  }

  /** How many whole values the buffer holds. */
  get length(): number {
    const spare = this.buffer!.size - this.offset - this.bytes;
    return spare < 0 ? 0 : floor(spare / (this.stride || this.bytes)) + 1;
  }
}

export class VertexArrayObject extends Resource {
  readonly attributes: Attribute[] = [];
  elements: BufferObject | null = null;

  constructor(device: Device) {
    super(device, device.webgl2 ? VertexArrayHandle : VertexArrayOESHandle);
    while (this.attributes.length < MAX_VERTEX_ATTRIBS) this.attributes.push(new Attribute());
  }

  setElements(buffer: BufferObject | null): void {
    this.elements = swapHold(this.elements, buffer);
  }

  detach(buffer: BufferObject): void {
    if (this.elements === buffer) this.setElements(null);
    for (const attribute of this.attributes) if (attribute.buffer === buffer) attribute.buffer = swapHold(buffer, null);
  }

  protected override free(): void {
    this.setElements(null);
    for (const attribute of this.attributes) attribute.buffer = swapHold(attribute.buffer, null);
  }
}

export function requireLocation(index: number): void {
  if (index >= MAX_VERTEX_ATTRIBS) invalidValue(`an attribute's location must be below ${MAX_VERTEX_ATTRIBS}`);
}

function attributeAt(device: Device, index: number): Attribute {
  requireLocation(index);
  return device.vertexArray.attributes[index];
}

export function enableVertexAttribArray(device: Device, index: number): void {
  attributeAt(device, index).enabled = true;
}

export function disableVertexAttribArray(device: Device, index: number): void {
  attributeAt(device, index).enabled = false;
}

export function vertexAttribDivisor(device: Device, index: number, divisor: number): void {
  attributeAt(device, index).divisor = divisor;
}

function setPointer(
  device: Device,
  attribute: Attribute,
  size: number,
  type: number,
  stride: number,
  offset: number,
): void {
  const buffer = device.buffers.get(GL.ARRAY_BUFFER) ?? null;
  const alignment = isPackedType(type) ? 4 : TYPE_BYTES[type];
  if (size < 1 || size > 4) invalidValue('the size must be from 1 to 4');
  if (stride < 0 || stride > MAX_STRIDE) invalidValue(`the stride must be from 0 to ${MAX_STRIDE}`);
  if (offset < 0 || offset >= 2 ** 31) invalidValue('the offset must be from 0 to 2³¹ − 1');
  if (isPackedType(type) && size !== 4) invalidOperation('a packed type has a size of 4');
  if (!buffer && offset !== 0) invalidOperation('no buffer is bound to ARRAY_BUFFER');
  if (stride % alignment || offset % alignment)
    invalidOperation(`the stride and offset must be multiples of ${alignment} (§6.4)`);
  attribute.buffer = swapHold(attribute.buffer, buffer);
  attribute.size = size;
  attribute.type = type;
  attribute.stride = stride;
  attribute.offset = offset;
  attribute.bytes = size * TYPE_BYTES[type];
}

export function vertexAttribPointer(
  device: Device,
  index: number,
  size: number,
  type: number,
  normalized: boolean,
  stride: number,
  offset: number,
): void {
  const attribute = attributeAt(device, index);
  requireOneOf('type', type, device.webgl2 ? WEBGL_2_TYPES : WEBGL_1_TYPES);
  setPointer(device, attribute, size, type, stride, offset);
  attribute.normalized = normalized;
  attribute.integer = false;
}

export function vertexAttribIPointer(
  device: Device,
  index: number,
  size: number,
  type: number,
  stride: number,
  offset: number,
): void {
  const attribute = attributeAt(device, index);
  requireOneOf('type', type, INTEGERS);
  setPointer(device, attribute, size, type, stride, offset);
  attribute.normalized = false;
  attribute.integer = true;
}

/** Sets an attribute's current value from the first `size` of `values`. */
export function vertexAttrib(device: Device, index: number, kind: ValueKind, size: number, values: NumberList): void {
  requireLocation(index);
  if (values.length < size) invalidValue(`the array must hold ${size} numbers`);
  const out = kind === 'float' ? device.currentValues : device.currentWords;
  for (let i = 0; i < 4; i++) out[4 * index + i] = i < size ? values[i] : i === 3 ? 1 : 0;
  device.currentKinds[index] = kind;
}

export function getVertexAttrib(device: Device, index: number, name: number): unknown {
  const attribute = attributeAt(device, index);
  switch (name) {
    case GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
      return handleOf(attribute.buffer);
    case GL.VERTEX_ATTRIB_ARRAY_ENABLED:
      return attribute.enabled;
    case GL.VERTEX_ATTRIB_ARRAY_SIZE:
      return attribute.size;
    case GL.VERTEX_ATTRIB_ARRAY_STRIDE:
      return attribute.stride;
    case GL.VERTEX_ATTRIB_ARRAY_TYPE:
      return attribute.type;
    case GL.VERTEX_ATTRIB_ARRAY_NORMALIZED:
      return attribute.normalized;
    case GL.CURRENT_VERTEX_ATTRIB:
      return new CURRENT_VALUE_LISTS[device.currentKinds[index]](
        device.currentWords.slice(4 * index, 4 * index + 4).buffer,
      );
    case GL2.VERTEX_ATTRIB_ARRAY_INTEGER:
      return device.webgl2 ? attribute.integer : invalidEnum('pname', name);
    case GL2.VERTEX_ATTRIB_ARRAY_DIVISOR:
      if (device.hasCore('ANGLE_instanced_arrays')) return attribute.divisor;
  }
  return invalidEnum('pname', name);
}

export function getVertexAttribOffset(device: Device, index: number, name: number): number {
  if (name !== GL.VERTEX_ATTRIB_ARRAY_POINTER) invalidEnum('pname', name);
  return attributeAt(device, index).offset;
}

export const createVertexArray = (device: Device): Handle => new VertexArrayObject(device).handle;

export function deleteVertexArray(device: Device, array: VertexArrayObject | null): void {
  if (!isDeletable(device, array)) return;
  if (device.vertexArray === array) device.vertexArray = device.defaultVertexArray;
  array.delete();
}

export function bindVertexArray(device: Device, array: VertexArrayObject | null): void {
  requireBindable(device, array);
  device.vertexArray = array ?? device.defaultVertexArray;
  device.vertexArray.everBound = true;
}
