/** The objects that users hold. They show nothing of what they stand for, and take any property that is set on them. */
import { WrongType, type Converter } from './api/idl';

/** Keeps users from constructing what only a context may make. */
export const CONSTRUCTING = Symbol('constructing');

export function requireKey(key: typeof CONSTRUCTING, { name }: { name: string }): void {
  if (key !== CONSTRUCTING) throw new TypeError(`Illegal constructor: a ${name} cannot be made with new.`);
}

let targetOf: (value: object) => object | undefined;

/** A key of a handle's own, so that a deep comparison, such as a spy's, tells one object from another. */
const SERIAL = Symbol('serial');
const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** By target, so that two locations of one uniform are equal. */
function serialOf(target: object): number {
  if (!serials.has(target)) serials.set(target, ++lastSerial);
  return serials.get(target)!;
}

export class Handle {
  readonly [SERIAL]: number;
  readonly #target: object;

  static {
    targetOf = (value) => (#target in value ? value.#target : undefined);
  }

  constructor(key: typeof CONSTRUCTING, target: object) {
    requireKey(key, new.target);
    this.#target = target;
    this[SERIAL] = serialOf(target);
  }

  /** Keeps the serial number out of snapshots, which print what this returns. */
  toJSON(): object {
    return Object.create(Object.getPrototypeOf(this));
  }
}

/** Sets the name by hand, as bundlers rename classes that share a name with a global. */
export function nameClass<Class extends { prototype: object }>(name: string, type: Class): Class {
  Object.defineProperty(type, 'name', { value: name });
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name, configurable: true });
  return type;
}

const handleClass = (name: string): typeof Handle => nameClass(name, class extends Handle {});

export const BufferHandle = handleClass('WebGLBuffer');
export const FramebufferHandle = handleClass('WebGLFramebuffer');
export const ProgramHandle = handleClass('WebGLProgram');
export const RenderbufferHandle = handleClass('WebGLRenderbuffer');
export const ShaderHandle = handleClass('WebGLShader');
export const TextureHandle = handleClass('WebGLTexture');
export const UniformLocationHandle = handleClass('WebGLUniformLocation');
export const VertexArrayOESHandle = handleClass('WebGLVertexArrayObjectOES');
export const VertexArrayHandle = handleClass('WebGLVertexArrayObject');
export const QueryHandle = handleClass('WebGLQuery');
export const SamplerHandle = handleClass('WebGLSampler');
export const SyncHandle = handleClass('WebGLSync');
export const TransformFeedbackHandle = handleClass('WebGLTransformFeedback');

/** Converts a handle to the object behind it. */
export function objectOf<Target>(handle: typeof Handle, type: new (...args: never[]) => Target): Converter<Target> {
  return (value) => {
    const target = typeof value === 'object' && value !== null ? targetOf(value) : undefined;
    if (target instanceof type) return target;
    throw new WrongType(`a ${handle.name}`, value);
  };
}

export const ActiveInfo = nameClass(
  'WebGLActiveInfo',
  class {
    constructor(
      key: typeof CONSTRUCTING,
      readonly name: string,
      readonly type: number,
      readonly size: number,
    ) {
      requireKey(key, new.target);
    }
  },
);

export const PrecisionFormat = nameClass(
  'WebGLShaderPrecisionFormat',
  class {
    constructor(
      key: typeof CONSTRUCTING,
      readonly rangeMin: number,
      readonly rangeMax: number,
      readonly precision: number,
    ) {
      requireKey(key, new.target);
    }
  },
);
