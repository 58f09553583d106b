/** Gives jsdom's canvases WebGL 1, on the CPU. */
import { createWebGLContext } from '../software';
import { hostOfCanvas } from '../software/webgl/host';
import { WEBGL_CLASSES } from '../software/webgl/rendering-context';
import { readImage } from '../testing/pictures/image';
import { encodePng } from './png';

const INSTALLED = Symbol.for('frontface.canvas');
const WEBGL_1 = ['webgl', 'experimental-webgl'];

type GetContext = (this: HTMLCanvasElement, kind: string, attributes?: WebGLContextAttributes) => unknown;

/** A browser's canvas has WebGL of its own, and so has `webgl-mock`'s, which is no element. */
function simulatedCanvas(): HTMLCanvasElement | undefined {
  if (typeof HTMLCanvasElement !== 'function' || typeof HTMLElement !== 'function') return undefined;
  const { prototype } = HTMLCanvasElement;
  return prototype instanceof HTMLElement && !/\[native code]/.test(String(prototype.getContext))
    ? prototype
    : undefined;
}

export function installCanvas(): void {
  const prototype = simulatedCanvas();
  if (!prototype || Object.hasOwn(prototype, INSTALLED)) return;
  Object.defineProperty(prototype, INSTALLED, { value: true });
  // Programs look for these before they ask for a context.
  for (const [name, value] of Object.entries(WEBGL_CLASSES))
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  const { getContext, toDataURL } = prototype;
  const devices = new WeakMap<object, WebGLRenderingContext>();
  const withOtherContext = new WeakSet<object>();

  // As in a browser, a canvas keeps the first kind of context that it gave.
  (prototype.getContext as GetContext) = function (kind, attributes) {
    if (WEBGL_1.includes(kind) && !withOtherContext.has(this)) {
      if (!devices.has(this))
        devices.set(this, createWebGLContext({ ...attributes, width: undefined, height: undefined, canvas: this }));
      return devices.get(this);
    }
    if (devices.has(this) || kind.includes('webgl')) return null;
    const other = (getContext as GetContext).call(this, kind, attributes);
    if (other) withOtherContext.add(this);
    return other;
  };

  // Setting a size clears the canvas, even if it is the size that it has.
  for (const name of ['width', 'height']) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
    if (!descriptor?.set) continue;
    Object.defineProperty(prototype, name, {
      ...descriptor,
      set(value: number) {
        descriptor.set!.call(this, value);
        hostOfCanvas(this)?.resized();
      },
    });
  }

  prototype.toDataURL = function (...args) {
    const device = devices.get(this);
    if (!device) return toDataURL.apply(this, args);
    return `data:image/png;base64,${encodePng(readImage(device)).toString('base64')}`;
  };
}
