/** The renderer under the WebGL layer. It takes valid calls only, and knows no GL error. */
import { clear } from './clear';
import type { DrawState, Indices, Inputs, Target } from './draw-state';
import { Heap } from './heap';
import { Image, MAX_DEPTH, Storage, type TexelFormat } from './storage';
import type { TraceListener } from './trace';

const { max, min } = Math;

export class Engine {
  /** Counts the fragments that have passed every test while `countsSamples` was set. */
  samples = 0;
  countsSamples = false;
  listener: TraceListener | null = null;
  private readonly heap = new Heap();

  /** Both throw a LimitError when there is no room. */
  createStorage(size: number): Storage {
    return new Storage(this.heap, size);
  }

  createImage(format: TexelFormat, width: number, height: number, opaque = false): Image {
    return new Image(this.heap, format, width, height, opaque);
  }

  /** `buffers` holds the bits that `gl.clear` takes. */
  clear(state: DrawState, target: Target, buffers: number): void {
    clear(state, target, buffers);
  }

  /**
   * Draws `count` vertices from `first` on, or those that `indices` names. The indices must lie in their storage; a
   * vertex past the end of an array reads that array's last. Throws a LimitError if a shader is too large to compile,
   * or, after drawing, if a loop was cut short.
   */
  draw(
    _state: DrawState,
    _inputs: Inputs,
    _mode: number,
    _first: number,
    _count: number,
    _instances: number,
    _indices?: Indices,
  ): void {
    throw new Error('The software device cannot draw yet.');
  }

  /** Depth from 0 to 1, or stencil values, in tight rows from the bottom. Leaves what is outside the image. */
  read(image: Image, x: number, y: number, width: number, height: number, out: Float32Array | Uint8Array): void {
    const [texels, scale] = image.format === 'depth' ? [image.floats(), 1 / MAX_DEPTH] : [image.words(), 1];
    for (let row = max(y, 0); row < min(y + height, image.height); row++) {
      for (let column = max(x, 0); column < min(x + width, image.width); column++)
        out[(row - y) * width + column - x] = texels[(row * image.stride) / 4 + column] * scale;
    }
  }

  /** Frees all storage at once. Neither the engine nor anything that it made may be used again. */
  dispose(): void {
    this.heap.dispose();
  }
}
