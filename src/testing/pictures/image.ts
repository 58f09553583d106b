/** Pictures: reading one from a context, and comparing two. */
import { describeValue } from '../../gl/calls/describe';
import type { Context } from '../../gl/context';
import { readTexels } from '../../gl/images/framebuffer-texels';
import type { Rectangle } from '../../render/device/device';
import { PACK_ALIGNMENT, RGBA } from '../../spec-data/constants.generated';
import { type ContextSource, type Subject, subjectOf } from '../contexts/subject';
import { untapped } from '../contexts/tap';
import { isList } from '../calls/values';
import { takeDeviceErrors } from '../contexts/watch';
import { readDevice } from './read-pixels';

/** RGBA bytes with the top row first, as ImageData and pngjs have them. */
export interface Image<Data extends ArrayLike<number> = ArrayLike<number>> {
  readonly width: number;
  readonly height: number;
  readonly data: Data;
}

export interface Difference {
  /** For each pixel, 1 if a component is off by more than the tolerance. */
  readonly wrong: Uint8Array;
  readonly count: number;
  /** The index of the pixel that is furthest off. */
  readonly worst: number;
}

const { abs, ceil, floor, max, min } = Math;
const MAP_COLUMNS = 48;
const MAP_ROWS = 16;
const HIGHLIGHT = [255, 0, 255, 255];

/** Bottom row first. It reads round the wrapper, so no pixel mode applies and no recording sees it. */
function readRows({ device, context }: Subject, area: Rectangle): Uint8Array {
  if (!context) return readDevice(device, area, 'bound');
  if (context.resources.user.readFramebuffer) {
    settle(context);
    return readDevice(device, area, 'bound');
  }
  const pixels = readTexels(context, RGBA, area);
  context.renderer.release();
  return pixels;
}

/** Has the wrapper draw what waits, take the device's errors, and give the device back. */
function settle(context: Context): void {
  context.renderer.flush();
  context.renderer.release();
  takeDeviceErrors(context);
}

function topFirst(rows: Uint8Array, width: number, height: number): Image<Uint8Array> {
  const data = new Uint8Array(rows.length);
  for (let row = 0; row < height; row++)
    data.set(rows.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
  return { width, height, data };
}

/** `webgl-mock` answers `{}` where a device has a number. */
export function hasPixels({ device }: Subject): boolean {
  return (
    typeof untapped(device, () => device.getParameter(PACK_ALIGNMENT)) !== 'object' || device.isContextLost() === true
  );
}

export function readArea(subject: Subject, area: Rectangle): Image<Uint8Array> {
  if (!hasPixels(subject)) throw new TypeError("A mock has no pixels. Use createContext from 'frontface/software'.");
  if (untapped(subject.device, () => subject.device.isContextLost()))
    throw new Error('The context is lost, so it has no pixels.');
  if (subject.context?.inBegin) throw new Error('Pixels cannot be read while a begin has had no end.');
  return topFirst(readRows(subject, area), area[2], area[3]);
}

/** The picture that a context's canvas shows, whatever framebuffer is bound. */
export function readCanvas({ device, context }: Subject): Image<Uint8Array> {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = device;
  if (context) settle(context);
  return topFirst(readDevice(device, [0, 0, width, height], 'drawing buffer'), width, height);
}

/** The picture that a context holds, at the size of its drawing buffer. */
export function readImage(gl: ContextSource): Image<Uint8Array> {
  const subject = subjectOf(gl);
  return readArea(subject, [0, 0, subject.device.drawingBufferWidth, subject.device.drawingBufferHeight]);
}

export const isImage = (value: unknown): value is Image => isList((value as Image | null | undefined)?.data);

export function requireImage(value: unknown): Image {
  if (!isImage(value)) throw new TypeError(`An image must be { width, height, data }, not ${describeValue(value)}.`);
  const { width, height, data } = value;
  if (data.length === 4 * width * height) return value;
  throw new TypeError(
    `An image of ${width} × ${height} needs ${4 * width * height} RGBA bytes, and has ${data.length}.`,
  );
}

export const colorAt = ({ data }: Image, pixel: number): number[] => [0, 1, 2, 3].map((part) => data[4 * pixel + part]);

/** The images must be of one size. */
export function compareImages({ data: a }: Image, { data: b }: Image, tolerance: number): Difference {
  const wrong = new Uint8Array(a.length / 4);
  let [count, worst, furthest] = [0, 0, 0];
  for (let pixel = 0, at = 0; pixel < wrong.length; pixel++, at += 4) {
    const distance = max(
      abs(a[at] - b[at]),
      abs(a[at + 1] - b[at + 1]),
      abs(a[at + 2] - b[at + 2]),
      abs(a[at + 3] - b[at + 3]),
    );
    if (distance <= tolerance) continue;
    wrong[pixel] = 1;
    count++;
    if (distance > furthest) [worst, furthest] = [pixel, distance];
  }
  return { wrong, count, worst };
}

/** Where the differences are, in characters: '#' where most of a cell differs, and '+' where some of it does. */
export function differenceMap({ width, height }: Image, { wrong }: Difference): string[] {
  const across = ceil(max(width / MAP_COLUMNS, height / MAP_ROWS / 2));
  const down = 2 * across;
  const counts = Array.from({ length: ceil(height / down) }, () => new Array<number>(ceil(width / across)).fill(0));
  wrong.forEach((isWrong, pixel) => (counts[floor(pixel / width / down)][floor((pixel % width) / across)] += isWrong));
  return counts.map((row) => row.map((count) => (count === 0 ? '·' : 2 * count > across * down ? '#' : '+')).join(''));
}

/** Side by side: the expected picture, the differing pixels in magenta over a pale copy of it, and the received one. */
export function differencePicture(expected: Image, actual: Image, tolerance: number): Image<Uint8Array> {
  const panel = max(expected.width, actual.width) + 1;
  const [width, height] = [3 * panel - 1, max(expected.height, actual.height)];
  const data = new Uint8Array(4 * width * height);
  const colorIn = (image: Image, x: number, y: number): number[] | undefined =>
    x < image.width && y < image.height ? colorAt(image, y * image.width + x) : undefined;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < panel - 1; x++) {
      const [left, right] = [colorIn(expected, x, y), colorIn(actual, x, y)];
      const isSame = left && right && left.every((value, part) => abs(value - right[part]) <= tolerance);
      const pale = left && min(255, 192 + (left[0] + left[1] + left[2]) / 12);
      // The panels are opaque, or a viewer would hide what was drawn with an alpha of 0.
      const colors = [left, isSame ? [pale!, pale!, pale!] : HIGHLIGHT, right];
      colors.forEach(
        (color, index) => color && data.set([color[0], color[1], color[2], 255], 4 * (y * width + index * panel + x)),
      );
    }
  }
  return { width, height, data };
}
