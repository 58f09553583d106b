/** Shaders on both sides of each rule of GLSL ES 3.00, and of what WebGL 2 adds. */
import type { Sample } from './corpus';

export const CORPUS_300: Sample[] = [];

const VERSION = '#version 300 es\n';
const FLOATS = 'precision highp float;\n';
const add =
  (stage: Sample['stage'], start: string) =>
  (rule: string, globals: string, body = '', fault?: string) =>
    CORPUS_300.push({ rule, stage, source: `${start}${globals}\nvoid main() { ${body} }`, fault });
const bare = add('vertex', '');
const vertex = add('vertex', VERSION);
const fragment = add('fragment', VERSION + FLOATS);
const oldFragment = add('fragment', FLOATS);

// Text and directives.
bare('takes CRLF after the version', '#version 300 es\r\nin vec4 a;\r');
bare('takes spaces and a comment around the version', ' # version 300  es // now');
bare('refuses a line break before the version', `\n${VERSION}`, '', 'first line');
bare('refuses a byte-order mark before the version', `\ufeff${VERSION}`, '', 'byte-order mark');
bare('refuses a version without es', '#version 300', '', '#version 100 and #version 300 es');
bare('refuses a desktop version', '#version 330 core', '', 'supports only');
vertex('sets __VERSION__', '#if __VERSION__ != 300\n#error\n#endif');
vertex('refuses #extension after code', 'float a;\n#extension all : warn', '', 'before any code');
vertex('takes a name of 1,024 characters', `float ${'a'.repeat(1024)};`);
vertex('refuses a name of 1,025 characters', `float ${'a'.repeat(1025)};`, '', 'at most 1024');
vertex('refuses the old qualifiers', 'attribute vec4 a;', '', 'reserved in GLSL ES 3.00');
vertex('refuses a newly reserved word', 'float sample;', '', 'reserved');
vertex('frees a word that was reserved', 'float packed;');
bare('leaves the new keywords to old shaders', 'float uint, layout, smooth, centroid, mat2x3, texture;', 'smooth++;');
fragment('names the dialect of a missing function', 'uniform sampler2D s;', 'texture2D(s, vec2(0));', 'GLSL ES 1.00');
fragment('has no gl_FragColor', '', 'gl_FragColor = vec4(1);', 'undeclared');
oldFragment('keeps an old shader to one draw buffer', '', 'gl_FragData[1] = vec4(1);', 'outside');
bare('keeps an old shader to counted loops', '', 'while (true) {}', 'only for loops');

// Numbers and operators.
vertex('takes suffixes', '', 'float a = 1.0f + 1e3F; uint b = 1u + 0xffffffffU + 017u;');
vertex('refuses a float suffix on an integer', '', '1f;', 'not a number');
vertex('refuses an integer of 33 bits', '', '4294967296u;', '32 bits');
vertex('never mixes int and uint', '', '1 + 1u;', '(int, uint)');
vertex(
  'shifts by either kind of integer',
  'in ivec2 a;',
  'ivec2 b = a << 1u >> uvec2(1); b <<= 2; b = ~b % 3 & a ^ 1 | 2;',
);
vertex('refuses to shift a scalar by a vector', '', '1 << ivec2(1);', '(int, ivec2)');
vertex('refuses % of floats', '', '3.0 % 2.0;', '(float, float)');
vertex(
  'multiplies matrices whose shapes meet',
  'in mat2x3 a;',
  'mat4x3 b = a * mat4x2(1); vec2 c = vec3(1) * a; a * c;',
);
vertex('refuses matrices whose shapes do not meet', '', 'mat2x3(1) * mat2x3(1);', '(mat2x3, mat2x3)');
vertex('refuses a product that changes its target', '', 'vec3 a; a *= mat2x3(1);', '(vec3, mat2x3)');
vertex('takes mat2x2 for mat2', '', 'mat2 a = mat2x2(1);');
vertex('folds the new functions', 'float a[int(round(determinant(inverse(mat2(0.5))))) + (7 >> 1)];', 'a[6];');
vertex('does not count a sequence as constant', 'const int a = (1, 2);', '', 'constant expression');
vertex('refuses a sequence of arrays', 'float a[2];', '(a, a);', 'holds an array');
vertex('refuses a sequence of void', 'void f() {}', 'f(), f();', 'void');
vertex('refuses to choose between arrays', 'float a[2];', 'true ? a : a;', 'arrays');
vertex('needs a variable for the second argument of modf', '', 'modf(1.5, 1.0);', 'can be assigned');

// Arrays and functions.
vertex('builds, assigns and compares arrays', '', 'float a[] = float[](1.0, 2.0); float[2] b; b = a; a == b;');
vertex('returns an array', 'int[2] f(int[2] a) { return a; }', 'f(int[2](1, 2))[1]; int[1](3)[0];');
vertex('gives a length as a constant', 'uniform vec2 a[3u]; float b[a.length()];', 'b[2];');
vertex('has no length for a vector', '', 'vec2(1).length();', 'length of an array');
vertex('refuses an array without a size', 'float a[];', '', 'needs a size');
vertex('refuses too few elements', '', 'float[3](1.0, 2.0);', 'each element');
vertex('refuses arrays of arrays', 'float[2] a[2];', '', 'cannot hold arrays');
fragment('indexes anything freely', 'uniform int i; uniform mat3 m[2];', 'vec4 v; v[i] = m[i][i][uint(i)];');
fragment('refuses a free index among samplers', 'uniform sampler2D s[2]; uniform int i;', 's[i];', 'constant');
vertex('refuses a global that starts from a uniform', 'uniform float u; float a = u;', '', 'constant expression');
vertex('takes a prototype twice', 'void f(); void f(); void f() {}', 'f();');
vertex('refuses to overload a built-in function', 'int sin(int a) { return a; }', '', 'built-in');

// Statements.
vertex('takes every loop', 'uniform int n;', 'int i; while (i < n) i++; do i--; while (i > 0); for (;;) break;');
vertex('declares in a condition', 'uniform int n;', 'for (int i = 0, j = 1; bool b = i < n; i++, j--) b;');
vertex("puts a condition's variable in the scope of the body", '', 'while (bool b = false) { int b; }', 'already');
vertex('takes a switch', 'in uint a;', 'switch (a) { case 1u: case 2u: int b = 1; break; default: b++; }');
vertex('takes an empty switch', '', 'switch (1) {}');
vertex('refuses a switch on a float', '', 'switch (1.0) {}', 'int or a uint');
vertex('refuses a label of the other kind', '', 'switch (1) { case 1u: break; }', 'constant int');
vertex('refuses a label twice', '', 'switch (1) { case 2: case 1 + 1: break; }', 'twice');
vertex('refuses code before the first label', '', 'switch (1) { 1; case 1: break; }', 'start with a label');
vertex('refuses a last label with nothing after it', '', 'switch (1) { case 1: }', 'must follow');
vertex('refuses a label in an inner block', '', 'switch (1) { case 0: { case 1: break; } }', 'directly inside');
vertex('refuses continue in a switch alone', '', 'switch (1) { default: continue; }', 'only in a loop');

// Inputs and outputs.
vertex('takes integer attributes', 'layout(location = 3) in uvec2 a; flat out uvec2 b;', 'b = a + uint(gl_VertexID);');
vertex('refuses a bool attribute', 'in bool a;', '', 'cannot have the type');
vertex('refuses an array attribute', 'in float a[2];', '', 'cannot have the type');
vertex('refuses a smooth integer', 'out int a;', '', 'must be flat');
vertex('takes qualifiers in order', 'invariant smooth centroid out highp vec2 a[2];');
vertex('refuses qualifiers out of order', 'out flat int a;', '', 'expected a type');
vertex('refuses a flat attribute', 'flat in int a;', '', "vertex shader's out");
vertex('takes a structure as a varying', 'out struct S { vec2 a; mat2 b; } s;', 's.a.x = float(gl_InstanceID);');
vertex('refuses an array in such a structure', 'out struct S { float a[2]; } s;', '', 'cannot have the type');
vertex('refuses a location on a varying', 'layout(location = 0) out float a;', '', 'location is only');
vertex('refuses one location for two names', 'layout(location = 0) in float a, b;', '', 'one variable');
fragment('refuses to write an input', 'flat in int a;', 'a++;', 'read-only');
fragment('refuses an invariant input', 'invariant in float a;', '', 'only an output');
fragment('refuses invariant(all)', '#pragma STDGL invariant(all)', '', 'only for a vertex shader');
fragment(
  'takes several outputs',
  'layout(location = 0) out vec4 a[2]; layout(location = 2) out uint b;',
  'a[1].x = 1.0; b = 1u; gl_FragDepth = 0.5;',
);
fragment('needs locations for several outputs', 'out vec4 a; out vec4 b;', '', 'each needs');
fragment(
  'refuses outputs that overlap',
  'layout(location = 0) out vec4 a[2]; layout(location = 1) out vec4 b;',
  '',
  'shares',
);
fragment('refuses an output past the last buffer', 'layout(location = 8) out vec4 a;', '', 'does not fit');
fragment('refuses a matrix output', 'out mat2 a;', '', 'cannot have the type');
fragment('refuses a free index among outputs', 'out vec4 a[2]; uniform int i;', 'a[i] = vec4(1);', 'must be constant');

// Uniform blocks.
vertex(
  'takes a block',
  'layout(std140) uniform B { layout(row_major) mat2x3 a; bool b[2]; };',
  'b[gl_VertexID]; a[1];',
);
vertex(
  'takes an array of blocks',
  'layout(row_major) uniform; uniform B { mat4 a; } b[2];',
  'gl_Position = b[1].a[0];',
);
vertex('refuses a free index among blocks', 'uniform B { int a; } b[2];', 'b[gl_VertexID].a;', 'must be constant');
vertex("hides a named block's members", 'uniform B { int a; } b;', 'a;', 'undeclared');
vertex("refuses a block's instance as a value", 'uniform B { int a; } b[2];', 'b[0];', 'not a value');
vertex("picks a member of a block's instance in brackets", 'uniform B { int a; } b;', '(b).a;');
vertex("takes a block's name", 'uniform B { int a; }; float B;', '', 'already declared');
vertex('refuses the packed layout', 'layout(packed) uniform B { int a; };', '', 'only the std140');
vertex('refuses a sampler in a block', 'uniform B { sampler2D a; };', '', 'cannot hold a sampler');
vertex('refuses a block of inputs', 'in B { float a; };', '', 'only uniforms');
vertex('refuses a matrix order outside a block', 'layout(row_major) uniform mat2 a;', '', 'only for a uniform block');

// Lookups.
const SAMPLERS = `uniform sampler2D a; uniform highp isampler3D b; uniform highp usampler2DArray c;
  uniform highp sampler2DShadow d; uniform highp samplerCubeShadow e; uniform highp sampler2DArrayShadow f;`;
vertex('needs a precision for a new sampler', 'uniform sampler3D s;', '', 'precision mediump sampler3D');
fragment(
  'takes each kind of lookup',
  `${SAMPLERS} out vec4 color;`,
  `color = textureProjOffset(a, vec3(1), ivec2(-8, 7), 1.0) + vec4(texelFetchOffset(b, ivec3(0), 0, ivec3(1)));
  color += vec4(textureGrad(c, vec3(0), vec2(0), vec2(1))) + vec4(textureSize(f, 0), textureProjLod(d, vec4(1), 0.0));
  color += texture(e, vec4(1), 1.0) + textureGradOffset(f, vec4(0), vec2(0), vec2(0), ivec2(1)) + fwidth(color);`,
);
vertex('refuses a bias in a vertex shader', SAMPLERS, 'texture(a, vec2(0), 1.0);', 'only a fragment shader');
vertex('refuses a level for a shadow cube', SAMPLERS, 'textureLod(e, vec4(0), 1.0);', 'no overload');
vertex('refuses an offset out of range', SAMPLERS, 'textureOffset(a, vec2(0), ivec2(8));', 'from -8 to 7');
vertex('refuses an offset that varies', SAMPLERS, 'texelFetchOffset(a, ivec2(0), 0, ivec2(gl_VertexID));', 'constant');
