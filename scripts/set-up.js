// Makes a fresh clone ready, so that no command needs another before it. With --build, also builds if that is not done.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const has = (path) => existsSync(new URL(path, root));

function npm(command) {
  // `npm pack` prints its file's name, and this must not get in the way.
  const stdio = ['ignore', process.stderr, process.stderr];
  const { status } = spawnSync(`npm ${command}`, { cwd: fileURLToPath(root), shell: true, stdio });
  if (status !== 0) process.exit(status ?? 1);
}

// npm writes this file last.
if (!has('node_modules/.package-lock.json')) npm('ci --include=dev --ignore-scripts');
// So does the build.
if (process.argv.includes('--build') && !has('dist/frontface.emscripten.js')) npm('run build');
