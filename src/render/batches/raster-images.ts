/** Bitmaps and pixel rectangles: fragments that take their other attributes from the raster position (GL 1.5 §3.6.4, §3.7). */
import * as GL from '../../spec-data/constants.generated';
import { deviceCannot } from '../../state/errors';
import * as Slot from '../../state/slots';
import type { State } from '../../state/state';
import type { Rectangle } from '../device/device';
import type { Attachment } from '../targets/attachment';
import { clearUsage } from '../targets/usage';
import { PROCESSED_FOG } from './inputs';
import { COLOR_IMAGE, DEPTH_IMAGE, type Pass, WINDOW_QUADS } from './passes';
import type { Renderer } from '../renderer';
import { VertexWriter } from './vertex-writer';

/** Lets a position that rounding left just short of a whole number count as that number. */
const ROUNDING_SLACK = 1e-4;

export class RasterImages {
  private readonly writer: VertexWriter;

  constructor(
    private readonly state: State,
    private readonly renderer: Renderer,
  ) {
    this.writer = new VertexWriter(renderer);
  }

  private loadRasterAttributes(): void {
    const { raster } = this.state;
    const { vertex } = this.writer;
    vertex.set(raster.color, Slot.COLOR);
    vertex.set(raster.secondaryColor, Slot.SECONDARY_COLOR);
    vertex[PROCESSED_FOG] = raster.distance;
    raster.textureCoords.forEach((coordinates, unit) => vertex.set(coordinates, Slot.TEXTURE_COORDS[unit]));
  }

  private quad(pass: Pass, x: number, y: number, width: number, height: number): void {
    const { writer } = this;
    writer.open(pass);
    for (let corner = 0; corner < 4; corner++) {
      const t = corner >> 1;
      const s = (corner & 1) ^ t;
      writer.setEffect(s, t, 0, 0);
      writer.emitWindow(x + s * width, y + t * height, this.state.raster.position[2], 1);
    }
    writer.close();
  }

  /** Draws each run of set bits as a quad, so that a line of text needs no texture and makes one batch. */
  bitmap(width: number, bits: Uint8Array, originX: number, originY: number): void {
    this.renderer.requireDrawable();
    const { position } = this.state.raster;
    const left = Math.floor(position[0] - originX + ROUNDING_SLACK);
    const bottom = Math.floor(position[1] - originY + ROUNDING_SLACK);
    this.loadRasterAttributes();
    for (let start = 0, y = bottom; start < bits.length; start += width, y++) {
      for (let x = 0; x < width; x++) {
        const runStart = x;
        while (x < width && bits[start + x]) x++;
        if (x > runStart) this.quad(WINDOW_QUADS, left + runStart, y, x - runStart, 1);
      }
    }
  }

  /** Draws colour, depth or stencil values, as `format` says, at the raster position and under the pixel zoom. */
  image(format: number, width: number, height: number, imageOf: () => Attachment): void {
    const { renderer, state } = this;
    const { position } = state.raster;
    const { features, targets, transfers, deviceState } = renderer.borrow();
    const { deviceTextureSize } = features;
    if (Math.max(width, height) > deviceTextureSize)
      deviceCannot(`this device draws images of at most ${deviceTextureSize} pixels a side`, GL.OUT_OF_MEMORY);
    renderer.requireDrawable();
    if (format === GL.DEPTH_COMPONENT) transfers.requireFragmentDepth();
    const image = imageOf();
    // A pixel centre on the edge between two of the image's pixels belongs to the one that starts there.
    const nudge = 1 / 256;
    const area: Rectangle = [
      position[0] - nudge,
      position[1] - nudge,
      width * state.pixel.zoom[0],
      height * state.pixel.zoom[1],
    ];
    if (format === GL.STENCIL_INDEX) {
      const { writes } = clearUsage(state, GL.STENCIL_BUFFER_BIT);
      const [target] = targets.forDrawing({ needs: writes, writes });
      return transfers.writeStencil(target, area, { image, viewport: deviceState.windowViewport(), forUser: true });
    }
    this.loadRasterAttributes();
    this.quad(format === GL.DEPTH_COMPONENT ? DEPTH_IMAGE : COLOR_IMAGE, ...area);
    renderer.flush(image);
  }
}
