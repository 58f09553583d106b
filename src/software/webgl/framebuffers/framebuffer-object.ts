/** A framebuffer's attachments, and whether it is complete (WebGL 1.0 §6.6, OpenGL ES 3.0 §4.4.4). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_DRAW_BUFFERS } from '../../limits';
import type { Device } from '../device';
import { FramebufferHandle } from '../handles';
import { canRender } from '../pixels/format-rules';
import { hasDepth, hasStencil, isColor, type Format } from '../pixels/formats';
import type { Surface } from '../pixels/surface';
import { Resource, swapHold } from '../resource';
import type { SampledTexture, TextureObject } from '../textures/texture-object';
import { Renderbuffer } from './renderbuffers';
import { Frame, planeOf, type Plane, type Routing } from './targets';

const COLOR_POINTS = Array.from({ length: MAX_DRAW_BUFFERS }, (_, i) => GL.COLOR_ATTACHMENT0 + i);

export interface Attachment {
  readonly object: Renderbuffer | TextureObject;
  readonly face: number;
  readonly level: number;
  readonly layer: number;
}

export const surfaceOf = ({ object, face, level }: Attachment): Surface | undefined =>
  object instanceof Renderbuffer ? object.surface : object.faces[face][level];

export const isSameImage = (a: Attachment | undefined, b: Attachment | undefined): boolean =>
  a?.object === b?.object && a?.face === b?.face && a?.level === b?.level && a?.layer === b?.layer;

export const isColorPoint = (point: number): boolean => point >= GL.COLOR_ATTACHMENT0 && point < GL.DEPTH_ATTACHMENT;

/** In WebGL 1 a point takes only the format that has just what its name says. */
function suitsPoint(device: Device, point: number, format: Format): boolean {
  if (isColorPoint(point)) return isColor(format) && canRender(device, format);
  if (device.webgl2) return point === GL.DEPTH_ATTACHMENT ? hasDepth(format) : hasStencil(format);
  return (
    hasDepth(format) === (point !== GL.STENCIL_ATTACHMENT) && hasStencil(format) === (point !== GL.DEPTH_ATTACHMENT)
  );
}

/** A level of a texture that may yet change must be its base, alike on every face, or a part of a whole chain of mipmaps. */
function isUsableLevel(texture: TextureObject, level: number): boolean {
  if (texture.immutableLevels > 0) return true;
  const { base, firstLevel } = texture;
  if (!base) return false;
  const count = texture.levelCount(base);
  if (level < firstLevel || level >= firstLevel + count) return false;
  return level === firstLevel || texture.hasLevels(base, count);
}

function isComplete(device: Device, point: number, attachment: Attachment): boolean {
  const { object, level, layer } = attachment;
  const surface = surfaceOf(attachment);
  if (!surface || surface.isEmpty || layer >= surface.layers || !suitsPoint(device, point, surface.format))
    return false;
  return object instanceof Renderbuffer || isUsableLevel(object, level);
}

export class Framebuffer extends Resource implements Routing {
  /** WebGL 2 has no entry for DEPTH_STENCIL_ATTACHMENT, which stands for the other two. */
  readonly attachments = new Map<number, Attachment>();
  drawBuffers: readonly number[] = [GL.COLOR_ATTACHMENT0];
  readBuffer: number = GL.COLOR_ATTACHMENT0;
  private checkedAt = -1;
  private checked: Frame | number = 0;

  constructor(device: Device) {
    super(device, FramebufferHandle);
  }

  /** What draws go to, or the status that says why they cannot. */
  get frame(): Frame | number {
    if (this.checkedAt !== this.device.imageEpoch) this.checked = this.fault() ?? this.assemble();
    this.checkedAt = this.device.imageEpoch;
    return this.checked;
  }

  rerouted(): void {
    this.checkedAt = -1;
  }

  attach(point: number, attachment: Attachment | undefined): void {
    const isBoth = this.device.webgl2 && point === GL.DEPTH_STENCIL_ATTACHMENT;
    for (const each of isBoth ? [GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT] : [point]) {
      swapHold(this.attachments.get(each)?.object ?? null, attachment?.object ?? null);
      if (attachment) this.attachments.set(each, attachment);
      else this.attachments.delete(each);
    }
    this.checkedAt = -1;
  }

  detach(object: Resource): void {
    for (const [point, attachment] of this.attachments) if (attachment.object === object) this.attach(point, undefined);
  }

  /** Whether a level that sampling the texture can read is attached (WebGL 1.0 §6.26). */
  feedsBack(texture: SampledTexture): boolean {
    if (!texture.object.isHeld) return false;
    for (const { object, level } of this.attachments.values())
      if (object === texture.object && texture.reads(level)) return true;
    return false;
  }

  private fault(): number | undefined {
    const { device } = this;
    const entries = [...this.attachments];
    if (entries.length === 0) return GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    if (!entries.every(([point, attachment]) => isComplete(device, point, attachment)))
      return GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
    const [first, ...rest] = entries.map(([, attachment]) => surfaceOf(attachment)!);
    if (rest.some(({ width, height }) => width !== first.width || height !== first.height))
      return GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS;
    if (rest.some(({ samples }) => samples !== first.samples)) return GL2.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    const colors = entries.filter(([point]) => isColorPoint(point)).map(([, attachment]) => attachment);
    const [other, rival] = entries.filter(([point]) => !isColorPoint(point)).map(([, attachment]) => attachment);
    const repeats = colors.some((color, i) => colors.findIndex((each) => isSameImage(each, color)) < i);
    return repeats || (rival && !isSameImage(other, rival)) ? GL.FRAMEBUFFER_UNSUPPORTED : undefined;
  }

  private assemble(): Frame {
    const planeAt = (point: number, part: 'color' | 'depth' | 'stencil'): Plane | undefined => {
      const attachment = this.attachments.get(point);
      return attachment && planeOf(surfaceOf(attachment), part, attachment.layer);
    };
    const colors = COLOR_POINTS.map((point) => planeAt(point, 'color'));
    const depth = planeAt(GL.DEPTH_ATTACHMENT, 'depth') ?? planeAt(GL.DEPTH_STENCIL_ATTACHMENT, 'depth');
    const stencil = planeAt(GL.STENCIL_ATTACHMENT, 'stencil') ?? planeAt(GL.DEPTH_STENCIL_ATTACHMENT, 'stencil');
    return new Frame({ colors, depth, stencil }, this);
  }

  protected override free(): void {
    for (const point of this.attachments.keys()) this.attach(point, undefined);
  }
}
