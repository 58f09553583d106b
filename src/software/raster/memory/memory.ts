import { instantiate } from '../../wasm/module';

export const PAGE_BYTES = 2 ** 16;

/** A WebAssembly memory, views of it, and the code that is bound to it. */
export class Memory {
  bytes!: Uint8Array;
  words!: Int32Array;
  floats!: Float32Array;
  doubles!: Float64Array;
  private readonly memory: WebAssembly.Memory;
  private readonly instances = new WeakMap<WebAssembly.Module, unknown>();

  constructor(size: number) {
    this.memory = new WebAssembly.Memory({ initial: size / PAGE_BYTES });
    this.view();
  }

  growTo(size: number): void {
    this.memory.grow(Math.ceil((size - this.bytes.length) / PAGE_BYTES));
    this.view();
  }

  exportsOf<Exports>(module: WebAssembly.Module): Exports {
    let exports = this.instances.get(module);
    if (!exports) this.instances.set(module, (exports = instantiate(module, this.memory)));
    return exports as Exports;
  }

  private view(): void {
    const { buffer } = this.memory;
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }
}
