/** Images, canvases and videos as the pixels of a named texture. */
import { PixelLayout } from '../../pixels/layout';
import { isMemory } from '../../pixels/memory';
import { StoredPixels } from '../../pixels/unpack';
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

export function decode(source: Source): Pick<ImageData, 'width' | 'height' | 'data'> {
  const width = source.videoWidth ?? source.naturalWidth ?? source.displayWidth ?? source.width;
  const height = source.videoHeight ?? source.naturalHeight ?? source.displayHeight ?? source.height;
  if (!(width > 0 && height > 0)) invalidValue('the image has no pixels; it may not have loaded yet');
  if (source.data?.length === 4 * width * height) return { width, height, data: source.data };
  if (source.data) invalidValue(`the image's data must hold ${4 * width * height} RGBA bytes`);
  if (typeof OffscreenCanvas === 'undefined')
    invalidOperation('only a browser can decode this image; pass { width, height, data } instead');
  const painter = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  painter.drawImage(source as unknown as CanvasImageSource, 0, 0, width, height);
  return painter.getImageData(0, 0, width, height);
}

/** Returns C's arguments for an upload of an image: those that `leading` gives, then its format, type and pixels. */
export function withBrowserImage(
  { state }: Context,
  source: unknown,
  leading: (size: [number, number]) => unknown[],
): unknown[] {
  const { flipY, premultiplyAlpha } = state.pixelStore;
  const { width, height, data } = decode(source as Source);
  const layout = new PixelLayout(
    { size: [width, height, 1], format: GL.RGBA, type: GL.UNSIGNED_BYTE },
    new PixelStore(),
  );
  const bytes = new Uint8Array(data.length);
  for (let row = 0; row < height; row++) {
    bytes.set(data.slice(4 * width * row, 4 * width * (row + 1)), 4 * width * (flipY ? height - 1 - row : row));
  }
  for (let at = 0; premultiplyAlpha && at < bytes.length; at++)
    if (at % 4 < 3) bytes[at] = (bytes[at] * bytes[at | 3]) / 255 + 0.5;
  return [...leading([width, height]), GL.RGBA, GL.UNSIGNED_BYTE, new StoredPixels(layout, bytes)];
}
