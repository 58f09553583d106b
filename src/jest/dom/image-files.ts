/** Pictures to and from the bytes of a file. */
import { Buffer } from 'node:buffer';
import jpeg from 'jpeg-js';
import { type OwnPixels, withPremultiplied } from '../../testing/calls/own-pixels';
import { decodePng, encodePng } from '../png';
import { upright } from './orientation';
import { canvasLibrary, HOW_TO_GET_2D } from './user-packages';

export interface ImageFile {
  readonly type: string;
  readonly bytes: Buffer;
}

/** Browsers' default. */
const JPEG_QUALITY = 0.92;
const PNG_END = 'IEND';
const CHECKSUM_BYTES = 4;

function decodeJpegFile(file: Buffer): OwnPixels {
  const image = jpeg.decode(file, { useTArray: true });
  const pixels = { width: image.width, height: image.height, data: image.data, premultiplied: false };
  // jpeg-js leaves the last byte of EXIF's own header in front of the TIFF data.
  const tiff = (image as { exifBuffer?: Uint8Array }).exifBuffer?.subarray(1);
  return tiff ? upright(pixels, tiff) : pixels;
}

function decodePngFile(file: Buffer): OwnPixels {
  // Browsers ignore what follows the last chunk, and pngjs refuses it.
  const end = file.lastIndexOf(PNG_END);
  const { width, height, data } = decodePng(end < 0 ? file : file.subarray(0, end + PNG_END.length + CHECKSUM_BYTES));
  return { width, height, data, premultiplied: false };
}

/** Undefined unless the file is a PNG or a JPEG. It throws if it is a damaged one. */
export function decodeNow(file: Buffer): OwnPixels | undefined {
  if (file[0] === 0xff && file[1] === 0xd8) return decodeJpegFile(file);
  return file.toString('latin1', 1, 4) === 'PNG' ? decodePngFile(file) : undefined;
}

/** Other formats are left to the user's 2D library. */
export async function decodeImage(file: Buffer): Promise<OwnPixels> {
  const pixels = decodeNow(file);
  if (pixels) return pixels;
  const { library } = canvasLibrary();
  if (!library) throw new Error(`it is no PNG or JPEG, and other formats need a 2D canvas. ${HOW_TO_GET_2D}`);
  const image = await library.loadImage(file);
  const { width, height } = image;
  const context = library.createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  return { width, height, data: context.getImageData(0, 0, width, height).data, premultiplied: false };
}

/** As HTML says: an unknown type gives a PNG, and a JPEG is the picture over black. */
export function encodeImage(pixels: OwnPixels, type: unknown, quality: unknown): ImageFile {
  if (String(type).toLowerCase() !== 'image/jpeg')
    return { type: 'image/png', bytes: encodePng(withPremultiplied(pixels, false)) };
  const share = typeof quality === 'number' && quality >= 0 && quality <= 1 ? quality : JPEG_QUALITY;
  const { data } = jpeg.encode(withPremultiplied(pixels, true), Math.max(100 * share, 1));
  return { type: 'image/jpeg', bytes: Buffer.from(data) };
}

export const blobOf = ({ type, bytes }: ImageFile): Blob => new Blob([new Uint8Array(bytes)], { type });
