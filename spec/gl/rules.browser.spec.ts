import { addModule } from '../support/chromium';
import { describeDevices } from '../support/devices';
import { SIZE } from '../support/drawing';
import { RULES } from './rules';
import { TRIANGLES } from './rules/triangles';

async function prepare(page) {
  await addModule(page, 'spec/gl/rules/index.ts', 'rules');
  await page.addScriptTag({ content: `var triangles = ${JSON.stringify(TRIANGLES)};` });
}

describeDevices({ prepare }, (onDevice, { antialias }) => {
  RULES.forEach(({ title, expected, singleSampled }, index) => {
    if (antialias && singleSampled) return;
    test(title, async () => {
      const use = `(device) => rules.runRule(${index}, device, false, frontface.wrap, triangles)`;
      expect(await onDevice(SIZE, {}, use)).toEqual(expected);
    });
  });
});
