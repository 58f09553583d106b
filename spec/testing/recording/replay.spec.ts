import { createContext, createWebGLContext } from '../../../src/software';
import { assertImage, assertNoErrors, assertPixel, loadRecording, readImage, record } from '../../../src/testing';
import { mockContext, mockDevice, shaderScene, triangle } from '../support';

const SIZE = { width: 16, height: 16 };
const LOWER_LEFT = [-1, -1, 0, -1, -1, 0];
const UPPER_RIGHT = [1, 1, 0, 1, 1, 0];

/** Its first names are taken, so a replay that used the recorded ones would go wrong. */
function usedContext() {
  const gl = createContext(SIZE);
  for (const generate of ['genTextures', 'genBuffers', 'genQueries']) gl[generate](3, []);
  gl.genLists(3);
  gl.newList(1, gl.COMPILE);
  gl.translatef(7, 0, 0);
  gl.endList();
  return gl;
}

function fromArray(gl, pointer) {
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.vertexPointer(2, gl.FLOAT, 0, pointer);
  return () => gl.drawArrays(gl.TRIANGLES, 0, 3);
}

function overwrite(array, values) {
  values.forEach((value, index) => (array[index] = value));
}

/** Each draws in the lower left and upper right corners. */
const SCENES = {
  'lists, called by name and by offset'(gl) {
    const base = gl.genLists(2);
    [LOWER_LEFT, UPPER_RIGHT].forEach((corners, index) => {
      gl.newList(base + index, gl.COMPILE);
      fromArray(gl, corners)();
      gl.endList();
    });
    gl.callLists(1, gl.UNSIGNED_BYTE, Uint8Array.of(base));
    gl.listBase(base);
    gl.callLists(1, gl.INT, [1]);
  },
  'a named texture'(gl) {
    const names = [];
    gl.genTextures(1, names);
    gl.bindTexture(gl.TEXTURE_2D, names[0]);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 1, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, Buffer.from([255, 128, 0]));
    gl.enable(gl.TEXTURE_2D);
    gl.rectf(-1, -1, 1, 1);
  },
  ...Object.fromEntries(
    [Float32Array, Array].map((Type) => [
      `a client ${Type.name} that is filled after its pointer is set, and changed between draws`,
      (gl) => {
        const corners = Type.from([0, 0, 0, 0, 0, 0]);
        const draw = fromArray(gl, corners);
        overwrite(corners, LOWER_LEFT);
        draw();
        overwrite(corners, UPPER_RIGHT);
        gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, [2, 1, 0]);
      },
    ]),
  ),
  'interleaved arrays in a heap, by arrayElement'(gl) {
    const heap = new Float32Array(100_000);
    gl.interleavedArrays(gl.C3F_V3F, 0, { buffer: heap.buffer, byteOffset: 40, byteLength: heap.byteLength - 40 });
    const corners = [...LOWER_LEFT, ...UPPER_RIGHT];
    for (let index = 0; index < 6; index++)
      heap.set([1, 1, 0, corners[2 * index], corners[2 * index + 1]], 10 + 6 * index);
    gl.begin(gl.TRIANGLES);
    for (let index = 0; index < 6; index++) gl.arrayElement(index);
    gl.end();
  },
  'an array that changes while it is pushed'(gl) {
    const corners = Float32Array.from(LOWER_LEFT);
    const draw = fromArray(gl, corners);
    gl.pushClientAttrib(gl.CLIENT_VERTEX_ARRAY_BIT);
    draw();
    corners.set(UPPER_RIGHT);
    gl.colorMask(false, false, false, false);
    draw();
    gl.popClientAttrib();
    gl.colorMask(true, true, true, true);
    draw();
  },
  'a mapped buffer'(gl) {
    const names = [];
    gl.genBuffers(1, names);
    gl.bindBuffer(gl.ARRAY_BUFFER, names[0]);
    gl.bufferData(gl.ARRAY_BUFFER, 48, null, gl.STATIC_DRAW);
    new Float32Array(gl.mapBuffer(gl.ARRAY_BUFFER, gl.WRITE_ONLY).buffer).set([...LOWER_LEFT, ...UPPER_RIGHT]);
    gl.unmapBuffer(gl.ARRAY_BUFFER);
    fromArray(gl, 0);
    gl.multiDrawArrays(gl.TRIANGLES, [0, 3], [3, 3], 2);
  },
  'shaders, extensions and legacy drawing together'(gl) {
    fromArray(gl, UPPER_RIGHT)();
    const arrays = gl.getExtension('OES_vertex_array_object');
    arrays.bindVertexArrayOES(arrays.createVertexArrayOES());
    shaderScene(gl)();
  },
};

describe('a replay', () => {
  it.each(Object.entries(SCENES))('through JSON, on a context in use, draws the same with %s', (_, draw) => {
    const [gl, other] = [createContext(SIZE), usedContext()];
    const recording = record(gl);
    draw(gl);
    loadRecording(JSON.stringify(recording)).replay(other);
    const alphaAt = (corner) => readImage(gl).data[4 * (16 * (15 - corner) + corner) + 3];
    expect([alphaAt(1), alphaAt(14)]).toEqual([255, 255]);
    assertNoErrors(other);
    assertImage(other, gl);
  });

  it("leaves the context's own objects alone", () => {
    const [gl, other] = [mockContext(), usedContext()];
    const recording = record(gl);
    const list = gl.genLists(1);
    gl.newList(list, gl.COMPILE);
    gl.endList();
    gl.deleteLists(list, 1);
    recording.replay(other);
    other.callList(1);
    expect(other.getParameter(other.MODELVIEW_MATRIX)[12]).toBe(7);
  });

  it('draws on the CPU what was recorded on a mock', () => {
    const [mock, gl] = [mockContext(), createContext(SIZE)];
    const recording = record(mock);
    triangle(mock);
    recording.replay(gl);
    expect(new Set(readImage(gl).data)).toEqual(new Set([0, 255]));
  });

  it('gives attributes the locations that they had when recorded', () => {
    const gl = createWebGLContext(SIZE);
    const { linkProgram } = gl;
    gl.linkProgram = (program) => {
      gl.bindAttribLocation(program, 5, 'corner');
      linkProgram.call(gl, program);
    };
    const recording = record(gl);
    shaderScene(gl)();
    const other = createWebGLContext(SIZE);
    recording.replay(other);
    expect(String(recording.filter(/Attrib(Location|Array)/))).toMatch(/^getAttribLocation.* => 5\nenable/);
    assertPixel(other, 1, 1, [0, 255, 0]);
  });

  it('raises the errors again, and does not change the recording', () => {
    const [gl, other] = [mockContext(), usedContext()];
    const recording = record(gl);
    gl.genTextures(1, new Uint32Array(1));
    gl.frontFace(undefined);
    const before = JSON.stringify(recording);
    recording.replay(other);
    expect([other.getError(), JSON.stringify(recording)]).toEqual([gl.INVALID_ENUM, before]);
  });

  it('onto the context that is being recorded ends', () => {
    const gl = mockContext();
    const recording = record(gl);
    gl.flush();
    recording.replay(gl);
    expect(recording.calls).toHaveLength(2);
  });

  it('makes no call at all if it cannot make every one', () => {
    const [gl, bare] = [mockContext(), mockDevice()];
    const earlier = gl.createTexture();
    const [recording, target] = [record(gl), record(bare)];
    gl.flush();
    gl.bindTexture(gl.TEXTURE_2D, earlier);
    gl.loadIdentity();
    expect(() => recording.replay(bare)).toThrow(/call 2, bindTexture.*which was not made in the recording/);
    expect(() => recording.filter('flush', 'loadIdentity').replay(bare)).toThrow(
      'is a legacy command: wrap() the context',
    );
    expect(target.calls).toEqual([]);
  });

  it('of a recording that dropped calls must be asked for as partial', () => {
    const [gl, other] = [mockContext(), mockContext()];
    const recording = record(gl, { maxBytes: 200 });
    gl.frontFace(gl.CW);
    gl.frontFace(gl.CCW);
    expect(() => recording.replay(other)).toThrow('{ partial: true }');
    recording.replay(other, { partial: true });
    expect(other.getParameter(gl.FRONT_FACE)).toBe(gl.CW);
  });
});
