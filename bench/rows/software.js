import { fork } from 'node:child_process';
import { once } from 'node:events';
import { buildSync } from 'esbuild';
import { race } from '../measure.js';
import { FILL_LAYERS, SIZE } from '../scenes/software.js';
import { importSupport, MissingPeer, OUT } from '../tools.js';

const JEST_CONFIG = JSON.stringify({
  rootDir: '.',
  roots: ['bench'],
  testMatch: ['**/in-jest.cjs'],
  testEnvironment: './bench/jest-environment.cjs',
  transform: {},
});

function start(device, scene) {
  const env = { ...process.env, LP_NUM_THREADS: '0', GALLIUM_DRIVER: device, SCENE: scene };
  const options = { env, serialization: 'advanced' };
  const child =
    device === 'Jest'
      ? fork('node_modules/jest/bin/jest.js', ['--runInBand', '--config', JEST_CONFIG], { ...options, silent: true })
      : fork('bench/software-process.js', [device, scene], options);
  const failure = once(child, 'exit').then(() => Promise.reject(new Error(`The process for ${device} ended early.`)));
  const ask = async (request) => {
    child.send(request);
    return (await Promise.race([once(child, 'message'), failure]))[0];
  };
  return { time: () => ask('time'), picture: () => ask('picture'), stop: () => child.disconnect() };
}

async function compare(scene, devices, options) {
  const contenders = Object.fromEntries(devices.map((device) => [device, start(device, scene)]));
  try {
    return await race(contenders, options);
  } finally {
    for (const { stop } of Object.values(contenders)) stop();
  }
}

export default async function* () {
  await importSupport('support/mesa').catch(() => Promise.reject(new MissingPeer('Mesa', 'libosmesa6')));
  const mesa = ['frontface', 'llvmpipe', 'softpipe'];
  const fill = await compare('fill', mesa, { rounds: 11 });
  const rates = Object.values(fill.costs).map((time) => ((FILL_LAYERS * SIZE * SIZE) / time / 1000).toFixed(1));
  yield { title: 'Bilinear, blended, depth-tested fill', atLeast: 0.6, ...fill, note: `${rates.join(', ')} Mpixel/s` };
  yield { title: '80,000 lit two-sided triangles in a list', atLeast: 1, ...(await compare('list', mesa)) };
  yield { title: 'The same from client arrays', atLeast: 1, ...(await compare('arrays', mesa)) };
  yield { title: 'A new context to its first lit pixel', atLeast: 1, ...(await compare('firstPixel', mesa)) };

  buildSync({ entryPoints: ['bench/scenes/software.js'], outfile: `${OUT}/scenes.cjs`, bundle: true, format: 'cjs' });
  yield { title: 'The fill inside Jest', atMost: 1.3, ...(await compare('fill', ['Jest', 'frontface'])) };
  yield { title: 'The triangles inside Jest', atMost: 1.3, ...(await compare('list', ['Jest', 'frontface'])) };
}
