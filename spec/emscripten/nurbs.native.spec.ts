import { emcc, nativePicture, nodePicture, pictureDistance, program } from './toolchain';

test("NURBS, from a list and through callbacks, draw what they draw with Debian's GLU", () => {
  const source = program('nurbs.c');
  expect(pictureDistance(nodePicture(emcc(source).script, 1), nativePicture(source, 1))).toBeLessThan(0.01);
});
