// It needs the build, though no browser: V8 optimises the built files in a process of their own.
import { execFileSync } from 'node:child_process';

const program = (draw) => `
  require('webgl-mock');
  const gl = require('./dist/index.cjs').wrap(new HTMLCanvasElement(64, 64).getContext('webgl'));
  const positions = new Float32Array(3 * 20000).map(Math.random);
  const quads = () => {
    for (let at = 0; at < positions.length; at += 12) {
      gl.begin(gl.QUADS);
      for (let corner = at; corner < at + 12; corner += 3) {
        gl.color3f(positions[corner], 0.5, 0.25);
        gl.vertex3f(positions[corner], positions[corner + 1], positions[corner + 2]);
      }
      gl.end();
    }
  };
  const tiles = () => {
    for (let at = 0; at < positions.length; at += 12) {
      const x = positions[at], y = positions[at + 1];
      gl.color3f(x, y, 0.5);
      gl.begin(gl.QUADS);
      gl.vertex2f(x, y), gl.vertex2f(x + 0.1, y), gl.vertex2f(x + 0.1, y + 0.1), gl.vertex2f(x, y + 0.1);
      gl.end();
    }
  };
  gl.newList(1, gl.COMPILE), quads(), gl.endList();
  gl.enableClientState(gl.VERTEX_ARRAY), gl.vertexPointer(3, gl.FLOAT, 0, positions);
  const growth = Array.from({ length: 200 }, () => {
    const before = process.memoryUsage().heapUsed;
    ${draw}, gl.flush();
    return process.memoryUsage().heapUsed - before;
  });
  // A collection makes a frame's growth negative, so those frames say nothing.
  const steady = growth.slice(100).filter((bytes) => bytes >= 0).sort((a, b) => a - b);
  console.log(steady[steady.length >> 1] / 20000);
`;

test.each([
  ['Begin and End', 'quads()'],
  ['a call for each corner', 'tiles()'],
  ['a list', 'gl.callList(1)'],
  ['client arrays', 'gl.drawArrays(gl.QUADS, 0, 20000)'],
])('allocates less than a byte for each vertex of a steady frame, with %s', (_, draw) => {
  const flags = ['--no-concurrent-recompilation', '--max-semi-space-size=64', '--min-semi-space-size=64'];
  const bytes = parseFloat(
    execFileSync(process.execPath, [...flags, '--input-type=commonjs', '-e', program(draw)]).toString(),
  );
  expect(bytes).toBeLessThan(1);
});
