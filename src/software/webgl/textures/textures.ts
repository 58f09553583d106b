/** Binding textures, and their parameters (WebGL 1.0 §5.14.8, WebGL 2.0 §3.7.6). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_COMBINED_TEXTURE_UNITS } from '../../limits';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import type { Handle } from '../handles';
import { isDeletable, requireBindable } from '../resource';
import { getSampling, setSampling } from './samplers';
import { TextureObject } from './texture-object';

const { min, round } = Math;

function unitsOf({ textures, webgl2 }: Device, target: number): (TextureObject | null)[] {
  if (target === GL.TEXTURE_2D) return textures['2D'];
  if (target === GL.TEXTURE_CUBE_MAP) return textures.cube;
  if (target === GL2.TEXTURE_3D && webgl2) return textures['3D'];
  return target === GL2.TEXTURE_2D_ARRAY && webgl2 ? textures['2DArray'] : invalidEnum('target', target);
}

export function boundTexture(device: Device, target: number): TextureObject {
  return unitsOf(device, target)[device.activeUnit] ?? invalidOperation('no texture is bound to the target');
}

export const hasLayers = (target: number): boolean => target === GL2.TEXTURE_3D || target === GL2.TEXTURE_2D_ARRAY;

/** Which face the target of a 2D image names. A 2D texture has only face 0. */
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
  const units = texture.everBound ? unitsOf(device, texture.target) : [];
  for (let unit = 0; unit < units.length; unit++) if (units[unit] === texture) units[unit] = null;
  device.drawFramebuffer?.detach(texture);
  device.readFramebuffer?.detach(texture);
  texture.delete();
}

export function activeTexture(device: Device, name: number): void {
  const unit = name - GL.TEXTURE0;
  if (unit < 0 || unit >= MAX_COMBINED_TEXTURE_UNITS) invalidEnum('texture', name);
  device.activeUnit = unit;
}

export function bindTexture(device: Device, target: number, texture: TextureObject | null): void {
  requireBindable(device, texture);
  const units = unitsOf(device, target);
  if (texture && texture.target !== target) {
    if (texture.everBound) invalidOperation('a texture keeps its first target');
    texture.everBound = true;
    texture.target = target;
    texture.faces = target === GL.TEXTURE_CUBE_MAP ? [[], [], [], [], [], []] : [[]];
  }
  units[device.activeUnit] = texture;
}

function levelField(device: Device, name: number): 'baseLevel' | 'maxLevel' | undefined {
  if (!device.webgl2) return undefined;
  return name === GL2.TEXTURE_BASE_LEVEL ? 'baseLevel' : name === GL2.TEXTURE_MAX_LEVEL ? 'maxLevel' : undefined;
}

export function texParameter(device: Device, target: number, name: number, value: number): void {
  const texture = boundTexture(device, target);
  const field = levelField(device, name);
  if (!field) {
    if (setSampling(device, texture.sampling, name, value)) texture.changed();
    return;
  }
  const level = min(round(value), 2 ** 31 - 1);
  if (!(level >= 0)) invalidValue('a level cannot be negative');
  if (texture[field] === level) return;
  texture[field] = level + 0;
  texture.changed();
  device.imageEpoch++;
}

export function getTexParameter(device: Device, target: number, name: number): number | boolean {
  const texture = boundTexture(device, target);
  if (device.webgl2 && name === GL2.TEXTURE_IMMUTABLE_FORMAT) return texture.immutableLevels > 0;
  if (device.webgl2 && name === GL2.TEXTURE_IMMUTABLE_LEVELS) return texture.immutableLevels;
  const field = levelField(device, name);
  return field ? texture[field] : getSampling(device, texture.sampling, name);
}
