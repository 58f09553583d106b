// Seeded random call sequences on Mesa and on each device. MESA_SEEDS=500 runs more of them; MESA_FIRST_SEED moves on.
import { createContext } from '../../src/software';
import { describeDevices } from '../support/devices';
import { explain, faultsOf, type Player, withoutKnownDifferences } from './compare';
import { Random } from './random';
import { type Scene, SCENES } from './scenes';
import { COLORS } from './scenes/shapes';
import { type Move, play, SIZE } from './steps';

const ATTRIBUTES = { antialias: false, stencil: true };
const FIRST_SEED = Number(process.env.MESA_FIRST_SEED ?? 0);
const seedsOr = (count: number): number => Number(process.env.MESA_SEEDS ?? count);

const software: Player = (steps) => {
  const gl = createContext({ width: SIZE, height: SIZE, ...ATTRIBUTES });
  try {
    return play(gl, steps);
  } finally {
    gl.dispose();
  }
};

async function expectAgreement({ make, tolerance }: Scene, player: Player, seeds: number) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + seeds; seed++) {
    const moves = withoutKnownDifferences(make(new Random(seed)));
    const [fault] = await faultsOf(moves, player, tolerance);
    expect(fault && `Seed ${seed}:\n${await explain(moves, fault, player, tolerance)}`).toBeUndefined();
  }
}

describe('the software device agrees with Mesa', () => {
  test.each(Object.entries(SCENES))('%s', (_, scene) => expectAgreement(scene, software, seedsOr(20)), 3_600_000);
});

// Mesa's picture has one sample to a pixel.
describeDevices({ only: ({ antialias, plain, minimal }) => !antialias && (minimal || !plain) }, (onDevice) => {
  const player: Player = async (steps) => {
    const parsed = `JSON.parse(${JSON.stringify(JSON.stringify(steps))})`;
    const use = `(device) => JSON.stringify((${play})(frontface.wrap(device), ${parsed}))`;
    return JSON.parse(await onDevice(SIZE, ATTRIBUTES, use));
  };
  const drawing = Object.entries(SCENES).filter(([, { usesDevice }]) => usesDevice);
  test.each(drawing)('agrees with Mesa: %s', (_, scene) => expectAgreement(scene, player, seedsOr(5)), 3_600_000);
});

test('a wrong pixel is found, and traced to the call that caused it', async () => {
  const ignoresColor: Player = (steps) => software(steps.map((step) => (step[0] === 'color3f' ? ['flush'] : step)));
  const moves: Move[] = [[['lineWidth', 2]], [['color3f', 1, 0, 0]], [['rectf', -1, -1, 0, 0]], [COLORS]];
  const { tolerance } = SCENES.polygons;
  const [fault] = await faultsOf(moves, ignoresColor, tolerance);
  expect(await explain(moves, fault, ignoresColor, tolerance)).toMatch(
    /^color3f.*\nrectf.*\nreadPixels.*\n.*256 pixels are off/,
  );
});
