/** What draws go to and reads come from: the drawing buffer, or a complete framebuffer object. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { blit, type Corners } from '../../raster/blit';
import type { Target } from '../../raster/draw-state';
import type { Image } from '../../raster/memory/storage';
import type { Device } from '../device';
import { invalidOperation, Refusal } from '../errors';
import type { Surface } from '../pixels/surface';

/** One attached image: the colour, depth or stencil of one layer of a surface. */
export interface Plane {
  readonly surface: Surface;
  readonly layer: number;
  readonly image: Image;
}

export interface Planes {
  /** By attachment point. */
  readonly colors: readonly (Plane | undefined)[];
  readonly depth: Plane | undefined;
  readonly stencil: Plane | undefined;
}

export function planeOf(
  surface: Surface | undefined,
  part: 'color' | 'depth' | 'stencil',
  layer = 0,
): Plane | undefined {
  const image = surface?.[part];
  return image && { surface, layer, image: surface.layers > 1 ? image.layer(layer) : image };
}

/** Which colour attachments are drawn to, and which is read. */
export interface Routing {
  drawBuffers: readonly number[];
  readBuffer: number;
}

/** Planes, with the draw buffers and the read buffer chosen among them. */
export class Frame implements Target {
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  readonly colors: (Image | undefined)[];
  readonly depth: Image | undefined;
  readonly stencil: Image | undefined;
  /** By draw buffer. */
  readonly drawn: (Plane | undefined)[];
  readonly read: Plane | undefined;

  /** There must be at least one plane. */
  constructor(
    readonly planes: Planes,
    { drawBuffers, readBuffer }: Routing,
  ) {
    const named = (name: number): Plane | undefined =>
      planes.colors[name === GL.BACK ? 0 : name - GL.COLOR_ATTACHMENT0];
    const { image } = (planes.colors.find(Boolean) ?? planes.depth ?? planes.stencil)!;
    this.width = image.width;
    this.height = image.height;
    this.samples = image.samples;
    this.drawn = drawBuffers.map(named);
    while (this.drawn.length > 0 && !this.drawn.at(-1)) this.drawn.pop();
    this.read = named(readBuffer);
    this.colors = this.drawn.map((plane) => plane?.image);
    this.depth = planes.depth?.image;
    this.stencil = planes.stencil?.image;
  }
}

const FAULTS: Readonly<Record<number, string>> = {
  [GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT]: 'nothing is attached to it',
  [GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT]: 'an attachment has no pixels, or a format that its place does not take',
  [GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS]: 'its attachments differ in size',
  [GL2.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE]: 'its attachments differ in their counts of samples',
  [GL.FRAMEBUFFER_UNSUPPORTED]:
    'depth and stencil must come from one DEPTH_STENCIL_ATTACHMENT, and no colours be attached twice',
};

function complete(frame: Frame | number): Frame {
  if (typeof frame !== 'number') return frame;
  throw new Refusal(GL.INVALID_FRAMEBUFFER_OPERATION, `the framebuffer is incomplete: ${FAULTS[frame]}`);
}

export const frameToDraw = (device: Device): Frame =>
  complete(device.drawFramebuffer?.frame ?? device.drawingBuffer.frame);
export const frameToRead = (device: Device): Frame =>
  complete(device.readFramebuffer?.frame ?? device.drawingBuffer.frame);

/** Undefined while the bound framebuffer is incomplete. */
export function frameIfComplete(device: Device, use: 'drawFramebuffer' | 'readFramebuffer'): Frame | undefined {
  const frame = device[use]?.frame ?? device.drawingBuffer.frame;
  return typeof frame === 'number' ? undefined : frame;
}

export function colorToRead(device: Device): Plane {
  const { read, samples } = frameToRead(device);
  if (samples > 1 && device.readFramebuffer)
    invalidOperation('a multisampled framebuffer is read only by blitFramebuffer');
  return read ?? invalidOperation('the framebuffer has no colour attachment to read');
}

/** An image that has one sample for each pixel of `area`. Only the drawing buffer's may have more to start with. */
export function resolved(device: Device, image: Image, area: Corners): Image {
  if (image.samples === 1) return image;
  const single = device.drawingBuffer.resolveImage;
  blit(image, area, single, area, area, false);
  return single;
}
