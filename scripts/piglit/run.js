// Runs piglit's tests of GL 1.x on frontface's software device, beside Mesa:  npm run piglit [-- OPTIONS] [PATTERN]
//   --resume   Runs only the tests that have no verdict yet, or that failed with no known reason
//   --no-link  Uses the program as it was last linked
//   --seconds  The processor's time that a test may take on frontface
// It needs a build, bubblewrap, Python and Xvfb. What it fetches and builds goes to the cache of scripts/debian, and so
// do the verdicts and each test's output. A run that leaves nothing unexplained renews figures.generated.json.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { emscriptenOf } from '../debian/emscripten.js';
import { Suite } from '../debian/suite.js';
import { importTypeScript } from '../import-typescript.js';
import { buildPrograms, scriptOf } from './build.js';
import { NativePiglit, playOnFrontface } from './play.js';
import { listTests } from './tests.js';
import { standingOf, verdictOf, Verdicts } from './verdicts.js';

const SUITE = 'trixie';
const FIGURES = new URL('figures.generated.json', import.meta.url);

const options = {
  resume: { type: 'boolean' },
  'no-link': { type: 'boolean' },
  seconds: { type: 'string', default: '180' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const pattern = new RegExp(positionals[0] ?? '');

const suite = new Suite(SUITE);
const native = new NativePiglit(suite);
const { EXTENSION_NAMES } = await importTypeScript('src/gl/extension-names.ts');
const tests = listTests(native.folder, EXTENSION_NAMES);
const chosen = tests.filter(({ name }) => pattern.test(name));
if (chosen.length === 0) throw new Error(`No test's name matches ${pattern}.`);

if (!values['no-link']) {
  const programs = new Set(tests.map(({ program }) => program));
  buildPrograms(suite, join(emscriptenOf(SUITE), 'emcc'), [...programs]);
}

const ours = new Verdicts(join(suite.folder, 'piglit-frontface.json'));
const mesa = new Verdicts(join(suite.folder, 'piglit-mesa.json'));
const outputs = join(suite.folder, 'piglit-output');
mkdirSync(outputs, { recursive: true });

const standing = (name) => standingOf(name, ours.get(name), mesa.get(name));

function isSettled(name) {
  if (ours.get(name) === 'beyond') return true;
  return ours.has(name) && mesa.has(name) && standing(name) !== 'unexplained';
}

const toRun = chosen.filter(({ name }) => !values.resume || !isSettled(name));
for (const played of playOnFrontface(scriptOf(suite), toRun, Number(values.seconds))) {
  const { name } = played.test;
  writeFileSync(join(outputs, name.replace(/[^\w.]+/g, '-')), played.output);
  ours.keep(name, verdictOf(played));
  if (ours.get(name) !== 'beyond' && !mesa.has(name)) mesa.keep(name, native.play(played.test));
  if (standing(name) === 'unexplained') console.log(`${ours.get(name)}: ${name}`);
}

const counts = { passes: 0, explained: 0, unexplained: 0, mended: 0, mesaFails: 0, beyond: 0 };
for (const { name } of chosen) {
  counts[standing(name)]++;
  if (standing(name) === 'mended') console.log(`passes, but is listed in known-failures.js: ${name}`);
}

const { passes, explained, unexplained, mended, mesaFails, beyond } = counts;
const compared = passes + explained + unexplained + mended;
console.log(`frontface passes ${passes + mended} of the ${compared} tests that Mesa passes.`);
console.log(`${explained} fail for a known reason, and ${unexplained} for none. Their output is in ${outputs}.`);
console.log(`Left out: ${mesaFails} that Mesa does not pass, and ${beyond} that need more than GL 1.5.`);
if (unexplained + mended > 0) process.exitCode = 1;
else if (chosen.length === tests.length) {
  writeFileSync(FIGURES, `${JSON.stringify({ passes, compared, mesaFails, beyond }, null, 2)}\n`);
}
