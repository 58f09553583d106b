/** Where each pixel of an image lies in the user's memory (GL 1.5 §3.6.4). */
import * as GL from '../spec-data/constants.generated';
import { enumName } from '../spec-data/enum-names';
import type { PixelStore } from '../state/client-state';
import { invalidEnum, invalidOperation, lookUp, outOfMemory, requireRange } from '../state/errors';
import { MAX_IMAGE_PIXELS } from '../state/limits';
import type { Size } from '../state/texture-state';
import { BYTES, ELEMENT_TYPES, type ElementType } from './memory';

/** Stands for red, green and blue together, in a list of channels. */
export const LUMINANCE = 4;

/** The RGBA channel that each component of a format holds. Indices and depths use channel 0. */
export const FORMAT_CHANNELS: ReadonlyMap<number, readonly number[]> = new Map([
  [GL.RGBA, [0, 1, 2, 3]],
  [GL.RGB, [0, 1, 2]],
  [GL.BGRA, [2, 1, 0, 3]],
  [GL.BGR, [2, 1, 0]],
  [GL.RED, [0]],
  [GL.GREEN, [1]],
  [GL.BLUE, [2]],
  [GL.ALPHA, [3]],
  [GL.LUMINANCE, [LUMINANCE]],
  [GL.LUMINANCE_ALPHA, [LUMINANCE, 3]],
  [GL.COLOR_INDEX, [0]],
  [GL.STENCIL_INDEX, [0]],
  [GL.DEPTH_COMPONENT, [0]],
]);

export interface BitField {
  readonly shift: number;
  readonly max: number;
}

interface PixelType {
  readonly element: ElementType;
  /** For a packed type, where each component lies in the element. */
  readonly fields?: readonly BitField[];
}

/** A packed type, given the widths of its components in the format's order. A reversed one starts at the low bit. */
function packed(element: number, widths: number[], reversed: boolean): PixelType {
  const bitsIn = (some: number[]): number => some.reduce((sum, width) => sum + width, 0);
  const fields = widths.map((width, index) => ({
    shift: bitsIn(reversed ? widths.slice(0, index) : widths.slice(index + 1)),
    max: 2 ** width - 1,
  }));
  return { element: ELEMENT_TYPES.get(element)!, fields };
}

const PIXEL_TYPES = new Map<number, PixelType>([
  ...[...ELEMENT_TYPES].filter(([type]) => type !== GL.DOUBLE).map(([type, element]) => [type, { element }] as const),
  [GL.BITMAP, { element: BYTES }],
  [GL.UNSIGNED_BYTE_3_3_2, packed(GL.UNSIGNED_BYTE, [3, 3, 2], false)],
  [GL.UNSIGNED_BYTE_2_3_3_REV, packed(GL.UNSIGNED_BYTE, [3, 3, 2], true)],
  [GL.UNSIGNED_SHORT_5_6_5, packed(GL.UNSIGNED_SHORT, [5, 6, 5], false)],
  [GL.UNSIGNED_SHORT_5_6_5_REV, packed(GL.UNSIGNED_SHORT, [5, 6, 5], true)],
  [GL.UNSIGNED_SHORT_4_4_4_4, packed(GL.UNSIGNED_SHORT, [4, 4, 4, 4], false)],
  [GL.UNSIGNED_SHORT_4_4_4_4_REV, packed(GL.UNSIGNED_SHORT, [4, 4, 4, 4], true)],
  [GL.UNSIGNED_SHORT_5_5_5_1, packed(GL.UNSIGNED_SHORT, [5, 5, 5, 1], false)],
  [GL.UNSIGNED_SHORT_1_5_5_5_REV, packed(GL.UNSIGNED_SHORT, [5, 5, 5, 1], true)],
  [GL.UNSIGNED_INT_8_8_8_8, packed(GL.UNSIGNED_INT, [8, 8, 8, 8], false)],
  [GL.UNSIGNED_INT_8_8_8_8_REV, packed(GL.UNSIGNED_INT, [8, 8, 8, 8], true)],
  [GL.UNSIGNED_INT_10_10_10_2, packed(GL.UNSIGNED_INT, [10, 10, 10, 2], false)],
  [GL.UNSIGNED_INT_2_10_10_10_REV, packed(GL.UNSIGNED_INT, [10, 10, 10, 2], true)],
]);

/** An image as a command names it. */
export interface ImageShape {
  readonly size: Size;
  readonly format: number;
  readonly type: number;
  /** Whether the image height and skipped images of the pixel store apply. */
  readonly volume?: boolean;
}

export function requireImageSize([width, height, depth]: Size): void {
  requireRange('width', width, 0);
  requireRange('height', height, 0);
  requireRange('depth', depth, 0);
  if (Math.max(width, 1) * Math.max(height, 1) * Math.max(depth, 1) > MAX_IMAGE_PIXELS) {
    outOfMemory(`an image may hold at most ${MAX_IMAGE_PIXELS} pixels`);
  }
}

export class PixelLayout {
  readonly width: number;
  /** The rows of all its images together. */
  readonly rows: number;
  readonly format: number;
  readonly type: number;
  readonly channels: readonly number[];
  readonly element: ElementType;
  readonly fields?: readonly BitField[];
  readonly isIndex: boolean;
  readonly swapBytes: boolean;
  readonly lsbFirst: boolean;
  /** For BITMAP, the bit at which a row starts within its first byte. */
  readonly firstBit: number;
  /** The bytes of one row that belong to the image. */
  readonly rowBytes: number;
  /** The bytes from the pointer to the end of the last pixel. */
  readonly extent: number;
  private readonly height: number;
  private readonly start: number;
  private readonly rowStride: number;
  private readonly imageStride: number;

  /** Refuses a size, format or type that is not legal, alone or together. */
  constructor({ size, format, type, volume }: ImageShape, store: PixelStore) {
    requireImageSize(size);
    const { element, fields } = lookUp('type', type, PIXEL_TYPES);
    this.channels = lookUp('format', format, FORMAT_CHANNELS);
    this.isIndex = format === GL.COLOR_INDEX || format === GL.STENCIL_INDEX;
    if (type === GL.BITMAP && !this.isIndex) invalidEnum('format', format, 'COLOR_INDEX or STENCIL_INDEX for a BITMAP');
    if (fields && (fields.length !== this.channels.length || format === GL.BGR)) {
      invalidOperation(`type ${enumName(type)} needs the format ${fields.length === 3 ? 'RGB' : 'RGBA or BGRA'}`);
    }
    [this.width, this.height] = size;
    this.rows = size[1] * size[2];
    this.format = format;
    this.type = type;
    this.element = element;
    this.fields = fields;
    this.swapBytes = store.swapBytes && element.bytes > 1;
    this.lsbFirst = store.lsbFirst;

    const pixelBytes = type === GL.BITMAP ? 1 / 8 : element.bytes * (fields ? 1 : this.channels.length);
    this.firstBit = type === GL.BITMAP ? store.skipPixels % 8 : 0;
    this.rowBytes = Math.ceil((this.firstBit + this.width) * pixelBytes);
    this.rowStride = Math.ceil(((store.rowLength || this.width) * pixelBytes) / store.alignment) * store.alignment;
    this.imageStride = this.rowStride * ((volume && store.imageHeight) || this.height);
    this.start = Math.floor(store.skipPixels * pixelBytes) + store.skipRows * this.rowStride;
    if (volume) this.start += store.skipImages * this.imageStride;
    this.extent = this.width * this.rows > 0 ? this.rowStart(this.rows - 1) + this.rowBytes : 0;
  }

  rowStart(row: number): number {
    return this.start + Math.floor(row / this.height) * this.imageStride + (row % this.height) * this.rowStride;
  }

  /** The mask of a BITMAP's pixel within its byte, which is `(firstBit + x) >> 3` into the row. */
  bitMask(x: number): number {
    const bit = (this.firstBit + x) & 7;
    return this.lsbFirst ? 1 << bit : 128 >> bit;
  }
}

export function reverseEachElement(bytes: Uint8Array, elementBytes: number): void {
  for (let at = 0; at < bytes.length; at += elementBytes) bytes.subarray(at, at + elementBytes).reverse();
}
