import { buildSync } from 'esbuild';
import { launchChromium } from '../support/chromium';

const [{ text: bundle }] = buildSync({
  entryPoints: ['src/glut/index.ts'],
  bundle: true,
  globalName: 'entry',
  write: false,
}).outputFiles;
let browser, page;

beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser.close());
afterEach(() => page.close());

/** Runs a program whose 100 by 100 window is shown at twice its size. `note(name)` is a callback that logs its call. */
async function start(setUp) {
  page = await browser.newPage();
  await page.setContent('<body style="margin: 0"><canvas style="width: 200px; display: block"></canvas><input>');
  await page.addScriptTag({ content: bundle });
  await page.evaluate(`
    var log = [], note = (name) => (...values) => log.push([name, ...values].join(' '));
    var glut = entry.createGlut({ canvas: document.querySelector('canvas') });
    glut.initWindowSize(100, 100);
    glut.createWindow('A title');
    ${setUp};
    glut.mainLoop();`);
}

const logged = () => page.evaluate('log');

test('keys come as Latin-1 codes or special keys, with their modifiers, but not while a field has the focus', async () => {
  await start(`
    glut.keyboardFunc((key) => note('key')(key, glut.getModifiers()));
    glut.specialFunc(note('special'));
    glut.specialUpFunc(note('up'))`);
  for (const key of ['a', 'Shift+A', 'Control+c', 'Escape', 'ArrowLeft']) await page.keyboard.press(key);
  await page.locator('input').press('b');
  expect(await logged()).toEqual(['key 97 0', 'key 65 1', 'key 3 2', 'key 27 0', 'special 100 0 0', 'up 100 0 0']);
});

test("the mouse reports in the window's own pixels, and a drag goes on outside it", async () => {
  await start(`for (const name of ['mouse', 'motion', 'passiveMotion']) glut[name + 'Func'](note(name))`);
  await page.mouse.move(20, 40);
  await page.mouse.wheel(0, -100);
  await page.waitForFunction('log.length === 3');
  await page.mouse.down();
  await page.mouse.down({ button: 'right' });
  await page.mouse.move(300, 40);
  await page.mouse.up();
  expect(await logged()).toEqual([
    'passiveMotion 10 20',
    'mouse 3 0 10 20',
    'mouse 3 1 10 20',
    'mouse 0 0 10 20',
    'mouse 2 0 10 20',
    'motion 150 20',
    'mouse 0 1 150 20',
  ]);
});

test("a menu takes its button, shows labels as text, and calls the chosen submenu's callback", async () => {
  await start(`
    glut.mouseFunc(note('mouse'));
    glut.menuStatusFunc(note('status'));
    const inner = glut.createMenu(note('inner'));
    glut.addMenuEntry('<b>Seven</b>', 7);
    glut.createMenu(note('outer'));
    glut.addSubMenu('More', inner);
    glut.attachMenu(glut.RIGHT_BUTTON)`);
  await page.mouse.click(20, 20, { button: 'right' });
  await page.keyboard.press('Escape');
  await page.mouse.click(20, 20, { button: 'right' });
  await page.getByText('More').hover();
  await page.getByText('<b>Seven</b>').click();
  expect(await logged()).toEqual(['status 1 10 10', 'status 0 10 10', 'status 1 10 10', 'status 0 10 10', 'inner 7']);
  expect(await page.getByRole('menu').count()).toBe(0);
});

describe('a menu that is pressed and dragged', () => {
  async function dragTo(...labels) {
    await start(`
      glut.mouseFunc(note('mouse'));
      glut.motionFunc(note('motion'));
      const inner = glut.createMenu(note('inner'));
      glut.addMenuEntry('Seven', 7);
      glut.createMenu(note('outer'));
      glut.addMenuEntry('One', 1);
      glut.addSubMenu('More', inner);
      glut.attachMenu(glut.RIGHT_BUTTON)`);
    await page.mouse.move(20, 20);
    await page.mouse.down({ button: 'right' });
    for (const label of labels) {
      const { x, y, width, height } = await page.getByText(label).boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2);
    }
  }

  test('chooses the entry that it is released on, and leaves the next click to the program', async () => {
    await dragTo('One', 'More', 'Seven');
    await page.mouse.up({ button: 'right' });
    await page.mouse.click(20, 20);
    expect(await logged()).toEqual(['inner 7', 'mouse 0 0 10 10', 'mouse 0 1 10 10']);
  });

  test('closes with no choice if it is released elsewhere', async () => {
    await dragTo('One');
    await page.mouse.move(190, 190);
    await page.mouse.up({ button: 'right' });
    expect([await logged(), await page.getByRole('menu').count()]).toEqual([[], 0]);
  });
});

test('a single-buffered picture persists from one timer to the next', async () => {
  await start(`
    const { gl } = glut;
    glut.timerFunc(0, () => gl.rectf(-1, -1, 0, 1), 0);
    glut.timerFunc(300, () => {
      const pixel = new Uint8Array(4);
      gl.readPixels(5, 5, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      note('red')(pixel[0]);
    }, 0)`);
  await page.waitForFunction('log.length');
  expect([await logged(), await page.title()]).toEqual([['red 255'], 'A title']);
});

test('a timer that asks for redrawing runs once before each frame, however short it is', async () => {
  await start(`
    const tick = () => { note('tick')(); glut.postRedisplay(); if (log.length < 6) glut.timerFunc(0, tick, 0); };
    glut.timerFunc(0, tick, 0);
    glut.displayFunc(note('display'))`);
  await page.waitForFunction('log.length >= 8');
  expect(await logged()).toEqual(Array(4).fill(['tick', 'display']).flat());
});

test('timers run while the idle callback keeps a window redrawing', async () => {
  await start(`glut.idleFunc(glut.postRedisplay); glut.timerFunc(200, note('timer'), 5)`);
  await page.waitForFunction('log.length');
  expect(await logged()).toEqual(['timer 5']);
});

test('a window is reshaped once when the page or the program resizes it', async () => {
  await start(`glut.reshapeFunc(note('reshape')); glut.displayFunc(note('display'))`);
  await page.waitForFunction('log.length === 2');
  await page.evaluate(`document.querySelector('canvas').width = 60`);
  await page.waitForFunction('log.length === 4');
  await page.evaluate('glut.reshapeWindow(30, 20)');
  await page.waitForFunction('log.length >= 6');
  await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
  expect(await logged()).toEqual(['100 100', '60 100', '30 20'].flatMap((size) => [`reshape ${size}`, 'display']));
});

test('a window is drawn again, with its lists, when a lost context comes back', async () => {
  await start(`
    var { gl } = glut, loss = gl.getExtension('WEBGL_lose_context');
    gl.newList(1, gl.COMPILE);
    gl.rectf(-1, -1, 1, 1);
    gl.endList();
    gl.canvas.addEventListener('webglcontextlost', () => setTimeout(() => loss.restoreContext()));
    glut.displayFunc(() => {
      const pixel = new Uint8Array(4);
      gl.callList(1);
      gl.readPixels(5, 5, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      note('red')(pixel[0]);
    })`);
  await page.waitForFunction('log.length');
  await page.evaluate('loss.loseContext()');
  await page.waitForFunction('log.length === 2');
  expect(await logged()).toEqual(['red 255', 'red 255']);
});

test('destroyed windows give their contexts back, so the first window keeps its own', async () => {
  await start(`for (let count = 0; count < 17; count++) glut.destroyWindow(glut.createWindow('')); glut.setWindow(1)`);
  expect(await page.evaluate('[glut.gl.isContextLost(), document.querySelectorAll("canvas").length]')).toEqual([
    false,
    1,
  ]);
});

test('a subwindow lies over its parent and has its own input', async () => {
  await start(
    `glut.createSubWindow(1, 30, 40, 20, 20); glut.mouseFunc((...values) => note('window')(glut.getWindow(), ...values))`,
  );
  await page.mouse.click(35, 47);
  expect(await logged()).toEqual(['window 2 0 0 5 7', 'window 2 0 1 5 7']);
});

test('the loop stops when a callback throws', async () => {
  await start(`glut.idleFunc(() => { note('idle')(); throw new Error('stop'); })`);
  await page.waitForFunction('log.length');
  await page.waitForTimeout(200);
  expect(await logged()).toEqual(['idle']);
});
