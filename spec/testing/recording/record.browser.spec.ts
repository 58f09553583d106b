import { buildSync } from 'esbuild';
import { usePage } from '../../support/chromium';

const page = usePage();

// A bundle of its own beside the global script, so the two share no class.
beforeAll(async () => {
  const contents = `
    export * from './src/testing';
    export { createContext } from './src/software';
    export { shaderScene } from './spec/testing/support';`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    globalName: 'testing',
  });
  await page().addScriptTag({ content: outputFiles[0].text });
  await page().evaluate(
    `globalThis.newContext = (kind) => new OffscreenCanvas(16, 16).getContext(kind, { antialias: false })`,
  );
});

describe.each(['webgl', 'webgl2'])("on Chromium's %s", (kind) => {
  it('a bare context is recorded with its errors, which getError still gives', async () => {
    const result = await page().evaluate((kind) => {
      const gl = newContext(kind);
      const recording = testing.record(gl);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.getParameter(gl.TEXTURE_BINDING_2D);
      gl.cullFace(gl.CW);
      recording.stop();
      return [String(recording).split('\n'), gl.getError() === gl.INVALID_ENUM, Object.getOwnPropertyNames(gl)];
    }, kind);
    expect(result).toEqual([
      [
        'texture1 = createTexture()',
        'bindTexture(TEXTURE_2D, texture1)',
        'texture1 = getParameter(TEXTURE_BINDING_2D)',
        'cullFace(CW) // raised INVALID_ENUM',
      ],
      true,
      [],
    ]);
  });

  it('a drawing with a canvas as its texture replays the same on the CPU and in the browser', async () => {
    const colors = await page().evaluate((kind) => {
      const image = new OffscreenCanvas(1, 1).getContext('2d');
      image.fillStyle = '#ff8000';
      image.fillRect(0, 0, 1, 1);
      const gl = frontface.wrap(newContext(kind));
      const recording = testing.record(gl);
      gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, image.canvas);
      image.clearRect(0, 0, 1, 1);
      gl.enable(gl.TEXTURE_2D);
      gl.rectf(0, 0, 1, 1);
      testing.shaderScene(gl)();
      const loaded = testing.loadRecording(JSON.stringify(recording));
      return [testing.createContext({ width: 16, height: 16 }), frontface.wrap(newContext(kind))].map((other) => {
        loaded.replay(other);
        const { data } = testing.readImage(other);
        return [[...data.subarray(60, 64)], [...data.subarray(-64, -60)]];
      });
    }, kind);
    const expected = [
      [255, 128, 0, 255],
      [0, 255, 0, 255],
    ];
    expect(colors).toEqual([expected, expected]);
  });

  it("a wrong pixel of a bare context's shader draw is explained from the recording", async () => {
    const failure = page().evaluate((kind) => {
      const gl = newContext(kind);
      testing.record(gl);
      gl.enable(gl.CULL_FACE);
      gl.cullFace(gl.FRONT);
      testing.shaderScene(gl)();
      testing.assertPixel(gl, 1, 1, '#00ff00');
    }, kind);
    await expect(failure).rejects.toThrow(/culled: polygon 0[^]*CULL_FACE_MODE is FRONT/);
  });
});
