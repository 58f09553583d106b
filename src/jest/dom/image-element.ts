/** Lets the DOM's `<img>` load what needs no network. Its other URLs are left to the DOM. */
import { Buffer } from 'node:buffer';
import { type OwnPixels, PIXELS } from '../../testing/calls/own-pixels';
import { drawDomImage } from './canvas-2d';
import { stateOf } from './canvas-state';
import { decodeImage, decodeNow } from './image-files';
import { define, type Layer, patchAccessor, patchMethod } from './patch';
import { isLocalUrl, readUrl } from './urls';

type ImageLayer = Layer<HTMLImageElement>;

interface Request {
  readonly url: string;
  /** It never rejects. */
  done?: Promise<void>;
  pixels?: OwnPixels;
  failure?: Error;
}

const NO_PIXELS: OwnPixels = { width: 0, height: 0, data: new Uint8Array(0), premultiplied: false };
const SHOWN_CHARACTERS = 60;

const requests = new WeakMap<HTMLImageElement, Request>();
/** The image whose source the DOM is being told. */
let setting: HTMLImageElement | undefined;

const shown = (url: string): string => (url.length > SHOWN_CHARACTERS ? `${url.slice(0, SHOWN_CHARACTERS)}…` : url);

function requestOf(image: HTMLImageElement): Request | undefined {
  const request = requests.get(image);
  return request?.url === image.src ? request : undefined;
}

/** Where the DOM loads the same URL, its event is dropped: happy-dom's comes at once, and jsdom's is trusted. */
function dropDuplicate(this: HTMLImageElement, event: Event): void {
  if ((setting === this || event.isTrusted) && isLocalUrl(this.src)) event.stopImmediatePropagation();
}

async function load(image: HTMLImageElement, request: Request): Promise<void> {
  // The first wait also keeps a failure from being told before the caller has added its listeners.
  const file = (async () => readUrl(request.url))();
  try {
    request.pixels = await decodeImage(await file);
  } catch (cause) {
    request.failure = new Error(`The image ${shown(request.url)} cannot be loaded: ${(cause as Error).message}`, {
      cause,
    });
  }
  const view = image.ownerDocument.defaultView;
  if (requestOf(image) !== request || !view) return;
  const { failure } = request;
  const details = failure && { message: failure.message, error: failure };
  image.dispatchEvent(Object.assign(new view.Event(failure ? 'error' : 'load'), details));
}

const setSource: ImageLayer = (image, _, beneath) => {
  for (const type of ['load', 'error']) image.addEventListener(type, dropDuplicate, true);
  // happy-dom's setter goes on to setAttribute.
  if (setting === image) return beneath();
  setting = image;
  try {
    beneath();
  } finally {
    setting = undefined;
  }
  requests.delete(image);
  if (!isLocalUrl(image.src)) return;
  const request: Request = { url: image.src };
  requests.set(image, request);
  request.done = load(image, request);
};

/** The DOM's own 2D context can draw an image that the DOM itself has loaded. */
function paintedByDom(image: HTMLImageElement): OwnPixels | undefined {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.naturalWidth,
    height: image.naturalHeight,
  });
  canvas.getContext('2d');
  const state = stateOf(canvas);
  return state.flat && drawDomImage(state.flat, image) ? state.pixels() : undefined;
}

function pixelsOf(image: HTMLImageElement): OwnPixels {
  // A test may have given the element pixels by hand.
  const { data } = image as { data?: Uint8Array };
  if (data) return { width: image.width, height: image.height, data, premultiplied: false };
  const request = requestOf(image);
  if (request?.failure) throw new DOMException(request.failure.message, 'InvalidStateError');
  if (request || !image.getAttribute('src')) return request?.pixels ?? NO_PIXELS;
  // The parser gave it its source, or the DOM loaded it.
  const file = isLocalUrl(image.src) ? readUrl(image.src) : undefined;
  const pixels = Buffer.isBuffer(file) ? decodeNow(file) : image.naturalWidth > 0 && paintedByDom(image);
  if (pixels) return pixels;
  throw new DOMException(
    `The image ${shown(image.src)} has not been loaded. Images load data:, blob: and file: URLs, ` +
      "and the page's own URLs after configureCanvas({ imageRoot }).",
    'InvalidStateError',
  );
}

const decode: ImageLayer = async (image, _, beneath) => {
  const request = requestOf(image);
  if (!request) return beneath();
  await request.done;
  if (request.failure) throw new DOMException(request.failure.message, 'EncodingError');
};

export function installImageElement(): void {
  const { prototype } = HTMLImageElement;
  patchAccessor(prototype, 'src', 'set', setSource);
  patchMethod<HTMLImageElement>(prototype, 'setAttribute', (image, args, beneath) =>
    String(args[0]).toLowerCase() === 'src' ? setSource(image, args, beneath) : beneath(),
  );
  patchMethod(prototype, 'decode', decode);

  const answer = (name: string, read: (request: Request, image: HTMLImageElement) => unknown): void =>
    patchAccessor<HTMLImageElement>(prototype, name, 'get', (image, _, beneath) => {
      const request = requestOf(image);
      return (request && read(request, image)) ?? beneath();
    });
  answer('complete', ({ pixels, failure }) => Boolean(pixels ?? failure));
  answer('currentSrc', ({ url }) => url);
  answer('naturalWidth', ({ pixels }) => pixels?.width ?? 0);
  answer('naturalHeight', ({ pixels }) => pixels?.height ?? 0);
  for (const name of ['width', 'height'] as const)
    answer(name, ({ pixels }, image) => (image.hasAttribute(name) ? undefined : (pixels?.[name] ?? 0)));

  define(prototype, PIXELS, function (this: HTMLImageElement) {
    return pixelsOf(this);
  });
}
