import type { LegacyCommands } from '../spec-data/commands.generated';

type Commands = Record<string, (...parameters: unknown[]) => unknown>;

/** Enough of a context to learn the names of a set's commands with. */
const PLACEHOLDER = { begin() {} } as unknown as LegacyCommands;

/**
 * Makes a set of commands, which `create` makes for one context, act on whichever context is current at each call.
 * `create` must only keep the context, not call it.
 */
export function followCurrent<Set extends object>(
  create: (gl: LegacyCommands) => Set,
  current: () => LegacyCommands,
): Set {
  const sets = new WeakMap<LegacyCommands, Set>();
  const forward =
    (name: string) =>
    (...parameters: unknown[]) => {
      const gl = current();
      if (!sets.has(gl)) sets.set(gl, create(gl));
      return (sets.get(gl) as Commands)[name](...parameters);
    };
  return Object.fromEntries(Object.keys(create(PLACEHOLDER)).map((name) => [name, forward(name)])) as Set;
}
