import { colorAt, picture, uploadTexel } from '../../support/drawing';

export default [
  {
    title: 'scales the alpha of DOT3_RGBA by ALPHA_SCALE, and its colour by RGB_SCALE',
    run(gl) {
      uploadTexel(gl, [255, 128, 128, 0]);
      gl.enable(gl.TEXTURE_2D);
      gl.texEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.COMBINE);
      gl.texEnvi(gl.TEXTURE_ENV, gl.COMBINE_RGB, gl.DOT3_RGBA);
      gl.texEnvi(gl.TEXTURE_ENV, gl.RGB_SCALE, 2);
      gl.texEnvi(gl.TEXTURE_ENV, gl.ALPHA_SCALE, 4);
      gl.color3f(0.6, 0.5, 0.5);
      gl.rectf(-1, -1, 1, 1);
      return [...picture(gl).subarray(0, 4)];
    },
    expected: [102, 102, 102, 204],
  },
  {
    title: "does not blend a cube map's faces at their edges",
    run(gl) {
      for (let face = 0; face < 6; face++)
        uploadTexel(gl, face === 0 ? [255, 0, 0, 255] : [0, 0, 255, 255], gl.TEXTURE_CUBE_MAP_POSITIVE_X + face);
      gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
      gl.enable(gl.TEXTURE_CUBE_MAP);
      gl.texCoord3f(1, 0.99, 0.99);
      gl.rectf(-1, -1, 1, 1);
      return colorAt(gl);
    },
    expected: 'red',
  },
];
