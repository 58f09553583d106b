import type { Heap } from './heap';

/** Bytes in the engine's heap, zero at first. They last until `free`, or as long as the engine. */
export class Storage {
  readonly address: number;
  private freed = false;

  /** Throws a LimitError when there is no room. */
  constructor(
    protected readonly heap: Heap,
    readonly size: number,
  ) {
    this.address = heap.allocate(size);
  }

  /**
   * A view, which holds only until something is allocated or another engine is used: the heap may then move.
   * Its `byteOffset` is a multiple of 16.
   */
  bytes(): Uint8Array {
    return this.heap.memory.bytes.subarray(this.address, this.address + this.size);
  }

  free(): void {
    if (!this.freed) this.heap.free(this.address, this.size);
    this.freed = true;
  }
}

/**
 * `rgba8` is four bytes and `rgba32f` four floats; other colour formats are widened to these. `depth` is a float that
 * holds a whole number up to MAX_DEPTH, and samples as (d, 0, 0, 1). `stencil` is a 32-bit integer up to 255.
 */
export type TexelFormat = 'rgba8' | 'rgba32f' | 'depth' | 'stencil';

export const MAX_DEPTH = 2 ** 24 - 1;
export const texelBytes = (format: TexelFormat): number => (format === 'rgba32f' ? 16 : 4);
const even = (count: number): number => count + (count & 1);

/**
 * A texture level or a render target: rows from the bottom up, `stride` bytes apart, padded to whole 2×2 quads.
 * Depth starts at the far plane and all else at zero.
 */
export class Image extends Storage {
  readonly stride: number;

  /** An `opaque` image has no alpha: it starts at 1, draws and clears leave it, and uploads must write 1. */
  constructor(
    heap: Heap,
    readonly format: TexelFormat,
    readonly width: number,
    readonly height: number,
    readonly opaque: boolean,
  ) {
    super(heap, even(width) * even(height) * texelBytes(format));
    this.stride = even(width) * texelBytes(format);
    if (format === 'depth') this.floats().fill(MAX_DEPTH);
    else if (opaque && format === 'rgba8') this.words().fill(0xff << 24);
    else if (opaque) for (let floats = this.floats(), i = 3; i < floats.length; i += 4) floats[i] = 1;
  }

  /** The same view as `bytes`, in other units. */
  floats(): Float32Array {
    return this.heap.memory.floats.subarray(this.address / 4, (this.address + this.size) / 4);
  }

  words(): Int32Array {
    return this.heap.memory.words.subarray(this.address / 4, (this.address + this.size) / 4);
  }
}
