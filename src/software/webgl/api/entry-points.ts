/** Turns a command into a method: converts its arguments, sees to a lost context, and makes a refusal an error flag. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { LimitError } from '../../limits';
import type { Device } from '../device';
import { Refusal } from '../errors';
import type { Host } from '../host';
import { describe, WrongType, type Converter } from './idl';

/** Where a context, or one of its extension objects, keeps its host. */
export const HOST = Symbol('host');

export interface Hosted {
  readonly [HOST]: Host;
}

export type Method = (this: Hosted, ...args: unknown[]) => unknown;
/** Makes the method, given its name. */
export type Definition = (name: string) => Method;
export type Definitions = Readonly<Record<string, Definition>>;

type Converters<Arguments extends unknown[]> = { [Index in keyof Arguments]: Converter<Arguments[Index]> };
type Command<Arguments extends unknown[]> = (device: Device, ...args: Arguments) => unknown;

export function hostOf(receiver: Hosted | undefined, name: string): Host {
  const host = receiver?.[HOST];
  if (!host) throw new TypeError(`Illegal invocation: ${name} must be called on the object that it came from.`);
  return host;
}

function report(host: Host, name: string, problem: unknown): void {
  if (problem instanceof Refusal) return host.device && host.raise(problem.code, `${name}: ${problem.reason}.`);
  if (problem instanceof WrongType)
    throw new TypeError(`${name} needs ${problem.expected}, not ${describe(problem.value)}.`);
  if (!(problem instanceof LimitError)) throw problem;
  // The call would work on a GPU, so a flag alone would leave its author guessing.
  const reason = `${name}: ${problem.message}`;
  if (reason !== host.lastReason) console.warn(`frontface: OUT_OF_MEMORY in ${reason}`);
  host.raise(GL.OUT_OF_MEMORY, reason);
}

/** A command that gives `refused` after an error, and `lost` while the context is lost. */
export function answering(refused: unknown, lost = refused) {
  return <Arguments extends unknown[]>(
      command: Command<Arguments>,
      ...converters: NoInfer<Converters<Arguments>>
    ): Definition =>
    (name) => {
      const run = command as Command<unknown[]>;
      const count = converters.filter((convert) => !convert.isOptional).length;
      const [c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, c11] = converters as Converter<unknown>[];
      // The arguments are spelled out so that a call allocates nothing.
      return function (a, b, c, d, e, f, g, h, i, j, k, l) {
        const host = hostOf(this, name);
        if (arguments.length < count)
          throw new TypeError(`${name} needs ${count} argument${count > 1 ? 's' : ''}, and got ${arguments.length}.`);
        try {
          a = c0?.(a);
          b = c1?.(b);
          c = c2?.(c);
          d = c3?.(d);
          e = c4?.(e);
          f = c5?.(f);
          g = c6?.(g);
          h = c7?.(h);
          i = c8?.(i);
          j = c9?.(j);
          k = c10?.(k);
          l = c11?.(l);
          // Only now, as converting may have run the caller's code.
          const { device } = host;
          if (device) return run(device, a, b, c, d, e, f, g, h, i, j, k, l);
          if (host.disposed) throw new Error(`${name} was called on a context that has been disposed of.`);
          return lost;
        } catch (problem) {
          report(host, name, problem);
          return refused;
        }
      };
    };
}

export const action = answering(undefined);
export const query = answering(null);
export const test = answering(false);

/** A method that works while the context is lost. */
export const always =
  (use: (host: Host) => unknown): Definition =>
  (name) =>
    function () {
      return use(hostOf(this, name));
    };

/** Takes the `long` form when given more than `shortCount` arguments. */
export const overloaded =
  (shortCount: number, short: Definition, long: Definition): Definition =>
  (name) => {
    const forms = [short(name), long(name)];
    return function (...args) {
      return forms[+(args.length > shortCount)].apply(this, args);
    };
  };

/** Adds members as WebIDL does, so that `for…in` lists them and a spy can replace a method. */
export function defineMembers(
  prototype: object,
  constants: Readonly<Record<string, number>>,
  methods: Definitions,
): void {
  for (const [name, value] of Object.entries(constants))
    Object.defineProperty(prototype, name, { value, enumerable: true });
  for (const [name, define] of Object.entries(methods))
    Object.assign(prototype, { [name]: Object.defineProperty(define(name), 'name', { value: name }) });
}
