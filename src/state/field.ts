/** The rows of the state tables: where a value lives, what kind it is, and what depends on it. */

/** What must be worked out again after a change. Uniforms are checked after every change. */
export const Dirty = {
  Uniforms: 0,
  /** Four parts of the state that the device holds too, so that a change to one costs no look at the others. */
  Geometry: 1,
  Tests: 2,
  Color: 4,
  PixelStore: 8,
  Device: 15,
  /** Which shader draws, and by which path. */
  Shader: 16,
  All: 31,
  /** Which textures are bound and what they hold, which often leaves the shader as it is. */
  Binding: 32,
} as const;

/** 'color' is a float that integer queries map onto the whole integer range (GL 1.5 §6.1.2). */
export type Kind = 'boolean' | 'integer' | 'enum' | 'float' | 'color';

export type Value = number | boolean | ArrayLike<number> | readonly boolean[];

export interface Field<Owner> {
  readonly kind: Kind;
  read(owner: Owner): Value;
  write?(owner: Owner, value: Value): void;
}

export interface WritableField<Owner> extends Field<Owner> {
  write(owner: Owner, value: Value): void;
}

/** Returns a maker of fields that are properties of one part of an owner. */
export function fieldsOf<Owner, Part extends object>(
  partOf: (owner: Owner) => Part,
): (key: keyof Part, kind: Kind) => WritableField<Owner> {
  return (key, kind) => ({
    kind,
    read: (owner) => partOf(owner)[key] as Value,
    write: (owner, value) => void (partOf(owner)[key] = value as Part[keyof Part]),
  });
}

export function derived<Owner>(kind: Kind, read: (owner: Owner) => Value): Field<Owner> {
  return { kind, read };
}

export function sameValue(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return a.length === b.length;
}

export function clamp(value: number, low = 0, high = 1): number {
  return value > low ? (value < high ? value : high) : low;
}
