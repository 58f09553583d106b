import sinon from 'sinon';
import { wrap } from '../../../src';
import { CW_TRIANGLE, drawTriangle, drawVertices } from '../../support/drawing';
import { wrapMock } from '../../support/mock';

function listen(hook) {
  const heard = [];
  return { heard, ...wrapMock({ [hook]: (report) => heard.push(report) }) };
}

describe('onError', () => {
  test('gets the command, its arguments by name, and the rule with the good values', () => {
    const { gl, heard } = listen('onError');
    gl.frontFace(gl.FRONT);
    expect(heard).toEqual([
      {
        code: gl.INVALID_ENUM,
        name: 'INVALID_ENUM',
        command: 'frontFace',
        arguments: { mode: gl.FRONT },
        message: expect.stringContaining('must be CW or CCW, not FRONT'),
      },
    ]);
  });

  test('hears of mistakes that C could not make', () => {
    const { gl, heard } = listen('onError');
    gl.enable(gl.NO_SUCH_THING);
    gl.lightfv(gl.LIGHT0, gl.POSITION, [1, 2, 3]);
    gl.vertex3f(1, 2);
    expect(heard.map(({ message }) => message)).toEqual([
      expect.stringContaining('cap must be a GL constant, not undefined'),
      expect.stringContaining('holds 3 elements, but the call needs 4'),
      expect.stringContaining('z must be a number, not undefined'),
    ]);
  });

  test('may throw, and the context works on', () => {
    const { gl } = wrapMock({ onError: sinon.stub().throws(new Error('from the hook')) });
    expect(() => gl.cullFace(gl.CW)).toThrow('from the hook');
    gl.cullFace(gl.FRONT);
    expect([gl.getError(), gl.getParameter(gl.CULL_FACE_MODE)]).toEqual([gl.INVALID_ENUM, gl.FRONT]);
  });
});

describe('onStateChange', () => {
  test('hears of each change to facing, culling and the light model, and of nothing else', () => {
    const { gl, heard } = listen('onStateChange');
    gl.frontFace(gl.CW);
    gl.frontFace(gl.CW);
    gl.enable(gl.BLEND);
    gl.enable(gl.CULL_FACE);
    gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
    expect(heard).toEqual([
      { name: 'FRONT_FACE', previous: gl.CCW, value: gl.CW, command: 'frontFace' },
      { name: 'CULL_FACE', previous: false, value: true, command: 'enable' },
      { name: 'LIGHT_MODEL_TWO_SIDE', previous: false, value: true, command: 'lightModeli' },
    ]);
  });

  test('hears of changes that a list or popAttrib makes', () => {
    const { gl, heard } = listen('onStateChange');
    gl.newList(1, gl.COMPILE);
    gl.cullFace(gl.FRONT);
    gl.endList();
    gl.pushAttrib(gl.POLYGON_BIT);
    expect(heard).toEqual([]);
    gl.callList(1);
    gl.popAttrib();
    expect(heard.map(({ command, value }) => [command, value])).toEqual([
      ['cullFace', gl.FRONT],
      ['popAttrib', gl.BACK],
    ]);
  });
});

describe('onPolygon', () => {
  test('tells of a quad once, with its area in pixels, and not of lines', () => {
    const { gl, heard } = listen('onPolygon');
    gl.rectf(0, 0, 1, 1);
    drawVertices(gl, gl.LINE_LOOP, CW_TRIANGLE);
    expect(heard).toMatchObject([{ area: 256, frontFacing: true, culled: false, side: 'front', material: null }]);
  });

  test('gives a two-sided back face the back material and the colours lit with it', () => {
    const { gl, heard } = listen('onPolygon');
    for (const capability of [gl.LIGHTING, gl.LIGHT0, gl.CULL_FACE]) gl.enable(capability);
    gl.lightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1);
    gl.lightModelfv(gl.LIGHT_MODEL_AMBIENT, [0, 0, 0, 0]);
    gl.materialfv(gl.BACK, gl.DIFFUSE, [0.5, 0.25, 1, 1]);
    gl.normal3f(0, 0, -1);
    drawTriangle(gl, CW_TRIANGLE);
    const diffuse = [0.5, 0.25, 1, 1];
    expect(heard).toMatchObject([
      { frontFacing: false, culled: true, side: 'back', material: { diffuse }, colors: [diffuse, diffuse, diffuse] },
    ]);
  });

  test('stops when the context is wrapped again without it', () => {
    const { gl, heard, device } = listen('onPolygon');
    drawTriangle(gl);
    expect(wrap(device, { onPolygon: undefined })).toBe(gl);
    drawTriangle(gl);
    expect(heard).toHaveLength(1);
  });
});
