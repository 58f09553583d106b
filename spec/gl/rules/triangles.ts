import fc from 'fast-check';

const thousandths = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);

/** Clip coordinates under a frustum from 1 to 9, for eye positions in front of the near plane, behind it and behind the eye. */
const corner = fc
  .tuple(thousandths(-3, 3), thousandths(-3, 3), thousandths(-2, 7))
  .map(([x, y, distance]) => [x, y, 1.25 * distance - 2.25, distance]);

export const TRIANGLES = fc.sample(
  fc.record(
    { corners: fc.tuple(corner, corner, corner), clockwise: fc.boolean(), upper: fc.boolean() },
    { noNullPrototype: true },
  ),
  { seed: 1992, numRuns: 300, unbiased: true },
);
