/** Where a shader's values live: variables, parts of them, and uniforms. */
import { Variable, type V128 } from '../wasm/graph';
import { f32x4, i32x4, knownFloat, v128 } from '../wasm/instructions';
import { clamp, gatherVectors, lanesOf, toInteger } from '../wasm/vectors';

export interface Place {
  read(component: number): V128;
  /** Changes the lanes of `mask`. The front end has checked that only what has this method is written. */
  write?(component: number, value: V128, mask: V128): void;
  /** For a place that can reach an element directly. `position` is in bounds. */
  element?(position: V128, size: number): Place;
  /** The same, for the components from `offset` on. */
  from?(offset: number): Place;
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

/** A stage's uniforms. A sampler's value is its own offset, which tells a lookup what code to run. */
export interface UniformBlock {
  readonly address: number;
  readonly samplerOffsets: readonly number[];
}

/** `shift` is what indexing has added to `offset`, in components. */
export function uniformPlace(block: UniformBlock, offset: number, shift?: V128): Place {
  const start = block.address + 4 * offset;
  const gathered: V128[][] = [];
  return {
    read(i) {
      if (block.samplerOffsets.includes(offset + i)) return f32x4.add(offset + i, shift ?? 0);
      if (!shift) return v128.load32_splat.fixed(0, start + 4 * i);
      const bytes = toInteger(f32x4.mul(shift, 4));
      if (shift.uniform) return v128.load32_splat.fixed(i32x4.extract_lane(bytes, 0), start + 4 * i);
      return (gathered[i >> 2] ??= gatherVectors(lanesOf(bytes), start + 4 * (i & ~3)))[i & 3];
    },
    element: (position, size) => uniformPlace(block, offset, f32x4.add(f32x4.mul(position, size), shift ?? 0)),
    from: (more) => uniformPlace(block, offset + more, shift),
  };
}

function mapped(base: Place, map: (component: number) => number): Place {
  return { read: (i) => base.read(map(i)), write: (i, value, mask) => base.write!(map(i), value, mask) };
}

export function pick(base: Place, components: readonly number[]): Place {
  const [first] = components;
  if (base.from && components.every((component, i) => component === first + i)) return base.from(first);
  return mapped(base, (i) => components[i]);
}

/** One of `length` elements of `size` components. An index out of range is clamped (WebGL 1.0 §4.5). */
export function element(base: Place, index: V128, size: number, length: number): Place {
  const position = clamp(index, 0, length - 1);
  const known = knownFloat(position);
  if (known !== undefined) return base.from?.(known * size) ?? mapped(base, (i) => known * size + i);
  if (base.element) return base.element(position, size);
  return {
    read(i) {
      let value = base.read(i);
      for (let k = 1; k < length; k++) value = v128.bitselect(f32x4.eq(position, k), base.read(k * size + i), value);
      return value;
    },
    write(i, value, mask) {
      for (let k = 0; k < length; k++) base.write!(k * size + i, value, v128.and(mask, f32x4.eq(position, k)));
    },
  };
}
