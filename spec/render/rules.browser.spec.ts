import { PNG } from 'pngjs';
import { addModule } from '../support/chromium';
import { describeDevices } from '../support/devices';
import { SIZE } from '../support/drawing';
import { RULES } from './rules';

const prepare = (page) => addModule(page, 'spec/render/rules/index.ts', 'rules');

// Each rule asks for the antialiasing, limits and extensions that it is about.
describeDevices({ prepare, only: ({ antialias, plain }) => !antialias && !plain }, (onDevice, { kind }) => {
  RULES.forEach(({ title, attributes, webgl2Only, expected }, index) => {
    if (webgl2Only && kind !== 'webgl2') return;
    test(title, async () => {
      const use = `(device) => rules.runRule(${index}, device, frontface.wrap)`;
      expect(await onDevice(SIZE, { stencil: true, ...attributes }, use)).toEqual({ result: expected, error: 0 });
    });
  });

  test.each([
    ['an image', 'image'],
    ['a bitmap', "await createImageBitmap(image, { premultiplyAlpha: 'none' })"],
  ])('keeps the colours of %s where alpha is low', async (_, source) => {
    const texels = [200, 100, 50, 3, 10, 20, 30, 0];
    const file = PNG.sync.write(Object.assign(new PNG({ width: 1, height: 2 }), { data: Buffer.from(texels) }));
    const use = `async (device) => {
      const image = Object.assign(new Image(), { src: 'data:image/png;base64,${file.toString('base64')}' });
      await image.decode();
      const gl = frontface.wrap(device);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, ${source});
      const texels = new Uint8Array(8);
      gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
      return [...texels];
    }`;
    expect(await onDevice(SIZE, {}, use)).toEqual(texels);
  });
});
