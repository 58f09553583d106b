// GLUT's state and its event loop. A platform decides when the loop turns; the commands are in the files beside this.
import * as GLUT from './constants.generated';
import { NoSuchObject } from './errors';
import { Menus } from './menus';
import type { Loop, Platform, Size } from './platform';
import { Window, type WindowOwner } from './window';

export interface ToolkitHooks {
  onCurrent?(window: Window | null): void;
  /** Called when a window swaps its buffers, or else after a display callback or one that flushed a single buffer. */
  onFrame?(window: Window): void;
  /** Takes whatever a callback throws, in place of its being thrown on. The loop has stopped. */
  onThrow?(thrown: unknown): void;
}

interface Timer {
  readonly due: number;
  fire(): void;
}

export class Toolkit implements Loop, WindowOwner {
  readonly windows = new Map<number, Window>();
  readonly menus: Menus = new Menus(this);
  /** What new windows get. */
  readonly initial = { mode: GLUT.RGBA | GLUT.SINGLE | GLUT.DEPTH, size: [300, 300] as Size, x: -1, y: -1 };
  current: Window | null = null;
  running = false;
  idle: (() => void) | null = null;
  modifiers = 0;
  keysRepeat = true;
  actionOnClose = GLUT.ACTION_EXIT;
  private timers: Timer[] = [];
  private lastId = 0;

  constructor(
    readonly platform: Platform,
    readonly hooks: ToolkitHooks = {},
  ) {}

  /** The current window, or the one with an identifier. */
  window(id?: number): Window {
    const window = id === undefined ? this.current : this.windows.get(id);
    if (window) return window;
    throw new NoSuchObject(
      id === undefined ? 'GLUT has no current window: create one first.' : `GLUT has no window ${id}.`,
    );
  }

  select(window: Window | null): void {
    this.current = window;
    this.hooks.onCurrent?.(window);
  }

  open(parent: Window | null, [width, height]: Size): Window {
    if (this.initial.mode & (GLUT.INDEX | GLUT.STEREO)) {
      throw new Error('frontface has no colour-index or stereo windows: ask for the display mode GLUT_RGBA.');
    }
    if (!(width >= 1 && height >= 1)) throw new RangeError(`A window cannot be ${width} by ${height} pixels.`);
    const window = new Window(this, this.lastId + 1, parent, this.initial.mode, [width | 0, height | 0]);
    this.windows.set(++this.lastId, window);
    parent?.children.add(window);
    this.select(window);
    return window;
  }

  close(window: Window): void {
    const { current } = this;
    for (const child of window.children) this.close(child);
    const { close } = window.callbacks;
    window.callbacks.close = null;
    if (close) {
      this.select(window);
      close();
    }
    this.windows.delete(window.id);
    window.parent?.children.delete(window);
    window.surface.destroy?.();
    this.select(current && this.windows.has(current.id) ? current : null);
  }

  addTimer(delay: number, fire: () => void): void {
    const due = this.platform.now() + delay;
    this.timers.splice(this.timers.findLastIndex((timer) => timer.due <= due) + 1, 0, { due, fire });
    this.platform.wake?.();
  }

  get nextTimer(): number {
    return this.timers[0]?.due ?? Infinity;
  }

  get damaged(): boolean {
    return [...this.windows.values()].some((window) => window.damaged);
  }

  get frames(): number {
    return Math.max(0, ...[...this.windows.values()].map((window) => window.frames));
  }

  runTimers(): void {
    const now = this.platform.now();
    // A timer that one of these sets waits for the next turn, even if it is due at once.
    const due = this.timers.filter((timer) => timer.due <= now);
    this.timers = this.timers.slice(due.length);
    for (const timer of due) this.guard(() => timer.fire());
  }

  runWindows(): void {
    for (const window of this.windows.values()) this.guard(() => window.repair());
  }

  runIdle(): void {
    this.guard(() => this.idle?.());
  }

  handleInput(deliver: () => void, modifiers = this.modifiers): void {
    this.modifiers = modifiers;
    this.guard(deliver);
  }

  /** Calls the program. If that throws, the loop stops, as a desktop process would. It also ends with its last window. */
  private guard(work: () => void): void {
    if (!this.running) return;
    try {
      if (!this.current) this.select([...this.windows.values()][0] ?? null);
      for (const window of this.windows.values()) window.flushed = false;
      work();
      for (const window of this.windows.values()) if (window.flushed) window.endFrame();
      if (this.windows.size === 0) this.running = false;
    } catch (thrown) {
      this.running = false;
      if (!this.hooks.onThrow) throw thrown;
      this.hooks.onThrow(thrown);
    }
  }
}
