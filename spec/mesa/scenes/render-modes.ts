// What is fed back or hit.
import { floats, output, type Random, times, words } from '../random';
import type { Move, Step } from '../steps';
import { arrayShape, COLORS, lit, maybeInList, shape, some } from './shapes';
import * as Set from './setters';
import { checked } from './state';

const FEEDBACK_TYPES = 'GL_2D GL_3D GL_3D_COLOR GL_3D_COLOR_TEXTURE GL_4D_COLOR_TEXTURE';

function fedBack(r: Random, moves: Move[]): Move[] {
  const size = r.chance(0.1) ? r.int(1, 40) : 1500;
  const buffer = { type: 'Float32Array', length: size, as: 'feedback' };
  const texture: Step[] = [
    ['texImage2D', 'TEXTURE_2D', 0, 3, 1, 1, 0, 'RGB', 'FLOAT', floats([1, 1, 1])],
    ['enable', 'TEXTURE_2D'],
  ];
  return [
    checked(...texture, ['feedbackBuffer', size, r.pick(FEEDBACK_TYPES), buffer], ['renderMode', 'FEEDBACK']),
    ...moves,
    [
      ['renderMode', 'RENDER'],
      ['?memory', 'feedback'],
    ],
  ];
}

/** Nothing is clipped, since the specification leaves open how a clipped polygon is cut up. */
export function feedback(r: Random): Move[] {
  const textureMatrix = (): Move => [
    ['matrixMode', 'TEXTURE'],
    r.pick(Set.MATRICES.slice(0, 4))(r),
    ['matrixMode', 'MODELVIEW'],
  ];
  const raster = (): Move =>
    checked(
      ['disable', 'NORMALIZE'],
      ['disable', 'RESCALE_NORMAL'],
      r.call('rasterPos[23][fd]v?', [], r.reals(3, -1.1, 1.1)),
      r.pick<Step>([
        ['bitmap', 1, 1, 0, 0, 2, 1, r.bytes(4)],
        ['drawPixels', 1, 1, 'RGBA', 'UNSIGNED_BYTE', r.bytes(4)],
        ['copyPixels', 0, 0, 1, 1, 'COLOR'],
      ]),
    );
  const draw = (): Move =>
    r.pick([
      () => maybeInList(r, shape(r, Set.MODES, Set.ATTRIBUTES.toSpliced(r.int(3, 4), 1), 0.6)),
      () => maybeInList(r, arrayShape(r, Set.MODES)),
      () => checked(['passThrough', r.real()]),
      raster,
    ])();
  const settings = some(r, 12, Set.LIGHTING.slice(0, -1), Set.FACING, Set.VIEW.slice(0, 2), Set.TEXTURE_GENERATION);
  return [...[lit, textureMatrix()].filter(() => r.chance()), ...settings, ...fedBack(r, times(3, draw))];
}

export function evaluators(r: Random): Move[] {
  const rank = r.int(1, 2);
  const targets = [
    r.pick('VERTEX_3 VERTEX_4'),
    ...words('COLOR_4 NORMAL INDEX TEXTURE_COORD_1 TEXTURE_COORD_3 VERTEX_3').filter(() => r.chance(0.4)),
  ];
  const maps = targets.map((target) =>
    checked(Set.evaluatorMap(r, `MAP${rank}_${target}`), ['enable', `MAP${rank}_${target}`]),
  );
  const point = (): Step =>
    r.chance()
      ? r.call(`evalCoord${rank}\\w+`, [], r.reals(2))
      : [`evalPoint${rank}`, ...times(rank, () => r.int(0, 1))];
  const mesh: Step = [`evalMesh${rank}`, r.pick('POINT LINE'), ...times(2 * rank, (at) => at % 2)];
  const draws = [checked(['begin', 'POINTS'], point(), point(), ['end']), checked(mesh)].map((draw) => [
    Set.EVALUATORS[1 + rank](r),
    ...draw,
  ]);
  const surface = rank === 2 ? [[['evalMesh2', 'FILL', 0, 1, 0, 1], COLORS] as Move] : [];
  const options = [lit, [['enable', 'AUTO_NORMAL'] as Step]].filter(() => r.chance());
  return [
    ...maps,
    ...options,
    ...fedBack(
      r,
      draws.map((draw) => maybeInList(r, draw)),
    ),
    ...surface,
  ];
}

export function selection(r: Random): Move[] {
  const size = r.chance(0.15) ? r.int(1, 8) : 200;
  const name = (): Move =>
    checked(
      r.pick<Step>([
        ['pushName', r.int(1, 99)],
        ['pushName', 7],
        ['loadName', r.int(1, 99)],
        ['popName'],
        ['initNames'],
      ]),
    );
  const draw = (): Move =>
    r.chance(0.1) ? [r.call('rasterPos3f', [], r.reals(3, -1.2, 1.2))] : maybeInList(r, shape(r, Set.MODES, [], 1.5));
  const moves = times(6, () => [
    ...some(r, 1, Set.MATRICES, Set.VIEW.toSpliced(2, 1), Set.FACING),
    name(),
    draw(),
  ]).flat();
  return [
    checked(['selectBuffer', size, { type: 'Uint32Array', length: size, as: 'hits' }], ['renderMode', 'SELECT']),
    ...moves,
    [
      ['getIntegerv', 'NAME_STACK_DEPTH', output('Int32Array', 1)],
      ['renderMode', 'RENDER'],
      ['?memory', 'hits'],
    ],
  ];
}
