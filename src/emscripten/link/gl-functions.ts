// GL's functions: those that frontface has, and all the others that a header declares.
import { defineFunction, library, runIfLinked, warnIfLinked, type FunctionSource } from './emcc';
import { glBinding } from './gl-bindings';
import { ENTRY_POINTS, IMAGING_FUNCTIONS, LATER_FUNCTIONS } from './gl-names.generated';
import { RUNTIME } from './runtime-glue';

const USES_RUNTIME = [`$${RUNTIME}`];

/** Emscripten has each of its GL functions under two names. */
const EMSCRIPTEN_GL = /^(emscripten_)?gl[A-Z][^_]*$/;

function defineRefusal(symbol: string, reason: string): void {
  const name = symbol.replace('emscripten_', '');
  defineFunction(symbol, [`${RUNTIME}.refuse(new Error('${name}: ${reason}.'));`], USES_RUNTIME);
}

/**
 * Programs guard calls of what they may not have by a check as they run, so every declared function must link.
 * Emscripten's own would call WebGL behind the wrapper's back, so none of those is left.
 */
function refuseOthers(): void {
  const emscriptens = Object.keys(library).filter((symbol) => EMSCRIPTEN_GL.test(symbol));
  for (const symbol of [...emscriptens, ...LATER_FUNCTIONS]) {
    defineRefusal(symbol, 'C programs have OpenGL 1.5, which has no such function');
  }
  for (const symbol of IMAGING_FUNCTIONS) defineRefusal(symbol, 'the imaging subset is not supported');
}

/** A function's own name, the one that include/frontface/procedures.h hands out, and Emscripten's look-up's. */
function symbolsOf(name: string): string[] {
  const symbols = [name, `frontface_${name}`, `emscripten_${name}`];
  // Emscripten's look-up has OpenGL ES's queries under this suffix.
  if (name.includes('Quer')) symbols.push(`emscripten_${name}EXT`);
  return symbols;
}

function defineEntryPoints(): void {
  for (const [name, command] of Object.entries(ENTRY_POINTS)) {
    const source = glBinding(command);
    for (const symbol of symbolsOf(name)) {
      defineFunction(symbol, source, USES_RUNTIME);
      if (command === 'mapBuffer') runIfLinked(symbol, `${RUNTIME}.memory.expectLargeBlocks()`, []);
    }
  }
}

/** It is later than GL 1.5, but many fixed-function programs call it, and the wrapper has it for WebGL's sake. */
function defineGenerateMipmap(): void {
  const source: FunctionSource = ['target', `${RUNTIME}.contexts.gl.generateMipmap(target);`];
  for (const symbol of ['glGenerateMipmap', 'glGenerateMipmapEXT', 'emscripten_glGenerateMipmap']) {
    defineFunction(symbol, source, USES_RUNTIME);
  }
}

export function defineGL(): void {
  refuseOthers();
  defineEntryPoints();
  defineGenerateMipmap();
  // Only Emscripten's own look-up links this name.
  warnIfLinked(
    'emscripten_glActiveTexture',
    'get-proc-address will find only the functions that OpenGL ES 2.0 has too. ' +
      "For all of them, compile with -I and frontface's dist/include, as `frontface flags` does.",
  );
}
