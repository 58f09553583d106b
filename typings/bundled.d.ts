/** The code that runs with a C program, which scripts/emscripten-build.js bundles. */
declare module 'bundled:emscripten' {
  interface Chunk {
    /** The text of a function that takes the imported chunks by name, and Node's `require`. It returns the exports. */
    readonly factory: string;
    readonly imports: string[];
    readonly needsNode: boolean;
  }

  /** A chunk that exports `bind`, and the functions that `bind` gives. */
  interface Part {
    readonly prefix: string;
    readonly functions: string[];
  }

  export const CHUNKS: Record<string, Chunk>;
  export const PARTS: Record<string, Part>;
}
