// The code that runs with the program is here only as text, in chunks. Each chunk is a variable of Emscripten's library
// that depends on the chunks it imports, so emcc copies into a program only those that the program reaches.
import { CHUNKS } from 'bundled:emscripten';
import { defineVariable } from './emcc';

/** The variable that holds a chunk's exports. An entry's chunk has the name of its file. */
export const exportsOf = (chunk: string): string => `frontfaceChunk_${chunk.replace(/\W/g, '_')}`;

export function defineChunks(): void {
  for (const [name, { factory, imports, needsNode }] of Object.entries(CHUNKS)) {
    const imported = imports.map((each) => `'${each}': ${exportsOf(each)}`).join(', ');
    // Only the chunk for Node imports anything else, and that is Node's own modules.
    const load = needsNode
      ? `ENVIRONMENT_IS_NODE ? ${factory}({ ${imported} }, require) : null`
      : `${factory}({ ${imported} })`;
    const dependencies = imports.map((each) => `$${exportsOf(each)}`);
    defineVariable(exportsOf(name), load, dependencies);
  }
}
