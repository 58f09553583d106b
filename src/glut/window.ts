import * as GLUT from './constants.generated';
import type { Appearance, Input, Platform, Size, Surface } from './platform';
import { swapUnseen, WINDOW_OPTIONS } from './window-buffers';

/** Each window's callbacks. `glutDisplayFunc` sets `display`, and so on. */
export interface WindowCallbacks {
  display(): void;
  reshape(width: number, height: number): void;
  keyboard(key: number, x: number, y: number): void;
  keyboardUp(key: number, x: number, y: number): void;
  special(key: number, x: number, y: number): void;
  specialUp(key: number, x: number, y: number): void;
  mouse(button: number, state: number, x: number, y: number): void;
  mouseWheel(wheel: number, direction: number, x: number, y: number): void;
  motion(x: number, y: number): void;
  passiveMotion(x: number, y: number): void;
  entry(state: number): void;
  visibility(state: number): void;
  windowStatus(state: number): void;
  close(): void;
}

/** What a window needs of the toolkit that holds it. */
export interface WindowOwner {
  readonly platform: Platform;
  readonly windows: ReadonlyMap<number, Window>;
  readonly hooks: { onFrame?(window: Window): void };
  readonly menus: { readonly inUse: boolean; open(id: number, window: Window): void };
  readonly keysRepeat: boolean;
  /** The current window. */
  window(): Window;
  select(window: Window): void;
  handleInput(deliver: () => void, modifiers?: number): void;
}

/** X11 reports a wheel as these two buttons, and so freeglut does where there is no wheel callback. */
const WHEEL_UP = 3;
const WHEEL_DOWN = 4;

const attributesOf = (mode: number): WebGLContextAttributes => ({
  alpha: Boolean(mode & GLUT.ALPHA),
  depth: Boolean(mode & GLUT.DEPTH),
  stencil: Boolean(mode & GLUT.STENCIL),
  antialias: Boolean(mode & GLUT.MULTISAMPLE),
  // A single buffer is drawn a piece at a time, and even with two, programs read pixels back in their mouse callback.
  preserveDrawingBuffer: true,
});

export class Window implements Input {
  readonly surface: Surface;
  readonly callbacks: { [Name in keyof WindowCallbacks]?: WindowCallbacks[Name] | null } = {};
  readonly appearance: Appearance;
  readonly children = new Set<Window>();
  /** The menu of each mouse button. */
  readonly menus = new Map<number, number>();
  /** The size that the window takes before it is next drawn. */
  nextSize: Size | null;
  /** The size to return to from the full screen. */
  ordinarySize: Size;
  needsDisplay = true;
  ignoresKeyRepeat = false;
  frames = 0;
  /** Whether the program has flushed a single buffer since the last frame. That is how it shows what it drew. */
  flushed = false;
  pointer: [x: number, y: number] = [0, 0];
  private reportedVisible = false;
  /** Buttons whose press opened a menu, so that their release is not the program's either. */
  private readonly menuButtons = new Set<number>();

  constructor(
    private readonly toolkit: WindowOwner,
    readonly id: number,
    readonly parent: Window | null,
    readonly mode: number,
    public size: Size,
  ) {
    this.surface = toolkit.platform.createSurface({
      size,
      parent: parent?.surface ?? null,
      attributes: attributesOf(mode),
      options: { ...WINDOW_OPTIONS, doubleBuffer: Boolean(mode & GLUT.DOUBLE) },
      input: this,
    });
    this.appearance = {
      title: '',
      x: 0,
      y: 0,
      visible: true,
      fullScreen: false,
      cursor: GLUT.CURSOR_INHERIT,
      layer: id,
    };
    this.nextSize = this.ordinarySize = size;
    if (!(mode & GLUT.DOUBLE)) this.watchFlushes();
  }

  private watchFlushes(): void {
    const { gl } = this.surface;
    for (const name of ['flush', 'finish'] as const) {
      const command = gl[name];
      gl[name] = () => {
        this.flushed = true;
        command.call(gl);
      };
    }
  }

  get visible(): boolean {
    return this.appearance.visible && (this.parent?.visible ?? true);
  }

  get damaged(): boolean {
    return this.nextSize !== null || this.visible !== this.reportedVisible || (this.needsDisplay && this.visible);
  }

  change(appearance: Partial<Appearance>): void {
    Object.assign(this.appearance, appearance);
    this.surface.show?.(this.appearance);
    this.toolkit.platform.wake?.();
  }

  /** Tells the program of a new size or visibility, then has it draw. */
  repair(): void {
    const size = this.nextSize;
    if (size) {
      this.nextSize = null;
      if (size[0] !== this.size[0] || size[1] !== this.size[1]) this.surface.resize((this.size = size));
      if (!this.call('reshape', ...size)) this.surface.gl.viewport(0, 0, ...size);
      this.needsDisplay = true;
    }
    if (this.visible !== this.reportedVisible) {
      this.needsDisplay = this.reportedVisible = this.visible;
      this.call('visibility', this.visible ? GLUT.VISIBLE : GLUT.NOT_VISIBLE);
      this.call('windowStatus', this.visible ? GLUT.FULLY_RETAINED : GLUT.HIDDEN);
    }
    if (this.needsDisplay && this.visible) this.display();
  }

  display(): void {
    const before = this.frames;
    this.needsDisplay = false;
    if (this.call('display') && this.frames === before) this.endFrame();
  }

  swap(): void {
    swapUnseen(this.surface.gl);
    this.endFrame();
  }

  endFrame(): void {
    if (!this.toolkit.windows.has(this.id)) return;
    this.surface.gl.flush();
    this.flushed = false;
    this.frames++;
    this.toolkit.hooks.onFrame?.(this);
  }

  /** Makes this window current and calls one of its callbacks. Returns whether there was one. */
  call<Name extends keyof WindowCallbacks>(name: Name, ...parameters: Parameters<WindowCallbacks[Name]>): boolean {
    const callback = this.callbacks[name] as ((...parameters: unknown[]) => void) | undefined;
    if (!callback || !this.toolkit.windows.has(this.id)) return false;
    this.toolkit.select(this);
    callback(...parameters);
    return true;
  }

  key(code: number, special: boolean, down: boolean, repeat: boolean, modifiers: number): boolean {
    const name = `${special ? 'special' : 'keyboard'}${down ? '' : 'Up'}` as const;
    if (!repeat || (this.toolkit.keysRepeat && !this.ignoresKeyRepeat)) {
      this.toolkit.handleInput(() => this.call(name, code, ...this.pointer), modifiers);
    }
    return Boolean(this.callbacks[name]);
  }

  button(button: number, down: boolean, modifiers: number): void {
    this.toolkit.handleInput(() => {
      if (down && this.menus.has(button)) {
        this.menuButtons.add(button);
        this.toolkit.menus.open(this.menus.get(button)!, this);
      } else if (!this.menuButtons.delete(button) || down) {
        this.call('mouse', button, down ? GLUT.DOWN : GLUT.UP, ...this.pointer);
      }
    }, modifiers);
  }

  wheel(direction: 1 | -1, modifiers: number): boolean {
    this.toolkit.handleInput(() => {
      if (this.call('mouseWheel', 0, direction, ...this.pointer)) return;
      const button = direction > 0 ? WHEEL_UP : WHEEL_DOWN;
      for (const state of [GLUT.DOWN, GLUT.UP]) this.call('mouse', button, state, ...this.pointer);
    }, modifiers);
    return Boolean(this.callbacks.mouseWheel ?? this.callbacks.mouse);
  }

  point(x: number, y: number, moved: boolean, dragging: boolean): void {
    this.pointer = [x, y];
    if (!moved || this.toolkit.menus.inUse) return;
    this.toolkit.handleInput(() => this.call(dragging ? 'motion' : 'passiveMotion', x, y));
  }

  entry(entered: boolean): void {
    this.toolkit.handleInput(() => this.call('entry', entered ? GLUT.ENTERED : GLUT.LEFT));
  }

  damage(size?: Size): void {
    if (size) this.nextSize = [Math.max(size[0] | 0, 1), Math.max(size[1] | 0, 1)];
    else this.needsDisplay = true;
    this.toolkit.platform.wake?.();
  }
}
