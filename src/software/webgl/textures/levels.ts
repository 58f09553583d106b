/** What the commands that define or change a level of a texture have in common. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_3D_TEXTURE_SIZE, MAX_TEXTURE_SIZE } from '../../limits';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireSize } from '../errors';
import { isColor, type Format } from '../pixels/formats';
import { Surface, type Extent } from '../pixels/surface';
import type { Place } from '../pixels/texels';
import { isPowerOfTwo, type TextureObject } from './texture-object';
import { bindingOf, boundTexture, faceOf, hasLayers } from './textures';

const { log2 } = Math;

/** One level of one face. */
export interface Slot {
  readonly texture: TextureObject;
  readonly face: number;
  readonly level: number;
}

const largestSize = ({ target }: TextureObject): number =>
  target === GL2.TEXTURE_3D ? MAX_3D_TEXTURE_SIZE : MAX_TEXTURE_SIZE;

export function requireLevel(texture: TextureObject, level: number): void {
  const last = log2(largestSize(texture));
  if (level < 0 || level > last) invalidValue(`the level must be from 0 to ${last}`);
}

/** For the 2D commands. */
export function slotOf(device: Device, target: number, level: number): Slot {
  const face = faceOf(target);
  const texture = boundTexture(device, bindingOf(target));
  requireLevel(texture, level);
  return { texture, face, level };
}

/** For the 3D commands. */
export function volumeSlotOf(device: Device, target: number, level: number): Slot {
  if (!hasLayers(target)) invalidEnum('target', target);
  const texture = boundTexture(device, target);
  requireLevel(texture, level);
  return { texture, face: 0, level };
}

export function requireExtent({ texture, level }: Slot, { width, height, layers }: Extent, border: number): void {
  requireSize(width, height);
  const limit = largestSize(texture) >> level;
  const layerLimit = texture.target === GL2.TEXTURE_3D ? limit : MAX_3D_TEXTURE_SIZE;
  if (width > limit || height > limit) invalidValue(`level ${level} is at most ${limit} texels wide and high`);
  if (layers < 0 || layers > layerLimit) invalidValue(`the depth must be from 0 to ${layerLimit}`);
  if (texture.target === GL.TEXTURE_CUBE_MAP && width !== height) invalidValue("a cube map's faces must be square");
  if (level > 0 && !texture.device.webgl2 && !(isPowerOfTwo(width) && isPowerOfTwo(height)))
    invalidValue('the sizes of a level above 0 must be powers of two');
  if (border !== 0) invalidValue('the border must be 0');
}

/** Checks that the texture can be given a new level of this format. */
export function requireDefinable({ target, immutableLevels }: TextureObject, format: Format): void {
  if (immutableLevels > 0) invalidOperation('texStorage has made the texture immutable');
  if (target === GL2.TEXTURE_3D && (!isColor(format) || format.compression))
    invalidOperation('a 3D texture cannot hold depths or be compressed');
}

export function define({ texture, face, level }: Slot, format: Format, extent: Extent): Surface {
  const surface = new Surface(texture.device.engine, format, extent);
  texture.define(face, level, surface);
  return surface;
}

/** As `define`, for a caller that writes every texel: a level that already has the shape is kept. */
export function overwrite(slot: Slot, format: Format, extent: Extent): Surface {
  const present = slot.texture.faces[slot.face][slot.level];
  return present?.matches(format, extent) ? present : define(slot, format, extent);
}

/** The level that a sub-image command changes. */
export function surfaceAround(
  { texture, face, level }: Slot,
  [x, y, z]: Place,
  { width, height, layers }: Extent,
): Surface {
  requireSize(width, height);
  if (x < 0 || y < 0 || z < 0 || layers < 0) invalidValue('the offsets and the depth cannot be negative');
  const surface = texture.faces[face][level] ?? invalidOperation(`level ${level} has not been defined`);
  if (x + width > surface.width || y + height > surface.height)
    invalidValue(`the rectangle reaches outside the level's ${surface.width} by ${surface.height} texels`);
  if (z + layers > surface.layers) invalidValue(`the level's depth is ${surface.layers}`);
  return surface;
}
