import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { matchers } from '../../src/jest';

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'frontface-snapshots-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const image = (red) => ({ width: 2, height: 1, data: Uint8Array.of(red, 0, 0, 0, 0, 0, 255, 255) });
const path = (name = '') => join(folder, '__image_snapshots__/a.test.js', name);

/** One run of a test, with the state that Jest 29 gives a matcher. spec/package has the real runners. */
function match(mode, received, options = {}, currentTestName = 'draws') {
  const snapshotState = { _updateSnapshot: mode, _counters: new Map(), added: 0, updated: 0, matched: 0, unmatched: 0 };
  const runner = { snapshotState, currentTestName, testPath: join(folder, 'a.test.js') };
  const { pass, message } = matchers.toMatchImageSnapshot.call(runner, received, options);
  return { pass, message: message(), counted: Object.keys(snapshotState).find((key) => snapshotState[key] === 1) };
}

describe('an image snapshot', () => {
  it('keeps every byte, even the colour of a transparent pixel', () => {
    expect(match('new', image(9))).toMatchObject({ pass: true, counted: 'added' });
    expect([...PNG.sync.read(readFileSync(path('draws-1.png'))).data]).toEqual([...image(9).data]);
    expect(match('none', image(9))).toMatchObject({ pass: true, counted: 'matched' });
  });

  it('is not written in CI', () => {
    expect(match('none', image(9))).toMatchObject({ pass: false, counted: 'unmatched' });
    expect(readdirSync(folder)).toEqual([]);
  });

  it('leaves a picture of expected, difference and received, until it passes again', () => {
    match('new', image(9));
    expect(match('new', image(99)).message).toContain('draws-1.diff.png');
    const { width, data } = PNG.sync.read(readFileSync(path('draws-1.diff.png')));
    const colors = [0, 3, 6].map((x) => [...data.subarray(4 * x, 4 * x + 3)]);
    expect([width, ...colors]).toEqual([8, [9, 0, 0], [255, 0, 255], [99, 0, 0]]);
    expect(match('new', image(9)).pass).toBe(true);
    expect(readdirSync(path())).toEqual(['draws-1.png']);
  });

  it('is updated only when it is further off than the tolerance', () => {
    match('new', image(9));
    expect(match('all', image(10), { tolerance: 1 }).counted).toBe('matched');
    expect(match('all', image(11), { tolerance: 1 }).counted).toBe('updated');
    expect(match('none', image(11)).pass).toBe(true);
  });

  it('fails on a change of size', () => {
    match('new', image(9));
    expect(match('new', { ...image(9), width: 1, height: 2 }).message).toContain('The picture is 1 × 2, not 2 × 1');
  });

  it('that is no PNG fails, and is replaced only by an update', () => {
    match('new', image(9));
    writeFileSync(path('draws-1.png'), 'version 1 of a pointer to a large file');
    expect(match('new', image(9)).message).toContain('cannot be read as a PNG');
    expect(match('all', image(9)).counted).toBe('updated');
  });

  it('gives titles that differ in any way their own files, inside its folder', () => {
    const titles = ['a b', 'A b', 'a-b', '../a/b', '正面', '背面', 'x'.repeat(400), 'x'.repeat(401)];
    for (const title of titles) match('new', image(9), {}, title);
    expect(new Set(readdirSync(path()).map((name) => name.toLowerCase())).size).toBe(titles.length);
  });

  it('takes a name, but not a path', () => {
    match('new', image(9), { name: 'teapot' });
    expect(readdirSync(path())).toEqual(['teapot.png']);
    expect(() => match('new', image(9), { name: '../teapot' })).toThrow("A snapshot's name must be");
  });

  it('cannot be negated', () => {
    expect(() => expect(image(9)).not.toMatchImageSnapshot()).toThrow('cannot be used with .not');
  });
});
