import { picture } from '../support/drawing';

function setUp(gl) {
  const texels = Uint8Array.from({ length: 64 }, (_, at) => 4 * at);
  gl.bindTexture(gl.TEXTURE_2D, 1);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  gl.bindBuffer(gl.ARRAY_BUFFER, 1);
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array([0, 0, 0, 1, 1, 0]), gl.STATIC_DRAW);
  gl.vertexPointer(2, gl.FLOAT, 0, 0);
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.newList(1, gl.COMPILE);
  for (let step = 0; step < 100; step++) {
    gl.texCoord2f(step / 100, 0.5);
    gl.rectf(step / 100, -1, step / 100 - 1, 0);
  }
  gl.endList();
  for (const capability of [gl.TEXTURE_2D, gl.CULL_FACE, gl.SCISSOR_TEST, gl.BLEND]) gl.enable(capability);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  gl.frontFace(gl.CW);
  gl.scissor(2, 2, 26, 26);
  gl.viewport(1, 1, 30, 30);
  gl.clearColor(0, 0, 0.25, 1);
  gl.rotatef(15, 0, 0, 1);
}

function frame(gl) {
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.callList(1);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.rectf(-1, 0, 0, 1);
  return [...picture(gl)];
}

/** Draws one frame before a loss, one during it and one after. */
export async function loseAndRestore(gl) {
  const event = (type) => new Promise((resolve) => gl.canvas.addEventListener(type, () => setTimeout(resolve)));
  const loser = gl.getExtension('WEBGL_lose_context');
  setUp(gl);
  const before = frame(gl);
  const lost = event('webglcontextlost');
  loser.loseContext();
  await lost;
  frame(gl);
  const during = { lost: gl.isContextLost(), error: gl.getError() };
  const restored = event('webglcontextrestored');
  loser.restoreContext();
  await restored;
  return { before, during, after: frame(gl), error: gl.getError() };
}

export function expectCarriedOn({ before, during, after, error }) {
  const CONTEXT_LOST_WEBGL = 0x9242;
  expect(new Set(before).size).toBeGreaterThan(10);
  expect({ during, after, error }).toEqual({
    during: { lost: true, error: CONTEXT_LOST_WEBGL },
    after: before,
    error: 0,
  });
}
