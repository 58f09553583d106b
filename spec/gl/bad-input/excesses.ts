// Calls that ask for far too much, each with the error that refuses it and a part of that error's message.
import { createContext } from '../../../src/software';

const HUGE = 2 ** 31 - 1;

/** Compiles list 1 from `first`, and makes each list up to `last` call the one before it twice. */
function compileDoubling(gl, last: number, first: () => void): void {
  for (let name = 1; name <= last; name++) {
    gl.newList(name, gl.COMPILE);
    if (name === 1) first();
    else gl.callLists(2, gl.UNSIGNED_BYTE, [name - 1, name - 1]);
    gl.endList();
  }
}

function drawZeros(gl, vertices: number): void {
  gl.vertexPointer(2, gl.SHORT, 1, new Uint8Array(vertices + 4));
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.drawArrays(gl.LINES, 0, vertices);
}

export const EXCESSES: Record<string, [(gl) => void, RegExp]> = {
  'a texture too wide': [
    (gl) => gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 65536, 65536, 0, gl.RGBA, gl.FLOAT, null),
    /INVALID_VALUE.*from 0 to \d+/,
  ],
  'a 3D texture too deep': [
    (gl) => gl.texImage3D(gl.TEXTURE_3D, 0, 4, 2048, 2048, 2048, 0, gl.RGBA, gl.FLOAT, null),
    /INVALID_VALUE.*from 0 to 256/,
  ],
  'a compressed texture too wide': [
    (gl) => gl.compressedTexImage2D(gl.TEXTURE_2D, 0, gl.COMPRESSED_RGB_S3TC_DXT1_EXT, 32768, 32768, 0, 2 ** 29, null),
    /INVALID_VALUE.*from 0 to/,
  ],
  'a buffer too large': [
    (gl) => (gl.bindBuffer(gl.ARRAY_BUFFER, 1), gl.bufferData(gl.ARRAY_BUFFER, 2 ** 40, null, gl.STATIC_DRAW)),
    /OUT_OF_MEMORY.*at most \d+ bytes/,
  ],
  'a copy of too many pixels': [(gl) => gl.copyPixels(0, 0, HUGE, HUGE, gl.COLOR), /OUT_OF_MEMORY.*at most \d+ pixels/],
  'a copy of too long a row': [
    (gl) => (gl.pixelTransferf(gl.RED_BIAS, 1), gl.copyPixels(0, 0, 2 ** 26, 1, gl.COLOR)),
    /OUT_OF_MEMORY.*pixels a side/,
  ],
  'an image in a vast and empty array': [
    (gl) => gl.drawPixels(8, 8, gl.RGBA, gl.FLOAT, new Array(HUGE)),
    /INVALID_VALUE.*must be a number/,
  ],
  'too many lists': [(gl) => gl.genLists(HUGE), /OUT_OF_MEMORY.*names/],
  'too many names in all': [(gl) => (gl.genLists(2 ** 20 + 1), gl.genLists(2 ** 20)), /OUT_OF_MEMORY.*names/],
  'too many textures': [(gl) => gl.genTextures(HUGE, []), /OUT_OF_MEMORY.*names/],
  'too fine a mesh': [(gl) => gl.evalMesh2(gl.FILL, -HUGE, HUGE, -HUGE, HUGE), /OUT_OF_MEMORY.*points/],
  'too many vertices': [(gl) => drawZeros(gl, 2 ** 25), /OUT_OF_MEMORY.*vertices/],
  'too many vertices for the CPU': [(gl) => (gl.lineWidth(3), drawZeros(gl, 2 ** 21 + 2)), /OUT_OF_MEMORY.*vertices/],
  'a list that calls itself twice': [
    (gl) => (
      compileDoubling(gl, 1, () => (gl.clear(gl.COLOR_BUFFER_BIT), gl.callList(1), gl.callList(1))),
      gl.callList(1)
    ),
    /OUT_OF_MEMORY.*calls itself/,
  ],
  'lists that double 60 times': [
    (gl) => (compileDoubling(gl, 60, () => {}), gl.callList(60)),
    /OUT_OF_MEMORY.*calls others/,
  ],
  'lists that raise countless errors': [
    (gl) => (compileDoubling(gl, 16, () => gl.lineWidth(0)), gl.callList(16)),
    /Further errors of this call are not reported/,
  ],
  'lists that give one primitive countless vertices': [
    (gl) => {
      compileDoubling(gl, 20, () => Array.from({ length: 4096 }, () => gl.vertex2f(0, 0)));
      gl.begin(gl.POINTS);
      gl.callList(20);
      gl.end();
    },
    /callLists.* raised OUT_OF_MEMORY.*vertices/,
  ],
  'too wide a range of lists, which is no error': [(gl) => gl.deleteLists(1, HUGE), /^$/],
};

/** Commits one excess, and returns the last error's message, the colour that is drawn next, and what it all cost. */
export function commit(name: string) {
  let message = '';
  const gl = createContext({ width: 256, height: 256, onError: (report) => (message = report.message) });
  const start = process.cpuUsage();
  EXCESSES[name][0](gl);
  const seconds = process.cpuUsage(start).user / 1e6;
  const color = [0, 0, 0, 0];
  gl.rectf(-1, -1, 1, 1);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, color);
  gl.dispose();
  return { message, color, seconds, megabytes: process.resourceUsage().maxRSS / 1024 };
}
