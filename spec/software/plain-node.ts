import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';

export const MEGABYTES = 512;
const MILLISECONDS = 100_000;

/**
 * Bundles a script, whose imports start from this folder, and runs it outside Jest with a cap on its time and heap.
 * Gives what it printed, as JSON, and what it wrote to standard error.
 */
export function runInPlainNode(contents: string) {
  const stdin = { contents, resolveDir: __dirname };
  const [{ text }] = buildSync({ stdin, bundle: true, platform: 'node', write: false }).outputFiles;
  const { status, error, stdout, stderr } = spawnSync(process.execPath, [`--max-old-space-size=${MEGABYTES}`], {
    input: text,
    timeout: MILLISECONDS,
    maxBuffer: 2 ** 24,
    encoding: 'utf8',
  });
  if (status !== 0) throw error ?? new Error(stderr);
  return { printed: JSON.parse(stdout), stderr };
}
