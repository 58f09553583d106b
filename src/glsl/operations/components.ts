/** The operators and functions that work on each component alone, for each kind of first operand. */
import type { Arithmetic, Integers, Numbers } from './arithmetic';

export type ComponentFunctions<T> = Record<string, (...operands: T[]) => T>;

export function numberFunctions<T>({ select }: Arithmetic<T>, numbers: Numbers<T>): ComponentFunctions<T> {
  const { number, lt, le, min, max } = numbers;
  const gt = (a: T, b: T): T => lt(b, a);
  const ge = (a: T, b: T): T => le(b, a);
  return {
    '+': numbers.add,
    '-': numbers.sub,
    '*': numbers.mul,
    '/': numbers.div,
    '<': lt,
    '<=': le,
    '>': gt,
    '>=': ge,
    lessThan: lt,
    lessThanEqual: le,
    greaterThan: gt,
    greaterThanEqual: ge,
    negate: numbers.neg,
    identity: (x) => x,
    abs: numbers.abs,
    sign: (x) => select(lt(x, number(0)), number(-1), select(lt(number(0), x), number(1), number(0))),
    min,
    max,
    clamp: (x, low, high) => min(max(x, low), high),
  };
}

export function integerFunctions<T>(math: Arithmetic<T>, integers: Integers<T>): ComponentFunctions<T> {
  return {
    ...numberFunctions(math, integers),
    '%': (a, b) => integers.sub(a, integers.mul(integers.div(a, b), b)),
    '~': integers.not,
    '&': integers.and,
    '|': integers.or,
    '^': integers.xor,
    '<<': integers.shl,
    '>>': integers.shr,
    intBitsToFloat: math.float.fromBits,
    uintBitsToFloat: math.float.fromBits,
  };
}

/** Past this, tanh is 1 to the last bit, and its formula would go on to divide infinities. */
const TANH_LIMIT = 16;

function transcendentalFunctions<T>({ float, select }: Arithmetic<T>): ComponentFunctions<T> {
  const { number, add, sub, mul, div, neg, sqrt } = float;
  const one = (): T => number(1);
  const half = (x: T): T => mul(x, number(0.5));
  const complement = (x: T): T => sqrt(mul(sub(one(), x), add(one(), x)));
  const exp = (x: T): T => float.exp2(mul(x, number(Math.LOG2E)));
  const log = (x: T): T => mul(float.log2(x), number(Math.LN2));
  return {
    radians: (x) => mul(x, number(Math.PI / 180)),
    degrees: (x) => mul(x, number(180 / Math.PI)),
    sin: float.sin,
    cos: float.cos,
    tan: (x) => div(float.sin(x), float.cos(x)),
    asin: (x) => float.atan2(x, complement(x)),
    acos: (x) => float.atan2(complement(x), x),
    atan: (y, x = one()) => float.atan2(y, x),
    sinh: (x) => half(sub(exp(x), exp(neg(x)))),
    cosh: (x) => half(add(exp(x), exp(neg(x)))),
    tanh(x) {
      const bounded = float.min(float.max(x, number(-TANH_LIMIT)), number(TANH_LIMIT));
      const [rising, falling] = [exp(bounded), exp(neg(bounded))];
      return div(sub(rising, falling), add(rising, falling));
    },
    asinh(x) {
      const magnitude = log(add(float.abs(x), sqrt(add(mul(x, x), one()))));
      return select(float.lt(x, number(0)), neg(magnitude), magnitude);
    },
    acosh: (x) => log(add(x, sqrt(mul(add(x, one()), sub(x, one()))))),
    atanh: (x) => half(log(div(add(one(), x), sub(one(), x)))),
    // The result for a negative base is undefined. Its magnitude is what shaders that square a value expect.
    pow: (x, y) => float.exp2(mul(float.log2(float.abs(x)), y)),
    exp,
    log,
    exp2: float.exp2,
    log2: float.log2,
    sqrt,
    inversesqrt: (x) => div(one(), sqrt(x)),
  };
}

export function floatFunctions<T>(math: Arithmetic<T>): ComponentFunctions<T> {
  const { float, select } = math;
  const { number, add, sub, mul, div, floor } = float;
  const common = numberFunctions(math, float);
  return {
    ...common,
    ...transcendentalFunctions(math),
    floor,
    ceil: float.ceil,
    trunc: float.trunc,
    round: float.nearest,
    roundEven: float.nearest,
    fract: (x) => sub(x, floor(x)),
    mod: (x, y) => sub(x, mul(y, floor(div(x, y)))),
    mix: (x, y, a) => add(mul(x, sub(number(1), a)), mul(y, a)),
    mixByBool: (x, y, a) => select(a, y, x),
    step: (edge, x) => select(float.lt(x, edge), number(0), number(1)),
    smoothstep(low, high, x) {
      const t = common.clamp(div(sub(x, low), sub(high, low)), number(0), number(1));
      return mul(mul(t, t), sub(number(3), add(t, t)));
    },
    isnan: (x) => float.ne(x, x),
    isinf: (x) => float.le(number(Infinity), float.abs(x)),
    floatBitsToInt: float.toBits,
    floatBitsToUint: float.toBits,
    matrixCompMult: mul,
  };
}

export const booleanFunctions = <T>({ bool }: Arithmetic<T>): ComponentFunctions<T> => ({
  '^^': bool.xor,
  '!': bool.not,
  not: bool.not,
});
