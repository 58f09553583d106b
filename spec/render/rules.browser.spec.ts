import { PNG } from 'pngjs';
import { addModule, usePage } from '../support/chromium';
import { SIZE } from '../support/drawing';
import { RULES } from './rules';

const page = usePage();
beforeAll(() => addModule(page(), 'spec/render/rules/index.ts', 'rules'));

const newContext = (kind, attributes) =>
  `Object.assign(document.createElement('canvas'), { width: ${SIZE}, height: ${SIZE} })
    .getContext('${kind}', ${JSON.stringify({ antialias: false, stencil: true, ...attributes })})`;

describe.each(['webgl', 'webgl2'])('on %s', (kind) => {
  RULES.forEach(({ title, attributes, webgl2Only, expected }, index) => {
    if (webgl2Only && kind !== 'webgl2') return;
    test(title, async () => {
      const seen = await page().evaluate(`rules.runRule(${index}, ${newContext(kind, attributes)}, frontface.wrap)`);
      expect(seen).toEqual({ result: expected, error: 0 });
    });
  });

  test.each([
    ['an image', 'image'],
    ['a bitmap', "await createImageBitmap(image, { premultiplyAlpha: 'none' })"],
  ])('keeps the colours of %s where alpha is low', async (_, source) => {
    const texels = [200, 100, 50, 3, 10, 20, 30, 0];
    const file = PNG.sync.write(Object.assign(new PNG({ width: 1, height: 2 }), { data: Buffer.from(texels) }));
    const seen = await page().evaluate(`(async () => {
      const image = Object.assign(new Image(), { src: 'data:image/png;base64,${file.toString('base64')}' });
      await image.decode();
      const gl = frontface.wrap(${newContext(kind, {})});
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, ${source});
      const texels = [];
      gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
      return texels;
    })()`);
    expect(seen).toEqual(texels);
  });
});
