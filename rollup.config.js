import { existsSync, readFileSync, rmSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { dts } from 'rollup-plugin-dts';
import { pageBuild } from './scripts/page-build.js';
import esbuild, { minify } from 'rollup-plugin-esbuild';
import { inlineConstants } from './scripts/inline-constants.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const external = (id) => id.startsWith('node:') || packages.some((name) => id === name || id.startsWith(`${name}/`));
const plugins = ({ minify: minified, ...options } = {}) => [
  nodeResolve({ extensions: ['.ts', '.js'] }),
  commonjs(),
  esbuild(options),
  inlineConstants(),
  minified && minify(),
];
const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file)));

const folders = Object.keys(manifest.typesVersions['*']);
const library = present({
  index: 'src/index.ts',
  ...Object.fromEntries(folders.map((folder) => [folder, `src/${folder}/index.ts`])),
});
const into = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
  generatedCode: 'es2015',
  hoistTransitiveImports: false,
});

const builds = {
  esm: {
    input: { ...library, ...present({ cli: 'src/cli/main.ts' }) },
    external,
    plugins: plugins(),
    output: into('es', 'js'),
  },
  cjs: { input: library, external, plugins: plugins(), output: into('cjs', 'cjs') },
  types: { input: library, external, plugins: [dts()], output: [into('es', 'd.ts'), into('es', 'd.cts')] },
  global: existsSync('src/index.ts') && {
    input: 'src/index.ts',
    plugins: plugins({ minify: true }),
    output: { file: 'dist/frontface.global.js', format: 'iife', name: 'frontface' },
  },
  page: pageBuild(plugins),
  emscripten:
    existsSync('scripts/emscripten-build.js') &&
    (await import('./scripts/emscripten-build.js')).emscriptenBuild(plugins),
};

// `ONLY=cjs,global npm run build` remakes those parts alone.
const only = process.env.ONLY?.split(',');
if (!only) rmSync('dist', { recursive: true, force: true });

export default (only ?? Object.keys(builds)).flatMap((name) => builds[name] || []);
