// Serves the examples on loopback. TypeScript is bundled from src/ on each request, and C is built by emcc, if it is
// installed, when it is first asked for. PORT chooses the port.
import { execFile, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('../..', import.meta.url));
const at = (...parts) => join(root, ...parts);
const run = promisify(execFile);
const LIBRARY = at('dist/frontface.emscripten.js');

async function bundle(path) {
  const entries = ['c', 'glu', 'glut', 'inspect'].map((entry) => [`frontface/${entry}`, at(`src/${entry}/index.ts`)]);
  const alias = Object.fromEntries(entries);
  const { outputFiles } = await build({ entryPoints: [at(path)], bundle: true, format: 'esm', alias, write: false });
  return outputFiles[0].text;
}

/** One build at a time, so that no request reads a file that emcc is still writing. */
let queue = Promise.resolve();
const compileInTurn = (path) => (queue = queue.catch(() => {}).then(() => compile(path)));

async function compile(path) {
  if (!existsSync(LIBRARY)) throw new Error('The C examples need the built library: run "npm run build".');
  const output = at('out/demo', path.replace(/.*\/(.*)\.c$/, '$1.js'));
  const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed(output) < Math.max(changed(at(path)), changed(LIBRARY))) {
    mkdirSync(at('out/demo'), { recursive: true });
    const flags = ['--js-library', LIBRARY, '-I', at('dist/include'), '-sSINGLE_FILE', '-sENVIRONMENT=web'];
    await run('emcc', [at(path), ...flags, '-o', output]);
  }
  return readFileSync(output);
}

const openingComment = (path) =>
  /^(?:\/\*([^]*?)\*\/|\/\/(.*))/
    .exec(readFileSync(at(path), 'utf8'))
    ?.slice(1)
    .join('')
    .trim() ?? '';

const hasEmcc = spawnSync('emcc', ['--version']).status === 0;
const examples = [
  ['c', compileInTurn],
  ['typescript', bundle],
].flatMap(([folder, make]) =>
  readdirSync(at('examples', folder)).map((name) => ({
    name,
    about: openingComment(`examples/${folder}/${name}`),
    available: folder !== 'c' || hasEmcc,
    script: () => make(`examples/${folder}/${name}`),
  })),
);

/** Only these addresses are served, so no request names a file. */
const routes = new Map([
  ['/', ['text/html', () => readFileSync(at('examples/demo/index.html'))]],
  ['/page.js', ['text/javascript', () => bundle('examples/demo/page.ts')]],
  ['/examples.json', ['application/json', () => JSON.stringify(examples)]],
  ...examples.map(({ name, script }) => [`/examples/${name}.js`, ['text/javascript', script]]),
]);

const server = createServer(async (request, response) => {
  const send = (status, type, body) =>
    response.writeHead(status, { 'content-type': `${type}; charset=utf-8` }).end(body);
  const [type, make] = routes.get(request.url.split('?')[0]) ?? [];
  try {
    if (make) send(200, type, await make());
    else send(404, 'text/plain', 'There is no such page.');
  } catch (error) {
    console.error(error.message);
    send(500, 'text/plain', error.message);
  }
});

server.on('error', (error) => {
  console.error(error.code === 'EADDRINUSE' ? `Port ${error.port} is in use: set PORT to another.` : error.message);
  process.exitCode = 1;
});

server.listen(Number(process.env.PORT ?? 8015), '127.0.0.1', () => {
  console.log(`The demo is at http://127.0.0.1:${server.address().port}/`);
  if (!hasEmcc) console.log('Install Emscripten to see the C examples too.');
});
