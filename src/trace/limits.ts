const MEBI = 2 ** 20;

/** The most that a capture may claim. docs/command.md lists these for users. */
export const LIMITS = {
  /** apitrace writes chunks of 1 MiB. */
  chunkBytes: 64 * MEBI,
  /** Strings and blobs of one call, together. */
  callBytes: 1024 * MEBI,
  stringBytes: 16 * MEBI,
  nameBytes: 256,
  /** Array elements and structure members of one call, together. */
  callValues: 16 * MEBI,
  nesting: 16,
  parameters: 64,
  /** Functions, enumerations, bit masks and structures, each. */
  signatures: 65_536,
  stackFrames: MEBI,
  unfinishedCalls: 1024,
  contexts: 1024,
  windows: 16,
  mappings: 256,
  fonts: 256,
  windowSide: 8192,
  /** Memory that a call asks GL to fill. */
  outputBytes: 256 * MEBI,
} as const;
