/** Hit records (GL 1.5 §5.2). */
import type { Primitive } from '../../geometry/primitive';
import { WINDOW } from '../../geometry/processed-vertex';
import { ELEMENT_TYPES } from '../../pixels/memory';
import * as GL from '../../spec-data/constants.generated';
import { clamp } from '../../state/field';
import type { SelectionState, State } from '../../state/state';
import { append } from './feedback-writer';

export function recordDepth(selection: SelectionState, depth: number): void {
  selection.nearest = Math.min(selection.nearest, depth);
  selection.farthest = Math.max(selection.farthest, depth);
}

export function recordHit({ selection }: State, primitive: Primitive): void {
  if (!primitive.survives) return;
  for (let index = 0; index < primitive.count; index++)
    recordDepth(selection, primitive.pool[primitive.vertices[index] + WINDOW + 2]);
}

/** Writes a record if anything has hit since the last. */
export function writeHitRecord(selection: SelectionState): void {
  const { names, nearest, farthest } = selection;
  if (nearest > farthest) return;
  const depths = [nearest, farthest].map((depth) => Math.round(clamp(depth) * 0xffffffff));
  // Forgotten first, so that a buffer that has lost its memory cannot hold the context in selection mode.
  selection.nearest = Infinity;
  selection.farthest = -Infinity;
  append(selection, ELEMENT_TYPES.get(GL.UNSIGNED_INT)!, [names.length, ...depths, ...names]);
  selection.hits++;
}
