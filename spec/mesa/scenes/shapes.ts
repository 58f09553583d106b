// Vertices by every route: immediate mode, client arrays, buffer objects and lists.
import { C_TYPES, floats, named, output, type Random, times } from '../random';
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
export const some = (r: Random, count: number, ...setters: (Set.Setter | Set.Setter[])[]): Move[] =>
  times(count, () => checked(r.pick(setters.flat())(r)));

/** Corners of flat convex shapes, off the pixel centres, in the order that a mode takes them. */
function corners(r: Random, mode: string, reach = 0.9): number[][] {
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
  const reset = [...Set.ATTRIBUTES.slice(0, 4), Set.ATTRIBUTES[5]].map((attribute) => attribute(r));
  return checked(
    ['pushClientAttrib', 'CLIENT_VERTEX_ARRAY_BIT'],
    ...pointers(r, positions),
    ...draw,
    ['popClientAttrib'],
    ...reset,
    ['edgeFlag', 1],
  );
}

export function maybeInList(r: Random, move: Move): Move {
  if (r.chance(0.7) || move.some(([name]) => name.startsWith('multiDraw'))) return move;
  const mode = r.pick('COMPILE COMPILE_AND_EXECUTE');
  return checked(
    ['newList', 1, mode],
    ...move.slice(0, -1),
    ['endList'],
    ...(mode === 'COMPILE' ? [['callList', 1] as Step] : []),
  );
}

export const perspective = (): Move => [
  ['matrixMode', 'PROJECTION'],
  ['frustum', -0.25, 0.25, -0.25, 0.25, 0.5, 4],
  ['matrixMode', 'MODELVIEW'],
  ['translatef', 0, 0, -2],
];
export const lit: Move = [
  ['enable', 'LIGHTING'],
  ['enable', 'LIGHT0'],
];
