import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const ORIGIN = 'http://localhost';
const TIME_LIMIT = 120_000;

async function pictureOf(page) {
  await page.goto(`${ORIGIN}/`, { timeout: TIME_LIMIT });
  return page.waitForFunction('globalThis.picture', undefined, { timeout: TIME_LIMIT });
}

/** Draws a scene in a page that can reach nothing but the project's files, and saves its picture. */
export async function drawInChromium(browser, folder, name) {
  const contents = `import './offline.js';
    import draw from './scenes/${name}.js';
    globalThis.picture = draw().then((canvas) => canvas.toDataURL());`;
  await build({
    stdin: { contents, resolveDir: folder },
    outfile: join(folder, 'page.js'),
    bundle: true,
    format: 'esm',
    external: ['node:*'],
    logLevel: 'error',
  });
  const page = await browser.newPage();
  await page.route('**', (route) => {
    const { origin, pathname } = new URL(route.request().url());
    if (origin !== ORIGIN) return route.abort();
    if (pathname !== '/') return route.fulfill({ path: join(folder, pathname) }).catch(() => route.abort());
    return route.fulfill({ contentType: 'text/html', body: '<body><script type="module" src="page.js"></script>' });
  });
  const failure = new Promise((_, reject) => {
    page.on('pageerror', (cause) => reject(new Error(`The scene ${name} threw in Chromium.`, { cause })));
  });
  const picture = await Promise.race([pictureOf(page), failure]);
  const [, base64] = (await picture.jsonValue()).split(',');
  writeFileSync(join(folder, `pictures/${name}.chromium.png`), Buffer.from(base64, 'base64'));
  await page.close();
}
