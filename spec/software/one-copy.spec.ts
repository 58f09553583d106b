import { readFileSync } from 'node:fs';
import { createWebGL2Context, WEBGL_CLASSES } from '../../src/software';

test('a second copy of the code makes objects of the same classes', async () => {
  jest.resetModules();
  const second = await import('../../src/software');
  expect(second.createWebGL2Context).not.toBe(createWebGL2Context);
  expect(second.WEBGL_CLASSES).toBe(WEBGL_CLASSES);
  expect(second.createWebGL2Context().createBuffer()).toBeInstanceOf(WEBGL_CLASSES.WebGLBuffer);
});

test('the device is shared only within a release', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(Object.getOwnPropertySymbols(globalThis)).toContain(Symbol.for(`frontface.software@${version}`));
});
