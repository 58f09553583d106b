import fc from 'fast-check';
import * as GL from '../../../src/spec-data/constants.generated';
import { createMesaContext } from '../../support/mesa';
import { Rig } from './rig';

const SIZE = 16;

// A line through a corner of a pixel's diamond may go either way, so lines keep to whole coordinates.
test.each([
  ['POINTS', 1, 2],
  ['POINTS', 1, 256],
  ['LINES', 2, 1],
  ['TRIANGLES', 3, 2],
  ['TRIANGLES', 3, 256],
] as const)(
  '%s of %i vertices, on a grid of 1/%i pixel, cover the pixels that llvmpipe covers',
  (mode, count, steps) => {
    const mesa = createMesaContext({ width: SIZE, height: SIZE });
    const rig = new Rig(SIZE);
    const pixels = new Uint8Array(4 * SIZE * SIZE);
    const coordinate = fc.integer({ min: steps, max: (SIZE - 1) * steps }).map((step) => step / steps);
    const vertices = fc.array(fc.tuple(coordinate, coordinate), { minLength: count, maxLength: count });
    const property = fc.property(vertices, fc.integer({ min: 1, max: 4 }), (places, pointSize) => {
      const positions = places.map(([x, y]) => rig.at(x, y));
      mesa.clear(GL.COLOR_BUFFER_BIT);
      mesa.pointSize(pointSize);
      mesa.begin(GL[mode]);
      for (const position of positions) mesa.vertex4fv(position);
      mesa.end();
      mesa.readPixels(0, 0, SIZE, SIZE, GL.RGBA, GL.UNSIGNED_BYTE, pixels);
      const ours = rig
        .clear()
        .draw(GL[mode], positions, [[255, 0, 0, pointSize]])
        .channel();
      expect(ours).toEqual([...pixels.filter((_, i) => i % 4 === 0)]);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  },
);
