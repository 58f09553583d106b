/** Reads the pictures that `texImage2D` takes in place of an array. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { hostOfCanvas, type Host } from '../host';
import { arrayKind, WrongType, type Converter } from '../api/idl';
import { copyRectangle, type Pixels } from './texels';

export interface Picture extends Pixels {
  /** Pictures start at the top, except for a drawing buffer. */
  readonly bottomUp: boolean;
  readonly premultiplied: boolean;
}

interface Source {
  readonly width?: unknown;
  readonly height?: unknown;
  readonly data?: unknown;
  getContext?(kind: '2d'): Pick<CanvasRenderingContext2D, 'getImageData'> | null;
}

const EXPECTED =
  'an ImageData, a canvas that can be read, or any { width, height, data } with four bytes for each pixel ' +
  '(the software device decodes no image files)';

const isSize = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

function drawingBufferOf({ device, width, height, attributes }: Host): Picture | undefined {
  const pixels = device && copyRectangle(device.drawingBuffer.color!, 0, 0, width, height);
  return pixels && { ...pixels, bottomUp: true, premultiplied: attributes.premultipliedAlpha };
}

/** Where there is a 2D canvas, as in a browser, it reads the rest. */
function rasterize(source: Source, width: number, height: number): Source | undefined {
  if (typeof OffscreenCanvas !== 'function') return source.getContext?.('2d')?.getImageData(0, 0, width, height);
  const context = new OffscreenCanvas(width, height).getContext('2d')!;
  context.drawImage(source as CanvasImageSource, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

function read(source: Source): Picture | undefined {
  const host = hostOfCanvas(source);
  if (host) return drawingBufferOf(host);
  const { width, height } = source;
  if (!isSize(width) || !isSize(height)) return undefined;
  const data = (source.data ?? rasterize(source, width, height)?.data) as Uint8Array;
  if (!arrayKind(data)?.startsWith('Uint8') || data.length !== 4 * width * height) return undefined;
  const layout = { width, height, format: GL.RGBA, type: GL.UNSIGNED_BYTE, stride: 4 * width };
  return { ...layout, data, bottomUp: false, premultiplied: false };
}

export const picture: Converter<Picture> = (value) => {
  const result = typeof value === 'object' && value !== null ? read(value) : undefined;
  if (result) return result;
  throw new WrongType(EXPECTED, value);
};

/** For a picture that was read only for this call, and is premultiplied. */
export function unpremultiply({ data }: Picture): void {
  for (let i = 0; i < data.length; i++) {
    const alpha = data[i | 3];
    if (i % 4 < 3 && alpha > 0) data[i] = Math.min((data[i] * 255) / alpha + 0.5, 255);
  }
}
