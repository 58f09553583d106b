import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isAtLeast, nativePicture, nodePicture, pictureDistance, program, succeed, temporary } from './toolchain';

const MATCH = 0.01;
/** It names a font, so it links only with frontface's headers. */
const SOURCE = program('settings.c');
let reference;

beforeAll(() => (reference = nativePicture(SOURCE, 1)));

const flags = (...options) =>
  succeed(process.execPath, ['dist/cli.js', 'flags', ...options])
    .stdout.trim()
    .split(' ');
const expectPicture = (script) => expect(pictureDistance(nodePicture(script, 1), reference)).toBeLessThan(MATCH);

test('`frontface flags` is all that emcc needs, beside the libraries that a desktop build names', () => {
  const script = temporary('.cjs');
  succeed('emcc', [SOURCE, ...flags(), '-lGL', '-lGLU', '-lglut', '-o', script]);
  expectPicture(script);
});

test('its flags for compiling and for linking work apart, with no warning', () => {
  const [object, script] = [temporary('.o'), temporary('.cjs')];
  succeed('emcc', ['-Wall', '-Werror', '-c', SOURCE, ...flags('--compile'), '-o', object]);
  succeed('emcc', ['-Werror', object, ...flags('--link'), '-o', script]);
  expectPicture(script);
});

// Emscripten has had external ports since then.
(isAtLeast('3.1.54') ? test : test.skip)('the port is all that emcc needs, wherever it stands', () => {
  const script = temporary('.cjs');
  succeed('emcc', [`--use-port=${resolve('dist/frontface.py')}`, SOURCE, '-sSTRICT', '-lglut', '-o', script]);
  expectPicture(script);
});

test.each([
  ['imported targets', 'OpenGL::GL OpenGL::GLU GLUT::GLUT GLEW::GLEW'],
  ['variables', '${OPENGL_LIBRARIES} ${OPENGL_glu_LIBRARY} ${GLUT_LIBRARIES} ${GLEW_LIBRARIES} m'],
])('a CMake project that links by %s builds with one more argument', (_style, libraries) => {
  const folder = temporary('');
  const build = join(folder, 'build');
  mkdirSync(folder);
  copyFileSync(SOURCE, join(folder, 'app.c'));
  writeFileSync(
    join(folder, 'CMakeLists.txt'),
    `cmake_minimum_required(VERSION 3.10)
    project(app C)
    find_package(OpenGL REQUIRED)
    find_package(GLUT REQUIRED)
    find_package(GLEW REQUIRED)
    add_executable(app app.c)
    target_include_directories(app PRIVATE \${OPENGL_INCLUDE_DIR} \${GLUT_INCLUDE_DIRS})
    target_link_libraries(app ${libraries})`,
  );
  succeed('emcmake', ['cmake', '-S', folder, '-B', build, ...flags('--cmake')]);
  succeed('cmake', ['--build', build]);
  expect(readdirSync(build)).toContain('app.js');
  expectPicture(join(build, 'app.js'));
});
