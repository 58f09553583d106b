import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';

export const readPng = (path) => PNG.sync.read(readFileSync(path));

/** The colour at a place measured from the top left of a PNG. */
export function colorAt({ width, data }, x, y) {
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
}

/** The share of pixels that differ visibly between two PNG files. GL leaves pixels exactly on an edge open. */
export function difference(path, referencePath) {
  const [actual, reference] = [path, referencePath].map(readPng);
  if (actual.width !== reference.width || actual.height !== reference.height) return 1;
  let different = 0;
  for (let at = 0; at < actual.data.length; at += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(actual.data[at + channel] - reference.data[at + channel]) > 4))
      different++;
  }
  return different / (actual.width * actual.height);
}
