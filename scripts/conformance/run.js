// Runs Khronos's WebGL 1 suite, as npm's gl-conformance packages it, on the built software device.
// Usage: node scripts/conformance/run.js [PATTERN]. With a pattern, it runs the cases that match and prints every failure.
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { KNOWN_FAILURES } from './known-failures.js';
import { judge } from './verdict.js';

const CASE_SECONDS = 300;
const MAX_WORKERS = 4;

function caseNames() {
  const folder = dirname(createRequire(import.meta.url).resolve('gl-conformance/node-test/index.js'));
  return readdirSync(folder)
    .filter((file) => file.endsWith('.js') && file !== 'index.js')
    .map((file) => file.slice(0, -'.js'.length));
}

function runCase(worker, name) {
  return new Promise((resolve) => {
    const finish = (result) => {
      clearTimeout(timer);
      worker.off('message', finish).off('error', abandon);
      resolve(result);
    };
    const abandon = (reason) => finish({ passes: 0, failures: [String(reason)], abandoned: true });
    const timer = setTimeout(abandon, CASE_SECONDS * 1000, `did not end within ${CASE_SECONDS} s`);
    worker.on('message', finish).on('error', abandon).postMessage(name);
  });
}

async function drain(queue, results) {
  const start = () => new Worker(new URL('worker.js', import.meta.url));
  let worker = start();
  while (queue.length > 0) {
    const name = queue.shift();
    const result = await runCase(worker, name);
    results.set(name, result);
    if (result.abandoned) {
      await worker.terminate();
      worker = start();
    }
  }
  await worker.terminate();
}

if (!existsSync(new URL('../../dist/software.cjs', import.meta.url))) {
  console.error('There is no build to test. Run `npm run build` first.');
  process.exit(1);
}

const [pattern] = process.argv.slice(2);
const queue = caseNames().filter((name) => new RegExp(pattern ?? '').test(name));
const results = new Map();
await Promise.all(Array.from({ length: Math.min(availableParallelism(), MAX_WORKERS) }, () => drain(queue, results)));

for (const [name, { failures }] of results) {
  if (failures.length === 0) continue;
  const reason = KNOWN_FAILURES[name];
  console.log(`${reason ? 'known' : 'FAIL '} ${name}: ${reason ?? `${failures.length} checks failed`}`);
  const shown = pattern ? failures : reason ? [] : failures.slice(0, 3);
  for (const failure of shown) console.log(`        ${failure.slice(0, 400)}`);
}
const { summary, problems } = judge(results, KNOWN_FAILURES, pattern === undefined);
console.log([summary, ...problems].join('\n'));
process.exitCode = problems.length > 0 ? 1 : 0;
