// Rollup's configuration for dist/frontface.emscripten.js and dist/include.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';

const FOLDER = 'src/emscripten';
const PREFIX = 'bundled:';

// emcc parses its output with tools that know only ES2018, and indents each line of it, even inside a template.
const SYNTAX = { target: 'es2018', supported: { 'template-literal': false, bigint: true } };

/**
 * emcc's dead-code pass knows only ES5's scopes: it crashes on a spread, and deletes variables that only computed keys or
 * default values use. For the same reason it never looks inside a default value, so the code goes there.
 */
const hideFromOptimizer = (maker) => `(function (frontfaceBundle = ${maker}) { return frontfaceBundle(); })()`;

/** Gives `import source from 'bundled:runtime'` the text of that file's bundle. */
const embedBundles = (plugins) => ({
  name: 'embed-bundles',
  resolveId: (id) => (id.startsWith(PREFIX) ? `\0${id}` : null),
  async load(id) {
    if (!id.startsWith(`\0${PREFIX}`)) return null;
    const input = `${FOLDER}/${id.slice(PREFIX.length + 1)}.ts`;
    const bundle = await rollup({ input, plugins: plugins(), external: /^(node:.*|util|stream|zlib|assert|buffer)$/ });
    const [chunk] = (await bundle.generate({ format: 'cjs', esModule: false })).output;
    const factory = `bundle = function (require) { var exports = {}; ${chunk.code}\n return exports; }`;
    const { code } = await transform(factory, { ...SYNTAX, minify: true, legalComments: 'none' });
    // esbuild puts its helpers before the assignment, so they are closed over here.
    const source = hideFromOptimizer(`function () { var bundle; ${code.trim()} return bundle; }`);
    return `export default ${JSON.stringify(source)};`;
  },
  // emcc takes three braces in a row for a macro of its own, wherever they stand.
  renderChunk: (code) => code.replaceAll('{{{', '{{\\x7b'),
});

const copyHeaders = {
  name: 'copy-headers',
  generateBundle() {
    for (const entry of readdirSync(`${FOLDER}/include`, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath ?? entry.path, entry.name);
      if (entry.isFile())
        this.emitFile({ type: 'asset', fileName: relative(FOLDER, path), source: readFileSync(path) });
    }
  },
};

export const emscriptenBuild = (plugins) => ({
  input: `${FOLDER}/library.ts`,
  plugins: [embedBundles(plugins), ...plugins(), copyHeaders],
  output: {
    dir: 'dist',
    entryFileNames: 'frontface.emscripten.js',
    format: 'iife',
    banner: '// frontface for Emscripten: pass this file to `emcc --js-library`. NOTICE.md credits what it holds.',
  },
});
