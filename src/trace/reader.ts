// Reads a capture's calls. Each function has one `Call`, filled again for each use.
import { type ByteSource, ByteStream } from './byte-stream';
import { EnumNames } from './enum-names';
import { CaptureError, CutShort, notACapture } from './errors';
import { type Call, Detail, Event, isPlausibleVersion, Type, type Value } from './format';
import { LIMITS } from './limits';
import { PlainCalls } from './plain-calls';
import { SWAP_CALL } from './window-calls';

export type { Call, Value };

const enum FrameDetail {
  End = 0,
  LastString = 3,
  LastNumber = 5,
}

const OLDEST_VERSION = 5;
const NEWEST_VERSION = 6;

const DIRECT_X = /^(I?Direct|I?D3D|I?D2D|I?DXGI|CreateDXGI|I?DWrite|DXVA)/;

export class CaptureReader {
  /** What the tracer noted, such as `process.name`. */
  readonly properties = new Map<string, string>();
  /** Names for the values of GLenum, which include those of extensions unknown here. */
  readonly enumNames = new EnumNames();
  /** How many calls have begun. */
  calls = 0;
  /** Whether the capture turned out to stop in the middle of something. */
  cutShort = false;

  private readonly stream: ByteStream;
  private readonly plainCalls: PlainCalls;
  private readonly functions: Call[] = [];
  private readonly enums: boolean[] = [];
  private readonly bitmasks: boolean[] = [];
  private readonly structures: string[][] = [];
  private readonly stackFrames = new Set<number>();
  private readonly unfinished = new Map<number, Call>();
  private bytesLeft = 0;
  private valuesLeft = 0;

  constructor(source: ByteSource) {
    this.stream = new ByteStream(source);
    this.plainCalls = new PlainCalls(this.stream, this.functions, this.enums, this.bitmasks);
    try {
      this.readHeader();
    } catch (error) {
      throw error instanceof CutShort ? new CaptureError('is cut short before its first call') : error;
    }
  }

  /** The next call to finish, or null at the end. It is valid until the next one is read. */
  next(): Call | null {
    const call = this.plainCalls.read(this.calls);
    if (call === undefined) return this.readUnlessCut();
    this.calls++;
    return call;
  }

  /** The call that a finished one was made from, if the window system made it. */
  enclosing({ thread }: Call): Call | undefined {
    if (this.unfinished.size === 0) return undefined;
    return [...this.unfinished.values()].findLast((call) => call.thread === thread);
  }

  private readUnlessCut(): Call | null {
    if (this.cutShort) return null;
    try {
      return this.readCall();
    } catch (error) {
      if (!(error instanceof CutShort)) throw error;
      this.cutShort = true;
      return null;
    }
  }

  private readHeader(): void {
    const version = this.stream.byte();
    if (!isPlausibleVersion(version)) throw notACapture();
    if (version < OLDEST_VERSION || version > NEWEST_VERSION) {
      throw new CaptureError(
        `is in version ${version} of apitrace's format, which is ${version < OLDEST_VERSION ? 'older' : 'newer'} ` +
          `than this reader. It reads versions ${OLDEST_VERSION} and ${NEWEST_VERSION}`,
      );
    }
    if (version < 6) return;
    if (this.stream.varint() > version) throw notACapture();
    this.bytesLeft = LIMITS.stringBytes;
    for (let name = this.readName(); name; name = this.readName()) this.properties.set(name, this.readString());
  }

  private readCall(): Call | null {
    const { stream, unfinished } = this;
    let entered: Call | undefined;
    while (!stream.atEnd()) {
      const event = stream.byte();
      if (event === Event.Enter) {
        if (entered) this.setAside(entered);
        const thread = stream.varint();
        entered = this.readFunction();
        entered.thread = thread;
        entered.number = this.calls++;
        entered.result = null;
        this.readDetails(entered);
        continue;
      }
      if (event !== Event.Leave) throw this.damaged(`${event} is no kind of event`);
      const number = stream.varint();
      if (entered?.number === number) return this.readDetails(entered);
      if (entered) this.setAside(entered);
      const call = unfinished.get(number);
      if (!call) throw this.damaged(`call ${number} ends without having begun`);
      unfinished.delete(number);
      return this.readDetails(call);
    }
    this.cutShort = entered !== undefined || unfinished.size > 0;
    // A program waits in its swap, so that is where a signal tends to find it. The frame is whole by then.
    return [entered, ...unfinished.values()].find((call) => call && SWAP_CALL.test(call.name)) ?? null;
  }

  private setAside(call: Call): void {
    this.check(this.unfinished.size + 1, LIMITS.unfinishedCalls, 'unfinished calls');
    this.unfinished.set(call.number, { ...call, args: [...call.args] });
  }

  private readFunction(): Call {
    const id = this.readId();
    return (this.functions[id] ??= this.readNewFunction(id));
  }

  private readNewFunction(id: number): Call {
    const name = this.readName();
    if (!/^[\w:~]+$/.test(name)) throw this.damaged('a function has no proper name');
    if (this.calls === 0 && DIRECT_X.test(name)) {
      throw new CaptureError(`is a Direct3D capture (it starts with ${name}). Only OpenGL captures can be played`);
    }
    // An array that has held strings stays of one kind whatever is stored in it, which keeps its readers fast.
    const args = (this.readNames() as Value[]).fill(0);
    return { id, name, args, result: null, number: 0, thread: 0 };
  }

  private readDetails(call: Call): Call {
    const { stream } = this;
    const { args } = call;
    this.bytesLeft = LIMITS.callBytes;
    this.valuesLeft = LIMITS.callValues;
    for (let detail = stream.byte(); detail !== Detail.End; detail = stream.byte()) {
      if (detail === Detail.Argument) {
        const index = stream.varint();
        if (index >= args.length) throw this.damaged(`${call.name} has no argument ${index}`);
        args[index] = this.readValue(stream.byte(), 0);
      } else if (detail === Detail.Result) call.result = this.readValue(stream.byte(), 0);
      else if (detail === Detail.Flags) stream.varint();
      else if (detail === Detail.Backtrace) this.skipBacktrace();
      else throw this.damaged(`${detail} is no kind of call detail`);
    }
    return call;
  }

  private readValue(type: Type, depth: number): Value {
    const { stream } = this;
    switch (type) {
      case Type.Null:
        return null;
      case Type.False:
        return 0;
      case Type.True:
        return 1;
      case Type.Negative:
        return -stream.varint();
      case Type.Positive:
      case Type.Opaque:
        return stream.varint();
      case Type.Float:
        return stream.float32();
      case Type.Double:
        return stream.float64();
      case Type.String:
        return this.readString();
      case Type.Blob:
        return stream.exactly(this.readLength(LIMITS.callBytes, 'bytes in a blob'));
      case Type.Enum:
        this.enums[this.readId()] ??= this.readEnumNames();
        return this.readInner(depth);
      case Type.Bitmask:
        this.bitmasks[this.readId()] ??= this.skipBitNames();
        return stream.varint();
      case Type.Array:
        return this.readValues(stream.varint(), depth);
      case Type.Structure:
        return this.readStructure(depth);
      case Type.Representation:
        // A form for people to read, then the real value.
        return this.readValues(2, depth)[1];
      case Type.WideString:
        return this.readWideString();
      default:
        throw this.damaged(`${type} is no kind of value`);
    }
  }

  private readInner(depth: number): Value {
    this.check(depth + 1, LIMITS.nesting, 'levels of nested values');
    return this.readValue(this.stream.byte(), depth + 1);
  }

  private readValues(count: number, depth: number): Value[] {
    this.check(LIMITS.callValues - this.valuesLeft + count, LIMITS.callValues, 'values in a call');
    this.valuesLeft -= count;
    const values: Value[] = [];
    for (let index = 0; index < count; index++) values.push(this.readInner(depth));
    return values;
  }

  private readStructure(depth: number): Value {
    const id = this.readId();
    if (!this.structures[id]) {
      this.readName();
      this.structures[id] = this.readNames();
    }
    const members = this.structures[id];
    return Object.fromEntries(this.readValues(members.length, depth).map((value, index) => [members[index], value]));
  }

  private readEnumNames(): true {
    if (this.enumNames.take(this.stream, this.readCount(LIMITS.signatures, 'names in an enumeration'))) return true;
    throw this.damaged('an enumeration is not a list of names and numbers');
  }

  private skipBitNames(): true {
    for (let left = this.readCount(LIMITS.signatures, 'names in a bit mask'); left > 0; left--) {
      this.readName();
      this.stream.varint();
    }
    return true;
  }

  private skipBacktrace(): void {
    const { stream, stackFrames } = this;
    for (let left = this.readCount(LIMITS.stackFrames, 'stack frames'); left > 0; left--) {
      const id = stream.varint();
      if (stackFrames.has(id)) continue;
      this.check(stackFrames.add(id).size, LIMITS.stackFrames, 'stack frames');
      for (let detail = stream.byte(); detail !== FrameDetail.End; detail = stream.byte()) {
        if (detail <= FrameDetail.LastString) this.readString();
        else if (detail <= FrameDetail.LastNumber) stream.varint();
        else throw this.damaged(`${detail} is no kind of stack frame detail`);
      }
    }
  }

  private readId(): number {
    return this.readCount(LIMITS.signatures, 'signatures');
  }

  private readNames(): string[] {
    return Array.from({ length: this.readCount(LIMITS.parameters, 'parameters or members') }, () => this.readName());
  }

  private readName(): string {
    return this.stream.text(this.readCount(LIMITS.nameBytes, 'bytes in a name'));
  }

  private readString(): string {
    return this.stream.text(this.readLength(LIMITS.stringBytes, 'bytes in a string'));
  }

  private readWideString(): string {
    let text = '';
    for (let left = this.readCount(LIMITS.signatures, 'characters in a wide string'); left > 0; left--) {
      text += String.fromCharCode(this.stream.varint());
    }
    return text;
  }

  private readLength(limit: number, what: string): number {
    const length = this.readCount(Math.min(limit, this.bytesLeft), what);
    this.bytesLeft -= length;
    return length;
  }

  private readCount(limit: number, what: string): number {
    const count = this.stream.varint();
    this.check(count, limit, what);
    return count;
  }

  private check(count: number, limit: number, what: string): void {
    if (count > limit) throw this.damaged(`it claims ${count} ${what}, and the limit is ${limit}`);
  }

  private damaged(cause: string): CaptureError {
    return new CaptureError(`is damaged near call ${Math.max(this.calls - 1, 0)}: ${cause}`);
  }
}
