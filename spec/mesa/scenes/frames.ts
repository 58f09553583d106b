// Many draws with every kind of change between them, as in a real frame: what batches, caches and kept meshes must follow.
import { floats, type Random, times } from '../random';
import { type Move, SIZE, type Step } from '../steps';
import { COLORS, DEPTHS, some } from './shapes';
import * as Set from './setters';
import { checked, LOOK } from './state';

const CELL = 4 / SIZE;

/** Squares of two pixels a side, each with one value of every attribute. Eight by eight is enough to be kept on the device. */
function cells(r: Random, side: number) {
  return times(side * side, (at) => {
    const [x, y] = [(at % side) * CELL - 0.5, Math.floor(at / side) * CELL - 0.5];
    const square = [
      [x, y],
      [x + CELL, y],
      [x + CELL, y + CELL],
      [x, y + CELL],
    ];
    const texCoord = times(2, () => r.pick([0.25, 0.75, 1.25]));
    return {
      corners: r.chance(0.8) ? square : square.reverse(),
      color: r.reals(4),
      normal: [...r.reals(2, -1, 1), 0.7],
      texCoord,
    };
  });
}

/** Each attribute is given for every cell, or is left to the caller. */
function immediate(r: Random, side: number): Step[] {
  const given = ['color', 'normal', 'texCoord'].filter(() => r.chance(0.6));
  const steps = cells(r, side).flatMap((cell) => [
    ...given.map((name): Step => [`${name}${cell[name].length}f`, ...cell[name]]),
    ...cell.corners.map((corner): Step => ['vertex2f', ...corner]),
  ]);
  return [['begin', 'QUADS'], ...steps, ['end']];
}

const interleaved = (r: Random, side: number) =>
  floats(
    cells(r, side).flatMap(({ corners, color, normal, texCoord }) =>
      corners.flatMap((corner) => [...texCoord, ...color, ...normal, ...corner, 0]),
    ),
  );

const image = (r: Random): Step => [
  'texImage2D',
  'TEXTURE_2D',
  0,
  r.pick('RGB RGBA ALPHA LUMINANCE INTENSITY'),
  2,
  2,
  0,
  'RGBA',
  'UNSIGNED_BYTE',
  r.bytes(16),
];
const unfiltered: Step[] = ['MIN', 'MAG'].map((which) => [
  'texParameteri',
  'TEXTURE_2D',
  `TEXTURE_${which}_FILTER`,
  'NEAREST',
]);

const TEXTURING: Set.Setter[] = [
  Set.toggle('TEXTURE_2D'),
  (r) => ['bindTexture', 'TEXTURE_2D', r.int(0, 3)],
  (r) => ['bindTexture', 'TEXTURE_2D', r.int(1, 3)],
  (r) => ['activeTexture', r.pick('TEXTURE0 TEXTURE0 TEXTURE1')],
  (r) => ['texEnvi', 'TEXTURE_ENV', 'TEXTURE_ENV_MODE', r.pick('MODULATE REPLACE BLEND ADD')],
  (r) => ['texEnvfv', 'TEXTURE_ENV', 'TEXTURE_ENV_COLOR', floats(r.reals(4))],
  (r) => ['texParameteri', 'TEXTURE_2D', 'TEXTURE_WRAP_S', r.pick('REPEAT CLAMP_TO_EDGE CLAMP_TO_BORDER')],
  (r) => ['texParameterfv', 'TEXTURE_2D', 'TEXTURE_BORDER_COLOR', floats(r.reals(4))],
  (r) => ['texSubImage2D', 'TEXTURE_2D', 0, r.int(0, 1), r.int(0, 1), 1, 1, 'RGBA', 'UNSIGNED_BYTE', r.bytes(4)],
  (r) => ['copyTexSubImage2D', 'TEXTURE_2D', 0, 0, 0, r.int(8, 20), r.int(8, 20), 2, r.int(1, 2)],
  (r) => ['texCoord2f', r.pick([0.25, 0.75]), r.pick([0.25, 0.75])],
  image,
];

export function frames(r: Random): Move[] {
  const textures = times(4, (name): Move => [['bindTexture', 'TEXTURE_2D', name], image(r), ...unfiltered]);
  const lists = [2, 8, 8].map((side, at): Move => [['newList', at + 1, 'COMPILE'], ...immediate(r, side), ['endList']]);
  const buffer: Move = [
    ['bindBuffer', 'ARRAY_BUFFER', 1],
    ['bufferData', 'ARRAY_BUFFER', 48 * 256, interleaved(r, 8), 'STATIC_DRAW'],
    ['interleavedArrays', 'T2F_C4F_N3F_V3F', 0, 0],
  ];
  const fromBuffer = (): Step[] => [
    ...(r.chance(0.2) ? [['bufferSubData', 'ARRAY_BUFFER', 0, 48 * 64, interleaved(r, 4)] as Step] : []),
    [r.chance(0.3) ? 'disableClientState' : 'enableClientState', 'COLOR_ARRAY'],
    ['drawArrays', 'QUADS', 0, 256],
    ['color4f', ...r.reals(4)],
    ['normal3f', 0, 0, 1],
    ['texCoord2f', 0.25, 0.25],
  ];
  const draw = (): Move => {
    const steps = r.pick([() => immediate(r, 3), () => [['callList', r.int(1, 3)] as Step], fromBuffer])();
    const place: Step = ['translatef', r.int(-4, 4) * CELL, r.int(-4, 4) * CELL, r.int(-3, 3) / 4];
    return checked(['pushMatrix'], place, ['scalef', r.pick([1, 1, -1]), 1, 1], ...steps, ['popMatrix']);
  };
  const lighting = Set.LIGHTING.map((setter) => (): Step => {
    const step = setter(r);
    // A light with a position or a cone would shade the two halves of a cell apart.
    return /POSITION|SPOT|LOCAL_VIEWER/.test(`${step}`) ? ['flush'] : step;
  });
  const blending = [
    Set.toggle('BLEND DEPTH_TEST'),
    (): Step => ['blendFunc', 'SRC_ALPHA', r.pick('ONE ONE_MINUS_SRC_ALPHA')],
  ];
  const changes = (): Move[] =>
    some(r, r.int(0, 3), TEXTURING, lighting, Set.FOG, Set.FACING, blending, Set.ATTRIBUTES[0]);
  const saved = (): Move => {
    const inner = changes().filter(([[, name]]) => !/LIGHT\d|FOG_COORD_SRC/.test(`${name}`));
    return checked(['pushAttrib', 'ALL_ATTRIB_BITS'], ...inner.flat(), ...draw(), LOOK, ['popAttrib']);
  };
  const moves = times(12, () => [...changes(), r.chance(0.1) ? saved() : draw()]).flat();
  return [textures.flat(), ...lists, buffer, [['enable', 'TEXTURE_2D']], ...moves, [COLORS], [DEPTHS]];
}
