/** The accumulation buffer (GL 1.5 §4.2.4): floats on the device, which its blending adds to and scales. */
import * as GL from '../../spec-data/constants.generated';
import { clamp } from '../../state/field';
import { canvasArea, type Rectangle } from '../device/device';
import type { Tools } from '../device/tools';
import { type Attachment, floatFormat } from './attachment';
import type { Fills } from './fills';
import type { Transfers } from './transfers';

/** The factors by which each operation blends what is given with what is there. */
const BLENDS: Record<number, [source: number, destination: number]> = {
  [GL.LOAD]: [GL.ONE, GL.ZERO],
  [GL.ACCUM]: [GL.ONE, GL.ONE],
  [GL.ADD]: [GL.ONE, GL.ONE],
  [GL.MULT]: [GL.ZERO, GL.SRC_COLOR],
};

export class Accumulation {
  used = false;
  /** RGBA for each pixel, on a device that cannot blend floats. */
  private values = new Float32Array(0);

  constructor(
    private readonly tools: Tools,
    private readonly fills: Fills,
    private readonly transfers: Transfers,
  ) {}

  private get image(): Attachment | undefined {
    const { features, device } = this.tools;
    const format = floatFormat(features);
    const area = canvasArea(device);
    this.used = true;
    if (format) return this.transfers.scratch('accumulation', format).fit(area);
    if (this.values.length !== 4 * area[2] * area[3]) this.values = new Float32Array(4 * area[2] * area[3]);
    return undefined;
  }

  /** Visits each value that the CPU keeps for an area. `at` counts those of the area, four to a pixel. */
  private forEachValue([x, y, width, height]: Rectangle, visit: (index: number, at: number) => void): void {
    for (let row = 0, at = 0; row < height; row++) {
      const start = 4 * ((y + row) * this.tools.device.drawingBufferWidth + x);
      for (let index = start; index < start + 4 * width; index++) visit(index, at++);
    }
  }

  /** What is given is `factors`, times `colors` if there are any. LOAD without them clears. */
  update(operation: number, area: Rectangle, factors: readonly number[], colors?: Attachment): void {
    const { image, values } = this;
    if (image) {
      this.tools.deviceState.applyPlain(false);
      if (operation !== GL.LOAD) this.tools.deviceState.blend(...BLENDS[operation]);
      return this.fills.run(colors ? 'copy' : 'solid', image.target(), area, { image: colors, parameter: factors });
    }
    const texels = colors && this.transfers.read(GL.COLOR_BUFFER_BIT, colors.target(), colors.area);
    this.forEachValue(area, (index, at) => {
      const given = factors[at % 4] * (texels ? texels[at] / 255 : 1);
      if (operation === GL.MULT) values[index] *= given;
      else values[index] = operation === GL.LOAD ? given : values[index] + given;
    });
  }

  /** An image of an area's values times a factor, as what `Fills` needs to draw it. */
  scaled(area: Rectangle, factor: number): { image: Attachment; part?: Rectangle; parameter?: number[] } {
    const { image, values } = this;
    if (image) return { image, part: area, parameter: [factor, factor, factor, factor] };
    const texels = new Uint8Array(4 * area[2] * area[3]);
    this.forEachValue(area, (index, at) => (texels[at] = clamp(values[index] * factor) * 255 + 0.5));
    return { image: this.transfers.upload('image', area[2], area[3], texels) };
  }

  /** Takes the values of another's, which is of the same size. This one's device must blend 32-bit floats. */
  copyFrom(other: Accumulation): void {
    const source = other.image;
    const [, , width, height] = canvasArea(this.tools.device);
    const values =
      source && other.transfers.readInto(new Float32Array(4 * width * height), source.target(), source.area);
    this.image!.define(width, height, values ?? other.values);
  }
}
