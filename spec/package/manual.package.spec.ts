import { join } from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { EXAMPLES, outputPattern } from './examples';
import { folderWith, PROJECT, succeed, typeCheck } from './project';
import { runJest, runVitest } from './runners';
import { useBrowser } from './server';

const visit = useBrowser();
const examples = (...ways) => EXAMPLES.filter(({ way }) => ways.includes(way));
const asJavaScript = ({ language, code }) => (language === 'ts' ? transformSync(code, { loader: 'ts' }).code : code);

describe('the manual', () => {
  it.each(examples('node'))('$place runs in Node, and prints what the page says', async (example) => {
    const folder = folderWith(`manual/${example.name}`, { 'example.mjs': asJavaScript(example) });
    expect(await succeed(folder, 'node', ['example.mjs'])).toMatch(example.output ? outputPattern(example.output) : '');
  });

  for (const example of examples('browser', 'page'))
    it(`${example.place} runs in Chromium`, async () => {
      const { name, way, code } = example;
      const script = `<!doctype html><canvas id="canvas"></canvas><script type="module" src="${name}.js"></script>`;
      folderWith('.', { [`${name}.html`]: way === 'page' ? code : script });
      if (way === 'browser') {
        const stdin = { contents: asJavaScript(example), resolveDir: PROJECT };
        buildSync({ stdin, bundle: true, format: 'esm', outfile: join(PROJECT, `${name}.js`) });
      }
      const twoFrames = (page) =>
        page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
      expect((await visit(`/${name}.html`, twoFrames)).errors).toEqual([]);
    });

  it('has TypeScript that compiles', async () => {
    const typed = EXAMPLES.filter(({ language }) => language === 'ts');
    const folder = folderWith('manual/types', {
      ...Object.fromEntries(typed.map(({ name, code }) => [`${name}.mts`, code])),
      'globals.d.ts': `declare const canvas: HTMLCanvasElement;`,
    });
    expect(await typeCheck(folder, { types: ['node', 'jest', 'frontface/jest'], skipLibCheck: true })).toBe('');
  });

  describe.each([
    ['Jest', runJest, 'node'],
    ['Jest', runJest, 'jsdom'],
    ['Vitest', runVitest, 'node'],
    ['Vitest', runVitest, 'jsdom'],
  ])('in %s', (runner, runTests, environment) => {
    const tests = examples('test', environment === 'jsdom' && 'jsdom');
    let results;
    beforeAll(async () => {
      const files = Object.fromEntries(tests.map((example) => [`${example.name}.test.js`, asJavaScript(example)]));
      results = await runTests(folderWith(`manual/${runner}-${environment}`, files), { environment });
    }, 300_000);

    it.each(tests)(`$place passes in the ${environment} environment`, ({ name }) => {
      const own = results.tests.filter(({ file }) => file === `${name}.test.js`);
      expect(own).not.toEqual([]);
      expect(own.filter(({ status }) => status !== 'passed')).toEqual([]);
    });
  });
});
