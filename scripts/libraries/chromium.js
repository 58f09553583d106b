import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const ORIGIN = 'http://localhost';
const TIME_LIMIT = 300_000;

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
  page.on('pageerror', (error) => console.error(`${name} in Chromium: ${error.stack}`));
  await page.goto(`${ORIGIN}/`, { timeout: TIME_LIMIT });
  const picture = await page.waitForFunction('globalThis.picture', undefined, { timeout: TIME_LIMIT });
  const [, base64] = (await picture.jsonValue()).split(',');
  writeFileSync(join(folder, `pictures/${name}.chromium.png`), Buffer.from(base64, 'base64'));
  await page.close();
}
