import { fork } from 'node:child_process';
import { once } from 'node:events';
import { buildSync } from 'esbuild';
import { race } from '../measure.js';
import { SIZE } from '../scenes/three.js';
import { launchChromium } from '../tools.js';

const asContender = (ask, stop) => ({
  time: () => ask('time'),
  picture: async () => Buffer.from(await ask('picture'), 'base64'),
  stop,
});

function startNode() {
  const child = fork('bench/three-process.js');
  const failure = once(child, 'exit').then(() => Promise.reject(new Error('The process for frontface ended early.')));
  const ask = async (request) => {
    child.send(request);
    return (await Promise.race([once(child, 'message'), failure]))[0];
  };
  return asContender(ask, () => child.disconnect());
}

async function startChromium() {
  const options = { entryPoints: ['bench/scenes/three.js'], bundle: true, write: false, globalName: 'scene' };
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.addScriptTag({ content: buildSync(options).outputFiles[0].text });
  // Its GPU process starts now, and not in the time of the first frame.
  await page.evaluate(`new OffscreenCanvas(1, 1).getContext('webgl2').getError()`);
  await page.evaluate(`work = scene.contender(() => new OffscreenCanvas(${SIZE}, ${SIZE})), 0`);
  return asContender(
    (request) => page.evaluate(`work.${request}()`),
    () => browser.close(),
  );
}

/** Starts anew for each time, since both sides keep the shaders that they have compiled. */
const firstFrame = (start) => ({
  async time() {
    const { time, stop } = await start();
    return time().finally(stop);
  },
});

export default async function* () {
  const firsts = { frontface: firstFrame(startNode), SwiftShader: firstFrame(startChromium) };
  const title = `three.js's lit and shadowed scene at ${SIZE}²`;
  yield { title: `${title}: the first frame`, atMost: 1, ...(await race(firsts, { rounds: 5, warmUp: 0 })) };

  const contenders = { SwiftShader: await startChromium(), frontface: startNode() };
  try {
    const { frontface, SwiftShader } = contenders;
    yield { title: `${title}: a later frame`, atMost: 1, ...(await race({ frontface, SwiftShader })) };
  } finally {
    for (const { stop } of Object.values(contenders)) await stop();
  }
}
