// Stands in, in Node, for as much of a page as Emscripten's SDL, GLFW and HTML5 libraries touch.
import type { DeviceFactory } from '../../glut/headless';
import type { EmscriptenModule } from '../runtime/host';

const SCREEN = { width: 1024, height: 768 };

/** Marks the globals that a program put there, which the next program in the process may replace. */
const SIMULATED = Symbol.for('frontface.simulated');

const nothing = (): void => {};
const noEvents = { addEventListener: nothing, removeEventListener: nothing };

/** A canvas on the software device. */
function simulatedCanvas(createDevice: DeviceFactory): object {
  let size = { width: 300, height: 150 };
  let device: WebGLRenderingContext | undefined;
  return {
    ...noEvents,
    id: 'canvas',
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
    get clientWidth() {
      return size.width;
    },
    get clientHeight() {
      return size.height;
    },
    getBoundingClientRect: () => ({ left: 0, top: 0, width: size.width, height: size.height }),
    getContext(kind: string, attributes: WebGLContextAttributes) {
      if (kind !== 'webgl') return null;
      device ??= createDevice({ ...attributes, width: size.width, height: size.height, preserveDrawingBuffer: true });
      size = device.canvas;
      provide('WebGLRenderingContext', device.constructor);
      return device;
    },
  };
}

function provide(name: string, value: object | number): void {
  const page = globalThis as { [SIMULATED]?: Set<string> } & Record<string, unknown>;
  const simulated = (page[SIMULATED] ??= new Set());
  if (page[name] !== undefined && !simulated.has(name)) return;
  simulated.add(name);
  page[name] = value;
}

/** `animate` runs each callback of `requestAnimationFrame`. */
export function simulatePage(
  module: EmscriptenModule,
  createDevice: DeviceFactory,
  animate: (draw: () => void) => void,
): void {
  module.canvas ??= simulatedCanvas(createDevice) as HTMLCanvasElement;
  const findCanvas = (): unknown => module.canvas;
  const matchMedia = (): object => ({ ...noEvents, matches: false });
  const windowSize = { innerWidth: SCREEN.width, innerHeight: SCREEN.height };

  provide('document', { ...noEvents, querySelector: findCanvas, getElementById: findCanvas });
  provide('window', { ...noEvents, ...windowSize, devicePixelRatio: 1, URL, matchMedia });
  provide('screen', SCREEN);
  provide('navigator', { userAgent: 'Node.js' });
  // Later versions of Node have a navigator of their own. Without this, SDL2 refuses to start its joysticks.
  navigator.getGamepads ??= () => [];
  provide('requestAnimationFrame', (draw: (time: number) => void) =>
    setImmediate(() => animate(() => draw(performance.now()))),
  );
}
