/** How the images and canvases of a simulated DOM give their pixels to the device, the wrapper and the recorder. */

export const PIXELS: unique symbol = Symbol.for('frontface.pixels');

export interface OwnPixels {
  readonly width: number;
  readonly height: number;
  /** RGBA bytes, with the top row first. Nobody may write to them. */
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly premultiplied: boolean;
  /** An ImageBitmap is uploaded as it is, whatever the unpack modes say (WebGL 1.0 §6.10). */
  readonly bitmap?: true;
}

export interface PixelSource {
  [PIXELS](): OwnPixels;
}

const { min } = Math;

export const hasOwnPixels = (source: unknown): source is PixelSource =>
  typeof (source as Partial<PixelSource> | null | undefined)?.[PIXELS] === 'function';

/** The same picture, with its colours multiplied by alpha or not. */
export function withPremultiplied(pixels: OwnPixels, premultiplied: boolean): OwnPixels {
  if (pixels.premultiplied === premultiplied) return pixels;
  const data = new Uint8Array(pixels.data);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 255 || (alpha === 0 && !premultiplied)) continue;
    const scale = premultiplied ? alpha / 255 : 255 / alpha;
    for (let part = at; part < at + 3; part++) data[part] = min(data[part] * scale + 0.5, 255);
  }
  return { ...pixels, data, premultiplied };
}
