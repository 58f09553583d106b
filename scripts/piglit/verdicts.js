// Keeps verdicts from one run to the next, and sorts them.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { KNOWN_FAILURES } from './known-failures.js';

/** How piglit says that a test is for a later version, or for an extension that is not advertised. */
const REQUIREMENT = /^Test requires |^GLSL .*not supported| is required for /m;

/** Verdicts by the test's name, in a file. It is read afresh each time, so runs of different tests can go side by side. */
export class Verdicts {
  constructor(path) {
    this.path = path;
  }

  #read() {
    return existsSync(this.path) ? JSON.parse(readFileSync(this.path, 'utf8')) : {};
  }

  get(name) {
    return this.#read()[name];
  }

  has(name) {
    return name in this.#read();
  }

  keep(name, verdict) {
    const draft = `${this.path}.${process.pid}`;
    writeFileSync(draft, JSON.stringify({ ...this.#read(), [name]: verdict }, null, 1));
    renameSync(draft, this.path);
  }
}

/** A skip that names what it needs is `beyond`: the test is not one of GL 1.x. Any other skip is a failure. */
export function verdictOf({ result, output }) {
  return result === 'skip' && REQUIREMENT.test(output) ? 'beyond' : result;
}

export const knownFailureOf = (name) => KNOWN_FAILURES.find(({ tests }) => tests.includes(name));

export function standingOf(name, ours, mesa) {
  if (ours === 'beyond') return 'beyond';
  if (mesa !== 'pass') return 'mesaFails';
  if (ours === 'pass') return knownFailureOf(name) ? 'mended' : 'passes';
  return knownFailureOf(name) ? 'explained' : 'unexplained';
}
