import { compile } from '../../src/glsl/compile';
import { WEBGL_2 } from '../../src/glsl/dialects';
import { linkShaders } from '../../src/glsl/link';
import type { LinkedProgram } from '../../src/glsl/linked-program';

function compiled(stage: 'vertex' | 'fragment', text: string) {
  const main = text.includes('main') ? '' : 'void main() {}';
  const source = text.startsWith('#version') ? text : `#version 300 es\nprecision highp float; ${text}`;
  const { shader, log } = compile(stage, `${source} ${main}`, [], WEBGL_2);
  if (!shader) throw new Error(log);
  return shader;
}

const link = (vertex: string, fragment = '', options = {}) =>
  linkShaders(compiled('vertex', vertex), compiled('fragment', fragment), {
    bindings: new Map(),
    ...options,
  }) as LinkedProgram;

test('lays a block out by std140', () => {
  const { uniforms, blocks } = link(`struct S { bvec2 a; float b[2]; };
    uniform B { float a; vec2 b; vec3 c; int d; mat2x3 e; layout(row_major) mat2x3 f[2]; S g[2]; uint h; };`);
  const rows = uniforms.map((u) => [u.name, u.offset, u.arrayStride, u.matrixStride, u.rowMajor]);
  expect(rows).toEqual([
    ['a', 0, 0, 0, false],
    ['b', 8, 0, 0, false],
    ['c', 16, 0, 0, false],
    ['d', 28, 0, 0, false],
    ['e', 32, 0, 16, false],
    ['f', 64, 48, 16, true],
    ['g[0].a', 160, 0, 0, false],
    ['g[0].b', 176, 16, 0, false],
    ['g[1].a', 208, 0, 0, false],
    ['g[1].b', 224, 16, 0, false],
    ['h', 256, 0, 0, false],
  ]);
  expect(blocks[0].bytes).toBe(272);
});

test('lists each element of an array of blocks, with the stages that read it', () => {
  const { uniforms, blocks } = link(
    'uniform B { vec4 a; } one[2];',
    'uniform B { vec4 a; } other[2]; void main() { other[1].a; }',
  );
  expect(uniforms.map(({ name }) => name)).toEqual(['B.a']);
  expect(blocks).toEqual([
    { name: 'B[0]', bytes: 16, uniforms: [0], vertexIndex: -1, fragmentIndex: 0 },
    { name: 'B[1]', bytes: 16, uniforms: [0], vertexIndex: -1, fragmentIndex: 1 },
  ]);
});

test("an attribute's layout overrides its binding, and the rest take the lowest free locations", () => {
  const vertex = 'layout(location = 1) in mat2 a; in mat2 b; in int c, d; void main() { a; b; c; d; gl_VertexID; }';
  const { attributes } = link(vertex, '', { bindings: new Map(Object.entries({ a: 9, d: 4 })) });
  expect(attributes.map(({ name, location }) => `${name} ${location}`)).toEqual([
    'a 1',
    'b 5',
    'c 0',
    'd 4',
    'gl_VertexID -1',
  ]);
});

test('flat varyings start a vector of their own', () => {
  const { offsets, flatFrom } = compiled('fragment', 'flat in int a; in vec2 b; void main() { a; b; }').varyings;
  expect([...offsets].map(([{ name }, offset]) => `${name} ${offset}`)).toEqual(['b 0', 'a 4']);
  expect(flatFrom).toBe(4);
});

test('transform feedback takes whole outputs, and elements of arrays', () => {
  const { feedback } = link('out vec3 a[3];', '', { feedback: { names: ['a[2]', 'gl_Position'], separate: true } });
  expect(feedback).toMatchObject([
    { variable: 'a', start: 6, size: 3 },
    { variable: 'gl_Position', start: 0, size: 4 },
  ]);
});

test.each([
  [['b'], 'no output b'],
  [['a[3]'], 'no element 3'],
  [['a[1]', 'a[1]'], 'twice'],
  [['a'], 'more than 4 components'],
])('transform feedback of %j does not link', (names, log) => {
  expect(link('out vec3 a[3];', '', { feedback: { names, separate: true } })).toContain(log);
});

test.each([
  ['two dialects', '#version 100\n', '', 'GLSL ES 1.00 in the vertex shader'],
  ['a varying that is flat on one side', 'flat out float a;', 'in float a;', 'flat in the vertex shader'],
  ['structures that differ', 'out struct S { float a; } s;', 'in struct S { float b; } s;', 'float b;'],
  ['blocks of two orders', 'uniform B { mat2 a; };', 'layout(row_major) uniform B { mat2 a; };', 'row_major'],
  ['two orders, with no matrix', 'uniform B { int a; };', 'layout(row_major) uniform B { int a; };', 'row_major'],
  ['blocks of two precisions', 'uniform B { lowp float a; };', 'uniform B { float a; };', 'lowp'],
  ['a name in two blocks', 'uniform A { float a; };', 'uniform B { float a; };', 'in the block A'],
  ['too many blocks', 'uniform B { float a; } b[13];', '', 'more than 12 uniform blocks'],
  ['too large a block', 'uniform B { float a[4097]; };', '', 'more than 65536 bytes'],
  ['unread attributes in one place', 'layout(location = 0) in int a; layout(location = 0) in int b;', '', 'another'],
])('refuses %s', (_, vertex, fragment, log) => {
  expect(link(vertex, fragment)).toContain(log);
});

test('an output may be invariant or centroid on one side alone', () => {
  expect(link('invariant centroid out float a;', 'in float a; void main() { a; }')).toMatchObject({ blocks: [] });
});

test("an attribute may share its name with the other shader's uniform", () => {
  const { attributes, uniforms } = link('in vec4 a; void main() { a; }', 'uniform vec4 a; void main() { a; }');
  expect([...attributes, ...uniforms].map(({ name }) => name)).toEqual(['a', 'a']);
});
