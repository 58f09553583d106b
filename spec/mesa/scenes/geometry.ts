// Primitives and fragments, as pixels.
import { floats, output, type Random, times } from '../random';
import { type Move, SIZE, type Step } from '../steps';
import { arrayShape, COLORS, DEPTHS, lit, maybeInList, perspective, shape, some, STENCILS } from './shapes';
import * as Set from './setters';
import { checked } from './state';

const FILLED = 'TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON';
/** Which diagonal a quad is cut along is up to each implementation, and shows in smooth shading. */
const UNCUT = 'TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN POLYGON';
const [COLOR, SECONDARY_COLOR, NORMAL, , , FOG_COORD] = Set.ATTRIBUTES;

/** Lit, fogged, clipped and culled polygons, by every way of drawing. */
export function polygons(r: Random): Move[] {
  const attributes = [COLOR, SECONDARY_COLOR, NORMAL, FOG_COORD];
  const draw = (): Move[] => [
    ...some(r, 10, Set.MATRICES, Set.VIEW, Set.LIGHTING, Set.LIGHTING, Set.FOG, Set.FACING, Set.POLYGONS),
    maybeInList(
      r,
      r.chance(0.3)
        ? arrayShape(r, UNCUT)
        : shape(r, UNCUT, r.chance(0.2) ? [...attributes, Set.MATERIAL] : attributes, 1.2),
    ),
  ];
  const start = [perspective(), lit, [['enable', 'DEPTH_TEST'] as Step]].filter(() => r.chance());
  return [...start, ...draw(), ...draw(), [COLORS], [DEPTHS]];
}

export function colorSum(r: Random): Move[] {
  const [model, modes] = r.pick([
    ['FLAT', FILLED],
    ['SMOOTH', UNCUT],
  ]);
  const draw = r.chance() ? arrayShape(r, modes) : shape(r, modes, [COLOR, SECONDARY_COLOR]);
  return [[['enable', 'COLOR_SUM']], [['shadeModel', model], ...maybeInList(r, draw)], [COLORS]];
}

export function points(r: Random): Move[] {
  const sprite: Move = [['enable', 'POINT_SPRITE_ARB']];
  // From far away, a point's distance is its depth, which is all that Mesa measures.
  const far: Move = [
    ['matrixMode', 'PROJECTION'],
    ['ortho', -1, 1, -1, 1, 1, 99],
    ['matrixMode', 'MODELVIEW'],
    ['translatef', 0, 0, -40],
  ];
  const attenuation = (): Step => [
    'pointParameterfv',
    'POINT_DISTANCE_ATTENUATION',
    floats([r.real(0.2, 1), r.real() / 40, r.real() / 1600]),
  ];
  const start = r.chance(0.3) ? [far, sprite] : [far];
  const draw = r.chance(0.7)
    ? [shape(r, 'POINTS', [COLOR])]
    : [
        [['polygonMode', 'FRONT_AND_BACK', 'POINT'] as Step],
        shape(r, 'TRIANGLES QUADS POLYGON', [COLOR, Set.ATTRIBUTES[7]]),
      ];
  return [
    ...start,
    ...some(r, 5, Set.POINTS[0], Set.POINTS[0], Set.POINTS[1], attenuation).filter(
      ([step]) => step[1] !== 'POINT_DISTANCE_ATTENUATION' || step[2].data[2] < 0.1,
    ),
    ...draw,
    [COLORS],
  ];
}

export function lines(r: Random): Move[] {
  const outline = [
    [['polygonMode', 'FRONT_AND_BACK', 'LINE'] as Step],
    shape(r, 'TRIANGLES QUADS POLYGON', [Set.ATTRIBUTES[7]]),
  ];
  const joined = [[['disable', 'LINE_STIPPLE'] as Step], ...r.pick([outline, [shape(r, 'LINE_STRIP LINE_LOOP', [])]])];
  const draw = r.chance() ? [shape(r, 'LINES', [])] : joined;
  return [...some(r, 5, Set.LINES, Set.LINES, Set.FOG, COLOR, Set.FACING), ...draw, [COLORS]];
}

export function outlines(r: Random): Move[] {
  const start = [perspective(), lit, [['lightModeli', 'LIGHT_MODEL_TWO_SIDE', 1] as Step]].filter(() => r.chance());
  const modes = ['FRONT', 'BACK'].map((face): Move => [['polygonMode', face, r.pick('LINE LINE POINT FILL')]]);
  const settings = some(
    r,
    6,
    Set.MATRICES,
    Set.VIEW.slice(2),
    Set.FACING,
    Set.LINES[0],
    Set.POINTS[0],
    Set.LIGHTING[3],
    Set.LIGHTING[7],
    COLOR,
  );
  return [
    ...start,
    ...modes,
    ...settings,
    maybeInList(
      r,
      r.chance() ? shape(r, FILLED, [], 1.3) : shape(r, 'TRIANGLES QUADS POLYGON', [Set.ATTRIBUTES[7]], 1.3),
    ),
    [COLORS],
  ];
}

/** A wireframe over its own polygon, which one of the two polygon offsets brings to the front. */
export function hiddenLines(r: Random): Move[] {
  const [mode, sign] = r.pick([
    ['FILL', 1],
    ['LINE', -1],
  ] as const);
  const polygon = shape(r, 'TRIANGLES QUADS', []);
  const offset: Move = [
    ['enable', `POLYGON_OFFSET_${mode}`],
    ['polygonOffset', 3 * sign, 1000 * sign],
  ];
  const outline: Move = [
    ['polygonMode', 'FRONT_AND_BACK', 'LINE'],
    ['color3f', 1, 0, 0],
    ['lineWidth', r.int(1, 3)],
  ];
  const moves = mode === 'FILL' ? [offset, polygon, outline] : [polygon, outline, offset];
  return [perspective(), [['enable', 'DEPTH_TEST']], ...moves, [...polygon], [COLORS]];
}

export function smoothLines(r: Random): Move[] {
  const setUp: Move = [
    ['enable', 'BLEND'],
    ['blendFunc', 'SRC_ALPHA', 'ONE_MINUS_SRC_ALPHA'],
    ['enable', 'LINE_SMOOTH'],
  ];
  return [setUp, [['lineWidth', r.real(1, 4)]], shape(r, 'LINES', []), [COLORS]];
}

/** Rectangles on whole pixels, so that every fragment can be compared. */
function box(r: Random): Move {
  const edges = [r.int(0, 14), r.int(0, 14), r.int(18, SIZE), r.int(18, SIZE)].map((pixel) => (2 * pixel) / SIZE - 1);
  const color = times(4, () => r.int(0, 255));
  const rect = r.chance()
    ? [r.pick('rectf rectd'), ...edges]
    : ['rectfv', floats(edges.slice(0, 2)), floats(edges.slice(2))];
  return checked(['color4ub', ...color], ['loadIdentity'], ['translatef', 0, 0, r.int(-3, 3) / 4 + 0.01], rect as Step);
}

export function fragments(r: Random): Move[] {
  const clear = (): Move =>
    checked(['clear', times(2, () => `${r.pick('COLOR DEPTH STENCIL ACCUM')}_BUFFER_BIT`).join('|')]);
  const counted = (): Move => [
    ['beginQuery', 'SAMPLES_PASSED', 1],
    ...box(r),
    ...box(r),
    ['endQuery', 'SAMPLES_PASSED'],
    ['getQueryObjectuiv', 1, 'QUERY_RESULT', output('Uint32Array', 1)],
  ];
  const others = [
    Set.POLYGONS[0],
    Set.POLYGONS[2],
    (): Step => ['drawBuffer', r.pick('NONE FRONT FRONT')],
    ...(r.chance(0.3) ? Set.LOGIC_OP : []),
  ];
  const moves = times(5, () => [
    ...some(r, 6, Set.FRAGMENTS, others),
    r.pick([box, box, box, clear, counted])(r),
  ]).flat();
  return [...moves, [COLORS], [DEPTHS], [STENCILS]];
}

/** Values stay within [-1, 1], outside which the buffer is undefined. */
export function accumulation(r: Random): Move[] {
  const operate = (): Move => checked(['accum', r.legal('ACCUM ACCUM LOAD MULT ADD'), r.real(-0.1, 0.2)]);
  const masks = [Set.FRAGMENTS[1], Set.FRAGMENTS[2], Set.FRAGMENTS[13], Set.FRAGMENTS[17]];
  const moves = times(3, () => [
    box(r),
    ...some(r, 2, masks),
    r.chance(0.2) ? [['clear', 'ACCUM_BUFFER_BIT'] as Step] : operate(),
  ]);
  return [...moves.flat(), checked(['accum', 'RETURN', r.real(0.5, 3)]), [COLORS]];
}
