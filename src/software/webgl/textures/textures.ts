/** Texture objects, their parameters and their completeness (WebGL 1.0 §5.14.8, OpenGL ES 2.0 §3.7.10). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { MAX_COMBINED_TEXTURE_UNITS } from '../../limits';
import type { Texture } from '../../raster/draw-state';
import type { Image } from '../../raster/memory/storage';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, requireOneOf } from '../errors';
import { TextureHandle, type Handle } from '../handles';
import { isDeletable, requireBindable, Resource } from '../resource';
import type { Surface } from '../pixels/surface';

const { clz32, max } = Math;

const TARGETS = [GL.TEXTURE_2D, GL.TEXTURE_CUBE_MAP];
const PLAIN_FILTERS: number[] = [GL.NEAREST, GL.LINEAR];
const MIPMAP_FILTERS = [
  GL.NEAREST_MIPMAP_NEAREST,
  GL.LINEAR_MIPMAP_NEAREST,
  GL.NEAREST_MIPMAP_LINEAR,
  GL.LINEAR_MIPMAP_LINEAR,
];
const WRAP_MODES = [GL.REPEAT, GL.CLAMP_TO_EDGE, GL.MIRRORED_REPEAT];
const PARAMETERS = new Map<number, readonly ['minFilter' | 'magFilter' | 'wrapS' | 'wrapT', number[]]>([
  [GL.TEXTURE_MIN_FILTER, ['minFilter', [...PLAIN_FILTERS, ...MIPMAP_FILTERS]]],
  [GL.TEXTURE_MAG_FILTER, ['magFilter', PLAIN_FILTERS]],
  [GL.TEXTURE_WRAP_S, ['wrapS', WRAP_MODES]],
  [GL.TEXTURE_WRAP_T, ['wrapT', WRAP_MODES]],
]);

export const isPowerOfTwo = (size: number): boolean => (size & (size - 1)) === 0;
export const levelCount = ({ width, height }: Surface): number => 32 - clz32(max(width, height));
export const sizeAt = (size: number, level: number): number => max(size >> level, 1);

export class TextureObject extends Resource {
  target = 0;
  /** The levels of each face. */
  faces: (Surface | undefined)[][] = [];
  minFilter: number = GL.NEAREST_MIPMAP_LINEAR;
  magFilter: number = GL.LINEAR;
  wrapS: number = GL.REPEAT;
  wrapT: number = GL.REPEAT;
  /** What `sampled` last gave, or null after a change. */
  private known: Texture | undefined | null = null;

  constructor(device: Device) {
    super(device, TextureHandle);
  }

  changed(): void {
    this.known = null;
  }

  define(face: number, level: number, surface: Surface): void {
    this.faces[face][level]?.free();
    this.faces[face][level] = surface;
    this.device.imageEpoch++;
    this.changed();
  }

  /** Level 0, if it has pixels and is alike on every face. */
  get base(): Surface | undefined {
    const [[base]] = this.faces;
    if (!base?.width || !base.height) return undefined;
    return this.hasLevels(base, 1) ? base : undefined;
  }

  hasLevels({ format, type, width, height }: Surface, count: number): boolean {
    return this.faces.every((levels) => {
      for (let i = 0; i < count; i++)
        if (!levels[i]?.matches(format, type, sizeAt(width, i), sizeAt(height, i))) return false;
      return true;
    });
  }

  /** What shaders read, or undefined if it is incomplete. */
  get sampled(): Texture | undefined {
    if (this.known === null) this.known = this.assemble();
    const { known } = this;
    if (!known || this.device.filters(this.faces[0][0]!.type)) return known;
    const nearest = known.minFilter === GL.NEAREST || known.minFilter === GL.NEAREST_MIPMAP_NEAREST;
    return nearest && known.magFilter === GL.NEAREST ? known : undefined;
  }

  private assemble(): Texture | undefined {
    const { base, minFilter, magFilter, wrapS, wrapT } = this;
    if (!base) return undefined;
    const mipmapped = !PLAIN_FILTERS.includes(minFilter);
    const needsPowersOfTwo = mipmapped || wrapS !== GL.CLAMP_TO_EDGE || wrapT !== GL.CLAMP_TO_EDGE;
    if (needsPowersOfTwo && !(isPowerOfTwo(base.width) && isPowerOfTwo(base.height))) return undefined;
    const count = mipmapped ? levelCount(base) : 1;
    if (!this.hasLevels(base, count)) return undefined;
    const imageOf = (surface: Surface | undefined): Image => (surface!.color ?? surface!.depth)!;
    return {
      faces: this.faces.map((levels) => levels.slice(0, count).map(imageOf)),
      minFilter,
      magFilter,
      wrapS,
      wrapT,
    };
  }

  protected free(): void {
    for (const levels of this.faces) for (const surface of levels.splice(0)) surface?.free();
    this.changed();
  }
}

const unitsOf = (device: Device, target: number): (TextureObject | null)[] =>
  target === GL.TEXTURE_2D ? device.textures2D : device.texturesCube;

export function boundTexture(device: Device, target: number): TextureObject {
  requireOneOf('target', target, TARGETS);
  return unitsOf(device, target)[device.activeUnit] ?? invalidOperation('no texture is bound to the target');
}

/** Which face the target of an image names. A 2D texture has only face 0. */
export function faceOf(target: number): number {
  if (target === GL.TEXTURE_2D) return 0;
  const face = target - GL.TEXTURE_CUBE_MAP_POSITIVE_X;
  return face >= 0 && face < 6 ? face : invalidEnum('target', target);
}

export const bindingOf = (imageTarget: number): number =>
  imageTarget === GL.TEXTURE_2D ? GL.TEXTURE_2D : GL.TEXTURE_CUBE_MAP;

export const createTexture = (device: Device): Handle => new TextureObject(device).handle;

export function deleteTexture(device: Device, texture: TextureObject | null): void {
  if (!isDeletable(device, texture)) return;
  const units = unitsOf(device, texture.target);
  for (let unit = 0; unit < units.length; unit++) if (units[unit] === texture) units[unit] = null;
  device.framebuffer?.detach(texture);
  texture.delete();
}

export function activeTexture(device: Device, name: number): void {
  const unit = name - GL.TEXTURE0;
  if (unit < 0 || unit >= MAX_COMBINED_TEXTURE_UNITS) invalidEnum('texture', name);
  device.activeUnit = unit;
}

export function bindTexture(device: Device, target: number, texture: TextureObject | null): void {
  requireBindable(device, texture);
  requireOneOf('target', target, TARGETS);
  if (texture && texture.target !== target) {
    if (texture.everBound) invalidOperation('a texture keeps its first target');
    texture.everBound = true;
    texture.target = target;
    texture.faces = target === GL.TEXTURE_2D ? [[]] : [[], [], [], [], [], []];
  }
  unitsOf(device, target)[device.activeUnit] = texture;
}

export function texParameter(device: Device, target: number, name: number, value: number): void {
  const texture = boundTexture(device, target);
  const [field, allowed] = PARAMETERS.get(name) ?? invalidEnum('pname', name);
  if (texture[field] === value) return;
  requireOneOf('param', value, allowed);
  texture[field] = value;
  texture.changed();
}

export function getTexParameter(device: Device, target: number, name: number): number {
  const texture = boundTexture(device, target);
  const [field] = PARAMETERS.get(name) ?? invalidEnum('pname', name);
  return texture[field];
}
