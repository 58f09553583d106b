/** Setting and querying through the state tables, with the conversions of GL 1.5 §2.3.1 and §6.1.2. */
import type { Output } from '../../spec-data/pointer-types';
import { invalidEnum, invalidValue, lookUp, requireEnum, requireLength, requireRange } from '../../state/errors';
import { clamp, Dirty, type Field, type Kind, sameValue, type Value } from '../../state/field';
import type { Parameter, ParameterTable } from '../../state/parameters';
import { elementAt, leadingElements } from '../calls/arguments';
import type { Context } from '../context';

const { abs, fround, sign } = Math;
const INT_MAX = 2 ** 31 - 1;

/** The nearest int. Halves go away from zero, as in C. */
const nearestInt = (value: number): number => clamp(sign(value) * Math.round(abs(value)), -INT_MAX - 1, INT_MAX) | 0;

/** The last argument of a setter such as `lightf` or `lightiv`. */
export type Params = number | ArrayLike<number>;

/** The first `count` elements of an array that is the running command's argument at `position`. */
export function elementsOfArgument(
  context: Context,
  position: number,
  values: ArrayLike<unknown>,
  count: number,
): number[] {
  return leadingElements(context.command.parameters.at(position)!, values, count);
}

/** Converts and validates the value that the running command gives a parameter. */
export function parseParameter<Owner>(
  context: Context,
  row: Parameter<Owner>,
  owner: Owner,
  pname: number,
  params: Params,
): Value {
  const parameter = context.command.parameters.at(-1)!;
  const present = row.read(owner);
  const scalar = typeof params === 'number';
  if (typeof present === 'object') {
    if (scalar) invalidEnum('pname', pname, 'a parameter with a single value');
    const normalizes = row.kind === 'color' && parameter.type === 'int';
    const values = leadingElements(parameter, params, present.length);
    for (let index = 0; index < values.length; index++) {
      const value = fround(normalizes ? (2 * values[index] + 1) / (2 * INT_MAX + 1) : values[index]);
      values[index] = row.clamped ? clamp(value) : value;
    }
    return values;
  }
  const given = scalar ? params : elementAt(parameter, params, 0);
  const value = row.kind === 'integer' || row.kind === 'enum' ? nearestInt(given) : given;
  if (row.kind === 'enum') requireEnum('param', value, row.among!);
  else if (row.among && !row.among.includes(value))
    invalidValue(`param must be one of ${row.among.join(', ')}, not ${value}`);
  if (row.min !== undefined) requireRange('param', value, row.min, row.max);
  return row.kind === 'boolean' ? value !== 0 : row.clamped ? clamp(value) : value;
}

/** Stores a valid value, and returns whether that changed anything. */
export function storeParameter<Owner>(context: Context, row: Parameter<Owner>, owner: Owner, value: Value): boolean {
  if (sameValue(row.read(owner), value)) return false;
  context.willChange(row.dirty ?? Dirty.Uniforms);
  row.write(owner, value);
  return true;
}

export function setParameter<Owner>(
  context: Context,
  table: ParameterTable<Owner>,
  owner: Owner,
  pname: number,
  params: Params,
): boolean {
  const row = lookUp('pname', pname, table);
  return storeParameter(context, row, owner, parseParameter(context, row, owner, pname, params));
}

/** Sets properties of a group of state, unless they already have those values. */
export function assign<Group extends object>(
  context: Context,
  dirty: number,
  group: Group,
  values: Partial<Group>,
): void {
  for (const key in values) {
    if (sameValue(group[key] as Value, values[key] as Value)) continue;
    context.willChange(dirty);
    group[key] = values[key]!;
  }
}

function toInteger(value: number, kind: Kind): number {
  if (kind === 'integer' || kind === 'enum') return value | 0;
  return nearestInt(kind === 'color' ? value * INT_MAX : value);
}

/** Fills the running query's last argument, in the type that its signature gives. A plain array grows to fit. */
export function answer(context: Context, out: Output, value: Value, kind: Kind): void {
  const { name, type } = context.command.parameters.at(-1)!;
  const values = (typeof value === 'object' ? value : [value]) as ArrayLike<number>;
  if (!Array.isArray(out)) requireLength(name, out.length, values.length);
  for (let index = 0; index < values.length; index++) {
    const number = +values[index];
    if (type === 'boolean') out[index] = Number(number !== 0);
    else if (type === 'int') out[index] = toInteger(number, kind);
    else out[index] = type === 'float' ? fround(number) : number;
  }
}

export function answerFrom<Owner>(
  context: Context,
  table: ReadonlyMap<number, Field<Owner>>,
  owner: Owner,
  pname: number,
  out: Output,
): void {
  const row = lookUp('pname', pname, table);
  answer(context, out, row.read(owner), row.kind);
}

/** Answers a query for a pointer, which only a plain array can hold. */
export function storePointer(out: unknown[], pointer: unknown): void {
  if (!Array.isArray(out)) invalidValue('params must be a plain array, to hold a pointer');
  out[0] = pointer;
}
