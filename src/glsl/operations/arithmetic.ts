/** The few operations on scalars that all of GLSL's are built from. */
import type { Type } from '../types';

type Unary<Name extends string, T> = Record<Name, (a: T) => T>;
type Binary<Name extends string, T> = Record<Name, (a: T, b: T) => T>;

/** What floats, ints and uints each have. */
export type Numbers<T> = Unary<'neg' | 'abs' | 'fromFloat' | 'toFloat', T> &
  Binary<'add' | 'sub' | 'mul' | 'div' | 'min' | 'max' | 'lt' | 'le' | 'ne', T> & { number(value: number): T };

/** Integers of 32 bits, which wrap. A shift takes its count modulo 32. */
export type Integers<T> = Numbers<T> & Unary<'not', T> & Binary<'and' | 'or' | 'xor' | 'shl' | 'shr', T>;

export type Floats<T> = Numbers<T> &
  Unary<'floor' | 'ceil' | 'trunc' | 'nearest' | 'sqrt' | 'exp2' | 'log2' | 'sin' | 'cos', T> &
  Unary<'toBits' | 'fromBits' | 'toHalfBits' | 'fromHalfBits', T> &
  Binary<'atan2', T>;

export type Booleans<T> = Unary<'not', T> & Binary<'and' | 'or' | 'xor', T>;

export interface Arithmetic<T> {
  readonly float: Floats<T>;
  readonly int: Integers<T>;
  readonly uint: Integers<T>;
  readonly bool: Booleans<T>;
  select(condition: T, a: T, b: T): T;
}

export interface Typed<T> {
  readonly type: Type;
  readonly value: readonly T[];
}

export const range = (length: number, start = 0): number[] => {
  const values = [];
  for (let i = 0; i < length; i++) values.push(start + i);
  return values;
};
