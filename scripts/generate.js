// Runs every scripts/generate-*.js. With --check, each fails if its files are out of date instead of writing them.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

for (const name of readdirSync('scripts').filter((file) => /^generate-.*\.js$/.test(file))) {
  execFileSync(process.execPath, [`scripts/${name}`, ...process.argv.slice(2)], { stdio: 'inherit' });
}
