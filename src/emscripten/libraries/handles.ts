import { warnOnce } from '../../glu/errors';
import type { Bindings } from '../runtime/host';

/** The objects that C holds opaque pointers to. The pointers are only numbers. */
export class Handles<Value> {
  private readonly values = new Map<number, Value>();
  private last = 0;

  constructor(private readonly kind: string) {}

  add(value: Value): number {
    this.values.set(++this.last, value);
    return this.last;
  }

  /** Makes a C function of one whose first argument is such an object. */
  method(work: (value: Value, ...parameters: number[]) => unknown): Bindings[string] {
    return (handle, ...parameters) => {
      const value = this.values.get(handle);
      return value
        ? work(value, ...parameters)
        : warnOnce(`A GLU call did nothing: its ${this.kind} is null or deleted.`);
    };
  }

  destructor(work: (value: Value) => void): Bindings[string] {
    return (handle) => {
      if (handle) this.method(work)(handle);
      this.values.delete(handle);
    };
  }
}
