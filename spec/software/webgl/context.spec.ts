import { runInNewContext } from 'node:vm';
import { createContext, createWebGLContext } from '../../../src/software';
import { WEBGL_CLASSES } from '../../../src/software/webgl/rendering-context';
import { bufferOf, CLEAR, drawCover, GREEN, plainTexture, read, showTexture, useCover } from './support';

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

describe('options', () => {
  test('the size is 300 by 150 unless given, and the attributes say what the context really has', () => {
    const gl = createWebGLContext({ antialias: true, stencil: true, alpha: false });
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([300, 150]);
    expect(gl.getContextAttributes()).toMatchObject({ antialias: false, alpha: false, depth: true, stencil: true });
    expect([gl.ALPHA_BITS, gl.DEPTH_BITS, gl.STENCIL_BITS].map((name) => gl.getParameter(name))).toEqual([0, 24, 8]);
  });

  test.each([
    [64, 'The options must be an object'],
    [{ width: -1 }, 'width must be a whole number from 0 to 8192, not -1.'],
    [{ height: 8193 }, 'height must be a whole number from 0 to 8192, not 8193.'],
    [{ width: NaN }, 'not NaN'],
    [{ width: 1.5 }, 'not 1.5'],
    [{ width: '64px' }, 'not "64px"'],
    [{ canvas: {} }, 'canvas must have a width and a height'],
    [{ canvas: { width: 2, height: 2 }, width: 3 }, "width is 3, but the canvas's is 2"],
    [{ powerPreference: 'fast' }, 'powerPreference must be'],
  ])('%j is refused with its cause', (options, message) => {
    expect(() => createWebGLContext(options as never)).toThrow(message);
    expect(() => createContext(options as never)).toThrow(message);
  });

  test("createContext gives the wrapper its options, and the wrapper's dispose frees the device", () => {
    const onError = jest.fn();
    const gl = createContext({ width: 4, height: 4, onError });
    gl.frontFace(gl.BACK);
    expect(onError).toHaveBeenCalledTimes(1);
    const device = gl.canvas.getContext('webgl');
    gl.dispose();
    expect(() => device.clear(0)).toThrow('disposed');
  });
});

describe('the object', () => {
  test('has its members on an enumerable prototype, where a spy can reach them', () => {
    const gl = createWebGLContext();
    const names = [];
    for (const name in gl) names.push(name);
    expect(names).toEqual(expect.arrayContaining(['frontFace', 'CW', 'canvas', 'drawingBufferWidth']));
    expect(Object.keys(gl)).toEqual([]);
    const spy = jest.spyOn(gl, 'frontFace');
    gl.frontFace(gl.CW);
    expect(spy).toHaveBeenCalledWith(gl.CW);
    expect(gl.getParameter(gl.FRONT_FACE)).toBe(gl.CW);
  });

  test('has the classes of WebGL, as globals where there were none, and they cannot be made with new', () => {
    const gl = createWebGLContext();
    expect(gl).toBeInstanceOf(WebGLRenderingContext);
    expect(gl.createTexture()).toBeInstanceOf(WebGLTexture);
    expect(`${gl.createBuffer()}`).toBe('[object WebGLBuffer]');
    for (const type of Object.values<new () => object>(WEBGL_CLASSES as never))
      expect(() => new type()).toThrow('Illegal constructor');
  });

  test('names the method and the value when an argument is missing or of the wrong type', () => {
    const gl = createWebGLContext() as never as Record<string, (...args: unknown[]) => unknown>;
    expect(() => gl.viewport(0, 0)).toThrow('viewport needs 4 arguments, and got 2.');
    expect(() => gl.bindTexture(0, gl.createBuffer())).toThrow(
      'bindTexture needs a WebGLTexture, not an object of type WebGLBuffer.',
    );
    expect(() => gl.flush.call(undefined)).toThrow('Illegal invocation');
  });

  test('keeps one flag for each kind of error, oldest first, and the reason for the latest', () => {
    const gl = createWebGLContext();
    gl.frontFace(gl.BACK);
    gl.cullFace(gl.CW);
    gl.drawArrays(gl.POINTS, 0, 1);
    expect([gl.getError(), gl.getError(), gl.getError()]).toEqual([gl.INVALID_ENUM, gl.INVALID_OPERATION, 0]);
    expect(gl.getExtension('FRONTFACE_errors').lastReason()).toBe('drawArrays: no program is in use.');
  });

  test('offers each listed extension as one object, by any case of its name, and lists no private one', () => {
    const gl = createWebGLContext();
    for (const name of gl.getSupportedExtensions()) {
      expect(name).not.toMatch(/FRONTFACE/);
      expect(gl.getExtension(name)).toEqual(expect.anything());
      expect(gl.getExtension(name.toUpperCase())).toBe(gl.getExtension(name));
    }
    expect(gl.getExtension('EXT_color_buffer_float')).toBeNull();
  });

  test("takes another realm's arrays and Node's Buffers", () => {
    const gl = createWebGLContext({ width: 1, height: 1 });
    plainTexture(gl);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA,
      1,
      1,
      0,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      Buffer.from([9, 1, 2, 3, 4]).subarray(1),
    );
    const program = useCover(
      gl,
      'uniform sampler2D s; uniform vec4 k; void main() { gl_FragColor = k * texture2D(s, at); }',
    );
    gl.uniform4fv(gl.getUniformLocation(program, 'k'), runInNewContext('Float32Array.of(2, 2, 2, 2)'));
    bufferOf(gl, runInNewContext('Float32Array.of(-1, -1, 3, -1, -1, 3).buffer'));
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    for (const pixel of [runInNewContext('new Uint8Array(4)'), Buffer.alloc(4), new Uint8ClampedArray(4)]) {
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      expect([...pixel]).toEqual([2, 4, 6, 8]);
    }
  });
});

describe('the canvas', () => {
  test('keeps its picture until it is given a size, which clears it and leaves the viewport', async () => {
    const gl = createWebGLContext({ width: 2, height: 2 });
    useCover(gl);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    await nextTask();
    expect(read(gl)).toEqual(GREEN);
    gl.canvas.width = 5;
    expect([gl.drawingBufferWidth, read(gl)]).toEqual([5, CLEAR]);
    expect([...gl.getParameter(gl.VIEWPORT)]).toEqual([0, 0, 2, 2]);
  });

  test('has a buffer of at least 1 and at most 8192 pixels each way', () => {
    const gl = createWebGLContext();
    gl.resize(0, 10_000);
    expect([gl.canvas.width, gl.canvas.height]).toEqual([0, 10_000]);
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([1, 8192]);
  });

  test('can be one from outside, whose size the buffer follows', () => {
    const canvas = { width: 1, height: 1 };
    const gl = createWebGLContext({ canvas });
    useCover(gl);
    canvas.width = 2;
    expect(gl.canvas).toBe(canvas);
    expect(drawCover(gl, 2, 1)).toEqual([...GREEN, ...GREEN]);
  });

  test('can be replaced, as code for headless-gl does, with no effect on the buffer', () => {
    const gl = createWebGLContext({ width: 3, height: 3 });
    const canvas = { width: 9, height: 9 };
    Object.assign(gl, { canvas });
    expect([gl.canvas, gl.drawingBufferWidth]).toEqual([canvas, 3]);
  });
});

describe('context loss', () => {
  test('makes calls do nothing, and a restored context knows no earlier object or extension', async () => {
    const gl = createWebGLContext({ width: 1, height: 1 });
    const control = gl.getExtension('WEBGL_lose_context');
    const texture = plainTexture(gl);
    const events = [];
    gl.getExtension('OES_texture_float');
    gl.canvas.addEventListener('webglcontextlost', (event) => (events.push('lost'), event.preventDefault()));
    gl.canvas.addEventListener('webglcontextlost', () => events.push('captured'), true);
    gl.canvas.addEventListener('webglcontextrestored', () => events.push('restored'));

    control.loseContext();
    gl.frontFace(gl.BACK);
    gl.linkProgram(null);
    expect([gl.isContextLost(), gl.createBuffer(), gl.isTexture(texture), events]).toEqual([true, null, false, []]);
    expect([gl.getError(), gl.getError()]).toEqual([gl.CONTEXT_LOST_WEBGL, gl.NO_ERROR]);
    await nextTask();
    control.restoreContext();
    await nextTask();

    expect(events).toEqual(['captured', 'lost', 'restored']);
    expect(gl.getExtension('WEBGL_lose_context')).toBe(control);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    plainTexture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.FLOAT, null);
    expect([gl.getError(), gl.getError()]).toEqual([gl.INVALID_OPERATION, gl.INVALID_ENUM]);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.from(GREEN));
    expect(showTexture(gl)).toEqual(GREEN);
  });

  test('lasts unless a listener prevents the default', async () => {
    const gl = createWebGLContext();
    const control = gl.getExtension('WEBGL_lose_context');
    const removed = (event) => event.preventDefault();
    gl.canvas.addEventListener('webglcontextlost', removed, true);
    gl.canvas.removeEventListener('webglcontextlost', removed, { capture: true });
    control.loseContext();
    await nextTask();
    control.restoreContext();
    await nextTask();
    expect([gl.isContextLost(), gl.getError(), gl.getError()]).toEqual([
      true,
      gl.CONTEXT_LOST_WEBGL,
      gl.INVALID_OPERATION,
    ]);
  });
});
