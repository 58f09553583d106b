import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { folderWith, run, tool } from './project';
import { useBrowser } from './server';

const visit = useBrowser();

/** A page puts its result, as JSON, in an element. Reading that runs no script, so it works under any policy. */
const resultOf = async (page) => JSON.parse(await page.locator('output').textContent());
const REPORT = `const report = (result) =>
  document.body.append(Object.assign(document.createElement('output'), { textContent: JSON.stringify(result) }));`;

const SCENE = { pixel: [0, 255, 0, 255], drawn: true, culled: true };
const FILES = {
  'scene.mjs': readFileSync('spec/package/scene.mjs', 'utf8'),
  'devices.js': `
    import { wrap } from 'frontface';
    import { createContext } from 'frontface/software';
    ${['c', 'glu', 'glut', 'inspect', 'testing'].map((name) => `import * as ${name} from 'frontface/${name}';`).join('\n')}
    import { drawWithEveryEntry } from './scene.mjs';
    function attempt(makeContext) {
      try {
        return drawWithEveryEntry({ c, glu, glut, inspect, testing }, makeContext());
      } catch (error) {
        return error.message;
      }
    }
    export const onEveryDevice = (makeCanvas) => ({
      webgl: attempt(() => wrap(makeCanvas().getContext('webgl'))),
      webgl2: attempt(() => wrap(makeCanvas().getContext('webgl2'))),
      software: attempt(() => createContext({ width: 16, height: 16 })),
    });`,
  'worker.js': `
    import { onEveryDevice } from './devices.js';
    postMessage(onEveryDevice(() => new OffscreenCanvas(16, 16)));`,
  'main.js': `
    import { onEveryDevice } from './devices.js';
    ${REPORT}
    const page = onEveryDevice(() => Object.assign(document.createElement('canvas'), { width: 16, height: 16 }));
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => report({ page, worker: data });
    worker.onerror = ({ message }) => report({ page, worker: message });`,
  'index.html': '<!doctype html><body><script type="module" src="./main.js"></script>',
};
const EVERY_DEVICE = { webgl: SCENE, webgl2: SCENE, software: SCENE };
const EVERYWHERE = { result: { page: EVERY_DEVICE, worker: EVERY_DEVICE }, errors: [] };

let folder;
let build;
beforeAll(async () => {
  folder = folderWith('vite', FILES);
  build = await run(folder, tool('vite'), ['build', '--base=./']);
});

describe('with Vite', () => {
  it("the build needs none of Node's modules", () => {
    expect(build).toMatchObject({ ok: true, output: expect.not.stringMatching(/externalized|\beval\b/) });
  });

  it('every entry works in a built page, and in its worker on an OffscreenCanvas', async () => {
    expect(await visit('/vite/dist/index.html', resultOf)).toEqual(EVERYWHERE);
  });

  it('every entry works in a page and a worker from the development server', async () => {
    const script = `
      const server = await (await import('vite')).createServer({ logLevel: 'silent', server: { host: '127.0.0.1' } });
      console.log((await server.listen()).resolvedUrls.local[0]);`;
    const server = spawn('node', ['--input-type=module', '--eval', script], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
      expect(await visit(url, resultOf)).toEqual(EVERYWHERE);
    } finally {
      server.kill();
    }
  });
});

describe('under a Content Security Policy', () => {
  const under = (path, sources) =>
    visit(`${path}?policy=${encodeURIComponent(`default-src 'none'; script-src ${sources}`)}`, resultOf);

  it('the wrapper lights and draws with no eval of any kind', async () => {
    folderWith('policy', {
      'index.html': `<!doctype html><body>
        <script src="../node_modules/frontface/dist/frontface.global.js"></script><script src="main.js"></script>`,
      'main.js': `
        ${REPORT}
        const gl = frontface.wrap(document.createElement('canvas').getContext('webgl'));
        gl.enable(gl.LIGHTING);
        gl.materialfv(gl.FRONT, gl.EMISSION, [1, 1, 1, 1]);
        gl.newList(1, gl.COMPILE);
        gl.rectf(-1, -1, 1, 1);
        gl.endList();
        gl.callList(1);
        const pixel = new Uint8Array(4);
        gl.readPixels(8, 8, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
        let refusal;
        try { eval('0'); } catch (error) { refusal = error.name; }
        report({ pixel: [...pixel], refusal });`,
    });
    const result = { pixel: [255, 255, 255, 255], refusal: 'EvalError' };
    expect(await under('/policy/index.html', "'self'")).toEqual({ result, errors: [] });
  });

  it('every entry works with only wasm-unsafe-eval', async () => {
    expect(await under('/vite/dist/index.html', "'self' 'wasm-unsafe-eval'")).toEqual(EVERYWHERE);
  });

  it('the software device names wasm-unsafe-eval when that is refused', async () => {
    const { result } = await under('/vite/dist/index.html', "'self'");
    expect(result.page.software).toMatch(/Content Security Policy.*'wasm-unsafe-eval'/);
  });
});
