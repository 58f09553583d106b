/** Images, canvases and videos as the pixels of a named texture. */
import { PixelLayout } from '../../pixels/layout';
import { isMemory } from '../../pixels/memory';
import { StoredPixels } from '../../pixels/unpack';
import { RGBA } from '../../render/targets/attachment';
import * as GL from '../../spec-data/constants.generated';
import { PixelStore } from '../../state/client-state';
import { invalidOperation, invalidValue } from '../../state/errors';
import type { Context } from '../context';

type Source = Partial<
  Record<'videoWidth' | 'videoHeight' | 'naturalWidth' | 'naturalHeight' | 'displayWidth' | 'displayHeight', number>
> &
  Pick<ImageData, 'width' | 'height'> &
  Partial<Pick<ImageData, 'data'>>;

export function isBrowserImage(value: unknown): boolean {
  return (
    typeof value === 'object' && value !== null && !isMemory(value) && ('width' in value || 'displayWidth' in value)
  );
}

/** RGBA bytes, top row first. */
interface Decoded extends Pick<ImageData, 'width' | 'height'> {
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly premultiplied?: boolean;
  /** As in WebGL, the pixel storage modes do not apply to a bitmap that says so. */
  readonly bitmap?: boolean;
}

/** The method by which a stand-in for an image, such as those of `frontface/jest`, gives its pixels. */
const PIXELS = Symbol.for('frontface.pixels');

/** A 2D canvas keeps colours multiplied by alpha, which loses them where alpha is low. The device does not. */
function decodeOnDevice(
  { renderer, device }: Context,
  source: Source,
  width: number,
  height: number,
): Uint8Array | undefined {
  const { features, transfers } = renderer.borrow();
  // A mock's answer to this is no boolean.
  const isReal = !features.readback && device.isContextLost() === false;
  if (!isReal || Math.max(width, height) > features.deviceTextureSize) return undefined;
  const image = transfers.scratch('browser image', RGBA).define(1, 1, null);
  device.texImage2D(GL.TEXTURE_2D, 0, GL.RGBA, GL.RGBA, GL.UNSIGNED_BYTE, source as TexImageSource);
  // An SVG image may have been given another size than its own.
  const sized = transfers.scratch('image', RGBA).fit([0, 0, width, height]);
  transfers.writeColor(sized.target(), sized.area, { image });
  const data = transfers.read(GL.COLOR_BUFFER_BIT, sized.target(), sized.area);
  // An ImageBitmap does not say whether it is premultiplied. If it may be, the 2D canvas knows.
  const isBitmap = typeof ImageBitmap === 'function' && source instanceof ImageBitmap;
  return isBitmap && data.every((value, at) => value <= data[at | 3]) ? undefined : data;
}

export function decode(source: Source, context?: Context): Decoded {
  const given = (source as { [PIXELS]?: () => Decoded | undefined })[PIXELS]?.();
  const width = given?.width ?? source.videoWidth ?? source.naturalWidth ?? source.displayWidth ?? source.width;
  const height = given?.height ?? source.videoHeight ?? source.naturalHeight ?? source.displayHeight ?? source.height;
  if (!(width > 0 && height > 0)) invalidValue('the image has no pixels; it may not have loaded yet');
  if (given) return given;
  // Some canvases for Node have a method of this name.
  const bytes = typeof source.data === 'function' ? undefined : source.data;
  if (bytes?.length === 4 * width * height) return { width, height, data: bytes };
  if (bytes) invalidValue(`the image's data must hold ${4 * width * height} RGBA bytes`);
  const data = context && decodeOnDevice(context, source, width, height);
  if (data) return { width, height, data };
  const canvas = typeof OffscreenCanvas === 'undefined' ? undefined : new OffscreenCanvas(width, height);
  const painter =
    canvas?.getContext('2d', { willReadFrequently: true }) ??
    invalidOperation('only a browser can decode this image; pass { width, height, data } instead');
  painter.drawImage(source as unknown as CanvasImageSource, 0, 0, width, height);
  return painter.getImageData(0, 0, width, height);
}

/** Multiplies each colour by its alpha, or divides it. */
function scaleByAlpha(bytes: Uint8Array, multiplies: boolean): void {
  for (let at = 0; at < bytes.length; at += 4) {
    const alpha = bytes[at + 3] / 255;
    const factor = multiplies ? alpha : 1 / (alpha || 1);
    for (let channel = at; channel < at + 3; channel++) bytes[channel] = Math.min(bytes[channel] * factor + 0.5, 255);
  }
}

/** Returns C's arguments for an upload of an image: those that `leading` gives, then its format, type and pixels. */
export function withBrowserImage(
  context: Context,
  source: unknown,
  leading: (size: [number, number]) => unknown[],
): unknown[] {
  const { width, height, data, premultiplied = false, bitmap } = decode(source as Source, context);
  const { flipY, premultiplyAlpha } = bitmap
    ? { flipY: false, premultiplyAlpha: premultiplied }
    : context.state.pixelStore;
  const layout = new PixelLayout(
    { size: [width, height, 1], format: GL.RGBA, type: GL.UNSIGNED_BYTE },
    new PixelStore(),
  );
  const bytes = new Uint8Array(data.length);
  for (let row = 0; row < height; row++) {
    bytes.set(data.slice(4 * width * row, 4 * width * (row + 1)), 4 * width * (flipY ? height - 1 - row : row));
  }
  if (premultiplyAlpha !== premultiplied) scaleByAlpha(bytes, premultiplyAlpha);
  return [...leading([width, height]), GL.RGBA, GL.UNSIGNED_BYTE, new StoredPixels(layout, bytes)];
}
