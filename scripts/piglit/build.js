// Builds piglit's programs, unedited, with Emscripten and frontface. They use piglit's own GLUT back end.
// A link takes far longer than a test, so all go into one program, whose first argument picks the test.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { once, run } from '../debian/suite.js';
import { findSources } from './tests.js';

/** The files of tests/util that GLUT's back end needs. */
const UTILITIES = [
  ...['piglit-log.c', 'piglit-util.c', 'piglit-util-gl.c', 'piglit-util-png.c', 'piglit-matrix.c', 'piglit_ktx.c'],
  ...['piglit-dispatch.c', 'piglit-shader.c', 'piglit-framework-gl.c', 'fdo-bitmap.c', 'minmax-test.c'],
  ...['rgb9e5.c', 'r11g11b10f.c', 'sized-internalformats.c'],
  ...['piglit-framework-gl/piglit_gl_framework.c', 'piglit-framework-gl/piglit_glut_framework.c'],
];

/** What CMake would find on a POSIX system. */
const SYSTEM_FEATURES = [
  ...['ASPRINTF', 'FFS', 'SETRLIMIT', 'STRCHRNUL', 'STRNDUP', 'HTOBE32', 'HTOLE16', 'HTOLE32', 'HTOLE64'],
  ...['FCNTL_H', 'SYS_STAT_H', 'SYS_TYPES_H', 'SYS_TIME_H', 'SYS_RESOURCE_H', 'UNISTD_H', 'ENDIAN_H', 'LIBGEN_H'],
];

/** Names that every program defines. Each program gets its own. */
const COMMON_NAMES = ['main', 'piglit_init', 'piglit_display'];

/** So do these programs, for names that a few share. The link reports any that is missing here. */
const SHARED_NAMES = [
  [/^s3tc-tex(sub)?image$/, ['red', 'green', 'blue', 'white']],
  [/^triangle-rasterization-overdraw$/, ['break_on_fail', 'mersenne', 'random_test_count', 'test_id']],
  [/^fbo-depth(stencil|-tex1d)?$/, ['f', 'formats', 'test']],
  [/^draw-(elements|vertices)$/, ['tests']],
  [/formats$|^get-renderbuffer|^getteximage-depth$|^texsubimage/, ['fbo_formats_init', 'fbo_use_test_set']],
];

/** Tests keep whole images on the stack, as a desktop allows. */
const LINK_FLAGS = [
  '-O0',
  '-sALLOW_MEMORY_GROWTH',
  '-sSTACK_SIZE=8MB',
  '-sINITIAL_MEMORY=64MB',
  '-sEXIT_RUNTIME',
  '-sNODERAWFS',
  '-Wl,--error-limit=0',
];

const prefixOf = (program) => `test_${program.replace(/\W/g, '_')}`;

const objectFolderOf = (suite) => join(suite.folder, 'piglit-objects');

/** What `buildPrograms` makes. */
export const scriptOf = (suite) => join(objectFolderOf(suite), 'piglit.cjs');

function frontfaceFlags(stage) {
  const line = execFileSync(process.execPath, ['dist/cli.js', 'flags', stage], { encoding: 'utf8' });
  return line.trim().split(' ');
}

/** Runs piglit's generator of GL's entry points, and writes the header that CMake would. */
function generateHeaders(suite, source) {
  return once(join(suite.folder, 'piglit-generated'), (folder) => {
    const modules = suite.packages('piglit-generator', ['python3-mako', 'python3-markupsafe']);
    const env = { ...process.env, PYTHONPATH: join(modules, 'usr/lib/python3/dist-packages') };
    run('python3', [join(source, 'tests/util/gen_dispatch.py'), '--out-dir', folder], { env });
    writeFileSync(join(folder, 'config.h'), SYSTEM_FEATURES.map((name) => `#define HAVE_${name} 1\n`).join(''));
  });
}

/** A file that includes one of a program's own, under that program's names. */
function renamedUnit(program, path) {
  const prefix = prefixOf(program);
  const shared = SHARED_NAMES.filter(([programs]) => programs.test(program)).flatMap(([, names]) => names);
  const definitions = [...COMMON_NAMES, ...shared].map((name) => `#define ${name} ${prefix}_${name}\n`).join('');
  const language = extname(path) === '.c' ? '' : `extern "C" int ${prefix}_main(int, char **);\n`;
  return { name: `${prefix}-${basename(path)}`, text: `${language}${definitions}#include "${path}"\n` };
}

const plainUnit = (path) => ({ name: basename(path), text: `#include "${path}"\n` });

function chooserText(programs) {
  const declare = (program) => `int ${prefixOf(program)}_main(int, char **);`;
  const choose = (program) =>
    `  if (!strcmp(argv[1], "${program}")) return ${prefixOf(program)}_main(argc - 1, argv + 1);`;
  const body = [...programs.map(choose), '  return 2;'];
  return ['#include <string.h>', ...programs.map(declare), 'int main(int argc, char **argv) {', ...body, '}'].join(
    '\n',
  );
}

/** Compiles those units that have no current object, and gives the paths of all objects. */
function compile(emcc, units, folder, flags) {
  const objectOf = ({ name }) => join(folder, `${basename(name, extname(name))}.o`);
  const isCurrent = (unit) => existsSync(objectOf(unit)) && readFileSync(join(folder, unit.name), 'utf8') === unit.text;
  const missing = units.filter((unit) => !isCurrent(unit));
  for (const unit of missing) {
    rmSync(objectOf(unit), { force: true });
    writeFileSync(join(folder, unit.name), unit.text);
  }
  if (missing.length > 0) run(emcc, ['-c', ...flags, ...missing.map(({ name }) => name)], { cwd: folder });
  return units.map(objectOf);
}

/** Links the programs with this checkout's build of frontface. */
export function buildPrograms(suite, emcc, programs) {
  const source = suite.source('piglit');
  const generated = generateHeaders(suite, source);
  const utilities = join(source, 'tests/util');
  const sources = findSources(source);
  const folder = objectFolderOf(suite);
  mkdirSync(folder, { recursive: true });

  const units = [
    ...UTILITIES.map((name) => plainUnit(join(utilities, name))),
    plainUnit(join(generated, 'piglit-util-gl-enum-gen.c')),
    ...programs.flatMap((program) => sources.get(program).map((path) => renamedUnit(program, path))),
  ];
  const flags = [
    ...['-O0', '-w', '-D_GNU_SOURCE', '-DPIGLIT_USE_OPENGL', '-DPIGLIT_USE_GLUT', `-DSOURCE_DIR="${source}/"`],
    ...[generated, utilities, join(source, 'src')].map((path) => `-I${path}`),
    ...frontfaceFlags('--compile'),
  ];
  const objects = compile(emcc, units, folder, flags);

  const chooser = join(folder, 'chooser.c');
  writeFileSync(chooser, chooserText(programs));
  const dispatch = fileURLToPath(new URL('dispatch.c', import.meta.url));
  const library = frontfaceFlags('--link');
  run(emcc, [chooser, dispatch, ...objects, ...flags, ...LINK_FLAGS, ...library, '-o', scriptOf(suite)]);
}
