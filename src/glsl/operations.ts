/**
 * What the operators, constructors and built-in functions compute (GLSL ES 1.00 §5 and §8).
 *
 * They are written once, over any kind of scalar: the front end runs them on numbers to fold constants, and the code
 * generator on WebAssembly values. Integers are floats with no fraction, as §4.1.3 allows.
 */
import { componentKinds, isPlain, type Type } from './types';

type Unary = 'neg' | 'abs' | 'floor' | 'ceil' | 'trunc' | 'sqrt' | 'exp2' | 'log2' | 'sin' | 'cos' | 'not';
type Binary = 'add' | 'sub' | 'mul' | 'div' | 'min' | 'max' | 'atan2' | 'lt' | 'le' | 'ne' | 'and' | 'or' | 'xor';

export type Arithmetic<T> = Record<Unary, (a: T) => T> &
  Record<Binary, (a: T, b: T) => T> & {
    number(value: number): T;
    select(condition: T, a: T, b: T): T;
  };

export interface Typed<T> {
  readonly type: Type;
  readonly value: readonly T[];
}

export type Operate<T> = (name: string, result: Type, operands: readonly Typed<T>[]) => T[];

export const range = (length: number, start = 0): number[] => {
  const values = [];
  for (let i = 0; i < length; i++) values.push(start + i);
  return values;
};

/** The functions that work on each component alone. A scalar operand stands for all components. */
function componentFunctions<T>(math: Arithmetic<T>): Record<string, (...operands: T[]) => T> {
  const { number, add, sub, mul, div, lt, le, select } = math;
  const clamp = (x: T, low: T, high: T): T => math.min(math.max(x, low), high);
  const complement = (x: T): T => math.sqrt(mul(sub(number(1), x), add(number(1), x)));
  return {
    '+': add,
    '-': sub,
    '*': mul,
    '/': div,
    '<': lt,
    '<=': le,
    '>': (a, b) => lt(b, a),
    '>=': (a, b) => le(b, a),
    '^^': math.xor,
    '!': math.not,
    negate: math.neg,
    identity: (x) => x,
    radians: (x) => mul(x, number(Math.PI / 180)),
    degrees: (x) => mul(x, number(180 / Math.PI)),
    sin: math.sin,
    cos: math.cos,
    tan: (x) => div(math.sin(x), math.cos(x)),
    asin: (x) => math.atan2(x, complement(x)),
    acos: (x) => math.atan2(complement(x), x),
    atan: (y, x = number(1)) => math.atan2(y, x),
    // The result for a negative base is undefined. Its magnitude is what shaders that square a value expect.
    pow: (x, y) => math.exp2(mul(math.log2(math.abs(x)), y)),
    exp: (x) => math.exp2(mul(x, number(Math.LOG2E))),
    log: (x) => mul(math.log2(x), number(Math.LN2)),
    exp2: math.exp2,
    log2: math.log2,
    sqrt: math.sqrt,
    inversesqrt: (x) => div(number(1), math.sqrt(x)),
    abs: math.abs,
    sign: (x) => select(lt(x, number(0)), number(-1), select(lt(number(0), x), number(1), number(0))),
    floor: math.floor,
    ceil: math.ceil,
    fract: (x) => sub(x, math.floor(x)),
    mod: (x, y) => sub(x, mul(y, math.floor(div(x, y)))),
    min: math.min,
    max: math.max,
    clamp,
    mix: (x, y, a) => add(mul(x, sub(number(1), a)), mul(y, a)),
    step: (edge, x) => select(lt(x, edge), number(0), number(1)),
    smoothstep(low, high, x) {
      const t = clamp(div(sub(x, low), sub(high, low)), number(0), number(1));
      return mul(mul(t, t), sub(number(3), add(t, t)));
    },
    matrixCompMult: mul,
    lessThan: lt,
    lessThanEqual: le,
    greaterThan: (a, b) => lt(b, a),
    greaterThanEqual: (a, b) => le(b, a),
    not: math.not,
  };
}

function vectorFunctions<T>(math: Arithmetic<T>): Record<string, (...operands: (readonly T[])[]) => T[]> {
  const { number, add, sub, mul } = math;
  const dot = (a: readonly T[], b: readonly T[]): T => a.map((x, i) => mul(x, b[i])).reduce((sum, x) => add(sum, x));
  const length = (a: readonly T[]): T => (a.length === 1 ? math.abs(a[0]) : math.sqrt(dot(a, a)));
  return {
    dot: (a, b) => [dot(a, b)],
    length: (a) => [length(a)],
    distance: (a, b) => [length(a.map((x, i) => sub(x, b[i])))],
    cross: (a, b) => [1, 2, 0].map((i) => sub(mul(a[i], b[(i + 1) % 3]), mul(b[i], a[(i + 1) % 3]))),
    normalize(a) {
      const scale = math.div(number(1), length(a));
      return a.map((x) => mul(x, scale));
    },
    faceforward(normal, incident, reference) {
      const facing = math.lt(dot(reference, incident), number(0));
      return normal.map((x) => math.select(facing, x, math.neg(x)));
    },
    reflect(incident, normal) {
      const scale = mul(number(2), dot(normal, incident));
      return incident.map((x, i) => sub(x, mul(scale, normal[i])));
    },
    refract(incident, normal, [eta]) {
      const cosine = dot(normal, incident);
      const k = sub(number(1), mul(mul(eta, eta), sub(number(1), mul(cosine, cosine))));
      const scale = add(mul(eta, cosine), math.sqrt(k));
      return incident.map((x, i) =>
        math.select(math.lt(k, number(0)), number(0), sub(mul(eta, x), mul(scale, normal[i]))),
      );
    },
    any: (a) => [a.reduce((x, y) => math.or(x, y))],
    all: (a) => [a.reduce((x, y) => math.and(x, y))],
  };
}

export function operationsOver<T>(math: Arithmetic<T>): Operate<T> {
  const componentwise = componentFunctions(math);
  const whole = vectorFunctions(math);

  function convert(value: T, from: Type['kind'], to: Type['kind']): T {
    if (from === to) return value;
    if (to === 'bool') return math.ne(value, math.number(0));
    if (from === 'bool') return math.select(value, math.number(1), math.number(0));
    return to === 'int' ? math.trunc(value) : value;
  }

  function construct(result: Type, operands: readonly Typed<T>[]): T[] {
    if (!isPlain(result)) return operands.flatMap(({ value }) => value);
    const given: T[] = [];
    for (const { type, value } of operands) for (const x of value) given.push(convert(x, type.kind, result.kind));
    const { columns } = result;
    const sourceColumns = operands[0].type.columns;
    if (columns > 1 && (given.length === 1 || sourceColumns > 1)) {
      return range(result.size).map((i) => {
        const [column, row] = [Math.floor(i / columns), i % columns];
        if (given.length === 1) return row === column ? given[0] : math.number(0);
        return row < sourceColumns && column < sourceColumns
          ? given[column * sourceColumns + row]
          : math.number(row === column ? 1 : 0);
      });
    }
    return range(result.size).map((i) => given[given.length === 1 ? 0 : i]);
  }

  /** A vector is one row on the left and one column on the right. */
  function multiplyMatrices(left: readonly T[], right: readonly T[], inner: number): T[] {
    const rows = left.length / inner;
    const product = [];
    for (let column = 0; column < right.length; column += inner) {
      for (let row = 0; row < rows; row++)
        product.push(
          whole.dot(
            range(inner).map((k) => left[k * rows + row]),
            right.slice(column, column + inner),
          )[0],
        );
    }
    return product;
  }

  function differences(a: Typed<T>, b: Typed<T>): T[] {
    return componentKinds(a.type).map((kind, i) => (kind === 'bool' ? math.xor : math.ne)(a.value[i], b.value[i]));
  }

  return (name, result, operands) => {
    const [a, b] = operands;
    if (name === 'construct') return construct(result, operands);
    if (name === '!=') return whole.any(differences(a, b));
    if (name === '==') return [math.not(whole.any(differences(a, b))[0])];
    if (name === 'notEqual') return differences(a, b);
    if (name === 'equal') return differences(a, b).map((x) => math.not(x));
    if (name === '*' && a.type.size > 1 && b.type.size > 1 && a.type.columns + b.type.columns > 2)
      return multiplyMatrices(a.value, b.value, Math.max(a.type.columns, b.type.columns));
    if (name in whole) return whole[name](...operands.map(({ value }) => value));
    const apply = componentwise[name];
    const values = range(result.size).map((i) =>
      apply(...operands.map(({ value }) => value[value.length === 1 ? 0 : i])),
    );
    return name === '/' && result.kind === 'int' ? values.map((x) => math.trunc(x)) : values;
  };
}

const { fround } = Math;

/** Folds constants in 32-bit floats. */
export const foldOperation = operationsOver<number>({
  number: fround,
  neg: (a) => -a,
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  sqrt: (a) => fround(Math.sqrt(a)),
  exp2: (a) => fround(2 ** a),
  // Finite at 0, so that pow(0, 0) is 1.
  log2: (a) => fround(Math.max(Math.log2(a), -1e38)),
  sin: (a) => fround(Math.sin(a)),
  cos: (a) => fround(Math.cos(a)),
  atan2: (a, b) => fround(Math.atan2(a, b)),
  add: (a, b) => fround(a + b),
  sub: (a, b) => fround(a - b),
  mul: (a, b) => fround(a * b),
  div: (a, b) => fround(a / b),
  min: Math.min,
  max: Math.max,
  lt: (a, b) => +(a < b),
  le: (a, b) => +(a <= b),
  ne: (a, b) => +(a !== b),
  not: (a) => 1 - a,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  select: (condition, a, b) => (condition ? a : b),
});
