/** OffscreenCanvas. Its 2D context is that of a hidden `<canvas>`, so it has whichever the elements have. */
import { type OwnPixels, PIXELS, withPremultiplied } from '../../testing/calls/own-pixels';
import { type CanvasUse, USE } from '../../testing/contexts/canvases';
import { stateOf, VERSIONS } from './canvas-state';
import { bitmapOf, type SimulatedImageBitmap } from './image-bitmap';
import { blobOf, encodeImage } from './image-files';
import { define } from './patch';
import { hasCanvasLibrary, hasCanvasMock } from './user-packages';

function requireSize(name: string, value: unknown): number {
  const size = Math.trunc(Number(value));
  if (size >= 0 && size < 2 ** 31) return size;
  throw new TypeError(`An OffscreenCanvas's ${name} must be a number that is not negative, not ${String(value)}.`);
}

/** The hidden element also keeps its size and its listeners. */
export class SimulatedOffscreenCanvas {
  readonly #element = document.createElement('canvas');
  readonly #events: EventTarget = this.#element;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
  }

  get width(): number {
    return this.#element.width;
  }

  set width(value: number) {
    this.#element.width = requireSize('width', value);
    stateOf(this).resized();
  }

  get height(): number {
    return this.#element.height;
  }

  set height(value: number) {
    this.#element.height = requireSize('height', value);
    stateOf(this).resized();
  }

  getContext(kind: string, attributes?: unknown): unknown {
    const state = stateOf(this);
    const version = VERSIONS.get(kind);
    if (version) return state.getWebGL(version, attributes);
    if (kind !== '2d' || state.device) return null;
    // three.js asks a canvas of one pixel whether there is 2D at all, and the answer needs no warning.
    if (this.width * this.height === 1 && !hasCanvasLibrary() && !hasCanvasMock()) return null;
    const context = this.#element.getContext('2d', attributes as CanvasRenderingContext2DSettings);
    state.flat = stateOf(this.#element).flat;
    if (context) define(context, 'canvas', this);
    return context;
  }

  async convertToBlob({ type, quality }: ImageEncodeOptions = {}): Promise<Blob> {
    const pixels = this[PIXELS]();
    if (pixels.data.length === 0) throw new DOMException('This OffscreenCanvas has no pixels.', 'IndexSizeError');
    return blobOf(encodeImage(pixels, type, quality));
  }

  /** It leaves the canvas blank, and its context's state as it was. */
  transferToImageBitmap(): SimulatedImageBitmap {
    const state = stateOf(this);
    if (!state.device && !state.flat)
      throw new DOMException('This OffscreenCanvas has no context.', 'InvalidStateError');
    const bitmap = bitmapOf(withPremultiplied(state.pixels(), true));
    const { context } = state.flat ?? {};
    if (!context) state.resized();
    else if (bitmap.width * bitmap.height > 0)
      context.putImageData(context.createImageData(this.width, this.height), 0, 0);
    return bitmap;
  }

  addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
    this.#events.addEventListener(...args);
  }

  removeEventListener(...args: Parameters<EventTarget['removeEventListener']>): void {
    this.#events.removeEventListener(...args);
  }

  dispatchEvent(event: Event): boolean {
    return this.#events.dispatchEvent(event);
  }

  [USE](): CanvasUse {
    return stateOf(this);
  }

  [PIXELS](): OwnPixels {
    return stateOf(this).pixels();
  }
}
