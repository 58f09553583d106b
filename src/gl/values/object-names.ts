import type { Output } from '../../spec-data/pointer-types';
import { requireLength, requireRange } from '../../state/errors';
import type { NameTable } from '../../state/name-table';
import type { Context } from '../context';
import { elementsOfArgument } from './parameter-access';

/** The work of `genTextures` and its kin. */
export function generateNames(table: NameTable<unknown>, count: number, out: Output): void {
  requireRange('n', count, 0);
  if (!Array.isArray(out)) requireLength('the array of names', out.length, count);
  for (let index = 0, first = table.reserve(count); index < count; index++) out[index] = first + index;
}

/** The names given to a command such as `deleteTextures`, whose second argument they are. */
export function givenNames(context: Context, count: number, names: ArrayLike<number>): number[] {
  requireRange('n', count, 0);
  return elementsOfArgument(context, 1, names, count);
}
