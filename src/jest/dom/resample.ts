/** Changes of a picture's shape. */
import type { OwnPixels } from '../../testing/calls/own-pixels';

const { abs, floor, max, min } = Math;

/** A negative size reaches back from the corner, and what lies outside the picture is transparent. */
export function crop(pixels: OwnPixels, [x, y, across, down]: readonly number[]): OwnPixels {
  const [left, top] = [min(x, x + across), min(y, y + down)];
  const [width, height] = [abs(across), abs(down)];
  const data = new Uint8Array(4 * width * height);
  const [first, end] = [max(left, 0), min(left + width, pixels.width)];
  for (let row = max(top, 0); first < end && row < min(top + height, pixels.height); row++) {
    const start = row * pixels.width;
    data.set(pixels.data.subarray(4 * (start + first), 4 * (start + end)), 4 * ((row - top) * width + first - left));
  }
  return { ...pixels, width, height, data };
}

export function flip(pixels: OwnPixels): OwnPixels {
  const stride = 4 * pixels.width;
  const data = new Uint8Array(pixels.data.length);
  for (let at = 0; at < data.length; at += stride)
    data.set(pixels.data.subarray(at, at + stride), data.length - stride - at);
  return { ...pixels, data };
}

/** Rows become columns. */
export function transpose(pixels: OwnPixels): OwnPixels {
  const { width, height } = pixels;
  const data = new Uint8Array(pixels.data.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [from, to] = [4 * (y * width + x), 4 * (x * height + y)];
      for (let part = 0; part < 4; part++) data[to + part] = pixels.data[from + part];
    }
  }
  return { ...pixels, width: height, height: width, data };
}

/** For each new pixel along one axis: the two old ones round its centre, and the share of the second. */
function neighbours(from: number, to: number, smooth: boolean): [number, number, number][] {
  return Array.from({ length: to }, (_, index) => {
    const centre = ((index + 0.5) * from) / to;
    const place = smooth ? min(max(centre - 0.5, 0), from - 1) : floor(centre);
    return [floor(place), min(floor(place) + 1, from - 1), place % 1];
  });
}

export function resize(pixels: OwnPixels, width: number, height: number, smooth: boolean): OwnPixels {
  const data = new Uint8ClampedArray(4 * width * height);
  const columns = neighbours(pixels.width, width, smooth);
  const read = (x: number, y: number, part: number): number => pixels.data[4 * (y * pixels.width + x) + part];
  let at = 0;
  for (const [top, bottom, down] of neighbours(pixels.height, height, smooth)) {
    for (const [left, right, across] of columns) {
      for (let part = 0; part < 4; part++) {
        const upper = (1 - across) * read(left, top, part) + across * read(right, top, part);
        const lower = (1 - across) * read(left, bottom, part) + across * read(right, bottom, part);
        data[at++] = (1 - down) * upper + down * lower;
      }
    }
  }
  return { ...pixels, width, height, data };
}
