import fc from 'fast-check';
import { createWebGL2Context } from '../../../src/software';
import { LANES, PROGRAMS, randomBodies, results } from './es-300-programs';

const gl = createWebGL2Context();

test.each(PROGRAMS)('$rule', ({ source, expected }) => {
  expect(results(gl, source)).toEqual(LANES.map(expected));
});

test('random loops and switches give each lane what JavaScript gives it alone', () => {
  const property = fc.property(randomBodies(), (body) => {
    const reference = new Function('x', 'u', body.replaceAll('int ', 'let '));
    expect(results(gl, `int f(int x) { ${body} }`)).toEqual(LANES.map((x) => reference(x, 3)));
  });
  fc.assert(property, { seed: 13, numRuns: 200 });
});

test('an operation gives the same bits whether it is folded or run', () => {
  const OPERATIONS = [
    ...['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '<', '>='].flatMap((operator) => [
      `A ${operator} B`,
      `uint(A) ${operator} uint(B)`,
    ]),
    'abs(A) + sign(B) + min(A, B) + int(max(uint(A), uint(B)))',
    'floatBitsToInt(float(A)) ^ floatBitsToInt(float(uint(B)))',
    'int(float(A) * 1.5) ^ int(uint(float(B) * 1.5))',
    'packHalf2x16(vec2(float(A) / 16384.0, float(B) * 1e-12))',
    'packHalf2x16(unpackHalf2x16(uint(A)))',
    'packSnorm2x16(unpackSnorm2x16(uint(A))) ^ packUnorm2x16(unpackUnorm2x16(uint(B)))',
  ];
  const word = fc.oneof(fc.integer(), fc.integer({ min: -40, max: 40 }), fc.constantFrom(0, -1, -(2 ** 31), 0x7c00));
  const literal = (value: number) => `0x${(value >>> 0).toString(16)}`;
  const property = fc.property(fc.constantFrom(...OPERATIONS), word, word, (operation, a, b) => {
    const using = (unknown: string) =>
      `int(${operation.replace(/\bA\b/g, `(${literal(a)}${unknown})`).replace(/\bB\b/g, `(${literal(b)}${unknown})`)})`;
    const choices = `x == 0 ? ${using('')} : x == 1 ? ${using(' + u - 3')} : ${using(' + (x >> 3)')}`;
    const [folded, ...run] = results(gl, `int f(int x) { return ${choices}; }`);
    expect(run).toEqual(Array(7).fill(folded));
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});

test.each(['sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'])('%s is within 0.00001 of the true value', (name) => {
  const [start, step] = name === 'acosh' ? [1, 1.5] : [-0.875, 0.25];
  const bits = results(gl, `int f(int x) { return floatBitsToInt(${name}(float(${start}) + ${step} * float(x))); }`);
  const values = [...new Float32Array(Int32Array.from(bits).buffer)];
  expect(values).toEqual(LANES.map((x) => expect.closeTo(Math[name](start + step * x), 5)));
});

test('an index out of range is clamped', () => {
  const source = `int f(int x) {
    int few[3] = int[](1, 2, 3), many[40]; many[0] = 10; many[(x - 3) * 0x10000000] += 20; many[39] += 40;
    return few[x - 3] + many[(x - 3) * 0x10000000]; }`;
  expect(results(gl, source)).toEqual([31, 31, 31, 31, 62, 63, 63, 63]);
});
