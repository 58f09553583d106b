/** Changes to the classes of a simulated DOM. */

/** Runs in place of a method or setter. `beneath` runs what was there, with these arguments unless given others. */
export type Layer<Self> = (self: Self, args: unknown[], beneath: Beneath) => unknown;

export interface Beneath {
  (args?: unknown[]): unknown;
  readonly method: Method;
}

export type Method = (...args: unknown[]) => unknown;

const BENEATH = Symbol.for('frontface.beneath');

export function define(owner: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

/** happy-dom's classes outlive a test file, so the last file's layer is taken off before a new one goes on. */
const withoutLayer = (method: Method): Method => Reflect.get(method, BENEATH) ?? method;

/** A proxy, so that a mock beneath can still be given answers and asked about its calls. */
export function layered<Self>(given: Method, layer: Layer<Self>): Method {
  const method = withoutLayer(given);
  return new Proxy(method, {
    get: (_, name) => (name === BENEATH ? method : Reflect.get(method, name)),
    apply(_, self, args) {
      const beneath = (others = args): unknown => method.apply(self, others);
      return layer(self, args, Object.assign(beneath, { method }));
    },
  });
}

/** `jest-canvas-mock` and its port for Vitest keep the method that they replace under this name. */
export const isCanvasMock = (method: unknown): boolean => typeof method === 'function' && 'internal' in method;

/**
 * Puts a layer over a method. With `overMocks`, a canvas mock that is loaded later goes beneath the layer, which takes
 * an accessor; anything else that a test assigns still replaces it.
 */
export function patchMethod<Self>(owner: object, name: string, layer: Layer<Self>, overMocks = false): void {
  let current = layered(Reflect.get(owner, name) ?? (() => undefined), layer);
  if (!overMocks) return define(owner, name, current);
  Object.defineProperty(owner, name, {
    configurable: true,
    get: () => current,
    set(this: object, value: Method) {
      if (this === owner) current = isCanvasMock(value) ? layered(value, layer) : value;
      else Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

export function patchAccessor<Self>(owner: object, name: string, part: 'get' | 'set', layer: Layer<Self>): void {
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  const accessor = descriptor?.[part];
  if (accessor) Object.defineProperty(owner, name, { ...descriptor, [part]: layered(accessor, layer) });
}
