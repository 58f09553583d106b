import { execSync } from 'node:child_process';
import { build } from 'esbuild';
import { type Browser, chromium, type Page } from 'playwright-core';
import type { ScriptedPage } from './firefox';

/** Starts the Chromium on PATH, or the one that CHROMIUM names, with WebGL on SwiftShader. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync('command -v chromium').toString().trim(),
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--disable-background-networking',
      '--disable-quic',
    ],
  });
}

/** Gives the specs of a file one page, with the built `frontface` global. Call the result inside a test. */
export function usePage(): () => Page {
  let browser: Browser;
  let page: Page;
  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
    await page.addScriptTag({ path: 'dist/frontface.global.js' });
  });
  afterAll(() => browser?.close());
  return () => page;
}

/** Bundles a module, and gives a page its exports as a global. */
export async function addModule(page: ScriptedPage, path: string, globalName: string): Promise<void> {
  const { outputFiles } = await build({ entryPoints: [path], bundle: true, write: false, globalName });
  await page.addScriptTag({ content: outputFiles[0].text });
}
