// What GLUT needs of the place where it runs: a browser page, or nothing but the software device.
import type { LegacyContext, WrapOptions } from '../index';

export type Size = readonly [width: number, height: number];

/** Where a window's input goes. Positions are in the window's pixels, from its top left corner. */
export interface Input {
  /** `special` tells a KEY_ constant from a Latin-1 code. Returns whether the program listens. */
  key(code: number, special: boolean, down: boolean, repeat: boolean, modifiers: number): boolean;
  button(button: number, down: boolean, modifiers: number): void;
  /** Returns whether the program listens. */
  wheel(direction: 1 | -1, modifiers: number): boolean;
  /** Says where the pointer is. Only `moved` makes it an event. */
  point(x: number, y: number, moved: boolean, dragging: boolean): void;
  entry(entered: boolean): void;
  /** The picture was lost, or the platform gave the window another size. */
  damage(size?: Size): void;
}

export interface SurfaceRequest {
  readonly size: Size;
  readonly parent: Surface | null;
  readonly attributes: WebGLContextAttributes;
  /** What `wrap` is given, but for any option that the user sets. */
  readonly options: WrapOptions;
  readonly input: Input;
}

/** How a window looks from outside. */
export interface Appearance {
  title: string;
  /** Within the parent. The page lays out top-level windows. */
  x: number;
  y: number;
  visible: boolean;
  fullScreen: boolean;
  cursor: number;
  /** Among siblings, a higher layer is in front. */
  layer: number;
}

export interface Surface {
  readonly gl: LegacyContext;
  /** The context under `gl`. */
  readonly device: WebGLRenderingContext;
  resize(size: Size): void;
  show?(appearance: Appearance): void;
  destroy?(): void;
}

export type MenuChoice = { label: string } & ({ choose(): void } | { choices: MenuChoice[] });

/** The event loop, as its driver sees it. */
export interface Loop {
  readonly running: boolean;
  /** Whether a window awaits reshaping or redrawing. */
  readonly damaged: boolean;
  readonly idle: (() => void) | null;
  /** When the first timer is due, or Infinity. */
  readonly nextTimer: number;
  /** The most frames that any window has drawn. */
  readonly frames: number;
  runTimers(): void;
  runWindows(): void;
  runIdle(): void;
}

export interface Platform {
  readonly screen: Size;
  /** Milliseconds since the start. */
  now(): number;
  createSurface(request: SurfaceRequest): Surface;
  /** Runs the loop to its end, or arranges for it to run and returns at once. */
  run(loop: Loop): void;
  /** Says that the loop has new work. */
  wake?(): void;
  /** Shows a pop-up menu at the pointer. `onClose` is called before any choice. */
  showMenu?(choices: MenuChoice[], onClose: () => void): void;
}
