import fc from 'fast-check';
import type { TracedFragment, TracedPrimitive } from '../../../src/software/raster/trace-listener';
import * as GL from '../../../src/spec-data/constants.generated';
import { near, Rig } from './rig';

const COMPARISONS = {
  NEVER: '...',
  LESS: '1..',
  EQUAL: '.1.',
  LEQUAL: '11.',
  GREATER: '..1',
  NOTEQUAL: '1.1',
  GEQUAL: '.11',
  ALWAYS: '111',
};
const DISCARD_LEFT = 'void main() { if (gl_FragCoord.x < 1.0) discard; gl_FragColor = vec4(1); }';

test.each(Object.entries(COMPARISONS))('%s compares depths, and stencil values under their mask', (name, passes) => {
  const func = GL[name as keyof typeof COMPARISONS];
  const rig = new Rig(3, 1);
  rig.engine.write(rig.target.depth, 0, 0, 3, 1, Float32Array.of(0.7, 0.5, 0.2));
  expect(rig.set({ depthTest: true, depthFunc: func }).fill().picture()).toEqual([passes]);
  rig.clear().engine.write(rig.target.stencil, 0, 0, 3, 1, Uint8Array.of(3, 0x12, 0x41));
  Object.assign(rig.state.stencilFront, { func, reference: 0x22, valueMask: 0xf });
  expect(rig.set({ depthTest: false, stencilTest: true }).fill().picture()).toEqual([passes]);
});

test.each([
  ['KEEP', [0, 7, 255]],
  ['ZERO', [0, 0, 0]],
  ['REPLACE', [255, 255, 255]],
  ['INCR', [1, 8, 255]],
  ['DECR', [0, 6, 254]],
  ['INCR_WRAP', [1, 8, 0]],
  ['DECR_WRAP', [255, 6, 254]],
  ['INVERT', [255, 248, 0]],
] as const)('the stencil operation %s gives %j', (name, expected) => {
  const rig = new Rig(3, 1).set({ stencilTest: true });
  rig.engine.write(rig.target.stencil, 0, 0, 3, 1, Uint8Array.of(0, 7, 255));
  Object.assign(rig.state.stencilFront, { depthPass: GL[name], reference: 300 });
  expect(rig.fill().read(rig.target.stencil)).toEqual(expected);
});

test('a back face takes its own stencil state, and a discarded fragment none', () => {
  const rig = new Rig(4, 1).use(DISCARD_LEFT).set({ stencilTest: true, depthTest: true, frontFace: GL.CW });
  rig.engine.write(rig.target.stencil, 0, 0, 4, 1, Uint8Array.of(1, 1, 4, 4));
  rig.engine.write(rig.target.depth, 0, 0, 4, 1, Float32Array.of(1, 1, 0, 1));
  Object.assign(rig.state.stencilBack, {
    func: GL.EQUAL,
    reference: 4,
    writeMask: 0xf,
    fail: GL.INCR,
    depthFail: GL.DECR,
    depthPass: GL.INVERT,
  });
  expect(rig.fill().read(rig.target.stencil)).toEqual([1, 2, 3, 11]);
  expect(rig.read(rig.target.depth)).toEqual(near([1, 1, 0, 0.5]));
});

test('gl_FragDepthEXT is clamped, tested and stored', () => {
  const rig = new Rig(3, 1).use('void main() { gl_FragDepthEXT = gl_FragCoord.x - 1.25; gl_FragColor = vec4(1); }');
  expect(rig.set({ depthTest: true }).fill().picture()).toEqual(['11.']);
  expect(rig.read(rig.target.depth)).toEqual(near([0, 0.25, 1]));
});

test('polygon offset adds the slope times the factor, and one unit always changes a depth', () => {
  const rig = new Rig(4).set({ depthTest: true, polygonOffset: true, offsetFactor: 2 });
  rig.draw(GL.TRIANGLE_STRIP, [
    [-1, -1, -1],
    [1, -1, -1],
    [-1, 1, 0],
    [1, 1, 0],
  ]);
  expect(rig.read(rig.target.depth)[0]).toBeCloseTo(0.0625 + 2 * 0.125, 6);
  for (const z of [-0.9, 0.1, 0.999]) {
    rig
      .clear()
      .set({ offsetUnits: 0 })
      .fill([[1, 0, 0, 0]], z);
    expect(
      rig
        .set({ offsetUnits: -1 })
        .fill([[2, 0, 0, 0]], z)
        .pixel()[0],
    ).toBe(2);
  }
});

test.each(['rgba8', 'rgba32f'] as const)('blending and the colour mask follow the equations in %s', (format) => {
  const rig = new Rig(1, 1, format);
  const level = fc.nat(255).map((value) => value / 255);
  const color = fc.tuple(level, level, level, level);
  const NAMES = ['SRC_COLOR', 'SRC_ALPHA', 'DST_COLOR', 'DST_ALPHA', 'CONSTANT_COLOR', 'CONSTANT_ALPHA'];
  const factor = fc.constantFrom(
    'ZERO',
    'ONE',
    'SRC_ALPHA_SATURATE',
    ...NAMES,
    ...NAMES.map((name) => `ONE_MINUS_${name}`),
  );
  const rule = fc.tuple(
    fc.constantFrom('FUNC_ADD', 'FUNC_SUBTRACT', 'FUNC_REVERSE_SUBTRACT', 'MIN', 'MAX'),
    factor,
    factor,
  );
  const mask = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
  const property = fc.property(rule, rule, color, color, color, mask, (rgb, alpha, SRC, DST, CONSTANT, colorMask) => {
    const weigh = (name: string, i: number): number => {
      if (name.startsWith('ONE_MINUS')) return 1 - weigh(name.slice(10), i);
      if (name.endsWith('SATURATE')) return i === 3 ? 1 : Math.min(SRC[3], 1 - DST[3]);
      const [whose, part] = name.split('_');
      return part ? { SRC, DST, CONSTANT }[whose]![part === 'ALPHA' ? 3 : i] : +(name === 'ONE');
    };
    const expected = [rgb, rgb, rgb, alpha].map(([equation, source, destination], i) => {
      const [s, d] = [SRC[i] * weigh(source, i), DST[i] * weigh(destination, i)];
      const results = {
        FUNC_ADD: s + d,
        FUNC_SUBTRACT: s - d,
        FUNC_REVERSE_SUBTRACT: d - s,
        MIN: Math.min(SRC[i], DST[i]),
        MAX: Math.max(SRC[i], DST[i]),
      };
      const value = colorMask[i] ? results[equation] : DST[i];
      return format === 'rgba8' ? 255 * Math.min(Math.max(value, 0), 1) : value;
    });
    const [equationRGB, sourceRGB, destinationRGB, equationAlpha, sourceAlpha, destinationAlpha] = [
      ...rgb,
      ...alpha,
    ].map((name) => GL[name as 'ONE']);
    rig.set({ colorMask: [true, true, true, true], clearColor: DST }).clear();
    rig.set({
      blend: true,
      blendColor: CONSTANT,
      colorMask,
      equationRGB,
      sourceRGB,
      destinationRGB,
      equationAlpha,
      sourceAlpha,
      destinationAlpha,
    });
    expect(rig.fill([SRC]).pixel()).toEqual(near(expected, format === 'rgba8' ? 0 : 4));
  });
  fc.assert(property, { seed: 2, numRuns: 120 });
});

test('bytes are clamped, with NaN as 0, and an opaque image keeps its alpha', () => {
  const rig = new Rig(1, 1, 'rgba8');
  expect(rig.fill([[7, -7, NaN, 0.5]]).pixel()).toEqual([255, 0, 0, 128]);
  rig.target.colors[0] = rig.engine.createImage('rgba8', 1, 1, { channels: 3 });
  expect(
    rig
      .clear()
      .fill([[0, 1, 0, 0]])
      .pixel(),
  ).toEqual([0, 255, 0, 255]);
});

test('a clear heeds the scissor box and the write masks', () => {
  const rig = new Rig(3, 1, 'rgba8').set({ scissorTest: true, scissor: [1, 0, 1, 1], depthMask: false });
  rig.set({ colorMask: [true, false, true, false], clearColor: [1, 1, 0.2, 1], clearDepth: 0, clearStencil: 0x1ff });
  rig.state.stencilFront.writeMask = 6;
  expect([0, 1, 2].map((x) => rig.clear().pixel(x))).toEqual([
    [0, 0, 0, 0],
    [255, 0, 51, 0],
    [0, 0, 0, 0],
  ]);
  expect([rig.read(rig.target.depth), rig.read(rig.target.stencil)]).toEqual([
    [1, 1, 1],
    [0, 6, 0],
  ]);
});

describe('a draw whose five fragments each meet another fate', () => {
  function prepare() {
    const rig = new Rig(5, 1).use(DISCARD_LEFT);
    rig.engine.write(rig.target.stencil, 0, 0, 5, 1, Uint8Array.of(0, 9, 0, 0, 0));
    rig.engine.write(rig.target.depth, 0, 0, 5, 1, Float32Array.of(1, 1, 0, 1, 1));
    rig.state.stencilFront.func = GL.EQUAL;
    return rig.set({ stencilTest: true, depthTest: true, cull: true, scissorTest: true, scissor: [0, 0, 4, 1] });
  }

  test('counts only the one that passed', () => {
    const rig = prepare();
    rig.engine.countsSamples = true;
    expect(rig.fill().engine.samples).toBe(1);
  });

  test('tells a listener of each primitive and fragment, and draws the same', () => {
    const rig = prepare();
    const [primitives, fragments]: [TracedPrimitive[], TracedFragment[]] = [[], []];
    rig.engine.listener = { primitive: (one) => primitives.push(one), fragment: (one) => fragments.push(one) };
    const [a, b, c] = [
      [-1, -1, 0, 1],
      [9, -1, 0, 1],
      [-1, 9, 0, 1],
    ];
    rig.draw(GL.TRIANGLES, [a, b, c, a, c, b, a, a, b, b, b, b]);
    expect(primitives.map(({ fate, frontFacing }) => [fate, frontFacing])).toEqual([
      ['rasterized', true],
      ['culled', false],
      ['degenerate', undefined],
      ['clipped', undefined],
    ]);
    expect(primitives[1]).toMatchObject({ kind: 'triangle', index: 1, indices: [3, 4, 5], vertices: [a, c, b] });
    expect(fragments.map(({ fate }) => fate)).toEqual(['discarded', 'stencil', 'depth', 'passed', 'scissor']);
    expect(fragments[1]).toMatchObject({
      x: 1,
      y: 0,
      depth: expect.closeTo(0.5),
      color: [1, 1, 1, 1],
      result: [0, 0, 0, 0],
      storedDepth: 1,
      storedStencil: 9,
    });
    expect(rig.picture()).toEqual(['...1.']);
  });
});
