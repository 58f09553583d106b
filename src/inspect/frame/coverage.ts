/** The pixels of polygons that never reached the rasterizer, by the centres that they hold. */
import type { WindowVertex } from '../types';

const { ceil, max, min } = Math;

type Outline = readonly WindowVertex[];

/** The first pixel of a row within a convex outline, and the one after the last. */
function spanOf(outline: Outline, row: number): [number, number] {
  const y = row + 0.5;
  let left = Infinity;
  let right = -Infinity;
  for (let index = 0; index < outline.length; index++) {
    const a = outline[index];
    const b = outline[(index + 1) % outline.length];
    if (a[1] <= y === b[1] <= y) continue;
    const x = a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
    left = min(left, x);
    right = max(right, x);
  }
  return [ceil(left - 0.5), ceil(right - 0.5)];
}

export function covers(outline: Outline, x: number, y: number): boolean {
  const [from, to] = spanOf(outline, y);
  return x >= from && x < to;
}

/** Visits each run of pixels that is within the outline and the window, as offsets into a picture's pixels. */
export function forEachSpan(
  outline: Outline,
  width: number,
  height: number,
  visit: (from: number, to: number) => void,
): void {
  let bottom = Infinity;
  let top = -Infinity;
  for (const [, y] of outline) [bottom, top] = [min(bottom, y), max(top, y)];
  for (let row = max(ceil(bottom - 0.5), 0); row < min(top, height); row++) {
    const [from, to] = spanOf(outline, row);
    if (max(from, 0) < min(to, width)) visit(row * width + max(from, 0), row * width + min(to, width));
  }
}
