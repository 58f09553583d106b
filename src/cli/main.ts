#!/usr/bin/env node
// dist/cli.js. Most captures play in less time than Node takes to compile the player, so this file only prepares V8
// and loads the rest, which is built from start.ts to dist/command/.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { loadWithCodeCache } from './code-cache';

// Functions must run about four times as long as usual before they are optimized. Optimizing those that are only warm
// costs more than it saves. Later versions of V8 have a cheaper compiler for them, and no such flag.
if (process.versions.v8.startsWith('11.3.')) {
  createRequire(import.meta.url)('node:v8').setFlagsFromString('--interrupt-budget=600000');
}

loadWithCodeCache(fileURLToPath(new URL('command/start.cjs', import.meta.url)));
