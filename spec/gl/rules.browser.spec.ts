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
    const wrap =
      antialias && singleSampled
        ? '(device) => pageDevice.withoutMultisampling(frontface.wrap, device)'
        : 'frontface.wrap';
    test(title, async () => {
      const use = `(device) => rules.runRule(${index}, device, false, ${wrap}, triangles)`;
      expect(await onDevice(SIZE, {}, use)).toEqual(expected);
    });
  });
});
