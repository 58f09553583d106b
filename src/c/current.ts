import type { LegacyCommands } from '../spec-data/commands.generated';

const NO_CONTEXT = new Proxy({} as LegacyCommands, {
  get(_target, command: string): never {
    const symbol = `gl${command[0].toUpperCase()}${command.slice(1)}`;
    throw new Error(`${symbol} needs a current context: call makeCurrent(gl) first.`);
  },
});

export let gl = NO_CONTEXT;

/** Sends the C functions to a context from `wrap` or `createContext`, or to none. */
export function makeCurrent(context: LegacyCommands | null): void {
  if (context !== null && typeof context?.begin !== 'function') {
    throw new TypeError('makeCurrent takes a context from wrap() or createContext(), or null.');
  }
  gl = context ?? NO_CONTEXT;
}
