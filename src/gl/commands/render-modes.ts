/** Selection and feedback (GL 1.5 §5.2, §5.3). */
import { bytesOf, ELEMENT_TYPES } from '../../pixels/memory';
import * as GL from '../../spec-data/constants.generated';
import type { Pointer } from '../../spec-data/pointer-types';
import { invalidOperation, lookUp, refuse, requireEnum, requireLength, requireRange } from '../../state/errors';
import { MAX_NAME_STACK_DEPTH } from '../../state/limits';
import type { Context } from '../context';
import { FEEDBACK_TYPES } from '../drawing/feedback-writer';
import { writeHitRecord } from '../drawing/selection-hits';

function requireRoom(size: number, buffer: Pointer): void {
  requireRange('size', size, 0);
  if (size === 0 || Array.isArray(buffer)) return;
  requireLength('buffer', bytesOf('buffer', buffer, ELEMENT_TYPES.get(GL.FLOAT)!).length >> 2, size);
}

export function feedbackBuffer({ state }: Context, size: number, type: number, buffer: Pointer): void {
  if (state.renderMode === GL.FEEDBACK) invalidOperation('the feedback buffer is in use');
  requireRoom(size, buffer);
  lookUp('type', type, FEEDBACK_TYPES);
  Object.assign(state.feedback, { size, type, buffer });
}

export function selectBuffer({ state }: Context, size: number, buffer: Pointer): void {
  requireRoom(size, buffer);
  if (state.renderMode === GL.SELECT) invalidOperation('the selection buffer is in use');
  Object.assign(state.selection, { size, buffer });
}

/** Returns the hit records or values that the mode being left has written, or -1 if they did not all fit. */
export function renderMode({ state }: Context, mode: number): number {
  const { selection, feedback } = state;
  requireEnum('mode', mode, [GL.RENDER, GL.SELECT, GL.FEEDBACK]);
  if (mode === GL.SELECT && selection.buffer === null) invalidOperation('there has been no selectBuffer');
  if (mode === GL.FEEDBACK && feedback.buffer === null) invalidOperation('there has been no feedbackBuffer');
  let result = 0;
  if (state.renderMode === GL.SELECT) {
    writeHitRecord(selection);
    result = selection.count > selection.size ? -1 : selection.hits;
  } else if (state.renderMode === GL.FEEDBACK) result = feedback.count > feedback.size ? -1 : feedback.count;
  selection.count = selection.hits = selection.names.length = feedback.count = 0;
  state.renderMode = mode;
  return result;
}

export function passThrough({ state, immediate }: Context, token: number): void {
  if (state.renderMode === GL.FEEDBACK) immediate.feedback.write(GL.PASS_THROUGH_TOKEN, token);
}

/** Outside selection mode the name stack's commands are ignored. */
function editNames({ state }: Context, check: (depth: number) => void, edit: (names: number[]) => void): void {
  if (state.renderMode !== GL.SELECT) return;
  check(state.selection.names.length);
  writeHitRecord(state.selection);
  edit(state.selection.names);
}

export function initNames(context: Context): void {
  editNames(
    context,
    () => {},
    (names) => (names.length = 0),
  );
}

export function pushName(context: Context, name: number): void {
  const check = (depth: number): unknown =>
    depth < MAX_NAME_STACK_DEPTH || refuse(GL.STACK_OVERFLOW, `the stack already holds its ${depth} names`);
  editNames(context, check, (names) => names.push(name));
}

export function popName(context: Context): void {
  editNames(
    context,
    (depth) => depth > 0 || refuse(GL.STACK_UNDERFLOW, 'the name stack is empty'),
    (names) => names.pop(),
  );
}

export function loadName(context: Context, name: number): void {
  editNames(
    context,
    (depth) => depth > 0 || invalidOperation('the name stack is empty'),
    (names) => (names[names.length - 1] = name),
  );
}
