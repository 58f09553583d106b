// What the ports share: finding emcc, building in the cache outside the checkout, and serving the result on loopback.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { emscriptenOf } from '../../scripts/debian/emscripten.js';
import { CACHE, once, run } from '../../scripts/debian/suite.js';

const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** What any desktop program may take for granted. Emscripten's own stack is 64 kB. */
const DESKTOP_FLAGS = ['-sALLOW_MEMORY_GROWTH', '-sTOTAL_STACK=8MB', '-sINITIAL_MEMORY=128MB'];

/** Debian's Emscripten lacks the tool that minifies a page. */
const OUTPUT_FLAGS = ['-O2', '-sMINIFY_HTML=0', '-o', 'index.html'];

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

/** The environment for emcc: the machine's own if it has one, or else Debian's. */
function toolchain() {
  // Debian 12's emcc finds its optimiser's modules only there.
  const env = { NODE_PATH: '/usr/share/nodejs', ...process.env };
  if (spawnSync('em++', ['--version']).status === 0) return env;
  console.error("There is no emcc on PATH, so Debian's is fetched.");
  return { ...env, PATH: emscriptenOf('trixie') + delimiter + env.PATH };
}

/** The files of a folder that have an ending. */
export function filesOf(folder, ending) {
  const names = readdirSync(folder).filter((name) => name.endsWith(ending));
  return names.map((name) => join(folder, name));
}

/** The flags that put some folders of `source` into the program's file system, under `target`. */
export function preload(source, folders, target) {
  return folders.flatMap((folder) => ['--preload-file', `${join(source, folder)}@${target}/${folder}`]);
}

function digest(...parts) {
  return createHash('sha1').update(parts.join('\0')).digest('hex').slice(0, 8);
}

/**
 * Builds a game, and returns the folder that it is in. `shims` is the text of some more sources and headers, by name.
 * Each of the two steps is skipped if it has been done before with the same inputs.
 */
export function build({ name, sources, shims, compileFlags, linkFlags }) {
  run(process.execPath, [inCheckout('scripts/set-up.js'), '--build']);
  const env = toolchain();
  const compiler = execFileSync('em++', ['--version'], { env });
  const [headers, library] = [inCheckout('dist/include'), inCheckout('dist/frontface.emscripten.js')];
  const procedures = readFileSync(join(headers, 'frontface/procedures.generated.h'));

  const compiled = digest(compiler, procedures, JSON.stringify([sources, shims, compileFlags]));
  const objects = once(join(CACHE, 'ports', `${name}-objects-${compiled}`), (cwd) => {
    console.error(`Compiling ${name}. This takes a minute or two, once.`);
    for (const [file, text] of Object.entries(shims)) writeFileSync(join(cwd, file), text);
    run('em++', ['-c', '-O2', '-I.', `-I${headers}`, ...compileFlags, ...sources, ...filesOf(cwd, '.cpp')], {
      cwd,
      env,
    });
  });

  const linked = digest(compiled, readFileSync(library), linkFlags);
  return once(join(CACHE, 'ports', `${name}-${linked}`), (cwd) => {
    console.error(`Linking ${name}.`);
    const flags = [`--js-library=${library}`, ...DESKTOP_FLAGS, ...linkFlags, ...OUTPUT_FLAGS];
    run('em++', [...filesOf(objects, '.o'), ...flags], { cwd, env });
  });
}

/** Serves the files that emcc wrote, and no others. PORT chooses the port. */
export function serve(folder, instructions) {
  const outputs = readdirSync(folder).filter((name) => name.startsWith('index.'));
  const server = createServer((request, response) => {
    const name = request.url.split('?')[0].slice(1) || 'index.html';
    if (!outputs.includes(name)) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' });
    response.end(readFileSync(join(folder, name)));
  });
  server.on('error', (error) => {
    console.error(error.code === 'EADDRINUSE' ? `Port ${error.port} is in use: set PORT to another.` : error.message);
    process.exitCode = 1;
  });
  server.listen(Number(process.env.PORT ?? 8016), '127.0.0.1', () => {
    console.log(`Play at http://127.0.0.1:${server.address().port}/\n${instructions}`);
  });
}
