/** Every limit of the software device. docs/software-device.md says what happens past each. */

export const MAX_TEXTURE_SIZE = 8192;
export const MAX_TEXTURE_LEVELS = 14;
export const MAX_VERTEX_ATTRIBS = 16;
export const MAX_VARYING_VECTORS = 32;
export const MAX_UNIFORM_VECTORS = 1024;
/** For each shader stage. */
export const MAX_TEXTURE_UNITS = 16;
export const MAX_COMBINED_TEXTURE_UNITS = 32;
export const MAX_POINT_SIZE = 1024;
export const SUBPIXEL_BITS = 8;

/** All of one context's storage. Below 2 GiB, so that an address is a positive 32-bit integer. */
export const MAX_HEAP_BYTES = 2 ** 31 - 2 ** 16;
export const MAX_BUFFER_BYTES = 2 ** 30;
/** Vertices times instances. */
export const MAX_DRAW_VERTICES = 2 ** 26;

export const MAX_SHADER_CHARACTERS = 2 ** 22;
/** Tokens that the preprocessor handles, those that macros produce included. */
export const MAX_SHADER_TOKENS = 2 ** 21;
/** WebGL 1.0 §6.21. */
export const MAX_TOKEN_LENGTH = 256;
/** Of brackets, statements, macro calls and function calls, each. */
export const MAX_NESTING = 256;
/** Of the syntax tree with every call inlined; a chain such as a + b + c is one level for each operator. */
export const MAX_TREE_DEPTH = 1024;
/** WebGL 1.0 §6.22. */
export const MAX_STRUCT_NESTING = 4;
export const MAX_VARIABLE_COMPONENTS = 2 ** 14;
/** Scalar operations in a shader with every call inlined. */
export const MAX_SHADER_OPERATIONS = 2 ** 18;
/** In one stage's WebAssembly. These three keep the time, memory and stack that the JavaScript engine needs in bounds. */
export const MAX_SHADER_INSTRUCTIONS = 2 ** 18;
export const MAX_LIVE_VALUES = 2 ** 14;
export const MAX_VALUES_TIMES_BRANCHES = 2 ** 22;
/** Over all loops, for one vertex or fragment. */
export const MAX_LOOP_ITERATIONS = 2 ** 20;

/** The device cannot do what a valid call asks. The message names the limit. */
export class LimitError extends Error {}
