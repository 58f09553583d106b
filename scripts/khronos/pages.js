// Which pages of the suite can run without a browser.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';

/** Tests of media, of other canvases and of WebAssembly, those that a person judges, and what is not a test. */
const LEFT_OUT_BY_PATH = [
  /\/(image\w*|video|svg_image)\//,
  /\/(offscreencanvas|(webgl_)?canvas\w*|wasm)\//,
  /\/(manual|more|resources)\//,
  /-with-(canvas|image|video)/,
  /float-linear|template\.html/,
];

/** Pages that use the network, media, frames, workers, a 2D canvas or the compositor. */
const LEFT_OUT_BY_TEXT = [
  /<(script|link)[^>]*https?:/,
  /<img|new Image\b|makeImage|loadImage|loadTexture|ImageBitmap/,
  /<video|["']video["']/,
  /<iframe|Worker|Offscreen/,
  /["']2d["']|waitForComposite/,
];

export function pagesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.html'));
  return names.sort().map((name) => join(folder, name));
}

export function needsBrowser(page) {
  const path = page.replaceAll(sep, '/');
  const text = readFileSync(page, 'utf8');
  return (
    LEFT_OUT_BY_PATH.some((pattern) => pattern.test(path)) || LEFT_OUT_BY_TEXT.some((pattern) => pattern.test(text))
  );
}
