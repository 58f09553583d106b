/** The renderer under the WebGL layer. It takes valid calls only, and knows no GL error. */
import * as GL from '../../spec-data/webgl-constants.generated';
import { MAX_TEXTURE_UNITS } from '../limits';
import { fetchAttributes } from './vertices/attributes';
import { clear, storedDepth } from './clear';
import type { DrawState, Indices, Inputs, Target } from './draw-state';
import { writeShader, writeState } from './draw-values';
import { Key, writeKey } from './fragments/fragment-key';
import type { FragmentStage } from './fragments/fragment-stage';
import { Heap } from './memory/heap';
import { BATCH_ELEMENTS, CURRENT_VALUES, Draw, vertexBytes } from './memory/layout';
import type { Memory } from './memory/memory';
import { loopTooLong, Rasterizer, TOPOLOGIES, type Topology } from './primitives/rasterizer';
import { fixedModule, fragmentModule, vertexModule, type FixedStages } from './stages';
import { Image, MAX_DEPTH, Storage, type TexelFormat } from './memory/storage';
import type { TraceListener } from './trace';
import { TracingRasterizer } from './primitives/tracing-rasterizer';
import { TYPE_BYTES } from './vertices/vertex-fetch';
import { varyingVectors, type VertexStage } from './vertices/vertex-stage';

const { floor, max, min } = Math;
/** Where each draw works out which variant of a stage it needs. */
const key = Array.from({ length: Key.samplers + MAX_TEXTURE_UNITS }, () => 0);

/** Visits the part of a rectangle that is in an image of one word a texel, with each texel's place in both. */
function eachTexel(
  image: Image,
  x: number,
  y: number,
  width: number,
  height: number,
  visit: (inImage: number, inRectangle: number) => void,
): void {
  for (let row = max(y, 0); row < min(y + height, image.height); row++) {
    for (let column = max(x, 0); column < min(x + width, image.width); column++)
      visit((row * image.stride) / 4 + column, (row - y) * width + column - x);
  }
}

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
   * or part of the way through if its loops run too long.
   */
  draw(
    state: DrawState,
    inputs: Inputs,
    mode: number,
    first: number,
    count: number,
    instances: number,
    indices?: Indices,
  ): void {
    const topology = TOPOLOGIES[mode];
    const { corners, step, firstStep } = topology;
    if (count < corners || instances === 0) return;
    const { memory } = this.heap;
    const { program } = inputs;
    const vertexKeyLength = writeShader(memory, inputs, program.vertex, key, 0);
    const vertexStage = memory.exportsOf<VertexStage>(vertexModule(program, key, vertexKeyLength));
    const fixed = memory.exportsOf<FixedStages>(fixedModule());
    const rasterizer = this.rasterizerFor(memory, fixed, state, inputs, topology);
    const vectors = varyingVectors(program.fragment);
    memory.words[Draw.varyingVectors >> 2] = vectors;
    memory.floats.set(inputs.currentValues, CURRENT_VALUES >> 2);

    const source = indices ? indices.storage.address + indices.offset : first;
    const indexBytes = indices ? TYPE_BYTES[indices.type] : 0;
    const closes = mode === GL.LINE_LOOP;
    const primitives = closes ? count : floor((count - corners) / step) + 1;
    // Even, so that every batch of a strip starts with the same winding.
    const batch = (floor((BATCH_ELEMENTS - corners) / step) + 1) & ~1;
    for (let instance = 0; instance < instances; instance++) {
      for (let done = 0; done < primitives; done += batch) {
        const taken = min(batch, primitives - done);
        const firstAt = firstStep === 0 ? 0 : closes ? count - done : -1;
        const elements = (taken - 1) * step + corners;
        const vertices = fixed.listVertices(source, indexBytes, done * step, elements, firstAt, vertexBytes(vectors));
        fetchAttributes(memory, inputs, vertices, instance);
        if (vertexStage.shade(vertices)) throw loopTooLong('vertex');
        rasterizer.draw(taken, done, instance);
      }
    }
    rasterizer.flush();
    this.samples += rasterizer.samples;
  }

  /** Depth from 0 to 1, or stencil values, in tight rows from the bottom. Leaves what is outside the image. */
  read(image: Image, x: number, y: number, width: number, height: number, out: Float32Array | Uint8Array): void {
    const [texels, scale] = image.format === 'depth' ? [image.floats(), 1 / MAX_DEPTH] : [image.words(), 1];
    eachTexel(image, x, y, width, height, (texel, i) => (out[i] = texels[texel] * scale));
  }

  /** The reverse of `read`. */
  write(image: Image, x: number, y: number, width: number, height: number, values: Float32Array | Uint8Array): void {
    const isDepth = image.format === 'depth';
    const texels = isDepth ? image.floats() : image.words();
    eachTexel(image, x, y, width, height, (texel, i) => (texels[texel] = isDepth ? storedDepth(values[i]) : values[i]));
  }

  /** Frees all storage at once. Neither the engine nor anything that it made may be used again. */
  dispose(): void {
    this.heap.dispose();
  }

  private rasterizerFor(
    memory: Memory,
    fixed: FixedStages,
    state: DrawState,
    inputs: Inputs,
    topology: Topology,
  ): Rasterizer {
    const { listener } = this;
    const { program, target } = inputs;
    writeState(memory, state, target, listener !== null);
    writeKey(key, state, target, listener !== null, this.countsSamples);
    const keyLength = writeShader(memory, inputs, program.fragment, key, Key.samplers);
    const fragment = memory.exportsOf<FragmentStage>(fragmentModule(program, key, keyLength));
    const front = 1 << memory.words[Draw.negativeIsFront >> 2];
    const drawn = !state.cull ? 3 : state.cullFace === GL.BACK ? front : state.cullFace === GL.FRONT ? 3 - front : 0;
    return listener
      ? new TracingRasterizer(listener, target, memory, fixed, fragment, topology, drawn)
      : new Rasterizer(memory, fixed, fragment, topology, drawn);
  }
}
