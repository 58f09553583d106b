import { readdirSync, readFileSync } from 'node:fs';
import { launchChromium } from '../support/chromium';
import { browserPicture, emcc, HEADERS, nativePicture, nodePicture, pictureDistance, program } from './toolchain';

const MATCH = 0.01;
let browser;

beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());

test.each(readdirSync('examples/c'))('%s draws what it draws on Mesa, in Node and in Chromium', async (name) => {
  const source = `examples/c/${name}`;
  const text = readFileSync(source, 'utf8');
  const frames = text.includes('glutIdleFunc') ? 8 : 1;
  const { script, warnings } = emcc(source, ...(text.includes('GLUT_BITMAP') ? HEADERS : []));
  const reference = nativePicture(source, frames);
  expect(warnings).toBe('');
  expect(pictureDistance(nodePicture(script, frames), reference)).toBeLessThan(MATCH);
  expect(pictureDistance(await browserPicture(browser, script, frames), reference)).toBeLessThan(MATCH);
});

describe('an opaque window, in Node and in Chromium, comes from', () => {
  let reference;
  beforeAll(() => (reference = nativePicture(program('windows.c'), 3)));

  test.each([
    ['GLUT, fully optimised', ['-O3']],
    ['SDL 1.2, with its own loop', ['-DWITH_SDL', '-sASYNCIFY']],
    ['GLFW, with its own loop', ['-DWITH_GLFW', '-sUSE_GLFW=3', '-sASYNCIFY', '-sASYNCIFY_IMPORTS=glfwSwapBuffers']],
    ['GLFW 2', ['-DWITH_GLFW2']],
    ['EGL', ['-DWITH_EGL']],
    ['emscripten_webgl_create_context', ['-DWITH_HTML5']],
  ])('%s', async (_name, flags) => {
    const { script } = emcc(program('windows.c'), ...flags);
    expect(pictureDistance(nodePicture(script, 3), reference)).toBeLessThan(MATCH);
    expect(pictureDistance(nodePicture(script, 2), reference)).toBeGreaterThan(MATCH);
    expect(pictureDistance(await browserPicture(browser, script, 3), reference)).toBeLessThan(MATCH);
  });
});
