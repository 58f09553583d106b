import { ask, draw, error, fedBack, fill, forms, get, near, row } from './probes';
import { describeTopic } from './topics';

const COUNTING = Array.from({ length: 16 }, (_, at) => at + 1);
const TRANSPOSED = COUNTING.map((_, at) => COUNTING[(at % 4) * 4 + (at >> 2)]);
const modelview = (gl) => get(gl, 'MODELVIEW_MATRIX');

/** The window coordinates of a point. */
const placeOf = (gl, ...point) => fedBack(gl, gl.GL_3D, () => draw(gl, gl.POINTS, point)).slice(1);

describeTopic('matrices', (rule) => {
  for (const { name } of forms(/^(load|mult)(Transpose)?Matrix/)) {
    rule(`${name} takes its matrix in the right order`, (gl) => {
      gl.scalef(2, 1, 1);
      gl[name](name.includes('Transpose') ? TRANSPOSED : COUNTING);
      expect(modelview(gl)).toEqual(
        COUNTING.map((value, at) => (name.startsWith('mult') && at % 4 === 0 ? 2 * value : value)),
      );
    });
  }

  for (const [pattern, args, expected] of [
    [/^translate/, [0.25, 0.5, -1], [7, 6, 0]],
    [/^scale/, [-2, 1, 1], [0, 4, 0.5]],
    [/^rotate/, [90, 0, 0, 3], [4, 6, 0.5]],
  ] as const) {
    for (const { name } of forms(pattern)) {
      rule(`${name} moves the vertices that follow`, (gl) => {
        gl[name](...args);
        expect(placeOf(gl, 0.5, 0, 0)).toEqual(near(expected));
      });
    }
  }

  rule('ortho and frustum take their volume onto the viewport and depth range', (gl) => {
    gl.viewport(2, 2, 4, 4);
    gl.depthRange(1, 0.5);
    gl.ortho(0, 10, 0, 20, 1, 3);
    expect(placeOf(gl, 10, 5, -3)).toEqual(near([6, 3, 0.5]));
    gl.loadIdentity();
    gl.frustum(-1, 1, -1, 1, 1, 3);
    expect(placeOf(gl, 1, -2, -2)).toEqual(near([5, 2, 0.625]));
  });

  rule('a volume with no thickness, or a frustum that reaches the eye, is refused', (gl) => {
    gl.ortho(1, 1, 0, 1, 0, 1);
    expect(error(gl)).toBe('INVALID_VALUE');
    gl.frustum(0, 1, 0, 1, 0, 1);
    expect(error(gl)).toBe('INVALID_VALUE');
    expect(placeOf(gl, 0, 0)).toEqual([4, 4, 0.5]);
  });

  rule('each mode, and each texture unit, has a stack of its own', (gl) => {
    gl.matrixMode(gl.TEXTURE);
    gl.activeTexture(gl.TEXTURE1);
    gl.loadMatrixf(COUNTING);
    gl.pushMatrix();
    gl.loadIdentity();
    gl.popMatrix();
    expect(get(gl, 'TRANSPOSE_TEXTURE_MATRIX')).toEqual(TRANSPOSED);
    expect(ask(gl, 'getIntegerv', gl.TEXTURE_MATRIX)).toEqual(COUNTING);
    gl.activeTexture(gl.TEXTURE0);
    expect(get(gl, 'TEXTURE_MATRIX')).toEqual(modelview(gl));
  });

  rule('a stack refuses to overflow or underflow', (gl) => {
    gl.popMatrix();
    expect(error(gl)).toBe('STACK_UNDERFLOW');
    for (let depth = 1; depth <= 32; depth++) gl.pushMatrix();
    expect([error(gl), ...get(gl, 'MODELVIEW_STACK_DEPTH')]).toEqual(['STACK_OVERFLOW', 32]);
  });

  rule('a clip plane keeps the modelview matrix of its definition', (gl) => {
    gl.translatef(0.5, 0, 0);
    gl.clipPlane(gl.CLIP_PLANE5, [1, 0, 0, 0]);
    gl.loadIdentity();
    gl.enable(gl.CLIP_PLANE5);
    fill(gl);
    expect(row(gl, 0)).toBe('......##');
    expect(ask(gl, 'getClipPlane', gl.CLIP_PLANE5)).toEqual(near([1, 0, 0, -0.5]));
  });

  rule('clipControl flips y, and moves the near plane to 0', (gl) => {
    gl.clipControl(gl.UPPER_LEFT, gl.ZERO_TO_ONE);
    expect(placeOf(gl, 0, 0.5, 0.25)).toEqual([4, 2, 0.25]);
    expect(placeOf(gl, 0, 0, -0.25)).toEqual([]);
  });
});
