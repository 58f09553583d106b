/** The project in which install.js has installed the tarball. */
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const PROJECT = process.env.FRONTFACE_PROJECT;
export const MANIFEST = JSON.parse(readFileSync('package.json', 'utf8'));
export const ENTRIES = Object.keys(MANIFEST.exports)
  .filter((path) => typeof MANIFEST.exports[path] === 'object')
  .map((path) => path.replace('.', 'frontface'));

export const tool = (name) => join(PROJECT, 'node_modules/.bin', name);

/** Writes files into a folder of the project, and returns its path. An object is written as JSON. */
export function folderWith(name, files, project = PROJECT) {
  const folder = join(project, name);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

/** Runs a program as a user would at a desk: not in CI, nor inside Jest or an npm script. */
export function run(cwd, program, args, variables = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(CI|CONTINUOUS_INTEGRATION|GITHUB_ACTIONS|JEST_.*|NODE_(ENV|PATH)|FORCE_COLOR|npm_.*)$/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), NO_COLOR: '1', ...variables };
  return new Promise((resolve) => {
    execFile(program, args, { cwd, env, timeout: 600_000, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ ok: !error, stdout, output: stdout + stderr }),
    );
  });
}

/** Returns what the program printed, or throws with all of its output. */
export async function succeed(cwd, program, args, variables = {}) {
  const { ok, stdout, output } = await run(cwd, program, args, variables);
  if (!ok) throw new Error(`${[program, ...args].join(' ')} failed:\n${output}`);
  return stdout;
}

/** Checks the package's own declarations too, as a project without `skipLibCheck` does. */
export function typeCheck(folder, compilerOptions) {
  const defaults = { strict: true, noEmit: true, target: 'ES2022', module: 'NodeNext', types: [] };
  folderWith('.', { 'tsconfig.json': { compilerOptions: { ...defaults, ...compilerOptions } } }, folder);
  return succeed(folder, tool('tsc'), []);
}
