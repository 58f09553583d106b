import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { ENTRIES, folderWith, MANIFEST, PROJECT, run, succeed, typeCheck } from './project';

jest.setTimeout(600_000);

const outside = mkdtempSync(join(tmpdir(), 'frontface-git-'));
afterAll(() => rmSync(outside, { recursive: true, force: true }));

/** From a new repository of the working tree, so that what is tested is what would be committed. */
async function installFromGit() {
  const repository = join(outside, 'frontface.git');
  const git = (...args) => succeed('.', 'git', [`--git-dir=${repository}`, '--work-tree=.', ...args]);
  await succeed(outside, 'git', ['init', '--bare', repository]);
  await git('add', '--all');
  await git('-c', 'user.name=spec', '-c', 'user.email=spec@localhost', 'commit', '--no-gpg-sign', '--message=All');
  const project = folderWith('project', { 'package.json': { private: true } }, outside);
  await succeed(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `git+file://${repository}`]);
  return project;
}

const names = ENTRIES.map((entry) => entry.replace('frontface/', ''));
const USE = `
  const gl = software.createContext({ width: 16, height: 16 });
  const result = drawWithEveryEntry({ ${names} }, gl);
  console.log(JSON.stringify({ ...result, wrapped: frontface.wrap(gl) === gl, matchers: 'toHavePixel' in jest.matchers }));`;
const TYPED = `
  ${ENTRIES.map((entry, at) => `import * as ${names[at]} from '${entry}';`).join('\n')}
  const gl: frontface.LegacyContext = software.createContext({ width: 1, height: 1 });
  gl.frontFace(gl.CW);
  c.makeCurrent(gl);
  const area: number = inspect.inspect(gl, () => glu.createGlu(gl).ortho2D(0, 1, 0, 1)).polygons[0].area;
  const text: string = testing.record(gl).calls[0].text;
  // @ts-expect-error: a constant is a number, and not any.
  gl.QUADS.length;
  // @ts-expect-error: a vertex needs its y.
  gl.vertex2f(area);`;

describe.each([
  ['the tarball', async () => PROJECT],
  ['a git URL', installFromGit],
])('installed from %s', (_, install) => {
  let project;
  beforeAll(async () => {
    project = await install();
  });

  it.each([
    ['import', 'mjs', (name, entry) => `import * as ${name} from '${entry}';`],
    ['require', 'cjs', (name, entry) => `const ${name} = require('${entry}');`],
  ])('every entry works by %s', async (way, extension, load) => {
    const script = [
      ...ENTRIES.map((entry, at) => load(names[at], entry)),
      `import('./scene.mjs').then(({ drawWithEveryEntry }) => { ${USE} });`,
    ];
    const files = {
      [`use.${extension}`]: script.join('\n'),
      'scene.mjs': readFileSync('spec/package/scene.mjs', 'utf8'),
    };
    // Older releases of Node 20 cannot require an ES module.
    const strict = process.features.require_module ? ['--no-experimental-require-module'] : [];
    const printed = await succeed(folderWith(way, files, project), 'node', [...strict, `use.${extension}`]);
    expect(JSON.parse(printed)).toEqual({
      pixel: [0, 255, 0, 255],
      drawn: true,
      culled: true,
      wrapped: true,
      matchers: true,
    });
  });

  it("a required entry works on an imported entry's context", async () => {
    const script = `
      import { createRequire } from 'node:module';
      import * as software from 'frontface/software';
      import { drawWithEveryEntry } from './scene.mjs';
      const require = createRequire(import.meta.url);
      const entries = Object.fromEntries(${JSON.stringify(names.slice(1))}.map((name) => [name, require('frontface/' + name)]));
      const gl = software.createContext({ width: 16, height: 16 });
      const recording = (await import('frontface/testing')).record(gl);
      const result = drawWithEveryEntry(entries, gl);
      entries.testing.assertNoErrors(recording);
      const bare = software.createWebGLContext();
      (await import('frontface/testing')).record(bare);
      bare.cullFace(0);
      entries.testing.assertError(bare, 'INVALID_ENUM');
      entries.testing.assertPixel(gl.canvas, 8, 8, result.pixel);
      console.log(JSON.stringify(result));`;
    const files = { 'use.mjs': script, 'scene.mjs': readFileSync('spec/package/scene.mjs', 'utf8') };
    const printed = await succeed(folderWith('mixed', files, project), 'node', ['use.mjs']);
    expect(JSON.parse(printed)).toEqual({ pixel: [0, 255, 0, 255], drawn: true, culled: true });
  });

  it('the types serve modules of both kinds, and need no other types', async () => {
    expect(await typeCheck(folderWith('types', { 'use.mts': TYPED, 'use.cts': TYPED }, project), {})).toBe('');
  });

  it('the command plays a capture, and says what a browser device needs', async () => {
    const command = join(project, 'node_modules/.bin/frontface');
    const capture = resolve('spec/trace/captures/scene.trace');
    await succeed(project, command, ['replay', capture, '--out', 'frame.png']);
    const [frame, reference] = [join(project, 'frame.png'), 'spec/trace/captures/scene.png'].map((path) =>
      PNG.sync.read(readFileSync(path)),
    );
    const far = frame.data.filter((value, at) => Math.abs(value - reference.data[at]) > 16);
    expect([frame.width, frame.height]).toEqual([reference.width, reference.height]);
    expect(far.length / frame.data.length).toBeLessThan(0.02);
    expect(await run(project, command, ['replay', capture, '--device', 'webgl'])).toMatchObject({
      ok: false,
      output: expect.stringContaining('npm install playwright-core'),
    });
  });

  it('the package holds every file that it exports, and no sources', () => {
    const files = readdirSync(join(project, 'node_modules/frontface'), { recursive: true }).map((path) => `./${path}`);
    const exported = JSON.stringify(MANIFEST.exports).match(/(?<=:")\.\/[^"]+/g);
    expect(exported.filter((path) => !files.includes(path))).toEqual([]);
    expect(files).toEqual(expect.arrayContaining(['./README.md', './LICENSE', './NOTICE.md']));
    expect(files.filter((path) => /^\.\/(src|spec|bench)\//.test(path))).toEqual([]);
  });
});

describe('the tarball', () => {
  const tarball = process.env.FRONTFACE_TARBALL;
  const own = (name) => resolve('node_modules/.bin', name);

  it('gives publint nothing to say', async () => {
    expect(await succeed('.', own('publint'), ['run', tarball, '--strict'])).toContain('All good!');
  });

  it('has types that attw finds right, for every way of resolving them', async () => {
    const entries = ENTRIES.map((entry) => entry.replace('frontface', '.'));
    const args = [tarball, '--no-definitely-typed', '--entrypoints', ...entries];
    expect(await succeed('.', own('attw'), args)).toContain('No problems found');
  });
});
