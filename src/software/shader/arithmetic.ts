/** How a dialect's values are held in four lanes, and computed with. A boolean is a mask. */
import type { Rules } from '../../glsl/dialects/dialect';
import { operationsOver, type Operate } from '../../glsl/operations';
import type { Type } from '../../glsl/types';
import type { V128 } from '../wasm/graph';
import { f32x4, i32x4, v128 } from '../wasm/instructions';
import { clamp, toInteger } from '../wasm/vectors';
import { FLOATS } from './floats';
import { INTS, UINTS } from './integers';

const operationsFor = operationsOver<V128>({
  float: FLOATS,
  int: INTS,
  uint: UINTS,
  bool: { not: v128.not, and: v128.and, or: v128.or, xor: v128.xor },
  select: v128.bitselect,
});

export class LaneArithmetic {
  readonly operate: Operate<V128>;
  private readonly wholeIntegers: boolean;

  constructor(rules: Rules) {
    this.operate = operationsFor(rules);
    this.wholeIntegers = rules.wholeIntegers;
  }

  constant(kind: Type['kind'], value: number): V128 {
    if (kind === 'bool') return i32x4.const(-value);
    return kind === 'float' || !this.wholeIntegers ? f32x4.const(value) : i32x4.const(value);
  }

  /** From the form that a value has outside the shader. */
  fromWord(kind: Type['kind'], word: V128): V128 {
    if (kind === 'bool') return i32x4.ne(word, 0);
    return kind === 'int' && !this.wholeIntegers ? f32x4.convert_i32x4_s(word) : word;
  }

  /** An index as a 32-bit integer. One that is out of range is clamped (WebGL 1.0 §4.5). */
  position(index: V128, length: number): V128 {
    if (this.wholeIntegers) return i32x4.min_s(i32x4.max_s(index, 0), length - 1);
    return toInteger(clamp(index, 0, length - 1));
  }
}
