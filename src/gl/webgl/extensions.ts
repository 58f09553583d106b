/** WebGL's extension objects, wrapped so that their methods keep their order among legacy draws. */
import type { Command } from '../calls/command';
import type { Context } from '../context';
import { invoke, invokeDevice } from '../calls/dispatch';
import { deviceMethod } from './forward';

const wrappers = new WeakMap<Context, WeakMap<object, object>>();

/** `commands` holds the methods that set state which the wrapper keeps. */
export function wrapExtension(context: Context, extension: unknown, commands: ReadonlyMap<string, Command>): unknown {
  if (typeof extension !== 'object' || extension === null) return extension ?? null;
  const known = wrappers.get(context) ?? new WeakMap<object, object>();
  wrappers.set(context, known);
  if (known.has(extension)) return known.get(extension);
  const wrapper = Object.create(Object.getPrototypeOf(extension));
  let hasMethods = false;
  for (const name in extension) {
    let value: unknown = (extension as Record<string, unknown>)[name];
    if (typeof value === 'function') {
      const command = commands.get(name);
      const method = deviceMethod(name);
      value = (...args: unknown[]): unknown =>
        command ? invoke(context, command, args) : invokeDevice(context, method, args, extension);
      hasMethods = true;
    }
    Object.defineProperty(wrapper, name, { value, enumerable: true, writable: true, configurable: true });
  }
  known.set(extension, hasMethods ? wrapper : extension);
  return known.get(extension);
}
