import * as GL from '../../../src/spec-data/constants.generated';
import { near, Rig } from './rig';

/** Vertex i is a point in pixel i. */
function row(width: number) {
  const rig = new Rig(width, 1);
  return rig.array(
    0,
    Float32Array.from({ length: width }, (_, i) => rig.at(i + 0.5, 0.5)[0]),
    { size: 1 },
  );
}

test.each([
  ['BYTE', Int8Array.of(-128, 127, 0), [-1, 1, 0]],
  ['UNSIGNED_BYTE', Uint8Array.of(255, 51, 0), [1, 0.2, 0]],
  ['SHORT', Int16Array.of(-32768, 0, 32767), [-1, 0, 1]],
  ['UNSIGNED_SHORT', Uint16Array.of(0, 13107, 65535), [0, 0.2, 1]],
  ['FLOAT', Float32Array.of(-2.5, 3, 4), [-2.5, 3, 4]],
] as const)('a %s array is read as it is or normalized, with a w of 1', (name, data, normalized) => {
  const read = (own: boolean) =>
    row(1).array(1, data, { type: GL[name], size: 3, normalized: own }).run(GL.POINTS, 1).pixel();
  expect(read(false)).toEqual([...data, 1]);
  expect(read(true)).toEqual(near([...normalized, 1], 6));
});

test('an array starts at its offset and steps by its stride, from the first vertex on', () => {
  const rig = row(3).array(1, Uint8Array.of(9, 1, 9, 9, 2, 9, 9, 3), {
    type: GL.UNSIGNED_BYTE,
    size: 1,
    offset: 1,
    stride: 3,
  });
  expect(rig.run(GL.POINTS, 2, { first: 1 }).picture()).toEqual(['.23']);
});

test.each([
  ['UNSIGNED_BYTE', Uint8Array, 255],
  ['UNSIGNED_SHORT', Uint16Array, 4097],
  ['UNSIGNED_INT', Uint32Array, 2 ** 32 - 1],
] as const)("%s indices pick vertices, and one past an array's end reads its last", (name, Indices, tooLarge) => {
  const rig = row(4).accumulate();
  const indices = {
    storage: rig.store(Indices.of(0, 1, 2, 1, tooLarge, 1)),
    type: GL[name],
    offset: Indices.BYTES_PER_ELEMENT,
  };
  expect(rig.run(GL.POINTS, 5, { indices }).picture()).toEqual(['.311']);
});

test('an array with a divisor steps once in that many instances', () => {
  const rig = row(4).array(1, Float32Array.of(5, 7), { size: 1, divisor: 2 });
  rig.arrays[0] = { ...rig.arrays[0], divisor: 1 };
  expect(rig.run(GL.POINTS, 1, { instances: 3 }).picture()).toEqual(['557.']);
});

test('a matrix takes one location for each column', () => {
  const rig = row(1).use(
    'varying mat2 value; void main() { gl_FragColor = vec4(value); }',
    'attribute vec4 position; attribute mat2 given; varying mat2 value; void main() { gl_Position = position; value = given; }',
  );
  rig.currentValues.set([1, 2, 9, 9, 3, 4, 9, 9], 4);
  expect(rig.run(GL.POINTS, 1).pixel()).toEqual([1, 2, 3, 4]);
});
