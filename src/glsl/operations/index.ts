/**
 * What the operators, constructors and built-in functions compute (GLSL ES 3.00 §5 and §8).
 *
 * They are written once, over any kind of scalar: the front end runs them on numbers to fold constants, and the code
 * generator on WebAssembly values.
 */
import type { Rules } from '../dialects/dialect';
import { componentKinds, isPlain, rowsOf, type Scalar, type Type } from '../types';
import { range, type Arithmetic, type Floats, type Numbers, type Typed } from './arithmetic';
import { booleanFunctions, floatFunctions, integerFunctions, numberFunctions } from './components';
import { multiplyMatrices, transpose, vectorFunctions } from './vectors';

export { range };

export type Operate<T> = (name: string, result: Type, operands: readonly Typed<T>[]) => T[];

/** Integers as floats with no fraction, which GLSL ES 1.00 §4.1.3 allows. They divide and convert more quickly. */
const integersIn = <T>(float: Floats<T>): Numbers<T> => ({
  ...float,
  div: (a, b) => float.trunc(float.div(a, b)),
  fromFloat: float.trunc,
});

/** From one scalar, which goes on the diagonal, or from another matrix. */
function resizeMatrix<T>(float: Floats<T>, result: Type, source: Type, given: T[]): T[] {
  const rows = rowsOf(result);
  return range(result.size).map((i) => {
    const [column, row] = [Math.floor(i / rows), i % rows];
    if (source.size === 1) return row === column ? given[0] : float.number(0);
    if (row < rowsOf(source) && column < source.columns) return given[column * rowsOf(source) + row];
    return float.number(row === column ? 1 : 0);
  });
}

function operationsWith<T>(math: Arithmetic<T>, wholeIntegers: boolean): Operate<T> {
  const { float, uint, bool } = math;
  const int = wholeIntegers ? math.int : integersIn(float);
  const numbers = { float, int, uint };
  const whole = new Map(Object.entries(vectorFunctions(math)));
  const componentwise = {
    float: floatFunctions(math),
    int: wholeIntegers ? integerFunctions(math, math.int) : numberFunctions(math, int),
    uint: integerFunctions(math, uint),
    bool: booleanFunctions(math),
  };

  function convert(value: T, from: Scalar, to: Scalar): T {
    if (from === 'bool')
      return to === 'bool' ? value : math.select(value, numbers[to].number(1), numbers[to].number(0));
    if (to === 'bool') return numbers[from].ne(value, numbers[from].number(0));
    if (from === 'float') return numbers[to].fromFloat(value);
    return to === 'float' ? numbers[from].toFloat(value) : value;
  }

  function construct(result: Type, operands: readonly Typed<T>[]): T[] {
    if (!isPlain(result)) return operands.flatMap(({ value }) => value);
    const given: T[] = [];
    for (const { type, value } of operands)
      for (const x of value) given.push(convert(x, type.kind as Scalar, result.kind));
    const source = operands[0].type;
    if (result.columns > 1 && (given.length === 1 || source.columns > 1))
      return resizeMatrix(float, result, source, given);
    return given.length === 1 ? range(result.size).map(() => given[0]) : given.slice(0, result.size);
  }

  function differences(a: Typed<T>, b: Typed<T>): T[] {
    const kinds = componentKinds(a.type) as Scalar[];
    return kinds.map((kind, i) => (kind === 'bool' ? bool.xor : numbers[kind].ne)(a.value[i], b.value[i]));
  }

  const differ = (a: Typed<T>, b: Typed<T>): T => differences(a, b).reduce((x, y) => bool.or(x, y));

  /** A scalar operand stands for all components. */
  function eachComponent(name: string, result: Type, operands: readonly Typed<T>[]): T[] {
    const apply = componentwise[operands[0].type.kind as Scalar][name];
    const values = [];
    for (let i = 0; i < result.size; i++)
      values.push(apply(...operands.map(({ value }) => value[value.length === 1 ? 0 : i])));
    return values;
  }

  return (name, result, operands) => {
    const [a, b, c] = operands;
    if (name === 'construct') return construct(result, operands);
    if (name === '!=') return [differ(a, b)];
    if (name === '==') return [bool.not(differ(a, b))];
    if (name === 'notEqual') return differences(a, b);
    if (name === 'equal') return differences(a, b).map((x) => bool.not(x));
    if (name === 'transpose') return transpose(a);
    if (name === 'mix' && c.type.kind === 'bool') return eachComponent('mixByBool', result, operands);
    if (name === '*' && a.type.size > 1 && b.type.size > 1 && a.type.columns + b.type.columns > 2)
      return multiplyMatrices(float, a, b);
    return whole.get(name)?.(...operands.map(({ value }) => value)) ?? eachComponent(name, result, operands);
  };
}

/** Gives the operations for a dialect's rules. */
export function operationsOver<T>(math: Arithmetic<T>): (rules: Rules) => Operate<T> {
  const [inFloats, inIntegers] = [operationsWith(math, false), operationsWith(math, true)];
  return ({ wholeIntegers }) => (wholeIntegers ? inIntegers : inFloats);
}
