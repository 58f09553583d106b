// Each workload does `size` things in a new context, draws, and lets the context go.
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createContext } from '../../dist/software.js';
import { race } from '../measure.js';
import { importSupport, OUT, run } from '../tools.js';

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
  const names = Array.from({ length: size }, () => gl.genLists(1));
  for (const name of names) {
    gl.newList(name, gl.COMPILE);
    vertices(gl, 3);
    gl.endList();
  }
  for (const name of names) gl.callList(name);
  for (const name of names) gl.deleteLists(name, 1);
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

const WORKLOADS = [
  [vertices, 100_000],
  [lists, 5000],
  [textures, 1000],
];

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

/** A whole process of `replay`, on a capture of so many frames. */
async function replay(frames) {
  const { CaptureWriter, snappyContainer } = await importSupport('trace/capture-writer');
  const writer = new CaptureWriter().window(256, 256);
  for (let frame = 0; frame < frames; frame++) {
    writer.fill(0, 0, 0).call('glRotatef', 1, 0, 0, 1).call('glBegin', 4);
    for (let corner = 0; corner < 60; corner++) writer.call('glVertex2f', Math.sin(corner), Math.cos(corner * corner));
    writer.call('glEnd').swap();
  }
  const path = `${OUT}/${frames}.trace`;
  writeFileSync(path, snappyContainer(writer.bytes));
  return {
    time() {
      const start = performance.now();
      run(process.execPath, ['dist/cli.js', 'replay', path]);
      return performance.now() - start;
    },
  };
}

/** The megabytes in use once one context has done every workload twice, and then twenty times. */
function memory() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const gl = createContext({ width: 64, height: 64 });
  const after = (rounds) => {
    for (let round = 0; round < rounds; round++) for (const [workload, size] of WORKLOADS) workload(gl, size);
    gl.finish();
    // The first frees the arrays, and the second their memory.
    collect();
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1e6;
  };
  const [few, many] = [after(2), after(18)];
  gl.dispose();
  return { 'after 20 rounds': many, 'after 2': few };
}

export default async function* () {
  yield { title: 'Memory, with all that was made deleted', unit: 'MB', atMost: 1.1, costs: memory() };
  for (const [workload, size] of WORKLOADS) {
    const contenders = Object.fromEntries([10 * size, size].map((count) => [`${count}:`, contender(workload, count)]));
    yield {
      title: `Ten times the ${workload.name}`,
      atMost: 12,
      ...(await race(contenders, { rounds: 7, warmUp: 2 })),
    };
  }
  const captures = { '3000:': await replay(3000), '300:': await replay(300) };
  yield { title: 'Ten times the captured frames', atMost: 12, ...(await race(captures, { rounds: 5, warmUp: 1 })) };
}
