/**
 * Which of the four lanes are running.
 *
 * Where lanes may disagree about a condition, both sides run, and the mask `active` says which lanes a store may change.
 * A jump takes lanes out of the mask until their destination.
 */
import { measure } from '../../glsl/measure';
import type { Expression, Statement } from '../../glsl/tree';
import { choose, Variable, type V128 } from '../wasm/graph';
import { i32x4, knownBits, v128 } from '../wasm/instructions';
import { zeros } from './variables';

/** Costs, in scalar operations, below which running code is cheaper than jumping over it. */
const UNIFORM_BRANCH_COST = 6;
const DIVERGENT_BRANCH_COST = 48;

type Code = Statement | Expression | undefined;

/** Some code that gives values, and the part of the tree that it is. */
export interface Side {
  readonly code: Code;
  run(): V128[];
}

export const costOf = (code: Code): number => (code ? measure(code).cost : 0);

export function jumps(code: Code): boolean {
  if (!code) return false;
  const { returns, breaks, continues } = measure(code);
  return returns || breaks || continues;
}

export const noLanes = (): Variable<'v128'> => new Variable(i32x4.const(0));

export class Lanes {
  active = i32x4.const(-1);
  /** They run on, as their neighbours' derivatives need them. */
  readonly discarded = noLanes();
  /** Those that have left the innermost call, and the innermost loop's iteration. */
  returned = noLanes();
  continued = noLanes();

  /** Adds the running lanes to `record`. */
  note(record: Variable<'v128'>): void {
    record.value = v128.or(record.value, this.active);
  }

  stop(): void {
    this.active = i32x4.const(0);
  }

  /** Runs each side for its lanes, and merges the `size` values that they give. */
  branch(condition: V128, then: Side, otherwise: Side, size: number): V128[] {
    const before = this.active;
    const known = knownBits(condition);
    if (known !== undefined) return this.under(before, known ? then : otherwise);
    if (condition.uniform && costOf(then.code) + costOf(otherwise.code) + 2 * size > UNIFORM_BRANCH_COST) {
      return choose(
        i32x4.extract_lane(condition, 0),
        () => this.under(before, then),
        () => this.under(before, otherwise),
      );
    }
    const first = this.masked(v128.and(before, condition), then, size);
    const second = this.masked(v128.andnot(before, condition), otherwise, size);
    return first.map((value, i) => v128.bitselect(condition, value, second[i]));
  }

  /** Runs a side for the lanes of `mask`. If there are none, it may be skipped, and then gives zeros. */
  masked(mask: V128, side: Side, size: number): V128[] {
    if (costOf(side.code) < DIVERGENT_BRANCH_COST || knownBits(mask) !== undefined) return this.under(mask, side);
    return choose(
      v128.any_true(mask),
      () => this.under(mask, side),
      () => zeros(size),
    );
  }

  private under(mask: V128, side: Side): V128[] {
    const before = this.active;
    this.active = mask;
    const values = side.run();
    this.active = before;
    return values;
  }
}
