import fc from 'fast-check';
import { createWebGLContext } from '../../src/software';
import { compile } from '../../src/glsl/compile';
import { link } from '../software/webgl/support';
import { CORPUS } from './corpus';

const EXTENSIONS = ['OES_standard_derivatives', 'EXT_frag_depth', 'EXT_shader_texture_lod'];
const LOG_LINE = /^ERROR: 0:-?\d+: '.*' : .*\n$/;
const compileWithExtensions = (stage, source) =>
  compile(
    stage,
    source,
    EXTENSIONS.map((name) => `GL_${name}`),
  );

test.each(CORPUS.filter(({ fault }) => !fault))('$rule', ({ stage, source }) => {
  const { shader, log } = compileWithExtensions(stage, source);
  expect([shader?.stage, log]).toEqual([stage, expect.not.stringContaining('ERROR')]);
});

test.each(CORPUS.filter(({ fault }) => fault))('$rule', ({ stage, source, fault }) => {
  expect(compileWithExtensions(stage, source)).toEqual({ log: expect.stringContaining(fault) });
});

test.each(['\n', '\r\n', '\r'])('counts lines that end in %j, through comments and joined lines', (ending) => {
  const source = ['/* é', '*/ #define A \\', '1', 'void main() {', '  missing;', '}'].join(ending);
  expect(compile('vertex', source, []).log).toBe("ERROR: 0:5: 'missing' : undeclared identifier\n");
});

test('a damaged shader gets a one-line log, or compiles and can be drawn with', () => {
  const tokensOf = (source: string) => source.match(/#\w+|[\w.]+\(?|[-+*/=<>!&|]+|[^ ]/g) ?? [];
  const word = fc.constantFrom(...new Set(CORPUS.flatMap(({ source }) => tokensOf(source))));
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.array(word, { maxLength: 2 }));
  const gl = createWebGLContext({ width: 2, height: 2 });
  for (const name of EXTENSIONS) gl.getExtension(name);
  let drawn = 0;

  const property = fc.property(
    fc.constantFrom(...CORPUS),
    fc.array(edit, { minLength: 1, maxLength: 2 }),
    ({ stage, source }, edits) => {
      const tokens = tokensOf(source);
      for (const [at, removed, added] of edits) tokens.splice(at % (tokens.length + 1), removed, ...added);
      const damaged = tokens.join(' ');
      const { shader, log } = compileWithExtensions(stage, damaged);
      if (!shader) return LOG_LINE.test(log);
      const point = 'void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 2.0; }';
      const program = stage === 'vertex' ? link(gl, damaged, 'void main() {}') : link(gl, point, damaged);
      if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return gl.getProgramInfoLog(program) !== '';
      gl.useProgram(program);
      gl.drawArrays(gl.POINTS, 0, 1);
      drawn++;
      return gl.getError() === gl.NO_ERROR;
    },
  );
  fc.assert(property, { seed: 100, numRuns: 3000 });
  expect(drawn).toBeGreaterThan(50);
});
