// What every window library does to give a program the buffers of a desktop window.
import { contextOf } from '../gl/context';
import type { LegacyContext, WrapOptions } from '../index';

/** Draws on the canvas until the program needs more than a canvas has, such as a front buffer. */
export const WINDOW_OPTIONS: WrapOptions = { offscreen: 'auto' };

/** Shows the back buffer. A recorder sees only the flush that ends each frame, as its stored snapshots expect. */
export function swapUnseen(gl: LegacyContext): void {
  contextOf(gl).renderer.swap();
}
