import { addModule, usePage } from '../support/chromium';
import { runInPlainNode } from './plain-node';

const [WIDTH, HEIGHT] = [256, 192];

/** Rasterizers differ at edges, and in how they round the level of detail. */
const TOLERANCE = 8;
const MAX_SHARE_OFF = 0.01;

const page = usePage();
beforeAll(() => addModule(page(), `${__dirname}/library-scenes.ts`, 'scenes'));

function shareOff(a: number[], b: number[]) {
  let off = 0;
  for (let i = 0; i < a.length; i += 4) if ([0, 1, 2, 3].some((c) => Math.abs(a[i + c] - b[i + c]) > TOLERANCE)) off++;
  return off / (WIDTH * HEIGHT);
}

test.each(['regl', 'twgl.js', 'three.js r162'])("%s draws Chromium's picture in Node", async (name) => {
  const canvas = `Object.assign(document.createElement('canvas'), { width: ${WIDTH}, height: ${HEIGHT} })`;
  const call = `scenes.render('${name}', ${canvas}.getContext('webgl', { antialias: false }))`;
  const expected = JSON.parse(await page().evaluate(`JSON.stringify(${call})`));
  const background = expected.pixels.map((_, i) => expected.pixels.at((i % 4) - 4));
  expect(shareOff(expected.pixels, background)).toBeGreaterThan(0.2);

  const { printed: actual, stderr } = runInPlainNode(`import { createWebGLContext } from '../../src/software';
    import { render } from './library-scenes';
    console.log(JSON.stringify(render('${name}', createWebGLContext({ width: ${WIDTH}, height: ${HEIGHT} }))));`);
  expect(stderr.replace(/.*WebGL 1 support was deprecated.*\n/, '')).toBe('');
  expect([actual.error, expected.error]).toEqual([0, 0]);
  expect(shareOff(actual.pixels, expected.pixels)).toBeLessThan(MAX_SHARE_OFF);
});
