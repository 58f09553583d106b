/** `getFramebufferAttachmentParameter` (OpenGL ES 3.0 §6.1.13). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, requireOneOf } from '../errors';
import type { Format } from '../pixels/formats';
import { surfaceOf, type Attachment, type Framebuffer } from './framebuffer-object';
import { framebufferAt, requirePoint } from './framebuffers';
import { Renderbuffer } from './renderbuffers';

const isAboutFormat = (name: number): boolean =>
  name >= GL2.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING && name <= GL2.FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE;

function aboutFormat(device: Device, format: Format | undefined, point: number, name: number): number {
  const asksType = name === GL2.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE;
  if (!isAboutFormat(name) || !(device.webgl2 || (asksType && device.drawsFloats))) invalidEnum('pname', name);
  if (name === GL2.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) return format?.srgb ? GL2.SRGB : GL.LINEAR;
  if (!asksType) return format?.bits[name - GL2.FRAMEBUFFER_ATTACHMENT_RED_SIZE] ?? 0;
  if (point === GL.DEPTH_STENCIL_ATTACHMENT) invalidOperation('depth and stencil differ in type');
  return format?.componentType ?? (device.webgl2 ? GL.NONE : GL2.UNSIGNED_NORMALIZED);
}

function aboutNothing(device: Device, name: number): number | null {
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL.NONE;
  if (!device.webgl2) invalidEnum('pname', name);
  return name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME ? null : invalidOperation('nothing is attached there');
}

function aboutDrawingBuffer(device: Device, point: number, name: number): number | null {
  requireOneOf('attachment', point, [GL.BACK, GL2.DEPTH, GL2.STENCIL]);
  const { colors, depth, stencil } = device.drawingBuffer.frame.planes;
  const plane = point === GL.BACK ? colors[0] : point === GL2.DEPTH ? depth : stencil;
  if (!plane)
    return name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE ? GL.NONE : invalidOperation('the drawing buffer has none');
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL2.FRAMEBUFFER_DEFAULT;
  return aboutFormat(device, plane.surface.format, point, name);
}

function attachmentAt({ device, attachments }: Framebuffer, point: number): Attachment | undefined {
  if (!device.webgl2 || point !== GL.DEPTH_STENCIL_ATTACHMENT) return attachments.get(point);
  const depth = attachments.get(GL.DEPTH_ATTACHMENT);
  if (depth?.object !== attachments.get(GL.STENCIL_ATTACHMENT)?.object)
    invalidOperation('depth and stencil have different objects');
  return depth;
}

export function getFramebufferAttachmentParameter(
  device: Device,
  target: number,
  point: number,
  name: number,
): unknown {
  const framebuffer = framebufferAt(device, target);
  if (!framebuffer && device.webgl2) return aboutDrawingBuffer(device, point, name);
  requirePoint(device, point);
  const attachment = attachmentAt(framebuffer ?? invalidOperation('no framebuffer object is bound'), point);
  if (!attachment) return aboutNothing(device, name);
  const { object, face, level, layer } = attachment;
  const isTexture = !(object instanceof Renderbuffer);
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) return object.handle;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return isTexture ? GL.TEXTURE : GL.RENDERBUFFER;
  if (isTexture && name === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) return level;
  if (isTexture && name === GL2.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER && device.webgl2) return layer;
  if (isTexture && name === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
    return object.target === GL.TEXTURE_CUBE_MAP ? GL.TEXTURE_CUBE_MAP_POSITIVE_X + face : 0;
  return aboutFormat(device, surfaceOf(attachment)?.format, point, name);
}
