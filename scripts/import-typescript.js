import { buildSync } from 'esbuild';

/** Loads a source file, with all that it imports. */
export async function importTypeScript(path) {
  const [{ text }] = buildSync({ entryPoints: [path], bundle: true, format: 'esm', write: false }).outputFiles;
  return import(`data:text/javascript,${encodeURIComponent(text)}`);
}
