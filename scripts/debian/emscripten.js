// Sets up the Emscripten of a Debian suite beside the machine's own, and prints the folder of its commands:
//   PATH=$(node scripts/debian/emscripten.js sid):$PATH
// It needs bubblewrap. The first time takes a few minutes and about 3 GB.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Suite } from './suite.js';

/** Emscripten, and the base of a system, which no package names as a dependency. */
const PACKAGES = ['emscripten', 'cmake', 'make', 'bash', 'dash', 'coreutils'];
const COMMANDS = ['emcc', 'em++', 'emar', 'emranlib', 'emcmake', 'emmake', 'cmake'];

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** A script that runs a command with the suite's /usr in place of the machine's. All else looks as it is. */
function launcher(root, command) {
  const environment = {
    PATH: '/usr/bin',
    NODE_PATH: '/usr/share/nodejs',
    // The package's libraries are here. Debian freezes the cache, and ports have to be built into it.
    EM_CACHE: join(root, 'usr/share/emscripten/cache'),
    EM_FROZEN_CACHE: '0',
  };
  const settings = Object.entries(environment).map(([name, value]) => `--setenv ${name} ${quoted(value)}`);
  const mounts = `--dev-bind / / --bind ${quoted(join(root, 'usr'))} /usr`;
  const kept = ['/usr/local', '/usr/src'].map((path) => `--bind-try ${path} ${path}`);
  return `#!/bin/sh\nexec bwrap ${[mounts, ...kept, ...settings].join(' ')} ${command} "$@"\n`;
}

/** Returns a folder to put first on PATH. */
export function emscriptenOf(suiteName) {
  const suite = new Suite(suiteName);
  const root = suite.packages('emscripten', PACKAGES, { withDependencies: true });
  const folder = join(suite.folder, 'bin');
  mkdirSync(folder, { recursive: true });
  for (const command of COMMANDS) writeFileSync(join(folder, command), launcher(root, command), { mode: 0o755 });
  return folder;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(emscriptenOf(process.argv[2] ?? 'sid'));
