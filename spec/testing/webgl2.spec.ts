import { wrap } from '../../src';
import '../../src/jest';
import { createWebGL2Context, createWebGLContext } from '../../src/software';
import { loadRecording, record } from '../../src/testing';
import { WEBGL_2_COLOR, webgl2Scene } from './webgl2-scene';

const bare = () => createWebGL2Context({ width: 16, height: 16 });

describe.each([
  ['bare', bare],
  ['wrapped', () => wrap(bare())],
])('on a %s WebGL 2 context', (_, newContext) => {
  it('calls are recorded, stored and replayed', () => {
    const [gl, other] = [newContext(), newContext()];
    const recording = record(gl);
    webgl2Scene(gl)();
    expect(recording).toHaveNoGLErrors();
    expect(recording).toContainCalls(`
      bindBufferBase(UNIFORM_BUFFER, 1, buffer2)
      texStorage3D(TEXTURE_2D_ARRAY, 1, R8, 1, 1, 2)
      bindSampler(0, sampler1)
      beginQuery(ANY_SAMPLES_PASSED, query1)
      drawArraysInstanced(TRIANGLES, 0, 3, 2)
      deleteSync(sync1)
    `);
    loadRecording(JSON.stringify(recording)).replay(other);
    expect(other).toHavePixel(1, 1, WEBGL_2_COLOR);
    expect(other).toMatchImage(gl);
  });

  it('a replay finds uniform blocks that another device numbered otherwise', () => {
    const [gl, other] = [newContext(), newContext()];
    const recording = record(gl);
    webgl2Scene(gl)();
    const stored = JSON.parse(JSON.stringify(recording));
    for (const call of stored.calls) {
      if (call.name === 'getUniformBlockIndex') call.result ^= 1;
      if (call.name === 'uniformBlockBinding') call.args[1] ^= 1;
    }
    loadRecording(stored).replay(other);
    expect(other).toHavePixel(1, 1, WEBGL_2_COLOR);
  });

  it('state, errors and leaks are checked', () => {
    const gl = newContext();
    gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 3);
    gl.enable(gl.RASTERIZER_DISCARD);
    gl.texStorage2D(gl.TEXTURE_2D, 0, gl.R8, 1, 1);
    expect(gl).toHaveGLState({ UNPACK_ROW_LENGTH: 3, RASTERIZER_DISCARD: true, SAMPLER_BINDING: null });
    expect(gl).toHaveGLError();
    expect(gl).toHaveNoLeaks(() => gl.deleteSync(gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)));
    expect(() => expect(gl).toHaveNoLeaks(() => gl.createSampler())).toThrow('1 WebGLSampler was not deleted');
  });

  it('facing and culling are checked, and a wrong pixel is explained', () => {
    const gl = newContext();
    record(gl);
    const draw = webgl2Scene(gl);
    expect(gl).toDrawFacing(draw, ['front', 'front']);
    gl.enable(gl.CULL_FACE);
    gl.frontFace(gl.CW);
    expect(gl).toCull(draw, 2);
    expect(() => expect(gl).toHavePixel(1, 1, WEBGL_2_COLOR, { draw })).toThrow('FAILED CULL_FACE');
  });

  it('pixels are read whatever the pack state, which stays', () => {
    const gl = newContext();
    webgl2Scene(gl)();
    const buffer = gl.createBuffer();
    gl.bindBuffer(gl.PIXEL_PACK_BUFFER, buffer);
    gl.pixelStorei(gl.PACK_SKIP_ROWS, 2);
    expect(gl).toHavePixel(1, 1, WEBGL_2_COLOR);
    expect(gl).toHaveGLState({ PIXEL_PACK_BUFFER_BINDING: buffer, PACK_SKIP_ROWS: 2 });
    expect(gl).toHaveNoGLErrors();
  });

  it('a buffer of floats is read as colours, and one of integers is refused', () => {
    const gl = newContext();
    gl.getExtension('EXT_color_buffer_float');
    const renderbuffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA16F, 1, 1);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer);
    gl.clearBufferfv(gl.COLOR, 0, [2, 0.2, -1, 1]);
    expect(gl).toHavePixel(0, 0, [255, 51, 0, 255]);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8UI, 1, 1);
    expect(() => expect(gl).toHavePixel(0, 0, '#00000000')).toThrow('cannot be read as colours');
    expect(gl).toHaveNoGLErrors();
  });
});

test('a WebGL 1 context refuses a recording of WebGL 2, and says why', () => {
  const gl = bare();
  const recording = record(gl);
  webgl2Scene(gl);
  expect(() => recording.replay(createWebGLContext())).toThrow('needs a WebGL 2 context');
});
