import { requireNumbers } from '../glu/errors';
import * as GLUT from './constants.generated';
import type { Toolkit } from './toolkit';
import type { WindowCallbacks } from './window';

type CallbackSetters = {
  [Name in keyof WindowCallbacks as `${Name}Func`]: (callback: WindowCallbacks[Name] | null) => void;
};

/** Start-up, windows and callbacks (GLUT 3 §2 to §4 and §7). */
export interface WindowCommands extends CallbackSetters {
  initDisplayMode(mode: number): void;
  initDisplayString(description: string): void;
  initWindowSize(width: number, height: number): void;
  initWindowPosition(x: number, y: number): void;
  /** In a browser, starts the loop and returns at once. Elsewhere, returns when the frames are drawn. */
  mainLoop(): void;
  /** Runs the timers that are due and redraws what needs it, once. */
  mainLoopEvent(): void;
  leaveMainLoop(): void;
  createWindow(title: string): number;
  createSubWindow(parent: number, x: number, y: number, width: number, height: number): number;
  destroyWindow(window: number): void;
  getWindow(): number;
  setWindow(window: number): void;
  setWindowTitle(title: string): void;
  setCursor(cursor: number): void;
  positionWindow(x: number, y: number): void;
  reshapeWindow(width: number, height: number): void;
  fullScreen(): void;
  leaveFullScreen(): void;
  fullScreenToggle(): void;
  showWindow(): void;
  hideWindow(): void;
  popWindow(): void;
  pushWindow(): void;
  postRedisplay(): void;
  postWindowRedisplay(window: number): void;
  swapBuffers(): void;
  idleFunc(callback: (() => void) | null): void;
  timerFunc(milliseconds: number, callback: (value: number) => void, value: number): void;
  ignoreKeyRepeat(ignore: boolean | number): void;
  setKeyRepeat(mode: number): void;
}

// prettier-ignore
const CALLBACK_NAMES: (keyof WindowCallbacks)[] = [
  'display', 'reshape', 'keyboard', 'keyboardUp', 'special', 'specialUp', 'mouse', 'mouseWheel', 'motion',
  'passiveMotion', 'entry', 'visibility', 'windowStatus', 'close',
];

const CAPABILITIES: Record<string, number> = {
  acc: GLUT.ACCUM,
  acca: GLUT.ACCUM,
  alpha: GLUT.ALPHA,
  rgba: GLUT.ALPHA,
  depth: GLUT.DEPTH,
  double: GLUT.DOUBLE,
  index: GLUT.INDEX,
  samples: GLUT.MULTISAMPLE,
  stencil: GLUT.STENCIL,
  stereo: GLUT.STEREO,
};

/** Reads a description such as "rgb double depth>=16 stencil~2". Only whether each buffer is wanted counts. */
function parseDisplayString(description: string): number {
  const wanted = [...description.matchAll(/([a-z]+)(\S*)/g)].filter(([, , limit]) => !/^(<?=|~)0$/.test(limit));
  return wanted.reduce((mode, [, name]) => mode | (CAPABILITIES[name] ?? 0), 0);
}

function checked<Callback>(name: string, callback: Callback): Callback {
  if (callback === null || typeof callback === 'function') return callback;
  throw new TypeError(`${name}Func takes a function or null.`);
}

export function windowCommands(toolkit: Toolkit): WindowCommands {
  const { initial, platform } = toolkit;
  const layers = (): number[] => [...toolkit.windows.values()].map((window) => window.appearance.layer);

  function setFullScreen(fullScreen: boolean): void {
    const window = toolkit.window();
    if (fullScreen === window.appearance.fullScreen) return;
    window.damage(fullScreen ? platform.screen : window.ordinarySize);
    window.change({ fullScreen });
  }

  function start(): void {
    if (toolkit.windows.size === 0) throw new Error("GLUT's loop needs a window: create one first.");
    toolkit.running = true;
  }

  const setters = CALLBACK_NAMES.map((name) => [
    `${name}Func`,
    (callback: never) => void (toolkit.window().callbacks[name] = checked(name, callback)),
  ]);

  return {
    ...(Object.fromEntries(setters) as CallbackSetters),

    initDisplayMode(mode) {
      requireNumbers('glutInitDisplayMode', { mode });
      initial.mode = mode;
    },
    initDisplayString: (description) => void (initial.mode = parseDisplayString(description)),
    initWindowSize(width, height) {
      requireNumbers('glutInitWindowSize', { width, height });
      // On the desktop, a size that is not positive leaves the choice to the window system.
      if (width > 0 && height > 0) initial.size = [width, height];
    },
    initWindowPosition: (x, y) => void Object.assign(initial, { x, y }),

    mainLoop() {
      start();
      platform.run(toolkit);
    },
    mainLoopEvent() {
      start();
      toolkit.runTimers();
      toolkit.runWindows();
    },
    leaveMainLoop: () => void (toolkit.running = false),

    createWindow(title) {
      const window = toolkit.open(null, initial.size);
      window.change({ title });
      return window.id;
    },
    createSubWindow(parent, x, y, width, height) {
      requireNumbers('glutCreateSubWindow', { parent, x, y, width, height });
      const window = toolkit.open(toolkit.window(parent), [width, height]);
      window.change({ x, y });
      return window.id;
    },
    destroyWindow: (id) => toolkit.close(toolkit.window(id)),
    getWindow: () => toolkit.current?.id ?? 0,
    setWindow: (id) => toolkit.select(toolkit.window(id)),

    setWindowTitle: (title) => toolkit.window().change({ title }),
    setCursor: (cursor) => toolkit.window().change({ cursor }),
    positionWindow: (x, y) => toolkit.window().change({ x, y }),
    reshapeWindow(width, height) {
      requireNumbers('glutReshapeWindow', { width, height });
      const window = toolkit.window();
      window.damage((window.ordinarySize = [width, height]));
      window.change({ fullScreen: false });
    },
    fullScreen: () => setFullScreen(true),
    leaveFullScreen: () => setFullScreen(false),
    fullScreenToggle: () => setFullScreen(!toolkit.window().appearance.fullScreen),
    showWindow: () => toolkit.window().change({ visible: true }),
    hideWindow: () => toolkit.window().change({ visible: false }),
    popWindow: () => toolkit.window().change({ layer: Math.max(...layers()) + 1 }),
    pushWindow: () => toolkit.window().change({ layer: Math.min(...layers()) - 1 }),

    postRedisplay: () => toolkit.window().damage(),
    postWindowRedisplay: (id) => toolkit.window(id).damage(),
    swapBuffers: () => toolkit.window().swap(),

    idleFunc(callback) {
      toolkit.idle = checked('idle', callback);
      platform.wake?.();
    },
    timerFunc(milliseconds, callback, value) {
      requireNumbers('glutTimerFunc', { milliseconds });
      if (checked('timer', callback)) toolkit.addTimer(milliseconds, () => callback(value));
    },
    ignoreKeyRepeat: (ignore) => void (toolkit.window().ignoresKeyRepeat = Boolean(ignore)),
    setKeyRepeat: (mode) => void (toolkit.keysRepeat = mode !== GLUT.KEY_REPEAT_OFF),
  };
}
