import { CutShort } from './errors';

/**
 * Gives the next piece of some data, or null at its end. A piece may be overwritten by the next call. Data that lacks
 * its end throws `CutShort` once all that it has is given.
 */
export type ByteSource = () => Uint8Array | null;

const EMPTY = new Uint8Array(0);
const UTF_8 = new TextDecoder();

/** Reads little-endian values from a source, across the joins of its pieces. */
export class ByteStream {
  piece: Uint8Array = EMPTY;
  view: DataView = new DataView(EMPTY.buffer);
  at = 0;
  end = 0;
  private copy?: { pieces: Uint8Array[]; from: number };

  constructor(private readonly source: ByteSource) {}

  atEnd(): boolean {
    return this.at === this.end && !this.refill();
  }

  byte(): number {
    if (this.at === this.end && !this.refill()) throw new CutShort();
    return this.piece[this.at++];
  }

  /** Seven bits a byte, lowest first. Values past 2^53 are rounded, and one longer than 64 bits is Infinity. */
  varint(): number {
    const first = this.byte();
    if (first < 128) return first;
    const second = this.byte();
    let value = (first & 127) | ((second & 127) << 7);
    if (second < 128) return value;
    for (let scale = 1 << 14; scale < 2 ** 64; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    return Infinity;
  }

  float32(): number {
    if (this.end - this.at < 4) return new DataView(this.exactly(4).buffer).getFloat32(0, true);
    return this.view.getFloat32((this.at += 4) - 4, true);
  }

  float64(): number {
    if (this.end - this.at < 8) return new DataView(this.exactly(8).buffer).getFloat64(0, true);
    return this.view.getFloat64((this.at += 8) - 8, true);
  }

  /** A copy of the next `length` bytes, or of all that are left. Memory is taken as they arrive, not on trust. */
  upTo(length: number): Uint8Array {
    let bytes = EMPTY;
    let filled = 0;
    while (filled < length && !this.atEnd()) {
      const count = Math.min(length - filled, this.end - this.at);
      if (filled + count > bytes.length) {
        const larger = new Uint8Array(Math.min(length, 4 * (filled + count)));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(this.piece.subarray(this.at, (this.at += count)), filled);
      filled += count;
    }
    return filled === bytes.length ? bytes : bytes.subarray(0, filled);
  }

  exactly(length: number): Uint8Array {
    const bytes = this.upTo(length);
    if (bytes.length < length) throw new CutShort();
    return bytes;
  }

  text(length: number): string {
    if (this.end - this.at < length) return UTF_8.decode(this.exactly(length));
    return UTF_8.decode(this.piece.subarray(this.at, (this.at += length)));
  }

  skip(length: number): void {
    if (this.end - this.at < length) this.exactly(length);
    else this.at += length;
  }

  /** Gives a copy of the bytes that `read` takes. */
  copyWhile(read: () => void): Uint8Array[] {
    const { pieces } = (this.copy = { pieces: [], from: this.at });
    try {
      read();
      this.copyPiece();
      return pieces;
    } finally {
      this.copy = undefined;
    }
  }

  private copyPiece(): void {
    if (!this.copy) return;
    this.copy.pieces.push(new Uint8Array(this.piece.subarray(this.copy.from, this.at)));
    this.copy.from = 0;
  }

  private refill(): boolean {
    this.copyPiece();
    let piece = this.source();
    while (piece?.length === 0) piece = this.source();
    if (!piece) return false;
    this.piece = piece;
    this.view = new DataView(piece.buffer, piece.byteOffset, piece.length);
    this.at = 0;
    this.end = piece.length;
    return true;
  }
}
