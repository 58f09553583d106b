/** The functions whose result depends on several components: geometry, packing and matrices. */
import { rowsOf } from '../types';
import { range, type Arithmetic, type Floats, type Typed } from './arithmetic';

export type VectorFunctions<T> = Record<string, (...operands: (readonly T[])[]) => T[]>;

function dotProduct<T>({ add, mul }: Floats<T>, a: readonly T[], b: readonly T[]): T {
  let sum = mul(a[0], b[0]);
  for (let i = 1; i < a.length; i++) sum = add(sum, mul(a[i], b[i]));
  return sum;
}

function geometricFunctions<T>({ float, select }: Arithmetic<T>): VectorFunctions<T> {
  const { number, add, sub, mul } = float;
  const dot = (a: readonly T[], b: readonly T[]): T => dotProduct(float, a, b);
  const length = (a: readonly T[]): T => (a.length === 1 ? float.abs(a[0]) : float.sqrt(dot(a, a)));
  return {
    dot: (a, b) => [dot(a, b)],
    length: (a) => [length(a)],
    distance: (a, b) => [length(a.map((x, i) => sub(x, b[i])))],
    cross: (a, b) => [1, 2, 0].map((i) => sub(mul(a[i], b[(i + 1) % 3]), mul(b[i], a[(i + 1) % 3]))),
    normalize(a) {
      const scale = float.div(number(1), length(a));
      return a.map((x) => mul(x, scale));
    },
    faceforward(normal, incident, reference) {
      const facing = float.lt(dot(reference, incident), number(0));
      return normal.map((x) => select(facing, x, float.neg(x)));
    },
    reflect(incident, normal) {
      const scale = mul(number(2), dot(normal, incident));
      return incident.map((x, i) => sub(x, mul(scale, normal[i])));
    },
    refract(incident, normal, [eta]) {
      const cosine = dot(normal, incident);
      const k = sub(number(1), mul(mul(eta, eta), sub(number(1), mul(cosine, cosine))));
      const scale = add(mul(eta, cosine), float.sqrt(k));
      return incident.map((x, i) => select(float.lt(k, number(0)), number(0), sub(mul(eta, x), mul(scale, normal[i]))));
    },
  };
}

const SNORM_ONE = 0x7fff;
const UNORM_ONE = 0xffff;

/** GLSL ES 3.00 §8.4. */
function packingFunctions<T>({ float, int, uint }: Arithmetic<T>): VectorFunctions<T> {
  const { number } = float;
  const join = ([low, high]: T[]): T[] => [int.or(int.and(low, int.number(0xffff)), int.shl(high, int.number(16)))];
  const split = (word: T, { shl, shr }: typeof int): T[] =>
    [shl(word, int.number(16)), word].map((part) => shr(part, int.number(16)));
  const quantize = (x: T, least: number, one: number): T =>
    int.fromFloat(float.nearest(float.mul(float.min(float.max(x, number(least)), number(1)), number(one))));
  const scale = (x: T, one: number): T => float.div(int.toFloat(x), number(one));
  return {
    packSnorm2x16: (pair) => join(pair.map((x) => quantize(x, -1, SNORM_ONE))),
    packUnorm2x16: (pair) => join(pair.map((x) => quantize(x, 0, UNORM_ONE))),
    packHalf2x16: (pair) => join(pair.map((x) => float.toHalfBits(x))),
    unpackSnorm2x16: ([word]) => split(word, int).map((x) => float.max(scale(x, SNORM_ONE), number(-1))),
    unpackUnorm2x16: ([word]) => split(word, uint).map((x) => scale(x, UNORM_ONE)),
    unpackHalf2x16: ([word]) => split(word, uint).map((x) => float.fromHalfBits(x)),
  };
}

function matrixFunctions<T>({ float }: Arithmetic<T>): VectorFunctions<T> {
  const sideOf = (matrix: readonly T[]): number => Math.sqrt(matrix.length);

  function minor(matrix: readonly T[], column: number, row: number): T {
    const side = sideOf(matrix);
    return determinant(matrix.filter((_, i) => Math.floor(i / side) !== column && i % side !== row));
  }

  /** By the first column. */
  function determinant(matrix: readonly T[]): T {
    if (matrix.length === 1) return matrix[0];
    return range(sideOf(matrix))
      .map((row) => float.mul(matrix[row], minor(matrix, 0, row)))
      .reduce((sum, term, row) => (row % 2 ? float.sub(sum, term) : float.add(sum, term)));
  }

  return {
    outerProduct: (column, row) => row.flatMap((y) => column.map((x) => float.mul(x, y))),
    determinant: (matrix) => [determinant(matrix)],
    inverse(matrix) {
      const side = sideOf(matrix);
      const scale = float.div(float.number(1), determinant(matrix));
      return matrix.map((_, i) => {
        const [column, row] = [Math.floor(i / side), i % side];
        return float.mul(minor(matrix, row, column), (column + row) % 2 ? float.neg(scale) : scale);
      });
    },
  };
}

export const vectorFunctions = <T>(math: Arithmetic<T>): VectorFunctions<T> => ({
  ...geometricFunctions(math),
  ...packingFunctions(math),
  ...matrixFunctions(math),
  any: (a) => [a.reduce((x, y) => math.bool.or(x, y))],
  all: (a) => [a.reduce((x, y) => math.bool.and(x, y))],
});

const rowOf = <T>(matrix: readonly T[], rows: number, row: number): T[] => matrix.filter((_, i) => i % rows === row);

export function transpose<T>({ type, value }: Typed<T>): T[] {
  return range(rowsOf(type)).flatMap((row) => rowOf(value, rowsOf(type), row));
}

/** A vector is one row on the left and one column on the right. */
export function multiplyMatrices<T>(float: Floats<T>, left: Typed<T>, right: Typed<T>): T[] {
  const inner = rowsOf(right.type);
  const rowCount = left.type.size / inner;
  const rows = range(rowCount).map((row) => rowOf(left.value, rowCount, row));
  const product = [];
  for (let start = 0; start < right.type.size; start += inner) {
    const column = right.value.slice(start, start + inner);
    for (const row of rows) product.push(dotProduct(float, row, column));
  }
  return product;
}
