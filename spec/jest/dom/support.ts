import { PNG } from 'pngjs';

export const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
/** Premultiplying it and back would give (170, 85, 85). */
export const FAINT = [200, 100, 50, 3];

/** Two by two, with the top row first. */
export const COLORS = [RED, GREEN, BLUE, FAINT];
export const PNG_FILE = PNG.sync.write({ width: 2, height: 2, data: Buffer.from(COLORS.flat()) });
export const PNG_URL = `data:image/png;base64,${PNG_FILE.toString('base64')}`;

export const canvasOf = (width, height = width) => Object.assign(document.createElement('canvas'), { width, height });

export function clearedTo(canvas, color, kind = 'webgl2') {
  const gl = canvas.getContext(kind);
  gl.clearColor(...color.map((byte) => byte / 255));
  gl.clear(gl.COLOR_BUFFER_BIT);
  return canvas;
}

/** The listeners come after the source, as in much real code. */
export const loaded = (src) =>
  new Promise((resolve, reject) => {
    const image = Object.assign(new Image(), { src });
    image.addEventListener('load', () => resolve(image));
    image.addEventListener('error', (event) => reject(event.error));
  });

/** The colours of a texture made from the source, with its first row first. */
export function texelsOf(source, modes = [], gl = canvasOf(1).getContext('webgl2')) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  for (const mode of modes) gl.pixelStorei(gl[`UNPACK_${mode}_WEBGL`], true);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const [width, height] = [source.naturalWidth ?? source.width, source.naturalHeight ?? source.height];
  const bytes = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  expect(gl).toHaveNoGLErrors();
  return Array.from({ length: width * height }, (_, at) => [...bytes.subarray(4 * at, 4 * at + 4)]);
}
