// Each workload does `size` things in a new context, draws, and lets the context go.
import { createContext } from '../../dist/software.js';
import { race } from '../measure.js';

function triangle(gl, index) {
  const x = (index % 61) / 32 - 1;
  gl.vertex2f(x, 0);
  gl.vertex2f(x + 0.04, 0);
  gl.vertex2f(x, 0.04);
}

function vertices(gl, size) {
  gl.begin(gl.TRIANGLES);
  for (let index = 0; index < size / 3; index++) triangle(gl, index);
  gl.end();
}

function lists(gl, size) {
  for (let index = 0; index < size; index++) {
    gl.newList(gl.genLists(1), gl.COMPILE);
    vertices(gl, 3);
    gl.endList();
  }
  for (let name = 1; name <= size; name++) gl.callList(name);
  for (let name = 1; name <= size; name++) gl.deleteLists(name, 1);
}

function textures(gl, size) {
  const [names, texels] = [new Uint32Array(size), new Uint8Array(4 * 16).fill(200)];
  gl.enable(gl.TEXTURE_2D);
  for (let index = 0; index < size; index++) {
    gl.genTextures(1, names.subarray(index));
    gl.bindTexture(gl.TEXTURE_2D, names[index]);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    vertices(gl, 3);
  }
  gl.deleteTextures(size, names);
}

const contender = (workload, size) => ({
  time() {
    const start = performance.now();
    const gl = createContext({ width: 64, height: 64 });
    workload(gl, size);
    gl.finish();
    gl.dispose();
    return performance.now() - start;
  },
});

export default async function* () {
  for (const [workload, size] of [
    [vertices, 100_000],
    [lists, 5000],
    [textures, 1000],
  ]) {
    const contenders = Object.fromEntries([10 * size, size].map((count) => [`${count}:`, contender(workload, count)]));
    yield {
      title: `Ten times the ${workload.name}`,
      atMost: 12,
      ...(await race(contenders, { rounds: 7, warmUp: 2 })),
    };
  }
}
