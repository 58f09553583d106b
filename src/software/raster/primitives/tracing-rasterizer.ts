import { range } from '../../../glsl/operations';
import type { Target } from '../draw-state';
import {
  Draw,
  Span,
  spanBytes,
  TRACED_QUADS,
  TracedQuad,
  Vertex,
  VERTEX_INDICES,
  vertexBytes,
  VERTICES,
} from '../memory/layout';
import { Rasterizer } from './rasterizer';
import type { Image } from '../memory/storage';
import { MAX_DEPTH } from '../memory/texel-formats';
import type { TracedFragment, TracedPrimitive, TraceListener } from '../trace-listener';

const KINDS = ['point', 'line', 'triangle'] as const;
/** By how many steps a fragment got past, of which coverage is the first. */
const FATES: (TracedFragment['fate'] | undefined)[] = [undefined, 'scissor', 'discarded', 'stencil', 'depth', 'passed'];

/** The mean of a pixel's samples. */
function colorAt(image: Image, x: number, y: number): TracedFragment['color'] {
  const { layout, stride, layerStride, samples } = image;
  const components = image.components();
  const color: [number, number, number, number] = [0, 0, 0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const at = (sample * layerStride + y * stride + x * layout.bytes) / components.BYTES_PER_ELEMENT;
    for (let i = 0; i < 4; i++) color[i] += components[at + i] / layout.unit / samples;
  }
  return color;
}

/** Draws one primitive and one span at a time, and tells a listener of each. */
export class TracingRasterizer extends Rasterizer {
  private current = { inBatch: 0, index: 0, instance: 0 };

  constructor(
    private readonly listener: TraceListener,
    private readonly target: Target,
    ...rest: ConstructorParameters<typeof Rasterizer>
  ) {
    super(...rest);
  }

  override draw(count: number, first: number, instance: number): void {
    for (let i = 0; i < count; i++) {
      this.current = { inBatch: i, index: first + i, instance };
      this.drawOne(i);
      this.flush();
    }
  }

  protected override decided(fate: TracedPrimitive['fate'], frontFacing?: boolean): void {
    if (!this.listener.primitive) return;
    const { words, floats } = this.memory;
    const { inBatch, index, instance } = this.current;
    const addresses = range(this.topology.corners).map((corner) => this.corner(inBatch, corner));
    const size = vertexBytes(words[Draw.varyingVectors >> 2]);
    this.listener.primitive({
      kind: KINDS[addresses.length - 1],
      index,
      instance,
      indices: addresses.map((vertex) => words[(VERTEX_INDICES >> 2) + (vertex - VERTICES) / size] >>> 0),
      vertices: addresses.map((vertex) => {
        const at = (vertex + Vertex.clip) >> 2;
        return [floats[at], floats[at + 1], floats[at + 2], floats[at + 3]];
      }),
      fate,
      frontFacing,
    });
  }

  protected override shade(from: number, to: number): void {
    const { words } = this.memory;
    const step = spanBytes(this.target.samples);
    for (let span = from; span < to; span += step) {
      super.shade(span, span + step);
      if (!this.listener.fragment) continue;
      for (let quad = TRACED_QUADS; quad < words[Draw.tracedCursor >> 2]; quad += TracedQuad.bytes)
        for (let lane = 0; lane < 4; lane++) this.report(quad + 4 * lane, words[(span + Span.y) >> 2] + (lane >> 1));
    }
  }

  private report(lane: number, y: number): void {
    const { words, floats } = this.memory;
    const fate = FATES[words[(lane + TracedQuad.fate) >> 2]];
    if (!fate) return;
    const color = (lane + TracedQuad.color) >> 2;
    const { colors, depth, stencil } = this.target;
    const x = words[(lane + TracedQuad.x) >> 2];
    this.listener.fragment!({
      x,
      y,
      depth: floats[(lane + TracedQuad.depth) >> 2] / (depth?.layout.unit ?? MAX_DEPTH),
      color: [floats[color], floats[color + 4], floats[color + 8], floats[color + 12]],
      result: colors[0] && colorAt(colors[0], x, y),
      storedDepth: depth && floats[(lane + TracedQuad.storedDepth) >> 2] / depth.layout.unit,
      storedStencil: stencil && words[(lane + TracedQuad.storedStencil) >> 2],
      fate,
    });
  }
}
