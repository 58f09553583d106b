/** ImageBitmap and createImageBitmap (HTML §8.10). */
import { describeValue } from '../../gl/calls/describe';
import { hasOwnPixels, type OwnPixels, PIXELS, withPremultiplied } from '../../testing/calls/own-pixels';
import { isImage, requireImage } from '../../testing/pictures/image';
import { decodeImage } from './image-files';
import { crop, flip, resize } from './resample';
import { isBlob, readBlob } from './urls';

const MAKING = Symbol('making');

const unusable = (message: string): DOMException => new DOMException(message, 'InvalidStateError');

export class SimulatedImageBitmap {
  #pixels?: OwnPixels;

  constructor(key: typeof MAKING, pixels: OwnPixels) {
    if (key !== MAKING) throw new TypeError('Illegal constructor: use createImageBitmap.');
    this.#pixels = { ...pixels, bitmap: true };
  }

  get width(): number {
    return this.#pixels?.width ?? 0;
  }

  get height(): number {
    return this.#pixels?.height ?? 0;
  }

  close(): void {
    this.#pixels = undefined;
  }

  [PIXELS](): OwnPixels {
    if (!this.#pixels) throw unusable('This ImageBitmap has been closed.');
    return this.#pixels;
  }
}

export const bitmapOf = (pixels: OwnPixels): SimulatedImageBitmap => new SimulatedImageBitmap(MAKING, pixels);

/** Anything but a blob is read before this returns, so later drawing does not show. */
async function pixelsOf(source: unknown): Promise<OwnPixels> {
  if (hasOwnPixels(source)) return source[PIXELS]();
  if (isImage(source)) {
    const { width, height, data } = requireImage(source);
    return { width, height, data: new Uint8Array(data), premultiplied: false };
  }
  if (!isBlob(source))
    throw new TypeError(
      `createImageBitmap needs a blob, an image, a canvas or an ImageData, not ${describeValue(source)}.`,
    );
  try {
    return await decodeImage(await readBlob(source));
  } catch (error) {
    throw unusable(`The blob cannot be decoded: ${(error as Error).message}`);
  }
}

/** One size alone keeps the picture's shape. */
function resized(pixels: OwnPixels, { resizeWidth, resizeHeight, resizeQuality }: ImageBitmapOptions): OwnPixels {
  if (resizeWidth === undefined && resizeHeight === undefined) return pixels;
  const width = Math.trunc(resizeWidth ?? Math.ceil((pixels.width * resizeHeight!) / pixels.height));
  const height = Math.trunc(resizeHeight ?? Math.ceil((pixels.height * resizeWidth!) / pixels.width));
  if (!(width > 0 && height > 0)) throw unusable(`A bitmap cannot be resized to ${width} × ${height}.`);
  return resize(pixels, width, height, resizeQuality !== 'pixelated');
}

export async function createImageBitmap(source: unknown, ...rest: unknown[]): Promise<SimulatedImageBitmap> {
  if (rest.length === 2 || rest.length === 3)
    throw new TypeError('createImageBitmap needs all four numbers of a rectangle, or none.');
  const area = rest.length >= 4 ? rest.slice(0, 4).map((value) => Number(value) | 0) : undefined;
  if (area && area[2] * area[3] === 0) throw new RangeError('The rectangle to crop has no area.');
  const options = (rest[area ? 4 : 0] ?? {}) as ImageBitmapOptions;

  let pixels = await pixelsOf(source);
  if (pixels.data.length === 0) throw unusable('The source has no pixels. An image must have loaded first.');
  if (area) pixels = crop(pixels, area);
  pixels = resized(pixels, options);
  if (options.imageOrientation === 'flipY') pixels = flip(pixels);
  return bitmapOf(withPremultiplied(pixels, options.premultiplyAlpha !== 'none'));
}
