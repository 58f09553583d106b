/** What a recording holds in place of arguments and results. Everything here goes by shape, so any realm's values pass. */
import { decode, isBrowserImage } from '../../gl/webgl/browser-images';
import { BYTES, bytesOf, isMemory, type NumberArray } from '../../pixels/memory';
import type { Pointer } from '../../spec-data/pointer-types';
import { GLError } from '../../state/errors';
import { hasOwnPixels, type OwnPixels, PIXELS, withPremultiplied } from './own-pixels';

/** Stands for a WebGL object, or anything else that cannot be copied, under a name such as 'buffer1'. */
export interface RecordedObject {
  readonly object: string;
}

export type RecordedValue =
  | undefined
  | null
  | boolean
  | number
  | string
  | NumberArray
  | Uint8ClampedArray
  | RecordedObject
  | readonly RecordedValue[]
  | { readonly [field: string]: RecordedValue };

export type TypedArray = NumberArray | Uint8ClampedArray;

export const TYPED_ARRAYS: ReadonlyMap<string, { new (source: ArrayBuffer): TypedArray; BYTES_PER_ELEMENT: number }> =
  new Map(
    Object.entries({
      ...{ Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array },
      ...{ Int32Array, Uint32Array, Float32Array, Float64Array },
    }),
  );

/** No command takes arrays that nest deeper, and stopping here ends a cycle. */
export const MAX_NESTING = 4;

/** Under this key, and hidden from comparisons, a RecordedObject holds the object itself. */
const ORIGINAL = Symbol.for('frontface.original');

const { isArray } = Array;
const { isView } = ArrayBuffer;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** 'Float32Array', say. A Node Buffer is a 'Uint8Array'. */
export const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

export const isTypedArray = (value: unknown): value is TypedArray => isView(value) && TYPED_ARRAYS.has(kindOf(value));

export const isList = (value: unknown): value is ArrayLike<unknown> => isArray(value) || isTypedArray(value);

export const isRecordedObject = (value: unknown): value is RecordedObject =>
  typeof (value as RecordedObject | null | undefined)?.object === 'string';

export const originalOf = (value: RecordedObject): unknown => (value as { [ORIGINAL]?: unknown })[ORIGINAL];

export const viewBytes = (memory: unknown): Uint8Array => bytesOf('memory', memory as Pointer, BYTES);

/** A typed array keeps its type. Any other memory becomes bytes. */
export function copyMemory(memory: unknown): TypedArray {
  const Type = TYPED_ARRAYS.get(kindOf(memory)) ?? Uint8Array;
  return new Type(viewBytes(memory).slice().buffer);
}

function copyOwnPixels(pixels: OwnPixels): RecordedValue {
  const { width, height, bitmap } = pixels;
  if (width * height === 0) return undefined;
  if (bitmap) return { width, height, data: new Uint8ClampedArray(pixels.data), bitmap };
  return { width, height, data: new Uint8ClampedArray(withPremultiplied(pixels, false).data) };
}

/** Undefined for an image that has not loaded, or that only a browser could decode. */
function copyImage(image: object): RecordedValue {
  if (hasOwnPixels(image)) return copyOwnPixels(image[PIXELS]());
  try {
    const { width, height, data } = decode(image as ImageData);
    return { width, height, data: new Uint8ClampedArray(data) };
  } catch (error) {
    if (error instanceof GLError) return undefined;
    throw error;
  }
}

/** About how many bytes a copy takes. It is quick even for a value that is too large to copy. */
export function sizeOf(value: unknown, most: number, depth = 0): number {
  if (typeof value === 'string') return 2 * value.length;
  if (!isObject(value) || depth === MAX_NESTING) return 8;
  if (isBrowserImage(value)) return 4 * (value as ImageData).width * (value as ImageData).height || 8;
  if (!isArray(value)) return isMemory(value) ? viewBytes(value).length : 8;
  let size = 8 * value.length;
  for (let at = 0; at < value.length && size <= most; at++)
    if (typeof value[at] !== 'number') size += sizeOf(value[at], most - size, depth + 1);
  return size;
}

/** Names the objects of one recording in the order that it meets them, so the names are the same on every run. */
export class ObjectNames {
  private readonly known = new WeakMap<object, RecordedObject>();
  private readonly counts = new Map<string, number>();

  has(value: object): boolean {
    return this.known.has(value);
  }

  /** `type` is a class's name, such as 'WebGLBuffer'. */
  name(value: object, type: string = value.constructor?.name ?? ''): RecordedObject {
    if (this.known.has(value)) return this.known.get(value)!;
    const stem = type.replace(/^WebGL(Uniform)?|(?<=VertexArray).*|EXT$|\W/g, '') || 'object';
    const kind = stem[0].toLowerCase() + stem.slice(1);
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    const recorded = Object.defineProperty({ object: `${kind}${count}` }, ORIGINAL, { value });
    this.known.set(value, recorded);
    return recorded;
  }

  copy(value: unknown, depth = 0): RecordedValue {
    if (typeof value === 'bigint' || typeof value === 'symbol') return String(value);
    if (!isObject(value) && typeof value !== 'function') return value as RecordedValue;
    if (isArray(value)) return depth < MAX_NESTING ? Array.from(value, (item) => this.copy(item, depth + 1)) : null;
    if (isMemory(value)) return copyMemory(value);
    return (isBrowserImage(value) && copyImage(value)) || this.name(value);
  }
}
