import fc from 'fast-check';
import { Rig } from '../raster/rig';

const rig = new Rig(1);
const VERTEX = `attribute vec4 position, first, second, third; varying vec4 a, b, c;
  void main() { gl_Position = position; a = first; b = second; c = third; }`;

/** Compiles an expression of the vectors a, b and c, whose values are not known until it runs. */
function evaluator(expression: string) {
  rig.use(`varying vec4 a, b, c; void main() { gl_FragColor = vec4(${expression}); }`, VERTEX);
  return (a: number[], b = a, c = a) => {
    rig.currentValues.set([...b, ...c], 8);
    return rig.fill([a]).pixel();
  };
}

type Range = [number, number];
const number = ([min, max]: Range) => fc.nat(2 ** 20).map((step) => Math.fround(min + ((max - min) * step) / 2 ** 20));
const vector = (range: Range) => fc.tuple(number(range), number(range), number(range), number(range));

function agrees(
  expression: string,
  reference: (...vectors: number[][]) => number[],
  ranges: Range[],
  tolerance = 2e-6,
) {
  const evaluate = evaluator(expression);
  const property = fc.property(fc.tuple(...ranges.map(vector)), ([a, b, c]) => {
    const actual = evaluate(a, b, c);
    const errors = reference(a, b, c).map((value, i) => Math.abs(actual[i] - value) / Math.max(1, Math.abs(value)));
    expect(Math.max(...errors)).toBeLessThan(tolerance);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
}

const ANY: Range = [-4, 4];
const clamp = (x: number, low: number, high: number) => Math.min(Math.max(x, low), high);
const smooth = (t: number) => t * t * (3 - 2 * t);

test.each<[string, (...values: number[]) => number, ...Range[]]>([
  ['radians(a)', (a) => (a * Math.PI) / 180, [-720, 720]],
  ['degrees(a)', (a) => (a * 180) / Math.PI, ANY],
  ['sin(a)', Math.sin, [-10, 10]],
  ['sin(-a)', (a) => Math.sin(-a), [-9000, 9000]],
  ['cos(a)', Math.cos, [-100, 100]],
  ['tan(a)', Math.tan, [-1.4, 1.4]],
  ['asin(a)', Math.asin, [-1, 1]],
  ['acos(a)', Math.acos, [-1, 1]],
  ['atan(a)', Math.atan, [-20, 20]],
  ['atan(a, b)', Math.atan2, ANY, ANY],
  ['pow(a, b)', Math.pow, [0.01, 8], [-3, 3]],
  ['exp(a)', Math.exp, [-10, 10]],
  ['exp2(a)', (a) => 2 ** a, [-30, 120]],
  ['log(a)', Math.log, [0.001, 4]],
  ['log2(a)', Math.log2, [1e-30, 1e30]],
  ['sqrt(a)', Math.sqrt, [0, 100]],
  ['inversesqrt(a)', (a) => a ** -0.5, [0.01, 100]],
  ['abs(a)', Math.abs, ANY],
  ['sign(a)', Math.sign, ANY],
  ['floor(a)', Math.floor, ANY],
  ['ceil(a)', Math.ceil, ANY],
  ['fract(a)', (a) => a - Math.floor(a), ANY],
  ['mod(a, b)', (a, b) => a - b * Math.floor(a / b), ANY, [0.5, 3]],
  ['min(a, b)', (a, b) => Math.min(a, b), ANY, ANY],
  ['max(a, b)', (a, b) => Math.max(a, b), ANY, ANY],
  ['clamp(a, b, c)', clamp, ANY, [-2, 0], [0, 2]],
  ['mix(a, b, c)', (a, b, c) => a + (b - a) * c, ANY, ANY, [0, 1]],
  ['step(a, b)', (a, b) => +(b >= a), ANY, ANY],
  ['smoothstep(a, b, c)', (a, b, c) => smooth(clamp((c - a) / (b - a), 0, 1)), [-2, -1], [1, 2], ANY],
  ['matrixCompMult(mat2(a), mat2(b))', (a, b) => a * b, ANY, ANY],
  ['lessThan(a, b)', (a, b) => +(a < b), ANY, ANY],
  ['lessThanEqual(ivec4(a), ivec4(b))', (a, b) => +(Math.trunc(a) <= Math.trunc(b)), ANY, ANY],
  ['greaterThan(a, b)', (a, b) => +(a > b), ANY, ANY],
  ['greaterThanEqual(floor(a), floor(b))', (a, b) => +(Math.floor(a) >= Math.floor(b)), ANY, ANY],
  ['equal(floor(a), floor(b))', (a, b) => +(Math.floor(a) === Math.floor(b)), ANY, ANY],
  ['not(notEqual(bvec4(ivec4(a)), bvec4(ivec4(b))))', (a, b) => +(!Math.trunc(a) === !Math.trunc(b)), ANY, ANY],
  ['ivec4(a) / ivec4(b)', (a, b) => Math.trunc(Math.trunc(a) / Math.trunc(b)), [-999, 999], [1, 30]],
])('%s agrees with JavaScript in each component', (expression, reference, ...ranges) => {
  agrees(expression, (a, b, c) => a.map((x, i) => reference(x, b?.[i], c?.[i])), ranges);
});

const dot = (a: number[], b: number[]) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const unit = (a: number[]) => a.map((x) => x / Math.hypot(...a));

function refract(incident: number[], normal: number[], eta: number) {
  const k = 1 - eta ** 2 * (1 - dot(normal, incident) ** 2);
  return incident.map((x, i) => (k < 0 ? 0 : eta * x - (eta * dot(normal, incident) + Math.sqrt(k)) * normal[i]));
}

test.each<[string, (...vectors: number[][]) => number[]]>([
  [
    'length(a), distance(a, b), dot(a, b), 0',
    (a, b) => [Math.hypot(...a), Math.hypot(...a.map((x, i) => x - b[i])), dot(a, b)],
  ],
  ['cross(a.xyz, b.xyz), 0', ([x, y, z], [u, v, w]) => [y * w - z * v, z * u - x * w, x * v - y * u]],
  ['normalize(a)', unit],
  ['faceforward(a, b, c)', (a, b, c) => a.map((x) => (dot(c, b) < 0 ? x : -x))],
  ['reflect(a, normalize(b))', (a, b) => a.map((x, i) => x - 2 * dot(a, unit(b)) * unit(b)[i])],
  ['refract(normalize(a), normalize(b), c.x * 0.4)', (a, b, c) => refract(unit(a), unit(b), c[0] * 0.4)],
  [
    'any(lessThan(a, b)), all(lessThan(a, b)), 0, 0',
    (a, b) => [+a.some((x, i) => x < b[i]), +a.every((x, i) => x < b[i])],
  ],
  [
    'mat2(a) * b.xy, b.xy * mat2(a)',
    ([p, q, r, s], [x, y]) => [p * x + r * y, q * x + s * y, p * x + q * y, r * x + s * y],
  ],
  ['mat2(a) * mat2(b)', ([p, q, r, s], [t, u, v, w]) => [p * t + r * u, q * t + s * u, p * v + r * w, q * v + s * w]],
])('%s agrees with JavaScript', (expression, reference) => agrees(expression, reference, [ANY, ANY, ANY], 2e-5));

test('the values that shaders lean on are exact', () => {
  expect(evaluator('sin(a.x), cos(a.x), exp2(a.y), log2(a.z)')([0, 10, 64, 0])).toEqual([0, 1, 1024, 6]);
  expect(evaluator('pow(a, b)')([0, 0, 1, 2], [0.01, 0, 77, 3])).toEqual([0, 1, 1, 8]);
  expect(
    evaluator('max(a.x / a.x, 0.0), clamp(a.x / a.x, 0.0, 1.0), exp(a.y), atan(a.x, a.x)')([0, -1e9, 0, 0]),
  ).toEqual([0, 0, 0, 0]);
});

test('exp2 overflows only past the largest float', () => {
  const [first, second, ...past] = evaluator('exp2(a)')([127.5, 127.875, 128.125, 1e9]);
  expect([first / 2 ** 127.5, second / 2 ** 127.875]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  expect(past).toEqual([Infinity, Infinity]);
});

test('logarithms, powers and angles take infinities', () => {
  const results = evaluator('log2(X), pow(X, 0.5), pow(X, -0.5), atan(X, -X)'.replaceAll('X', '1.0 / a.x'))([
    0, 0, 0, 0,
  ]);
  expect(results).toEqual([Infinity, Infinity, 0, expect.closeTo(0.75 * Math.PI, 6)]);
});

test('derivatives are the differences between neighbouring pixels', () => {
  const quad = new Rig(2).use(`#define F (gl_FragCoord.x * gl_FragCoord.y - 4.0 * gl_FragCoord.y)
    void main() { gl_FragColor = vec4(dFdx(F), dFdy(F), fwidth(F), 0); }`);
  expect(quad.fill().pixel(0, 0)).toEqual([0.5, -3.5, 4, 0]);
  expect(quad.pixel(1, 1)).toEqual([1.5, -2.5, 4, 0]);
});
