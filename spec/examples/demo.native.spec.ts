import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { PNG } from 'pngjs';
import { launchChromium } from '../support/chromium';

let server, address, browser, page, errors;

beforeAll(async () => {
  server = spawn(process.execPath, ['examples/demo/serve.js'], { env: { ...process.env, PORT: '0' } });
  [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
  browser = await launchChromium();
});
afterAll(async () => {
  server.kill();
  await browser?.close();
});

async function open(example) {
  errors = [];
  page = await browser.newPage({ viewport: { width: 1040, height: 820 } });
  page.setDefaultTimeout(100_000);
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(`${address}?example=${example}`);
  await page.waitForSelector('#counts:not(:empty)');
}

async function close() {
  await page.close();
  expect(errors).toEqual([]);
}

const choose = (group, value) => page.click(`label:has([name=${group}][value=${value}])`);
const findings = () => page.locator('#findings code').allTextContents();

/** How many of a canvas's pixels are of each hue, as the page shows it. */
async function hues(selector) {
  const { data } = PNG.sync.read(await page.screenshot({ clip: await page.locator(selector).boundingBox() }));
  const counts = { red: 0, gold: 0, blue: 0 };
  for (let at = 0; at < data.length; at += 4) {
    const [red, green, blue] = data.subarray(at, at + 3);
    if (red > 100 && red > 2 * blue) counts[green > red / 2 ? 'gold' : 'red']++;
    else if (blue > 100 && blue > 2 * red) counts.blue++;
  }
  return Object.keys(counts).filter((hue) => counts[hue] > 1000);
}

test('the demo listens on loopback, and serves nothing but its own pages', async () => {
  const statuses = await Promise.all(['', 'serve.js', 'package.json'].map((path) => fetch(address + path)));
  expect([new URL(address).hostname, ...statuses.map(({ status }) => status)]).toEqual(['127.0.0.1', 200, 404, 404]);
});

test("the switches change a C program's picture, and the overlay follows", async () => {
  await open('cloth.c');
  const seen = async () => [await hues('#program'), await hues('#overlay')];
  expect(await seen()).toEqual([
    ['red', 'gold'],
    ['gold', 'blue'],
  ]);
  await choose('cullFace', 'FRONT');
  expect(await seen()).toEqual([['gold'], ['gold']]);
  await choose('cullFace', 'off');
  await choose('twoSide', 'off');
  expect(await hues('#program')).toEqual(['red']);
  await choose('cullFace', 'FRONT_AND_BACK');
  expect([await seen(), await findings()]).toEqual([[[], []], ['cull-front-and-back']]);
  await close();
});

test('the switches start as the program set its state, and a wrong one is explained', async () => {
  await open('mirror.c');
  const checked = await page.$$eval('#switches :checked', (inputs) => inputs.map(({ value }) => value));
  expect([checked, await findings()]).toEqual([['CCW', 'BACK', 'off'], []]);
  await choose('frontFace', 'CW');
  expect(await findings()).not.toEqual([]);
  await page.click('#overlay');
  expect(await page.textContent('#history')).toMatch(/clear.*face: culled/);
  await close();
});

test("clicks and menus reach a C program's callbacks", async () => {
  await open('picking.c');
  await page.click('#program', { position: { x: 80, y: 100 } });
  expect(await page.textContent('#status')).toBe('picked cube');
  await page.click('#program', { button: 'right' });
  await page.getByRole('menuitem', { name: 'cone' }).click();
  expect(await page.textContent('#status')).toBe('chose cone');
  await close();
});

test.each(readdirSync('examples/typescript'))('%s shows both faces, and nothing is found wrong', async (name) => {
  await open(name);
  expect([await hues('#overlay'), await findings()]).toEqual([['gold', 'blue'], []]);
  await close();
});
