/** Gives the DOM's `<canvas>` its contexts, and ways to take its picture. */
import { type OwnPixels, PIXELS } from '../../testing/calls/own-pixels';
import { USE } from '../../testing/contexts/canvases';
import { open2D } from './canvas-2d';
import { stateOf, VERSIONS } from './canvas-state';
import { blobOf, encodeImage, type ImageFile } from './image-files';
import { SimulatedOffscreenCanvas } from './offscreen-canvas';
import { type Beneath, define, isCanvasMock, type Layer, patchAccessor, patchMethod } from './patch';

type CanvasLayer = Layer<HTMLCanvasElement>;

/** The canvases that have given their control to an OffscreenCanvas, and show its picture. */
const transferred = new WeakMap<HTMLCanvasElement, SimulatedOffscreenCanvas>();

const shownState = (canvas: HTMLCanvasElement): ReturnType<typeof stateOf> =>
  stateOf(transferred.get(canvas) ?? canvas);

const getContext: CanvasLayer = (canvas, [kind, attributes], beneath) => {
  if (transferred.has(canvas))
    throw new DOMException('This canvas has given its control to an OffscreenCanvas.', 'InvalidStateError');
  const state = stateOf(canvas);
  const version = VERSIONS.get(kind);
  if (version) return state.getWebGL(version, attributes);
  if (state.device || String(kind).includes('webg')) return null;
  if (kind !== '2d') return beneath();
  if (state.flat) return state.flat.native ? state.flat.context : beneath();
  state.flat = open2D(canvas, attributes, beneath);
  return state.flat?.context ?? null;
};

/** A 2D context that the DOM or a mock made is theirs to encode, and so is a canvas that a mock could be asked about. */
function isLeftBeneath(canvas: HTMLCanvasElement, beneath: Beneath): boolean {
  const { device, flat } = shownState(canvas);
  if (device) return false;
  return flat && !transferred.has(canvas) ? !flat.native : isCanvasMock(beneath.method);
}

/** Undefined for a canvas with no pixels. */
function fileOf(canvas: HTMLCanvasElement, type: unknown, quality: unknown): ImageFile | undefined {
  const pixels = shownState(canvas).pixels();
  return pixels.data.length > 0 ? encodeImage(pixels, type, quality) : undefined;
}

const toDataURL: CanvasLayer = (canvas, [type, quality], beneath) => {
  if (isLeftBeneath(canvas, beneath)) return beneath();
  const file = fileOf(canvas, type, quality);
  return file ? `data:${file.type};base64,${file.bytes.toString('base64')}` : 'data:,';
};

const toBlob: CanvasLayer = (canvas, [callback, type, quality], beneath) => {
  if (isLeftBeneath(canvas, beneath)) return beneath();
  if (typeof callback !== 'function') throw new TypeError('toBlob needs a function to call with the blob.');
  const file = fileOf(canvas, type, quality);
  // Not a timer, which a test may have faked.
  void Promise.resolve(file ? blobOf(file) : null).then(callback as BlobCallback);
};

const transferControlToOffscreen: CanvasLayer = (canvas) => {
  const { device, flat } = stateOf(canvas);
  if (device || flat || transferred.has(canvas))
    throw new DOMException('A canvas that is in use cannot give its control away.', 'InvalidStateError');
  transferred.set(canvas, new SimulatedOffscreenCanvas(canvas.width, canvas.height));
  return transferred.get(canvas);
};

const resize: CanvasLayer = (canvas, _, beneath) => {
  beneath();
  stateOf(canvas).resized();
};

export function installCanvasElement(overMocks: boolean): void {
  const { prototype } = HTMLCanvasElement;
  for (const [name, layer] of Object.entries({ getContext, toDataURL, toBlob }))
    patchMethod(prototype, name, layer, overMocks);
  patchMethod(prototype, 'transferControlToOffscreen', transferControlToOffscreen);
  patchAccessor(prototype, 'width', 'set', resize);
  patchAccessor(prototype, 'height', 'set', resize);
  patchMethod<HTMLCanvasElement>(prototype, 'setAttribute', (canvas, args, beneath) =>
    /^(width|height)$/i.test(String(args[0])) ? resize(canvas, args, beneath) : beneath(),
  );
  define(prototype, USE, function (this: HTMLCanvasElement) {
    return shownState(this);
  });
  define(prototype, PIXELS, function (this: HTMLCanvasElement): OwnPixels {
    return shownState(this).pixels();
  });
}
