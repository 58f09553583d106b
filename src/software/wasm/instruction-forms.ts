/** The forms that instructions take: how each makes a node from its operands, or folds them if they are constant. */
import { constant, pure, sequenced, vectorConstant } from './graph';
import type { I32, Instruction, Node, V128, ValueType } from './graph';

export type Operand<T extends ValueType> = Node<T> | number;
type Lift<T extends ValueType> = (operand: Operand<T>) => Node<T>;
/** Works out an instruction whose operands are constants. */
type Fold = (a: number, b: number) => number;

const floats = new Float32Array(1);
const bits = new Int32Array(floats.buffer);
const double = new Float64Array(1);
const doubleBits = new Int32Array(double.buffer);

function bitsOf(value: number): number {
  floats[0] = value;
  return bits[0];
}

/** The bits in each lane, if they are known now. */
export function knownBits(node: V128): number | undefined {
  return node.kind === 'constant' && node.uniform ? node.immediate : undefined;
}

/** The float in each lane, if it is known now. */
export function knownFloat(node: V128): number | undefined {
  if (knownBits(node) === undefined) return undefined;
  bits[0] = node.immediate;
  return floats[0];
}

const lift =
  <T extends ValueType>(make: (value: number) => Node<T>): Lift<T> =>
  (operand) =>
    typeof operand === 'number' ? make(operand) : operand;
export const asI32 = lift((value) => constant('i32', value | 0));
export const asF32 = lift((value) => constant('f32', value));
export const asF64 = lift((value) => constant('f64', value));
export const asI32x4 = lift((value) => constant('v128', value | 0));
export const asI16x8 = lift((value) => constant('v128', (value << 16) | (value & 0xffff)));
export const asF32x4 = lift((value) => constant('v128', bitsOf(value)));
export const asF64x2 = lift((value) => {
  double[0] = value;
  return vectorConstant([...doubleBits, ...doubleBits]);
});

export const scalar = (opcode: number, immediate?: Instruction['immediate']): Instruction => ({
  opcode,
  vector: false,
  immediate,
  lanewise: false,
});
export const vector = (opcode: number, immediate?: Instruction['immediate']): Instruction => ({
  opcode,
  vector: true,
  immediate,
  lanewise: false,
});
export const lanewise = (opcode: number, immediate?: Instruction['immediate']): Instruction => ({
  opcode,
  vector: true,
  immediate,
  lanewise: true,
});

export function unary<A extends ValueType, R extends ValueType>(instruction: Instruction, from: Lift<A>, result: R) {
  return (a: Operand<A>): Node<R> => pure(instruction, result, [from(a)]);
}

export function binary<A extends ValueType, R extends ValueType>(instruction: Instruction, from: Lift<A>, result: R) {
  return (a: Operand<A>, b: Operand<A>): Node<R> => pure(instruction, result, [from(a), from(b)]);
}

export function floatUnary(opcode: number, fold: (a: number) => number): (a: Operand<'v128'>) => V128 {
  const instruction = lanewise(opcode);
  return (a) => {
    const known = knownFloat(asF32x4(a));
    return known === undefined ? pure(instruction, 'v128', [asF32x4(a)]) : asF32x4(fold(known));
  };
}

/** `neutral` is the right operand that changes nothing; with `commutes`, the left one too. */
export function floatBinary(
  opcode: number,
  fold: Fold,
  result = asF32x4,
  neutral?: number,
  commutes = false,
): (a: Operand<'v128'>, b: Operand<'v128'>) => V128 {
  const instruction = lanewise(opcode);
  return (first, second) => {
    const a = asF32x4(first);
    const b = asF32x4(second);
    const x = knownFloat(a);
    const y = knownFloat(b);
    if (x !== undefined && y !== undefined) return result(fold(x, y));
    if (y !== undefined && y === neutral) return a;
    if (commutes && x === neutral) return b;
    return pure(instruction, 'v128', [a, b]);
  };
}

export const floatComparison = (
  opcode: number,
  holds: (a: number, b: number) => boolean,
): ReturnType<typeof floatBinary> => floatBinary(opcode, (a, b) => (holds(a, b) ? -1 : 0), asI32x4);

/** `and` or `or`: one constant changes nothing, and its complement decides the result. */
export function bitwise(opcode: number, neutral: number): (a: Operand<'v128'>, b: Operand<'v128'>) => V128 {
  const instruction = lanewise(opcode);
  return (first, second) => {
    const a = asI32x4(first);
    const b = asI32x4(second);
    if (a === b || knownBits(b) === neutral || knownBits(a) === ~neutral) return a;
    if (knownBits(a) === neutral || knownBits(b) === ~neutral) return b;
    return pure(instruction, 'v128', [a, b]);
  };
}

/** On 32-bit lanes. `neutral` is the right operand that changes nothing. */
export function integers(
  opcode: number,
  fold: Fold,
  neutral?: number,
): (a: Operand<'v128'>, b: Operand<'v128'>) => V128 {
  const instruction = lanewise(opcode);
  return (first, second) => {
    const a = asI32x4(first);
    const b = asI32x4(second);
    const x = knownBits(a);
    const y = knownBits(b);
    if (x !== undefined && y !== undefined) return asI32x4(fold(x, y));
    return y !== undefined && y === neutral ? a : pure(instruction, 'v128', [a, b]);
  };
}

export const integerComparison = (
  opcode: number,
  holds: (a: number, b: number) => boolean,
): ReturnType<typeof integers> => integers(opcode, (a, b) => (holds(a, b) ? -1 : 0));

export function integerUnary(
  opcode: number,
  fold: (a: number) => number,
  result = asI32x4,
): (a: Operand<'v128'>) => V128 {
  const instruction = lanewise(opcode);
  return (a) => {
    const known = knownBits(asI32x4(a));
    return known === undefined ? pure(instruction, 'v128', [asI32x4(a)]) : result(fold(known));
  };
}

export function shift(opcode: number, fold?: Fold): (a: V128, count: Operand<'i32'>) => V128 {
  const instruction = lanewise(opcode);
  return (a, count) => {
    const known = knownBits(a);
    if (fold && known !== undefined && typeof count === 'number') return asI32x4(fold(known, count));
    return count === 0 ? a : pure(instruction, 'v128', [a, asI32(count)]);
  };
}

export function extractLane<R extends ValueType>(opcode: number, result: R): (a: V128, lane: number) => Node<R> {
  const instruction = vector(opcode, 'lane');
  return (a, lane) => pure(instruction, result, [a], lane);
}

export interface Load<T extends ValueType> {
  (address: Operand<'i32'>, offset?: number): Node<T>;
  /** For memory that does not change during the call. Such a load may be shared, repeated or moved earlier. */
  fixed(address: Operand<'i32'>, offset?: number): Node<T>;
}

export function load<T extends ValueType>(instruction: Instruction, type: T): Load<T> {
  const ordered = (address: Operand<'i32'>, offset = 0): Node<T> =>
    sequenced('ordered', instruction, type, [asI32(address)], offset);
  ordered.fixed = (address: Operand<'i32'>, offset = 0): Node<T> => {
    const base = asI32(address);
    return pure(
      instruction,
      type,
      [base],
      offset,
      base.kind === 'constant' || base.kind === 'parameter' ? 'repeated' : 'pure',
    );
  };
  return ordered;
}

export function store<T extends ValueType>(instruction: Instruction, from: Lift<T>) {
  return (address: Operand<'i32'>, offset: number, value: Operand<T>): void => {
    sequenced('effect', instruction, undefined, [asI32(address), from(value)], offset);
  };
}

export function loadLane(
  opcode: number,
): ((address: I32, into: V128, lane: number) => V128) & { fixed(address: I32, into: V128, lane: number): V128 } {
  const instruction = vector(opcode, 'memory and lane');
  const ordered = (address: I32, into: V128, lane: number): V128 =>
    sequenced('ordered', instruction, 'v128', [address, into], lane);
  ordered.fixed = (address: I32, into: V128, lane: number): V128 => pure(instruction, 'v128', [address, into], lane);
  return ordered;
}

export function storeLane(opcode: number): (address: I32, value: V128, lane: number) => void {
  const instruction = vector(opcode, 'memory and lane');
  return (address, value, lane) => void sequenced('effect', instruction, undefined, [address, value], lane);
}
