import { wrap } from '../../src';
import { createWebGLContext } from '../../src/software';
import { SIZE } from '../support/drawing';
import { RULES, runRule } from './rules';
import { TRIANGLES } from './rules/triangles';

describe.each([
  ['the software device', false],
  ['the software device without optional extensions', true],
])('on %s', (_, plain) => {
  RULES.forEach(({ title, expected }, index) =>
    test(title, () => {
      const device = createWebGLContext({ width: SIZE, height: SIZE });
      expect(runRule(index, device, plain, wrap, TRIANGLES)).toEqual(expected);
    }),
  );
});
