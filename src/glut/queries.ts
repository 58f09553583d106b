import { errorString, warnOnce } from '../glu/errors';
import { getInteger } from '../glu/image';
import * as GL from '../spec-data/constants.generated';
import * as GLUT from './constants.generated';
import type { Toolkit } from './toolkit';
import type { Window } from './window';

/** GLUT 3 §9. An unknown query warns and returns -1, as on the desktop. */
export interface QueryCommands {
  get(query: number): number;
  deviceGet(query: number): number;
  layerGet(query: number): number;
  getModifiers(): number;
  extensionSupported(name: string): boolean;
  /** Writes each pending GL error to the console. */
  reportErrors(): void;
}

/** CSS defines a pixel as 1/96 inch. */
const MILLIMETRES_PER_PIXEL = 25.4 / 96;

/** The release of freeglut whose behaviour is followed, as it reports itself. */
const FREEGLUT_VERSION = 30400;

const bits =
  (...names: number[]) =>
  ({ surface }: Window) =>
    names.reduce((sum, name) => sum + getInteger(surface.gl, name), 0);
const offset = (window: Window | null, axis: 'x' | 'y'): number =>
  window ? window.appearance[axis] + offset(window.parent, axis) : 0;

const WINDOW_QUERIES: Record<number, (window: Window) => number | boolean> = {
  [GLUT.WINDOW_X]: (window) => offset(window, 'x'),
  [GLUT.WINDOW_Y]: (window) => offset(window, 'y'),
  [GLUT.WINDOW_WIDTH]: ({ size }) => size[0],
  [GLUT.WINDOW_HEIGHT]: ({ size }) => size[1],
  [GLUT.WINDOW_BUFFER_SIZE]: bits(GL.RED_BITS, GL.GREEN_BITS, GL.BLUE_BITS, GL.ALPHA_BITS),
  [GLUT.WINDOW_STENCIL_SIZE]: bits(GL.STENCIL_BITS),
  [GLUT.WINDOW_DEPTH_SIZE]: bits(GL.DEPTH_BITS),
  [GLUT.WINDOW_RED_SIZE]: bits(GL.RED_BITS),
  [GLUT.WINDOW_GREEN_SIZE]: bits(GL.GREEN_BITS),
  [GLUT.WINDOW_BLUE_SIZE]: bits(GL.BLUE_BITS),
  [GLUT.WINDOW_ALPHA_SIZE]: bits(GL.ALPHA_BITS),
  [GLUT.WINDOW_ACCUM_RED_SIZE]: bits(GL.ACCUM_RED_BITS),
  [GLUT.WINDOW_ACCUM_GREEN_SIZE]: bits(GL.ACCUM_GREEN_BITS),
  [GLUT.WINDOW_ACCUM_BLUE_SIZE]: bits(GL.ACCUM_BLUE_BITS),
  [GLUT.WINDOW_ACCUM_ALPHA_SIZE]: bits(GL.ACCUM_ALPHA_BITS),
  [GLUT.WINDOW_NUM_SAMPLES]: bits(GL.SAMPLES),
  [GLUT.WINDOW_DOUBLEBUFFER]: ({ mode }) => Boolean(mode & GLUT.DOUBLE),
  [GLUT.WINDOW_RGBA]: () => true,
  [GLUT.WINDOW_PARENT]: ({ parent }) => parent?.id ?? 0,
  [GLUT.WINDOW_NUM_CHILDREN]: ({ children }) => children.size,
  [GLUT.WINDOW_CURSOR]: ({ appearance }) => appearance.cursor,
  [GLUT.FULL_SCREEN]: ({ appearance }) => appearance.fullScreen,
};

/** Queries about things that are absent. */
// prettier-ignore
const ZERO = new Set([
  GLUT.WINDOW_COLORMAP_SIZE, GLUT.WINDOW_STEREO, GLUT.WINDOW_FORMAT_ID, GLUT.WINDOW_SRGB, GLUT.WINDOW_BORDER_WIDTH,
  GLUT.WINDOW_BORDER_HEIGHT, GLUT.HAS_SPACEBALL, GLUT.HAS_DIAL_AND_BUTTON_BOX, GLUT.HAS_TABLET, GLUT.HAS_JOYSTICK,
  GLUT.OWNS_JOYSTICK, GLUT.NUM_SPACEBALL_BUTTONS, GLUT.NUM_BUTTON_BOX_BUTTONS, GLUT.NUM_DIALS, GLUT.NUM_TABLET_BUTTONS,
  GLUT.JOYSTICK_BUTTONS, GLUT.JOYSTICK_AXES, GLUT.JOYSTICK_POLL_RATE, GLUT.OVERLAY_POSSIBLE, GLUT.HAS_OVERLAY,
]);

const QUERIES: Record<number, (toolkit: Toolkit) => number | boolean> = {
  [GLUT.ELAPSED_TIME]: ({ platform }) => Math.floor(platform.now()),
  [GLUT.SCREEN_WIDTH]: ({ platform }) => platform.screen[0],
  [GLUT.SCREEN_HEIGHT]: ({ platform }) => platform.screen[1],
  [GLUT.SCREEN_WIDTH_MM]: ({ platform }) => Math.round(platform.screen[0] * MILLIMETRES_PER_PIXEL),
  [GLUT.SCREEN_HEIGHT_MM]: ({ platform }) => Math.round(platform.screen[1] * MILLIMETRES_PER_PIXEL),
  [GLUT.MENU_NUM_ITEMS]: ({ menus }) => menus.itemCount,
  [GLUT.DISPLAY_MODE_POSSIBLE]: ({ initial }) => !(initial.mode & (GLUT.INDEX | GLUT.STEREO)),
  [GLUT.INIT_WINDOW_X]: ({ initial }) => initial.x,
  [GLUT.INIT_WINDOW_Y]: ({ initial }) => initial.y,
  [GLUT.INIT_WINDOW_WIDTH]: ({ initial }) => initial.size[0],
  [GLUT.INIT_WINDOW_HEIGHT]: ({ initial }) => initial.size[1],
  [GLUT.INIT_DISPLAY_MODE]: ({ initial }) => initial.mode,
  [GLUT.INIT_STATE]: () => true,
  [GLUT.ACTION_ON_WINDOW_CLOSE]: ({ actionOnClose }) => actionOnClose,
  [GLUT.VERSION]: () => FREEGLUT_VERSION,
  [GLUT.HAS_KEYBOARD]: () => true,
  [GLUT.HAS_MOUSE]: () => true,
  [GLUT.NUM_MOUSE_BUTTONS]: () => 3,
  [GLUT.DEVICE_IGNORE_KEY_REPEAT]: ({ current }) => current?.ignoresKeyRepeat ?? false,
  [GLUT.DEVICE_KEY_REPEAT]: ({ keysRepeat }) => (keysRepeat ? GLUT.KEY_REPEAT_ON : GLUT.KEY_REPEAT_OFF),
  [GLUT.LAYER_IN_USE]: () => GLUT.NORMAL,
  [GLUT.NORMAL_DAMAGED]: ({ current }) => current?.frames === 0,
  [GLUT.TRANSPARENT_INDEX]: () => -1,
  [GLUT.OVERLAY_DAMAGED]: () => -1,
};

export function queryCommands(toolkit: Toolkit): QueryCommands {
  // The three kinds of query share no number, so one function answers them all.
  function get(query: number): number {
    if (query in QUERIES) return Number(QUERIES[query](toolkit));
    if (query in WINDOW_QUERIES) return toolkit.current ? Number(WINDOW_QUERIES[query](toolkit.current)) : 0;
    if (ZERO.has(query)) return 0;
    warnOnce(`GLUT has no query ${query}.`);
    return -1;
  }

  return {
    get,
    deviceGet: get,
    layerGet: get,
    getModifiers: () => toolkit.modifiers,
    extensionSupported: (name) =>
      (toolkit.window().surface.gl.getString(GL.EXTENSIONS) ?? '').split(' ').includes(name),
    reportErrors() {
      const { gl } = toolkit.window().surface;
      // Between begin and end, getError itself is an error, so the flags may never run out.
      const seen = new Set<number>([GL.NO_ERROR]);
      for (let error = gl.getError(); !seen.has(error); error = gl.getError()) {
        seen.add(error);
        console.warn(`GL error: ${errorString(error) ?? error}`);
      }
    },
  };
}
