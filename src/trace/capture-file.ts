import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { ByteSource } from './byte-stream';
import { CaptureError, CutShort, notACapture } from './errors';
import { isPlausibleVersion } from './format';
import { type Compression, inflate } from './inflate';
import { SNAPPY_MAGIC, unsnappy } from './snappy';

export interface CaptureFile {
  /** The capture, decompressed. */
  readonly source: ByteSource;
  /** How much of the file has been read, from 0 to 1. */
  fraction(): number;
  close(): void;
}

const PIECE_BYTES = 1 << 18;
const GZIP_MAGIC = [0x1f, 0x8b];
const ZSTANDARD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd];

const NEWER = 'is in a Zstandard container, which is newer than this reader. Convert it with `apitrace repack`';
const packed = (format: string): string => `is ${format} archive, not an apitrace capture. Unpack it first`;
const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

const RENDERDOC_MAGIC = ascii('RDOC');

/** What the command itself writes. Knowing these spares trying them as Brotli. */
const OWN_OUTPUTS = [ascii('\x89PNG'), ascii('<!doctype html')];

/** The beginnings of files that people have in place of a capture that can be read. */
const OTHER_FILES: [magic: number[], message: string][] = [
  [ZSTANDARD_MAGIC, NEWER],
  [ascii('PK\x03\x04'), packed('a ZIP')],
  [ascii('\xfd7zXZ'), packed('an XZ')],
  [ascii('7z\xbc\xaf'), packed('a 7-Zip')],
  [ascii('BZh'), packed('a bzip2')],
  [RENDERDOC_MAGIC, 'is a RenderDoc capture, not an apitrace one'],
  [ascii('version https://git-lfs'), 'is a Git LFS pointer, not the capture itself. Fetch it with `git lfs pull`'],
];

const SYSTEM_ERRORS: Record<string, string> = { ENOENT: 'does not exist', EACCES: 'may not be read by this user' };

function startsWith(bytes: Uint8Array, magic: number[]): boolean {
  return magic.every((byte, index) => bytes[index] === byte);
}

/** Text can begin with "at" too, but in a capture the last byte of the first chunk's length is next to zero. */
function isSnappy(head: Uint8Array): boolean {
  return startsWith(head, SNAPPY_MAGIC) && !(head[5] > 4);
}

/** Takes a source's first piece, and gives it with a source that starts over. */
function peek(source: ByteSource): [head: Uint8Array, whole: ByteSource] {
  let head = source();
  const whole: ByteSource = () => {
    const piece = head ?? source();
    head = null;
    return piece;
  };
  return [head ?? new Uint8Array(0), whole];
}

function openPlain(path: string): CaptureFile & { size: number } {
  let descriptor: number;
  let size: number;
  try {
    const status = statSync(path);
    if (status.isDirectory()) throw new CaptureError('is a folder, not a capture');
    if (!status.isFile()) throw new CaptureError('is a pipe or a device. Save the capture to a file first');
    if (status.size === 0) throw new CaptureError('is empty');
    size = status.size;
    descriptor = openSync(path, 'r');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new CaptureError(SYSTEM_ERRORS[code] ?? `cannot be opened (${code})`) : error;
  }
  const piece = new Uint8Array(PIECE_BYTES);
  let position = 0;
  return {
    size,
    source() {
      const count = readSync(descriptor, piece, 0, piece.length, position);
      position += count;
      return count ? piece.subarray(0, count) : null;
    },
    fraction: () => position / size,
    close: () => closeSync(descriptor),
  };
}

/** Opens a capture in any of apitrace's containers, or a Snappy one that has been compressed again. */
export function openCaptureFile(path: string): CaptureFile {
  const plain = openPlain(path);
  const [head, whole] = peek(plain.source);
  if (isSnappy(head)) return { ...plain, source: unsnappy(whole) };
  plain.close();

  const other = OTHER_FILES.find(([magic]) => startsWith(head, magic));
  if (other) throw new CaptureError(other[1]);
  const inflation = inflate(path, startsWith(head, GZIP_MAGIC) ? 'gzip' : 'Brotli');
  let source: ByteSource | undefined;
  return {
    source() {
      if (!source) {
        const [inner, inflated] = peek(inflation.source);
        if (inner.length === 0) throw notACapture();
        source = isSnappy(inner) ? unsnappy(inflated) : inflated;
      }
      return source();
    },
    fraction: () => inflation.position() / plain.size,
    close: inflation.close,
  };
}

/** Whether a gzip or Brotli file holds what starts as a capture does. */
function inflatesToCapture(path: string, compression: Compression): boolean {
  const inflation = inflate(path, compression);
  try {
    const head = inflation.source();
    return head !== null && (isSnappy(head) || isPlausibleVersion(head[0]));
  } catch (error) {
    if (!(error instanceof CaptureError || error instanceof CutShort)) throw error;
    // Every other kind of file fails as Brotli, but a broken gzip file may be all that is left of a capture.
    return compression === 'gzip';
  } finally {
    inflation.close();
  }
}

/** Whether a file, which is not empty, starts as a capture does. It may be damaged, or of a kind that does not play. */
export function mayBeCapture(path: string): boolean {
  const plain = openPlain(path);
  const [head] = peek(plain.source);
  plain.close();
  if (OWN_OUTPUTS.some((magic) => startsWith(head, magic))) return false;
  if (isSnappy(head) || startsWith(head, ZSTANDARD_MAGIC) || startsWith(head, RENDERDOC_MAGIC)) return true;
  return inflatesToCapture(path, startsWith(head, GZIP_MAGIC) ? 'gzip' : 'Brotli');
}
