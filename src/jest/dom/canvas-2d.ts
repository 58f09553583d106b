/** A canvas's 2D context: the DOM's own, a mock's, or one from the user's canvas library. */
import { hasOwnPixels, type OwnPixels, PIXELS, withPremultiplied } from '../../testing/calls/own-pixels';
import { type Beneath, define, isCanvasMock, layered, type Method } from './patch';
import { canvasLibrary, hasCanvasLibrary, HOW_TO_GET_2D, type NativeCanvas } from './user-packages';

export interface Flat {
  readonly context: CanvasRenderingContext2D;
  /** The library's canvas, unless the DOM or a mock made the context. */
  readonly native?: NativeCanvas;
  readonly isMock: boolean;
}

/** Each context's `drawImage`, as it was given. */
const plainDraws = new WeakMap<Flat, Method>();

/** The libraries' classes that a browser has as globals. */
const CLASSES = ['Path2D', 'DOMMatrix', 'DOMPoint', 'CanvasGradient', 'CanvasPattern', 'CanvasRenderingContext2D'];

const warned = new Set<string>();
const natives = new WeakMap<object, NativeCanvas>();

function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`frontface: ${message}`);
  warned.add(message);
}

function libraryClass(name: string): unknown {
  const { library } = canvasLibrary();
  if (library && name === 'CanvasRenderingContext2D') return library.createCanvas(1, 1).getContext('2d').constructor;
  return library && Reflect.get(library, name);
}

/** The library is not loaded until one of them is read. */
export function offer2DClasses(): void {
  if (!hasCanvasLibrary()) return;
  for (const name of CLASSES.filter((name) => !(name in globalThis))) {
    const set = (value: unknown): void => define(globalThis, name, value);
    Object.defineProperty(globalThis, name, { configurable: true, get: () => libraryClass(name), set });
  }
}

/** A library takes only its own ImageData, which its class's method gives. */
function imageDataFor(context: CanvasRenderingContext2D, pixels: Omit<OwnPixels, 'premultiplied'>): ImageData {
  const { createImageData } = Object.getPrototypeOf(context) as CanvasRenderingContext2D;
  const imageData: ImageData = Reflect.apply(createImageData, context, [pixels.width, pixels.height]);
  imageData.data.set(pixels.data);
  return imageData;
}

/** Something that the context can draw, with the source's picture. Undefined if the source has none. */
function drawableFor({ native, isMock }: Flat, source: unknown): unknown {
  const isKnownToMock = source instanceof HTMLElement || source instanceof ImageBitmap;
  if (!hasOwnPixels(source) || (isMock && isKnownToMock)) return source;
  if (native && natives.has(source)) return natives.get(source);
  const pixels = withPremultiplied(source[PIXELS](), false);
  const { width, height } = pixels;
  if (width * height === 0) return undefined;
  const copy = native
    ? canvasLibrary().library!.createCanvas(width, height)
    : Object.assign(document.createElement('canvas'), { width, height });
  const context = copy.getContext('2d') as CanvasRenderingContext2D;
  context.putImageData(imageDataFor(context, pixels), 0, 0);
  return copy;
}

/** Lets the context take the DOM's images, bitmaps and canvases, those with WebGL too. */
function acceptDomSources(flat: Flat): void {
  const { context } = flat;
  plainDraws.set(flat, context.drawImage as Method);
  for (const name of ['drawImage', 'createPattern'] as const) {
    if (typeof context[name] !== 'function') continue;
    const method = layered(context[name] as Method, (_, [source, ...rest], beneath) => {
      if (!hasOwnPixels(source)) return beneath();
      const drawable = drawableFor(flat, source);
      if (drawable) return beneath([drawable, ...rest]);
      return name === 'createPattern' ? null : undefined;
    });
    define(context, name, method);
  }
}

/** Has a library's context take and give the DOM's ImageData, which programs know by `instanceof`. */
function useDomImageData(context: CanvasRenderingContext2D): void {
  for (const name of ['getImageData', 'createImageData'] as const) {
    const method = layered(context[name] as Method, (_, [first, ...rest], beneath) => {
      const args = first instanceof ImageData ? [first.width, first.height] : [first, ...rest];
      const { data, width, height } = beneath(args) as ImageData;
      return new ImageData(data, width, height);
    });
    define(context, name, method);
  }
  const putImageData = layered(context.putImageData as Method, (_, [imageData, ...rest], beneath) =>
    imageData instanceof ImageData ? beneath([imageDataFor(context, imageData), ...rest]) : beneath(),
  );
  define(context, 'putImageData', putImageData);
}

/** Without `canvas`, jsdom's own getContext only prints an error. Its generated code is known by this name. */
const isJsdoms = (method: Method): boolean => String(method).includes('esValue');

function openFlat(canvas: HTMLCanvasElement, attributes: unknown, beneath: Beneath): Flat | undefined {
  const isMock = isCanvasMock(beneath.method);
  const isHopeless = isJsdoms(beneath.method) && canvasLibrary().name !== 'canvas';
  const own = !isHopeless && (beneath() as CanvasRenderingContext2D | null | undefined);
  if (own) return { context: own, isMock };
  const { library, faults } = isMock ? { faults: [] } : canvasLibrary();
  if (!library) {
    if (!isMock)
      warnOnce([`getContext('2d') gives null, as there is no 2D canvas.`, HOW_TO_GET_2D, ...faults].join(' '));
    return undefined;
  }
  const native = library.createCanvas(1, 1);
  resizeNative(native, canvas);
  natives.set(canvas, native);
  offer2DClasses();
  const context = native.getContext('2d', attributes);
  define(context, 'canvas', canvas);
  return { context, native, isMock };
}

/** What a test has put in place of getContext may give an object of any shape, which is left as it is. */
const isStub = ({ context, native, isMock }: Flat): boolean =>
  !native && !isMock && context.constructor?.name !== 'CanvasRenderingContext2D';

export function open2D(canvas: HTMLCanvasElement, attributes: unknown, beneath: Beneath): Flat | undefined {
  const flat = openFlat(canvas, attributes, beneath);
  if (!flat || isStub(flat)) return flat;
  acceptDomSources(flat);
  if (!flat.isMock) useDomImageData(flat.context);
  return flat;
}

/** @napi-rs/canvas takes a size of 0 to mean its default. */
export function resizeNative(native: NativeCanvas, { width, height }: Pick<NativeCanvas, 'width' | 'height'>): void {
  native.width = Math.max(width, 1);
  native.height = Math.max(height, 1);
}

export function read2D({ context, isMock }: Flat, width: number, height: number): OwnPixels['data'] | undefined {
  if (!isMock) return context.getImageData?.(0, 0, width, height)?.data;
  warnOnce('a mocked 2D canvas holds no picture, so it is read as transparent. For real pixels, use @napi-rs/canvas.');
  return undefined;
}

/** Has the DOM's own context draw an image that the DOM has loaded. False if the context is not the DOM's. */
export function drawDomImage(flat: Flat, image: HTMLImageElement): boolean {
  const draw = flat.native ? undefined : plainDraws.get(flat);
  draw?.call(flat.context, image, 0, 0);
  return draw !== undefined;
}
