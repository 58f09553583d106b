// A short cut for nearly every call of a capture: a known function, given numbers and short arrays of numbers, that
// returns at once and lies inside one piece. Whatever is unusual about a call, damage included, leaves the stream where
// it was, for the reader to go the long way. Most captures end before the compiler has optimized much, so what is hot
// has to be small.
import type { ByteStream } from './byte-stream';
import { type Call, Detail, Event, Type } from './format';

/** A matrix. */
const LONGEST_ARRAY = 16;
/** More than one argument and the start of the next event can take, so that only this is compared with the end. */
const MARGIN = 32 * (LONGEST_ARRAY + 2);
/** Seven bytes of seven bits hold any address. */
const LARGEST_SCALE = 2 ** 42;

export class PlainCalls {
  private piece: Uint8Array;
  private at = 0;

  /** The arrays are the reader's, by signature number. */
  constructor(
    private readonly stream: ByteStream,
    private readonly functions: readonly Call[],
    private readonly enums: readonly boolean[],
    private readonly bitmasks: readonly boolean[],
  ) {
    this.piece = stream.piece;
  }

  /** The next call, which will have the given number, if it is plain. */
  read(number: number): Call | undefined {
    const { stream } = this;
    const piece = (this.piece = stream.piece);
    const safeEnd = stream.end - MARGIN;
    if (stream.at > safeEnd || piece[stream.at] !== Event.Enter) return undefined;
    const thread = piece[stream.at + 1];
    this.at = stream.at + 2;
    const id = this.varint();
    const call = id < this.functions.length ? this.functions[id] : undefined;
    if (thread >= 128 || call === undefined) return undefined;

    const { args } = call;
    while (piece[this.at] === Detail.Argument) {
      const index = piece[this.at + 1];
      if (this.at > safeEnd || index >= args.length) return undefined;
      this.at += 2;
      const value = piece[this.at] === Type.Array ? this.numbers() : this.number();
      if (value !== value) return undefined;
      args[index] = value;
    }
    if (piece[this.at++] !== Detail.End || piece[this.at++] !== Event.Leave) return undefined;
    if (this.varint() !== number || piece[this.at] !== Detail.End) return undefined;

    stream.at = this.at + 1;
    call.thread = thread;
    call.number = number;
    call.result = null;
    return call;
  }

  // These give NaN for what is unusual. A NaN that was recorded goes the long way too, and comes to no harm.

  private numbers(): number[] | number {
    const count = this.piece[this.at + 1];
    if (count > LONGEST_ARRAY) return NaN;
    this.at += 2;
    const values: number[] = [];
    for (let index = 0; index < count; index++) {
      const value = this.number();
      if (value !== value) return NaN;
      values.push(value);
    }
    return values;
  }

  private number(): number {
    const type = this.piece[this.at++];
    if (type === Type.Float) return this.stream.view.getFloat32((this.at += 4) - 4, true);
    if (type === Type.Double) return this.stream.view.getFloat64((this.at += 8) - 8, true);
    return this.integer(type);
  }

  private integer(type: Type): number {
    if (type === Type.False || type === Type.True) return type - Type.False;
    const first = this.varint();
    if (type === Type.Positive || type === Type.Opaque) return first;
    if (type === Type.Negative) return -first;
    const known =
      type === Type.Enum
        ? this.enums[first] && this.piece[this.at++] === Type.Positive
        : type === Type.Bitmask && this.bitmasks[first];
    return known ? this.varint() : NaN;
  }

  private varint(): number {
    let value = 0;
    for (let scale = 1; scale <= LARGEST_SCALE; scale *= 128) {
      const byte = this.piece[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    return NaN;
  }
}
