// pngjs would do, but loading it and running its filters and checksum cold takes as long as playing a short capture.
import { deflateSync, gzipSync } from 'node:zlib';
import type { Picture } from '../trace/surface';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const BIT_DEPTH = 8;
const RGB = 2;
const GZIP_TRAILER_BYTES = 8;

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...data: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  // gzip's trailer starts with the same CRC-32, and zlib.crc32 needs Node 20.15.
  const stored = gzipSync(body, { level: 0 });
  const checksum = stored.readUInt32LE(stored.length - GZIP_TRAILER_BYTES);
  return Buffer.concat([bigEndian(body.length - type.length), body, bigEndian(checksum)]);
}

function copyRow(rgba: Uint8Array, from: number, end: number, rgb: Uint8Array, to: number): void {
  for (; from < end; from += 4, to += 3) {
    rgb[to] = rgba[from];
    rgb[to + 1] = rgba[from + 1];
    rgb[to + 2] = rgba[from + 2];
  }
}

/** A window shows no alpha, so the file has none. */
export function encodePng({ width, height, pixels }: Picture): Buffer {
  // Each row starts with a 0, for no filter.
  const stride = 1 + 3 * width;
  const rows = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++)
    copyRow(pixels, 4 * width * y, 4 * width * (y + 1), rows, stride * (height - 1 - y) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', bigEndian(width), bigEndian(height), Buffer.of(BIT_DEPTH, RGB, 0, 0, 0)),
    chunk('IDAT', deflateSync(rows, { level: 3 })),
    chunk('IEND'),
  ]);
}
