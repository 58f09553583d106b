import { ask, BLUE, error, fedBack, fill, get, GREEN, near, usePixelCoordinates } from './probes';
import { describeTopic } from './topics';

const POSITIONS = [1, 1, 2, 3, 5, 4, 7, 6];

/** The window coordinates of the points that a draw makes from POSITIONS. */
function pointsOf(gl, drawing) {
  usePixelCoordinates(gl);
  gl.vertexPointer(2, gl.SHORT, 0, Int16Array.from(POSITIONS));
  gl.enableClientState(gl.VERTEX_ARRAY);
  return fedBack(gl, gl.GL_2D, drawing).filter((_, at) => at % 3);
}

const DRAWS = {
  drawArrays: (gl) => gl.drawArrays(gl.POINTS, 1, 2),
  drawElements: (gl) => gl.drawElements(gl.POINTS, 2, gl.UNSIGNED_BYTE, Uint8Array.of(1, 2)),
  drawRangeElements: (gl) => gl.drawRangeElements(gl.POINTS, 1, 2, 2, gl.UNSIGNED_INT, Uint32Array.of(1, 2)),
  multiDrawArrays: (gl) => gl.multiDrawArrays(gl.POINTS, [1, 2], [1, 1], 2),
  multiDrawElements: (gl) => gl.multiDrawElements(gl.POINTS, [1, 1], gl.UNSIGNED_SHORT, [Uint16Array.of(1), [2]], 2),
};

describeTopic('vertex-arrays', (rule) => {
  for (const [command, array, layout] of [
    ['vertexPointerEXT', 'VERTEX', [2, 'FLOAT']],
    ['colorPointerEXT', 'COLOR', [3, 'FLOAT']],
    ['texCoordPointerEXT', 'TEXTURE_COORD', [1, 'FLOAT']],
    ['normalPointerEXT', 'NORMAL', ['FLOAT']],
    ['indexPointerEXT', 'INDEX', ['FLOAT']],
    ['edgeFlagPointerEXT', 'EDGE_FLAG', []],
  ]) {
    rule(`${command} takes a count between the stride and the pointer, and refuses a negative one`, (gl) => {
      const memory = new Float32Array(16);
      const start = layout.map((value) => gl[value] ?? value);
      const pointer = [];
      gl[command](...start, 16, 4, memory);
      gl[command](...start, 32, -1, null);
      expect(error(gl)).toBe('INVALID_VALUE');
      gl.getPointervEXT(gl[`${array}_ARRAY_POINTER_EXT`], pointer);
      expect(pointer[0]).toBe(memory);
      expect(gl.getParameter(gl[`${array}_ARRAY_STRIDE_EXT`])).toBe(16);
    });
  }

  for (const [name, drawing] of Object.entries(DRAWS)) {
    rule(`${name} draws the elements that it names`, (gl) => {
      expect(pointsOf(gl, () => drawing(gl))).toEqual([2, 3, 5, 4]);
    });
  }

  for (const [command, array, args, query, expected] of [
    [
      'colorPointer',
      'COLOR',
      [3, 'UNSIGNED_BYTE', 4, Uint8Array.of(0, 0, 0, 0, 255, 51, 0)],
      'CURRENT_COLOR',
      [1, 0.2, 0, 1],
    ],
    [
      'secondaryColorPointer',
      'SECONDARY_COLOR',
      [3, 'FLOAT', 0, [0, 0, 0, 1, 0.5, 0]],
      'CURRENT_SECONDARY_COLOR',
      [1, 0.5, 0, 1],
    ],
    ['normalPointer', 'NORMAL', ['BYTE', 0, Int8Array.of(0, 0, 0, 127, -128, 127)], 'CURRENT_NORMAL', [1, -1, 1]],
    ['texCoordPointer', 'TEXTURE_COORD', [1, 'INT', 0, Int32Array.of(0, 9)], 'CURRENT_TEXTURE_COORDS', [9, 0, 0, 1]],
    ['fogCoordPointer', 'FOG_COORD', ['DOUBLE', 0, Float64Array.of(0, 3)], 'CURRENT_FOG_COORD', [3]],
    ['indexPointer', 'INDEX', ['SHORT', 0, Int16Array.of(0, 5)], 'CURRENT_INDEX', [5]],
    ['edgeFlagPointer', 'EDGE_FLAG', [0, Uint8Array.of(1, 0)], 'EDGE_FLAG', [0]],
  ]) {
    rule(`arrayElement takes ${query} from ${command}'s array`, (gl) => {
      gl[command](...args.map((value) => (typeof value === 'string' ? gl[value] : value)));
      gl.enableClientState(gl[`${array}_ARRAY`]);
      gl.arrayElement(1);
      expect(get(gl, query)).toEqual(near(expected));
      expect(ask(gl, 'getPointerv', gl[`${array}_ARRAY_POINTER`])[0]).toBe(args.at(-1));
    });
  }

  rule('an array is read when it is drawn, not when it is pointed at', (gl) => {
    const colors = Float32Array.of(0, 0, 0);
    gl.colorPointer(3, gl.FLOAT, 0, colors);
    gl.enableClientState(gl.COLOR_ARRAY);
    colors[1] = 1;
    gl.arrayElement(0);
    gl.disableClientState(gl.COLOR_ARRAY);
    colors[0] = 1;
    gl.arrayElement(0);
    expect(fill(gl)).toEqual(GREEN);
  });

  rule('clientActiveTexture chooses the unit of the texture array, and activeTexture does not', (gl) => {
    gl.clientActiveTexture(gl.TEXTURE3);
    gl.activeTexture(gl.TEXTURE1);
    gl.texCoordPointer(2, gl.FLOAT, 0, [2, 3]);
    gl.enableClientState(gl.TEXTURE_COORD_ARRAY);
    gl.arrayElement(0);
    gl.activeTexture(gl.TEXTURE3);
    expect(get(gl, 'CURRENT_TEXTURE_COORDS')).toEqual([2, 3, 0, 1]);
  });

  rule('interleavedArrays enables the arrays of its format, and disables every other', (gl) => {
    gl.enableClientState(gl.FOG_COORD_ARRAY);
    const memory = Float32Array.of(0, 0.5, -0.5);
    new Uint8Array(memory.buffer).set(BLUE);
    gl.interleavedArrays(gl.C4UB_V2F, 0, memory);
    expect(fedBack(gl, gl.GL_3D_COLOR, () => gl.drawArrays(gl.POINTS, 0, 1)).slice(1)).toEqual([6, 2, 0.5, 0, 0, 1, 1]);
  });

  rule('arrays can be locked once, and still draw', (gl) => {
    gl.lockArraysEXT(1, 2);
    expect([get(gl, 'ARRAY_ELEMENT_LOCK_FIRST_EXT'), get(gl, 'ARRAY_ELEMENT_LOCK_COUNT_EXT')]).toEqual([[1], [2]]);
    expect(pointsOf(gl, () => DRAWS.drawArrays(gl))).toEqual([2, 3, 5, 4]);
    gl.lockArraysEXT(0, 1);
    expect(error(gl)).toBe('INVALID_OPERATION');
    gl.unlockArraysEXT();
    expect(get(gl, 'ARRAY_ELEMENT_LOCK_COUNT_EXT')).toEqual([0]);
  });

  rule('a negative stride is refused and not stored', (gl) => {
    gl.vertexPointer(2, gl.FLOAT, -4, POSITIONS);
    expect(error(gl)).toBe('INVALID_VALUE');
    expect([...get(gl, 'VERTEX_ARRAY_SIZE'), ...get(gl, 'VERTEX_ARRAY_STRIDE')]).toEqual([4, 0]);
  });

  rule('a draw that would read past an array draws nothing', (gl) => {
    expect(pointsOf(gl, () => gl.multiDrawArrays(gl.POINTS, [0, 3], [1, 2], 2))).toEqual([]);
    expect(error(gl)).toBe('INVALID_OPERATION');
  });
});
