import fc from 'fast-check';
import { createWebGL2Context } from '../../../src/software';
import { usePage } from '../../support/chromium';
import { PROGRAMS, randomBodies, results } from './es-300-programs';

const page = usePage();

test('fixed and random programs give what Chromium gives', async () => {
  const random = fc.sample(randomBodies(), { seed: 14, numRuns: 40 }).map((body) => `int f(int x) { ${body} }`);
  const sources = [...PROGRAMS.map(({ source }) => source), ...random];
  const inChromium = await page().evaluate(`{
    const gl = document.createElement('canvas').getContext('webgl2');
    ${JSON.stringify(sources)}.map((source) => [source, (${results})(gl, source)]);
  }`);
  const gl = createWebGL2Context();
  expect(sources.map((source) => [source, results(gl, source)])).toEqual(inChromium);
});
