import { inspect as nodeInspect } from 'node:util';
import { buildSync } from 'esbuild';
import { label } from '../../src/inspect';
import { BACK_COLOR, FRONT_COLOR } from '../../src/inspect/frame/pictures';
import { shuffle, unshuffle } from '../../src/inspect/page/packing';
import { CW_TRIANGLE, drawTriangle, SIZE } from '../support/drawing';
import { reportOf } from './support';

/** From left to right: a front face drawn twice, a back face, and a culled one. */
const strips = () =>
  reportOf((gl) => {
    gl.rectf(-1, -1, -0.5, 1);
    gl.rectf(-1, -1, -0.5, 1);
    gl.rectf(0, -1, -0.5, 1);
    gl.enable(gl.CULL_FACE);
    gl.rectf(0.5, -1, 0, 1);
  });

const mirrored = () =>
  reportOf(
    (gl) => {
      gl.enable(gl.CULL_FACE);
      gl.enable(gl.CULL_FACE);
      gl.scalef(-1, 1, 1);
      drawTriangle(gl);
    },
    { title: 'Mirror', source: () => 'here' },
  );

const colorsOf = ({ pixels }) => [4, 12, 20, 28].map((x) => [...pixels.subarray(4 * (SIZE + x), 4 * (SIZE + x) + 3)]);

test('the pictures tell front from back, culled from absent, and one layer from two', () => {
  const report = strips();
  const [front, back, ...rest] = colorsOf(report.picture('facing'));
  expect([front, back, rest[0]]).toEqual([FRONT_COLOR, BACK_COLOR, rest[1]]);
  const [drawn, alsoDrawn, culled, absent] = colorsOf(report.picture('culled')).map(String);
  expect([drawn === alsoDrawn, new Set([drawn, culled, absent]).size]).toEqual([true, 3]);
  const [twice, once, never] = colorsOf(report.picture('overdraw')).map(([red, green, blue]) => red + green + blue);
  expect(twice > once && once > never).toBe(true);
});

test('front and back differ in lightness, so that they need no colour vision at all', () => {
  const luminance = (color) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, at) => sum + weight * (color[at] / 255) ** 2.2, 0);
  expect((luminance(BACK_COLOR) + 0.05) / (luminance(FRONT_COLOR) + 0.05)).toBeGreaterThan(2.5);
});

test('a report prints its counts and findings, in console.log too, and the rest on request', () => {
  const report = mirrored();
  expect(String(report)).toBe(`Mirror (32×32): 1 polygon in 1 draw
  1 culled

warning mirrored-transform
  The modelview matrix is a mirror, which reverses winding, but FRONT_FACE is still CCW. Culling
  took 1 polygon from the side that was meant to show.
  Call: scalef(-1, 1, 1) at here
  Fix:  Call frontFace(CW) while this matrix is in use, and frontFace(CCW) after it.

1 warning.`);
  expect(nodeInspect(report)).toBe(String(report));
  expect(report.toString({ explain: true })).toContain('1× enable(CULL_FACE) at here');
});

test('a report serialises with its format and version, and loses nothing of its data', () => {
  const report = mirrored();
  const stored = JSON.parse(JSON.stringify(report));
  expect(stored).toMatchObject({ format: 'frontface-report', version: 1, findings: [{ code: 'mirrored-transform' }] });
  expect(stored).toEqual({ ...report });
});

test("the user's text cannot steer a terminal, and is no part of the page's markup", () => {
  const text = '\x1b[2J</script><b>';
  const report = reportOf((gl) => (label(gl, text), drawTriangle(gl, CW_TRIANGLE)), { title: text });
  expect(`${report} ${report.explain(16, 16)}`.split('?[2J</script><b>')).toHaveLength(3);
  expect(report.toHTML()).not.toContain('<b>');
});

test("the page's packing gives back every word", () => {
  const words = Int32Array.of(0, -1, 0x7fffffff, -0x80000000, 256, 255);
  for (const size of [1, 2, 3]) expect(unshuffle(shuffle(words, size), size)).toEqual(words);
});

test('none of the inspector is in the main bundle', () => {
  const inputsOf = (entry) =>
    Object.keys(buildSync({ entryPoints: [entry], bundle: true, write: false, metafile: true }).metafile.inputs);
  const debugging = (entry) => inputsOf(entry).filter((file) => /src\/(inspect|software)\/|fflate/.test(file));
  expect(debugging('src/inspect/index.ts')).not.toEqual([]);
  expect(debugging('src/index.ts')).toEqual([]);
});
