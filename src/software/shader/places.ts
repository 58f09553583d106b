/** Where a shader's values live: variables and parts of them. Those in memory are in memory-places.ts. */
import type { Field } from '../../glsl/types';
import { Variable, type V128 } from '../wasm/graph';
import { i32x4, knownBits, v128 } from '../wasm/instructions';

export interface Place {
  read(component: number): V128;
  /** Changes the lanes of `mask`. The front end has checked that only what has this method is written. */
  write?(component: number, value: V128, mask: V128): void;
  /** For a place that can reach its parts directly. `position` is in bounds. */
  element?(position: V128, size: number): Place;
  field?(field: Field): Place;
}

export function readAll(place: Place, size: number): V128[] {
  const values = [];
  for (let i = 0; i < size; i++) values.push(place.read(i));
  return values;
}

export const fixedPlace = (values: readonly V128[]): Place => ({ read: (i) => values[i] });

/** Lanes outside `scope`, the mask where the variable is declared, never read it, and so need no protection. */
export function variablePlace(initial: readonly V128[], scope: V128): Place {
  const variables = initial.map((value) => new Variable(value));
  return {
    read: (i) => variables[i].value,
    write(i, value, mask) {
      variables[i].value = mask === scope ? value : v128.bitselect(mask, value, variables[i].value);
    },
  };
}

function mapped(base: Place, map: (component: number) => number): Place {
  return { read: (i) => base.read(map(i)), write: (i, value, mask) => base.write!(map(i), value, mask) };
}

export const swizzlePlace = (base: Place, components: readonly number[]): Place => mapped(base, (i) => components[i]);
export const fieldPlace = (base: Place, field: Field): Place =>
  base.field?.(field) ?? mapped(base, (i) => field.offset + i);

/** One of `length` elements of `size` components. */
export function elementPlace(base: Place, position: V128, size: number, length: number): Place {
  if (base.element) return base.element(position, size);
  const known = knownBits(position);
  if (known !== undefined) return mapped(base, (i) => known * size + i);
  return {
    read(i) {
      let value = base.read(i);
      for (let k = 1; k < length; k++) value = v128.bitselect(i32x4.eq(position, k), base.read(k * size + i), value);
      return value;
    },
    write(i, value, mask) {
      for (let k = 0; k < length; k++) base.write!(k * size + i, value, v128.and(mask, i32x4.eq(position, k)));
    },
  };
}
