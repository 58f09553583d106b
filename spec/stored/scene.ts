/** The drawing behind the files in this folder, which the first release wrote. It must not change. */
export function legacyScene(gl) {
  gl.clearColor(0.1, 0.2, 0.3, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.CULL_FACE);
  gl.enable(gl.LIGHT0);
  gl.lightfv(gl.LIGHT0, gl.DIFFUSE, [1, 0.5, 0.25, 1]);
  gl.fogf(gl.FOG_END, Infinity);

  gl.bindTexture(gl.TEXTURE_2D, 1);
  const texels = Uint8Array.from({ length: 64 }, (_, at) => (at % 4 === 3 ? 255 : (37 * at) % 256));
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.newList(1, gl.COMPILE);
  gl.begin(gl.TRIANGLES);
  for (const [x, y] of [
    [0, 0],
    [0.9, 0.1],
    [0.3, 0.8],
  ]) {
    gl.color4f(1 - x, 1 - y, 1, 0.7);
    gl.texCoord2f(x, y);
    gl.vertex2f(x, y);
  }
  gl.end();
  gl.endList();

  for (const capability of [gl.TEXTURE_2D, gl.LIGHTING, gl.BLEND]) {
    gl.pushAttrib(gl.ENABLE_BIT);
    gl.enable(capability);
    gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
    gl.callList(1);
    gl.popAttrib();
    gl.rotatef(120, 0, 0, 1);
  }
  gl.scalef(-1, 1, 1);
  gl.callList(1);
  gl.frontFace(0);
  gl.getError();
}

export const SIZE = { width: 48, height: 32 };
export const REPORT_OPTIONS = { title: 'stored', source: () => 'scene.ts' };
