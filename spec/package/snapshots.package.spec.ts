import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, typeCheck } from './project';
import { runJest, runVitest } from './runners';

jest.setTimeout(300_000);

const body = (green) => `
  function cleared(green) {
    const gl = createContext({ width: 8, height: 8 });
    gl.clearColor(0, green, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    return gl;
  }
  let attempts = 0;
  describe('a scene', () => {
    test('is green', RETRY () => {
      expect(cleared(${green})).toMatchImageSnapshot();
      expect(cleared(0)).toMatchImageSnapshot();
      expect(++attempts).toBe(2);
    });
  });
  test('calls', () => {
    const gl = cleared(0);
    const recording = record(gl);
    gl.frontFace(gl.CW);
    expect(recording).toMatchInlineSnapshot('frontFace(CW)');
  });`;

// Jest's is CommonJS, and Vitest's has no globals: the two set-ups that the manual's examples do not cover.
describe.each([
  {
    runner: 'Jest',
    runTests: runJest,
    file: 'scene.test.cjs',
    source: (green) => `
      const { createContext } = require('frontface/software');
      const { record } = require('frontface/testing');
      jest.retryTimes(1);
      ${body(green).replace('RETRY', '')}`,
  },
  {
    runner: 'Vitest',
    runTests: (folder, options) => runVitest(folder, { ...options, globals: false }),
    file: 'scene.test.mjs',
    source: (green) => `
      import { describe, expect, test } from 'vitest';
      import { createContext } from 'frontface/software';
      import { record } from 'frontface/testing';
      ${body(green).replace('RETRY', '{ retry: 1 },')}`,
  },
])('in $runner', ({ runner, runTests, file, source }) => {
  it('image snapshots are not written in CI, are written once even by a retried test, and change only with -u', async () => {
    const drawing = (green) => folderWith(`snapshots/${runner}`, { [file]: source(green) });
    const folder = drawing(1);
    const snapshots = join(folder, '__image_snapshots__', file);
    const first = () => readFileSync(join(snapshots, 'a-scene-is-green-1.png'));
    const failures = ({ tests }) => tests.filter(({ status }) => status !== 'passed').map(({ message }) => message);

    expect(failures(await runTests(folder, { ci: true }))).toEqual([expect.stringContaining('none is written in CI')]);
    expect(readdirSync(folder)).not.toContain('__image_snapshots__');

    expect(failures(await runTests(folder))).toEqual([]);
    expect(readdirSync(snapshots)).toEqual(['a-scene-is-green-1.png', 'a-scene-is-green-2.png']);
    const original = first();

    expect(failures(await runTests(drawing(0.5)))).toEqual([expect.stringContaining('differ in 64 pixels of 64')]);
    expect(readdirSync(snapshots)).toContain('a-scene-is-green-1.diff.png');
    expect(first()).toEqual(original);

    expect(failures(await runTests(folder, { update: true }))).toEqual([]);
    expect(readdirSync(snapshots)).toHaveLength(2);
    expect(first()).not.toEqual(original);
  });
});

it.each([
  ['@types/jest', '', ['jest']],
  ['@jest/globals', "import { expect } from '@jest/globals';", []],
  ['vitest', "import { expect } from 'vitest';", []],
])('the matchers are typed on the expect of %s', async (source, imports, types) => {
  const code = `
    ${imports}
    import 'frontface/jest';
    expect(null).not.toHavePixel(0, 0, '#ff0000', { tolerance: 1 });
    // @ts-expect-error: there is no such facing.
    expect(null).toDrawFacing(() => {}, 'sideways');`;
  const folder = folderWith(`matcher-types/${source}`, { 'use.mts': code, 'other.cts': "import 'frontface/jest';" });
  expect(await typeCheck(folder, { types, skipLibCheck: true })).toBe('');
});
