/**
 * A table that every copy of this code shares. Jest loads its set-up file by `require` even when the tests use `import`,
 * and then the matchers and the recorder are in different bundles.
 */
export function registry<Value>(name: string): WeakMap<object, Value> {
  const globals = globalThis as Record<symbol, WeakMap<object, Value>>;
  return (globals[Symbol.for(`frontface.${name}`)] ??= new WeakMap());
}
