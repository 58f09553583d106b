import { CLEAR, depthAt, draw, fill, forms, read, row, usePixelCoordinates, WHITE } from './probes';
import { describeTopic } from './topics';

const STRIPES = new Uint8Array(128).fill(0b11001010);

describeTopic('rasterization', (rule) => {
  rule('a smooth line narrower than SMOOTH_LINE_WIDTH_RANGE allows is drawn one pixel wide', (gl) => {
    usePixelCoordinates(gl);
    gl.enable(gl.LINE_SMOOTH);
    gl.lineWidth(0.5);
    draw(gl, gl.LINES, [0, 4.5], [8, 4.5]);
    expect(read(gl, 4, 4)).toEqual(WHITE);
  });

  rule('a wide point covers a square of whole pixels', (gl) => {
    usePixelCoordinates(gl);
    gl.pointSize(3);
    draw(gl, gl.POINTS, [2.3, 4.6]);
    expect([2, 3, 5, 6].map((y) => row(gl, y))).toEqual(['........', '.###....', '.###....', '........']);
  });

  for (const { name, call } of forms(/^pointParameter/)) {
    rule(`${name} bounds the size of points`, (gl) => {
      call(gl, [gl.POINT_SIZE_MIN], [4]);
      draw(gl, gl.POINTS, [0, 0]);
      expect(row(gl, 4)).toBe('..####..');
    });
  }

  rule('a point shrinks with its distance from the eye, not with its depth', (gl) => {
    gl.matrixMode(gl.PROJECTION);
    usePixelCoordinates(gl);
    gl.pointSize(10);
    gl.pointParameterfv(gl.POINT_DISTANCE_ATTENUATION, [0, 0, 1]);
    draw(gl, gl.POINTS, [3, 4]);
    expect(row(gl, 4)).toBe('..##....');
  });

  for (const size of [1, 2, 5]) {
    rule(`a smooth point of size ${size} covers about the area of its circle`, (gl) => {
      gl.enable(gl.POINT_SMOOTH);
      gl.pointSize(size);
      draw(gl, gl.POINTS, [0, 0]);
      const alphas = Array.from({ length: 64 }, (_, at) => read(gl, at % 8, at >> 3)[3] / 255);
      expect(Math.abs(alphas.reduce((sum, alpha) => sum + alpha) - (Math.PI * size ** 2) / 4)).toBeLessThan(0.5);
    });
  }

  rule('a wide line is thickened across its minor axis', (gl) => {
    usePixelCoordinates(gl);
    gl.lineWidth(3);
    draw(gl, gl.LINES, [2.5, 0], [2.5, 8]);
    expect(row(gl, 4)).toBe('.###....');
  });

  rule('a stipple runs on along a strip, and starts again for each separate line', (gl) => {
    usePixelCoordinates(gl);
    gl.lineStipple(2, 0b0101);
    gl.enable(gl.LINE_STIPPLE);
    draw(gl, gl.LINE_STRIP, [0, 0.5], [3, 0.5], [8, 0.5]);
    draw(gl, gl.LINES, [0, 1.5], [3, 1.5], [3, 1.5], [8, 1.5]);
    expect([row(gl, 0), row(gl, 1)]).toEqual(['##..##..', '##.##..#']);
  });

  rule('a polygon stipple masks by window position, and reads back through the pixel store', (gl) => {
    gl.polygonStipple(STRIPES);
    gl.enable(gl.POLYGON_STIPPLE);
    fill(gl);
    expect(row(gl, 3)).toBe('##..#.#.');
    const mask = new Uint8Array(128);
    gl.pixelStorei(gl.PACK_LSB_FIRST, 1);
    gl.getPolygonStipple(mask);
    expect(mask[127]).toBe(0b01010011);
  });

  rule('frontFace and cullFace together choose what is dropped', (gl) => {
    gl.enable(gl.CULL_FACE);
    gl.frontFace(gl.CW);
    expect(fill(gl)).toEqual(CLEAR);
    gl.cullFace(gl.FRONT);
    expect(fill(gl)).toEqual(WHITE);
  });

  rule('an outlined polygon has no diagonal', (gl) => {
    usePixelCoordinates(gl);
    gl.polygonMode(gl.FRONT, gl.LINE);
    gl.rectf(1.5, 1.5, 6.5, 6.5);
    expect(row(gl, 4)).toBe('.#....#.');
  });

  rule("polygonOffsetEXT's bias is a share of the depth range", (gl) => {
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_EXT);
    gl.polygonOffsetEXT(0, -0.125);
    fill(gl);
    expect(gl.getParameter(gl.POLYGON_OFFSET_BIAS_EXT)).toBe(-0.125);
    expect(depthAt(gl, 4, 4)).toBeCloseTo(0.375, 2);
  });

  rule('polygon offset applies only to the mode that it is enabled for', (gl) => {
    gl.enable(gl.DEPTH_TEST);
    gl.polygonOffset(0, -4096);
    gl.enable(gl.POLYGON_OFFSET_LINE);
    fill(gl);
    const plain = depthAt(gl, 4, 4);
    expect(plain).toBeCloseTo(0.5, 6);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    fill(gl);
    expect(depthAt(gl, 4, 4)).toBeLessThan(plain - 2e-4);
  });
});
