import { contextOf } from '../../src/gl/context';
import { COPIES } from '../../src/gl/webgl/copies';
import { inspect } from '../../src/inspect';
import { drawTriangle, drawVertices, facingProgram } from '../support/drawing';
import { outcomesOf, SHADER_SCENES, setUpShaders } from './shader-scenes';
import { onMock, onSoftware, square } from './support';

describe.each([
  ['the software device', onSoftware],
  ['an inspectable webgl-mock', () => onMock({ inspectable: true })],
])('on %s, inspect', (_, create) => {
  test.each(SHADER_SCENES)('%s', (_rule, outcomes, frame) => {
    const gl = create();
    const made = setUpShaders(gl);
    const report = inspect(gl, () => frame(gl, made));
    expect(outcomesOf(report)).toEqual(outcomes);
    expect(report.omissions).toEqual([]);
    expect(gl.getError()).toBe(gl.NO_ERROR);
  });

  test("gives a program's polygons their area, colour and shader text", () => {
    const gl = create();
    const report = inspect(gl, setUpShaders(gl).draw);
    expect(report.polygons).toMatchObject([
      { area: 384, winding: 'CCW', frontFacing: true },
      { area: -384, winding: 'CW', frontFacing: false },
    ]);
    expect(report.at(16, 16)[0].color).toEqual([0, 255, 0, 255]);
    expect(report.programs[report.draws[0].program].fragment).toContain('discard');
  });

  test('keeps a quad whole when a program draws it', () => {
    const gl = create();
    gl.useProgram(facingProgram(gl));
    const report = inspect(gl, () => drawVertices(gl, gl.QUADS, [...square(), ...square().toReversed()]));
    expect(report.polygons.map(({ area, vertices, fragments }) => [area, vertices.length, fragments])).toEqual([
      [256, 4, 256],
      [-256, 4, 256],
    ]);
  });
});

test('says that a shader draw needs the inspectable option, and still analyses the rest', () => {
  const gl = onMock();
  const { draw } = setUpShaders(gl);
  const report = inspect(gl, () => {
    draw();
    gl.useProgram(null);
    drawTriangle(gl);
  });
  expect(report.draws.map(({ unanalysed }) => unanalysed)).toEqual([
    expect.stringContaining('inspectable: true'),
    null,
  ]);
  expect(report.findings).toMatchObject([{ code: 'not-analysed', draws: [0] }]);
  expect(report.omissions).toContainEqual(expect.stringContaining('1 draw could not be analysed'));
  expect(outcomesOf(report)).toEqual(['drawn']);
});

test('says so when a program does not compile on the CPU', () => {
  const gl = onMock({ inspectable: true });
  gl.useProgram(facingProgram(gl, 'nonsense'));
  expect(inspect(gl, () => drawTriangle(gl)).draws[0].unanalysed).toMatch(/does not link.*nonsense/);
});

test('keeps no more copies however often a uniform, buffer or texture is set', () => {
  const gl = onMock({ inspectable: true });
  const { program, texture } = setUpShaders(gl);
  const sizes = () =>
    [program, texture, gl.getParameter(gl.ARRAY_BUFFER_BINDING)].map(
      (object) => contextOf(gl)[COPIES].get(object).size,
    );
  const before = sizes();
  for (let frame = 0; frame < 50; frame++) {
    gl.uniform2fv(gl.getUniformLocation(program, 'scale'), [frame, 0, 0, 0]);
    gl.bufferSubData(gl.ARRAY_BUFFER, frame, new Uint8Array(1));
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, frame, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  }
  expect(sizes()).toEqual(before);
});

test('refuses an inspectable option that is not a boolean', () => {
  expect(() => onMock({ inspectable: 'yes' })).toThrow('inspectable must be true or false, not "yes".');
});
