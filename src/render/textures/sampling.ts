/**
 * Decides how a texture is sampled. Where WebGL's samplers do what GL's would, they are used. Otherwise every level,
 * face and slice goes into one atlas, and the shader filters it: slower, but it covers everything that WebGL lacks.
 */
import { chainLength, sampledImages, usesMipmaps } from '../../pixels/mipmaps';
import * as GL from '../../spec-data/constants.generated';
import type { TextureImage, TextureObject } from '../../state/texture-state';
import type { Features } from '../device/device';

/** What the shader must know of a texture. */
export interface SamplerKey {
  readonly target: number;
  /** The base format that the texture environment sees. */
  readonly format: number;
  readonly biased: boolean;
  /** On a WebGL sampler: whether s and t fade into the border colour at the edges, as CLAMP does. */
  readonly fades?: readonly boolean[];
  readonly atlas?: AtlasKey;
}

export interface AtlasKey {
  /** One mode for each axis. */
  readonly wrap: readonly number[];
  readonly minFilter: number;
  readonly magFilter: number;
  /** Whether the images have border texels. */
  readonly bordered: boolean;
  readonly depth: boolean;
  /** The depth comparison function, or 0. */
  readonly compare: number;
}

/** Each face or slice has a cell, in which its levels stand side by side. */
export interface AtlasLayout {
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly columns: number;
  readonly width: number;
  readonly height: number;
}

export interface Sampling {
  readonly key: Omit<SamplerKey, 'biased'>;
  /** The key as text, once a plan has needed that. */
  identity?: string;
  /** By face, then level from the base level. */
  readonly images: TextureImage[][];
  /** For a WebGL sampler: the wrap modes to give it, and whether it can hold the images as they are. */
  readonly wrap: readonly number[];
  readonly atlas?: AtlasLayout;
}

/** GL 1.5 does not blend the faces of a cube at its edges. On larger faces than this, that is too thin to show. */
const SMALL_CUBE_FACE = 64;

/** Where a level starts within its cell. Three columns between levels leave room for borders and rounding. */
export function levelOffset(baseWidth: number, level: number): number {
  return 2 * baseWidth - Math.ceil((2 * baseWidth) / 2 ** level) + 3 * level;
}

function atlasLayout(images: TextureImage[][]): AtlasLayout {
  const levels = images[0];
  const cellWidth = levelOffset(levels[0].innerSize[0], levels.length - 1) + levels.at(-1)!.size[0];
  const cellHeight = levels[0].size[1];
  const cells = images.length * levels[0].size[2];
  const columns = Math.min(Math.ceil(Math.sqrt((cells * cellHeight) / cellWidth)), cells);
  return {
    cellWidth,
    cellHeight,
    columns,
    width: columns * cellWidth,
    height: Math.ceil(cells / columns) * cellHeight,
  };
}

/** Whether a minification filter blends neighbouring texels within a level. */
export function isLinear(filter: number): boolean {
  return filter === GL.LINEAR || filter === GL.LINEAR_MIPMAP_NEAREST || filter === GL.LINEAR_MIPMAP_LINEAR;
}

/** Returns undefined for an incomplete texture. */
export function samplingOf(texture: TextureObject, features: Features, clampToEdge: boolean): Sampling | undefined {
  const images = sampledImages(texture);
  if (typeof images === 'string') return undefined;
  const { target, parameters } = texture;
  const { minFilter, magFilter } = parameters;
  const base = images[0][0];
  const levels = images[0].length;
  const mipmapped = usesMipmaps(minFilter);
  const anyLinear = isLinear(minFilter) || isLinear(magFilter);
  const axes = target === GL.TEXTURE_1D ? 1 : target === GL.TEXTURE_3D ? 3 : 2;
  const bordered = base.borders[0] > 0;
  // Without filtering, CLAMP never reaches the border. The faces of a cube do not wrap on any device, or in Mesa.
  const stopsAtEdge = (mode: number): boolean =>
    (target === GL.TEXTURE_CUBE_MAP && !bordered) || (mode === GL.CLAMP && (clampToEdge || !anyLinear));
  const wrap = parameters.wrap.slice(0, axes).map((mode) => (stopsAtEdge(mode) ? GL.CLAMP_TO_EDGE : mode));
  const deviceWrap = [wrap[0], wrap[1] ?? GL.CLAMP].map((mode) =>
    mode === GL.CLAMP || mode === GL.CLAMP_TO_BORDER ? GL.CLAMP_TO_EDGE : mode,
  );
  const depth = base.baseFormat === GL.DEPTH_COMPONENT;
  const format = depth ? parameters.depthMode : base.baseFormat;

  const powerOfTwo = base.size.every((length) => (length & (length - 1)) === 0);
  const sizeSuits =
    features.webgl2 || powerOfTwo || (!mipmapped && deviceWrap.every((mode) => mode === GL.CLAMP_TO_EDGE));
  const levelsSuit = !mipmapped || features.webgl2 || levels === chainLength(base.size);
  const clampsLod =
    (mipmapped || minFilter !== magFilter) && (parameters.minLod > 0 || parameters.maxLod < Math.max(levels - 1, 1));
  const fades = wrap.includes(GL.CLAMP);
  const wrapSuits = !wrap.includes(GL.CLAMP_TO_BORDER) && (!fades || minFilter === magFilter);
  const seams =
    features.mayBlendCubeFaces && target === GL.TEXTURE_CUBE_MAP && anyLinear && base.size[0] <= SMALL_CUBE_FACE;
  if (axes < 3 && !depth && !bordered && !seams && sizeSuits && levelsSuit && !clampsLod && wrapSuits) {
    return {
      key: { target, format, fades: fades ? wrap.map((mode) => mode === GL.CLAMP) : undefined },
      images,
      wrap: deviceWrap,
    };
  }
  const compare = depth && parameters.compareMode !== GL.NONE ? parameters.compareFunction : 0;
  const key = { target, format, atlas: { wrap, minFilter, magFilter, bordered, depth, compare } };
  return { key, images, wrap: deviceWrap, atlas: atlasLayout(images) };
}
