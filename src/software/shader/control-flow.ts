/** `if`, `switch` and loops. Short counted loops are unrolled. */
import { measure } from '../../glsl/measure';
import { hasEffects, type Expression, type Loop, type Statement, type Switch } from '../../glsl/tree';
import { BOOL } from '../../glsl/types';
import { MAX_LOOP_ITERATIONS } from '../limits';
import { block, loop, Variable, when, type Jump, type V128 } from '../wasm/graph';
import { i32, i32x4, knownBits, returnValue, v128 } from '../wasm/instructions';
import type { LaneArithmetic } from './arithmetic';
import { jumps, noLanes, type Lanes, type Side } from './lanes';
import { LOOP_TOO_LONG } from './surroundings';
import type { Variables } from './variables';

/** What unrolling may come to, in scalar operations, for one nest of loops and for a shader. */
const UNROLLED_LOOP_COST = 1500;
const UNROLLED_SHADER_COST = 12_000;
const MAX_COPIES = 32;

type Counter = NonNullable<Loop['counter']>;

/** What translates the code inside. */
export interface Walker {
  readonly lanes: Lanes;
  readonly variables: Variables;
  readonly arithmetic: LaneArithmetic;
  run(statement: Statement): void;
  value(expression: Expression): V128[];
}

export class ControlFlow {
  private readonly lanes: Lanes;
  private readonly iterations = new Variable(i32.const(0));
  /** How many times unrolling repeats the code at hand. */
  private copies = 1;
  private unrolledCost = 0;

  constructor(
    private readonly walker: Walker,
    private readonly discards: boolean,
  ) {
    this.lanes = walker.lanes;
  }

  runIf({ value, then, otherwise }: Statement & { kind: 'if' }): void {
    const { lanes } = this;
    const [condition] = this.walker.value(value);
    const leaves = jumps(then) || jumps(otherwise);
    const after = lanes.branch(condition, this.side(then, leaves), this.side(otherwise, leaves), leaves ? 1 : 0);
    if (leaves) [lanes.active] = after;
  }

  runSwitch(statement: Switch): void {
    const { lanes } = this;
    const before = lanes.active;
    const [selector] = this.walker.value(statement.value);
    const matching = (labels: Switch['clauses'][number]['labels']): V128 =>
      labels
        .filter((label) => label !== 'default')
        .reduce((mask, label) => v128.or(mask, i32x4.eq(selector, label)), i32x4.const(0));
    const unmatched = v128.not(matching(statement.clauses.flatMap(({ labels }) => labels)));

    let fallingThrough = i32x4.const(0);
    for (const { labels, body } of statement.clauses) {
      const chosen = v128.or(matching(labels), labels.includes('default') ? unmatched : 0);
      const entering = v128.or(fallingThrough, v128.and(before, chosen));
      [fallingThrough] = lanes.masked(entering, this.side(body, true), 1);
    }
    const { returns, continues } = measure(statement);
    if (returns) lanes.active = v128.andnot(lanes.active, lanes.returned.value);
    if (continues) lanes.active = v128.andnot(lanes.active, lanes.continued.value);
  }

  runLoop(statement: Loop): void {
    const { lanes, copies } = this;
    const { active, continued } = lanes;
    const { cost, returns } = measure(statement.body);
    const allowance = jumps(statement.body) ? UNROLLED_LOOP_COST / 8 : UNROLLED_LOOP_COST;
    const most = Math.min(allowance / copies, UNROLLED_SHADER_COST - this.unrolledCost) / (cost + 1);
    const values = this.counterValues(statement, Math.min(most, MAX_COPIES / copies));
    if (values) {
      this.copies *= values.length;
      this.unrolledCost += values.length * (cost + 1);
      for (const value of values) {
        this.walker.variables.fix(statement.counter!.index, value);
        this.iterate(statement.body);
      }
    } else this.repeat(statement);
    this.copies = copies;
    lanes.continued = continued;
    lanes.active = returns ? v128.andnot(active, lanes.returned.value) : active;
  }

  /** With `givesLanes`, its one value is the mask of the lanes that get to its end. */
  private side(code: Statement | undefined, givesLanes: boolean): Side {
    const run = (): V128[] => {
      if (code) this.walker.run(code);
      return givesLanes ? [this.lanes.active] : [];
    };
    return { code, run };
  }

  private startOf({ index }: Counter): V128 {
    return this.walker.variables.placeOf(index).read(0);
  }

  private advance({ index: { type }, amount }: Counter, value: V128): V128 {
    const { arithmetic } = this.walker;
    const step = [arithmetic.constant(type.kind, amount)];
    return arithmetic.operate('+', type, [
      { type, value: [value] },
      { type, value: step },
    ])[0];
  }

  /** The values that a loop's counter takes, if they are known now and there are no more than `most`. */
  private counterValues({ counter, condition }: Loop, most: number): V128[] | undefined {
    if (!counter || condition?.kind !== 'operation' || condition.operands.length !== 2) return undefined;
    const [left, right] = condition.operands;
    const comparesCounter = left.kind === 'variable' && left.variable === counter.index;
    const isSteady = right.kind === 'constant' || (right.kind === 'variable' && !right.variable.writes);
    if (!comparesCounter || !isSteady) return undefined;
    const limit = { type: right.type, value: this.walker.value(right) };
    const values = [];
    for (let value = this.startOf(counter); values.length <= most; value = this.advance(counter, value)) {
      const [holds] = this.walker.arithmetic.operate(condition.name, BOOL, [
        { type: left.type, value: [value] },
        limit,
      ]);
      if (knownBits(holds) === undefined) break;
      if (knownBits(holds) === 0) return values;
      values.push(value);
    }
    return undefined;
  }

  private iterate(body: Statement): void {
    const { lanes } = this;
    const continued = (lanes.continued = noLanes());
    this.walker.run(body);
    if (measure(body).continues) lanes.active = v128.or(lanes.active, continued.value);
  }

  /** Takes the lanes that fail a loop's condition out of the mask, and leaves when none that matters is left. */
  private test(holds: V128, leave: Jump): void {
    const { lanes } = this;
    const living = this.discards ? v128.andnot(lanes.active, lanes.discarded.value) : lanes.active;
    leave(i32.eqz(v128.any_true(v128.and(holds, living))));
    if (!holds.uniform) lanes.active = v128.and(lanes.active, holds);
    this.iterations.value = i32.add(this.iterations.value, 1);
    when(i32.gt_s(this.iterations.value, MAX_LOOP_ITERATIONS), () => returnValue(LOOP_TOO_LONG));
  }

  private repeat({ counter, condition, step, body, testsFirst }: Loop): void {
    const { walker, lanes } = this;
    const start = counter && this.startOf(counter);
    const count = start && new Variable(start);
    const running = new Variable(lanes.active);
    const evaluateCondition = (): V128 => (condition ? walker.value(condition)[0] : i32x4.const(-1));
    const mayKeepLanes = testsFirst && !jumps(body) && !(condition && hasEffects(condition));

    block((leave) =>
      loop((again) => {
        const index = count?.value;
        if (index) {
          // Lanes that have left never read the counter, so it steps in all four.
          index.uniform = start!.uniform;
          walker.variables.fix(counter!.index, index);
        }
        // Where all lanes leave together the mask stays as it is, and stores need not be masked.
        const early = mayKeepLanes ? evaluateCondition() : undefined;
        if (!early?.uniform) lanes.active = running.value;
        if (testsFirst) this.test(early ?? evaluateCondition(), leave);
        this.iterate(body);
        if (count) count.value = this.advance(counter!, index!);
        else if (step) walker.value(step);
        if (!testsFirst) this.test(evaluateCondition(), leave);
        running.value = lanes.active;
        again();
      }),
    );
  }
}
