/** Framebuffer objects and their completeness (WebGL 1.0 §5.14.6 and §6.6). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Target } from '../../raster/draw-state';
import type { Image } from '../../raster/memory/storage';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue, Refusal } from '../errors';
import { FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT, UNSIGNED_NORMALIZED_EXT } from '../extension-constants';
import { FramebufferHandle, type Handle } from '../handles';
import { Renderbuffer } from './renderbuffers';
import { isDeletable, requireBindable, Resource, swapHold } from '../resource';
import type { Surface } from '../pixels/surface';
import { bindingOf, faceOf, type TextureObject } from '../textures/textures';

/** The attachment points, and the formats that each takes. */
const POINTS = new Map<number, number[]>([
  [GL.COLOR_ATTACHMENT0, [GL.RGBA, GL.RGB]],
  [GL.DEPTH_ATTACHMENT, [GL.DEPTH_COMPONENT]],
  [GL.STENCIL_ATTACHMENT, [GL.STENCIL_INDEX8]],
  [GL.DEPTH_STENCIL_ATTACHMENT, [GL.DEPTH_STENCIL]],
]);

const FAULTS: Readonly<Record<number, string>> = {
  [GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT]: 'nothing is attached to it',
  [GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT]: 'an attachment has no pixels, or a format that its place does not take',
  [GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS]: 'its attachments differ in size',
  [GL.FRAMEBUFFER_UNSUPPORTED]: 'depth and stencil must come from one DEPTH_STENCIL_ATTACHMENT',
};

interface Attachment {
  readonly object: Renderbuffer | TextureObject;
  readonly face: number;
}

const surfaceOf = ({ object, face }: Attachment): Surface | undefined =>
  object instanceof Renderbuffer ? object.surface : object.faces[face][0];

export class Framebuffer extends Resource {
  readonly attachments = new Map<number, Attachment>();
  private checkedAt = -1;
  private checked: Target | number = 0;

  constructor(device: Device) {
    super(device, FramebufferHandle);
  }

  /** What draws go to, or the status that says why they cannot. */
  get target(): Target | number {
    if (this.checkedAt !== this.device.imageEpoch) this.checked = this.check();
    this.checkedAt = this.device.imageEpoch;
    return this.checked;
  }

  attach(point: number, object: Attachment['object'] | null, face = 0): void {
    swapHold(this.attachments.get(point)?.object ?? null, object);
    if (object) this.attachments.set(point, { object, face });
    else this.attachments.delete(point);
    this.device.imageEpoch++;
  }

  detach(object: Resource): void {
    for (const [point, attachment] of this.attachments) if (attachment.object === object) this.attach(point, null);
  }

  /** Whether drawing would write one of `images`, which are a face's levels. */
  writes([image]: readonly Image[]): boolean {
    const { target } = this;
    return typeof target !== 'number' && (target.color === image || target.depth === image);
  }

  private check(): Target | number {
    const surfaces: Surface[] = [];
    for (const [point, attachment] of this.attachments) {
      const surface = surfaceOf(attachment);
      if (!surface?.width || !surface.height || !POINTS.get(point)!.includes(surface.format))
        return GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
      surfaces.push(surface);
    }
    if (surfaces.length === 0) return GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    const [{ width, height }] = surfaces;
    if (surfaces.some((other) => other.width !== width || other.height !== height))
      return GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS;
    const [other, rival] = surfaces.filter(({ color }) => !color);
    if (rival) return GL.FRAMEBUFFER_UNSUPPORTED;
    const color = surfaces.find((surface) => surface.color)?.color;
    return { width, height, color, depth: other?.depth, stencil: other?.stencil };
  }

  protected free(): void {
    for (const point of this.attachments.keys()) this.attach(point, null);
  }
}

/** What draws and reads go to, or undefined while the bound framebuffer is incomplete. */
export function targetIfComplete(device: Device): Target | undefined {
  const target = device.framebuffer?.target ?? device.drawingBuffer;
  return typeof target === 'number' ? undefined : target;
}

export function currentTarget(device: Device): Target {
  const target = device.framebuffer?.target ?? device.drawingBuffer;
  if (typeof target !== 'number') return target;
  throw new Refusal(GL.INVALID_FRAMEBUFFER_OPERATION, `the framebuffer is incomplete: ${FAULTS[target]}`);
}

export const colorToRead = (device: Device): Image =>
  currentTarget(device).color ?? invalidOperation('the framebuffer has no colour attachment');

function requireTarget(target: number): void {
  if (target !== GL.FRAMEBUFFER) invalidEnum('target', target);
}

function boundFramebuffer(device: Device, target: number, point: number): Framebuffer {
  requireTarget(target);
  if (!POINTS.has(point)) invalidEnum('attachment', point);
  return device.framebuffer ?? invalidOperation('no framebuffer object is bound');
}

function requireAttachable(device: Device, object: Resource | null): void {
  requireBindable(device, object);
  if (object && !object.everBound) invalidOperation('the object has never been bound');
}

export const createFramebuffer = (device: Device): Handle => new Framebuffer(device).handle;

export function deleteFramebuffer(device: Device, framebuffer: Framebuffer | null): void {
  if (!isDeletable(device, framebuffer)) return;
  if (device.framebuffer === framebuffer) device.framebuffer = null;
  framebuffer.delete();
}

export function bindFramebuffer(device: Device, target: number, framebuffer: Framebuffer | null): void {
  requireBindable(device, framebuffer);
  requireTarget(target);
  if (framebuffer) framebuffer.everBound = true;
  device.framebuffer = framebuffer;
}

export function checkFramebufferStatus(device: Device, target: number): number {
  requireTarget(target);
  const checked = device.framebuffer?.target;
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
  framebuffer.attach(point, renderbuffer);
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
  if (!texture) return framebuffer.attach(point, null);
  const face = faceOf(imageTarget);
  if (level !== 0) invalidValue('only level 0 can be attached');
  if (texture.target !== bindingOf(imageTarget)) invalidOperation("textarget does not suit the texture's target");
  framebuffer.attach(point, texture, face);
}

export function getFramebufferAttachmentParameter(
  device: Device,
  target: number,
  point: number,
  name: number,
): unknown {
  const attachment = boundFramebuffer(device, target, point).attachments.get(point);
  if (!attachment) return name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE ? GL.NONE : invalidEnum('pname', name);
  const { object, face } = attachment;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) return object.handle;
  if (name === FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT && device.drawsFloats) {
    if (point === GL.DEPTH_STENCIL_ATTACHMENT) invalidOperation('depth and stencil differ in type');
    return surfaceOf(attachment)?.color?.format === 'rgba32f' ? GL.FLOAT : UNSIGNED_NORMALIZED_EXT;
  }
  if (object instanceof Renderbuffer)
    return name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE ? GL.RENDERBUFFER : invalidEnum('pname', name);
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL.TEXTURE;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) return 0;
  if (name !== GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) invalidEnum('pname', name);
  return object.target === GL.TEXTURE_2D ? 0 : GL.TEXTURE_CUBE_MAP_POSITIVE_X + face;
}
