/** Draws from the enabled client arrays. They are copied into the batch, so small draws cost no draw call each. */
import { ArrayReader } from '../../geometry/array-reader';
import { Geometry, type VertexTarget } from '../../geometry/geometry';
import { Draw, kindOf } from '../../geometry/topology';
import type { NumberArray } from '../../pixels/memory';
import type { Mesh } from '../../render/batches/mesh';
import type { BufferObject } from '../../state/client-state';
import { requireDrawSize } from '../../state/errors';
import * as Slot from '../../state/slots';
import type { BaseContext } from '../base-context';
import type { Immediate } from './immediate';

/** Draws smaller than this are cheaper in a batch than in a draw call of their own. */
export const LASTING_VERTICES = 256;
const MAX_MESHES_FOR_A_BUFFER = 4096;

/** Which vertices a draw takes: `count` from `first` on, or those that `indices` lists. */
export interface Selection {
  readonly first: number;
  readonly count: number;
  readonly indices: NumberArray | null;
  /** Identifies the indices' content, if they are in a buffer object or there are none. */
  readonly identity?: string;
}

function rangeOf(indices: ArrayLike<number>, count: number): [low: number, high: number] {
  let low = indices[0];
  let high = low;
  for (let at = 1; at < count; at++) {
    const index = indices[at];
    if (index < low) low = index;
    if (index > high) high = index;
  }
  return [low, high];
}

/** Writes each index as counted from the vertex `base`. */
function rebase(indices: ArrayLike<number>, count: number, base: number, out: Uint32Array): void {
  for (let at = 0; at < count; at++) out[at] = indices[at] - base;
}

export class ArrayDrawer {
  private readonly readers: ArrayReader[];
  private elements = new Uint32Array(0);
  private readonly element = new Float32Array(4);
  /** Meshes made wholly from buffer objects, by the buffer of their positions. Null marks a draw that has been seen once. */
  private readonly meshes = new Map<BufferObject, Map<string, Mesh | null>>();

  constructor(
    private readonly context: BaseContext,
    private readonly immediate: Immediate,
  ) {
    this.readers = context.state.arrays.all.map((array) => new ArrayReader(array));
  }

  private openArrays(last: number): void {
    for (const reader of this.readers) if (reader.array.enabled) reader.open(this.context.state, last);
  }

  /** Gives one element of each enabled array to a target, as vertex commands. */
  emitElement(target: VertexTarget, index: number): void {
    this.openArrays(index);
    this.emitOpened(target, index);
  }

  private emitOpened(target: VertexTarget, index: number): void {
    const { element } = this;
    for (const reader of this.readers) {
      const { enabled, slot } = reader.array;
      if (!enabled) continue;
      reader.read(index, 1, null, element, 0, 0);
      target.set(slot, element, 0);
    }
  }

  /** Opens the arrays for a selection, and returns its lowest and highest vertex; or undefined if it draws nothing. */
  private open({ first, count, indices }: Selection): [number, number] | undefined {
    if (count === 0 || !this.context.state.arrays.vertex.enabled) return undefined;
    const [low, high] = indices ? rangeOf(indices, count) : [first, first + count - 1];
    this.openArrays(high);
    requireDrawSize(count);
    return [low, high];
  }

  /** Refuses a selection that cannot be drawn. */
  check(selection: Selection): void {
    this.open(selection);
  }

  /** Gives a draw to a target as Begin, vertices and End. */
  emit(target: VertexTarget, mode: number, selection: Selection): void {
    if (!this.open(selection)) return;
    const { first, count, indices } = selection;
    target.begin(mode);
    for (let at = 0; at < count; at++) this.emitOpened(target, indices ? indices[at] : first + at);
    target.end();
  }

  draw(mode: number, selection: Selection): void {
    const { immediate } = this;
    if (selection.count >= LASTING_VERTICES && this.drawLasting(mode, selection)) return;
    const range = this.open(selection);
    if (range) immediate.submit(mode, selection.count, this.copy(selection, range, immediate.open()));
  }

  /** Copies the selection's vertices, and returns their order if it is not their own. */
  private copy({ count, indices }: Selection, [low, high]: [number, number], geometry: Geometry): Uint32Array | null {
    const { current } = this.context.state;
    // Indices that are spread thinly are followed one by one; otherwise their whole range is copied.
    const gathers = high - low >= count;
    const vertexCount = gathers ? count : high - low + 1;
    if (indices && this.elements.length < count) this.elements = new Uint32Array(2 * count);
    const { elements } = this;
    if (indices) rebase(indices, count, gathers ? 0 : low, elements);

    const start = geometry.allocate(vertexCount);
    const { vertices, stride } = geometry;
    for (const reader of this.readers) {
      const { enabled, slot } = reader.array;
      if (slot >= stride) continue;
      if (enabled) reader.read(low, vertexCount, gathers ? elements : null, vertices, start + slot, stride);
      else {
        for (let at = start + slot, end = at + vertexCount * stride; at < end; at += stride) {
          for (let part = 0; part < 4; part++) vertices[at + part] = current[slot + part];
        }
      }
    }
    return indices && !gathers ? elements : null;
  }

  /** Identifies everything that a draw's mesh depends on, if all of that is in buffer objects. */
  private identify(mode: number, { first, count, identity }: Selection): string | undefined {
    const { state, renderer } = this.context;
    if (identity === undefined) return undefined;
    let key = `${renderer.plan.inputsId} ${mode} ${first} ${count} ${identity}`;
    for (const { enabled, buffer: name, slot, size, type, stride, pointer } of state.arrays.all) {
      if (!enabled) continue;
      const buffer = state.buffers.get(name);
      if (!buffer || buffer.mapped) return undefined;
      key += ` ${slot},${buffer.revision},${size},${type},${stride},${pointer as number}`;
    }
    return key;
  }

  /** From the second time that unchanged buffer objects are drawn in the same way, they stay on the device. */
  private drawLasting(mode: number, selection: Selection): boolean {
    const { state, renderer } = this.context;
    const key = state.arrays.vertex.enabled && this.immediate.drawsDirectly(mode) && this.identify(mode, selection);
    if (!key) return false;
    const buffer = state.buffers.get(state.arrays.vertex.buffer)!;
    if ((this.meshes.get(buffer)?.size ?? 0) >= MAX_MESHES_FOR_A_BUFFER) this.forget(buffer);
    const meshes = this.meshes.get(buffer) ?? new Map<string, Mesh | null>();
    this.meshes.set(buffer, meshes);
    const mesh = meshes.has(key) ? (meshes.get(key) ?? this.buildMesh(mode, selection)) : null;
    meshes.set(key, mesh);
    if (mesh) renderer.drawLasting(mesh, kindOf(mode));
    return mesh !== null;
  }

  private buildMesh(mode: number, selection: Selection): Mesh {
    const { state, renderer } = this.context;
    const geometry = new Geometry(renderer.plan.stride);
    const elements = this.copy(selection, this.open(selection)!, geometry);
    geometry.assemble(new Draw().set(mode, 0, geometry.vertexCount, selection.count, elements));
    const slots = state.arrays.all.reduce((set, { enabled, slot }) => (enabled ? set | Slot.slotBit(slot) : set), 0);
    return renderer.meshes.lasting(geometry, kindOf(mode), renderer.plan.inputs, slots);
  }

  /** Frees the meshes whose positions came from a buffer. */
  forget(buffer: BufferObject): void {
    for (const mesh of this.meshes.get(buffer)?.values() ?? []) if (mesh) this.context.resources.buffers.release(mesh);
    this.meshes.delete(buffer);
  }
}
