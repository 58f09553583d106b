import { createBufferInfoFromArrays } from 'twgl.js';
import '../../src/jest';
import { createWebGLContext } from '../../src/software';

it("twgl.js knows a typed array in Jest's node environment", () => {
  const gl = createWebGLContext({ width: 1, height: 1 });
  const { attribs } = createBufferInfoFromArrays(gl, { position: Int16Array.of(1, 2, 3) });
  expect(attribs.position.type).toBe(gl.SHORT);
});

it('only array buffers are instances of ArrayBuffer, and not of its subclasses', () => {
  class Special extends ArrayBuffer {}
  const values = [new Float32Array(1).buffer, Buffer.alloc(1).buffer, new Float32Array(1), null];
  expect(values.map((value) => value instanceof ArrayBuffer)).toEqual([true, true, false, false]);
  expect(values[0] instanceof Special).toBe(false);
});
