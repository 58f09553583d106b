import { relative } from 'node:path';
import { type Query, UsageError } from './command';
import { packageFile } from './package-file';

const help = `Usage: frontface flags [--compile | --link | --cmake]

Prints, on one line, what emcc needs to build a C or C++ program with frontface:
  emcc app.c $(npx frontface flags) -o app.html

Options:
  --compile  Only the flags for compiling, as CFLAGS wants them
  --link     Only the flags for linking, as LDFLAGS wants them
  --cmake    The argument for CMake instead: emcmake cmake -B build $(npx frontface flags --cmake)`;

const FORMS = ['compile', 'link', 'cmake'] as const;

/** What a shell splits or expands in the result of `$(...)`. */
const UNSAFE = /[\s*?[]/;

/**
 * A flag that ends in one of the package's files. `$(...)` splits at spaces and heeds no quotes, so the path is given
 * from the current folder where that avoids them. Otherwise it is quoted, for `eval` or a Makefile.
 */
function flag(start: string, file: string, mayBeRelative = true): string {
  const path = packageFile(`dist/${file}`);
  if (!UNSAFE.test(path)) return start + path;
  const fromHere = relative('.', path);
  if (mayBeRelative && !UNSAFE.test(fromHere)) return start + fromHere;
  return `'${start}${path.replaceAll("'", "'\\''")}'`;
}

export const command: Query = {
  help,
  options: Object.fromEntries(FORMS.map((form) => [form, { type: 'boolean' }])),
  answer(values) {
    if (values.cmake && (values.compile || values.link)) throw new UsageError('--cmake goes with no other option');
    // CMake would take a relative path from the project's folder.
    if (values.cmake) return flag('-DCMAKE_PROJECT_INCLUDE=', 'frontface.cmake', false);
    const flags = [];
    if (values.compile || !values.link) flags.push(flag('-I', 'include'));
    if (values.link || !values.compile) flags.push(flag('--js-library=', 'frontface.emscripten.js'));
    return flags.join(' ');
  },
};
