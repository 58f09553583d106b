// Every capture lists the thousands of names of GLenum. Decoding them takes longer than playing a short capture, and
// one is wanted only to name an extension's enum in a warning, so they are kept as they came.
import { ByteStream } from './byte-stream';
import { Type } from './format';
import { LIMITS } from './limits';

export class EnumNames {
  private readonly waiting: { count: number; pieces: Uint8Array[] }[] = [];
  private readonly names = new Map<number, string>();
  private bytes = 0;

  /** Takes a list of names and values from the stream, and returns whether it was well formed. */
  take(stream: ByteStream, count: number): boolean {
    let left = count;
    const pieces = stream.copyWhile(() => {
      for (; left > 0; left--) {
        const length = stream.varint();
        if (length > LIMITS.nameBytes) return;
        stream.skip(length);
        const type = stream.byte();
        if (type !== Type.Positive && type !== Type.Negative) return;
        stream.varint();
      }
    });
    for (const { length } of pieces) this.bytes += length;
    if (left === 0 && this.bytes <= LIMITS.stringBytes) this.waiting.push({ count, pieces });
    return left === 0;
  }

  /** The first name with a `GL_` prefix that the capture has given to a value. */
  get(value: number): string | undefined {
    for (const { count, pieces } of this.waiting.splice(0))
      this.decode(new ByteStream(() => pieces.shift() ?? null), count);
    return this.names.get(value);
  }

  private decode(stream: ByteStream, count: number): void {
    for (let left = count; left > 0; left--) {
      const name = stream.text(stream.varint());
      const value = stream.byte() === Type.Negative ? -stream.varint() : stream.varint();
      if (name.startsWith('GL_') && !this.names.has(value)) this.names.set(value, name);
    }
  }
}
