// Images as GLU filters them: every component a number in the units of its own type, rows with no padding.
import { PixelLayout, reverseEachElement, type ImageShape } from '../pixels/layout';
import { bytesOf, storeElements, type NumberArray } from '../pixels/memory';
import type { LegacyCommands } from '../spec-data/commands.generated';
import * as GL from '../spec-data/constants.generated';
import type { Pointer } from '../spec-data/pointer-types';
import { PixelStore } from '../state/client-state';
import { requireLength } from '../state/errors';
import type { Size } from '../state/texture-state';

const { floor, max, min, round } = Math;

export interface Image {
  readonly size: Size;
  readonly channels: number;
  readonly values: Float64Array;
}

const STORE_MODES = {
  swapBytes: 'SWAP_BYTES',
  lsbFirst: 'LSB_FIRST',
  rowLength: 'ROW_LENGTH',
  imageHeight: 'IMAGE_HEIGHT',
  skipRows: 'SKIP_ROWS',
  skipPixels: 'SKIP_PIXELS',
  skipImages: 'SKIP_IMAGES',
  alignment: 'ALIGNMENT',
} as const;
const STORE_FIELDS = Object.keys(STORE_MODES) as (keyof typeof STORE_MODES)[];

export function getInteger(gl: LegacyCommands, name: number): number {
  const value = new Int32Array(1);
  gl.getIntegerv(name, value);
  return value[0];
}

export function getPixelStore(gl: LegacyCommands, direction: 'PACK' | 'UNPACK'): PixelStore {
  const modes = STORE_FIELDS.map((field) => [field, getInteger(gl, GL[`${direction}_${STORE_MODES[field]}`])]);
  return Object.assign(new PixelStore(), Object.fromEntries(modes));
}

export function setUnpackStore(gl: LegacyCommands, store: PixelStore): void {
  for (const field of STORE_FIELDS) gl.pixelStorei(GL[`UNPACK_${STORE_MODES[field]}`], Number(store[field]));
}

export const tightLayout = (shape: ImageShape): PixelLayout => new PixelLayout(shape, new PixelStore(1));

export function checkedBytes(pointer: Pointer, layout: PixelLayout): Uint8Array {
  const bytes = bytesOf('data', pointer, layout.element);
  requireLength('data', bytes.length, layout.extent, 'bytes');
  return bytes;
}

/** Room for one row, aligned, as bytes and as elements. */
function rowBuffer({ rowBytes, element }: PixelLayout): { bytes: Uint8Array; elements: NumberArray } {
  const bytes = new Uint8Array(rowBytes);
  return { bytes, elements: new element.Array(bytes.buffer, 0, rowBytes / element.bytes) };
}

export function readImage(pointer: Pointer, layout: PixelLayout, size: Size): Image {
  const source = checkedBytes(pointer, layout);
  const { fields, width, rows } = layout;
  const channels = layout.channels.length;
  const values = new Float64Array(width * rows * channels);
  const { bytes, elements } = rowBuffer(layout);
  for (let row = 0, at = 0; row < rows; row++) {
    bytes.set(source.subarray(layout.rowStart(row), layout.rowStart(row) + bytes.length));
    if (layout.swapBytes) reverseEachElement(bytes, layout.element.bytes);
    if (layout.type === GL.BITMAP) {
      for (let x = 0; x < width; x++) values[at++] = bytes[(layout.firstBit + x) >> 3] & layout.bitMask(x) && 1;
    } else if (fields) {
      for (let x = 0; x < width; x++)
        for (const field of fields) values[at++] = (elements[x] >>> field.shift) & field.max;
    } else {
      values.set(elements, row * elements.length);
    }
  }
  return { size, channels, values };
}

export function writeImage({ values, channels }: Image, layout: PixelLayout, pointer: Pointer): void {
  const target = checkedBytes(pointer, layout);
  const { fields, width, rows, element } = layout;
  const { bytes, elements } = rowBuffer(layout);
  for (let row = 0, at = 0; row < rows; row++) {
    bytes.fill(0);
    if (layout.type === GL.BITMAP) {
      for (let x = 0; x < width; x++) if (round(values[at++])) bytes[(layout.firstBit + x) >> 3] |= layout.bitMask(x);
    } else if (fields) {
      for (let x = 0; x < width; x++) for (const field of fields) elements[x] |= round(values[at++]) << field.shift;
    } else {
      for (let x = 0; x < width * channels; x++) elements[x] = element.integer ? round(values[at++]) : values[at++];
    }
    if (layout.swapBytes) reverseEachElement(bytes, element.bytes);
    target.set(bytes, layout.rowStart(row));
  }
  // The bytes of a plain array were a copy.
  if (Array.isArray(pointer)) storeElements(pointer, element, 0, new element.Array(target.buffer, 0, pointer.length));
}

/** The value that stands for full intensity in one channel of a layout. */
function fullScale({ isIndex, fields, element }: PixelLayout, channel: number): number {
  if (isIndex || !element.integer) return 1;
  return fields?.[channel].max ?? 2 ** (8 * element.bytes - (element.bias ? 1 : 0)) - 1;
}

/** Changes the units of an image from those of one type to those of another. */
export function convertUnits({ values, channels }: Image, from: PixelLayout, to: PixelLayout): void {
  for (let channel = 0; channel < channels; channel++) {
    const top = fullScale(to, channel);
    const factor = top / fullScale(from, channel);
    const [low, high] = to.isIndex || !to.element.integer ? [-Infinity, Infinity] : [to.element.bias ? -top : 0, top];
    for (let at = channel; at < values.length; at += channels) values[at] = max(low, min(values[at] * factor, high));
  }
}

/** Resamples along one axis. Each new pixel is the mean of the old ones under a box; the image wraps at its edges. */
function resizeAxis(image: Image, axis: number, length: number, narrowestBox: number): Image {
  const oldLength = image.size[axis];
  if (length === oldLength) return image;
  const run = image.size.slice(0, axis).reduce((product, each) => product * each, image.channels);
  const source = image.values;
  const lines = source.length / (run * oldLength);
  const values = new Float64Array(lines * length * run);
  const ratio = oldLength / length;
  const box = max(ratio, narrowestBox);
  for (let pixel = 0; pixel < length; pixel++) {
    const low = (pixel + 0.5) * ratio - box / 2;
    for (let old = floor(low); old < low + box; old++) {
      const weight = (min(old + 1, low + box) - max(old, low)) / box;
      for (let line = 0; line < lines; line++) {
        const from = (line * oldLength + ((old + oldLength) % oldLength)) * run;
        const to = (line * length + pixel) * run;
        for (let index = 0; index < run; index++) values[to + index] += weight * source[from + index];
      }
    }
  }
  const size = image.size.map((each, index) => (index === axis ? length : each)) as unknown as Size;
  return { size, channels: image.channels, values };
}

/** With `narrowestBox` at one pixel, enlarging interpolates; at 0 it keeps the edges of the old pixels. */
export function resize(image: Image, size: Size, narrowestBox: 0 | 1): Image {
  return size.reduce((resized, length, axis) => resizeAxis(resized, axis, length, narrowestBox), image);
}
