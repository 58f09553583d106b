/**
 * Turns a shader's tree into code for four vertices or fragments at once.
 *
 * Calls are inlined and short loops unrolled. Where lanes may disagree about a condition, both sides run, and the mask
 * `active` says which lanes a store may change; a jump takes lanes out of the mask until their destination.
 */
import type { CompiledShader } from '../../glsl/compile';
import { measure } from '../../glsl/measure';
import { foldOperation } from '../../glsl/operations';
import type { Expression, Loop, Statement, UserFunction, Variable as ShaderVariable } from '../../glsl/tree';
import { BOOL, componentKinds, FLOAT, lengthOf, type Type } from '../../glsl/types';
import { MAX_LOOP_ITERATIONS } from '../limits';
import { block, choose, loop, Variable, when, type V128 } from '../wasm/graph';
import { f32x4, i32, i32x4, knownBits, returnValue, v128 } from '../wasm/instructions';
import { quadDifferenceX, quadDifferenceY } from '../wasm/vectors';
import { operate } from './arithmetic';
import { lookUp } from './lookups';
import { element, fixedPlace, pick, readAll, uniformPlace, variablePlace } from './places';
import type { Place, UniformBlock } from './places';
import type { Outputs, Surroundings } from './surroundings';

/** What the function around a shader returns when it gives up at MAX_LOOP_ITERATIONS. */
export const LOOP_TOO_LONG = 1;

/** Costs, in scalar operations, below which running code is cheaper than jumping over it. */
const UNIFORM_BRANCH_COST = 6;
const DIVERGENT_BRANCH_COST = 48;
/** What unrolling may come to, for one nest of loops and for a shader. */
const UNROLLED_LOOP_COST = 1500;
const UNROLLED_SHADER_COST = 12_000;
const MAX_COPIES = 32;

const zeros = (type: Type): V128[] => new Array<V128>(type.size).fill(i32x4.const(0));
const jumps = (node: Statement | Expression | undefined): boolean =>
  node !== undefined && (measure(node).returns || measure(node).breaks);
const costOf = (node: Statement | Expression | undefined): number => (node ? measure(node).cost : 0);

/** The values that a loop's index takes, unless there are more than `most`. */
function indexValues({ start, comparison, limit, step }: Loop, most: number): number[] | undefined {
  const values = [];
  const holds = (index: number): number =>
    foldOperation(comparison, BOOL, [
      { type: FLOAT, value: [index] },
      { type: FLOAT, value: [limit] },
    ])[0];
  for (let index = start; holds(index); index = Math.fround(index + step))
    if (values.push(index) > most) return undefined;
  return values;
}

class Translator {
  readonly places = new Map<ShaderVariable, Place>();
  readonly discarded = new Variable(i32x4.const(0));
  private readonly iterations = new Variable(i32.const(0));
  private readonly uniforms: UniformBlock;
  private active = i32x4.const(-1);
  /** Of the innermost call and loop. */
  private call!: { result: Place; returned: Variable<'v128'> };
  private continued!: Variable<'v128'>;
  /** How many times unrolling repeats the code at hand. */
  private copies = 1;
  private unrolledCost = 0;

  constructor(
    private readonly shader: CompiledShader,
    private readonly surroundings: Surroundings,
  ) {
    this.uniforms = {
      address: surroundings.uniformsAddress,
      samplerOffsets: shader.samplers.map(({ offset }) => offset),
    };
    for (const variable of shader.globals.values()) {
      const isOutput = variable.storage === 'output' || (variable.storage === 'varying' && shader.stage === 'vertex');
      if (isOutput && variable.used) this.declare(variable, zeros(variable.type));
    }
  }

  run(statement: Statement): void {
    if (knownBits(this.active) === 0) return;
    switch (statement.kind) {
      case 'block':
        for (const inner of statement.statements) this.run(inner);
        return;
      case 'declare':
        return this.declare(
          statement.variable,
          statement.value ? this.value(statement.value) : zeros(statement.variable.type),
        );
      case 'expression':
        return void this.value(statement.value);
      case 'if':
        return this.runIf(this.value(statement.value)[0], statement.then, statement.otherwise);
      case 'for':
        return this.runLoop(statement);
      case 'discard':
        // The lanes run on, as their neighbours' derivatives need them.
        this.discarded.value = v128.or(this.discarded.value, this.active);
        return;
      case 'return':
        if (statement.value) this.store(this.call.result, this.value(statement.value));
        this.call.returned.value = v128.or(this.call.returned.value, this.active);
        break;
      case 'continue':
        this.continued.value = v128.or(this.continued.value, this.active);
    }
    this.active = i32x4.const(0);
  }

  private declare(variable: ShaderVariable, values: V128[]): void {
    this.places.set(variable, variable.written ? variablePlace(values, this.active) : fixedPlace(values));
  }

  private store(place: Place, values: V128[]): void {
    values.forEach((value, i) => place.write!(i, value, this.active));
  }

  private runIf(condition: V128, then: Statement, otherwise: Statement | undefined): void {
    const before = this.active;
    const leaves = jumps(then) || jumps(otherwise);
    const side = (statement: Statement | undefined) => (): V128[] => {
      if (statement) this.run(statement);
      return leaves ? [this.active] : [];
    };
    const [after = before] = this.branch(condition, [then, otherwise], [side(then), side(otherwise)], +leaves);
    this.active = after;
  }

  /** Runs each side for its lanes, and merges the `size` values that they give. */
  private branch(
    condition: V128,
    nodes: (Statement | Expression | undefined)[],
    [then, otherwise]: (() => V128[])[],
    size: number,
  ): V128[] {
    const before = this.active;
    const under = (mask: V128, side: () => V128[]): V128[] => {
      this.active = mask;
      const values = side();
      this.active = before;
      return values;
    };
    const known = knownBits(condition);
    if (known !== undefined) return under(before, known ? then : otherwise);
    const [thenCost, otherwiseCost] = nodes.map(costOf);
    if (condition.uniform && thenCost + otherwiseCost + 2 * size > UNIFORM_BRANCH_COST) {
      return choose(
        i32x4.extract_lane(condition, 0),
        () => under(before, then),
        () => under(before, otherwise),
      );
    }
    const masked = (mask: V128, side: () => V128[], cost: number): V128[] =>
      cost < DIVERGENT_BRANCH_COST
        ? under(mask, side)
        : choose(
            v128.any_true(mask),
            () => under(mask, side),
            () => new Array<V128>(size).fill(i32x4.const(0)),
          );
    const first = masked(v128.and(before, condition), then, thenCost);
    const second = masked(v128.andnot(before, condition), otherwise, otherwiseCost);
    return first.map((value, i) => v128.bitselect(condition, value, second[i]));
  }

  private runLoop(statement: Loop): void {
    const { active, continued, copies } = this;
    const { cost, returns } = measure(statement.body);
    const allowance = jumps(statement.body) ? UNROLLED_LOOP_COST / 8 : UNROLLED_LOOP_COST;
    const most = Math.min(allowance / copies, UNROLLED_SHADER_COST - this.unrolledCost) / (cost + 1);
    const values = indexValues(statement, Math.min(most, MAX_COPIES / copies));
    if (values) {
      this.copies *= values.length;
      this.unrolledCost += values.length * (cost + 1);
      for (const value of values) this.iterate(statement, f32x4.const(value));
    } else this.repeat(statement);
    this.copies = copies;
    this.continued = continued;
    this.active = returns ? v128.andnot(active, this.call.returned.value) : active;
  }

  private iterate({ index, body }: Loop, value: V128): void {
    this.places.set(index, fixedPlace([value]));
    const continued = (this.continued = new Variable(i32x4.const(0)));
    this.run(body);
    if (measure(body).breaks) this.active = v128.or(this.active, continued.value);
  }

  private repeat(statement: Loop): void {
    const counter = new Variable(f32x4.const(statement.start));
    const running = jumps(statement.body) ? new Variable(this.active) : undefined;
    block((leave) =>
      loop((again) => {
        const index = counter.value;
        index.uniform = true;
        const [holds] = operate(statement.comparison, BOOL, [
          { type: FLOAT, value: [index] },
          { type: FLOAT, value: [f32x4.const(statement.limit)] },
        ]);
        if (running) this.active = running.value;
        const living = this.shader.discards ? v128.andnot(this.active, this.discarded.value) : this.active;
        leave(i32.eqz(v128.any_true(v128.and(holds, living))));
        this.iterations.value = i32.add(this.iterations.value, 1);
        when(i32.gt_s(this.iterations.value, MAX_LOOP_ITERATIONS), () => returnValue(LOOP_TOO_LONG));
        this.iterate(statement, index);
        if (running) running.value = this.active;
        counter.value = f32x4.add(index, statement.step);
        again();
      }),
    );
  }

  private place(expression: Expression): Place {
    const { operands, type } = expression;
    if (expression.kind === 'pick') return pick(this.place(operands[0]), expression.components);
    if (expression.kind === 'index')
      return element(this.place(operands[0]), this.value(operands[1])[0], type.size, lengthOf(operands[0].type));
    if (expression.kind !== 'variable') return fixedPlace(this.value(expression));
    const { variable } = expression;
    if (variable.storage === 'uniform') return uniformPlace(this.uniforms, this.shader.uniforms.offsets.get(variable)!);
    return this.places.get(variable) ?? { read: (i) => this.surroundings.input(variable, i) };
  }

  private value(expression: Expression): V128[] {
    const { operands, type } = expression;
    switch (expression.kind) {
      case 'constant': {
        const kinds = componentKinds(type);
        return expression.value.map((value, i) => (kinds[i] === 'bool' ? i32x4.const(-value) : f32x4.const(value)));
      }
      case 'variable':
      case 'pick':
      case 'index':
        return this.read(expression);
      case 'operation':
        return operate(
          expression.name,
          type,
          operands.map((operand) => ({ type: operand.type, value: this.value(operand) })),
        );
      case 'lookup': {
        const values = operands.map((operand) => this.value(operand));
        return lookUp(this.shader, this.surroundings.sample, expression.name, values);
      }
      case 'derivative':
        return this.value(operands[0]).map((value) => derivative(expression.name, value));
      case 'call':
        return this.inline(expression.callee, operands);
      case 'assign':
        return this.assign(expression);
      case 'conditional': {
        const [condition, ...sides] = operands;
        const evaluators = sides.map((side) => (): V128[] => this.value(side));
        return this.branch(this.value(condition)[0], sides, evaluators, type.size);
      }
      case 'sequence':
        this.value(operands[0]);
        return this.value(operands[1]);
    }
  }

  private read(expression: Expression): V128[] {
    const { type } = expression;
    const values = readAll(this.place(expression), type.size);
    let root = expression;
    while (root.kind === 'pick' || root.kind === 'index') root = root.operands[0];
    if (type.kind === 'float' || root.kind !== 'variable' || root.variable.storage !== 'uniform') return values;
    return componentKinds(type).map((kind, i) => {
      if (kind === 'int') return f32x4.convert_i32x4_s(values[i]);
      return kind === 'bool' ? i32x4.ne(values[i], 0) : values[i];
    });
  }

  private assign({ operands: [target, source], operator, postfix, type }: Expression & { kind: 'assign' }): V128[] {
    const place = this.place(target);
    const given = this.value(source);
    const old = operator ? readAll(place, type.size) : [];
    const values = operator
      ? operate(operator, type, [
          { type, value: old },
          { type: source.type, value: given },
        ])
      : given;
    this.store(place, values);
    return postfix ? old : values;
  }

  /** GLSL ES 1.00 §6.1.1: arguments are evaluated once, from the left, and copied in and out. */
  private inline({ parameters, result, body }: UserFunction, operands: readonly Expression[]): V128[] {
    const { active, call } = this;
    const targets: Place[] = [];
    const values = parameters.map(({ direction, type }, i) => {
      if (direction === 'in') return this.value(operands[i]);
      targets[i] = this.place(operands[i]);
      return direction === 'out' ? zeros(type) : readAll(targets[i], type.size);
    });
    parameters.forEach((parameter, i) => this.declare(parameter, values[i]));
    const own = { result: variablePlace(zeros(result), active), returned: new Variable(i32x4.const(0)) };
    this.call = own;
    this.run(body!);
    this.call = call;
    this.active = active;
    targets.forEach((target, i) => this.store(target, readAll(this.places.get(parameters[i])!, values[i].length)));
    return readAll(own.result, result.size);
  }
}

function derivative(name: string, value: V128): V128 {
  if (name === 'fwidth') return f32x4.add(f32x4.abs(quadDifferenceX(value)), f32x4.abs(quadDifferenceY(value)));
  return name === 'dFdx' ? quadDifferenceX(value) : quadDifferenceY(value);
}

/** Adds one run of a shader to the function under construction. */
export function translate(shader: CompiledShader, surroundings: Surroundings): Outputs {
  const translator = new Translator(shader, surroundings);
  translator.run(shader.body);
  const valueOf = (name: string): V128[] | undefined => {
    const variable = shader.globals.get(name);
    const place = variable && translator.places.get(variable);
    return place && readAll(place, variable.type.size);
  };
  return {
    valueOf,
    colors: [valueOf('gl_FragColor') ?? valueOf('gl_FragData')],
    depth: valueOf('gl_FragDepthEXT')?.[0],
    discarded: shader.discards ? translator.discarded.value : i32x4.const(0),
  };
}
