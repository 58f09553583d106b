// Keeps V8's bytecode for the command's modules from one run to the next, as `module.enableCompileCache` does from
// Node 22 on. The cache is only ever an aid: without it, or with a bad one, the command is just slower.
import type * as Fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';
import type * as Zlib from 'node:zlib';

// Importing these would load every part of them, streams and promises too.
const requireBuiltIn = createRequire(process.execPath);
const fs: typeof Fs = requireBuiltIn('node:fs');
const zlib: typeof Zlib = requireBuiltIn('node:zlib');

function cacheFolder(): string | undefined {
  const { NODE_DISABLE_COMPILE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'));
  return base && isAbsolute(base) && !NODE_DISABLE_COMPILE_CACHE ? join(base, 'frontface') : undefined;
}

/** V8 checks only the length of the source, so an entry holds a copy of it. It is gzip for the sake of the checksum. */
function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    const entry = zlib.gunzipSync(fs.readFileSync(path), { chunkSize: 4 * source.length + 1024 });
    const fits = entry.readUInt32LE() === source.length && source.equals(entry.subarray(4, 4 + source.length));
    return fits ? entry.subarray(4 + source.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, source: Buffer, script: Script): void {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(source.length);
  try {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    fs.writeFileSync(path, zlib.gzipSync(Buffer.concat([length, source, script.createCachedData()]), { level: 0 }));
  } catch {
    // A home that cannot be written is no fault.
  }
}

/** Runs a CommonJS module, and those beside it that it requires, and gives its exports. */
export function loadWithCodeCache(entry: string): unknown {
  const folder = cacheFolder();
  const requirePackage = createRequire(entry);
  const modules = new Map<string, { exports: unknown }>();
  const require = (id: string): unknown => (id.startsWith('./') ? load(join(dirname(entry), id)) : requirePackage(id));

  function load(filename: string): unknown {
    if (modules.has(filename)) return modules.get(filename)!.exports;
    const source = fs.readFileSync(filename);
    const cache = folder && join(folder, `${basename(filename)}.cache`);
    const cachedData = cache ? readCache(cache, source) : undefined;
    const script = new Script(`(function (require, module, exports) {${source}\n})`, { filename, cachedData });
    // At the end it holds every function that was called. A run that failed called too few.
    if (cache && (!cachedData || script.cachedDataRejected)) {
      process.once('exit', (status) => status === 0 && writeCache(cache, source, script));
    }
    const module = { exports: {} };
    modules.set(filename, module);
    script.runInThisContext()(require, module, module.exports);
    return module.exports;
  }

  return load(entry);
}
