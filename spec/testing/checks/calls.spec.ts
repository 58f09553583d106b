import { runInNewContext } from 'node:vm';
import sinon from 'sinon';
import { assertCalls, loadRecording, record } from '../../../src/testing';
import { failureOf, mockContext, shaderScene, triangle } from '../support';

function recorded(draw) {
  const gl = mockContext();
  const recording = record(gl);
  draw(gl);
  return recording;
}

describe('an expected call', () => {
  const recording = recorded((gl) => gl.lightfv(gl.LIGHT0, gl.POSITION, Float32Array.of(0.1, 1000.1, NaN, 0)));
  const { LIGHT0, POSITION } = mockContext();
  const position = [0.1, 1000.1, NaN, 0];

  it.each([
    ['a name', 'lightfv'],
    ['code', 'lightfv(LIGHT0, POSITION, [0.1, 1000.1, NaN, 0])'],
    ['code with prefixes and blanks', 'gl.lightfv(GL_LIGHT0, gl.POSITION, _); // The sun.'],
    ['an array', ['lightfv', LIGHT0, POSITION, position]],
    ['constants by name', ['lightfv', 'LIGHT0', 'POSITION', position]],
    ["another realm's array", ['lightfv', LIGHT0, POSITION, runInNewContext('Float64Array').from(position)]],
    ['a function', ['lightfv', LIGHT0, POSITION, (values) => values[3] === 0]],
    ["Jest's matchers", ['lightfv', expect.any(Number), POSITION, [expect.closeTo(0.1), 1000.1, NaN, 0]]],
    ["sinon's matchers", ['lightfv', sinon.match.number, POSITION, sinon.match.any]],
    ['a recorded call', recording.calls[0]],
  ])('can be %s', (_, expected) => {
    expect(() => assertCalls(recording, [expected])).not.toThrow();
  });

  it.each([
    ['lightf'],
    ['lightfv()'],
    ['lightfv(LIGHT1, POSITION, _)'],
    ['lightfv(LIGHT0, POSITION, [0.1, 1000.1, NaN])'],
    ['lightfv(LIGHT0, POSITION, [0.11, 1000.1, NaN, 0])'],
    ['lightfv(LIGHT0, POSITION, [0.1, 1000.1, 0, 0])'],
    [['lightfv', LIGHT0, POSITION, () => false]],
    [['lightfv', LIGHT0, expect.any(String), position]],
    [['lightfv', LIGHT0, undefined, position]],
  ])('does not match as %p', (expected) => {
    expect(failureOf(() => assertCalls(recording, [expected]))).toContain('differ from call 1');
  });

  it('allows numbers the tolerance, and constants none', () => {
    assertCalls(recording, 'lightfv(LIGHT0, POSITION, [0, 1001, NaN, 0])', { tolerance: 1 });
    expect(failureOf(() => assertCalls(recording, 'lightfv(LIGHT1, _, _)', { tolerance: 1 }))).toContain('LIGHT1');
  });

  it('matches a WebGL object by itself or by its name', () => {
    const gl = mockContext();
    const [buffer, other] = [gl.createBuffer(), gl.createBuffer()];
    const bound = record(gl);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    assertCalls(bound, [['bindBuffer', gl.ARRAY_BUFFER, buffer]]);
    assertCalls(bound, 'bindBuffer(ARRAY_BUFFER, object1)');
    expect(failureOf(() => assertCalls(bound, [['bindBuffer', gl.ARRAY_BUFFER, other]]))).toContain('differ');
  });

  it("may go by an extension's name for the command", () => {
    const extended = recorded((gl) => gl.activeTextureARB(gl.TEXTURE1));
    expect(() => assertCalls(extended, 'activeTextureARB(TEXTURE1)')).not.toThrow();
  });

  it.each([
    ['frontFace(CWW)', '"CWW" is not a constant'],
    ['frontFace(CW', 'is not a call such as'],
    ['color3fv([1, 2)', 'do not pair up'],
    [['frontFace', 2304], 'An expected call must be like'],
    [undefined, 'must be an array or a string'],
  ])('is refused as a mistake, not a failure, if it is %p', (expected, message) => {
    expect(() => assertCalls(recording, expected)).toThrow(TypeError);
    expect(() => assertCalls(recording, expected)).toThrow(message);
  });
});

describe('assertCalls', () => {
  it('takes whatever a recording prints, also after saving', () => {
    const recording = recorded((gl) => {
      gl.newList(gl.genLists(1), gl.COMPILE);
      triangle(gl);
      gl.endList();
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      gl.frontFace(undefined);
      gl.frontFace(0x1234);
      gl.polygonStipple(new Uint8Array(128));
      gl.drawPixels(1, 1, gl.RGBA, gl.FLOAT, Float32Array.of(0.1, 1e-7, -Infinity, 1));
      shaderScene(gl)();
    });
    assertCalls(recording, String(recording));
    expect(() => assertCalls(loadRecording(JSON.stringify(recording)), recording.calls)).not.toThrow();
  });

  it('shows only the neighbourhood of what is missing and unexpected', () => {
    const recording = recorded((gl) => {
      for (let count = 0; count < 5; count++) gl.loadIdentity();
      gl.frontFace(gl.CCW);
      triangle(gl);
    });
    const expected = [...Array(5).fill('loadIdentity'), 'frontFace(CW)', 'begin', ...Array(3).fill('vertex2f'), 'end'];
    expect(failureOf(() => assertCalls(recording, expected)).split('\n')).toEqual([
      'The calls differ from call 6 on (11 expected, 11 made; - is missing, + is unexpected):',
      '  …',
      '     4  loadIdentity()',
      '     5  loadIdentity()',
      '  -     frontFace(CW)',
      '  +  6  frontFace(CCW)',
      '     7  begin(TRIANGLES)',
      '     8    vertex2f(-1, -1)',
      '  …',
    ]);
  });

  it('fails on a call too many or too few', () => {
    const recording = recorded((gl) => gl.flush());
    expect(failureOf(() => assertCalls(recording, []))).toContain('+ 1  flush()');
    expect(failureOf(() => assertCalls(recording, ['flush', 'finish()']))).toContain('-    finish()');
  });

  it('keeps its message short when 50,000 calls differ', () => {
    const recording = recorded((gl) => Array.from({ length: 50_000 }, () => gl.loadIdentity()));
    expect(failureOf(() => assertCalls(recording, Array(50_000).fill(['flush']))).length).toBeLessThan(2000);
  });

  it('with gaps, wants the order kept, and says what came nearest', () => {
    const recording = recorded((gl) => {
      gl.frontFace(gl.CW);
      triangle(gl);
    });
    const failure = (...expected) => failureOf(() => assertCalls(recording, expected, { gaps: true }));
    assertCalls(recording, ['frontFace(CW)', 'vertex2f(1, -1)', 'end'], { gaps: true });
    expect(failure('begin', 'frontFace(CW)')).toBe(
      'Expected frontFace(CW) after call 2, begin(TRIANGLES). It was last made before that, as call 1.',
    );
    expect(failure('frontFace(CCW)')).toContain('The calls of frontFace were:\n  1  frontFace(CW)');
    expect(failure('cullFace')).toContain('cullFace was never called; these were: frontFace, begin, vertex2f, end.');
    expect(failure('end', 'end')).toContain('after call 6');
  });

  it('concludes nothing from a recording that has dropped calls, or from a context', () => {
    const gl = mockContext();
    const recording = record(gl, { maxBytes: 0 });
    gl.flush();
    expect(() => assertCalls(recording, [])).toThrow('dropped 1 call. Record with a larger maxBytes');
    expect(() => assertCalls(gl, [])).toThrow('Expected a recording');
  });
});
