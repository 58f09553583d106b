/** Runs Jest or Vitest in a folder of the project, set up as docs/testing.md says. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { folderWith, run, tool } from './project';

const RESULTS = 'results.json';

/** Returns the runner's own report, and a flat list of its tests. A file that could not run counts as a failed test. */
async function resultsOf(folder, runner, args, variables) {
  const path = join(folder, RESULTS);
  rmSync(path, { force: true });
  const { ok, output } = await run(folder, tool(runner), [...args, `--outputFile=${RESULTS}`], variables);
  if (!existsSync(path)) throw new Error(output);
  const report = JSON.parse(readFileSync(path, 'utf8'));
  const tests = report.testResults.flatMap(({ name, message, assertionResults }) =>
    (assertionResults.length > 0
      ? assertionResults
      : [{ title: '', status: 'failed', failureMessages: [message] }]
    ).map(({ title, status, failureMessages }) => ({
      file: basename(name),
      title,
      status,
      message: failureMessages.join('\n'),
    })),
  );
  return { ok, output, tests, snapshot: report.snapshot };
}

/** With no transform, Jest runs ES modules as Node does. */
export function runJest(folder, { environment = 'node', update = false, ci = false } = {}) {
  const jest = {
    testEnvironment: environment,
    transform: {},
    setupFilesAfterEnv: ['frontface/jest'],
    testTimeout: 60_000,
  };
  folderWith('.', { 'package.json': { type: 'module', jest } }, folder);
  const flags = ['--json', '--runInBand', `--ci=${ci}`, ...(update ? ['-u'] : [])];
  return resultsOf(folder, 'jest', flags, { NODE_OPTIONS: '--experimental-vm-modules' });
}

export function runVitest(folder, { environment = 'node', update = false, ci = false, globals = true } = {}) {
  const test = { environment, globals, setupFiles: globals ? ['frontface/jest'] : ['./setup.js'], testTimeout: 60_000 };
  const setup = `
    import { expect } from 'vitest';
    import { matchers, serializer } from 'frontface/jest';
    expect.extend(matchers);
    expect.addSnapshotSerializer(serializer);`;
  folderWith('.', { 'vitest.config.mjs': `export default ${JSON.stringify({ test })};`, 'setup.js': setup }, folder);
  return resultsOf(folder, 'vitest', ['run', '--reporter=json', ...(update ? ['-u'] : [])], ci ? { CI: 'true' } : {});
}
