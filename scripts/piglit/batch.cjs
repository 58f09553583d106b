// Runs several tests in one process, each in a new instance of the program, since starting takes longer than most tests.
//   node batch.cjs SCRIPT SEPARATOR COMMANDS_AS_JSON
const { readFileSync, writeSync } = require('node:fs');
const { dirname } = require('node:path');
const { compileFunction } = require('node:vm');

/** After this long it starts no more, so that a slow test has nearly all of the process's time to itself. */
const LAST_START_SECONDS = 20;

const [script, separator, commands] = process.argv.slice(2);
const source = readFileSync(script, 'utf8');
const start = compileFunction(source, ['Module', 'require', '__dirname', '__filename'], { filename: script });
const code = new WebAssembly.Module(readFileSync(script.replace(/\.cjs$/, '.wasm')));

function instantiateWasm(imports, receive) {
  const instance = new WebAssembly.Instance(code, imports);
  queueMicrotask(() => receive(instance, code));
  return {};
}

async function runAll() {
  for (const words of JSON.parse(commands)) {
    await new Promise((onExit) =>
      start({ arguments: words, instantiateWasm, onExit }, require, dirname(script), script),
    );
    writeSync(process.stdout.fd, separator);
    if (process.uptime() > LAST_START_SECONDS) process.exit(0);
  }
}

runAll();
