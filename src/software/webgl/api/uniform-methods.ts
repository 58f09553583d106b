/** The families of methods whose members differ only in size and type: `uniform…` and `vertexAttrib…`. */
import { vertexAttrib } from '../buffers/vertex-arrays';
import type { Device } from '../device';
import { invalidValue } from '../errors';
import type { ValueKind } from '../framebuffers/clearing';
import { setUniform, transposed, type Shape, type UniformLocation } from '../programs/uniforms';
import { elements, location } from './arguments';
import { action, type Definition, type Definitions } from './entry-points';
import { boolean, float, int, nullable, numberList, uint, type NumberList } from './idl';

type Location = UniformLocation | null;

const SIZES = [1, 2, 3, 4];
const CONVERTERS = { float, int, uint };
const LETTERS = { float: 'f', int: 'i', uint: 'ui' };
const scratch = new Float64Array(4);

/** The numbers of a call such as `uniform3f`, as a list that holds until the next such call. */
function listOf(x = 0, y = 0, z = 0, w = 0): NumberList {
  scratch[0] = x;
  scratch[1] = y;
  scratch[2] = z;
  scratch[3] = w;
  return scratch;
}

const several = (kind: ValueKind, size: number): [] => Array(size).fill(CONVERTERS[kind]) as [];
/** WebGL 2 lets a call use a part of its list. */
const partOfList = (webgl2: boolean): [] => (webgl2 ? [elements, elements] : []) as [];

function vectorMethods(kind: ValueKind, size: number, webgl2: boolean): [string, Definition][] {
  const shape: Shape = { kind, size, columns: 1 };
  const set = (device: Device, at: Location, x?: number, y?: number, z?: number, w?: number): void =>
    setUniform(device, at, shape, listOf(x, y, z, w), 0, size);
  const setList = (device: Device, at: Location, values: NumberList, start = 0, length = 0): void =>
    setUniform(device, at, shape, values, start, length || values.length - start);
  const name = `uniform${size}${LETTERS[kind]}`;
  return [
    [name, action(set, nullable(location), ...several(kind, size))],
    [`${name}v`, action(setList, nullable(location), numberList, ...partOfList(webgl2))],
  ];
}

function matrixMethod(columns: number, rows: number, webgl2: boolean): [string, Definition] {
  const shape: Shape = { kind: 'float', size: columns * rows, columns };
  const set = (device: Device, at: Location, transpose: boolean, values: NumberList, start = 0, length = 0): void => {
    if (at && transpose && !webgl2) invalidValue('transpose must be false');
    const byColumns = transpose ? transposed(values, start, shape) : values;
    setUniform(device, at, shape, byColumns, start, length || values.length - start);
  };
  const name = `uniformMatrix${columns === rows ? columns : `${columns}x${rows}`}fv`;
  return [name, action(set, nullable(location), boolean, numberList, ...partOfList(webgl2))];
}

function attributeMethods(kind: ValueKind, size: number): [string, Definition][] {
  const setList = (device: Device, index: number, values: NumberList): void =>
    vertexAttrib(device, index, kind, size, values);
  const set = (device: Device, index: number, x?: number, y?: number, z?: number, w?: number): void =>
    setList(device, index, listOf(x, y, z, w));
  const name = `vertexAttrib${kind === 'float' ? '' : 'I'}${size}${LETTERS[kind]}`;
  return [
    [name, action(set, uint, ...several(kind, size))],
    [`${name}v`, action(setList, uint, numberList)],
  ];
}

export function uniformMethods(webgl2: boolean): Definitions {
  const kinds: ValueKind[] = webgl2 ? ['float', 'int', 'uint'] : ['float', 'int'];
  const sides = SIZES.slice(1);
  return Object.fromEntries([
    ...SIZES.flatMap((size) => kinds.flatMap((kind) => vectorMethods(kind, size, webgl2))),
    ...sides.flatMap((columns) => (webgl2 ? sides : [columns]).map((rows) => matrixMethod(columns, rows, webgl2))),
    ...SIZES.flatMap((size) => attributeMethods('float', size)),
    ...(webgl2 ? [...attributeMethods('int', 4), ...attributeMethods('uint', 4)] : []),
  ]);
}
