// Runs piglit's tests, on Mesa or on frontface, and reads their verdicts.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const VERDICT = /PIGLIT: \{"result": "(\w+)"/;
const MESA_SECONDS = 600;

/** trixie's programs need its C library too. Mesa stays the machine's own, which the specs compare with. */
const MESA_PACKAGES = ['piglit', 'libwaffle-1-0', 'libc6', 'libstdc++6'];
const MESA_VARIABLES = { PIGLIT_PLATFORM: 'glx', LIBGL_ALWAYS_SOFTWARE: '1', LP_NUM_THREADS: '0' };

const BATCH_SCRIPT = fileURLToPath(new URL('batch.cjs', import.meta.url));
const BATCH_SIZE = 16;
const SEPARATOR = '\n-- end of test --\n';

/** Gives both streams as one. The limit is on the processor's time, so that a busy machine gives the same verdicts. */
function runLimited(commandLine, seconds, variables = {}) {
  const options = { env: { ...process.env, ...variables }, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const limited = ['prlimit', `--cpu=${seconds}:${seconds + 1}`, '--core=0', ...commandLine];
  const { signal, stdout } = spawnSync('sh', ['-c', 'exec "$@" 2>&1', 'sh', ...limited], options);
  return { output: stdout, timedOut: signal === 'SIGXCPU' };
}

function resultOf({ output, timedOut }) {
  return timedOut ? 'timeout' : (VERDICT.exec(output)?.[1] ?? 'crash');
}

/** Debian's own build of piglit. */
export class NativePiglit {
  constructor(suite) {
    const root = suite.packages('piglit-native', MESA_PACKAGES);
    this.libraries = join(root, 'usr/lib/x86_64-linux-gnu');
    this.folder = join(this.libraries, 'piglit');
  }

  /** Gives the test's result. This needs an X display. */
  play({ program, parameters }) {
    const loader = join(this.libraries, 'ld-linux-x86-64.so.2');
    const search = ['--library-path', `${this.libraries}:${join(this.folder, 'lib')}`];
    const commandLine = [loader, ...search, join(this.folder, 'bin', program), ...parameters, '-auto'];
    return resultOf(runLimited(commandLine, MESA_SECONDS, { ...MESA_VARIABLES, PIGLIT_SOURCE_DIR: this.folder }));
  }
}

/** Yields `{ test, result, output }` for each test, in order. */
export function* playOnFrontface(script, tests, seconds) {
  const waiting = [...tests];
  while (waiting.length > 0) {
    const batch = waiting.slice(0, BATCH_SIZE);
    const commands = batch.map(({ program, parameters }) => [program, ...parameters, '-auto']);
    const node = [process.execPath, '--max-old-space-size=2048'];
    const { output, timedOut } = runLimited(
      [...node, BATCH_SCRIPT, script, SEPARATOR, JSON.stringify(commands)],
      seconds,
    );
    const outputs = output.split(SEPARATOR);
    const unfinished = outputs.pop();
    for (const finished of outputs) {
      yield { test: waiting.shift(), result: resultOf({ output: finished }), output: finished };
    }
    // A test is blamed for ending the process only if it had the process to itself. Otherwise it starts the next batch.
    if (outputs.length === 0)
      yield { test: waiting.shift(), result: timedOut ? 'timeout' : 'crash', output: unfinished };
  }
}
