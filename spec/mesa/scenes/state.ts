// State and errors: any setter, in and out of lists and Begin/End, and then every query in every type.
import * as GL from '../../../src/spec-data/constants.generated';
import { VARIABLES } from '../../../src/state/variables';
import { EVERY_CONSTANT, named, output, queries, type Random, times, words } from '../random';
import type { Move, Step } from '../steps';
import * as Set from './setters';

export const checked = (...steps: Step[]): Move => [...steps, ['getError']];

/** Mesa's popAttrib restores the current values only if something has made it look at them. */
export const [LOOK] = queries('getFloatv', ['CURRENT_COLOR']);

const GET = 'get(Boolean|Integer|Float|Double)v';
const STATE_NAMES = EVERY_CONSTANT.filter((name) => VARIABLES.has(GL[name]));
const each = (...lists: (string | string[])[]): string[][] =>
  lists.reduce<string[][]>(
    (rows, list) =>
      rows.flatMap((row) => (typeof list === 'string' ? words(list) : list).map((item) => [...row, item])),
    [[]],
  );

const TEXTURE_QUERIES = [...Object.keys(Set.TEXTURE_PARAMETERS), ...named('TEXTURE_(PRIORITY|RESIDENT|MAX_ANIS\\w+)')];
const UNIT_QUERIES: Step[] = [
  ...STATE_NAMES.filter((name) => /TEXTURE/.test(name)).flatMap((name) => queries(GET, [name], 16)),
  ...each(Set.TARGETS, [...TEXTURE_QUERIES, 'GENERATE_MIPMAP']).flatMap((args) => queries('getTexParameter.v', args)),
  ...[
    ...each('TEXTURE_ENV', [...Object.keys(Set.environment('')), 'RGB_SCALE', 'ALPHA_SCALE']),
    ['TEXTURE_FILTER_CONTROL', 'TEXTURE_LOD_BIAS'],
    ['POINT_SPRITE_ARB', 'COORD_REPLACE_ARB'],
  ].flatMap((args) => queries('getTexEnv.v', args)),
  ...each('S T R Q', 'TEXTURE_GEN_MODE OBJECT_PLANE EYE_PLANE').flatMap((args) => queries('getTexGen.v', args)),
];

const LIGHT_NAMES = named('AMBIENT|DIFFUSE|SPECULAR|POSITION|SPOT_\\w+|(CONSTANT|LINEAR|QUADRATIC)_ATTENUATION');
const BUFFERS = 'ARRAY_BUFFER ELEMENT_ARRAY_BUFFER';
const QUERIES: Step[] = [
  ...STATE_NAMES.flatMap((name) => queries(GET, [name], 16)),
  ...each('LIGHT0 LIGHT1 LIGHT7', LIGHT_NAMES).flatMap((args) => queries('getLight.v', args)),
  ...each('FRONT BACK', 'AMBIENT DIFFUSE SPECULAR EMISSION SHININESS COLOR_INDEXES').flatMap((args) =>
    queries('getMaterial.v', args),
  ),
  ...each(Set.MAPS, 'COEFF ORDER DOMAIN').flatMap((args) => queries('getMap.v', args, 80)),
  ...Set.PIXEL_MAPS.flatMap((map) => queries('getPixelMap\\w+', [map])),
  ...Set.PLANES.flatMap((plane) => queries('getClipPlane', [plane])),
  ...each(BUFFERS, named('BUFFER_(SIZE|USAGE|MAPPED)')).flatMap((args) => queries('getBufferParameteriv', args)),
  ...words(BUFFERS).map((target): Step => ['getBufferSubData', target, 1, 6, output('Uint8Array', 8)]),
  ...queries('getQueryiv', ['SAMPLES_PASSED', 'CURRENT_QUERY']),
  ...times(5, (name) => [
    ...words('isTexture isBuffer isList isQuery').map((command): Step => [command, name]),
    ...queries('getQueryObjectu?iv', [name, 'QUERY_RESULT']),
  ]).flat(),
];

function anyMove(r: Random): Move {
  const setter = (): Step => r.pick(Set.EVERY_SETTER)(r);
  const kind = r.int(0, 39);
  if (kind === 0)
    return checked(
      ['endList'],
      ['getError'],
      ['begin', r.pick(Set.MODES)],
      r.chance(0.8) ? setter() : r.pick(QUERIES),
      ['end'],
    );
  if (kind === 1)
    return checked(['endList'], ['getError'], ['newList', r.size(1, 3), r.legal('COMPILE COMPILE_AND_EXECUTE')]);
  if (kind < 5) return checked(['endList']);
  if (kind === 6) return checked(['deleteLists', r.int(0, 4), r.size(0, 1)]);
  const step = setter();
  if (/^rasterPos/.test(step[0]))
    return checked(['clipControl', 'LOWER_LEFT', 'NEGATIVE_ONE_TO_ONE'], ['color4f', ...r.reals(4)], step);
  if (step[0] === 'frustum') return checked(['matrixMode', 'PROJECTION'], step);
  // Mesa writes past its own copy of a bitmap whose rows are whole bytes and start within one.
  if (step[0] === 'polygonStipple') return checked(['pixelStorei', 'UNPACK_SKIP_PIXELS', 0], step);
  // Mesa cannot map a buffer of no bytes.
  return step[0] === 'mapBuffer' ? checked(['bufferData', step[1], 8, r.bytes(8), 'STATIC_DRAW'], step) : checked(step);
}

/** What Mesa's lists garble. */
const NOT_COMPILED = /clearIndex|(tex|point)Parameteriv/;
const isCompiling = (moves: Move[]): boolean =>
  moves.flat().findLast(([name]) => /^(new|end)List/.test(name))?.[0] === 'newList';

/** What Mesa's popAttrib loses track of. */
const NOT_RESTORED =
  /able LIGHT\d|COLOR_SUM|FOG_COORD_SRC|TEXTURE_FILTER_CONTROL|GENERATE_MIPMAP|deleteTextures|clipControl/;

/** Lists are called only at the end, so that none calls itself. */
export function state(r: Random): Move[] {
  r.faults = 0.08;
  const pushes = r.chance();
  const moves = times(150, () => anyMove(r)).filter((move) => !pushes || !NOT_RESTORED.test(move.flat().join(' ')));
  const groups = times(r.int(1, 9), () => r.pick(named('(?!CLIENT)\\w+_BIT|ALL_ATTRIB_BITS'))).join('|');
  if (pushes) moves.splice(r.int(0, 120), 0, checked(['endList'], ['getError'], ['pushAttrib', groups]));
  const calls = [
    checked(['callList', r.int(1, 4)]),
    checked(['callLists', 2, 'UNSIGNED_BYTE', { type: 'Uint8Array', data: [1, 2] }]),
  ];
  const unit = r.pick(Set.UNITS);
  return [
    ...moves.filter((move, at) => !NOT_COMPILED.test(move.flat().join(' ')) || !isCompiling(moves.slice(0, at))),
    checked(['endList']),
    ...calls,
    checked(LOOK, ['popAttrib']),
    ...QUERIES.map((query) => checked(query)),
    checked(['pixelStorei', 'PACK_SKIP_PIXELS', 0], ...queries('getPolygonStipple', [], 1024)),
    checked(['activeTexture', unit], ['clientActiveTexture', unit]),
    ...UNIT_QUERIES.map((query) => checked(query)),
  ];
}

/** Repeats a call with each of GL's constants in one place. */
export function sweep(step: Step, position: number): Move[] {
  return EVERY_CONSTANT.map((name) => checked(step.with(position, name) as Step));
}

/** Which enums a command takes. */
export function enums(r: Random): Move[] {
  const commands = [...new Map([...QUERIES, ...UNIT_QUERIES].map((step) => [step[0], step])).values()];
  const roomy = (step: Step) => step.map((arg) => (arg?.length && arg.type ? { ...arg, length: 32 } : arg)) as Step;
  for (;;) {
    const step = r.chance(0.25) ? roomy(r.pick([...commands, ['isEnabled', 'FOG']])) : r.pick(Set.EVERY_SETTER)(r);
    const positions = step.flatMap((argument, at) => (at > 0 && typeof argument === 'string' ? at : []));
    if (positions.length > 0 && !/^(push|map[12]|polygonStipple|multiTex|activeTex|bindTex)/.test(step[0]))
      return sweep(step, r.pick(positions));
  }
}
