import type { LegacyContext, WrapOptions } from '../../index';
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
}

type PrintError = (...parts: unknown[]) => void;
type Quit = (status: number, thrown: unknown) => void;

/** The loop of `emscripten_set_main_loop`. */
export interface MainLoop {
  /** Has two functions called around each turn. */
  around(before: () => void, after: () => void): void;
  pause(): void;
}

/** What the library's glue hands over from the scope of Emscripten's output. */
export interface Host {
  readonly module: EmscriptenModule;
  /** Present when the program runs in Node. */
  readonly node: NodeSupport | null;
  /** C's own. Before Emscripten 3.1.37, a program may have neither. */
  readonly allocator: { malloc?(size: number): number; free?(pointer: number): void };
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
  /** Replaces the function that takes each line of `stderr`, and Emscripten's own messages. */
  wrapPrintError(wrap: (print: PrintError) => PrintError): void;
  /** Replaces the function that Emscripten calls when the program exits or crashes. */
  wrapQuit(wrap: (quit: Quit) => Quit): void;
  /** Leaves C for the event loop. The C stack stays as it is. */
  unwind(): never;
}

/** C functions by name. Every argument and result is a number, as WebAssembly has them. */
export type Bindings = Record<string, (...parameters: number[]) => unknown>;
