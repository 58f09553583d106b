import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CaptureWriter, fixture, scratchFile, scratchPath, snappyContainer } from '../trace/capture-writer';
import { difference } from '../trace/pictures';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const scene = fixture('scene.trace');

function replay(path, device, { command = 'dist/cli.js', env = process.env } = {}) {
  const out = scratchPath();
  const args = [command, 'replay', path, '--device', device, '--out', out];
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8', timeout: 100_000 });
  return { out, status, stderr };
}

describe('the built command', () => {
  it.each([
    ['scene', 'software'],
    ['scene', 'webgl'],
    ['scene', 'webgl2'],
    ['contexts', 'webgl'],
    ['contexts', 'webgl2'],
  ])("draws %s.trace on %s as Mesa's glretrace does", (name, device) => {
    const { out, status, stderr } = replay(fixture(`${name}.trace`), device);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(difference(out, fixture(`${name}.png`))).toBeLessThan(0.003);
  });

  it('tells the page of a cut, and reports damage and refusals met while the page plays', () => {
    const whole = snappyContainer(new CaptureWriter().window().swap().bytes);
    const after = (...bytes) => replay(scratchFile(Buffer.concat([whole, Buffer.from(bytes)])), 'webgl');
    expect(after(9, 0)).toMatchObject({ status: 0, stderr: expect.stringMatching(/cut short after 4 calls/) });
    expect(after(1, 0, 0, 0, 9)).toMatchObject({ status: 1, stderr: expect.stringMatching(/Snappy data cannot/) });
    expect(replay(fixture('core-profile.trace'), 'webgl').stderr).toMatch(/core-profile.trace draws with a core/);
  });

  it('says what to install when Chromium is missing', () => {
    const { out, status, stderr } = replay(scene, 'webgl', { env: { PATH: '' } });
    expect([status, existsSync(out)]).toEqual([1, false]);
    expect(stderr).toMatch(/need Chromium.*apt install chromium/);
    expect(replay(scene, 'webgl', { env: { FRONTFACE_BROWSER: '/no/such' } }).stderr).toMatch(/\/no\/such is not a/);
  });

  it('says what to install when playwright-core is missing', () => {
    const folder = scratchPath('installed');
    mkdirSync(join(folder, 'node_modules'), { recursive: true });
    for (const part of ['dist', 'package.json']) cpSync(part, join(folder, part), { recursive: true });
    for (const name of Object.keys(manifest.dependencies)) {
      symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
    }
    expect(replay(scene, 'webgl', { command: join(folder, 'dist/cli.js') }).stderr).toMatch(
      /npm install playwright-core/,
    );
  });

  it('prints its version', () => {
    const { stdout } = spawnSync(process.execPath, ['dist/cli.js', '--version'], { encoding: 'utf8' });
    expect(stdout).toBe(`${manifest.version}\n`);
  });
});
