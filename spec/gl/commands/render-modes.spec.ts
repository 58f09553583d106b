import { CLEAR, draw, error, fedBack, get, read } from './probes';
import { describeTopic } from './topics';

function select(gl, size, drawing) {
  const buffer = new Uint32Array(size);
  gl.selectBuffer(size, buffer);
  gl.renderMode(gl.SELECT);
  drawing();
  return [gl.renderMode(gl.RENDER), ...buffer];
}
const FAR = 0xffffffff;

describeTopic('render-modes', (rule) => {
  rule('a hit record holds the depths and the names of what was drawn, and nothing reaches the window', (gl) => {
    const hits = select(gl, 9, () => {
      gl.pushName(99);
      gl.initNames();
      gl.pushName(1);
      gl.pushName(2);
      draw(gl, gl.LINES, [0, 0, -1], [0, 0, 3]);
      gl.popName();
      draw(gl, gl.POINTS, [5, 0]);
      gl.loadName(3);
      draw(gl, gl.POINTS, [0, 0, 1]);
    });
    expect(hits).toEqual([2, 2, 0, FAR, 1, 2, 1, FAR, FAR, 3]);
    expect(read(gl, 4, 4)).toEqual(CLEAR);
  });

  rule('a buffer that overflows keeps what fits, and gives -1', (gl) => {
    expect(select(gl, 2, () => draw(gl, gl.POINTS, [0, 0, 1]))).toEqual([-1, 0, FAR]);
  });

  rule('a mode cannot begin without its buffer', (gl) => {
    gl.renderMode(gl.FEEDBACK);
    expect([error(gl), ...get(gl, 'RENDER_MODE')]).toEqual(['INVALID_OPERATION', gl.RENDER]);
  });

  rule('markers and raster operations are fed back in order', (gl) => {
    const values = fedBack(gl, gl.GL_2D, () => {
      gl.passThrough(7);
      gl.bitmap(0, 0, 0, 0, 2, 3, null);
      gl.copyPixels(0, 0, 1, 1, gl.COLOR);
    });
    expect(values).toEqual([gl.PASS_THROUGH_TOKEN, 7, gl.BITMAP_TOKEN, 0, 0, gl.COPY_PIXEL_TOKEN, 2, 3]);
  });

  rule('feedback has flat-shaded colours, and generated coordinates while texturing is off', (gl) => {
    gl.shadeModel(gl.FLAT);
    gl.enable(gl.TEXTURE_GEN_S);
    const values = fedBack(gl, gl.GL_3D_COLOR_TEXTURE, () => {
      gl.begin(gl.LINES);
      gl.vertex2f(0.5, 0);
      gl.color3f(0, 0, 1);
      gl.vertex2f(1, 0);
      gl.end();
    });
    expect(values.slice(0, 12)).toEqual([gl.LINE_RESET_TOKEN, 6, 4, 0.5, 0, 0, 1, 1, 0.5, 0, 0, 1]);
  });
});
