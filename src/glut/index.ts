import type { LegacyContext, WrapOptions } from '../index';
import { createWebGLContext } from '../software/index';
import { BrowserPlatform } from './browser';
import * as constants from './constants.generated';
import { drawingCommands } from './drawing';
import type { Fonts } from './fonts';
import { HeadlessPlatform } from './headless';
import type { MenuCommands } from './menus';
import type { Platform } from './platform';
import { queryCommands, type QueryCommands } from './queries';
import type { Shapes } from './shapes';
import { Toolkit } from './toolkit';
import { windowCommands, type WindowCommands } from './window-commands';

export { createFonts, type BitmapFont, type Fonts, type StrokeFont } from './fonts';
export { createShapes, type Shapes } from './shapes';

export interface GlutOptions {
  /** The canvas of the first window. Without one, a browser gets a new canvas at the end of its page. */
  canvas?: HTMLCanvasElement;
  /** Outside a browser, the most frames that `mainLoop` draws before it returns. One by default. */
  frames?: number;
  /** What `wrap` is given for each window. */
  wrap?: WrapOptions;
}

/** GLUT, named as WebGL names GL: `glutPostRedisplay` is `glut.postRedisplay` and `GLUT_DEPTH` is `glut.DEPTH`. */
export type Glut = typeof constants &
  WindowCommands &
  MenuCommands &
  QueryCommands &
  Shapes &
  Fonts & {
    /** The context of the current window. */
    readonly gl: LegacyContext;
  };

function choosePlatform({ canvas, frames = 1, wrap }: GlutOptions): Platform {
  if (!(frames >= 1)) throw new RangeError(`frames must be at least 1, not ${frames}.`);
  // Node with jsdom has a document, but nothing to show it on.
  const hasPage = typeof document !== 'undefined' && !globalThis.process?.versions?.node;
  if (canvas || hasPage)
    return new BrowserPlatform(
      () => canvas,
      () => wrap,
    );
  return new HeadlessPlatform(createWebGLContext, frames, () => wrap);
}

/** Takes the place of `glutInit`. In a browser windows are canvases; elsewhere they are on the software device. */
export function createGlut(options: GlutOptions = {}): Glut {
  const toolkit = new Toolkit(choosePlatform(options));
  const context = (): LegacyContext => toolkit.window().surface.gl;
  return {
    ...constants,
    ...windowCommands(toolkit),
    ...toolkit.menus.commands(),
    ...queryCommands(toolkit),
    ...drawingCommands(context),
    get gl() {
      return context();
    },
  };
}
