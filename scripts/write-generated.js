import { readFileSync, writeFileSync } from 'node:fs';

/** Writes a generated file. With --check on the command line, fails if the file differs instead. */
export function writeGenerated(path, lines) {
  const text = [...lines, ''].join('\n');
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text) throw new Error(`${path} is out of date: run "npm run generate".`);
}
