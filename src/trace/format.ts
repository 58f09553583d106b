// The vocabulary of an apitrace capture (docs/FORMAT.markdown in apitrace; version 6 adds a semantic version,
// properties and call flags). A call is an enter event, with the inputs, and a leave event, with the outputs; other
// threads' events may come between them.

/** Booleans, enums, bit masks and opaque pointers are numbers; a blob is bytes that the receiver may keep. */
export type Value = null | number | string | Uint8Array | Value[] | { [member: string]: Value };

export interface Call {
  /** A small number that stands for the function. */
  readonly id: number;
  readonly name: string;
  readonly args: Value[];
  result: Value;
  /** As `apitrace dump` numbers it. */
  number: number;
  thread: number;
}

/** A first byte past this is taken for some other kind of file, not for a version to come. */
const LAST_PLAUSIBLE_VERSION = 16;

export const isPlausibleVersion = (byte: number): boolean => byte > 0 && byte <= LAST_PLAUSIBLE_VERSION;

export const enum Event {
  Enter,
  Leave,
}

export const enum Detail {
  End = 0,
  Argument = 1,
  Result = 2,
  Backtrace = 4,
  Flags = 5,
}

export const enum Type {
  Null,
  False,
  True,
  Negative,
  Positive,
  Float,
  Double,
  String,
  Blob,
  Enum,
  Bitmask,
  Array,
  Structure,
  Opaque,
  Representation,
  WideString,
}
