/** @jest-environment jsdom */
import { PNG } from 'pngjs';
import { wrap } from '../../src';
import '../../src/jest';
import { loadRecording, record } from '../../src/testing';
import { shaderScene, triangle } from '../testing/support';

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

  it('has no WebGL 2, nor a second kind of context, so programs fall back as in a browser', () => {
    const canvas = newCanvas();
    expect(canvas.getContext('webgl2')).toBeNull();
    expect(canvas.getContext('webgl')).not.toBeNull();
    expect(canvas.getContext('2d')).toBeNull();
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
