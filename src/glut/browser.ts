// GLUT on a page. Each window is a canvas with a context of its own, and the loop turns once for each screen refresh.
import { wrap, type LegacyContext, type WrapOptions } from '../index';
import { listenForInput } from './browser-input';
import { showMenu } from './browser-menu';
import * as GLUT from './constants.generated';
import { makeOpaque } from './opaque';
import type { Appearance, Loop, MenuChoice, Platform, Size, Surface, SurfaceRequest } from './platform';

/** How long an idle callback is called over and over, in one refresh, while it asks for no redrawing. */
const IDLE_MILLISECONDS = 4;

const CURSORS: Record<number, string> = {
  [GLUT.CURSOR_INFO]: 'pointer',
  [GLUT.CURSOR_DESTROY]: 'not-allowed',
  [GLUT.CURSOR_HELP]: 'help',
  [GLUT.CURSOR_CYCLE]: 'move',
  [GLUT.CURSOR_SPRAY]: 'cell',
  [GLUT.CURSOR_WAIT]: 'wait',
  [GLUT.CURSOR_TEXT]: 'text',
  [GLUT.CURSOR_CROSSHAIR]: 'crosshair',
  [GLUT.CURSOR_FULL_CROSSHAIR]: 'crosshair',
  [GLUT.CURSOR_UP_DOWN]: 'ns-resize',
  [GLUT.CURSOR_LEFT_RIGHT]: 'ew-resize',
  [GLUT.CURSOR_TOP_SIDE]: 'n-resize',
  [GLUT.CURSOR_BOTTOM_SIDE]: 's-resize',
  [GLUT.CURSOR_LEFT_SIDE]: 'w-resize',
  [GLUT.CURSOR_RIGHT_SIDE]: 'e-resize',
  [GLUT.CURSOR_TOP_LEFT_CORNER]: 'nw-resize',
  [GLUT.CURSOR_TOP_RIGHT_CORNER]: 'ne-resize',
  [GLUT.CURSOR_BOTTOM_RIGHT_CORNER]: 'se-resize',
  [GLUT.CURSOR_BOTTOM_LEFT_CORNER]: 'sw-resize',
  [GLUT.CURSOR_NONE]: 'none',
};

class CanvasSurface implements Surface {
  readonly device: WebGLRenderingContext;
  readonly gl: LegacyContext;
  readonly listeners = new AbortController();
  private appearance?: Appearance;
  /** The page resizes a window by setting the width or height of its canvas. */
  private readonly resizes = new MutationObserver(() =>
    this.request.input.damage([this.canvas.width, this.canvas.height]),
  );

  /** `page` is the page's own canvas, if this window is to use it. Any other is made here, and removed with it. */
  constructor(
    private readonly request: SurfaceRequest,
    private readonly page: HTMLCanvasElement | undefined,
    options: WrapOptions | undefined,
    readonly canvas = page ?? document.createElement('canvas'),
  ) {
    this.resize(request.size);
    const device = canvas.getContext('webgl2', request.attributes) ?? canvas.getContext('webgl', request.attributes);
    if (!device) throw new Error('GLUT cannot make a window: the browser gave no WebGL context for the canvas.');
    this.device = device as WebGLRenderingContext;
    this.gl = wrap(this.device, { ...request.options, ...options });
    makeOpaque(canvas);

    const { signal } = this.listeners;
    if (this.parent) {
      canvas.style.position = 'absolute';
      this.parent.canvas.after(canvas);
      addEventListener('resize', () => this.place(), { signal });
    } else if (!page) {
      document.body.append(canvas);
    }
    canvas.addEventListener('webglcontextrestored', () => request.input.damage(), { signal });
    canvas.addEventListener('fullscreenchange', () => this.followFullScreen(), { signal });
    this.resizes.observe(canvas, { attributeFilter: ['width', 'height'] });
  }

  private get parent(): CanvasSurface | null {
    return this.request.parent as CanvasSurface | null;
  }

  private get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  resize([width, height]: Size): void {
    Object.assign(this.canvas, { width, height });
    this.resizes.takeRecords();
  }

  show(appearance: Appearance): void {
    const { canvas } = this;
    const before = this.appearance;
    this.appearance = { ...appearance };
    canvas.style.cursor = CURSORS[appearance.cursor] ?? '';
    canvas.style.visibility = appearance.visible ? '' : 'hidden';
    if (this.parent) return this.place();
    canvas.setAttribute('aria-label', appearance.title);
    if (!document.title || document.title === before?.title) document.title = appearance.title;
    // A browser grants the whole screen only during a click or key press. Otherwise the window has just its size.
    if (appearance.fullScreen && !before?.fullScreen) canvas.requestFullscreen?.().catch(() => {});
    if (!appearance.fullScreen && document.fullscreenElement === canvas) void document.exitFullscreen();
  }

  private followFullScreen(): void {
    if (!this.appearance?.fullScreen) return;
    const whole = document.fullscreenElement === this.canvas;
    this.request.input.damage(whole ? [screen.width, screen.height] : [innerWidth, innerHeight]);
  }

  private place(): void {
    const { x, y, layer } = this.appearance!;
    const { offsetLeft, offsetTop, clientLeft, clientTop } = this.parent!.canvas;
    this.canvas.style.left = `${offsetLeft + clientLeft + x}px`;
    this.canvas.style.top = `${offsetTop + clientTop + y}px`;
    this.canvas.style.zIndex = `${1000 * this.depth + layer}`;
  }

  destroy(): void {
    this.listeners.abort();
    this.resizes.disconnect();
    this.gl.dispose();
    // A browser allows a page only so many contexts, and takes the oldest when it asks for more.
    this.device.getExtension('WEBGL_lose_context')?.loseContext();
    if (!this.page) return this.canvas.remove();
    // A canvas keeps its context for life, so the next window gets a fresh one beside it.
    this.canvas.style.display = 'none';
  }
}

export class BrowserPlatform implements Platform {
  private readonly start = performance.now();
  private readonly surfaces: CanvasSurface[] = [];
  private loop?: Loop;
  private refresh = 0;
  private timeout?: ReturnType<typeof setTimeout>;
  /** Whether timers have asked for the coming turn, and so have had their part in it. */
  private timersDamaged = false;
  private lastEvent?: MouseEvent;

  /** The first window takes the canvas that `pageCanvas` gives, if any. */
  constructor(
    private readonly pageCanvas: () => HTMLCanvasElement | undefined,
    private readonly options: () => WrapOptions | undefined,
  ) {}

  get screen(): Size {
    return [innerWidth, innerHeight];
  }

  now(): number {
    return performance.now() - this.start;
  }

  createSurface(request: SurfaceRequest): Surface {
    const [first] = this.surfaces;
    const surface = new CanvasSurface(request, first ? undefined : this.pageCanvas(), this.options());
    if (first?.canvas.isConnected && !request.parent) first.canvas.after(surface.canvas);
    this.surfaces.push(surface);
    listenForInput(surface.canvas, request.input, {
      signal: surface.listeners.signal,
      onPointer: (event) => (this.lastEvent = event),
      takesPageKeys: () => this.keyboardSurface() === surface,
    });
    return surface;
  }

  /** As under X11, keys go to the window that the pointer was last in. */
  private keyboardSurface(): CanvasSurface | undefined {
    const open = this.surfaces.filter(({ listeners }) => !listeners.signal.aborted);
    return open.find(({ canvas }) => canvas === this.lastEvent?.target) ?? open[0];
  }

  showMenu(choices: MenuChoice[], onClose: () => void): void {
    showMenu(choices, this.lastEvent!, onClose);
  }

  run(loop: Loop): void {
    this.loop = loop;
    this.wake();
  }

  wake(): void {
    const { loop } = this;
    if (!loop?.running) return;
    if (!this.refresh && (loop.idle || loop.damaged)) this.refresh = requestAnimationFrame(() => this.turn(loop));
    clearTimeout(this.timeout);
    // As on a desktop that waits for the refresh, timers that ask for redrawing run no more often than it is done.
    if (loop.nextTimer === Infinity || loop.damaged) return;
    // setTimeout takes a 32-bit delay, and fires at once for a longer one.
    const delay = Math.min(Math.ceil(loop.nextTimer - this.now()), 2 ** 31 - 1);
    this.timeout = setTimeout(() => {
      loop.runTimers();
      this.timersDamaged = loop.damaged;
      this.wake();
    }, delay);
  }

  private turn(loop: Loop): void {
    try {
      if (!this.timersDamaged) loop.runTimers();
      this.timersDamaged = false;
      loop.runWindows();
      const { frames } = loop;
      const deadline = this.now() + IDLE_MILLISECONDS;
      do loop.runIdle();
      while (loop.running && loop.idle && !loop.damaged && loop.frames === frames && this.now() < deadline);
    } finally {
      this.refresh = 0;
    }
    this.wake();
  }
}
