import { COMMAND_NAMES, signatureOf } from '../../../src/spec-data/signatures';
import { wrapMock } from '../../support/mock';

/** GL 1.5 §2.6.3. */
const ALLOWED =
  /^(vertex\d|color\d|secondaryColor\d|index[^MP]|normal\d|texCoord\d|multiTexCoord\d|fogCoord[fd]|edgeFlagv?$|arrayElement|evalCoord|evalPoint|material|callList)/;

const someArguments = (name) =>
  signatureOf(name).parameters.map(({ indirection }) => (indirection ? new Uint8Array(64) : 0));

function errorInside(gl, call) {
  gl.begin(gl.POINTS);
  call();
  gl.end();
  return gl.getError();
}

test('refuses every command that the specification forbids between begin and end, and no other', () => {
  let refusal;
  const { gl } = wrapMock({ onError: (error) => (refusal ??= error) });
  const names = COMMAND_NAMES.filter((name) => name !== 'end');
  const refused = names.filter((name) => {
    refusal = undefined;
    errorInside(gl, () => gl[name](...someArguments(name)));
    return refusal?.command === name && refusal.code === gl.INVALID_OPERATION;
  });
  expect(refused).toEqual(names.filter((name) => !ALLOWED.test(name)));
});

test.each([
  ['frontFace', 'CW', 'FRONT_FACE', 'CCW'],
  ['cullFace', 'FRONT', 'CULL_FACE_MODE', 'BACK'],
])('lets %s change nothing there, called directly or from a list', (command, value, variable, initial) => {
  const { gl, device } = wrapMock();
  gl.newList(1, gl.COMPILE);
  gl[command](gl[value]);
  gl.endList();
  expect(errorInside(gl, () => gl[command](gl[value]))).toBe(gl.INVALID_OPERATION);
  expect(errorInside(gl, () => gl.callList(1))).toBe(gl.INVALID_OPERATION);
  gl.flush();
  expect(gl.getParameter(gl[variable])).toBe(gl[initial]);
  expect(device[command].called).toBe(false);
});

test("keeps WebGL's own methods from the device there", () => {
  const { gl, called } = wrapMock();
  for (const name of ['createBuffer', 'useProgram', 'uniform1f', 'bindFramebuffer', 'getExtension']) {
    gl.begin(gl.POINTS);
    gl[name](null, null);
    expect(called()).not.toContain(name);
    gl.end();
    expect(gl.getError()).toBe(gl.INVALID_OPERATION);
  }
});

test('refuses an end with no begin, and a begin of no primitive, which opens nothing', () => {
  const { gl } = wrapMock();
  gl.begin(gl.POLYGON + 1);
  expect(gl.getError()).toBe(gl.INVALID_ENUM);
  gl.end();
  expect(gl.getError()).toBe(gl.INVALID_OPERATION);
});

test('lets a list open a primitive that its caller ends', () => {
  const polygons = [];
  const { gl } = wrapMock({ onPolygon: (polygon) => polygons.push(polygon.area) });
  gl.newList(1, gl.COMPILE);
  gl.begin(gl.TRIANGLES);
  gl.vertex2f(0, 0);
  gl.vertex2f(1, 0);
  gl.endList();
  gl.callList(1);
  gl.vertex2f(0, 1);
  gl.end();
  expect([gl.getError(), polygons]).toEqual([gl.NO_ERROR, [128]]);
});
