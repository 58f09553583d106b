/** Gives jsdom and happy-dom what WebGL programs need of a browser. */
import { WEBGL_CLASSES } from '../../software';
import { nameClass } from '../../software/webgl/handles';
import { offer2DClasses } from './canvas-2d';
import { installCanvasElement } from './canvas-element';
import { createImageBitmap, SimulatedImageBitmap } from './image-bitmap';
import { hasWorkingImageData, SimulatedImageData } from './image-data';
import { installImageElement } from './image-element';
import { SimulatedOffscreenCanvas } from './offscreen-canvas';
import { define } from './patch';
import { installObjectUrls } from './urls';
import { hasCanvasMock } from './user-packages';

const INSTALLED = Symbol.for('frontface.dom');

/** A browser's canvas has WebGL of its own, and so has `webgl-mock`'s, which is no element. */
function isSimulated(): boolean {
  if (typeof HTMLCanvasElement !== 'function' || typeof HTMLElement !== 'function') return false;
  const isBrowsers = /\[native code]/.test(String(HTMLElement));
  return HTMLCanvasElement.prototype instanceof HTMLElement && !isBrowsers;
}

export function installDom(): void {
  if (!isSimulated() || Reflect.get(globalThis, INSTALLED) === document) return;
  define(globalThis, INSTALLED, document);
  const globals = {
    // Programs look for these before they ask for a context.
    ...WEBGL_CLASSES,
    OffscreenCanvas: nameClass('OffscreenCanvas', SimulatedOffscreenCanvas),
    ImageBitmap: nameClass('ImageBitmap', SimulatedImageBitmap),
    ImageData: hasWorkingImageData() ? ImageData : nameClass('ImageData', SimulatedImageData),
    createImageBitmap,
  };
  for (const [name, value] of Object.entries(globals)) define(globalThis, name, value);
  const mayBeMocked = hasCanvasMock();
  // A mock that loads later would take these for its own.
  if (!mayBeMocked) offer2DClasses();
  installCanvasElement(mayBeMocked);
  installImageElement();
  installObjectUrls();
}
