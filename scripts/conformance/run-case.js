// A worker that runs the cases it is sent, one at a time. The suite is written for tape and `headless-gl`; this stands
// in for both, in the same way for every case.
import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';

const require = createRequire(import.meta.url);
const { createWebGLContext, WEBGL_CLASSES } = require('../../dist/software.cjs');

Object.assign(globalThis, WEBGL_CLASSES);
console.log = () => {};

const { setTimeout, clearTimeout } = globalThis;
const timers = new Set();
let current;

function settle() {
  if (current?.ended && timers.size === 0) current.finish();
}

function attempt(action) {
  try {
    action();
  } catch (error) {
    current.failures.push(`threw ${error?.stack?.split('\n').slice(0, 3).join(' ') ?? error}`);
    current.ended = true;
  }
  settle();
}

// Some cases say that they have ended while checks still wait on a timer. Those checks count too.
globalThis.setTimeout = (callback, delay) => {
  const timer = setTimeout(() => {
    timers.delete(timer);
    attempt(callback);
  }, delay);
  timers.add(timer);
  return timer;
};
globalThis.clearTimeout = (timer) => {
  timers.delete(timer);
  clearTimeout(timer);
};

/** The suite's canvas sets `gl.canvas` to itself, and resizes through `gl.resize`. */
function createContext(width, height, attributes) {
  const gl = createWebGLContext({ ...attributes, width: Number(width), height: Number(height) });
  const { canvas } = gl;
  current.contexts.push(gl);
  return Object.defineProperties(gl, {
    canvas: { value: canvas, writable: true, enumerable: true },
    resize: { value: (width, height) => Object.assign(canvas, { width, height }) },
  });
}

parentPort.on('message', (name) => {
  const globals = new Set(Object.keys(globalThis));
  const run = {
    passes: 0,
    failures: [],
    contexts: [],
    ended: false,
    finish() {
      current = undefined;
      for (const gl of run.contexts) gl.dispose();
      for (const leaked of Object.keys(globalThis)) if (!globals.has(leaked)) delete globalThis[leaked];
      parentPort.postMessage({ passes: run.passes, failures: run.failures });
    },
  };
  const tape = {
    pass: () => run.passes++,
    fail: (message) => run.failures.push(String(message)),
    end: () => (run.ended = true),
  };
  current = run;
  attempt(() => require(`gl-conformance/node-test/${name}.js`)({ tape, createContext }));
});
