export const [WIDTH, HEIGHT] = [384, 288];

/** jsdom lays nothing out, so the element is told its size. */
export function sizedElement(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  element.style.cssText = `position: relative; width: ${WIDTH}px; height: ${HEIGHT}px`;
  if (tag === 'canvas') Object.assign(element, { width: WIDTH, height: HEIGHT });
  return Object.defineProperties(element, { clientWidth: { value: WIDTH }, clientHeight: { value: HEIGHT } });
}

/** The URL of a PNG of 32 by 32 pixels, in which no two corners are alike. */
export function tilesUrl() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
  const gl = canvas.getContext('webgl', { antialias: false });
  gl.enable(gl.SCISSOR_TEST);
  for (let tile = 0; tile < 16; tile++) {
    const [column, row] = [tile % 4, tile >> 2];
    gl.scissor(8 * column, 8 * row, 8, 8);
    gl.clearColor(0.2 + 0.2 * column, 0.2 + 0.2 * row, (column + row) % 2 ? 0.8 : 0.4, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }
  return canvas.toDataURL();
}

export async function tilesImage() {
  const image = Object.assign(new Image(), { src: tilesUrl() });
  await image.decode();
  return image;
}
