import { ask, BLUE, depthAt, forms, get, near, read, RED, row, stencilAt, useTexture, WHITE } from './probes';
import { describeTopic } from './topics';

const drawRow = (gl, ...texels) => gl.drawPixels(texels.length, 1, gl.RGBA, gl.UNSIGNED_BYTE, texels.flat());

describeTopic('pixels', (rule) => {
  for (const { name, size, call } of forms(/^rasterPos/)) {
    rule(`${name} transforms its position`, (gl) => {
      gl.ortho(0, 8, 0, 8, 4, -4);
      call(gl, [], [6, 4, 2, 2]);
      expect(get(gl, 'CURRENT_RASTER_POSITION')).toEqual(
        { 2: [6, 4, 0.5, 1], 3: [6, 4, 0.75, 1], 4: [3, 2, 0.625, 2] }[size],
      );
    });
  }

  for (const { name, size, call } of forms(/^windowPos/)) {
    rule(`${name} is neither transformed nor clipped`, (gl) => {
      gl.scalef(2, 2, 2);
      gl.depthRange(0.25, 0.75);
      call(gl, [], [-3, 20, 5]);
      expect(get(gl, 'CURRENT_RASTER_POSITION')).toEqual([-3, 20, size === 3 ? 0.75 : 0.25, 1]);
    });
  }

  rule('nothing is drawn at a raster position that was clipped', (gl) => {
    gl.rasterPos2f(-1.01, -1);
    drawRow(gl, RED, RED);
    expect([...get(gl, 'CURRENT_RASTER_POSITION_VALID'), row(gl, 0)]).toEqual([0, '........']);
  });

  rule("the raster colour is lit, normalized and clamped as a point's is", (gl) => {
    gl.color3f(2, 0, 0);
    gl.rasterPos2f(0, 0);
    expect(get(gl, 'CURRENT_RASTER_COLOR')).toEqual([1, 0, 0, 1]);
    for (const capability of [gl.LIGHTING, gl.LIGHT0, gl.NORMALIZE]) gl.enable(capability);
    gl.normal3f(0, 0, 0.1);
    gl.rasterPos2f(0, 0);
    expect(get(gl, 'CURRENT_RASTER_COLOR')).toEqual(near([0.84, 0.84, 0.84, 1]));
  });

  rule('a bitmap draws its set bits about its origin, and moves the raster position', (gl) => {
    gl.windowPos2i(2, 0);
    for (let count = 0; count < 2; count++) gl.bitmap(3, 1, 1, 0, 4, 0, [0b10111111]);
    expect(row(gl, 0)).toBe('.#.#.#.#');
  });

  rule('zoom stretches and mirrors an image', (gl) => {
    gl.windowPos2i(7, 0);
    gl.pixelZoom(-2, 1);
    drawRow(gl, RED, BLUE, RED);
    expect(row(gl, 0)).toBe('.##..##.');
  });

  rule('drawn and copied pixels are fogged and textured', (gl) => {
    useTexture(gl, [255, 0, 255, 255]);
    gl.enable(gl.FOG);
    gl.fogi(gl.FOG_MODE, gl.LINEAR);
    gl.rasterPos3f(-0.6, 0, 0);
    drawRow(gl, WHITE);
    gl.copyPixels(2, 4, 1, 1, gl.COLOR);
    expect(read(gl, 2, 4)).toEqual([41, 0, 41, 255]);
  });

  rule('copyPixels reads all of its source before it writes', (gl) => {
    drawRow(gl, RED, BLUE, RED, RED);
    gl.windowPos2i(1, 0);
    gl.copyPixels(0, 0, 4, 1, gl.COLOR);
    expect(row(gl, 0)).toBe('##.##...');
  });

  rule('depth and stencil values can be drawn, copied through pixel transfer, and read', (gl) => {
    gl.enable(gl.DEPTH_TEST);
    gl.drawPixels(1, 1, gl.DEPTH_COMPONENT, gl.FLOAT, [0.5]);
    gl.drawPixels(1, 1, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, [5]);
    gl.windowPos2i(3, 3);
    gl.pushAttrib(gl.PIXEL_MODE_BIT);
    gl.pixelTransferf(gl.DEPTH_SCALE, 0.5);
    gl.pixelTransferi(gl.INDEX_SHIFT, 2);
    for (const buffer of [gl.DEPTH, gl.STENCIL]) gl.copyPixels(0, 0, 1, 1, buffer);
    gl.popAttrib();
    expect([depthAt(gl, 3, 3), stencilAt(gl, 3, 3)]).toEqual(near([0.25, 20]));
  });

  for (const { name } of forms(/^pixelStore/)) {
    rule(`${name} says where rows and pixels lie, even under pixel transfer`, (gl) => {
      gl[name](gl.UNPACK_ROW_LENGTH, 3);
      gl[name](gl.UNPACK_SKIP_ROWS, 1);
      gl[name](gl.UNPACK_SKIP_PIXELS, 1);
      gl.pixelTransferf(gl.GREEN_BIAS, 0.2);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 1, 1, 0, gl.RED, gl.UNSIGNED_BYTE, [0, 1, 2, 3, 4, 5]);
      gl[name](gl.PACK_SWAP_BYTES, 1);
      const out = new Uint8Array(4);
      gl.getTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_INT_8_8_8_8, out);
      expect([...out]).toEqual([5, 51, 0, 255]);
    });
  }

  for (const { name, encode } of forms(/^pixelMap/)) {
    rule(`${name} fills a table that colours are looked up in`, (gl) => {
      gl[name](gl.PIXEL_MAP_B_TO_B, 2, [0.8, 0.2].map(encode));
      gl.pixelTransferi(gl.MAP_COLOR, 1);
      drawRow(gl, BLUE);
      gl.pixelTransferi(gl.MAP_COLOR, 0);
      expect(read(gl, 0, 0)).toEqual([0, 0, 51, 0]);
      for (const query of forms(/^getPixelMap/))
        expect(ask(gl, query.name, gl.PIXEL_MAP_B_TO_B).map((value) => value / query.encode(1))).toEqual(
          near([0.8, 0.2]),
        );
    });
  }

  rule('colour indices become colours through the index maps', (gl) => {
    gl.pixelMapfv(gl.PIXEL_MAP_I_TO_R, 2, [0, 1]);
    gl.drawPixels(8, 1, gl.COLOR_INDEX, gl.BITMAP, [0b01100001]);
    expect(row(gl, 0)).toBe('.##....#');
  });

  rule('luminance read from the window is the clamped sum of red, green and blue', (gl) => {
    drawRow(gl, [10, 20, 30, 40], WHITE);
    const out = new Uint32Array(2);
    gl.readPixels(0, 0, 2, 1, gl.LUMINANCE, gl.UNSIGNED_INT, out);
    expect([...out]).toEqual([60 * 0x01010101, 0xffffffff]);
  });

  rule('readPixels leaves the memory of pixels outside the window alone', (gl) => {
    const out = new Uint8Array(4).fill(9);
    gl.readPixels(6, 0, 4, 1, gl.RED, gl.UNSIGNED_BYTE, out);
    expect([...out]).toEqual([0, 0, 9, 9]);
  });
});
