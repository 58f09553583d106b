// Drawing with textures: every target, filter, wrap mode and environment.
import { floats, named, type Random, times, words } from '../random';
import type { Move, Step } from '../steps';
import { COLORS, shape, some } from './shapes';
import { FACES, INTERNAL_FORMATS, S3TC } from './images';
import * as Set from './setters';
import { checked } from './state';

const rankOf = (target: string): number => Number(/(\d)D/.exec(target)?.[1] ?? 2);

/** A chain of levels, each its own move, of which one may be missing. */
function chain(r: Random, target: string, size: number[], format: string): Move[] {
  const levels = Math.floor(Math.log2(Math.max(...size))) + 1;
  return times(levels, (level) => {
    const sides = size.map((length) => Math.max(length >> level, 1));
    const count = sides.reduce((product, length) => product * length);
    const depth = format.startsWith('DEPTH');
    const blocks = Math.ceil(sides[0] / 4) * Math.ceil(sides[1] / 4) * (/DXT1/.test(format) ? 8 : 16);
    const image = (face: string): Step =>
      S3TC.includes(format)
        ? ['compressedTexImage2D', face, level, format, ...sides, 0, blocks, r.bytes(blocks)]
        : [
            `texImage${size.length}D`,
            face,
            level,
            format,
            ...sides,
            0,
            depth ? 'DEPTH_COMPONENT' : 'RGBA',
            depth ? 'FLOAT' : 'UNSIGNED_BYTE',
            depth ? floats(r.reals(count)) : r.bytes(4 * count),
          ];
    return checked(...(target === 'TEXTURE_CUBE_MAP' ? FACES : [target]).map(image));
  }).filter(() => r.chance(0.98));
}

/** Covers the window, with coordinates that grow along its axes, so that every implementation finds one level of detail. */
function sheet(r: Random, target: string): Move {
  const span = r.pick([0.9, 1.7, 3.3, 6.1, 12.7]);
  const [s, t, depth] = r.reals(3, -0.3, 0.7).map((value) => value + 0.0037);
  const [turn, sign] = [r.int(0, 2), r.pick([-1, 1])];
  const vertices = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].flatMap(([x, y]): Step[] => {
    const at =
      target === 'TEXTURE_CUBE_MAP'
        ? times(3, (axis) => [0.97 * x, 0.97 * y, sign][(axis + turn) % 3])
        : [s + (x * span) / 2, t + (y * span) / 2, depth + x / 5];
    return [
      ['texCoord3f', ...at],
      ['vertex2f', x, y],
    ];
  });
  return checked(['begin', 'QUADS'], ...vertices, ['end']);
}

export function sampling(r: Random): Move[] {
  const target = r.pick(`${Set.TARGETS} TEXTURE_2D TEXTURE_2D`);
  const lengths = r.chance(0.3) ? [3, 5, 6, 7] : [1, 2, 4, 8];
  const side = r.pick(lengths);
  const size = times(rankOf(target), () => (target === 'TEXTURE_CUBE_MAP' ? side : r.pick(lengths)));
  const special = [
    ...(/[12]D/.test(target) ? ['DEPTH_COMPONENT', 'DEPTH_COMPONENT24'] : []),
    ...(target === 'TEXTURE_2D' ? S3TC : []),
    'RGBA',
  ];
  const format = r.pick(r.chance(0.25) ? special : INTERNAL_FORMATS);
  const parameter = Set.parameter('texParameter', [target], Set.TEXTURE_PARAMETERS);
  const filter = (): Step => [
    'texParameteri',
    target,
    'TEXTURE_MIN_FILTER',
    r.pick(Set.TEXTURE_PARAMETERS.TEXTURE_MIN_FILTER as string),
  ];
  const bias = Set.parameter('texEnv', ['TEXTURE_FILTER_CONTROL'], { TEXTURE_LOD_BIAS: [1, -1, 1] });
  const draw = (): Move[] => [
    ...some(r, 1, filter),
    ...some(
      r,
      r.int(1, 8),
      times(12, () => parameter),
      bias,
    ),
    sheet(r, target),
    [COLORS],
  ];
  return [
    [
      ['bindTexture', target, r.pick([0, 77])],
      ['enable', target],
    ],
    ...chain(r, target, size, format),
    ...draw(),
    ...draw(),
  ];
}

export function environments(r: Random): Move[] {
  const units = words(Set.UNITS).filter(() => r.chance(0.6));
  const table = Set.environment(units.join(' '));
  const combine = Set.parameter('texEnv', ['TEXTURE_ENV'], table);
  const moves = units.flatMap((unit) => {
    const on = (move: Move): Move => [['activeTexture', unit], ...move];
    const mode = r.pick('MODULATE REPLACE BLEND ADD DECAL COMBINE COMBINE COMBINE');
    const format = r.pick(mode === 'DECAL' ? 'RGB RGBA' : named('ALPHA|LUMINANCE(_ALPHA)?|INTENSITY|RGBA?'));
    return [
      on([
        ...chain(r, 'TEXTURE_2D', [1, 1], format).flat(),
        ['enable', 'TEXTURE_2D'],
        ['texEnvi', 'TEXTURE_ENV', 'TEXTURE_ENV_MODE', mode],
      ]),
      on([r.call('texEnv.v', ['TEXTURE_ENV', 'TEXTURE_ENV_COLOR'], r.reals(4), true)]),
      ...some(
        r,
        8,
        times(8, () => combine),
        Set.COMBINE_SCALE,
      )
        .filter(([[, , pname]]) => pname !== 'TEXTURE_ENV_MODE')
        .map(on),
    ];
  });
  return [...moves, [['color4f', ...r.reals(4)], ['rectf', -1, -1, 1, 1], COLORS]];
}

/** Generated, transformed and projected coordinates on any unit, shown by a texture that changes gently. */
export function coordinates(r: Random): Move[] {
  const unit = r.pick(Set.UNITS);
  const target = r.pick('TEXTURE_2D TEXTURE_3D');
  const ramp = times(8, (at) => [at & 1, (at >> 1) & 1, at >> 2, 1]).flat();
  const texture: Move = [
    ['activeTexture', unit],
    [
      `texImage${rankOf(target)}D`,
      target,
      0,
      'RGBA',
      ...times(rankOf(target), () => 2),
      0,
      'RGBA',
      'FLOAT',
      floats(ramp),
    ],
    ['texParameteri', target, 'TEXTURE_MIN_FILTER', 'LINEAR'],
    ['enable', target],
  ];
  const given: Set.Setter = () => r.call('multiTexCoord\\w+', [unit], [...r.reals(3, 0, 1), r.real(1, 2)]);
  const matrix = (mode: string): Move => [['matrixMode', mode], r.pick(Set.MATRICES.slice(0, 4))(r)];
  const sprite: Move = [
    ['enable', 'POINT_SPRITE_ARB'],
    ['pointSize', 6],
    ['texEnvi', 'POINT_SPRITE_ARB', 'COORD_REPLACE_ARB', 1],
  ];
  const draw = r.chance(0.15)
    ? [sprite, shape(r, 'POINTS', [])]
    : [shape(r, 'TRIANGLES TRIANGLE_FAN', [given, Set.ATTRIBUTES[2]])];
  return [texture, matrix('MODELVIEW'), ...some(r, 6, Set.TEXTURE_GENERATION), matrix('TEXTURE'), ...draw, [COLORS]];
}
