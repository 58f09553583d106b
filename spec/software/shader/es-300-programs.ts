/** GLSL ES 3.00 code with the results that it must give, and a way to run it on any WebGL 2 context. */
import fc from 'fast-check';

export const LANES = [0, 1, 2, 3, 4, 5, 6, 7];

/**
 * Runs `int f(int x)` for x from 0 to 7 in two quads, with the uniform `u` at 3. A block's words count up from 0.
 * It is sent to a page as text, so it uses nothing from outside.
 */
export function results(gl, source: string): number[] {
  const start = '#version 300 es\nprecision highp float; precision highp int;';
  const vertex = 'void main() { gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1); }';
  const fragment = `uniform int u; out int result; ${source}
    void main() { result = f(int(gl_FragCoord.x) + 4 * int(gl_FragCoord.y)); }`;
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, start + text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.uniform1i(gl.getUniformLocation(program, 'u'), 3);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.UNIFORM_BUFFER, Float32Array.from(Array(256).keys()), gl.STATIC_DRAW);

  const target = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, target);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.R32I, 4, 2);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, target);
  gl.viewport(0, 0, 4, 2);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  const pixels = new Int32Array(32);
  gl.readPixels(0, 0, 4, 2, gl.RGBA_INTEGER, gl.INT, pixels);
  return [...pixels.filter((_, i) => i % 4 === 0)];
}

const f = (body: string, globals = '') => `${globals} int f(int x) { ${body} }`;
const counting = (length: number) => [...Array(length).keys()];

export const PROGRAMS: { rule: string; source: string; expected: (x: number) => number }[] = [
  {
    rule: 'integers have 32 bits, and wrap',
    source: f('return (x + 0x7ffffffc) * 0x01000193;'),
    expected: (x) => Math.imul(x + 0x7ffffffc, 0x01000193),
  },
  {
    rule: 'a uint divides and compares without a sign',
    source: f('uint n = 0xfffffff0u + uint(x); return int(n / uint(x + 1) + n % 1000u) + int(n > 1u);'),
    expected: (x) => (Math.floor((0xfffffff0 + x) / (x + 1)) + ((0xfffffff0 + x) % 1000) + 1) | 0,
  },
  {
    rule: 'each lane shifts by its own count',
    source: f('return (-0x12345678 >> 4 * x) ^ int(0x87654321u >> x + 20) ^ (5 << x * u);'),
    expected: (x) => (-0x12345678 >> (4 * x)) ^ (0x87654321 >>> (x + 20)) ^ (5 << (3 * x)),
  },
  {
    rule: 'a uint converts to and from floats above 2³¹',
    source: f('return int(uint(float(0x80000000u + uint(x << 8)) + 256.0));'),
    expected: (x) => (2 ** 31 + 256 * (x + 1)) | 0,
  },
  {
    rule: 'roundEven and modf keep to their ties and signs',
    source: f('float w, r = modf(-0.5 * float(x), w); return int(roundEven(float(x) + 0.5) + 10.0 * w + 200.0 * r);'),
    expected: (x) => x + (x % 2) - 10 * (x >> 1) - 100 * (x % 2),
  },
  {
    rule: 'packing puts the first component in the low bits',
    source: f('return int(packHalf2x16(vec2(1 << x, -2)) ^ packSnorm2x16(vec2(-x, 0)) ^ packUnorm2x16(vec2(0, x)));'),
    expected: (x) => (0xc0003c00 + (x << 10)) ^ (x && 0xffff8001),
  },
  {
    rule: 'matrices of any shape multiply and transpose',
    source: f('mat2x3 m = outerProduct(vec3(1, 2, x), vec2(1, u)); return int((transpose(m) * m)[1][0]);'),
    expected: (x) => 3 * (5 + x * x),
  },
  {
    rule: 'a matrix times its inverse is the identity',
    source: f(`mat4 m = mat4(2, 0, 1, x, 0, 1, 0, 0, 0, u, 4, 1, 0, 0, 0, 1);
      return int(round(dot(inverse(m) * m * vec4(1, 2, 3, 4), vec4(1000, 100, 10, 1)) * determinant(m)));`),
    expected: () => 8 * 1234,
  },
  {
    rule: 'arrays are copied, returned and compared',
    source: f(
      'int a[] = g(x), b[2] = a; b[x & 1] = 5; return 100 * int(a == b) + 10 * a[1] + g(u)[x & 1] * b.length();',
      'int[2] g(int n) { return int[](n + 1, n); }',
    ),
    expected: (x) => (x === 4 || x === 5 ? 100 : 0) + 10 * x + 2 * (4 - (x & 1)),
  },
  {
    rule: 'each lane has its own long array, which starts at zero',
    source: f(`ivec2 a[100]; int sum = 0;
      for (int i = 0; i < 90; i++) if (i % 2 == x % 2) a[i + x].y += i;
      for (int i = 0; i < 100; i++) sum += a[i].x + a[i].y * i;
      return sum + a[2 * x][1];`),
    expected: (x) => counting(90).reduce((sum, i) => sum + (i % 2 === x % 2 ? i * (i + x) : 0), x),
  },
  {
    rule: 'a long constant table is indexed by each lane',
    source: f(
      'return T[7 * x].y + T[u].x;',
      `const ivec3 T[] = ivec3[](${counting(50).map((i) => `ivec3(-${i}, ${i * i}, 1)`)});`,
    ),
    expected: (x) => 49 * x * x - 3,
  },
  {
    rule: "a block's members are read where std140 puts them",
    source: f(
      'return int(b.m[x % 2][x % 3] + 100.0 * b.s[x].v.z + 1e5 * b.s[u].w[x & 1]) * int(b.on);',
      `struct S { vec3 v; float w[2]; };
      layout(std140) uniform B { float zero; bool on; layout(row_major) mat2x3 m; S s[8]; } b;`,
    ),
    expected: (x) => 4 + (x % 2) + 4 * (x % 3) + 100 * (18 + 12 * x) + 1e5 * (56 + 4 * (x & 1)),
  },
  {
    rule: "a loop's condition and step run only in the lanes that are still in it",
    source: f(
      'int tests = 0, steps = 0; for (int i = 0; tests++ < x; steps++) if (i++ == 5) break; return 10 * tests + steps;',
    ),
    expected: (x) => (x > 5 ? 65 : 10 * (x + 1) + x),
  },
];

/** Bodies for `f` that are JavaScript too, once `int` is `let`. Every loop ends. */
export function randomBodies(): fc.Arbitrary<string> {
  const name = fc.constantFrom('a', 'b');
  const term = fc.constantFrom('a', 'b', 'x', 'x', 'u', 'i', '1', '4');
  const condition = fc.tuple(term, fc.constantFrom('<', '>=', '=='), term).map((parts) => parts.join(' '));
  const assignment = fc
    .tuple(name, term, fc.constantFrom('*', '^', '<<', '|', '-'), term)
    .map(([target, p, operator, q]) => `${target} = (${target} + (${p} ${operator} ${q}) + 1) & 7;`);
  const statements = (depth: number, jumps: string[]): fc.Arbitrary<string> => {
    const jump = fc.constantFrom('return a + 8 * b;', ...jumps);
    const simple = [assignment, fc.tuple(condition, jump).map(([test, leave]) => `if (${test}) ${leave}`)];
    const nested = () => {
      const inner = statements(depth - 1, jumps);
      const inLoop = statements(depth - 1, ['break;', 'continue;']);
      const clause = statements(depth - 1, [...jumps, 'break;']);
      const ending = fc.constantFrom('', 'break;');
      return [
        fc.tuple(condition, inner, inner).map(([test, then, other]) => `if (${test}) { ${then} } else { ${other} }`),
        fc
          .tuple(fc.constantFrom('0', 'x', 'u'), fc.constantFrom('2', 'u', 'x', 'a'), inLoop)
          .map(([start, end, body]) => `for (int i = ${start}; i < ${end}; i++) { ${body} }`),
        fc.tuple(condition, inLoop).map(([test, body]) => `while (turns++ < 30 && ${test}) { ${body} }`),
        fc.tuple(condition, inLoop).map(([test, body]) => `do { ${body} } while (${test} && ++turns < 30);`),
        // Chromium drops an `if` that is never true, and then refuses a last clause that has nothing else.
        fc
          .tuple(term, clause, ending, clause, ending, clause)
          .map(
            ([on, p, end, q, stop, r]) =>
              `switch (${on}) { case 1: case 4: ${p} ${end} default: ${q} ${stop} case 3: ${r} break; }`,
          ),
      ];
    };
    return fc
      .array(fc.oneof(...simple, ...(depth ? nested() : [])), { minLength: 1, maxLength: 2 })
      .map((all) => all.join(' '));
  };
  return statements(3, []).map((body) => `int a = x, b = u, i = 2, turns = 0; ${body} return b + 8 * a + 64 * turns;`);
}
