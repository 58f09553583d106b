/** Texture environments in GLSL (GL 1.5 §3.8.13). Each changes the variable `color`. */
import { hasAlpha, hasColor } from '../../pixels/internal-formats';
import * as GL from '../../spec-data/constants.generated';
import type { Combiner } from '../../state/texture-state';
import type { Stage } from './shader-builder';
import type { UnitKey } from './shader-key';

function constantColor(stage: Stage, unit: number): string {
  return stage.uniform(`environmentColor${unit}`, 1, ({ state }, out) => out.set(state.texture.units[unit].color));
}

/** Tables 3.22 and 3.23, for the components that `part` selects. */
function simpleFunction(stage: Stage, unit: number, mode: number, part: 'rgb' | 'a'): string {
  const [fragment, texel] = [`color.${part}`, `texel${unit}.${part}`];
  if (mode === GL.REPLACE) return texel;
  if (mode === GL.ADD) return `min(${fragment} + ${texel}, 1.0)`;
  if (mode === GL.BLEND) return `mix(${fragment}, ${constantColor(stage, unit)}.${part}, ${texel})`;
  return mode === GL.DECAL ? `mix(${fragment}, ${texel}, texel${unit}.a)` : `${fragment} * ${texel}`;
}

function addSimple(stage: Stage, unit: number, mode: number, format: number): void {
  // DECAL is undefined for formats other than these two; like Mesa, it then leaves the fragment alone.
  const changesColor = mode === GL.DECAL ? format === GL.RGB || format === GL.RGBA : hasColor(format);
  if (changesColor) stage.add(`color.rgb = ${simpleFunction(stage, unit, mode, 'rgb')};`);
  if (mode === GL.DECAL || !hasAlpha(format)) return;
  const alphaMode = mode === GL.REPLACE || format === GL.INTENSITY ? mode : GL.MODULATE;
  stage.add(`color.a = ${simpleFunction(stage, unit, alphaMode, 'a')};`);
}

function sourceOf(stage: Stage, unit: number, source: number): string {
  if (source === GL.CONSTANT) return constantColor(stage, unit);
  if (source === GL.PRIMARY_COLOR) return 'primary';
  return source === GL.PREVIOUS ? 'color' : `texel${source === GL.TEXTURE ? unit : source - GL.TEXTURE0}`;
}

/** Tables 3.24 to 3.26, as a vec4 of which the caller takes a part. */
function combined(stage: Stage, unit: number, { operation, sources, operands, scale }: Combiner): string {
  const [a, b, c] = sources.map((source, index) => {
    const operand = operands[index];
    const value = sourceOf(stage, unit, source) + (operand >= GL.SRC_ALPHA ? '.aaaa' : '');
    return operand === GL.ONE_MINUS_SRC_COLOR || operand === GL.ONE_MINUS_SRC_ALPHA ? `(1.0 - ${value})` : value;
  });
  const results: Record<number, string> = {
    [GL.REPLACE]: a,
    [GL.MODULATE]: `${a} * ${b}`,
    [GL.ADD]: `${a} + ${b}`,
    [GL.ADD_SIGNED]: `${a} + ${b} - 0.5`,
    [GL.INTERPOLATE]: `mix(${b}, ${a}, ${c})`,
    [GL.SUBTRACT]: `${a} - ${b}`,
  };
  const result = results[operation] ?? `vec4(4.0 * dot(${a}.rgb - 0.5, ${b}.rgb - 0.5))`;
  // EXT_texture_env_dot3, unlike the ARB version, ignores the scale.
  const scaled = scale !== 1 && operation !== GL.DOT3_RGB_EXT && operation !== GL.DOT3_RGBA_EXT;
  return `clamp(${scaled ? `${scale}.0 * (${result})` : result}, 0.0, 1.0)`;
}

export function addEnvironment(stage: Stage, unit: number, units: readonly (UnitKey | undefined)[]): void {
  const { mode, sampler, combiners } = units[unit]!;
  if (!combiners) return addSimple(stage, unit, mode, sampler.format);
  const [rgb, alpha] = combiners;
  const fillsAlpha = rgb.operation === GL.DOT3_RGBA || rgb.operation === GL.DOT3_RGBA_EXT;
  // A unit that reads one that is off blends nothing.
  const isOff = (source: number): boolean =>
    source >= GL.TEXTURE0 && source <= GL.TEXTURE31 && !units[source - GL.TEXTURE0];
  if (rgb.sources.some(isOff) || (!fillsAlpha && alpha.sources.some(isOff))) return;
  const forAlpha = fillsAlpha ? { ...rgb, scale: alpha.scale } : alpha;
  stage.add(`color = vec4(${combined(stage, unit, rgb)}.rgb, ${combined(stage, unit, forAlpha)}.a);`);
}
