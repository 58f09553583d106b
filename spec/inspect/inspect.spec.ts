import { readFileSync } from 'node:fs';
import { contextOf } from '../../src/gl/context';
import { inspect, label } from '../../src/inspect';
import { runInPlainNode } from '../software/plain-node';
import { CCW_TRIANGLE, CW_TRIANGLE, drawTriangle, drawVertices, picture } from '../support/drawing';
import { wrapMock } from '../support/mock';
import { outcomesOf } from './shader-scenes';
import { DEVICES, drawCube, fatesOf, light, lookAtCube, onSoftware, reportOf, square } from './support';

const quad = (gl, z = 0) => drawVertices(gl, gl.QUADS, square(z));

/** The fate with its cause, and what leads to it. The last polygon drawn has it. */
const FATES: [string, (gl) => void][] = [
  ['drawn', (gl) => drawTriangle(gl, CW_TRIANGLE)],
  ['culled CULL_FACE', (gl) => (gl.enable(gl.CULL_FACE), drawTriangle(gl, CW_TRIANGLE))],
  ['clipped far', (gl) => quad(gl, 2)],
  ['clipped left', (gl) => (gl.translatef(-3, 0, 0), quad(gl))],
  ['clipped CLIP_PLANE1', (gl) => (gl.clipPlane(gl.CLIP_PLANE1, [0, 0, 0, -1]), gl.enable(gl.CLIP_PLANE1), quad(gl))],
  ["clipped the window's edge", (gl) => (gl.viewport(100, 0, 32, 32), quad(gl))],
  [
    'degenerate',
    (gl) =>
      drawTriangle(gl, [
        [0, 0],
        [0.1, 0.2],
        [0.3, 0.6],
      ]),
  ],
  [
    'degenerate not finite',
    (gl) =>
      drawTriangle(gl, [
        [0, 0],
        [1, 0],
        [0, Infinity],
      ]),
  ],
  ['no-pixels', (gl) => drawVertices(gl, gl.QUADS, square(0, 0.01))],
  ['rejected SCISSOR_TEST', (gl) => (gl.scissor(0, 0, 2, 2), gl.enable(gl.SCISSOR_TEST), quad(gl))],
  [
    'rejected POLYGON_STIPPLE',
    (gl) => (gl.polygonStipple(new Uint8Array(128)), gl.enable(gl.POLYGON_STIPPLE), quad(gl)),
  ],
  ['rejected ALPHA_TEST', (gl) => (gl.alphaFunc(gl.LESS, 0.5), gl.enable(gl.ALPHA_TEST), quad(gl))],
  ['rejected STENCIL_TEST', (gl) => (gl.stencilFunc(gl.EQUAL, 1, 255), gl.enable(gl.STENCIL_TEST), quad(gl))],
  ['rejected DEPTH_TEST', (gl) => (gl.enable(gl.DEPTH_TEST), quad(gl), quad(gl, 0.5))],
  ['rejected the write masks', (gl) => (gl.colorMask(false, false, false, false), quad(gl))],
  ['rejected RENDER_MODE', (gl) => (gl.selectBuffer(8, new Uint32Array(8)), gl.renderMode(gl.SELECT), quad(gl))],
];

describe.each(DEVICES)('on %s', (_, create) => {
  let gl;
  beforeEach(() => (gl = create()));
  afterEach(() => gl.dispose());

  test.each(FATES)('finds the fate "%s"', (outcome, draw) => {
    expect(outcomesOf(inspect(gl, () => draw(gl))).at(-1)).toBe(outcome);
  });

  test('describes a polygon as the user gave it, with the line that began it', () => {
    light(gl, true);
    const { polygons } = inspect(gl, () => {
      gl.begin(gl.QUADS); // the line to find
      for (const corner of square().toReversed()) gl.vertex3fv(corner);
      gl.end();
    });
    const line =
      readFileSync(__filename, 'utf8')
        .split('\n')
        .findIndex((text) => text.endsWith('the line to find')) + 1;
    expect(polygons).toMatchObject([
      {
        call: { text: 'begin(QUADS)' },
        source: expect.stringContaining(`inspect.spec.ts:${line}:`),
        vertices: [
          [8, 24, 0.5],
          [24, 24, 0.5],
          [24, 8, 0.5],
          [8, 8, 0.5],
        ],
        ...{ area: -256, winding: 'CW', frontFacing: false, side: 'back', fragments: 256, visiblePixels: 256 },
      },
    ]);
  });

  test.each([
    ['TRIANGLES', 2],
    ['TRIANGLE_STRIP', 4],
    ['TRIANGLE_FAN', 4],
    ['QUADS', 1],
    ['QUAD_STRIP', 2],
    ['POLYGON', 1],
    ['LINE_LOOP', 0],
    ['POINTS', 0],
  ])('makes six vertices of %s %i polygons', (mode, count) => {
    expect(inspect(gl, () => drawVertices(gl, gl[mode], [...CCW_TRIANGLE, ...CCW_TRIANGLE])).polygons).toHaveLength(
      count,
    );
  });

  test.each(['FILL', 'LINE', 'POINT'])('gives each polygon of a draw its own fragments in %s mode', (mode) => {
    gl.polygonMode(gl.FRONT_AND_BACK, gl[mode]);
    gl.enable(gl.CULL_FACE);
    const corners = [...square().toReversed(), ...square(5), ...square(), ...square().toReversed()];
    const report = inspect(gl, () => drawVertices(gl, gl.QUADS, corners));
    expect(fatesOf(report)).toEqual(['culled', 'clipped', 'drawn', 'culled']);
  });

  test('does so under a logic op too', () => {
    gl.logicOp(gl.XOR);
    gl.enable(gl.COLOR_LOGIC_OP);
    const away = square().map(([x, y]) => [x + 9, y]);
    const { polygons } = inspect(gl, () => drawVertices(gl, gl.QUADS, [...away, ...square()]));
    expect(polygons.map(({ fragments }) => fragments)).toEqual([0, 256]);
  });

  test('uses lists, buffers and textures that were made before', () => {
    gl.bindTexture(gl.TEXTURE_2D, 7);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(255, 0, 0, 64));
    gl.enable(gl.TEXTURE_2D);
    gl.bindBuffer(gl.ARRAY_BUFFER, 3);
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(square().flat()), gl.STATIC_DRAW);
    gl.vertexPointer(3, gl.FLOAT, 0, 0);
    gl.enableClientState(gl.VERTEX_ARRAY);
    gl.newList(1, gl.COMPILE);
    gl.alphaFunc(gl.GREATER, 0.5);
    gl.enable(gl.ALPHA_TEST);
    quad(gl);
    gl.endList();
    const report = inspect(gl, () => {
      gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, Uint8Array.of(0, 1, 2));
      gl.callList(1);
    });
    expect(report.polygons).toMatchObject([
      { fate: 'drawn', call: { name: 'drawElements' } },
      { cause: 'ALPHA_TEST', call: { text: 'callList(1)' } },
    ]);
    expect(report.at(20, 10).at(-1).tests).toMatchObject([
      { operands: { alpha: 0.251, func: 'GREATER', reference: 0.5 } },
    ]);
  });

  test('draws nothing of a list that is only compiled', () => {
    const report = inspect(gl, () => {
      gl.newList(1, gl.COMPILE);
      gl.clear(gl.COLOR_BUFFER_BIT);
      quad(gl);
      gl.endList();
    });
    expect(report.draws).toEqual([]);
  });

  test("gives a pixel's history in order, with culled and clipped polygons and each test's operands", () => {
    const report = inspect(gl, () => {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      for (const capability of [gl.CULL_FACE, gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(capability);
      gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
      gl.color3f(1, 0, 0);
      quad(gl, -0.5);
      drawTriangle(gl, CW_TRIANGLE);
      quad(gl, -3);
      quad(gl, 0.5);
    });
    const [depth, stored] = [expect.closeTo(0.75, 5), expect.closeTo(0.25, 5)];
    expect(report.at(16, 16)).toMatchObject([
      { fate: 'cleared', color: [0, 0, 0, 0], depth: 1 },
      { fate: 'drawn', color: [255, 0, 0, 255], polygon: report.polygons[0] },
      { fate: 'culled', tests: [{ passed: false, operands: { winding: 'CW', frontFace: 'CCW', cullFace: 'BACK' } }] },
      { fate: 'clipped', cause: 'near' },
      {
        fate: 'rejected',
        tests: [
          { test: 'CULL_FACE', passed: true },
          { test: 'STENCIL_TEST', passed: true, operands: { func: 'ALWAYS', stored: 1 } },
          { test: 'DEPTH_TEST', passed: false, operands: { func: 'LESS', depth, stored } },
        ],
      },
    ]);
    expect(report.at(0, 0).map(({ fate }) => fate)).toEqual(['cleared']);
    expect(report.explain(16, 16)).toMatch(/FAILED DEPTH_TEST: depth 0.7\d+ < stored 0.2\d+ is false \(LESS\)/);
  });

  test('puts lines, bitmaps and blending in a history, and moves the raster position once', () => {
    const report = inspect(gl, () => {
      gl.windowPos2i(16, 16);
      gl.bitmap(1, 1, 0, 0, 3, 0, Uint8Array.of(128));
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.ZERO, gl.SRC_COLOR);
      gl.color3f(0, 1, 0);
      drawVertices(gl, gl.LINES, [
        [-1, 1 / 32],
        [1, 1 / 32],
      ]);
    });
    expect(report.at(16, 16).map(({ draw, result }) => [report.draws[draw].kind, result])).toEqual([
      ['pixels', [255, 255, 255, 255]],
      ['lines', [0, 255, 0, 255]],
    ]);
    expect(gl.getParameter(gl.CURRENT_RASTER_POSITION)[0]).toBe(19);
  });

  test('leaves the context usable and unobserved when draw throws', () => {
    const failure = new Error('from draw');
    const failing = () => {
      quad(gl);
      gl.begin(gl.TRIANGLES);
      throw failure;
    };
    expect(() => inspect(gl, failing)).toThrow(failure);
    expect(contextOf(gl)).toMatchObject({ callObservers: [], drawObservers: [], direct: contextOf(gl).immediate });
    gl.end();
    expect(fatesOf(inspect(gl, () => quad(gl)))).toEqual(['drawn']);
    expect(gl.getError()).toBe(gl.NO_ERROR);
  });

  test("leaves the user's errors for getError", () => {
    inspect(gl, () => gl.clear(1));
    expect(gl.getError()).toBe(gl.INVALID_VALUE);
  });

  test('goes on drawing past each limit, and says what it left out', () => {
    const draw = () => [0, 1, 2].forEach(() => drawVertices(gl, gl.QUADS, [...square(), ...square()]));
    const limited = (limits) => inspect(gl, draw, { limits });
    expect(limited({}).omissions).toEqual([]);
    expect(limited({ polygons: 3 })).toMatchObject({
      counts: { drawn: 3 },
      omissions: [expect.stringMatching(/full at 3 polygons.*1 polygon and 1 later draw/)],
    });
    expect(String(limited({ draws: 1 }))).toMatch(/Incomplete: The report is full at 1 draws? .*2 later draws/);
    const report = limited({ fragments: 600 });
    expect(report).toMatchObject({ counts: { drawn: 6 }, omissions: [expect.stringContaining('from draw 1 on')] });
    expect(report.explain(16, 16)).toContain('Fragments from draw 1 on were not kept.');
  });
});

test('draws the same picture as without it', () => {
  const scene = (gl) => {
    light(gl, true);
    lookAtCube(gl);
    gl.polygonMode(gl.BACK, gl.LINE);
    drawCube(gl, { reversed: (face) => face === 1 });
    gl.polygonMode(gl.BACK, gl.FILL);
    drawCube(gl, { size: 0.9 });
  };
  const [plain, inspected] = [onSoftware(), onSoftware()];
  scene(plain);
  const report = inspect(inspected, () => scene(inspected));
  expect(picture(inspected)).toEqual(picture(plain));
  expect(report.picture('frame').pixels).toEqual(picture(plain));
});

test('tests against the depths that were there before', () => {
  const gl = onSoftware();
  gl.enable(gl.DEPTH_TEST);
  quad(gl);
  expect(fatesOf(inspect(gl, () => quad(gl, 0.5)))).toEqual(['rejected']);
});

test("lets the drawing, and a texture's changed rows, reach the real context", () => {
  const { gl, device, draws, forget } = wrapMock();
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  gl.enable(gl.TEXTURE_2D);
  quad(gl);
  gl.flush();
  forget();
  const report = inspect(gl, () => {
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2, 3, 4));
    quad(gl);
  });
  expect([draws(), device.texSubImage2D.callCount]).toEqual([1, 1]);
  expect(report.at(16, 16)[0].color).toEqual([1, 2, 3, 4]);
});

test('labels draws, and gives each its state', () => {
  const report = reportOf((gl) => {
    quad(gl);
    label(gl, 'wall');
    gl.frontFace(gl.CW);
    quad(gl);
  });
  expect(report.draws.map((draw) => draw.label)).toEqual([null, 'wall']);
  expect(report.stateAt(0).FRONT_FACE).toEqual({ value: 'CCW', call: null });
  expect(report.stateAt(1).FRONT_FACE).toMatchObject({ value: 'CW', call: { text: 'frontFace(CW)' } });
});

test('refuses bad arguments, by name, before it watches anything', () => {
  const gl = onSoftware();
  const nothing = () => {};
  expect(() => inspect({}, nothing)).toThrow('Expected a frontface context');
  expect(() => inspect(gl, undefined)).toThrow('needs a function that draws, not undefined');
  expect(() => inspect(gl, nothing, { limits: { polygons: -1 } })).toThrow('limits.polygons must be a whole number');
  expect(() => inspect(gl, nothing, { limits: { pixels: 1 } as never })).toThrow('no pixels');
  expect(() => inspect(gl, async () => {})).toThrow('returned a promise');
  expect(() => inspect(gl, () => inspect(gl, nothing))).toThrow('already being inspected');
  const report = inspect(gl, nothing);
  expect(() => report.at(32, 0)).toThrow('x must be at least 0 and below 32, not 32');
  expect(() => report.picture('depth' as never)).toThrow('frame, facing, culled, overdraw');
  gl.begin(gl.POINTS);
  expect(() => inspect(gl, nothing)).toThrow('between begin and end');
  expect(contextOf(gl).callObservers).toEqual([]);
});

test("names the caller of each kind of entry point when the wrapper and the user's code are one bundle", () => {
  const { printed } = runInPlainNode(`
    import { watchState, inspect } from '../../src/inspect';
    import { createContext } from '../../src/software';
    const gl = createContext({ width: 8, height: 8 });
    const watcher = watchState(gl);
    const line = () => Number(/:(\\d+):\\d+\\)?$/.exec(new Error().stack.split('\\n')[2])[1]);
    const lineOf = ({ source }) => Number(source.split(':').at(-2));
    const offsets = [
      () => (gl.texCoord2f(1, 1), line() - lineOf(watcher.lastSet('TEXTURE0.CURRENT_TEXTURE_COORDS'))),
      () => (gl.color3f(1, 0, 0), line() - lineOf(watcher.lastSet('CURRENT_COLOR'))),
      () => (gl.color4f(0, 1, 0, 1), line() - lineOf(watcher.lastSet('CURRENT_COLOR'))),
      () => (gl.color3fv([0, 0, 1]), line() - lineOf(watcher.lastSet('CURRENT_COLOR'))),
      () => line() - lineOf(inspect(gl, () => (gl.begin(gl.POINTS), gl.vertex2f(0, 0), gl.end())).draws[0].call),
    ].map((offset) => offset());
    console.log(JSON.stringify(offsets));`);
  expect(printed).toEqual([0, 0, 0, 0, 0]);
});
