// `npm run test:emscripten [-- SUITE [JEST OPTIONS]]`: runs the specs of C programs with a Debian suite's Emscripten.
import { spawnSync } from 'node:child_process';
import { delimiter } from 'node:path';
import { emscriptenOf } from './debian/emscripten.js';
import { Suite } from './debian/suite.js';

/** Emscripten lists the files of the SDL2 that it expects, so each needs a source of about its own age. */
const SDL_SUITES = { trixie: 'bookworm' };

const [suite = 'sid', ...options] = process.argv.slice(2);
const env = {
  ...process.env,
  PATH: emscriptenOf(suite) + delimiter + process.env.PATH,
  EMCC_LOCAL_PORTS: `sdl2=${new Suite(SDL_SUITES[suite] ?? suite).source('libsdl2')}`,
};

// A first build may compile the C library, and SDL2.
const jest = ['jest', '--selectProjects', 'native', '--testTimeout=600000', '--testPathPatterns=spec/emscripten'];
process.exitCode = spawnSync('npx', [...jest, ...options], { env, stdio: 'inherit' }).status ?? 1;
