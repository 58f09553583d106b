/** The commands of framebuffer objects (WebGL 1.0 §5.14.6, WebGL 2.0 §3.7.4). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_3D_TEXTURE_SIZE, MAX_DRAW_BUFFERS } from '../../limits';
import type { NumberList } from '../api/idl';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, requireOneOf, requireSize } from '../errors';
import type { Handle } from '../handles';
import { isDeletable, requireBindable, type Resource } from '../resource';
import { requireLevel } from '../textures/levels';
import type { TextureObject } from '../textures/texture-object';
import { bindingOf, faceOf, hasLayers } from '../textures/textures';
import { Framebuffer, isColorPoint } from './framebuffer-object';
import type { Renderbuffer } from './renderbuffers';

const OTHER_POINTS: number[] = [GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT, GL.DEPTH_STENCIL_ATTACHMENT];

export const drawBufferCount = (device: Device): number =>
  device.hasCore('WEBGL_draw_buffers') ? MAX_DRAW_BUFFERS : 1;

/** Null for the drawing buffer. */
export function framebufferAt(device: Device, target: number): Framebuffer | null {
  if (target === GL.FRAMEBUFFER || (target === GL2.DRAW_FRAMEBUFFER && device.webgl2)) return device.drawFramebuffer;
  return target === GL2.READ_FRAMEBUFFER && device.webgl2 ? device.readFramebuffer : invalidEnum('target', target);
}

export function requirePoint(device: Device, point: number): void {
  const isColor = isColorPoint(point) && point < GL.COLOR_ATTACHMENT0 + drawBufferCount(device);
  if (!isColor) requireOneOf('attachment', point, OTHER_POINTS);
}

function boundFramebuffer(device: Device, target: number, point: number): Framebuffer {
  const framebuffer = framebufferAt(device, target);
  requirePoint(device, point);
  return framebuffer ?? invalidOperation('no framebuffer object is bound');
}

function requireAttachable(device: Device, object: Resource | null): void {
  requireBindable(device, object);
  if (object && !object.everBound) invalidOperation('the object has never been bound');
}

export const createFramebuffer = (device: Device): Handle => new Framebuffer(device).handle;

export function deleteFramebuffer(device: Device, framebuffer: Framebuffer | null): void {
  if (!isDeletable(device, framebuffer)) return;
  if (device.drawFramebuffer === framebuffer) device.drawFramebuffer = null;
  if (device.readFramebuffer === framebuffer) device.readFramebuffer = null;
  framebuffer.delete();
}

export function bindFramebuffer(device: Device, target: number, framebuffer: Framebuffer | null): void {
  requireBindable(device, framebuffer);
  framebufferAt(device, target);
  if (framebuffer) framebuffer.everBound = true;
  if (target !== GL2.READ_FRAMEBUFFER) device.drawFramebuffer = framebuffer;
  if (target !== GL2.DRAW_FRAMEBUFFER) device.readFramebuffer = framebuffer;
}

export function checkFramebufferStatus(device: Device, target: number): number {
  const checked = framebufferAt(device, target)?.frame;
  return typeof checked === 'number' ? checked : GL.FRAMEBUFFER_COMPLETE;
}

export function framebufferRenderbuffer(
  device: Device,
  target: number,
  point: number,
  renderbufferTarget: number,
  renderbuffer: Renderbuffer | null,
): void {
  if (renderbufferTarget !== GL.RENDERBUFFER) invalidEnum('renderbuffertarget', renderbufferTarget);
  const framebuffer = boundFramebuffer(device, target, point);
  requireAttachable(device, renderbuffer);
  framebuffer.attach(point, renderbuffer ? { object: renderbuffer, face: 0, level: 0, layer: 0 } : undefined);
}

export function framebufferTexture2D(
  device: Device,
  target: number,
  point: number,
  imageTarget: number,
  texture: TextureObject | null,
  level: number,
): void {
  const framebuffer = boundFramebuffer(device, target, point);
  requireAttachable(device, texture);
  if (!texture) return framebuffer.attach(point, undefined);
  const face = faceOf(imageTarget);
  if (level !== 0 && !device.webgl2) invalidValue('only level 0 can be attached');
  requireLevel(texture, level);
  if (texture.target !== bindingOf(imageTarget)) invalidOperation("textarget does not suit the texture's target");
  framebuffer.attach(point, { object: texture, face, level, layer: 0 });
}

export function framebufferTextureLayer(
  device: Device,
  target: number,
  point: number,
  texture: TextureObject | null,
  level: number,
  layer: number,
): void {
  const framebuffer = boundFramebuffer(device, target, point);
  requireAttachable(device, texture);
  if (!texture) return framebuffer.attach(point, undefined);
  if (!hasLayers(texture.target)) invalidOperation('only a 3D or an array texture has layers');
  requireLevel(texture, level);
  if (layer < 0 || layer >= MAX_3D_TEXTURE_SIZE) invalidValue(`the layer must be from 0 to ${MAX_3D_TEXTURE_SIZE - 1}`);
  framebuffer.attach(point, { object: texture, face: 0, level, layer });
}

function requireBufferName(name: number): void {
  if (name !== GL.NONE && name !== GL.BACK && !isColorPoint(name)) invalidEnum('a buffer', name);
}

export function drawBuffers(device: Device, list: NumberList): void {
  if (list.length > MAX_DRAW_BUFFERS) invalidValue(`there are ${MAX_DRAW_BUFFERS} draw buffers`);
  const names = Array.from(list, (name) => name >>> 0);
  names.forEach(requireBufferName);
  if (!device.drawFramebuffer && (names.length !== 1 || isColorPoint(names[0])))
    invalidOperation('the drawing buffer takes [BACK] or [NONE]');
  if (device.drawFramebuffer && names.some((name, i) => name !== GL.NONE && name !== GL.COLOR_ATTACHMENT0 + i))
    invalidOperation('each draw buffer must be NONE, or the colour attachment of the same number');
  const routing = device.drawFramebuffer ?? device.drawingBuffer;
  routing.drawBuffers = names;
  routing.rerouted();
}

export function readBuffer(device: Device, name: number): void {
  requireBufferName(name);
  if (!device.readFramebuffer && isColorPoint(name)) invalidOperation('the drawing buffer takes BACK or NONE');
  if (device.readFramebuffer && (name === GL.BACK || name >= GL.COLOR_ATTACHMENT0 + MAX_DRAW_BUFFERS))
    invalidOperation(`a framebuffer object takes NONE, or one of its ${MAX_DRAW_BUFFERS} colour attachments`);
  const routing = device.readFramebuffer ?? device.drawingBuffer;
  routing.readBuffer = name;
  routing.rerouted();
}

/** The contents may be left as they are (WebGL 2.0 §5.25), so there is only checking to do. */
export function invalidateFramebuffer(device: Device, target: number, points: NumberList, width = 0, height = 0): void {
  const framebuffer = framebufferAt(device, target);
  requireSize(width, height);
  for (const point of Array.from(points, (each) => each >>> 0)) {
    if (!framebuffer) requireOneOf('an attachment', point, [GL2.COLOR, GL2.DEPTH, GL2.STENCIL]);
    else if (!isColorPoint(point)) requireOneOf('an attachment', point, OTHER_POINTS);
    else if (point >= GL.COLOR_ATTACHMENT0 + MAX_DRAW_BUFFERS)
      invalidOperation(`there are ${MAX_DRAW_BUFFERS} colour attachments`);
  }
}
