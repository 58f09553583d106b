// `npm run test:emscripten [-- SUITE [JEST OPTIONS]]`: runs the specs of C programs with a Debian suite's Emscripten.
// With `--prepare` in place of Jest's options, it only fetches that and has it build its libraries, which needs no `npm ci`.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { emscriptenOf } from './debian/emscripten.js';
import { once, run, Suite } from './debian/suite.js';

const [suite = 'sid', ...options] = process.argv.slice(2);
const env = {
  ...process.env,
  PATH: emscriptenOf(suite) + delimiter + process.env.PATH,
  EMCC_LOCAL_PORTS: `sdl2=${new Suite(suite).source('libsdl2')}`,
};

// A first link compiles the C library, once with checks and once without, and SDL2. That takes minutes.
once(join(new Suite(suite).folder, 'first-links'), (cwd) => {
  writeFileSync(join(cwd, 'empty.c'), 'int main(void) {}\n');
  for (const flags of [['-O0', '-sUSE_SDL=2'], ['-O2']]) run('emcc', ['empty.c', ...flags], { cwd, env });
});

if (!options.includes('--prepare')) {
  const jest = ['jest', '--selectProjects', 'native', '--testTimeout=600000', '--testPathPatterns=spec/emscripten'];
  process.exitCode = spawnSync('npx', [...jest, ...options], { env, stdio: 'inherit' }).status ?? 1;
}
