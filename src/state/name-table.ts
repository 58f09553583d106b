import { outOfMemory } from './errors';
import { MAX_NAMES } from './limits';

const LAST_NAME = 2 ** 32 - 1;

/** Objects by name. A name that has been generated but has no object yet maps to undefined. */
export class NameTable<Item> extends Map<number, Item | undefined> {
  private next = 1;

  /** Reserves a run of unused names, and returns the first. */
  reserve(count: number): number {
    if (this.size + count > MAX_NAMES) outOfMemory(`at most ${MAX_NAMES} names of one kind can be generated`);
    for (let free = 0; free < count;) {
      if (this.next > LAST_NAME) [this.next, free] = [1, 0];
      free = this.has(this.next++) ? 0 : free + 1;
    }
    for (let name = this.next - count; name < this.next; name++) this.set(name, undefined);
    return this.next - count;
  }
}
