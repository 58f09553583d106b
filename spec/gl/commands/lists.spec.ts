import { BLUE, fedBack, fill, read, RED, row } from './probes';
import { describeTopic } from './topics';

function compile(gl, name, body, mode = gl.COMPILE) {
  gl.newList(name, mode);
  body();
  gl.endList();
}

const markers = (gl, calls) => fedBack(gl, gl.GL_2D, calls).filter((_, at) => at % 2);

describeTopic('lists', (rule) => {
  rule('a list draws when it is called, and at once only if asked to', (gl) => {
    compile(gl, 1, () => gl.rectf(-1, -1, 0, 1));
    compile(gl, 2, () => gl.rectf(0.5, -1, 1, 1), gl.COMPILE_AND_EXECUTE);
    expect(row(gl, 0)).toBe('......##');
    gl.callList(1);
    expect(row(gl, 0)).toBe('####..##');
  });

  rule('genLists makes a run of empty lists, which deleteLists takes away', (gl) => {
    const first = gl.genLists(3);
    gl.deleteLists(first + 1, 1);
    expect([0, 1, 2, 3].map((offset) => gl.isList(first + offset))).toEqual([true, false, true, false]);
  });

  rule('callLists adds the list base to offsets of any type', (gl) => {
    for (const name of [9, 266]) compile(gl, name, () => gl.passThrough(name));
    gl.listBase(10);
    expect(markers(gl, () => gl.callLists(2, gl.SHORT, Int16Array.of(256, -1)))).toEqual([266, 9]);
    expect(markers(gl, () => gl.callLists(1, gl.GL_2_BYTES, Uint8Array.of(1, 0)))).toEqual([266]);
  });

  rule('a list keeps copies of arrays and pixels, under the pixel store of its compiling', (gl) => {
    const [color, pixels] = [[0, 0, 1], Uint8Array.of(0, 255)];
    gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
    compile(gl, 1, () => {
      gl.color3fv(color);
      gl.drawPixels(1, 1, gl.RED, gl.UNSIGNED_BYTE, pixels);
    });
    color.fill(0);
    pixels.fill(0);
    gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 0);
    gl.callList(1);
    expect([read(gl, 0, 0), fill(gl)]).toEqual([RED, BLUE]);
  });

  rule('a list that calls itself stops at the nesting limit, without an error', (gl) => {
    compile(gl, 1, () => {
      gl.passThrough(1);
      gl.callList(1);
    });
    expect(markers(gl, () => gl.callList(1))).toHaveLength(64);
  });

  rule('an old list lasts until endList replaces it', (gl) => {
    compile(gl, 1, () => gl.passThrough(5));
    expect(markers(gl, () => compile(gl, 1, () => gl.callList(1), gl.COMPILE_AND_EXECUTE))).toEqual([5]);
  });
});
