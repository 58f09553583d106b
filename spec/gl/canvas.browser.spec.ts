import { PNG } from 'pngjs';
import { addModule, usePage } from '../support/chromium';
import { expectCarriedOn } from './context-loss';

const page = usePage();
beforeAll(async () => {
  await addModule(page(), 'spec/gl/context-loss.ts', 'loss');
  await addModule(page(), 'spec/support/drawing.ts', 'drawing');
  await addModule(page(), 'spec/gl/three-scene.ts', 'three');
});

const newContext = (kind) =>
  `Object.assign(document.createElement('canvas'), { width: 32, height: 32 }).getContext('${kind}')`;

describe.each(['webgl', 'webgl2'])('on %s', (kind) => {
  test('carries on with its state, lists, textures and buffers after a loss and restoration', async () => {
    expectCarriedOn(await page().evaluate(`loss.loseAndRestore(frontface.wrap(${newContext(kind)}))`));
  });

  test('draws over the whole of a canvas that has grown, also what the CPU places', async () => {
    const colors = await page().evaluate(`{
      const gl = frontface.wrap(${newContext(kind)});
      gl.lineWidth(8);
      const frame = () => {
        gl.viewport(0, 0, gl.canvas.width, gl.canvas.height);
        gl.color3f(1, 0, 0);
        gl.rectf(0, 0, 1, 1);
        gl.color3f(0, 1, 0);
        drawing.drawVertices(gl, gl.LINES, [[-1, -0.5], [1, -0.5]]);
        gl.flush();
      };
      frame();
      Object.assign(gl.canvas, { width: 200, height: 100 });
      frame();
      [[190, 90], [190, 25], [20, 20 + 50]].map(([x, y]) => drawing.colorAt(gl, x, y));
    }`);
    expect(colors).toEqual(['red', 'green', 'black']);
  });

  test('shows what was drawn without a call to flush', async () => {
    await page().evaluate(`{
      const gl = frontface.wrap(${newContext(kind)});
      document.body.replaceChildren(gl.canvas);
      gl.color3f(0, 0, 1);
      gl.rectf(-1, -1, 1, 1);
    }`);
    const { data } = PNG.sync.read(await page().locator('canvas').screenshot());
    expect([...data.subarray(0, 4)]).toEqual([0, 0, 255, 255]);
  });
});

test('lets three.js draw the same through wrap as without it, also between legacy draws', async () => {
  const [alone, wrapped, mixed] = await page().evaluate(`[
    three.render(${newContext('webgl2')}),
    three.render(frontface.wrap(${newContext('webgl2')})),
    three.render(frontface.wrap(${newContext('webgl2')}), (gl) => {
      const program = gl.getParameter(gl.CURRENT_PROGRAM);
      gl.useProgram(null);
      gl.rectf(-1, -1, 1, 1);
      gl.useProgram(program);
    }),
  ]`);
  expect(new Set(alone.pixels).size).toBeGreaterThan(100);
  expect(alone.error).toBe(0);
  expect([wrapped, mixed]).toEqual([alone, alone]);
});
