/** Texture sampling in GLSL: through a WebGL sampler, or texel by texel from an atlas (GL 1.5 §3.8.6 to §3.8.14). */
import { reduceToBaseFormat } from '../../pixels/internal-formats';
import { usesMipmaps } from '../../pixels/mipmaps';
import * as GL from '../../spec-data/constants.generated';
import { clamp } from '../../state/field';
import { MAX_TEXTURE_LOD_BIAS } from '../../state/limits';
import type { TextureParameters } from '../../state/texture-state';
import { type AtlasKey, isLinear, type SamplerKey, type Sampling } from '../textures/sampling';
import { comparison, type Stage, type UniformSources } from './shader-builder';
import type { UnitKey } from './shader-key';
import { coordinateType } from './vertex-shader';

const AXES = ['x', 'y', 'z'];

export const DECODE_DEPTH =
  'float decodeDepth(vec4 texel) { return dot(floor(texel.rgb * 255.0 + 0.5), vec3(65536.0, 256.0, 1.0)) / 16777215.0; }';

/** Gives s, t and the face (GL 1.5 table 3.19). */
const CUBE_FACE = `vec3 cubeFace(vec3 r) {
  vec3 size = abs(r);
  vec4 face = size.x >= max(size.y, size.z) ? vec4(r.x > 0.0 ? -r.z : r.z, -r.y, r.x, 0.0)
    : size.y >= size.z ? vec4(r.x, r.y > 0.0 ? r.z : -r.z, r.y, 2.0)
    : vec4(r.z > 0.0 ? r.x : -r.x, -r.y, r.z, 4.0);
  return vec3(face.xy / abs(face.z) * 0.5 + 0.5, face.w + (face.z > 0.0 ? 0.0 : 1.0));
}`;

/** The uniforms that describe one unit's texture. */
class SamplerUniforms {
  constructor(
    private readonly stage: Stage,
    private readonly unit: number,
  ) {}

  private add(name: string, values: (sampling: Sampling, parameters: TextureParameters) => number[]): string {
    return this.stage.uniform(`${name}${this.unit}`, 1, ({ plan }, out) => {
      const unit = plan.units[this.unit];
      if (unit?.texture) out.set(values(unit.sampling, unit.texture.parameters));
    });
  }

  /** The base level's size, and the last level. */
  get size(): string {
    return this.add('textureExtent', ({ images }) => [...images[0][0].innerSize, images[0].length - 1]);
  }

  get borderColor(): string {
    return this.add('borderColor', ({ images }, { borderColor }) => {
      const color = [...borderColor];
      reduceToBaseFormat(color, images[0][0].baseFormat, 1);
      return color;
    });
  }

  get lodRange(): string {
    return this.add('lodRange', (_, { minLod, maxLod }) => [minLod, maxLod]);
  }

  get cell(): string {
    return this.add('atlasCell', ({ atlas }) => [atlas!.cellWidth, atlas!.cellHeight, atlas!.columns]);
  }

  get atlasSize(): string {
    return this.add('atlasSize', ({ atlas }) => [atlas!.width, atlas!.height]);
  }

  get bias(): string {
    const fill = ({ state, plan }: UniformSources, out: Float32Array): void => {
      const bias = state.texture.units[this.unit].lodBias + (plan.units[this.unit]?.texture?.parameters.lodBias ?? 0);
      out[0] = clamp(bias, -MAX_TEXTURE_LOD_BIAS, MAX_TEXTURE_LOD_BIAS);
    };
    return `${this.stage.uniform(`lodBias${this.unit}`, 1, fill)}.x`;
  }
}

function sampleWithDevice(stage: Stage, unit: number, key: SamplerKey, at: string): string {
  const uniforms = new SamplerUniforms(stage, unit);
  const bias = key.biased ? `, ${uniforms.bias}` : '';
  if (key.target === GL.TEXTURE_CUBE_MAP)
    return `textureCube(${stage.sampler(`texture${unit}`, unit, 'samplerCube')}, ${at}${bias})`;
  const place = key.target === GL.TEXTURE_1D ? `vec2(${at}.x, 0.5)` : `${at}.xy`;
  const sampled = `texture2D(${stage.sampler(`texture${unit}`, unit)}, ${place}${bias})`;
  if (!key.fades) return sampled;
  // Within half a texel of an edge, a linear filter takes up to half of its weight from the border.
  const weights = key.fades.flatMap((fades, index) => {
    const axis = AXES[index];
    return fades ? `clamp(min(${at}.${axis}, 1.0 - ${at}.${axis}) * ${uniforms.size}.${axis} + 0.5, 0.5, 1.0)` : [];
  });
  return `mix(${uniforms.borderColor}, ${sampled}, ${weights.join(' * ')})`;
}

/** Wraps a whole texel number. The clamping modes that reach the border give -1 or `size` there. */
function wrapped(mode: number, index: string, size: string): string {
  const modulo = (period: string): string => `(${index} - ${period} * floor((${index} + 0.5) / ${period}))`;
  if (mode === GL.REPEAT) return modulo(size);
  if (mode === GL.MIRRORED_REPEAT) return `${size} - 0.5 - abs(${modulo(`(2.0 * ${size})`)} + 0.5 - ${size})`;
  return mode === GL.CLAMP_TO_EDGE ? `clamp(${index}, 0.0, ${size} - 1.0)` : `clamp(${index}, -1.0, ${size})`;
}

class AtlasSampler {
  private readonly uniforms: SamplerUniforms;
  private readonly axes: string[];

  constructor(
    private readonly stage: Stage,
    private readonly unit: number,
    private readonly key: SamplerKey,
    private readonly atlas: AtlasKey,
  ) {
    this.uniforms = new SamplerUniforms(stage, unit);
    this.axes = AXES.slice(0, atlas.wrap.length);
  }

  /** One texel of a level. `extra` is the cube face, or the value that a depth is compared with. */
  private declareFetch(): string {
    const { stage, atlas, axes, uniforms, unit } = this;
    const { cell } = uniforms;
    const border = (axis: string): string => (atlas.bordered && axes.includes(axis) ? '1.0' : '0.0');
    const slice = this.key.target === GL.TEXTURE_CUBE_MAP ? 'extra' : `texel.z + ${border('z')}`;
    const reachesBorder =
      !atlas.bordered && atlas.wrap.some((mode) => mode === GL.CLAMP || mode === GL.CLAMP_TO_BORDER);
    const stored = `texture2D(${stage.sampler(`texture${unit}`, unit)}, (corner + texel.xy + 0.5) / ${uniforms.atlasSize}.xy)`;
    if (atlas.depth) stage.declare(DECODE_DEPTH);
    const lines = [
      `vec3 texel = vec3(${AXES.map((axis, index) => (atlas.wrap[index] ? wrapped(atlas.wrap[index], `index.${axis}`, `size.${axis}`) : '0.0')).join(', ')});`,
      `float row = floor((${slice} + 0.5) / ${cell}.z);`,
      `vec2 corner = vec2(${slice} - row * ${cell}.z, row) * ${cell}.xy + vec2(offset + ${border('x')}, ${border('y')});`,
      `vec4 value = ${atlas.depth ? `vec4(decodeDepth(${stored}))` : stored};`,
      reachesBorder
        ? `if (any(lessThan(texel, vec3(0.0))) || any(greaterThanEqual(texel, size))) value = ${uniforms.borderColor};`
        : '',
      `return ${atlas.compare ? `vec4(${comparison(atlas.compare, 'extra', 'value.r')} ? 1.0 : 0.0)` : 'value'};`,
    ];
    stage.declare(`vec4 fetch${unit}(vec3 index, vec3 size, float offset, float extra) {\n  ${lines.join('\n  ')}\n}`);
    return `fetch${unit}`;
  }

  /** Filters within one level. `blend` is 1 for LINEAR and 0 for NEAREST, so one function serves both. */
  private declareLevel(): string {
    const { stage, atlas, axes, unit } = this;
    const fetch = this.declareFetch();
    const { size } = this.uniforms;
    const filters = isLinear(atlas.minFilter) || isLinear(atlas.magFilter);
    const taps = (axis: number, step: string[]): string => {
      if (axis < 0)
        return `${fetch}(first + vec3(${AXES.map((_, index) => step[index] ?? '0.0').join(', ')}), size, offset, extra)`;
      return `mix(${taps(axis - 1, ['0.0', ...step])}, ${taps(axis - 1, ['1.0', ...step])}, weight.${AXES[axis]})`;
    };
    const lines = [
      'float shrink = floor(exp2(level) + 0.5);',
      `vec3 size = max(floor((${size}.xyz + 0.5) / shrink), 1.0);`,
      `float offset = 2.0 * ${size}.x - ceil((2.0 * ${size}.x - 0.5) / shrink) + 3.0 * level;`,
      'vec3 place = at * size;',
      ...axes.flatMap((axis, index) =>
        atlas.wrap[index] === GL.CLAMP
          ? `place.${axis} = clamp(place.${axis}, 0.0, size.${axis} - 0.5 + 0.5 * blend);`
          : [],
      ),
      'place -= 0.5 * blend;',
      'vec3 first = floor(place);',
      'vec3 weight = (place - first) * blend;',
      `return ${taps(filters ? axes.length - 1 : -1, [])};`,
    ];
    stage.declare(`vec4 level${unit}(vec3 at, float level, float blend, float extra) {\n  ${lines.join('\n  ')}\n}`);
    return `level${unit}`;
  }

  private addLevelOfDetail(place: string): string {
    const { stage, key, uniforms, unit } = this;
    const { lodRange } = uniforms;
    const mask = `vec3(${AXES.map((axis) => (this.axes.includes(axis) ? '1.0' : '0.0')).join(', ')})`;
    stage.extensions.add('GL_OES_standard_derivatives');
    stage.add(
      `vec3 texels${unit} = ${place} * ${uniforms.size}.xyz * ${mask};`,
      `float footprint${unit} = max(length(dFdx(texels${unit})), length(dFdy(texels${unit})));`,
      `float lod${unit} = log2(max(footprint${unit}, 1e-20))${key.biased ? ` + ${uniforms.bias}` : ''};`,
      `lod${unit} = min(max(lod${unit}, ${lodRange}.x), ${lodRange}.y);`,
    );
    return `lod${unit}`;
  }

  sample(at: string, hasR: boolean): string {
    const { stage, key, atlas, unit } = this;
    const { minFilter, magFilter } = atlas;
    const level = this.declareLevel();
    const cube = key.target === GL.TEXTURE_CUBE_MAP;
    const place = `place${unit}`;
    if (cube) stage.declare(CUBE_FACE);
    stage.add(`vec3 ${place} = ${cube ? `cubeFace(${at})` : hasR ? at : `vec3(${at}, 0.0)`};`);
    const extra = cube ? `${place}.z` : `clamp(${place}.z, 0.0, 1.0)`;
    const blendOf = (filter: number): string => (isLinear(filter) ? '1.0' : '0.0');
    if (minFilter === magFilter) return `${level}(${place}, 0.0, ${blendOf(magFilter)}, ${extra})`;
    const lod = this.addLevelOfDetail(place);
    const filtered = (which: string): string =>
      `${level}(${place}, ${which}, ${lod} > 0.0 ? ${blendOf(minFilter)} : ${blendOf(magFilter)}, ${extra})`;
    if (!usesMipmaps(minFilter)) return filtered('0.0');
    const last = `${this.uniforms.size}.w`;
    stage.add(`float mip${unit} = clamp(${lod}, 0.0, ${last});`);
    if (minFilter <= GL.LINEAR_MIPMAP_NEAREST) return filtered(`floor(mip${unit} + 0.499)`);
    return `mix(${filtered(`floor(mip${unit})`)}, ${filtered(`ceil(mip${unit})`)}, fract(mip${unit}))`;
  }
}

/** Samples a unit's texture into the variable `texel<unit>`. */
export function addSampler(stage: Stage, unit: number, unitKey: UnitKey): void {
  const { sampler: key, projective } = unitKey;
  const at = projective ? `projected${unit}` : `coordinates${unit}`;
  if (projective) stage.add(`vec3 ${at} = coordinates${unit}.xyz / coordinates${unit}.w;`);
  const value = key.atlas
    ? new AtlasSampler(stage, unit, key, key.atlas).sample(at, coordinateType(unitKey) !== 'vec2')
    : sampleWithDevice(stage, unit, key, at);
  stage.add(`vec4 texel${unit} = ${value};`);
  if (!key.atlas?.depth) return;
  const depth = `texel${unit}.r`;
  const color = key.format === GL.ALPHA ? '0.0' : depth;
  stage.add(`texel${unit} = vec4(vec3(${color}), ${key.format === GL.LUMINANCE ? '1.0' : depth});`);
}
