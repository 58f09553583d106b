/** A camera's JPEG is stored as the sensor saw it, and browsers turn it upright by a tag of its EXIF data. */
import { Buffer } from 'node:buffer';
import type { OwnPixels } from '../../testing/calls/own-pixels';
import { flip, transpose } from './resample';

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;
/** Where an entry holds a value that fits in it. */
const VALUE_OFFSET = 8;

const mirror = (pixels: OwnPixels): OwnPixels => transpose(flip(transpose(pixels)));

/** For each value of the tag but the upright one, the steps that undo it. */
const CORRECTIONS = new Map([
  [2, [mirror]],
  [3, [mirror, flip]],
  [4, [flip]],
  [5, [transpose]],
  [6, [flip, transpose]],
  [7, [flip, transpose, flip]],
  [8, [transpose, flip]],
]);

/** Looks in the first directory of TIFF data. As in a browser, data that is cut short is no error. */
function readOrientation(tiff: Buffer): number | undefined {
  const isLittle = tiff.toString('latin1', 0, 2) === 'II';
  const read = (at: number, size: number): number => {
    if (at + size > tiff.length) return 0;
    return isLittle ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
  };
  const directory = read(4, 4);
  const count = read(directory, 2);
  for (let index = 0; index < count; index++) {
    const entry = directory + 2 + index * ENTRY_BYTES;
    if (read(entry, 2) === ORIENTATION_TAG) return read(entry + VALUE_OFFSET, 2);
  }
  return undefined;
}

export function upright(pixels: OwnPixels, tiff: Uint8Array): OwnPixels {
  const orientation = readOrientation(Buffer.from(tiff)) ?? 1;
  const steps = CORRECTIONS.get(orientation) ?? [];
  return steps.reduce((picture, step) => step(picture), pixels);
}
