import type { LegacyContext, WrapOptions } from '../index';
import type { NodeSupport } from './node';

/** `Module.frontface`: how JavaScript reaches a C program's context. The page sets the first three. */
export interface ProgramHooks {
  /** What `wrap` is given for each context. */
  options?: WrapOptions;
  /** Called for each context, before the program's first GL call to it. */
  onContext?(gl: LegacyContext): void;
  /** Called at the end of each frame. */
  onFrame?(gl: LegacyContext): void;
  /** The current context. */
  readonly gl?: LegacyContext | null;
  /** Calls the display callback of GLUT's current window, now. That does not count as a frame. */
  display?(): void;
}

/** The parts of Emscripten's `Module` that are used. */
export interface EmscriptenModule {
  canvas?: HTMLCanvasElement;
  ctx?: object | null;
  frontface?: ProgramHooks;
  _malloc?(size: number): number;
  preMainLoop?(): unknown;
  postMainLoop?(): void;
  pauseMainLoop?(): void;
}

/** What the library's glue hands over from the scope of Emscripten's output. */
export interface Host {
  readonly module: EmscriptenModule;
  /** Present when the program runs in Node. */
  readonly node: NodeSupport | null;
  readonly stackSize: number;
  /** The whole memory, which is replaced when it grows. */
  heap(): Uint8Array;
  stackSave(): number;
  stackAlloc(size: number): number;
  stackRestore(top: number): void;
  /** Calls a C function pointer. */
  call(signature: string, pointer: number, parameters: unknown[]): number;
  /** Runs something after the WebAssembly is ready, and before `main`. */
  onInit(work: () => void): void;
  /** Leaves C for the event loop. The C stack stays as it is. */
  unwind(): never;
}

/** C functions by name. Every argument and result is a number, as WebAssembly has them. */
export type Bindings = Record<string, (...parameters: number[]) => unknown>;
