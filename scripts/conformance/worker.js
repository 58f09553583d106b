// Runs the cases that it is sent on the software device, one at a time.
import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { runCase } from './harness.js';

const require = createRequire(import.meta.url);
const { createWebGLContext } = require('../../dist/software.cjs');

// The cases print their progress, and the source of any test that throws.
console.log = console.error = () => {};

const open = (width, height, attributes) => createWebGLContext({ ...attributes, canvas: { width, height } });

parentPort.on('message', async (name) => {
  const testCase = require(`gl-conformance/node-test/${name}.js`);
  parentPort.postMessage(await runCase(testCase, open, (gl) => gl.dispose()));
});
