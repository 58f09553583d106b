/** A file of src/emscripten with all that it imports, as the text of a function that returns its exports. */
declare module 'bundled:*' {
  const source: string;
  export default source;
}
