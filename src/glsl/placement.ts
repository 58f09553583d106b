/** Where the parts of a uniform lie in memory, in bytes from its start. */
import { lengthOf, rowsOf, type Type } from './types';

export interface Placement {
  readonly type: Type;
  readonly bytes: number;
  readonly alignment: number;
  /** From one element to the next: those of an array, a matrix's columns or a vector's components. */
  readonly stride: number;
  readonly element?: Placement;
  readonly fields?: readonly { readonly offset: number; readonly placement: Placement }[];
}

export const WORD_BYTES = 4;
export const VECTOR_BYTES = 16;

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** Each component straight after the last, as the uniforms outside blocks are kept. */
export function packed(type: Type): Placement {
  const element = type.element && packed(type.element);
  const fields = type.fields?.map((field) => ({ offset: field.offset * WORD_BYTES, placement: packed(field.type) }));
  return { type, bytes: type.size * WORD_BYTES, alignment: WORD_BYTES, stride: element?.bytes ?? 0, element, fields };
}

function std140Struct(type: Type, rowMajor: boolean): Placement {
  const fields = [];
  let end = 0;
  for (const field of type.fields!) {
    const placement = std140(field.type, field.rowMajor ?? rowMajor);
    const offset = roundUp(end, placement.alignment);
    fields.push({ offset, placement });
    end = offset + placement.bytes;
  }
  return { type, bytes: roundUp(end, VECTOR_BYTES), alignment: VECTOR_BYTES, stride: 0, fields };
}

/** OpenGL ES 3.0 §2.12.6.4. */
export function std140(type: Type, rowMajor = false): Placement {
  if (type.fields) return std140Struct(type, rowMajor);
  if (type.columns > 1 && rowMajor) {
    const element = { ...packed(type.element!), stride: VECTOR_BYTES };
    return { type, bytes: rowsOf(type) * VECTOR_BYTES, alignment: VECTOR_BYTES, stride: WORD_BYTES, element };
  }
  if (type.columns > 1 || type.kind === 'array') {
    const element = std140(type.element!, rowMajor);
    const stride = roundUp(element.bytes, VECTOR_BYTES);
    return { type, bytes: lengthOf(type) * stride, alignment: VECTOR_BYTES, stride, element };
  }
  return { ...packed(type), alignment: type.size === 3 ? VECTOR_BYTES : type.size * WORD_BYTES };
}
