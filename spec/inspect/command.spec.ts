import { existsSync, readFileSync } from 'node:fs';
import * as GL from '../../src/spec-data/constants.generated';
import { frontface } from '../cli/support';
import { CaptureWriter, scratchPath } from '../trace/capture-writer';

/** Frame 0 is right. Frame 1 is mirrored, and its rectangle is culled. */
function capture() {
  const writer = new CaptureWriter();
  writer.window();
  writer.call('glEnable', GL.CULL_FACE);
  writer.call('glRecti', -1, -1, 1, 1);
  writer.swap();
  writer.call('glScalef', -1, 1, 1);
  writer.call('glRecti', -1, -1, 1, 1);
  writer.swap();
  return writer.file();
}

const command = (...args) => frontface('inspect', ...args);

test("prints the last frame's findings, with the capture's call numbers", async () => {
  const { status, stdout } = await command(capture(), '--pixel', '4,4');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /frame 1 \(8×8\).*mirrored-transform.*scalef\(-1, 1, 1\) at call 6.*Pixel \(4, 4\).*FAILED CULL_FACE/s,
  );
});

test('prints a chosen frame as JSON, with the calls of earlier frames named', async () => {
  const [first, last] = [await command(capture(), '--frame', '0', '--json'), await command(capture(), '--json')].map(
    ({ stdout }) => JSON.parse(stdout),
  );
  expect(first).toMatchObject({ version: 1, findings: [], polygons: [{ fate: 'drawn', area: 64 }] });
  expect(last.draws[0].changes.CULL_FACE.call).toMatchObject({ text: 'enable(CULL_FACE)', source: 'call 3' });
});

test('writes the page', async () => {
  const path = scratchPath('report.html');
  expect((await command(capture(), '--html', path)).status).toBe(0);
  expect(readFileSync(path, 'utf8')).toMatch(/^<!doctype html>.*<\/html>\n$/s);
});

test.each([
  [['--frame', '2'], 1, 'has no frame 2'],
  [['--pixel', '8,0'], 2, 'outside the frame, which is 8×8'],
  [['--pixel', 'middle'], 2, 'takes two numbers'],
  [['--pixel', '0,0', '--json'], 2, 'which --json replaces'],
])('refuses %j, and writes nothing', async (args, status, message) => {
  const path = scratchPath('unwritten.html');
  expect(await command(capture(), '--html', path, ...args)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(path)).toBe(false);
});
