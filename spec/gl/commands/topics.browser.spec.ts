// The rules of the topics that decide what a pixel gets, on the browsers' devices.
import { join } from 'node:path';
import { build } from 'esbuild';
import { describeDevices } from '../../support/devices';
import { SIZE } from './page-topics';

const TOPICS = ['lighting', 'rasterization', 'texture-images', 'texture-objects', 'pixels', 'fragments'];
const SPECS = TOPICS.map((topic) => `${topic}.spec.ts`);

/** Under multisampling, points and images cover samples (§3.3.3, §3.6.6), and logic ops need the wrapper's own window. */
const ABOUT_WHOLE_PIXELS = /the logic op|a wide point covers|pixels are fogged and textured/;

/** SwiftShader keeps depths as floats, whose steps are no fixed share of the range. */
const ABOUT_FIXED_POINT_DEPTH = /polygonOffsetEXT's bias/;

async function prepare(page) {
  const contents = [...SPECS.map((name) => `import './${name}';`), `export * from './topics';`].join('\n');
  const path = join(__dirname, 'page-topics.ts');
  const plugins = [
    { name: 'topics', setup: ({ onResolve }) => onResolve({ filter: /^\.\/topics$/ }, () => ({ path })) },
  ];
  const entry = { contents: `${contents}\nexport { wrap } from '../../../src';`, resolveDir: __dirname };
  const settings = { bundle: true, write: false, ignoreAnnotations: true, globalName: 'topics' } as const;
  const { outputFiles } = await build({ stdin: entry, plugins, ...settings });
  await page.addScriptTag({ content: outputFiles[0].text });
}

/** Turns what stands for `expect.closeTo(…)` and its like into the real thing. */
function revived(value) {
  if (Array.isArray(value)) return value.map(revived);
  if (value?.pattern) return new RegExp(value.pattern);
  return value?.asymmetric ? expect[value.asymmetric](...value.args) : value;
}

/** Loading the specs here, as the page does, gives the titles. */
jest.mock('./topics', () => jest.requireActual('./page-topics'));
for (const name of SPECS) jest.requireActual(`./${name}`);
const TITLES: string[] = jest.requireMock('./topics').titles();

// The other specs of rules run on Chromium's plainer devices too.
const only = ({ browser, antialias, minimal }) => browser === 'Firefox' || antialias || minimal;

describeDevices({ prepare, only }, (onDevice, { browser, antialias }) => {
  const titles = TITLES.filter((title) => browser === 'Firefox' || !ABOUT_FIXED_POINT_DEPTH.test(title));
  test.each(titles)('%s', async (title) => {
    const isAliased = antialias && ABOUT_WHOLE_PIXELS.test(title);
    const wrapper = isAliased ? 'pageDevice.withoutMultisampling(topics.wrap, device)' : 'topics.wrap(device)';
    const use = `(device) => topics.runRule(${JSON.stringify(title)}, ${wrapper})`;
    const expectations = await onDevice(SIZE, { stencil: true }, use);
    for (const { actual, matcher, args } of expectations) expect(actual)[matcher](...revived(args));
  });
});
