/** What holds in every simulated DOM. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { wrap } from '../../../src';
import { configureCanvas } from '../../../src/jest';
import { loadRecording, record } from '../../../src/testing';
import { BLUE, canvasOf, CLEAR, clearedTo, COLORS, FAINT, GREEN, loaded } from './support';
import { PNG_FILE, PNG_URL, RED, texelsOf } from './support';

const pngBlob = () => new Blob([new Uint8Array(PNG_FILE)], { type: 'image/png' });
const toBlob = (canvas, ...args) => new Promise((resolve) => canvas.toBlob(resolve, ...args));

describe('an image', () => {
  it('loads once, later, and is a texture of its natural size with every colour kept', async () => {
    const image = Object.assign(new Image(7, 7), { onload: jest.fn() });
    image.setAttribute('src', PNG_URL);
    expect([image.complete, image.naturalWidth, image.onload.mock.calls]).toEqual([false, 0, []]);
    await image.decode();
    expect([image.complete, image.naturalWidth, image.width]).toEqual([true, 2, 7]);
    expect(image.onload).toHaveBeenCalledTimes(1);
    expect(texelsOf(image)).toEqual(COLORS);
    expect(texelsOf(image, ['FLIP_Y', 'PREMULTIPLY_ALPHA'])).toEqual([BLUE, [2, 1, 1, 3], RED, GREEN]);
  });

  it('shows only the last source that it was given', async () => {
    const image = Object.assign(new Image(), { onload: jest.fn(), src: PNG_URL });
    image.src = clearedTo(canvasOf(1), GREEN).toDataURL();
    await image.decode();
    expect([texelsOf(image), image.onload.mock.calls.length]).toEqual([[GREEN], 1]);
  });

  it("loads a blob's URL, even if that is revoked straight after", async () => {
    const url = URL.createObjectURL(pngBlob());
    const loading = loaded(url);
    URL.revokeObjectURL(url);
    expect(texelsOf(await loading)).toEqual(COLORS);
    await expect(loaded(url)).rejects.toThrow('revoked');
  });

  it("loads a file's URL, and the page's own URLs from the root", async () => {
    const imageRoot = mkdtempSync(join(tmpdir(), 'frontface-images-'));
    const restore = configureCanvas({ imageRoot });
    try {
      writeFileSync(join(imageRoot, 'a b.png'), Buffer.concat([PNG_FILE, Buffer.from('\n')]));
      expect(texelsOf(await loaded(pathToFileURL(join(imageRoot, 'a b.png')).href))).toEqual(COLORS);
      expect(texelsOf(await loaded('a b.png?v=2'))).toEqual(COLORS);
      await expect(loaded('/missing.png')).rejects.toThrow('ENOENT');
    } finally {
      restore();
      rmSync(imageRoot, { recursive: true });
    }
  });

  it('is a texture when the parser gave it its source', () => {
    document.body.innerHTML = `<img src="${PNG_URL}">`;
    const image = Object.defineProperties(document.querySelector('img'), {
      naturalWidth: { value: 2 },
      naturalHeight: { value: 2 },
    });
    expect(texelsOf(image)).toEqual(COLORS);
  });

  it('says why it has no pixels', async () => {
    await expect(loaded(PNG_URL.slice(0, 70))).rejects.toThrow('cannot be loaded');
    expect(() => texelsOf(Object.assign(new Image(), { src: 'brick.png' }))).toThrow('configureCanvas({ imageRoot })');
  });
});

describe('a bitmap', () => {
  it('is premultiplied unless told not to be, and ignores the unpack modes, in a replay too', async () => {
    expect(texelsOf(await createImageBitmap(pngBlob()))).toEqual([RED, GREEN, BLUE, [2, 1, 1, 3]]);
    const bitmap = await createImageBitmap(pngBlob(), { premultiplyAlpha: 'none' });
    const [gl, other] = [canvasOf(2), canvasOf(2)].map((canvas) => canvas.getContext('webgl'));
    const recording = record(gl);
    expect(texelsOf(bitmap, ['FLIP_Y', 'PREMULTIPLY_ALPHA'], gl)).toEqual(COLORS);
    loadRecording(JSON.stringify(recording)).replay(other);
    expect(other).toMatchImage(gl);
    expect(other).toHaveGLState({ UNPACK_FLIP_Y_WEBGL: true });
  });

  it('is cropped, resized and flipped', async () => {
    const source = new ImageData(new Uint8ClampedArray(COLORS.flat()), 2);
    const texels = async (...args) => texelsOf(await createImageBitmap(source, ...args));
    expect(await texels(-1, 1, 2, 1)).toEqual([CLEAR, BLUE]);
    expect(await texels({ imageOrientation: 'flipY', premultiplyAlpha: 'none' })).toEqual([BLUE, FAINT, RED, GREEN]);
    expect(await texels(0, 0, 2, 1, { resizeWidth: 1 })).toEqual([[128, 128, 0, 255]]);
    const doubled = await texels(0, 0, 2, 1, { resizeWidth: 4, resizeHeight: 1, resizeQuality: 'pixelated' });
    expect(doubled).toEqual([RED, RED, GREEN, GREEN]);
  });

  it('is refused with the cause', async () => {
    await expect(createImageBitmap('a.png')).rejects.toThrow('needs a blob');
    await expect(createImageBitmap(new Blob(['text']))).rejects.toMatchObject({ name: 'InvalidStateError' });
    const bitmap = await createImageBitmap(pngBlob());
    bitmap.close();
    expect(() => texelsOf(bitmap)).toThrow('closed');
  });
});

describe.each(['webgl', 'webgl2'])('a %s canvas', (kind) => {
  it('gives what it shows, whatever is bound, and keeps its state and errors', async () => {
    const canvas = clearedTo(canvasOf(1), [51, 0, 0, 51], kind);
    const gl = canvas.getContext(kind);
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.enable(0);
    const blob = await toBlob(canvas);
    expect(texelsOf(await loaded(URL.createObjectURL(blob)))).toEqual([[255, 0, 0, 51]]);
    expect(gl.getParameter(gl.FRAMEBUFFER_BINDING)).toBe(framebuffer);
    expect(gl.getError()).toBe(gl.INVALID_ENUM);
  });

  it('gives a JPEG, which loads', async () => {
    const blob = await toBlob(clearedTo(canvasOf(1), [200, 100, 50, 255], kind), 'image/jpeg');
    expect(blob.type).toBe('image/jpeg');
    const [data] = texelsOf(await createImageBitmap(blob));
    expect({ width: 1, height: 1, data }).toMatchImage(
      { width: 1, height: 1, data: [200, 100, 50, 255] },
      { tolerance: 2 },
    );
  });

  it("is a texture, with the wrapper's waiting batch drawn", () => {
    const canvas = canvasOf(1);
    wrap(canvas.getContext(kind)).rectf(-1, -1, 1, 1);
    expect(texelsOf(canvas)).toEqual([[255, 255, 255, 255]]);
  });

  it('works off screen', async () => {
    const element = canvasOf(1);
    const offscreen = clearedTo(element.transferControlToOffscreen(), BLUE, kind);
    expect(offscreen).toBeInstanceOf(OffscreenCanvas);
    expect(element).toHavePixel(0, 0, BLUE);
    expect(texelsOf(await createImageBitmap(await offscreen.convertToBlob()))).toEqual([BLUE]);
    expect(texelsOf(offscreen.transferToImageBitmap())).toEqual([BLUE]);
    expect(offscreen).toHavePixel(0, 0, CLEAR);
    offscreen.width = 3;
    expect(offscreen.getContext(kind).drawingBufferWidth).toBe(3);
  });
});

describe.each([
  ['element', canvasOf],
  ['OffscreenCanvas', (width, height) => new OffscreenCanvas(width, height)],
])("an %s's 2D context, from @napi-rs/canvas,", (_, make) => {
  it('is a texture, and is cleared when its size is set', () => {
    const canvas = make(1, 2);
    const context = canvas.getContext('2d');
    expect([context.canvas === canvas, canvas.getContext('2d') === context]).toEqual([true, true]);
    context.fillStyle = '#f00';
    context.fill(new Path2D('M0 0H1V1H0Z'));
    expect(texelsOf(canvas)).toEqual([RED, CLEAR]);
    expect(canvas.getContext('webgl')).toBeNull();
    canvas.height = 1;
    expect(texelsOf(canvas)).toEqual([CLEAR]);
  });

  it("gives and takes the DOM's ImageData", () => {
    const context = make(1, 1).getContext('2d');
    const made = context.createImageData(context.getImageData(0, 0, 1, 1));
    expect(made).toBeInstanceOf(ImageData);
    made.data.set(GREEN);
    context.putImageData(made, 0, 0);
    expect(texelsOf(context.getImageData(0, 0, 1, 1))).toEqual([GREEN]);
  });

  it('draws WebGL canvases, images, other 2D canvases and ImageData', async () => {
    const [context, other] = [make(4, 1), make(1, 1)].map((canvas) => canvas.getContext('2d'));
    other.putImageData(new ImageData(new Uint8ClampedArray(BLUE), 1), 0, 0);
    context.drawImage(clearedTo(canvasOf(1), GREEN), 0, 0);
    context.drawImage(other.canvas, 1, 0);
    context.drawImage(await loaded(PNG_URL), 2, 0);
    expect([...context.getImageData(0, 0, 4, 1).data]).toEqual([GREEN, BLUE, RED, GREEN].flat());
  });
});
