// Emscripten's SDL, GLFW and HTML5 libraries make their own contexts, on the page's canvas.
import { makeOpaque } from '../glut/browser';
import type { DeviceFactory } from '../glut/headless';
import type { EmscriptenModule } from './host';

/** Gives the canvas what a desktop window has, and SDL and GLFW do not ask for: opacity, and a picture that persists. */
export function prepareCanvas(canvas: HTMLCanvasElement): void {
  const getContext = canvas.getContext.bind(canvas);
  makeOpaque(canvas);
  canvas.getContext = ((kind: string, attributes?: object) =>
    getContext(kind, { ...attributes, preserveDrawingBuffer: true })) as typeof canvas.getContext;
}

const nothing = (): void => {};
const noEvents = { addEventListener: nothing, removeEventListener: nothing };

/** Stands in for as much of a page as those libraries touch, with a canvas on the software device. */
export function simulatePage(
  module: EmscriptenModule,
  createDevice: DeviceFactory,
  animate: (draw: () => void) => void,
): void {
  const page = globalThis as Record<string, unknown>;
  let size = { width: 300, height: 150 };
  let device: WebGLRenderingContext | undefined;

  const canvas = {
    ...noEvents,
    style: { setProperty: nothing, removeProperty: nothing },
    get width() {
      return size.width;
    },
    set width(width) {
      size.width = width;
    },
    get height() {
      return size.height;
    },
    set height(height) {
      size.height = height;
    },
    getBoundingClientRect: () => ({ left: 0, top: 0, width: size.width, height: size.height }),
    getContext(kind: string, attributes: WebGLContextAttributes) {
      if (kind !== 'webgl') return null;
      device ??= createDevice({ ...attributes, width: size.width, height: size.height, preserveDrawingBuffer: true });
      size = device.canvas;
      page.WebGLRenderingContext ??= device.constructor;
      return device;
    },
  };

  module.canvas ??= canvas as unknown as HTMLCanvasElement;
  page.document ??= { ...noEvents, querySelector: () => module.canvas, getElementById: () => module.canvas };
  page.window ??= { ...noEvents, devicePixelRatio: 1, URL };
  page.screen ??= { width: 1024, height: 768 };
  page.requestAnimationFrame ??= (draw: (time: number) => void) =>
    setImmediate(() => animate(() => draw(performance.now())));
}
