export type Precision = 'lowp' | 'mediump' | 'highp';
export type Scalar = 'float' | 'int' | 'bool';

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly precision: Precision | undefined;
  /** Of its first component. */
  readonly offset: number;
}

/** A value of any type is a flat list of `size` components: matrices by column, structures and arrays in order. */
export interface Type {
  readonly kind: Scalar | 'void' | 'sampler2D' | 'samplerCube' | 'struct' | 'array';
  readonly name: string;
  readonly size: number;
  /** Above 1 for matrices only. */
  readonly columns: number;
  /** What indexing gives: an array's element, a matrix's column or a vector's component. */
  readonly element?: Type;
  readonly fields?: readonly Field[];
}

export const BASIC_TYPES = new Map<string, Type>();

function basic(name: string, kind: Type['kind'], size: number, element?: Type, columns = 1): Type {
  const type = { kind, name, size, columns, element, fields: undefined };
  BASIC_TYPES.set(name, type);
  return type;
}

function family(kind: Scalar, prefix: string): Type[] {
  const scalar = basic(kind, kind, 1);
  return [scalar, ...[2, 3, 4].map((size) => basic(`${prefix}vec${size}`, kind, size, scalar))];
}

const VECTORS = { float: family('float', ''), int: family('int', 'i'), bool: family('bool', 'b') };

/** A scalar type when `size` is 1. */
export const vectorOf = (kind: Scalar, size: number): Type => VECTORS[kind][size - 1];

export const VOID = basic('void', 'void', 0);
export const [FLOAT, VEC2, VEC3, VEC4] = VECTORS.float;
export const [INT] = VECTORS.int;
export const [BOOL] = VECTORS.bool;
basic('sampler2D', 'sampler2D', 1);
basic('samplerCube', 'samplerCube', 1);
for (const size of [2, 3, 4]) basic(`mat${size}`, 'float', size * size, vectorOf('float', size), size);

export function arrayOf(element: Type, length: number): Type {
  return {
    kind: 'array',
    name: `${element.name}[${length}]`,
    size: element.size * length,
    columns: 1,
    element,
    fields: undefined,
  };
}

export function structOf(name: string, members: Omit<Field, 'offset'>[]): Type {
  let size = 0;
  const fields = members.map((member) => ({ ...member, offset: (size += member.type.size) - member.type.size }));
  return { kind: 'struct', name, size, columns: 1, element: undefined, fields };
}

/** How many elements indexing can reach. */
export const lengthOf = (type: Type): number => type.size / type.element!.size;
export const withoutArray = (type: Type): Type => (type.kind === 'array' ? type.element! : type);
export const isSampler = (type: Type): boolean => type.kind === 'sampler2D' || type.kind === 'samplerCube';
export const isNumeric = (type: Type): boolean => type.kind === 'float' || type.kind === 'int';
/** A scalar, vector or matrix. */
export const isPlain = (type: Type): type is Type & { kind: Scalar } => isNumeric(type) || type.kind === 'bool';

export function sameType(a: Type, b: Type): boolean {
  return a === b || (a.kind === 'array' && b.kind === 'array' && a.element === b.element && a.size === b.size);
}

export function contains(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  return type.kind === 'array'
    ? contains(type.element!, test)
    : (type.fields?.some((field) => contains(field.type, test)) ?? false);
}

/** The kind of each component. */
export function componentKinds(type: Type): Type['kind'][] {
  if (type.fields) return type.fields.flatMap((field) => componentKinds(field.type));
  const kinds = type.kind === 'array' ? componentKinds(type.element!) : [type.kind];
  const all: Type['kind'][] = [];
  for (let i = 0; i < type.size; i++) all.push(kinds[i % kinds.length]);
  return all;
}
