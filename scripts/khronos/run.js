// Runs folders of Khronos's current WebGL suite on the built software device. The suite is not a part of this project.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { needsBrowser, pagesIn } from './pages.js';

const USAGE = 'Usage: npm run khronos -- [--every N] [--from N] [--seconds N] [--verbose] FOLDER...';
const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));
/** Starting jsdom takes longer than most pages do, but a process that has run many grows large. */
const PAGES_FOR_A_PROCESS = 30;

function refuse(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const number = (fallback) => ({ type: 'string', default: String(fallback) });
  const options = { every: number(1), from: number(1), seconds: number(120), verbose: { type: 'boolean' } };
  const { values, positionals: folders } = parseArgs({ options, allowPositionals: true });
  const [every, from, seconds] = ['every', 'from', 'seconds'].map((name) =>
    /^[1-9]\d*$/.test(values[name]) ? Number(values[name]) : refuse(`--${name} takes a whole number above 0.`),
  );
  if (folders.length === 0) refuse('Name a folder of sdk/tests in KhronosGroup/WebGL, such as conformance2.');
  for (const folder of folders) if (!existsSync(folder)) refuse(`There is no folder ${folder}.`);
  return { every, from, seconds, verbose: values.verbose, folders };
}

/** Gives the results of some of the first pages: up to one that takes too long or ends the process. */
async function* runSome(pages, seconds) {
  const waiting = pages.slice(0, PAGES_FOR_A_PROCESS);
  const worker = spawn(process.execPath, [WORKER, ...waiting], { stdio: ['ignore', 'pipe', 'inherit'] });
  const timer = setTimeout(() => worker.kill('SIGKILL'), 1000 * seconds);
  for await (const line of createInterface({ input: worker.stdout })) {
    timer.refresh();
    waiting.shift();
    yield JSON.parse(line);
  }
  clearTimeout(timer);
  if (waiting.length > 0) yield { page: waiting[0], failure: worker.killed ? `over ${seconds} s` : 'it crashed' };
}

const { every, from, seconds, verbose, folders } = readArguments();
const all = folders.flatMap(pagesIn);
const runnable = all.filter((page) => !needsBrowser(page));
const chosen = runnable.slice(from - 1).filter((_, index) => index % every === 0);
if (chosen.length === 0) refuse('No page there can run.');

let done = 0;
let passed = 0;
while (done < chosen.length) {
  for await (const result of runSome(chosen.slice(done), seconds)) {
    done++;
    if (!result.failure) passed++;
    if (result.failure) console.log(`${result.page}: ${result.failure}`);
    else if (verbose) console.log(`${result.page} passes, in ${result.seconds.toFixed(1)} s of CPU time`);
  }
}
console.log(`${passed} of ${done} pages pass. ${runnable.length} of the ${all.length} can run without a browser.`);
process.exitCode = passed === done ? 0 : 1;
