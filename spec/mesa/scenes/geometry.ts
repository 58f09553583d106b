// Vertices by every route, and what becomes of them: pixels, feedback and hits.
import { C_TYPES, floats, named, output, type Random, times, words } from '../random';
import { type Memory, type Move, SIZE, type Step } from '../steps';
import * as Set from './setters';
import { checked } from './state';

export const COLORS: Step = [
  'readPixels',
  0,
  0,
  SIZE,
  SIZE,
  'RGBA',
  'UNSIGNED_BYTE',
  output('Uint8Array', 4 * SIZE ** 2),
];
export const DEPTHS: Step = [
  'readPixels',
  0,
  0,
  SIZE,
  SIZE,
  'DEPTH_COMPONENT',
  'FLOAT',
  output('Float32Array', SIZE ** 2),
];
export const STENCILS: Step = [
  'readPixels',
  0,
  0,
  SIZE,
  SIZE,
  'STENCIL_INDEX',
  'UNSIGNED_BYTE',
  output('Uint8Array', SIZE ** 2),
];
const FILLED = 'TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON';
/** Which diagonal a quad is cut along is up to each implementation, and shows in smooth shading. */
const UNCUT = 'TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN POLYGON';
const [COLOR, SECONDARY_COLOR, NORMAL, , , FOG_COORD] = Set.ATTRIBUTES;

export const some = (r: Random, count: number, ...setters: (Set.Setter | Set.Setter[])[]): Move[] =>
  times(count, () => checked(r.pick(setters.flat())(r)));

/** Corners of flat convex shapes, off the pixel centres, in the order that a mode takes them. */
export function corners(r: Random, mode: string, reach = 0.9): number[][] {
  const count = mode === 'QUADS' ? 4 : mode === 'TRIANGLES' ? 3 : 6;
  const [turn, direction] = [r.real(0, 6), r.pick([-1, 1])];
  const [x0, y0, z0, slopeX, slopeY] = r.reals(5, -0.3, 0.3);
  const radii = r.reals(2, 0.4 * reach, 0.75 * reach);
  return times(count, (index) => {
    const place = /(TRIANGLE|QUAD)_STRIP/.test(mode) ? (index % 2 ? -(index + 1) / 2 : index / 2) : index;
    const angle = turn + (direction * 2 * Math.PI * place) / count;
    const [x, y] = [x0 + radii[0] * Math.cos(angle), y0 + radii[1] * Math.sin(angle)].map(
      (value) => (Math.round(value * 64) * 2 + 0.5) / 128,
    );
    return [x, y, z0 + slopeX * x + slopeY * y];
  });
}

/** Each attribute comes before the first vertex and keeps its size, or Mesa loses values and vertices. */
export function shape(r: Random, modes: string, attributes: Set.Setter[], reach?: number): Move {
  const mode = r.pick(modes);
  const kind = ([name, unit]: Step) => `${/\d/.exec(name)} ${name.startsWith('multi') && unit}`;
  const firsts = attributes.map((attribute) => attribute(r));
  const another = (index: number): Step => {
    const step = attributes[index](r);
    return kind(step) === kind(firsts[index]) ? step : another(index);
  };
  const vertex = `vertex${r.int(3, 4)}[fd]v?`;
  const vertices = corners(r, mode, reach).flatMap((corner, at) => [
    ...firsts.flatMap((first, index) => (at === 0 ? [first] : r.chance(0.7) ? [another(index)] : [])),
    r.call(vertex, [], [...corner, 1]),
  ]);
  return checked(['begin', mode], ...vertices, ['end']);
}

const ARRAY_TYPES = {
  BYTE: 'byte',
  UNSIGNED_BYTE: 'ubyte',
  SHORT: 'short',
  UNSIGNED_SHORT: 'ushort',
  INT: 'int',
  UNSIGNED_INT: 'uint',
  FLOAT: 'float',
  DOUBLE: 'double',
};

/** Points one array at rows of values, in memory or in a buffer object, with or without gaps. */
function array(
  r: Random,
  name: string,
  setter: string,
  size: number[],
  types: string,
  rows: number[][],
  fractions = false,
): Step[] {
  const type = r.pick(types);
  const [arrayType, full] = C_TYPES[ARRAY_TYPES[type]];
  const bytes = globalThis[arrayType].BYTES_PER_ELEMENT;
  const gap = r.pick([0, 0, 4]);
  const data = rows.flatMap((row) => [
    ...row.map((value) => (full === 1 ? value : Math.round(fractions ? value * full : value))),
    ...times(gap, () => 9),
  ]);
  const leading = [...size, ...(name === 'EDGE_FLAG' ? [] : [type]), gap && (rows[0].length + gap) * bytes];
  const enable: Step = ['enableClientState', `${name}_ARRAY`];
  if (r.chance(0.7)) return [[setter, ...leading, { type: arrayType, data }], enable];
  return [
    ['bindBuffer', 'ARRAY_BUFFER', r.int(2, 2 ** 20)],
    ...upload(r, 'ARRAY_BUFFER', { type: arrayType, data: [...times(8, () => 0), ...data] }),
    [setter, ...leading, 8 * bytes],
    ['bindBuffer', 'ARRAY_BUFFER', 0],
    enable,
  ];
}

function upload(r: Random, target: string, { type, data }: Memory): Step[] {
  const bytes = { type: 'Uint8Array', data: [...new Uint8Array(new globalThis[type](data).buffer)] };
  const size = bytes.data.length;
  const room: Step = ['bufferData', target, size, null, 'STATIC_DRAW'];
  return r.pick<Step[]>([
    [['bufferData', target, size, bytes, 'STREAM_DRAW']],
    [room, ['bufferSubData', target, 0, size, bytes]],
    [room, ['mapBuffer', target, 'WRITE_ONLY'], ['?fillMapped', bytes], ['unmapBuffer', target]],
  ]);
}

function pointers(r: Random, positions: number[][]): Step[] {
  const rows = (size: number, low = 0, high = 1) => positions.map(() => r.reals(size, low, high));
  if (r.chance(0.2)) {
    const format = r.pick(named('(\\w+_)?V[34]F'));
    const data = positions.flatMap((position) =>
      format
        .split('_')
        .flatMap((part) =>
          part[0] === 'V'
            ? [...position, 1].slice(0, +part[1])
            : r.reals(part.endsWith('UB') ? 1 : +part[1], 0.3, 0.9).map((value) => value + 0.0123),
        ),
    );
    return [['interleavedArrays', format, 0, floats(data)]];
  }
  const [vertexSize, colorSize, textureSize] = [r.int(3, 4), r.int(3, 4), r.int(1, 3)];
  const every = Object.keys(ARRAY_TYPES).join(' ');
  const optional = [
    array(r, 'COLOR', 'colorPointer', [colorSize], every, rows(colorSize), true),
    array(r, 'SECONDARY_COLOR', 'secondaryColorPointer', [3], every, rows(3, 0, 0.4), true),
    array(r, 'NORMAL', 'normalPointer', [], 'BYTE SHORT INT FLOAT DOUBLE', rows(3, -1, 1), true),
    array(r, 'TEXTURE_COORD', 'texCoordPointer', [textureSize], 'SHORT INT FLOAT DOUBLE', rows(textureSize, -2, 2)),
    array(r, 'FOG_COORD', 'fogCoordPointer', [], 'FLOAT DOUBLE', rows(1)),
    array(r, 'INDEX', 'indexPointer', [], 'UNSIGNED_BYTE SHORT FLOAT', rows(1)),
    array(r, 'EDGE_FLAG', 'edgeFlagPointer', [], 'UNSIGNED_BYTE', rows(1, 0.2, 1)),
  ];
  const vertices = positions.map((position) => [...position, 1].slice(0, vertexSize));
  return [
    ...array(r, 'VERTEX', 'vertexPointer', [vertexSize], 'FLOAT DOUBLE', vertices),
    ...optional.filter(() => r.chance()).flat(),
  ];
}

/** An array draw leaves the current values undefined, so it ends by setting them. */
export function arrayShape(r: Random, modes: string): Move {
  const mode = r.pick(modes);
  const positions = [[0, 0, 0], ...corners(r, mode), ...corners(r, mode)];
  const count = (positions.length - 1) / 2;
  const type = r.pick('UNSIGNED_BYTE UNSIGNED_SHORT UNSIGNED_INT');
  const indices = (first: number): Memory => ({
    type: C_TYPES[ARRAY_TYPES[type]][0],
    data: times(count, (at) => first + at),
  });
  const ints = (...data: number[]): Memory => ({ type: 'Int32Array', data });
  const draw = r.pick<Step[]>([
    [['drawArrays', mode, 1, count]],
    [['lockArraysEXT', 0, positions.length], ['drawElements', mode, count, type, indices(1)], ['unlockArraysEXT']],
    [['drawRangeElements', mode, 1, 2 * count, count, type, indices(count + 1)]],
    [['multiDrawArrays', mode, ints(1, count + 1), ints(count, count), 2]],
    [['multiDrawElements', mode, ints(count, count), type, [indices(1), indices(count + 1)], 2]],
    [['begin', mode], ...times(count, (at): Step => ['arrayElement', at + 1]), ['end']],
    [
      ['bindBuffer', 'ELEMENT_ARRAY_BUFFER', 1],
      ...upload(r, 'ELEMENT_ARRAY_BUFFER', indices(1)),
      ['drawElements', mode, count, type, 0],
    ],
  ]);
  const reset = [...Set.ATTRIBUTES.slice(0, 4), FOG_COORD].map((attribute) => attribute(r));
  return checked(
    ['pushClientAttrib', 'CLIENT_VERTEX_ARRAY_BIT'],
    ...pointers(r, positions),
    ...draw,
    ['popClientAttrib'],
    ...reset,
    ['edgeFlag', 1],
  );
}

function maybeInList(r: Random, move: Move): Move {
  if (r.chance(0.7) || move.some(([name]) => name.startsWith('multiDraw'))) return move;
  const mode = r.pick('COMPILE COMPILE_AND_EXECUTE');
  return checked(
    ['newList', 1, mode],
    ...move.slice(0, -1),
    ['endList'],
    ...(mode === 'COMPILE' ? [['callList', 1] as Step] : []),
  );
}

const perspective = (): Move => [
  ['matrixMode', 'PROJECTION'],
  ['frustum', -0.25, 0.25, -0.25, 0.25, 0.5, 4],
  ['matrixMode', 'MODELVIEW'],
  ['translatef', 0, 0, -2],
];
const lit: Move = [
  ['enable', 'LIGHTING'],
  ['enable', 'LIGHT0'],
];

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
