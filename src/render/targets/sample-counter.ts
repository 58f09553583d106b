/**
 * Counts samples for an occlusion query. WebGL cannot, so each draw is made once more, adding up its fragments as colour.
 * In a window of the wrapper's own they go to an image that is read once, when the query ends.
 */
import * as GL from '../../spec-data/constants.generated';
import * as WebGL from '../../spec-data/webgl-constants.generated';
import type { Rectangle } from '../device/device';
import type { Tools } from '../device/tools';
import { COUNT_SCALE } from '../shaders/fragment-shader';
import { type Attachment, floatFormat, type Format, RGBA, type Target } from './attachment';
import type { Fills } from './fills';
import type { Transfers } from './transfers';

/** What a byte can count. Half floats count to 2048, which no real scene piles on one pixel. */
const BYTE_CAPACITY = 255;

function union(a: Rectangle, b: Rectangle): Rectangle {
  const left = Math.min(a[0], b[0]);
  const bottom = Math.min(a[1], b[1]);
  return [left, bottom, Math.max(a[0] + a[2], b[0] + b[2]) - left, Math.max(a[1] + a[3], b[1] + b[3]) - bottom];
}

/** Counts that are on the device. Outside `area`, the image holds zeros. */
interface Tally {
  readonly image: Attachment;
  /** The samples that a whole fragment stands for. */
  readonly weight: number;
  area: Rectangle;
  primitives: number;
}

export class SampleCounter {
  private total = 0;
  private tally?: Tally;
  private sampleCounts?: ArrayLike<number>;

  constructor(
    private readonly tools: Tools,
    private readonly fills: Fills,
    private readonly transfers: Transfers,
  ) {}

  private get format(): Format {
    return floatFormat(this.tools.features, true) ?? RGBA;
  }

  /** Whether it can count against a depth buffer with this many samples. */
  takes(samples: number): boolean {
    const { device, features } = this.tools;
    if (!features.webgl2) return false;
    this.sampleCounts ??= device.getInternalformatParameter(WebGL.RENDERBUFFER, this.format[0], GL.SAMPLES) ?? [];
    return Array.from(this.sampleCounts!).includes(samples);
  }

  /** Makes a draw, and counts it if the device can do that itself. Each sample stands for `weight`. */
  around(draw: () => void, weight: number): void {
    const { readback } = this.tools.features;
    if (!readback || this.tools.state.currentQuery === 0) return draw();
    readback.beginSampleCount();
    try {
      draw();
    } finally {
      this.total += weight * readback.endSampleCount();
    }
  }

  /** The image in which to count some primitives that lie within an area of a target of the wrapper's own. */
  imageFor({ color }: Target, area: Rectangle, primitives: number, weight: number): Attachment {
    const image = this.transfers.scratch('counts', this.format, color!.samples);
    const { tally } = this;
    const mayOverflow = image.format === RGBA && primitives + (tally?.primitives ?? 0) > BYTE_CAPACITY;
    const resized = `${image.area}` !== `${color!.area}`;
    if (tally?.image !== image || tally.weight !== weight || mayOverflow || resized) this.collect();
    this.tally ??= { image: image.fit(color!.area), weight, area, primitives: 0 };
    this.tally.area = union(this.tally.area, area);
    this.tally.primitives += primitives;
    return image;
  }

  /** Counts in the colours of any other target, which takes a read for each draw. */
  countIn(target: Target, area: Rectangle, draw: () => void): void {
    this.transfers.borrowColor(target, area, () => {
      this.transfers.blacken(target, area);
      draw();
      this.add(new Uint8Array(4 * area[2] * area[3]), target, area, 1);
    });
  }

  private add(counts: Uint8Array | Float32Array, source: Target, area: Rectangle, scale: number): void {
    this.transfers.readInto(counts, source, area);
    for (let at = 0; at < counts.length; at += 4) this.total += counts[at] * scale;
  }

  private collect(): void {
    if (!this.tally) return;
    const { image, area, weight } = this.tally;
    this.tally = undefined;
    const source = this.transfers.scratch('counts', this.format).fit(image.area).target();
    const resolves = image.samples > 0;
    if (resolves) this.transfers.copy(GL.COLOR_BUFFER_BIT, image.target(), source, area);
    const length = 4 * area[2] * area[3];
    if (this.format === RGBA) this.add(new Uint8Array(length), source, area, weight);
    else this.add(new Float32Array(length), source, area, weight * COUNT_SCALE);
    this.transfers.blacken(source, area);
    if (resolves) this.fills.run('solid', image.target(), area, { parameter: [] });
  }

  /** Returns what has been counted, and starts again from 0. */
  finish(): number {
    this.collect();
    const { total } = this;
    this.total = 0;
    return Math.round(total);
  }
}
