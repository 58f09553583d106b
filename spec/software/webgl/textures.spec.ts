import { createWebGLContext } from '../../../src/software';
import { BLACK, CLEAR, drawCover, GREEN, plainTexture, read, showTexture, textureTarget, useCover } from './support';

let gl;
beforeEach(() => {
  gl = createWebGLContext({ width: 2, height: 2 });
  plainTexture(gl);
});

const upload = (format, type, width, height, data, level = 0) =>
  gl.texImage2D(gl.TEXTURE_2D, level, gl[format], width, height, 0, gl[format], gl[type], data);
const uploadPicture = (source, format = 'RGBA', type = 'UNSIGNED_BYTE') =>
  gl.texImage2D(gl.TEXTURE_2D, 0, gl[format], gl[format], gl[type], source);

describe('arrays', () => {
  test.each([
    ['RGBA', 'UNSIGNED_BYTE', Uint8Array.of(1, 2, 3, 4), [1, 2, 3, 4]],
    ['RGB', 'UNSIGNED_BYTE', Uint8Array.of(1, 2, 3), [1, 2, 3, 255]],
    ['LUMINANCE_ALPHA', 'UNSIGNED_BYTE', Uint8Array.of(1, 2), [1, 1, 1, 2]],
    ['LUMINANCE', 'UNSIGNED_BYTE', Uint8Array.of(7), [7, 7, 7, 255]],
    ['ALPHA', 'UNSIGNED_BYTE', Uint8Array.of(7), [0, 0, 0, 7]],
    ['RGB', 'UNSIGNED_SHORT_5_6_5', Uint16Array.of(0b11111_100000_00001), [255, 130, 8, 255]],
    ['RGBA', 'UNSIGNED_SHORT_4_4_4_4', Uint16Array.of(0x12f8), [17, 34, 255, 136]],
    ['RGBA', 'UNSIGNED_SHORT_5_5_5_1', Uint16Array.of(0b00001_11111_00000_1), [8, 255, 0, 255]],
    ['RGB', 'FLOAT', Float32Array.of(0.2, 2, -1), [51, 255, 0, 255]],
    ['LUMINANCE_ALPHA', 'FLOAT', Float32Array.of(0.2, 0.4), [51, 51, 51, 102]],
  ])('%s of %s samples as the specification says', (format, type, data, expected) => {
    gl.getExtension('OES_texture_float');
    upload(format, type, 1, 1, data);
    expect(showTexture(gl)).toEqual(expected);
  });

  test('rows are aligned, but the last needs no padding', () => {
    upload('RGB', 'UNSIGNED_BYTE', 1, 2, new Uint8Array(6));
    expect(gl.getError()).toBe(gl.INVALID_OPERATION);
    upload('RGB', 'UNSIGNED_BYTE', 1, 2, Uint8Array.of(1, 2, 3, 99, 4, 5, 6));
    expect(showTexture(gl, 1, 2)).toEqual([1, 2, 3, 255, 4, 5, 6, 255]);
  });

  test('the unpack flags flip and premultiply', () => {
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    upload('RGBA', 'UNSIGNED_BYTE', 1, 2, Uint8Array.of(255, 100, 1, 128, ...GREEN));
    expect(showTexture(gl, 1, 2)).toEqual([...GREEN, 128, 50, 1, 128]);
  });

  test('a level defined again with no pixels is zero', () => {
    upload('RGBA', 'UNSIGNED_BYTE', 1, 1, Uint8Array.from(GREEN));
    upload('RGBA', 'UNSIGNED_BYTE', 1, 1, null);
    expect(showTexture(gl)).toEqual(CLEAR);
  });
});

describe('pictures', () => {
  const picture = { width: 1, height: 2, data: Uint8ClampedArray.of(51, 20, 30, 40, ...GREEN) };

  test.each([
    ['RGBA', 'UNSIGNED_BYTE', [51, 20, 30, 40]],
    ['RGBA', 'FLOAT', [51, 20, 30, 40]],
    ['RGB', 'UNSIGNED_BYTE', [51, 20, 30, 255]],
    ['LUMINANCE', 'UNSIGNED_BYTE', [51, 51, 51, 255]],
    ['ALPHA', 'UNSIGNED_BYTE', [0, 0, 0, 40]],
  ])('anything like an ImageData converts to %s of %s, top row first', (format, type, expected) => {
    gl.getExtension('OES_texture_float');
    uploadPicture(picture, format, type);
    expect(showTexture(gl, 1, 2).slice(0, 4)).toEqual(expected);
  });

  test.each([undefined, () => {}])('a canvas whose `data` is %p is read through its 2D context', (data) => {
    uploadPicture({ width: 1, height: 2, data, getContext: () => ({ getImageData: () => picture }) });
    expect(showTexture(gl, 1, 2)).toEqual([...picture.data]);
  });

  test("another context's canvas gives its drawing buffer, top row first and with the premultiplying undone", () => {
    const other = createWebGLContext({ width: 1, height: 2 });
    useCover(other, 'void main() { gl_FragColor = at.y > 0.5 ? vec4(0.2, 0, 0, 0.4) : vec4(0, 1, 0, 1); }');
    drawCover(other, 1, 2);
    uploadPicture(other.canvas);
    expect(showTexture(gl, 1, 2)).toEqual([128, 0, 0, 102, ...GREEN]);
  });

  test.each([null, 'a.png', { width: 1, height: 1, src: 'a.png' }, { ...picture, width: 2 }])(
    '%j is refused with what would do',
    (source) => expect(() => uploadPicture(source)).toThrow('texImage2D needs an ImageData'),
  );
});

describe('completeness', () => {
  test('a texture that lacks the levels which its filter needs is black until it has them', () => {
    upload('LUMINANCE', 'UNSIGNED_BYTE', 2, 2, Uint8Array.of(10, 20, 0, 0, 30, 42));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    expect(showTexture(gl)).toEqual(BLACK);
    gl.generateMipmap(gl.TEXTURE_2D);
    expect(showTexture(gl)).toEqual([26, 26, 26, 255]);
  });

  test('generateMipmap averages pairs once one size is down to 1', () => {
    upload('LUMINANCE', 'UNSIGNED_BYTE', 4, 1, Uint8Array.of(10, 20, 100, 200));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
    gl.generateMipmap(gl.TEXTURE_2D);
    expect(showTexture(gl, 2, 1)).toEqual([15, 15, 15, 255, 150, 150, 150, 255]);
  });

  test('a size that is no power of two cannot repeat or have mipmaps', () => {
    upload('LUMINANCE', 'UNSIGNED_BYTE', 3, 1, Uint8Array.of(9, 9, 9));
    expect(showTexture(gl)).toEqual([9, 9, 9, 255]);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.REPEAT);
    gl.generateMipmap(gl.TEXTURE_2D);
    expect([gl.getError(), showTexture(gl)]).toEqual([gl.INVALID_OPERATION, BLACK]);
  });

  test('floats are filtered only with OES_texture_float_linear', () => {
    gl.getExtension('OES_texture_float');
    upload('LUMINANCE', 'FLOAT', 2, 1, Float32Array.of(0, 0.4));
    for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, name, gl.LINEAR);
    expect(showTexture(gl)).toEqual(BLACK);
    gl.getExtension('OES_texture_float_linear');
    expect(showTexture(gl)).toEqual([51, 51, 51, 255]);
  });
});

describe('drawing to textures', () => {
  test('a float texture keeps values outside 0 to 1, and is read as floats', () => {
    gl.getExtension('OES_texture_float');
    textureTarget(gl, 1, 1, gl.FLOAT);
    useCover(gl, 'void main() { gl_FragColor = vec4(-2, 0.125, 1000, 3); }');
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    const pixel = new Float32Array(4);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, pixel);
    expect([...pixel]).toEqual([-2, 0.125, 1000, 3]);
    read(gl);
    expect(gl.getError()).toBe(gl.INVALID_OPERATION);
  });

  test('half floats of every kind keep their values', () => {
    const { HALF_FLOAT_OES } = gl.getExtension('OES_texture_half_float');
    textureTarget(gl, 2, 1, HALF_FLOAT_OES);
    const halves = Uint16Array.of(0x3c00, 0xc100, 0x7bff, 0x0001, 0x8000, 0x7c00, 0x7e00, 0x0400);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 2, 1, gl.RGBA, HALF_FLOAT_OES, halves);
    const pixels = new Float32Array(8);
    gl.readPixels(0, 0, 2, 1, gl.RGBA, gl.FLOAT, pixels);
    expect([...pixels]).toEqual([1, -2.5, 65504, 2 ** -24, -0, Infinity, NaN, 2 ** -14]);
  });

  test('a depth texture is drawn to as an attachment, and samples as red', () => {
    const { UNSIGNED_INT_24_8_WEBGL } = gl.getExtension('WEBGL_depth_texture');
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_STENCIL, 2, 2, 0, gl.DEPTH_STENCIL, UNSIGNED_INT_24_8_WEBGL, null);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(
      gl.FRAMEBUFFER,
      gl.DEPTH_STENCIL_ATTACHMENT,
      gl.TEXTURE_2D,
      gl.getParameter(gl.TEXTURE_BINDING_2D),
      0,
    );
    gl.clearDepth(0.2);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    expect([showTexture(gl), gl.getError()]).toEqual([[51, 0, 0, 255], gl.NO_ERROR]);
  });

  test('a draw cannot sample the texture that it draws to', () => {
    textureTarget(gl, 1, 1);
    showTexture(gl);
    expect(gl.getError()).toBe(gl.INVALID_OPERATION);
  });

  test('a deleted texture lives on in a framebuffer that is not bound', () => {
    const { texture, framebuffer } = textureTarget(gl, 1, 1);
    useCover(gl);
    drawCover(gl);
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.deleteTexture(texture);
    plainTexture(gl);
    upload('RGBA', 'UNSIGNED_BYTE', 1, 1, null);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    expect([gl.isTexture(texture), read(gl)]).toEqual([false, GREEN]);
  });

  test('a copy leaves the texels whose source is outside the framebuffer', () => {
    useCover(gl);
    drawCover(gl, 2, 2);
    upload('RGBA', 'UNSIGNED_BYTE', 2, 1, new Uint8Array(8).fill(5));
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, -1, 0, 2, 1);
    expect(showTexture(gl, 2, 1)).toEqual([5, 5, 5, 5, ...GREEN]);
  });
});
