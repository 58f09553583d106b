import { Buffer } from 'node:buffer';
import { PNG } from 'pngjs';
import type { Image } from '../testing/pictures/image';

export function encodePng({ width, height, data }: Image): Buffer {
  return PNG.sync.write({ width, height, data: Buffer.from(data as Uint8Array) } as PNG);
}

export function decodePng(file: Buffer): Image<Uint8Array> {
  return PNG.sync.read(file);
}
