/** Shaders on both sides of each rule. `fault` is part of the info log of one that must not compile. */
export interface Sample {
  rule: string;
  stage: 'vertex' | 'fragment';
  source: string;
  fault?: string;
}

export const CORPUS: Sample[] = [];

const PRECISION = 'precision mediump float;\n';
const whole = (rule: string, source: string, fault?: string) => CORPUS.push({ rule, stage: 'vertex', source, fault });
const vertex = (rule: string, globals: string, body = '', fault?: string) =>
  whole(rule, `${globals}\nvoid main() { ${body} }`, fault);
const fragment = (rule: string, globals: string, body = '', fault?: string) =>
  CORPUS.push({ rule, stage: 'fragment', source: `${globals}\nvoid main() { ${body} }`, fault });

// Text as people have it.
const TEXT = '// light\n#define ONE 1.0\n/* two\nlines */\nvoid main() {\n  gl_Position = vec4(ONE);\n}\n';
whole('takes CRLF', TEXT.replaceAll('\n', '\r\n'));
whole('takes a lone CR as a line end', TEXT.replaceAll('\n', '\r'));
whole('takes any character in a comment', TEXT.replace('light', 'é 光 😀 "$@`\'').replace('two', '\ud800 \ufeff'));
whole('takes tabs, form feeds and vertical tabs', TEXT.replaceAll('  ', '\t\f\v'));
whole('takes a comment with no final line end', `${TEXT}// end`);
whole('joins a line that ends in a backslash before CRLF', '#define A \\\r\n 1.0\r\nvoid main() { A; }');
whole('carries a line comment over a backslash', '// a \\\nnonsense\nvoid main() {}');
whole('takes any character in a skipped group', `#if 0\né $ "\n#endif\n${TEXT}`);
whole('takes the terminator of a C string', `${TEXT}\0`);
whole('refuses a byte-order mark', `\ufeff${TEXT}`, 'byte-order mark');
whole('refuses a no-break space', TEXT.replace('  ', '\u00a0'), 'U+00A0');
whole('refuses UTF-16 that was read as bytes', [...TEXT].join('\0'), 'UTF-16');
whole('refuses the same after its byte-order mark', `\ufffd\ufffd${[...TEXT].join('\0')}`, 'UTF-16');
vertex('refuses a letter outside ASCII in a name', 'float é;', '', 'U+00E9');
whole('refuses an empty shader', '', 'no main');
whole('refuses a comment that never ends', `${TEXT}/*`, 'never ends');

// The preprocessor.
vertex('takes #version 100 after comments', '// a\n#version 100');
vertex('refuses a later #version', 'float a;\n#version 100', '', 'must come before');
vertex('refuses GLSL ES 3.00', '#version 300 es', '', 'only #version 100');
vertex('expands macros in arguments', '#define F(a, b) (a + b)\n#define G F', 'G(F(1, 2), (3, 4));');
vertex('leaves a macro alone inside itself', 'float x;\n#define x (x + 1.0)', 'x;');
vertex('leaves a macro alone in arguments that run on past it', '#define F(x)\n#define A F((A)\nA)');
vertex('puts a replacement on the line where its call ends', '#define F() __LINE__\nfloat a[F(\n) - __LINE__ + 1];');
vertex('refuses a macro with too few arguments', '#define F(a, b) a', 'F(1);', 'takes 2 arguments');
vertex('takes the same macro twice', '#define A 1 + 2\n#define A 1  + 2');
vertex('refuses a changed macro', '#define A 1\n#define A 2', '', 'already defined');
vertex('refuses a macro that starts with GL_', '#define GL_A', '', 'reserved');
vertex('refuses an unknown name in #if', '#if A\n#endif', '', 'no such macro');
vertex(
  'skips an unknown name behind &&',
  '#if defined(A) && A > 1\n#error\n#elif __VERSION__ == 100\n#else\n#error\n#endif',
);
vertex('refuses a division by zero in #if', '#if 1 / 0\n#endif', '', 'division by zero');
vertex('refuses a shift by 32 in #if', '#if 1 << 32\n#endif', '', 'from 0 to 31');
vertex('refuses a defined that comes from a macro', '#define A defined(B)\n#if A\n#endif', '', "'defined'");
vertex('refuses a bad value for a known pragma', '#pragma optimize(fast)', '', 'on or off');
vertex('refuses an open #if', '#if 1', '', 'no #endif');
vertex('shows the text of #error', '#error needs two lights', '', 'needs two lights');
vertex('counts lines from #line', '#line 40\nfloat a = b;', '', "0:40: 'b'");
vertex('refuses #include', '#include <a>', '', 'no such directive');
vertex('ignores a known pragma whose value is not a name', '#pragma debug(1.5)');
vertex('ignores an unknown pragma', '#pragma anything at all');
vertex('refuses to require an unknown extension', '#extension GL_X_y : require', '', 'not supported');
vertex('lets an unknown extension be enabled', '#extension GL_X_y : enable');
fragment('needs #extension for derivatives', PRECISION, 'dFdx(1.0);', '#extension GL_OES_standard_derivatives');
fragment(
  'takes derivatives once enabled',
  `#extension GL_OES_standard_derivatives : enable\n${PRECISION}`,
  'fwidth(1.0);',
);
fragment(
  'needs #extension before the use',
  'void f() { dFdx(1.0); }\n#extension GL_OES_standard_derivatives : enable',
  '',
  'this needs',
);
fragment('takes a fragment depth once enabled', '#extension GL_EXT_frag_depth : require', 'gl_FragDepthEXT = 0.5;');

// Declarations.
fragment('needs a precision for float in a fragment shader', 'float a;', '', 'precision mediump float');
vertex('refuses a reserved word', 'float half;', '', 'reserved');
vertex('refuses a name that starts with webgl_', 'float webgl_a;', '', 'reserved');
vertex('refuses a name that holds two underscores, as browsers do', 'float a__b;', '', 'reserved');
vertex('refuses a float suffix', '', '1.0f;', 'no suffixes');
vertex('sizes an array by a constant expression', 'const int n = int(max(2.0, 1.0)); uniform vec2 a[n * 2];', 'a[3];');
vertex('refuses an empty array', 'float a[0];', '', 'above 0');
vertex('refuses a constant index past the end', 'uniform float a[2];', 'a[2];', 'outside');
vertex('refuses an integer attribute', 'attribute int a;', '', 'cannot have the type');
vertex('refuses a local sampler', '', 'sampler2D s;', 'must be a uniform');
vertex('refuses a constant without a value', 'const float a;', '', 'needs a value');
vertex('lets a global start from a uniform', 'uniform float u; float a = u * 2.0;');
vertex('refuses a global that starts from an attribute', 'attribute float u; float a = u;', '', 'constant');
vertex('makes one name invariant at a time', 'invariant gl_Position, gl_PointSize;', '', "expected ';'");
vertex('refuses a name declared twice', '', 'float a; int a;', 'already declared');
vertex('lets an inner name hide a type', 'struct S { float x; };', 'S S = S(1.0); S.x;');
vertex('puts parameters in the scope of the body', 'void f(int k) { int k; }', '', 'already declared');
vertex(
  "puts a loop's index in the scope of its body",
  '',
  'for (int i = 0; i < 2; i++) { int i; }',
  'already declared',
);

// Expressions and statements.
vertex('never converts an int by itself', '', 'float a = 1;', 'cannot initialise float with int');
vertex('names the operand types that do not fit', '', 'vec2(1.0) + vec3(1.0);', '(vec2, vec3)');
vertex('names the argument types that no overload takes', '', 'max(1.0, 1);', '(float, int)');
vertex('refuses %', '', '3 % 2;', 'reserved');
vertex('refuses a swizzle from two sets', '', 'vec4(1.0).xg;', 'no such field');
vertex('refuses to assign a repeated component', '', 'gl_Position.xx = vec2(1.0);', 'repeats');
vertex('refuses to assign a uniform', 'uniform float u;', 'u = 1.0;', 'read-only');
vertex('builds a matrix from a larger one', '', 'gl_Position.xyz = mat3(mat4(2.0)) * vec3(1.0);');
vertex('refuses a constructor with a spare argument', '', 'vec2(1.0, 2.0, 3.0);', 'too many');
vertex('compares structures', 'struct S { vec2 a; bool b; }; uniform S s, t;', 'gl_PointSize = s == t ? 1.0 : 2.0;');
vertex('refuses to choose between structures', 'struct S { float a; } s;', 'true ? s : s;', 'structures');
vertex('refuses a while loop', '', 'while (true) {}', 'only for loops');
vertex('refuses a loop up to a uniform', 'uniform int n;', 'for (int i = 0; i < n; i++) {}', 'with a constant');
vertex("refuses to change a loop's index", '', 'for (int i = 0; i < 2; i++) { i--; }', 'cannot be changed');
vertex('indexes a uniform freely in a vertex shader', 'uniform vec4 a[4]; uniform int i;', 'gl_Position = a[i];');
fragment(
  'refuses a free index in a fragment shader',
  'uniform lowp vec4 a[4]; uniform int i;',
  'a[i];',
  'loop indices',
);
fragment(
  'indexes samplers by a loop',
  'uniform sampler2D s[2];',
  'for (int i = 0; i < 2; i++) gl_FragColor += texture2D(s[i], vec2(0));',
);
vertex('refuses discard in a vertex shader', '', 'discard;', 'only a fragment shader');
fragment('refuses both outputs together', '', 'gl_FragColor = gl_FragData[0];', 'both');

// Functions.
vertex(
  'overloads by parameter types',
  'int f(int a) { return a; } float f(float a) { return a; }',
  'f(f(1) + 1); f(1.0);',
);
vertex(
  'takes a prototype before the definition',
  'void f(out float a[2]); void f(out float b[2]) {}',
  'float c[2]; f(c);',
);
vertex('refuses recursion', 'void f(); void g() { f(); } void f() { g(); }', 'f();', 'recursion');
vertex('refuses recursion that main never reaches', 'void f() { f(); }', '', 'recursion');
vertex('refuses a call of what is never defined', 'void f();', 'f();', 'never defined');
vertex('refuses a second prototype', 'void f() {} void f(); void f();', '', 'twice');
vertex('refuses a structure defined in a parameter', 'void f(struct S { float a; } s) {}', '', 'in a parameter');
vertex('refuses a constant as an out argument', 'void f(out float a) {}', 'f(1.0);', 'can be assigned');
vertex('refuses a result of the wrong type', 'float f() { return 1; }', '', 'returns float');
