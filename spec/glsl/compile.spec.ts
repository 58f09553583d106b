import fc from 'fast-check';
import { compile } from '../../src/glsl/compile';
import { WEBGL_1, WEBGL_2 } from '../../src/glsl/dialects';
import { createWebGL2Context, createWebGLContext } from '../../src/software';
import { link } from '../software/webgl/support';
import { CORPUS } from './corpus';
import { CORPUS_300 } from './corpus-300';
import { damaged } from './damage';

const LOG_LINE = /^ERROR: 0:-?\d+: '.*' : .*\n$/;
const WHITE = {
  '100': 'void main() { gl_FragColor = vec4(1); }',
  '300 es': 'out lowp vec4 color; void main() { color = vec4(1); }',
};
const OLD_EXTENSIONS = ['OES_standard_derivatives', 'EXT_frag_depth', 'EXT_shader_texture_lod'];

test.each(['\n', '\r\n', '\r'])('counts lines that end in %j, through comments and joined lines', (ending) => {
  const source = ['/* é', '*/ #define A \\', '1', 'void main() {', '  missing;', '}'].join(ending);
  expect(compile('vertex', source, []).log).toBe("ERROR: 0:5: 'missing' : undeclared identifier\n");
});

describe.each([
  { profile: WEBGL_1, corpus: CORPUS, extensions: OLD_EXTENSIONS, createContext: createWebGLContext },
  { profile: WEBGL_2, corpus: CORPUS_300, extensions: [], createContext: createWebGL2Context },
])('$profile.name', ({ profile, corpus, extensions, createContext }) => {
  const available = extensions.map((name) => `GL_${name}`);

  test.each(corpus.filter(({ fault }) => !fault))('$rule', ({ stage, source }) => {
    const { shader, log } = compile(stage, source, available, profile);
    expect([shader?.stage, log]).toEqual([stage, expect.not.stringContaining('ERROR')]);
  });

  test.each(corpus.filter(({ fault }) => fault))('$rule', ({ stage, source, fault }) => {
    expect(compile(stage, source, available, profile)).toEqual({ log: expect.stringContaining(fault) });
  });

  test('a damaged shader gets a one-line log, or compiles and can be drawn with', () => {
    const gl = createContext({ width: 2, height: 2 });
    for (const name of extensions) gl.getExtension(name);
    const reasons = gl.getExtension('FRONTFACE_errors');
    let drawn = 0;
    const property = fc.property(damaged(corpus), ({ stage, source }) => {
      const { shader, log } = compile(stage, source, available, profile);
      if (!shader) return LOG_LINE.test(log);
      const version = `#version ${shader.dialect.version}\n`;
      const point = `${version}void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 2.0; }`;
      const white = version + WHITE[shader.dialect.version];
      const program = stage === 'vertex' ? link(gl, source, white) : link(gl, point, source);
      if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return gl.getProgramInfoLog(program) !== '';
      gl.useProgram(program);
      gl.drawArrays(gl.POINTS, 0, 1);
      const error = gl.getError();
      if (error === gl.NO_ERROR) drawn++;
      // WebGL 2 refuses a draw whose buffers do not suit its shaders, and these have none.
      const isUnsuited = profile === WEBGL_2 && error === gl.INVALID_OPERATION;
      return error === gl.NO_ERROR || isUnsuited || /loops ran/.test(reasons.lastReason());
    });
    fc.assert(property, { seed: 100, numRuns: 3000 });
    expect(drawn).toBeGreaterThan(50);
  });
});
