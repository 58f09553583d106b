import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import vm from 'node:vm';
import { loadWithCodeCache } from '../../src/cli/code-cache';
import { scratchFile, scratchPath } from '../trace/capture-writer';

let entry;
let cache;

/** Loads the entry as a process does that ends with the given status. */
function run(status = 0) {
  const once = jest.spyOn(process, 'once').mockReturnThis();
  const { Script } = vm;
  const compile = jest.spyOn(vm, 'Script').mockImplementation((...args) => new Script(...args));
  const exports = loadWithCodeCache(entry);
  for (const [, onExit] of once.mock.calls) onExit(status);
  const cached = compile.mock.results[0].value.cachedDataRejected === false;
  for (const spy of [once, compile]) spy.mockRestore();
  return { exports, cached };
}

beforeEach(() => {
  const folder = scratchPath();
  mkdirSync(folder);
  jest.replaceProperty(process, 'env', { XDG_CACHE_HOME: folder });
  [entry, cache] = [join(folder, 'entry.cjs'), join(folder, 'frontface', 'entry.cjs.cache')];
  writeFileSync(entry, "exports.first = 1; module.exports = require('./other.cjs')");
  writeFileSync(join(folder, 'other.cjs'), "module.exports = require('./entry.cjs').first + 10");
});
afterEach(() => jest.restoreAllMocks());

describe('the code cache', () => {
  it('is written by a run that succeeds, and used by the next', () => {
    expect([run(1), run(), run()]).toEqual([false, false, true].map((cached) => ({ exports: 11, cached })));
  });

  it('is not used for another source of the same length', () => {
    run();
    writeFileSync(entry, readFileSync(entry, 'utf8').replace('= 1', '= 2'));
    expect(run()).toEqual({ exports: 12, cached: false });
  });

  it('is replaced when it is damaged', () => {
    run();
    const bytes = readFileSync(cache);
    bytes[bytes.length - 40] ^= 1;
    writeFileSync(cache, bytes);
    expect([run().cached, run().cached]).toEqual([false, true]);
  });

  it('is done without where it cannot be written or is switched off', () => {
    process.env.NODE_DISABLE_COMPILE_CACHE = '1';
    expect([run().exports, existsSync(cache)]).toEqual([11, false]);
    jest.replaceProperty(process, 'env', { XDG_CACHE_HOME: scratchFile('no folder') });
    expect(run()).toEqual({ exports: 11, cached: false });
  });
});
