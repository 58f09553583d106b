// three.js's lit and shadowed scene. The same code runs in Node and in a page.
import { litScene } from '../../scripts/libraries/project/scenes/three-lit.js';

export const SIZE = 512;

/** `newCanvas` gives a canvas that three.js can ask for WebGL 2. A time includes the wait for the picture. */
export function contender(newCanvas) {
  let lit;
  const read = (size) => {
    const gl = lit.renderer.getContext();
    const pixels = new Uint8Array(4 * size * size);
    gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return pixels;
  };
  const render = () => lit.renderer.render(lit.scene, lit.camera);
  return {
    /** The first frame also makes the context and the scene, and compiles the shaders. */
    time() {
      const start = performance.now();
      lit ??= litScene(newCanvas());
      lit.knot.rotation.y += 0.1;
      render();
      read(1);
      return performance.now() - start;
    },
    picture() {
      render();
      return btoa(Array.from(read(SIZE), (byte) => String.fromCharCode(byte)).join(''));
    },
  };
}
