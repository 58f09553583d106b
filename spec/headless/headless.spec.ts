import createGL from '../../src/headless';
import { assertPixel } from '../../src/testing';
import { shaderScene } from '../testing/support';

test('a context of each version draws, without antialiasing', () => {
  for (const createWebGL2Context of [false, true]) {
    const gl = createGL(8.5, '4', { createWebGL2Context, antialias: true });
    expect(gl).toBeInstanceOf(createWebGL2Context ? createGL.WebGL2RenderingContext : createGL.WebGLRenderingContext);
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight, gl.getContextAttributes().antialias]).toEqual([8, 4, false]);
    shaderScene(gl)();
    assertPixel(gl, 0, 0, '#00ff00');
  }
});

test('a size below 1 gives null', () => {
  expect([createGL(0, 1), createGL(1, -1), createGL()]).toEqual([null, null, null]);
});

test('the attributes are read as gl reads them', () => {
  const attributes = createGL(1, 1, { alpha: undefined, stencil: 1 }).getContextAttributes();
  expect(attributes).toMatchObject({ alpha: false, premultipliedAlpha: false, stencil: true, depth: true });
  expect(createGL(1, 1, null).getContextAttributes().alpha).toBe(true);
});

test('STACKGL_resize_drawingbuffer clears only when the size changes, and refuses one below 1', () => {
  const gl = createGL(4, 4);
  expect(gl.getSupportedExtensions()).toContain('STACKGL_resize_drawingbuffer');
  const { resize } = gl.getExtension('stackgl_resize_drawingbuffer');
  shaderScene(gl)();
  resize(4, 4);
  expect(() => resize(0, 4)).toThrow('Invalid surface dimensions');
  assertPixel(gl, 0, 0, '#00ff00');
  resize(20, 5);
  assertPixel(gl, 19, 4, '#00000000');
  assertPixel(gl, 0, 0, '#00000000');
});

test('STACKGL_destroy_context frees the context', () => {
  const gl = createGL(4, 4);
  gl.getExtension('STACKGL_destroy_context').destroy();
  expect(() => gl.createBuffer()).toThrow('disposed');
});
