/** @jest-environment jsdom */
import { PNG } from 'pngjs';
import { wrap } from '../../../src';
import { configureCanvas } from '../../../src/jest';
import { createWebGL2Context } from '../../../src/software';
import { loadRecording, record } from '../../../src/testing';
import { shaderScene, triangle } from '../../testing/support';

const newCanvas = () => document.createElement('canvas');

describe("jsdom's canvas", () => {
  it('has one WebGL context of its own, with the attributes that were first asked for', () => {
    const canvas = newCanvas();
    const gl = canvas.getContext('webgl', { stencil: true, unknown: 1, width: 7 });
    expect(gl).toBeInstanceOf(WebGLRenderingContext);
    expect([gl.canvas === canvas, gl.getContextAttributes().stencil, gl.drawingBufferWidth]).toEqual([true, true, 300]);
    expect(canvas.getContext('experimental-webgl')).toBe(gl);
    expect(newCanvas().getContext('webgl')).not.toBe(gl);
    expect('begin' in gl).toBe(false);
  });

  it('has WebGL 2, and never a second kind of context', () => {
    const [first, second] = [newCanvas(), newCanvas()];
    expect(first.getContext('webgl')).not.toBeInstanceOf(WebGL2RenderingContext);
    expect([first.getContext('webgl2'), first.getContext('2d')]).toEqual([null, null]);
    expect(second.getContext('webgl2')).toBeInstanceOf(WebGL2RenderingContext);
    expect([second.getContext('webgl'), second.getContext('2d')]).toEqual([null, null]);
  });

  it('gives the context that a test made for it', () => {
    const canvas = newCanvas();
    const gl = createWebGL2Context({ canvas });
    expect([canvas.getContext('webgl2') === gl, canvas.getContext('webgl')]).toEqual([true, null]);
  });

  it('refuses WebGL 2 while that is turned off, so that programs fall back', () => {
    const canvas = newCanvas();
    const restore = configureCanvas({ webgl2: false });
    expect(canvas.getContext('webgl2')).toBeNull();
    expect(canvas.getContext('webgl')).not.toBeNull();
    restore();
    expect(newCanvas().getContext('webgl2')).not.toBeNull();
  });

  it.each([
    [{ webgl2: false, webGL: false }, 'There is no setting webGL'],
    [{ webgl2: 'no' }, 'webgl2 must be true or false'],
    [{ webgl2: false, imageRoot: 'package.json' }, 'must be the path of a folder'],
    [false, 'must be like { webgl2: false }'],
  ])('takes none of the settings %j', (settings, message) => {
    expect(() => configureCanvas(settings)).toThrow(message);
    expect(newCanvas().getContext('webgl2')).not.toBeNull();
  });

  it('fails every check while nothing has used it, and is left free', () => {
    const canvas = newCanvas();
    for (const check of [
      () => expect(canvas).toHaveNoGLErrors(),
      () => expect(canvas).not.toHaveGLError(),
      () => expect(record(canvas)).toHaveNoGLErrors(),
      () => expect(canvas).toHavePixel(0, 0, '#00000000'),
      () => expect(canvas).toHaveGLState({ CULL_FACE: false }),
      () => expect(canvas).toMatchImage(newCanvas()),
      () => expect(canvas).toMatchImageSnapshot(),
      () => expect(canvas).toHaveNoLeaks(),
      () => expect(canvas).toHaveNoLeaks(() => {}),
      () => expect(canvas).not.toCull(() => {}, 'all'),
    ])
      expect(check).toThrow(/has no WebGL context|did not ask the canvas/);
    expect(canvas.getContext('webgl2')).not.toBeNull();
  });

  it('may be given its context by the function that a check runs', () => {
    const [drawn, leaking] = [newCanvas(), newCanvas()];
    expect(drawn).toHavePixel(1, 1, '#00ff00', { draw: () => shaderScene(drawn.getContext('webgl2'))() });
    expect(leaking).not.toHaveNoLeaks(() => leaking.getContext('webgl2').createSampler());
  });

  it('is recorded from when the program chooses its context, and replayed on the same kind', () => {
    const [canvas, other] = [newCanvas(), newCanvas()];
    const recording = record(canvas);
    canvas.getContext('webgl2').createVertexArray();
    expect(recording).toHaveCalls('createVertexArray()');
    recording.replay(other);
    expect(other.getContext('webgl')).toBeNull();
  });

  it('is followed in size, and cleared whenever its size is set', () => {
    const canvas = newCanvas();
    const gl = canvas.getContext('webgl');
    canvas.width = 8;
    canvas.setAttribute('height', '4');
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([8, 4]);
    gl.clearColor(1, 0, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    expect(canvas).toHavePixel(7, 3, '#ff0000');
    canvas.width = 8;
    expect(canvas).toHavePixel(7, 3, '#00000000');
  });

  it('draws with shaders and through a wrapper, and records both', () => {
    const [canvas, other] = [newCanvas(), newCanvas()];
    const gl = wrap(canvas.getContext('webgl'));
    const recording = record(canvas);
    triangle(gl);
    expect(canvas).toHavePixel(1, 1, '#ffffff');
    shaderScene(gl)();
    expect(canvas).toHavePixel(1, 1, '#00ff00');
    loadRecording(JSON.stringify(recording)).replay(wrap(other.getContext('webgl')));
    expect(other).toMatchImage(canvas);
  });

  it('gives its picture as a data URL', () => {
    const canvas = newCanvas();
    triangle(wrap(canvas.getContext('webgl')));
    expect(canvas).toMatchImage(PNG.sync.read(Buffer.from(canvas.toDataURL().split(',')[1], 'base64')));
  });

  it('is told when its context is lost', async () => {
    const canvas = newCanvas();
    const lost = new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
    canvas.getContext('webgl').getExtension('WEBGL_lose_context').loseContext();
    expect((await lost).target).toBe(canvas);
  });
});
