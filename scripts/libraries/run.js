// npm run test:libraries -- [--latest] [--keep FOLDER] [SCENE...]
// Installs the built package and the libraries in a project outside the checkout. Each scene is drawn there in Chromium
// and in Jest, and the pictures are compared. --keep names the project's folder, which then stays, pictures and all.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../../bench/tools.js';
import { drawInChromium } from './chromium.js';
import { LIBRARIES } from './libraries.js';

const { values, positionals } = parseArgs({
  options: { latest: { type: 'boolean' }, keep: { type: 'string' } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(LIBRARIES);
const unknown = names.find((name) => !Object.hasOwn(LIBRARIES, name));
if (unknown) throw new Error(`There is no scene "${unknown}". The scenes are ${Object.keys(LIBRARIES).join(', ')}.`);
if (!existsSync('dist/index.js')) throw new Error('Run "npm run build" first.');

function install(folder) {
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--ignore-scripts', '--loglevel=error'], { cwd, encoding: 'utf8' });
  const tarball = npm('.', 'pack', '--pack-destination', folder).trim().split('\n').at(-1);
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const tools = ['jest', 'jest-environment-jsdom'].map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  const pinned = new Set(names.flatMap((name) => LIBRARIES[name]));
  const libraries = [...pinned].map((name) => (values.latest ? name.replace(/@[\d.]+$/, '@latest') : name));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  npm(folder, 'install', '--no-audit', '--no-fund', '--legacy-peer-deps', `./${tarball}`, ...tools, ...libraries);
}

async function drawReferences(folder) {
  const browser = await launchChromium();
  try {
    for (const name of names) await drawInChromium(browser, folder, name);
  } finally {
    await browser.close();
  }
}

/** A file for each scene, so that each library has a window of its own. */
function runJest(folder) {
  const files = names.map((name) => {
    writeFileSync(join(folder, `${name}.test.js`), `import { compare } from './compare.js';\ncompare('${name}');\n`);
    return `${name}.test.js`;
  });
  const args = ['--experimental-vm-modules', 'node_modules/jest/bin/jest.js', '--runTestsByPath', ...files];
  return spawnSync(process.execPath, args, { cwd: folder, stdio: 'inherit' }).status ?? 1;
}

const folder = values.keep ? resolve(values.keep) : mkdtempSync(join(tmpdir(), 'frontface-libraries-'));
try {
  mkdirSync(join(folder, 'pictures'), { recursive: true });
  cpSync('scripts/libraries/project', folder, { recursive: true });
  install(folder);
  await drawReferences(folder);
  process.exitCode = runJest(folder);
} finally {
  if (!values.keep) rmSync(folder, { recursive: true, force: true });
}
