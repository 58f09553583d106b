/** A fragment shader, with the interpolation before it and the tests and blending after it, over queued spans. */
import type { CompiledShader } from '../../../glsl/compile';
import type { Variable as ShaderVariable } from '../../../glsl/tree';
import { translate } from '../../shader/translator';
import { block, loop, Variable, type I32, type Jump, type V128 } from '../../wasm/graph';
import { f32x4, forRange, i32, i32x4, v128 } from '../../wasm/instructions';
import { ModuleBuilder } from '../../wasm/module';
import { LANES, swizzle } from '../../wasm/vectors';
import { writeColor } from './blending';
import { failureWrites, quantizeDepth, test, type Tests } from './depth-stencil';
import { Key } from './fragment-key';
import { Draw, Primitive, SAMPLER_BYTES, Span, STAGES, TRACED_QUADS, TracedQuad } from '../memory/layout';
import { loadQuad, quadAt, rowsAt, type Rows } from './quad-access';
import { sample } from '../sampling/sampler';
import { drawValue } from '../vertices/vertex-stage';

export interface FragmentStage {
  /** Shades the spans between two addresses. Returns 0, or LOOP_TOO_LONG. */
  shade(from: number, to: number): number;
}

const { add, sub, mul } = f32x4;

/** What the quads of a span share. */
interface Row {
  readonly primitive: I32;
  readonly ys: V128;
  /** From the primitive's origin. */
  readonly up: V128;
  /** Depth, 1/w, b/w and c/w, above the primitive's origin. */
  readonly planes: V128[];
  readonly color: Rows;
  readonly depth: Rows;
  readonly stencil: Rows;
}

const fieldOf = (primitive: I32, offset: number): V128 => v128.load32_splat.fixed(primitive, offset);

function rowOf(span: I32): Row {
  const primitive = i32.load.fixed(span, Span.primitive);
  const y = i32.load.fixed(span, Span.y);
  const ys = i32x4.add(i32x4.splat(y), i32x4.of(0, 0, 1, 1));
  const up = sub(f32x4.convert_i32x4_s(ys), fieldOf(primitive, Primitive.y));
  const planes = LANES.map((i) =>
    add(mul(fieldOf(primitive, Primitive.slopeY + 4 * i), up), i < 2 ? fieldOf(primitive, Primitive.base + 4 * i) : 0),
  );
  const [color, depth, stencil] = [Draw.color, Draw.depth, Draw.stencil].map((image) => rowsAt(image, y));
  return { primitive, ys, up, planes, color, depth, stencil };
}

const acrossAt = (row: Row, xs: V128): V128 => sub(f32x4.convert_i32x4_s(xs), fieldOf(row.primitive, Primitive.x));
const planeAt = (row: Row, xs: V128, index: number): V128 =>
  add(mul(fieldOf(row.primitive, Primitive.slopeX + 4 * index), acrossAt(row, xs)), row.planes[index]);

/** Of the second and third vertices, corrected for perspective. */
function weightsAt(row: Row, xs: V128): V128[] {
  const w = f32x4.div(1, planeAt(row, xs, 1));
  return [mul(planeAt(row, xs, 2), w), mul(planeAt(row, xs, 3), w)];
}

/** The code for one quad of a span. */
class Quad {
  constructor(
    private readonly shader: CompiledShader,
    private readonly key: readonly number[],
    private readonly row: Row,
    private readonly x: I32,
    private readonly xs: V128,
    private readonly weights: V128[],
  ) {}

  /** Returns the fragments that passed. Tests come before the shader where nobody can tell. */
  draw(covered: V128, skip: Jump): V128 {
    const { shader, key } = this;
    const setsDepth = shader.globals.get('gl_FragDepthEXT')?.used;
    const skipUnless = (mask: V128): void => skip(i32.eqz(v128.any_true(mask)));
    const passing = (mask: V128, tests: Tests): V128 =>
      v128.and(mask, v128.and(tests.stencilPasses, tests.depthPasses));

    const early = setsDepth ? undefined : this.test(this.plane(0));
    if (early && !shader.discards) early.update(covered);
    skipUnless(early && !(shader.discards && failureWrites(key)) ? passing(covered, early) : covered);
    const { color, depth, discarded } = this.shade();
    const kept = v128.andnot(covered, discarded);
    const tests = early ?? this.test(depth);
    if (!early || shader.discards) tests.update(kept);
    this.write(color, passing(kept, tests));
    return passing(kept, tests);
  }

  /** Draws the same, and stores at `out` what became of each fragment: how many of GL's steps it got past. */
  trace(covered: V128, out: I32): V128 {
    const { key, row, x, xs } = this;
    const { color, depth, discarded } = this.shade();
    const tests = this.test(depth);
    const inside = [xs, row.ys]
      .map((values, i) =>
        v128.and(i32x4.ge_s(values, drawValue(Draw.scissor, i)), i32x4.lt_s(values, drawValue(Draw.scissor, i + 2))),
      )
      .reduce((a, b) => v128.and(a, b));
    const survivors = [covered];
    for (const passes of [inside, v128.not(discarded), tests.stencilPasses, tests.depthPasses])
      survivors.push(v128.and(survivors[survivors.length - 1], passes));
    const [, , kept, , passed] = survivors;
    const steps = survivors.reduce((count, mask) => i32x4.sub(count, mask), i32x4.const(0));
    v128.store(out, TracedQuad.x, xs);
    v128.store(out, TracedQuad.fate, steps);
    v128.store(out, TracedQuad.depth, quantizeDepth(depth));
    if (key[Key.tracedBuffers] & 1) v128.store(out, TracedQuad.storedDepth, loadQuad(quadAt(row.depth, x)));
    if (key[Key.tracedBuffers] & 2) v128.store(out, TracedQuad.storedStencil, loadQuad(quadAt(row.stencil, x)));
    color.forEach((value, i) => v128.store(out, TracedQuad.color + 16 * i, value));
    tests.update(kept);
    this.write(color, passed);
    return passed;
  }

  private field(offset: number): V128 {
    return fieldOf(this.row.primitive, offset);
  }

  private plane(index: number): V128 {
    return planeAt(this.row, this.xs, index);
  }

  private test(depth: V128): Tests {
    const { key, row, x } = this;
    return test(key, quadAt(row.depth, x), quadAt(row.stencil, x), quantizeDepth(depth), this.field(Primitive.front));
  }

  private write(color: V128[], mask: V128): void {
    writeColor(this.key, quadAt(this.row.color, this.x, this.key[Key.floatColor] ? 16 : 4), color, mask);
  }

  private shade(): { color: V128[]; depth: V128; discarded: V128 } {
    const outputs = translate(this.shader, {
      uniformsAddress: STAGES.fragment.uniforms,
      input: (variable, i) =>
        variable.storage === 'varying' ? this.varying(variable, i) : this.builtIn(variable.name, i),
      sample: (i, lookup) => sample(this.key[Key.samplers + i], STAGES.fragment.samplers + i * SAMPLER_BYTES, lookup),
    });
    return {
      color: outputs.valueOf('gl_FragColor') ?? outputs.valueOf('gl_FragData') ?? LANES.map(() => f32x4.const(0)),
      depth: outputs.valueOf('gl_FragDepthEXT')?.[0] ?? this.plane(0),
      discarded: outputs.discarded,
    };
  }

  private varying(variable: ShaderVariable, component: number): V128 {
    const [b, c] = this.weights;
    const index = this.shader.varyings.offsets.get(variable)! + component;
    const at = Primitive.varyings + 48 * (index >> 2) + 4 * (index & 3);
    return add(add(mul(this.field(at + 16), b), mul(this.field(at + 32), c)), this.field(at));
  }

  private builtIn(name: string, i: number): V128 {
    switch (name) {
      case 'gl_FragCoord':
        return i < 2 ? add(f32x4.convert_i32x4_s(i ? this.row.ys : this.xs), 0.5) : this.plane(i - 2);
      case 'gl_FrontFacing':
        return this.field(Primitive.front);
      case 'gl_PointCoord':
        return (i ? sub : add)(
          0.5,
          mul(i ? this.row.up : acrossAt(this.row, this.xs), this.field(Primitive.pointScale)),
        );
      default:
        return drawValue(Draw.depthRange, i);
    }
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

export function compileFragmentStage(shader: CompiledShader, key: readonly number[]): WebAssembly.Module {
  const module = new ModuleBuilder();
  module.define('shade', (from, to) => {
    const samples = new Variable(i32.const(0));
    const traced = new Variable(i32.const(TRACED_QUADS));
    forRange(from, to, Span.bytes, (span) => {
      const row = rowOf(span);
      const bounds = v128.load.fixed(span, Span.bounds);
      const [firsts, ends] = [swizzle(bounds, 0, 0, 1, 1), swizzle(bounds, 2, 2, 3, 3)];
      const [start, end] = extentOf(span);
      const column = new Variable(start);
      const columns = new Variable(i32x4.add(i32x4.splat(start), i32x4.of(0, 1, 0, 1)));
      const ahead = weightsAt(row, columns.value).map((weight) => new Variable(weight));
      loop((repeat) => {
        const [x, xs] = [column.value, columns.value];
        const weights = ahead.map((weight) => weight.value);
        // Found one quad ahead, so that the processor need not wait for the division.
        columns.value = i32x4.add(xs, 2);
        weightsAt(row, columns.value).forEach((weight, i) => (ahead[i].value = weight));
        const covered = v128.andnot(i32x4.gt_s(ends, xs), i32x4.gt_s(firsts, xs));
        block((skip) => {
          const quad = new Quad(shader, key, row, x, xs, weights);
          const passed = key[Key.tracing] ? quad.trace(covered, traced.value) : quad.draw(covered, skip);
          samples.value = i32.add(samples.value, i32.popcnt(i32x4.bitmask(passed)));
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
