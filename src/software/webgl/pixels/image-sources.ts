/** Reads the pictures that `texImage2D` takes in place of an array. */
import { cornersOf } from '../../raster/blit';
import { arrayKind, WrongType, type Converter } from '../api/idl';
import { resolved } from '../framebuffers/targets';
import { hostOfCanvas, type Host } from '../host';

/** RGBA bytes in tight rows. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** Pictures start at the top, except for a drawing buffer. */
  readonly bottomUp: boolean;
  readonly premultiplied: boolean;
  /** An ImageBitmap is neither flipped nor premultiplied on its way to a texture (WebGL 1.0 §6.10). */
  readonly bitmap?: boolean;
}

/** The method by which a stand-in for an image, such as those of `frontface/jest`, gives its pixels. */
const PIXELS = Symbol.for('frontface.pixels');

interface Source {
  readonly width?: unknown;
  readonly height?: unknown;
  readonly data?: unknown;
  [PIXELS]?(): Omit<Picture, 'bottomUp'>;
  getContext?(kind: '2d'): Pick<CanvasRenderingContext2D, 'getImageData'> | null;
}

const EXPECTED =
  'an ImageData, a canvas that can be read, or any { width, height, data } with four bytes for each pixel ' +
  '(the software device decodes no image files)';

const isSize = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

/** A copy of the canvas's colours, whatever framebuffer is bound. Undefined while the context is lost. */
function drawingBufferOf({ device, width, height, attributes }: Host): Picture | undefined {
  if (!device) return undefined;
  const { image } = device.drawingBuffer.frame.planes.colors[0]!;
  const single = resolved(device, image, cornersOf(image));
  const [bytes, data] = [single.bytes(), new Uint8Array(4 * width * height)];
  for (let row = 0; row < height; row++)
    data.set(bytes.subarray(row * single.stride, row * single.stride + 4 * width), 4 * width * row);
  return { width, height, data, bottomUp: true, premultiplied: attributes.premultipliedAlpha };
}

/** Where there is a 2D canvas, as in a browser, it reads the rest. */
function rasterize(source: Source, width: number, height: number): Source | undefined {
  const isBrowser = typeof OffscreenCanvas === 'function' && !(PIXELS in OffscreenCanvas.prototype);
  if (!isBrowser) return source.getContext?.('2d')?.getImageData(0, 0, width, height);
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  context.drawImage(source as CanvasImageSource, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

function read(source: Source): Picture | undefined {
  const given = source[PIXELS]?.();
  if (given) return { ...given, bottomUp: false };
  const host = hostOfCanvas(source);
  if (host) return drawingBufferOf(host);
  const { width, height } = source;
  if (!isSize(width) || !isSize(height)) return undefined;
  // The canvases of @napi-rs/canvas have a method of this name.
  const own = typeof source.data === 'function' ? undefined : source.data;
  const data = (own ?? rasterize(source, width, height)?.data) as Uint8Array;
  if (!arrayKind(data)?.startsWith('Uint8') || data.length !== 4 * width * height) return undefined;
  return { width, height, data, bottomUp: false, premultiplied: false };
}

export const picture: Converter<Picture> = (value) => {
  const result = typeof value === 'object' && value !== null ? read(value) : undefined;
  if (result) return result;
  throw new WrongType(EXPECTED, value);
};
