/** A vertex shader, with the viewport transform and the tests against the view volume after it. */
import type { CompiledShader } from '../../../glsl/compile';
import type { Variable as ShaderVariable } from '../../../glsl/tree';
import { translate } from '../../shader/translator';
import { Variable, type I32, type V128 } from '../../wasm/graph';
import { f32x4, forRange, i32, v128 } from '../../wasm/instructions';
import { ModuleBuilder } from '../../wasm/module';
import { LANES, transpose } from '../../wasm/vectors';
import { ATTRIBUTES, Draw, GUARD_BAND, Outside, SAMPLER_BYTES, STAGES, Vertex, vertexBytes } from '../memory/layout';
import { VERTICES, WINDOW_BIAS } from '../memory/layout';
import { sample } from '../sampling/sampler';

export interface VertexStage {
  /** Shades the batch's first `count` vertices. Returns 0, or LOOP_TOO_LONG. */
  shade(count: number): number;
}

/** Of one attribute column, for four vertices. */
export const COLUMN_BYTES = 64;

export const varyingVectors = (fragment: CompiledShader): number => Math.ceil(fragment.varyings.size / 4);
export const drawValue = (address: number, index = 0): V128 => v128.load32_splat.fixed(0, address + 4 * index);

function project([x, y, z, w]: V128[]): { window: V128[]; outcode: V128 } {
  const inverseW = f32x4.div(1, w);
  const [windowX, windowY, depth] = [x, y, z].map((value, i) =>
    f32x4.add(
      f32x4.mul(f32x4.mul(value, inverseW), drawValue(Draw.viewportScale, i)),
      drawValue(Draw.viewportOffset, i),
    ),
  );
  const near = (value: V128): V128 => f32x4.lt(f32x4.abs(value), GUARD_BAND);
  const projects = v128.and(f32x4.gt(inverseW, 0), v128.and(near(windowX), near(windowY)));
  // Each tests for inside, so that NaN is outside.
  const tests: [V128, number][] = [
    [f32x4.ge(x, f32x4.neg(w)), Outside.left],
    [f32x4.le(x, w), Outside.right],
    [f32x4.ge(y, f32x4.neg(w)), Outside.bottom],
    [f32x4.le(y, w), Outside.top],
    [f32x4.ge(z, f32x4.mul(w, drawValue(Draw.nearPlane))), Outside.near],
    [f32x4.le(z, w), Outside.far],
    [projects, Outside.guardBand],
  ];
  return {
    window: [f32x4.add(windowX, WINDOW_BIAS - 0.5), f32x4.add(windowY, WINDOW_BIAS - 0.5), depth, inverseW],
    outcode: tests.map(([inside, bit]) => v128.and(v128.not(inside), bit)).reduce((a, b) => v128.or(a, b)),
  };
}

/** Of `fragment`, only the varyings matter. `samplers` holds a key for each of the vertex shader's. */
export function compileVertexStage(
  vertex: CompiledShader,
  fragment: CompiledShader,
  samplers: readonly number[],
): WebAssembly.Module {
  const stride = vertexBytes(varyingVectors(fragment));
  const firstColumns = new Map<ShaderVariable, number>();
  let columns = 0;
  for (const attribute of vertex.attributes) {
    firstColumns.set(attribute, columns);
    columns += attribute.type.columns;
  }

  function shadeFour(attributes: I32, out: I32): void {
    const outputs = translate(vertex, {
      uniformsAddress: STAGES.vertex.uniforms,
      input(variable, i) {
        if (variable.storage !== 'attribute') return drawValue(Draw.depthRange, i);
        const rows = variable.type.size / variable.type.columns;
        const column = firstColumns.get(variable)! + Math.floor(i / rows);
        return v128.load.fixed(attributes, ATTRIBUTES + column * COLUMN_BYTES + 16 * (i % rows));
      },
      sample: (i, lookup) => sample(samplers[i], STAGES.vertex.samplers + i * SAMPLER_BYTES, lookup),
    });
    const zero = f32x4.const(0);
    const store = (offset: number, values: V128[]): void =>
      transpose(LANES.map((i) => values[i] ?? zero)).forEach((vector, lane) =>
        v128.store(out, lane * stride + offset, vector),
      );
    const position = outputs.valueOf('gl_Position') ?? [zero, zero, zero, zero];
    const { window, outcode } = project(position);
    store(Vertex.window, window);
    store(Vertex.clip, position);
    store(Vertex.outcode, [outcode, outputs.valueOf('gl_PointSize')?.[0] ?? zero]);
    const varyings = [...fragment.varyings.offsets.keys()].flatMap(
      ({ name, type }) => outputs.valueOf(name) ?? new Array<V128>(type.size).fill(zero),
    );
    for (let i = 0; i < varyings.length; i += 4) store(Vertex.varyings + 4 * i, varyings.slice(i, i + 4));
  }

  const module = new ModuleBuilder();
  module.define('shade', (count) => {
    const attributes = new Variable(i32.const(0));
    forRange(VERTICES, i32.add(VERTICES, i32.mul(count, stride)), 4 * stride, (out) => {
      const own = attributes.value;
      shadeFour(own, out);
      attributes.value = i32.add(own, columns * COLUMN_BYTES);
    });
  });
  return module.compile();
}
