import { ByteWriter } from './byte-writer';
import { encodeFunction, TYPE_CODES } from './encode-function';
import { buildGraph, parameter, type FunctionGraph, type I32 } from './graph';
import { returnValue } from './instructions';

const MAGIC = 0x6d736100;
const VERSION = 1;
const SECTIONS = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const KINDS = { function: 0, memory: 2 };
const FUNCTION_TYPE = 0x60;

/** A module of exported functions from 32-bit integers to one, over an imported memory. */
export class ModuleBuilder {
  private readonly functions: { name: string; parameterCount: number; graph: FunctionGraph }[] = [];

  /** Defines a function with as many parameters as `body` declares. */
  define(name: string, body: (...parameters: I32[]) => I32 | void): void {
    const parameterCount = body.length;
    const graph = buildGraph(() => {
      returnValue(body(...Array.from({ length: parameterCount }, (_, i) => parameter('i32', i))) ?? 0);
    });
    this.functions.push({ name, parameterCount, graph });
  }

  compile(): WebAssembly.Module {
    const bytes = this.encode();
    try {
      return new WebAssembly.Module(bytes);
    } catch (cause) {
      throw new Error(
        "The software device could not compile WebAssembly. It needs WebAssembly SIMD and, under a Content Security Policy, 'wasm-unsafe-eval' in script-src; " +
          `a browser that limits compiling on the main thread allows it in a worker. The engine said: ${(cause as Error).message}`,
        { cause },
      );
    }
  }

  private encode(): Uint8Array<ArrayBuffer> {
    const module = new ByteWriter();
    const section = <T>(
      id: number,
      items: readonly T[],
      write: (out: ByteWriter, item: T, index: number) => void,
    ): void => {
      module.byte(id);
      module.sized((out) => out.list(items, (item, index) => write(out, item, index)));
    };
    module.word(MAGIC);
    module.word(VERSION);
    section(SECTIONS.type, this.functions, (out, { parameterCount }) => {
      out.byte(FUNCTION_TYPE);
      for (const count of [parameterCount, 1]) out.list(Array.from({ length: count }), () => out.byte(TYPE_CODES.i32));
    });
    section(SECTIONS.import, ['memory'], (out, name) => {
      out.name('device');
      out.name(name);
      const [NO_MAXIMUM, MINIMUM_PAGES] = [0, 1];
      for (const byte of [KINDS.memory, NO_MAXIMUM, MINIMUM_PAGES]) out.byte(byte);
    });
    section(SECTIONS.function, this.functions, (out, _, index) => out.unsigned(index));
    section(SECTIONS.export, this.functions, (out, { name }, index) => {
      out.name(name);
      out.byte(KINDS.function);
      out.unsigned(index);
    });
    section(SECTIONS.code, this.functions, (out, { graph, parameterCount }) =>
      out.sized((body) => encodeFunction(body, graph, parameterCount)),
    );
    return module.result();
  }
}

export function instantiate<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(module, { device: { memory } }).exports as Exports;
}
