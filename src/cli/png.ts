import { PNG } from 'pngjs';
import type { Picture } from '../trace/surface';

const RGB = 2;
const UP_FILTER = 2;

/** A window shows no alpha, so the file has none. */
export function encodePng({ width, height, pixels }: Picture): Buffer {
  const data = Buffer.alloc(3 * width * height);
  for (let row = height - 1, to = 0; row >= 0; row--) {
    for (let from = 4 * width * row, end = from + 4 * width; from < end; from += 4) {
      data[to++] = pixels[from];
      data[to++] = pixels[from + 1];
      data[to++] = pixels[from + 2];
    }
  }
  // Trying every filter on every row takes longer than playing a short capture.
  const options = { colorType: RGB, inputColorType: RGB, inputHasAlpha: false, filterType: UP_FILTER } as const;
  return PNG.sync.write({ width, height, data } as PNG, options);
}
