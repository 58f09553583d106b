const Bytes = Uint8Array;
const scratch = new DataView(new ArrayBuffer(8));

/** A growing buffer with the number formats of WebAssembly's binary encoding. */
export class ByteWriter {
  private bytes = new Bytes(1024);
  private length = 0;

  byte(value: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = value;
  }

  unsigned(value: number): void {
    for (; value > 127; value >>>= 7) this.byte((value & 127) | 128);
    this.byte(value);
  }

  signed(value: number): void {
    for (; value < -64 || value > 63; value >>= 7) this.byte((value & 127) | 128);
    this.byte(value & 127);
  }

  word(value: number): void {
    for (let shift = 0; shift < 32; shift += 8) this.byte(value >> shift);
  }

  float(value: number, size: 4 | 8): void {
    if (size === 4) scratch.setFloat32(0, value, true);
    else scratch.setFloat64(0, value, true);
    for (let i = 0; i < size; i++) this.byte(scratch.getUint8(i));
  }

  name(text: string): void {
    this.unsigned(text.length);
    for (let i = 0; i < text.length; i++) this.byte(text.charCodeAt(i));
  }

  list<T>(items: readonly T[], write: (item: T, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }

  append(other: ByteWriter): void {
    this.reserve(other.length);
    this.bytes.set(other.result(), this.length);
    this.length += other.length;
  }

  /** What `write` writes, after its length. */
  sized(write: (out: ByteWriter) => void): void {
    const inner = new ByteWriter();
    write(inner);
    this.unsigned(inner.length);
    this.append(inner);
  }

  result(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Bytes((this.length + count) * 2);
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
