/** A texture's levels, and whether they are complete (OpenGL ES 3.0 §3.8.13). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { Sampling, Texture } from '../../raster/sampling/texture';
import type { Device } from '../device';
import { TextureHandle } from '../handles';
import { canFilter } from '../pixels/format-rules';
import { hasDepth, type Format } from '../pixels/formats';
import type { Extent, Surface } from '../pixels/surface';
import { Resource } from '../resource';
import { PLAIN_FILTERS } from './samplers';

const { clz32, max, min } = Math;

export const isPowerOfTwo = (size: number): boolean => (size & (size - 1)) === 0;

/** A complete texture, with what a draw must check of it. */
export class SampledTexture extends Texture {
  constructor(
    faces: Texture['faces'],
    readonly sampling: Sampling,
    readonly object: TextureObject,
    readonly format: Format,
  ) {
    super(faces, sampling, object.device.webgl2);
  }

  /** Whether its filters can reach a level. */
  reads(level: number): boolean {
    const count = PLAIN_FILTERS.includes(this.sampling.minFilter) ? 1 : this.faces[0].length;
    return level >= this.object.firstLevel && level < this.object.firstLevel + count;
  }
}

export class TextureObject extends Resource {
  target = 0;
  /** The levels of each face. */
  faces: (Surface | undefined)[][] = [];
  readonly sampling = new Sampling();
  baseLevel = 0;
  maxLevel = 1000;
  /** How many levels `texStorage` made, or 0. */
  immutableLevels = 0;
  /** What `sampled` has given since the last change: for its own sampling, and for those of sampler objects. */
  private own: SampledTexture | undefined = undefined;
  private borrowed: WeakMap<Sampling, SampledTexture | undefined> | undefined = undefined;

  constructor(device: Device) {
    super(device, TextureHandle);
  }

  changed(): void {
    this.own = this.borrowed = undefined;
  }

  define(face: number, level: number, surface: Surface): void {
    this.faces[face][level]?.free();
    this.faces[face][level] = surface;
    this.device.imageEpoch++;
    this.changed();
  }

  /** The base level, which an immutable texture keeps among its own (§3.8.10). */
  get firstLevel(): number {
    return this.immutableLevels > 0 ? min(this.baseLevel, this.immutableLevels - 1) : this.baseLevel;
  }

  /** The base level, if it has pixels and is alike on every face. */
  get base(): Surface | undefined {
    const base = this.faces[0][this.firstLevel];
    return base && !base.isEmpty && this.hasLevels(base, 1) ? base : undefined;
  }

  /** Of the level that is `steps` after one of this extent. */
  shrunk({ width, height, layers }: Extent, steps: number): Extent {
    const halved = (size: number): number => max(size >> steps, 1);
    return {
      width: halved(width),
      height: halved(height),
      layers: this.target === GL2.TEXTURE_3D ? halved(layers) : layers,
    };
  }

  /** How many levels there are from one of this extent down to one texel. */
  chainLength({ width, height, layers }: Extent): number {
    return 32 - clz32(max(width, height, this.target === GL2.TEXTURE_3D ? layers : 1));
  }

  /** How many levels mipmapping uses, from the base on. Below 1 if the last comes before the base. */
  levelCount(base: Surface): number {
    const { firstLevel, maxLevel, immutableLevels } = this;
    const last = immutableLevels > 0 ? min(max(maxLevel, firstLevel), immutableLevels - 1) : maxLevel;
    return min(this.chainLength(base), last - firstLevel + 1);
  }

  hasLevels(base: Surface, count: number): boolean {
    const { firstLevel } = this;
    for (let i = 0; i < count; i++) {
      const extent = this.shrunk(base, i);
      if (!this.faces.every((levels) => levels[firstLevel + i]?.matches(base.format, extent))) return false;
    }
    return count > 0;
  }

  /** What shaders read, or undefined if it is incomplete. That is not kept, as an extension can complete it. */
  sampled(sampling = this.sampling): SampledTexture | undefined {
    if (sampling === this.sampling) return (this.own ??= this.assemble(sampling));
    const borrowed = (this.borrowed ??= new WeakMap());
    if (!borrowed.get(sampling)) borrowed.set(sampling, this.assemble(sampling));
    return borrowed.get(sampling);
  }

  private suitsFilters({ format, width, height }: Surface, sampling: Sampling): boolean {
    const { minFilter, magFilter, wrapS, wrapT, compareMode } = sampling;
    const nearest = magFilter === GL.NEAREST && (minFilter === GL.NEAREST || minFilter === GL.NEAREST_MIPMAP_NEAREST);
    const compares = hasDepth(format) && compareMode !== GL.NONE;
    if (!nearest && !compares && !canFilter(this.device, format)) return false;
    const takesAnySize = PLAIN_FILTERS.includes(minFilter) && wrapS === GL.CLAMP_TO_EDGE && wrapT === GL.CLAMP_TO_EDGE;
    return this.device.webgl2 || takesAnySize || (isPowerOfTwo(width) && isPowerOfTwo(height));
  }

  private assemble(sampling: Sampling): SampledTexture | undefined {
    const { base, firstLevel } = this;
    if (!base || !this.suitsFilters(base, sampling)) return undefined;
    const mipmapped = !PLAIN_FILTERS.includes(sampling.minFilter);
    // `texelFetch` reaches the other levels whatever the filter.
    const hasAll = (mipmapped || this.device.webgl2) && this.hasLevels(base, this.levelCount(base));
    if (mipmapped && !hasAll) return undefined;
    const end = firstLevel + (hasAll ? this.levelCount(base) : 1);
    const faces = this.faces.map((levels) =>
      levels.slice(firstLevel, end).map((level) => (level!.color ?? level!.depth)!),
    );
    return new SampledTexture(faces, sampling, this, base.format);
  }

  protected override free(): void {
    for (const levels of this.faces) for (const surface of levels.splice(0)) surface?.free();
    this.changed();
  }
}
