// Runs the pages that it is given in jsdom, one after another, and prints a line of JSON for each.
import { readFileSync, writeSync } from 'node:fs';
import { createWebGL2Context, createWebGLContext, WEBGL_CLASSES } from 'frontface/software';
import { JSDOM, VirtualConsole } from 'jsdom';

const MAKERS = { webgl: createWebGLContext, 'experimental-webgl': createWebGLContext, webgl2: createWebGL2Context };
/** The device returns and throws Node's own, and the pages test them with `instanceof`. */
const SHARED_CLASSES = /.Array$|^(ArrayBuffer|DataView|TypeError)$/;

const blankImage = (width, height) => ({ width, height, data: new Uint8ClampedArray(4 * width * height) });
/** Enough for the pages that show their results on a 2D canvas. */
const DISPLAY = {
  createImageData: blankImage,
  getImageData: (_x, _y, width, height) => blankImage(width, height),
  putImageData() {},
};

/** Gives the window WebGL, and returns the contexts by their canvases. */
function addWebGL(window) {
  Object.assign(window, WEBGL_CLASSES);
  for (const name of Object.getOwnPropertyNames(globalThis))
    if (SHARED_CLASSES.test(name)) window[name] = globalThis[name];
  const contexts = new Map();
  window.HTMLCanvasElement.prototype.getContext = function (kind, attributes) {
    if (kind === '2d') return DISPLAY;
    const make = MAKERS[kind];
    if (!make) return null;
    if (!contexts.has(this)) contexts.set(this, { make, gl: make({ ...attributes, canvas: this }) });
    const first = contexts.get(this);
    return first.make === make ? first.gl : null;
  };
  return contexts;
}

function addLoading(window) {
  // The suite yields by messages, and looks for their source, which jsdom leaves out.
  window.postMessage = (data) =>
    setImmediate(() => window.dispatchEvent(new window.MessageEvent('message', { data, source: window })));
  // dEQP would load its modules with document.write.
  window.CLOSURE_IMPORT_SCRIPT = (address) => {
    window.eval(readFileSync(new URL(address, window.location.href), 'utf8'));
    return true;
  };
}

/** Gives the first thing that went wrong, or undefined. */
async function failureOf(page) {
  const failures = [];
  let passes = 0;
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  const stalled = () => end('it never finished');
  process.on('beforeExit', stalled).on('unhandledRejection', end);
  const virtualConsole = new VirtualConsole().on('jsdomError', ({ message }) => {
    if (!message.startsWith('Not implemented')) end(message);
  });

  let contexts;
  const beforeParse = (window) => {
    contexts = addWebGL(window);
    addLoading(window);
    window.webglTestHarness = {
      reportResults(_page, passed, message, skipped) {
        if (passed || skipped) passes++;
        else failures.push(message || 'a check failed');
      },
      notifyFinished: () => end(),
    };
  };
  const options = { runScripts: 'dangerously', resources: 'usable', pretendToBeVisual: true };
  const { window } = await JSDOM.fromFile(page, { ...options, virtualConsole, beforeParse });
  const exception = await ended;
  const failure = failures[0] ?? exception ?? (passes > 0 ? undefined : 'it checked nothing');

  window.close();
  // What the page has left waiting must not be blamed on the next.
  await new Promise((resolve) => setImmediate(resolve));
  process.off('beforeExit', stalled).off('unhandledRejection', end);
  for (const { gl } of contexts.values()) gl.dispose();
  return failure && String(failure).split('\n')[0];
}

for (const page of process.argv.slice(2)) {
  const start = process.cpuUsage();
  const failure = await failureOf(page);
  const { user, system } = process.cpuUsage(start);
  writeSync(process.stdout.fd, `${JSON.stringify({ page, failure, seconds: (user + system) / 1e6 })}\n`);
}
process.exit();
