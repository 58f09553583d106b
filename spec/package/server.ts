import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { launchChromium } from '../support/chromium';
import { PROJECT } from './project';

const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.mjs': 'text/javascript' };

/**
 * Gives the specs of a file Chromium, and the project served on loopback. The result opens a path or a URL, lets `use`
 * have the page, and returns what that returns with the page's uncaught errors and failed loads.
 */
export function useBrowser() {
  let browser;
  const server = createServer(async ({ url }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const content = await readFile(join(PROJECT, pathname)).catch(() => undefined);
    if (searchParams.has('policy')) response.setHeader('Content-Security-Policy', searchParams.get('policy'));
    response.writeHead(content ? 200 : 404, { 'Content-Type': TYPES[extname(pathname)] ?? 'application/octet-stream' });
    response.end(content);
  });
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  return async (path, use) => {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'response',
      (response) => response.status() >= 400 && !/favicon/.test(response.url()) && errors.push(response.url()),
    );
    page.setDefaultTimeout(90_000);
    try {
      await page.goto(new URL(path, `http://127.0.0.1:${server.address().port}`).href);
      return { result: await use(page), errors };
    } catch (error) {
      throw new Error([error.message, ...errors].join('\n'), { cause: error });
    } finally {
      await page.close();
    }
  };
}
