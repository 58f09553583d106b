import { addModule, usePage } from '../support/chromium';
import { SIZE } from '../support/drawing';
import { RULES } from './rules';
import { TRIANGLES } from './rules/triangles';

const page = usePage();
beforeAll(() => addModule(page(), 'spec/gl/rules/index.ts', 'rules'));

describe.each([
  ['WebGL 1', 'webgl', false],
  ['WebGL 1 without optional extensions', 'webgl', true],
  ['WebGL 2', 'webgl2', false],
])('on %s', (_, kind, plain) => {
  RULES.forEach(({ title, expected }, index) =>
    test(title, async () => {
      const result = await page().evaluate(`{
        const canvas = Object.assign(document.createElement('canvas'), { width: ${SIZE}, height: ${SIZE} });
        const device = canvas.getContext('${kind}', { antialias: false });
        rules.runRule(${index}, device, ${plain}, frontface.wrap, ${JSON.stringify(TRIANGLES)});
      }`);
      expect(result).toEqual(expected);
    }),
  );
});
