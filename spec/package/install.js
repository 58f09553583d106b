// Packs the built checkout and installs the tarball in a new project outside it, which all the package specs share.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** What a user would bring, at the versions that this project has locked. */
const TOOLS = [
  ...['jest', 'jest-environment-jsdom', 'vitest', 'vite', 'typescript', '@types/jest', '@types/node'],
  ...['sinon', 'webgl-mock', 'regl'],
];

export default function install() {
  if (!existsSync('dist/index.js')) throw new Error('The package specs need a build: run `npm run build`.');
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'frontface-package-')));
  process.env.FRONTFACE_PROJECT = project;
  const npm = (cwd, ...args) => execFileSync('npm', [...args, '--loglevel=error'], { cwd, timeout: 300_000 });
  npm('.', 'pack', '--ignore-scripts', '--pack-destination', project);
  const [tarball] = readdirSync(project);
  process.env.FRONTFACE_TARBALL = join(project, tarball);

  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const tools = TOOLS.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true }));
  npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`, ...tools);
}
