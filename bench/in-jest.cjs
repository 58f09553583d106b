// The contender that runs inside Jest's sandbox. Jest runs in its first process here, and so has its parent's channel.
const { createContext } = require('../dist/software.cjs');
const { contender } = require('../out/bench/scenes.cjs');

test('serves the benchmark', async () => {
  const { channel } = globalThis;
  const work = contender(process.env.SCENE, createContext);
  channel.on('message', (request) => channel.send(work[request]()));
  await new Promise((resolve) => channel.on('disconnect', resolve));
  expect(work.picture().some((byte) => byte > 0)).toBe(true);
}, 600_000);
