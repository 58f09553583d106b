import { wrap } from '../../src';
import { createWebGL2Context, createWebGLContext } from '../../src/software';
import { SIZE } from '../support/drawing';
import { RULES, runRule } from './rules';

describe.each([
  ["the software device's WebGL 1", createWebGLContext, []],
  ['the same with no more than WebGL has', createWebGLContext, ['FRONTFACE_readback']],
  ["the software device's WebGL 2", createWebGL2Context, []],
  ['the same with no more than WebGL 2 has', createWebGL2Context, ['FRONTFACE_readback']],
])('on %s', (_, create, without) => {
  RULES.forEach(({ title, attributes, webgl2Only, expected }, index) => {
    if (create === createWebGLContext && (webgl2Only || attributes?.antialias)) return;
    test(title, async () => {
      const device = create({ width: SIZE, height: SIZE, stencil: true, antialias: false, ...attributes });
      expect(await runRule(index, device, wrap, without)).toEqual({ result: expected, error: 0 });
      device.dispose();
    });
  });
});
