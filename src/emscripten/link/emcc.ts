// What emcc offers a JavaScript library, with the differences between its versions evened out.

declare const LibraryManager: { library: Record<string, unknown> };
declare const EMSCRIPTEN_VERSION: string;
declare function error(message: string): void;
declare function printErr(message: string): void;

/** Each symbol that a program can link, and under `symbol__deps` and the like, the facts about it. */
export const { library } = LibraryManager;

/** The keys of the facts about each symbol. */
const factKeys = new Map<string, string[]>();
for (const key of Object.keys(library)) {
  const [symbol, fact] = key.split('__');
  if (fact) factKeys.set(symbol, [...(factKeys.get(symbol) ?? []), key]);
}

/** The parameters of a function, and then its body. */
export type FunctionSource = [...parameters: string[], body: string];

export function isAtLeast(wanted: string): boolean {
  return EMSCRIPTEN_VERSION.localeCompare(wanted, 'en', { numeric: true }) >= 0;
}

/** Of some helpers, those that this version keeps in its library. Older versions put the rest in every program. */
export const inLibrary = (...symbols: string[]): string[] => symbols.filter((symbol) => symbol in library);

function replace(symbol: string, value: unknown, dependencies: string[]): void {
  // Emscripten's facts about its own function, such as its signature, would have emcc rewrite this one.
  for (const key of factKeys.get(symbol) ?? []) delete library[key];
  library[symbol] = value;
  library[`${symbol}__deps`] = dependencies;
}

/** Adds a function that C can call, in place of any that Emscripten has. */
export function defineFunction(symbol: string, source: FunctionSource, dependencies: string[]): void {
  replace(symbol, new Function(...source), dependencies);
}

/** Adds a JavaScript variable. Its value is worked out when the program loads, after those that it depends on. */
export function defineVariable(name: string, expression: string, dependencies: string[]): void {
  replace(`$${name}`, `=${expression}`, dependencies);
}

/** Keeps one of Emscripten's functions under a JavaScript name, so that its replacement can call it. */
export function keepOriginal(symbol: string, name: string): void {
  const dependencies = (library[`${symbol}__deps`] ?? []) as string[];
  replace(`$${name}`, library[symbol], [...dependencies]);
}

/** Has a program that links a symbol run a statement when it loads. */
export function runIfLinked(symbol: string, statement: string, dependencies: string[]): void {
  if (!(symbol in library)) return;
  const others = (library[`${symbol}__deps`] ?? []) as string[];
  library[`${symbol}__deps`] = [...others, ...dependencies];
  library[`${symbol}__postset`] = statement;
}

export function warnIfLinked(symbol: string, warning: string): void {
  // emcc calls this when it copies the symbol into a program. Its own `warn` would fail a build that has -Werror.
  library[`${symbol}__postset`] = () => printErr(`frontface: warning: ${warning}`);
}

/** Fails the link, once emcc has read every library. */
export function stopLink(reason: string): void {
  error(`frontface ${reason}`);
}
