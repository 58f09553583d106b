/**
 * A window of the wrapper's own. WebGL can neither sample a multisampled buffer nor turn multisampling off, so an
 * antialiased window has each buffer twice, with samples and without. A buffer is copied across only when the side that
 * is about to be used lacks what the other has.
 */
import * as GL from '../../spec-data/constants.generated';
import { canvasArea, type Rectangle } from '../device/device';
import type { Tools } from '../device/tools';
import { Attachment, CANVAS, DEPTH, DEPTH_STENCIL, type Format, type Target } from './attachment';
import type { Transfers } from './transfers';

/** What the canvas was made with. `buffers` is a set of buffer bits. */
export interface WindowFormat {
  readonly color: Format;
  readonly buffers: number;
  readonly samples: number;
}

export class OwnWindow {
  /** The back buffer with one sample, beside the depth and stencil buffers. */
  readonly plain: Target;
  /** WebGL 1 has no multisampled framebuffers, so there this is the canvas. */
  readonly multisampled?: Target;
  private readonly attachments: Attachment[] = [];
  /** For each side, the buffers whose latest values only the other has. */
  private readonly lacking = new Map<Target, number>();
  private area: Rectangle;

  /** `kept` are the buffers whose contents it takes over from the canvas. */
  constructor(
    private readonly tools: Tools,
    private readonly transfers: Transfers,
    private readonly format: WindowFormat,
    kept: number,
  ) {
    const { features, device } = tools;
    this.area = canvasArea(device);
    this.plain = this.createSide(0);
    if (format.samples > 0 && features.webgl2) this.multisampled = this.createSide(format.samples);
    else if (format.samples > 0 && features.fragmentDepth) this.multisampled = CANVAS;
    if (this.multisampled === CANVAS) this.wrote(CANVAS, format.buffers);
    else {
      transfers.copy(kept & format.buffers, CANVAS, this.plain, this.area);
      this.wrote(this.plain, kept);
    }
  }

  private createSide(samples: number): Target {
    const { color, buffers } = this.format;
    const create = (format: Format): Attachment => {
      const attachment = new Attachment(this.tools, format, samples).fit(this.area);
      this.attachments.push(attachment);
      return attachment;
    };
    if (buffers === GL.COLOR_BUFFER_BIT) return create(color).target();
    return create(color).target(create(buffers & GL.STENCIL_BUFFER_BIT ? DEPTH_STENCIL : DEPTH));
  }

  /** Follows the size of the canvas. Resizing clears the window, as it clears the canvas. */
  fit(area: Rectangle): void {
    if (area[2] === this.area[2] && area[3] === this.area[3]) return;
    this.area = area;
    this.lacking.clear();
    for (const attachment of this.attachments) attachment.fit(area);
  }

  private otherThan(side: Target): Target | undefined {
    return side === this.plain ? this.multisampled : this.plain;
  }

  /** Brings some buffers of a side up to date, and returns the side. */
  update(side: Target, buffers: number): Target {
    const lacking = this.lacking.get(side) ?? 0;
    const needed = lacking & buffers & this.format.buffers;
    if (needed !== 0) this.transfers.copy(needed, this.otherThan(side)!, side, this.area);
    this.lacking.set(side, lacking & ~needed);
    return side;
  }

  /** Notes that a side now has the latest values of some buffers, and the other has not. */
  wrote(side: Target, buffers: number): void {
    const other = this.otherThan(side);
    if (!other) return;
    this.lacking.set(side, (this.lacking.get(side) ?? 0) & ~buffers);
    this.lacking.set(other, (this.lacking.get(other) ?? 0) | buffers);
  }

  /** Where a buffer can be read. Only part of it may be wanted, so the canvas is read as it is, and not copied. */
  forReading(buffer: number): Target {
    const isOnCanvas = this.multisampled === CANVAS && (this.lacking.get(this.plain) ?? 0) & buffer;
    return isOnCanvas ? CANVAS : this.update(this.plain, buffer);
  }
}
