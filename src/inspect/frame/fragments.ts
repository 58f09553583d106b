/** How fragments are kept: six 32-bit words each, in the order in which they were made. */

/** In the order of the pipeline. Each but the last is the name of what stopped the fragment. */
export const OUTCOMES = [
  'SCISSOR_TEST',
  'POLYGON_STIPPLE',
  'discard',
  'ALPHA_TEST',
  'STENCIL_TEST',
  'DEPTH_TEST',
  'the write masks',
  'written',
] as const;

export type Outcome = (typeof OUTCOMES)[number];

/** x, and y in the high half. */
export const PLACE = 0;
/** See `ownerOfDraw`. */
export const OWNER = 1;
/** 24 bits of depth, above them the outcome, and above that which buffers the target has. */
export const DEPTH = 2;
/** 24 bits of the depth buffer, and above them the stencil buffer. */
export const STORED = 3;
/** RGBA, red lowest: its own, and the colour buffer's after it. */
export const COLOR = 4;
export const RESULT = 5;
export const WORDS = 6;

export const DEPTH_SCALE = 0xffffff;
export const OUTCOME_SHIFT = 24;
export const OUTCOME_MASK = 7;
export const HAS_DEPTH = 1 << 27;
export const HAS_STENCIL = 1 << 28;

/** An owner is the index of a polygon, or this, or that of a draw of something else. */
export const NOBODY = -1;

/** It is its own inverse. */
export function ownerOfDraw(draw: number): number {
  return -2 - draw;
}
