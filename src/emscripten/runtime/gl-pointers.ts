// The GL commands whose pointers need more than a view of the heap: those that may be offsets into a buffer object, and
// those that GL gives back.
import { warnOnce } from '../../glu/errors';
import { getInteger } from '../../glu/image';
import type { LegacyContext } from '../../index';
import * as GL from '../../spec-data/constants.generated';
import type { Pointer } from '../../spec-data/pointer-types';
import type { Contexts } from './contexts';
import { HeapView, type Memory } from './memory';

const BINDINGS: Record<number, number> = {
  [GL.ARRAY_BUFFER]: GL.ARRAY_BUFFER_BINDING,
  [GL.ELEMENT_ARRAY_BUFFER]: GL.ELEMENT_ARRAY_BUFFER_BINDING,
};

/** C cannot address a buffer object's own bytes, so it is lent a copy. */
interface Mapping {
  readonly address: number;
  readonly bytes: Uint8Array;
  readonly access: number;
}

export class GLPointers {
  /** Until a buffer object is bound, no pointer can be an offset and GL need not be asked. */
  private usesBuffers = false;
  private readonly mappings = new WeakMap<LegacyContext, Map<number, Mapping>>();

  constructor(
    private readonly contexts: Contexts,
    private readonly memory: Memory,
  ) {}

  /** A vertex array's pointer, which is read when it is drawn from. */
  array(pointer: number): Pointer {
    return this.bound(GL.ARRAY_BUFFER) ? pointer >>> 0 : this.memory.live(pointer);
  }

  indices(pointer: number): Pointer {
    return this.bound(GL.ELEMENT_ARRAY_BUFFER) ? pointer >>> 0 : this.memory.bytes(pointer);
  }

  indexArrays(pointers: number, count: number): Pointer[] {
    return Array.from(this.memory.array(Uint32Array, pointers, Math.max(count, 0)), (each) => this.indices(each));
  }

  bindBuffer(target: number, buffer: number): void {
    this.usesBuffers = true;
    this.contexts.gl.bindBuffer(target, buffer);
  }

  getString(name: number): number {
    return this.memory.intern(this.contexts.gl.getString(name));
  }

  getPointerv(name: number, result: number): void {
    const found: unknown[] = [];
    this.contexts.gl.getPointerv(name, found);
    if (found.length) this.memory.store(result, found[0] instanceof HeapView ? found[0].byteOffset : Number(found[0]));
  }

  mapBuffer(target: number, access: number): number {
    const gl = this.contexts.gl;
    const bytes = gl.mapBuffer(target, access);
    if (!bytes) return 0;
    // New data for a buffer, or its deletion, ends a mapping without a call to unmap.
    this.endMapping(target);
    const address = this.memory.allocate(bytes.length);
    if (!address) {
      gl.unmapBuffer(target);
      warnOnce(
        'glMapBuffer has no room for so large a buffer: build with `frontface flags` and -sALLOW_MEMORY_GROWTH.',
      );
      return 0;
    }
    this.memory.bytes(address)!.set(bytes);
    this.currentMappings().set(this.bound(target), { address, bytes, access });
    return address;
  }

  unmapBuffer(target: number): boolean {
    const gl = this.contexts.gl;
    const mapping = this.currentMappings().get(this.bound(target));
    if (mapping && mapping.access !== GL.READ_ONLY && this.mappedBytes(target)) {
      mapping.bytes.set(this.memory.array(Uint8Array, mapping.address, mapping.bytes.length));
    }
    this.endMapping(target);
    return gl.unmapBuffer(target);
  }

  getBufferPointerv(target: number, name: number, result: number): void {
    const bytes = this.mappedBytes(target, name);
    if (bytes !== undefined)
      this.memory.store(result, bytes ? this.currentMappings().get(this.bound(target))!.address : 0);
  }

  /** Null if the buffer is not mapped, and undefined after an error. */
  private mappedBytes(target: number, name = GL.BUFFER_MAP_POINTER): unknown {
    const found: unknown[] = [];
    this.contexts.gl.getBufferPointerv(target, name, found);
    return found[0];
  }

  private endMapping(target: number): void {
    const name = this.bound(target);
    const mapping = this.currentMappings().get(name);
    if (mapping) this.memory.release(mapping.address, mapping.bytes.length);
    this.currentMappings().delete(name);
  }

  private currentMappings(): Map<number, Mapping> {
    const gl = this.contexts.gl;
    if (!this.mappings.has(gl)) this.mappings.set(gl, new Map());
    return this.mappings.get(gl)!;
  }

  private bound(target: number): number {
    return this.usesBuffers && target in BINDINGS ? getInteger(this.contexts.gl, BINDINGS[target]) : 0;
  }
}
