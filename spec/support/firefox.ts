import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import puppeteer, { type Browser } from 'puppeteer-core';

/** Starts an X server on a display that is free. */
async function startXvfb(): Promise<{ display: string; stop(): void }> {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] });
  await once(server, 'spawn');
  const [number] = await once(server.stdout, 'data');
  return { display: `:${String(number).trim()}`, stop: () => server.kill() };
}

/** What the drawing specs need of a page, which Playwright's and Puppeteer's both have. */
export interface ScriptedPage {
  addScriptTag(script: { path: string } | { content: string }): Promise<unknown>;
  evaluate(script: string): Promise<unknown>;
}

/**
 * As `usePage`, in Debian's Firefox or the one that FIREFOX names. Its WebGL is Mesa's, which needs a display.
 * Playwright cannot drive this Firefox.
 */
export function useFirefoxPage(): () => ScriptedPage {
  let server: Awaited<ReturnType<typeof startXvfb>>;
  let browser: Browser;
  let page: ScriptedPage;
  beforeAll(async () => {
    server = await startXvfb();
    browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: process.env.FIREFOX ?? execSync('command -v firefox-esr').toString().trim(),
      headless: false,
      timeout: 0,
      env: { ...process.env, DISPLAY: server.display, LIBGL_ALWAYS_SOFTWARE: '1', LP_NUM_THREADS: '0' },
      extraPrefsFirefox: { 'webgl.force-enabled': true },
    });
    page = await browser.newPage();
    await page.addScriptTag({ path: 'dist/frontface.global.js' });
  });
  afterAll(() => browser?.close());
  afterAll(() => server?.stop());
  return () => page;
}
