import fc from 'fast-check';
import { LimitError } from '../../../src/software/limits';
import * as GL from '../../../src/spec-data/constants.generated';
import { Rig, SHOW_VALUE } from '../raster/rig';

const rig = new Rig(4, 2);
const LANES = [0, 1, 2, 3, 4, 5, 6, 7];

/** Runs `float f(float x)` for x from 0 to 7, in two quads. The uniform `u` is 3. */
function results(source: string) {
  rig.use(`uniform float u; ${source}
    void main() { gl_FragColor = vec4(f(floor(gl_FragCoord.x) + 4.0 * floor(gl_FragCoord.y))); }`);
  return rig.uniform('u', [3]).clear().fill().channel();
}

test('random programs give each lane what JavaScript gives it alone', () => {
  const name = fc.constantFrom('a', 'b', 'g');
  const term = fc.constantFrom('a', 'b', 'g', 'x', 'x', 'u', 'i', '1.0', '4.0');
  const condition = fc.tuple(term, fc.constantFrom('<', '>=', '=='), term).map((parts) => parts.join(' '));
  const assignment = fc
    .tuple(name, term, term)
    .map(([target, p, q]) => `${target} = mod(${target} + ${p} * ${q} + 1.0, 8.0);`);
  const statements = (depth: number, inLoop: boolean): fc.Arbitrary<string> => {
    const jump = fc.constantFrom('return a + 8.0 * b;', ...(inLoop ? ['break;', 'continue;', 'break;'] : []));
    const simple = [
      assignment,
      fc.tuple(condition, jump).map(([test, leave]) => `if (${test}) ${leave}`),
      fc
        .tuple(name, condition, condition)
        .map(([target, p, q]) => `${target} = ${p} && bump(x) > 2.0 || ${q} ? bump(u) : x;`),
    ];
    const nested = () => [
      fc
        .tuple(condition, statements(depth - 1, inLoop), statements(depth - 1, inLoop), fc.option(jump, { freq: 2 }))
        .map(([test, then, otherwise, leave]) => `if (${test}) { ${then} ${leave ?? ''} } else { ${otherwise} }`),
      fc
        .tuple(fc.constantFrom(0, 2, 3, 24), statements(depth - 1, true))
        .map(([count, body]) => `for (float i = 0.0; i < ${count}.0; i++) { ${body} }`),
    ];
    return fc
      .array(fc.oneof(...simple, ...(depth ? nested() : [])), { minLength: 1, maxLength: 3 })
      .map((all) => all.join(' '));
  };
  const property = fc.property(statements(3, false), (body) => {
    const source = `float g = 0.0;
      float bump(float by) { if (by > g) return g; g = mod(g + by + 1.0, 8.0); return by; }
      float h(float x) { float a = x, b = u, i = 2.0; ${body} return b + 8.0 * a; }
      float f(float x) { float first = h(x); return first + 64.0 * g; }`;
    const script = source.replace(/float (\w+)\(float /g, 'function $1(').replace(/float /g, 'let ');
    const reference = new Function('x', 'u', 'mod', `${script}; return f(x);`);
    expect(results(source)).toEqual(LANES.map((x) => reference(x, 3, (a: number, b: number) => a % b)));
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test('arguments are copied in and out, from the left', () => {
  const source = `struct Pair { float low; vec2 high; };
    float next(inout float n) { return n++; }
    void split(float p, float q, out Pair pair) { pair.low = p; if (q > 4.0) return; pair.high.yx = vec2(q, 1); }
    float f(float x) { Pair pair; split(next(x), next(x), pair); return pair.low + 10.0 * pair.high.y + 100.0 * x; }`;
  expect(results(source)).toEqual(LANES.map((x) => x + (x < 4 ? 10 * (x + 1) : 0) + 100 * (x + 2)));
});

test.each([4, 400])("a loop's index reads and writes arrays, clamped to their bounds (%i turns)", (turns) => {
  const source = `float f(float x) {
    vec2 table[3]; float sum = 0.0;
    for (int i = -1; i < ${turns - 1}; i++) if (x > 1.0) table[i][i - 1] += x;
    for (int i = 0; i < 3; i++) sum = 10.0 * sum + table[i].x + 0.5 * table[i].y;
    return sum; }`;
  expect(results(source)).toEqual(LANES.map((x) => (x > 1 ? x * (210 + (turns - 3) / 2) : 0)));
});

test('each vertex picks its own uniform, and an index out of range is clamped', () => {
  const points = new Rig(8, 1).use(
    SHOW_VALUE,
    `attribute vec4 position, given; varying vec4 value;
    struct Entry { bool on; mat3 m; }; uniform Entry entries[3];
    void main() { int i = int(given.x); gl_Position = position; value = vec4(entries[i].on ? entries[i].m[i][1] : -1.0); }`,
  );
  for (const i of [0, 1, 2])
    points.uniform(`entries[${i}].on`, [+(i !== 1)]).uniform(`entries[${i}].m`, [0, 5, 0, 0, 6, 0, 0, 7, 0]);
  const indices = [2, 0, 1, 2, -5, 1e30, NaN, 3];
  points.draw(
    GL.POINTS,
    indices.map((_, i) => points.at(i + 0.5, 0.5)),
    indices.map((index) => [index, 0, 0, 0]),
  );
  expect(points.channel()).toEqual([7, 5, -1, 7, 5, 7, 5, 7]);
});

test('discard leaves only its own lanes unwritten, and ends their loops', () => {
  const source =
    'float f(float x) { for (int i = 0; i >= 0; i += 0) { if (x < 3.0) discard; else break; } return 9.0; }';
  expect(results(source)).toEqual([0, 0, 0, 9, 9, 9, 9, 9]);
});

test('a loop that never ends stops the draw, and the next draw works', () => {
  const endless = 'for (int i = 0; i >= 0; i += 0) { x += 1.0; }';
  expect(() => results(`float f(float x) { ${endless} return x; }`)).toThrow(/fragment shader's loops ran more than/);
  rig.use(
    'void main() {}',
    `attribute float given; void main() { float x = given; ${endless} gl_Position = vec4(x); }`,
  );
  expect(() => rig.fill()).toThrow(LimitError);
  expect(results('float f(float x) { return x; }')).toEqual(LANES);
});

test.each([
  [
    'values at once',
    `float inMemory[16384], a[16384];
    for (int i = 0; i < 99; i++) a[i] = inMemory[i] + x; for (int i = 0; i < 99; i++) x += a[i];`,
  ],
  ['branches', 'for (int i = 0; i < 99; i++) x++;'.repeat(1300)],
])('a shader with too many %s is refused, and the next draw works', (what, body) => {
  expect(() => results(`float f(float x) { ${body} return x; }`)).toThrow(what);
  expect(results('float f(float x) { return x; }')).toEqual(LANES);
});
