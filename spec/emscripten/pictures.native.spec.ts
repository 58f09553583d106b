import { readdirSync, readFileSync } from 'node:fs';
import { launchChromium } from '../support/chromium';
import {
  browserPicture,
  emcc,
  HEADERS,
  isAtLeast,
  nativePicture,
  nodePicture,
  pictureDistance,
  program,
} from './toolchain';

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

  // Later versions let a library say for itself that a swap may suspend.
  const suspendingSwap = isAtLeast('3.1.69') ? [] : ['-sASYNCIFY_IMPORTS=glfwSwapBuffers'];
  const glew = ['-DWITH_GLEW', ...HEADERS];
  const compatibilityProfile = '-DWITH_SDL2=SDL_GL_CONTEXT_PROFILE_COMPATIBILITY';
  const withSDL2 = [
    ['SDL2 with a compatibility profile, and GLEW', [compatibilityProfile, '-sUSE_SDL=2', ...glew]],
    [
      'SDL2 with its own loop',
      ['-DWITH_SDL2=SDL_GL_CONTEXT_PROFILE_ES', '-DOWN_LOOP', '-sUSE_SDL=2', '-sASYNCIFY', ...HEADERS],
    ],
  ];

  test.each([
    ['SDL 1.2 with its own loop, and GLEW', ['-DWITH_SDL', '-sUSE_SDL=1', '-sASYNCIFY', ...glew]],
    ['GLFW with its own loop, and GLEW', ['-DWITH_GLFW', '-sUSE_GLFW=3', '-sASYNCIFY', ...suspendingSwap, ...glew]],
    ['GLFW 2', ['-DWITH_GLFW2', '-sUSE_GLFW=2']],
    ['EGL', ['-DWITH_EGL']],
    ['emscripten_webgl_create_context', ['-DWITH_HTML5']],
    // emcc would download SDL2. `npm run test:emscripten` gives it Debian's source instead.
    ...(process.env.EMCC_LOCAL_PORTS ? withSDL2 : []),
  ])('%s', async (_name, flags) => {
    const { script } = emcc(program('windows.c'), ...flags);
    expect(pictureDistance(nodePicture(script, 3), reference)).toBeLessThan(MATCH);
    expect(pictureDistance(nodePicture(script, 2), reference)).toBeGreaterThan(MATCH);
    expect(pictureDistance(await browserPicture(browser, script, 3), reference)).toBeLessThan(MATCH);
  });
});
