/** A fragment shader, with the interpolation before it and the tests and blending after it, over queued spans. */
import type { CompiledShader } from '../../../glsl/compile';
import type { Variable as ShaderVariable } from '../../../glsl/tree';
import type { Outputs } from '../../shader/surroundings';
import { translate } from '../../shader/translator';
import { block, loop, Variable, type I32, type Jump, type V128 } from '../../wasm/graph';
import { f32x4, forRange, i32, i32x4, v128 } from '../../wasm/instructions';
import { ModuleBuilder } from '../../wasm/module';
import { LANES, swizzle } from '../../wasm/vectors';
import { Attachment, Draw, sampleOffsets, Span, spanBytes, TRACED_QUADS, TracedQuad } from '../memory/layout';
import { shaderInputs } from '../sampling/shader-inputs';
import { drawValue } from '../vertices/vertex-stage';
import { writeColor } from './blending';
import { failureWrites, quantizeDepth, test, type Tests } from './depth-stencil';
import { colorWrite, Key, samplersAt } from './fragment-key';
import { Interpolator, type Offset } from './interpolation';
import { atSample, loadQuad, quadAt, rowsAt, type Rows } from './quad-access';

export interface FragmentStage {
  /** Shades the spans between two addresses. Returns 0, or LOOP_TOO_LONG. */
  shade(from: number, to: number): number;
}

/** A mask of lanes for each sample. */
type Masks = V128[];

const anyOf = (masks: Masks): V128 => masks.reduce((a, b) => v128.or(a, b));
const passing = (masks: Masks, tests: Tests[]): Masks =>
  masks.map((mask, sample) => v128.and(mask, v128.and(tests[sample].stencilPasses, tests[sample].depthPasses)));
const colorAttachment = (index: number): number => Draw.colors + index * Attachment.bytes;
const black = (): V128[] => LANES.map(() => f32x4.const(0));

/** What the quads of a span share. `rows` has the span's place in each attachment. */
interface Row {
  readonly values: Interpolator;
  readonly rows: ReadonlyMap<number, Rows>;
}

function rowOf(span: I32, key: readonly number[]): Row {
  const values = new Interpolator(span);
  const colors = Array.from({ length: key[Key.colorCount] }, (_, index) => colorAttachment(index));
  const attachments = [...colors, Draw.depth, Draw.stencil];
  return { values, rows: new Map(attachments.map((attachment) => [attachment, rowsAt(attachment, values.y)])) };
}

/** The code for one quad of a span. The shader runs once for a pixel, and the tests for each of its samples. */
class Quad {
  constructor(
    private readonly shader: CompiledShader,
    private readonly key: readonly number[],
    private readonly row: Row,
    private readonly x: I32,
    private readonly xs: V128,
    private readonly weights: V128[],
    private readonly covered: Masks,
  ) {}

  /** Returns the samples that passed. Tests come before the shader where nobody can tell. */
  draw(skip: Jump): Masks {
    const { shader, key, covered } = this;
    const drops = shader.discards || key[Key.alphaToCoverage] === 1;
    const early = shader.setsDepth ? undefined : this.test(undefined);
    if (early && !drops) early.forEach((tests, sample) => tests.update(covered[sample]));
    const needed = early && !(drops && failureWrites(key)) ? passing(covered, early) : covered;
    skip(i32.eqz(v128.any_true(anyOf(needed))));

    const outputs = this.shade();
    const kept = this.keep(covered, outputs);
    const tests = early ?? this.test(outputs.depth);
    if (!early || drops) tests.forEach((own, sample) => own.update(kept[sample]));
    this.write(outputs, passing(kept, tests));
    return passing(kept, tests);
  }

  /** Draws the same, and stores at `out` what became of each fragment: how many of GL's steps it got past. */
  trace(out: I32): Masks {
    const { key, row, xs, covered } = this;
    const outputs = this.shade();
    const tests = this.test(outputs.depth);
    const inside = [xs, row.values.ys]
      .map((values, i) =>
        v128.and(i32x4.ge_s(values, drawValue(Draw.scissor, i)), i32x4.lt_s(values, drawValue(Draw.scissor, i + 2))),
      )
      .reduce((a, b) => v128.and(a, b));
    const unscissored = covered.map((mask) => v128.and(mask, inside));
    const kept = this.keep(unscissored, outputs);
    const pastStencil = kept.map((mask, sample) => v128.and(mask, tests[sample].stencilPasses));
    const passed = passing(kept, tests);
    const survivors = [covered, unscissored, kept, pastStencil, passed].map(anyOf);
    const steps = survivors.reduce((count, mask) => i32x4.sub(count, mask), i32x4.const(0));
    v128.store(out, TracedQuad.x, xs);
    v128.store(out, TracedQuad.fate, steps);
    v128.store(out, TracedQuad.depth, quantizeDepth(key, outputs.depth ?? row.values.depth(xs)));
    if (key[Key.tracedBuffers] & 1) v128.store(out, TracedQuad.storedDepth, loadQuad(this.quadIn(Draw.depth, 0)));
    if (key[Key.tracedBuffers] & 2) v128.store(out, TracedQuad.storedStencil, loadQuad(this.quadIn(Draw.stencil, 0)));
    (outputs.colors[0] ?? black()).forEach((value, i) => v128.store(out, TracedQuad.color + 16 * i, value));
    tests.forEach((own, sample) => own.update(kept[sample]));
    this.write(outputs, passed);
    return passed;
  }

  private quadIn(attachment: number, sample: number, texelBytes = 4): Rows {
    return atSample(quadAt(this.row.rows.get(attachment)!, this.x, texelBytes), attachment, sample);
  }

  /** Takes the depth that the shader gave, if it gave one. */
  private test(given: V128 | undefined): Tests[] {
    const { key, xs } = this;
    const { values } = this.row;
    return sampleOffsets(key[Key.samples]).map((offset, sample) => {
      const depth = quantizeDepth(key, given ?? values.depth(xs, offset));
      return test(key, this.quadIn(Draw.depth, sample), this.quadIn(Draw.stencil, sample), depth, values.front);
    });
  }

  /** The samples that `discard` and SAMPLE_ALPHA_TO_COVERAGE leave. */
  private keep(masks: Masks, { discarded, colors }: Outputs): Masks {
    const alpha = this.key[Key.alphaToCoverage] ? colors[0]?.[3] : undefined;
    return masks.map((mask, sample) => {
      const kept = v128.andnot(mask, discarded);
      return alpha ? v128.and(kept, f32x4.ge(alpha, (sample + 1) / (masks.length + 1))) : kept;
    });
  }

  private write({ colors }: Outputs, masks: Masks): void {
    const { key } = this;
    for (let index = 0; index < key[Key.colorCount]; index++) {
      const write = colorWrite(key, index);
      if (!write) continue;
      const color = colors[index] ?? black();
      masks.forEach((mask, sample) =>
        writeColor(key, this.quadIn(colorAttachment(index), sample, write.layout.bytes), { ...write, color, mask }),
      );
    }
  }

  /** The centre of a pixel that is wholly covered, and otherwise a sample that is. */
  private centroid(): Offset {
    const { covered } = this;
    const whole = covered.reduce((a, b) => v128.and(a, b));
    return [0, 1].map((axis) => {
      const places = sampleOffsets(covered.length).map((offset) => f32x4.const(offset[axis]));
      const place = places.reduce((chosen, next, i) => v128.bitselect(covered[i], next, chosen), f32x4.const(0));
      return v128.andnot(place, whole);
    });
  }

  private input(variable: ShaderVariable, component: number): V128 {
    const { values } = this.row;
    if (variable.storage !== 'varying') return values.builtIn(this.xs, variable.name, component);
    const moves = variable.centroid && this.covered.length > 1;
    const weights = moves ? values.weights(this.xs, this.centroid()) : this.weights;
    return values.varying(this.shader, variable, component, weights);
  }

  private shade(): Outputs {
    const { shader, key } = this;
    const input = (variable: ShaderVariable, component: number): V128 => this.input(variable, component);
    return translate(shader, { ...shaderInputs(shader, key.slice(samplersAt(key))), input });
  }
}

/** The first column of a span's first quad, and the column after its last pixel. */
function extentOf(span: I32): I32[] {
  const bounds = v128.load.fixed(span, Span.bounds);
  const exchanged = swizzle(bounds, 1, 0, 3, 2);
  return [
    i32.and(i32x4.extract_lane(i32x4.min_s(bounds, exchanged), 0), ~1),
    i32x4.extract_lane(i32x4.max_s(bounds, exchanged), 2),
  ];
}

/** For each sample, what gives the lanes that a span covers at some columns. */
function coveragesOf(span: I32, key: readonly number[]): ((xs: V128) => V128)[] {
  const samples = key[Key.samples];
  return Array.from({ length: samples }, (_, sample) => {
    if (!((key[Key.sampleMask] >> sample) & 1)) return () => i32x4.const(0);
    const bounds = v128.load.fixed(span, samples > 1 ? Span.sampleBounds + 16 * sample : Span.bounds);
    const [firsts, ends] = [swizzle(bounds, 0, 0, 1, 1), swizzle(bounds, 2, 2, 3, 3)];
    return (xs) => v128.andnot(i32x4.gt_s(ends, xs), i32x4.gt_s(firsts, xs));
  });
}

export function compileFragmentStage(shader: CompiledShader, key: readonly number[]): WebAssembly.Module {
  const module = new ModuleBuilder();
  module.define('shade', (from, to) => {
    const samples = new Variable(i32.const(0));
    const traced = new Variable(i32.const(TRACED_QUADS));
    forRange(from, to, spanBytes(key[Key.samples]), (span) => {
      const row = rowOf(span, key);
      const coverages = coveragesOf(span, key);
      const [start, end] = extentOf(span);
      const column = new Variable(start);
      const columns = new Variable(i32x4.add(i32x4.splat(start), i32x4.of(0, 1, 0, 1)));
      const ahead = row.values.weights(columns.value).map((weight) => new Variable(weight));
      loop((repeat) => {
        const [x, xs] = [column.value, columns.value];
        const weights = ahead.map((weight) => weight.value);
        // Found one quad ahead, so that the processor need not wait for the division.
        columns.value = i32x4.add(xs, 2);
        row.values.weights(columns.value).forEach((weight, i) => (ahead[i].value = weight));
        const covered = coverages.map((coverage) => coverage(xs));
        block((skip) => {
          const quad = new Quad(shader, key, row, x, xs, weights, covered);
          const passed = key[Key.tracing] ? quad.trace(traced.value) : quad.draw(skip);
          for (const mask of passed) samples.value = i32.add(samples.value, i32.popcnt(i32x4.bitmask(mask)));
          traced.value = i32.add(traced.value, TracedQuad.bytes);
        });
        column.value = i32.add(x, 2);
        repeat(i32.lt_s(column.value, end));
      });
    });
    if (key[Key.countsSamples]) i32.store(0, Draw.samples, samples.value);
    if (key[Key.tracing]) i32.store(0, Draw.tracedCursor, traced.value);
  });
  return module.compile();
}
