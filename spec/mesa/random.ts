// Seeded choices of GL's arguments and of the typed forms of its commands.
import * as GL from '../../src/spec-data/constants.generated';
import { enumName } from '../../src/spec-data/enum-names';
import { COMMAND_NAMES, signatureOf } from '../../src/spec-data/signatures';
import type { Argument, Memory, Step } from './steps';

/** Each C type's array, and the value that stands for 1.0 in a colour or normal. */
export const C_TYPES = {
  boolean: ['Uint8Array', 1],
  byte: ['Int8Array', 127],
  ubyte: ['Uint8Array', 255],
  short: ['Int16Array', 32767],
  ushort: ['Uint16Array', 65535],
  int: ['Int32Array', 2 ** 31 - 1],
  uint: ['Uint32Array', 2 ** 32 - 1],
  float: ['Float32Array', 1],
  double: ['Float64Array', 1],
} as const;

export const words = (text: string): string[] => text.trim().split(/\s+/);

const matches = new Map();

/** The constants whose whole names match. */
export const named = (pattern: string): string[] => {
  const whole = new RegExp(`^(${pattern})$`);
  if (!matches.has(pattern))
    matches.set(
      pattern,
      Object.keys(GL)
        .filter((name) => whole.test(name) && !/(?<!COORD_REPLACE|POINT_SPRITE)_ARB$/.test(name))
        .sort(),
    );
  return matches.get(pattern);
};

/** One name for each value. */
export const EVERY_CONSTANT = [
  'ZERO',
  'ONE',
  ...new Set(
    Object.values(GL)
      .filter((value) => value > 1)
      .map(enumName),
  ),
];

const forms = new Map();

/** The commands whose whole names match, each with the type of its last parameter. */
export function formsOf(pattern: string) {
  if (!forms.has(pattern)) {
    const names = COMMAND_NAMES.filter((name) => new RegExp(`^(${pattern})$`).test(name));
    forms.set(
      pattern,
      names.map((name) => ({
        ...signatureOf(name).parameters.at(-1),
        name,
        count: signatureOf(name).parameters.length,
      })),
    );
  }
  return forms.get(pattern);
}

export const floats = (data: number[]): Memory => ({ type: 'Float32Array', data });
export const output = (type: string, length: number): Memory => ({ type, length });
export const times = <Item>(length: number, make: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, index) => make(index));

export class Random {
  /** How often `legal` and `size` give something that is probably not. */
  faults = 0;

  constructor(private state: number) {}

  /** Mulberry32, by Tommy Ettinger. */
  next(): number {
    let bits = (this.state = (this.state + 0x6d2b79f5) | 0);
    bits = Math.imul(bits ^ (bits >>> 15), bits | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability = 0.5): boolean {
    return this.next() < probability;
  }

  int(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  /** A multiple of 1/64, which every floating-point type holds exactly. */
  real(low = 0, high = 1): number {
    return this.int(Math.ceil(64 * low), Math.floor(64 * high)) / 64;
  }

  reals(count: number, low = 0, high = 1): number[] {
    return times(count, () => this.real(low, high));
  }

  pick<Item = string>(choices: readonly Item[] | string): Item {
    const items = (typeof choices === 'string' ? words(choices) : choices) as Item[];
    return items[this.int(0, items.length - 1)];
  }

  legal(choices: readonly string[] | string): string {
    return this.pick(this.chance(this.faults) ? EVERY_CONSTANT : choices);
  }

  size(low: number, high: number): number {
    return this.chance(this.faults) ? this.pick([-1, 0, low - 1, high + 1]) : this.int(low, high);
  }

  bytes(count: number): Memory {
    return { type: 'Uint8Array', data: times(count, () => this.int(0, 255)) };
  }

  /** A call to one of a command's typed forms. With `fractions`, integer forms scale the values to their whole range. */
  call(pattern: string, leading: Argument[], values: (number | string)[], fractions = false): Step {
    const { name, type, indirection, length, count } = this.pick(formsOf(pattern));
    const [array, full] = C_TYPES[type];
    const convert = (value) => {
      if (typeof value === 'string') return indirection ? GL[value] : value;
      return full === 1 ? value : Math.round(fractions ? Math.max(Math.min(value, 1), -1) * full : value);
    };
    const converted = values.map(convert);
    if (!indirection) return [name, ...leading, ...converted.slice(0, count - leading.length)];
    // Mesa reads four values for some parameters before it refuses them.
    return [name, ...leading, { type: array, data: times(length || 4, (at) => converted[at] ?? 0) }];
  }
}

/** A query in each of its types. */
export function queries(pattern: string, leading: Argument[], length = 4): Step[] {
  return formsOf(pattern).map(({ name, type }) => [name, ...leading, output(C_TYPES[type][0], length)]);
}
