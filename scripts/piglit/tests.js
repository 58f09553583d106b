// Which of piglit's tests are run, and the source files of their programs.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const VERSION_GROUP = /^!opengl 1\.[0-5]$/;
const FOR_OPENGL_ES = /_gles\d$/;
const PROFILE_ENTRY = /<Test type="gl" name="spec@([^@"]+)@([^"]+)"><option name="command" value="([^"]+)"/g;
const EXECUTABLE = /piglit_add_executable\s*\(([^)]+)\)/g;

/** In full, these compile a shader for every way to combine or blend. Their own flag makes them take a sample. */
const SAMPLED_PROGRAMS = ['ext_texture_env_combine-combine', 'gl-1.0-blend-func'];

const ENTITIES = { '&quot;': '"', '&lt;': '<', '&gt;': '>', '&amp;': '&' };
const unescaped = (text) => text.replace(/&\w+;/g, (entity) => ENTITIES[entity]);

/** A command is written as a list of Python strings. */
const wordsOf = (list) => [...list.matchAll(/'([^']*)'/g)].map(([, word]) => word);

/** The tests of piglit's `opengl` profile that are for GL 1.0 to 1.5, or for one of the extensions. */
export function listTests(installation, extensions) {
  const extensionGroups = extensions.map((name) => name.slice('GL_'.length).toLowerCase());
  const profile = gunzipSync(readFileSync(join(installation, 'tests/opengl.xml.gz'))).toString();
  const tests = [];
  for (const [, group, title, command] of profile.matchAll(PROFILE_ENTRY)) {
    if (!VERSION_GROUP.test(group) && !extensionGroups.includes(group)) continue;
    const [program, ...parameters] = wordsOf(unescaped(command));
    if (FOR_OPENGL_ES.test(program)) continue;
    // piglit's GLUT back end cannot ask for a multisampled window.
    if (parameters.some((word) => word.startsWith('-samples='))) continue;
    const name = `${group.replace('!opengl ', 'gl-')}/${unescaped(title)}`;
    if (SAMPLED_PROGRAMS.includes(program)) parameters.push('--quick');
    tests.push({ name, program, parameters });
  }
  return tests.sort((one, other) => one.name.localeCompare(other.name, 'en'));
}

/** The source files of each program for desktop GL, by its name, as CMake is told of them. */
export function findSources(source) {
  const files = readdirSync(join(source, 'tests'), { recursive: true });
  const sources = new Map();
  for (const file of files.filter((each) => each.endsWith('CMakeLists.gl.txt'))) {
    const path = join(source, 'tests', file);
    const text = readFileSync(path, 'utf8').replaceAll('${piglit_target_api}', 'gl');
    for (const [, list] of text.matchAll(EXECUTABLE)) {
      const [program, ...names] = list.trim().split(/\s+/);
      const paths = names.map((name) => join(dirname(path), name));
      sources.set(program, paths);
    }
  }
  return sources;
}
