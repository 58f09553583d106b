/** Every limit of the software device. docs/software-device.md says what happens past each. */
export * from '../glsl/limits';

export const MAX_TEXTURE_SIZE = 8192;
export const MAX_TEXTURE_LEVELS = 14;
/** In each direction; an array texture has as many layers at most. */
export const MAX_3D_TEXTURE_SIZE = 2048;
export const MAX_ANISOTROPY = 16;
/** Of every multisampled image. */
export const SAMPLES = 4;
export const MAX_UNIFORM_BUFFER_BINDINGS = 72;
/** As on most GPUs, so that a program which forgets it fails here too. */
export const UNIFORM_BUFFER_OFFSET_ALIGNMENT = 256;
export const MAX_POINT_SIZE = 1024;
export const SUBPIXEL_BITS = 8;

/** All of one context's storage. Below 2 GiB, so that an address is a positive 32-bit integer. */
export const MAX_HEAP_BYTES = 2 ** 31 - 2 ** 16;
export const MAX_BUFFER_BYTES = 2 ** 30;
/** Vertices times instances. */
export const MAX_DRAW_VERTICES = 2 ** 26;

/** In one stage's WebAssembly. These three keep the time, memory and stack that the JavaScript engine needs in bounds. */
export const MAX_SHADER_INSTRUCTIONS = 2 ** 18;
export const MAX_LIVE_VALUES = 2 ** 14;
export const MAX_VALUES_TIMES_BRANCHES = 2 ** 22;
/** Over all loops, for one vertex or fragment. */
export const MAX_LOOP_ITERATIONS = 2 ** 20;

/** The device cannot do what a valid call asks. The message names the limit. */
export class LimitError extends Error {}
