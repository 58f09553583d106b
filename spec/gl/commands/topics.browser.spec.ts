// The rules of every topic's spec, on the browsers' devices.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describeDevices } from '../../support/devices';
import { SIZE } from './page-topics';
import { OPEN_UNDER_MULTISAMPLING } from './multisampling';

const SPECS = readdirSync(__dirname).filter((name) => /^(?!topics\.).*\.spec\.ts$/.test(name));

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

test('each rule that is left out under multisampling exists', () => {
  expect(TITLES).toEqual(expect.arrayContaining(OPEN_UNDER_MULTISAMPLING));
});

describeDevices({ prepare }, (onDevice, { antialias }) => {
  const titles = TITLES.filter((title) => !(antialias && OPEN_UNDER_MULTISAMPLING.includes(title)));
  test.each(titles)('%s', async (title) => {
    const use = `(device) => topics.runRule(${JSON.stringify(title)}, topics.wrap(device))`;
    const expectations = await onDevice(SIZE, { stencil: true }, use);
    for (const { actual, matcher, args } of expectations) expect(actual)[matcher](...revived(args));
  });
});
