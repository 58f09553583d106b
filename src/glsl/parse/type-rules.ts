/** Makes expression nodes: checks the operands' types (GLSL ES 1.00 §5) and folds constants. */
import { MAX_TREE_DEPTH } from '../limits';
import { foldOperation, range } from '../operations';
import { CompileError, type Token } from '../preprocess/tokens';
import type { Expression, ExpressionForm, Stage, Variable } from '../tree';
import {
  BOOL,
  contains,
  INT,
  isNumeric,
  isPlain,
  isSampler,
  lengthOf,
  sameType,
  vectorOf,
  VOID,
  type Type,
} from '../types';

type Constant = Expression & { kind: 'constant' };

export const isConstant = (expression: Expression): expression is Constant => expression.kind === 'constant';
export const constantOf = (type: Type, value: readonly number[]): Expression => ({
  kind: 'constant',
  value,
  type,
  operands: [],
  depth: 0,
});
export const typeNames = (operands: readonly Expression[]): string => operands.map(({ type }) => type.name).join(', ');

/** Arrays and samplers, and structures that hold them, cannot be assigned or compared (§5.7, §4.1.7). */
export const isCopyable = (type: Type): boolean =>
  type !== VOID && !contains(type, (part) => part.kind === 'array' || isSampler(part));

export function makeNode(at: Token, form: ExpressionForm, type: Type, operands: readonly Expression[]): Expression {
  let depth = 0;
  for (const operand of operands) if (operand.depth >= depth) depth = operand.depth + 1;
  if (depth > MAX_TREE_DEPTH)
    throw new CompileError(at, `the expression is more than ${MAX_TREE_DEPTH} operations deep`);
  return { ...form, type, operands, depth };
}

export function operation(at: Token, name: string, type: Type, operands: readonly Expression[]): Expression {
  return operands.every(isConstant)
    ? constantOf(type, foldOperation(name, type, operands))
    : makeNode(at, { kind: 'operation', name }, type, operands);
}

function mismatch(at: Token, operands: Expression[]): CompileError {
  return new CompileError(
    at,
    `this operator does not take (${typeNames(operands)}); GLSL ES never converts a type by itself`,
  );
}

function arithmeticType(operator: string, a: Type, b: Type): Type | undefined {
  if (!isNumeric(a) || a.kind !== b.kind) return undefined;
  if (a === b || b.size === 1) return a;
  if (a.size === 1) return b;
  if (operator !== '*') return undefined;
  return a.element === b ? b : b.element === a ? a : undefined;
}

export function binary(at: Token, left: Expression, right: Expression): Expression {
  const operator = at.text;
  const same = left.type === right.type;
  let type: Type | undefined;
  if ('+-*/'.includes(operator)) type = arithmeticType(operator, left.type, right.type);
  else if (operator === '==' || operator === '!=') type = same && isCopyable(left.type) ? BOOL : undefined;
  else if (/^[<>]=?$/.test(operator)) type = same && isNumeric(left.type) && left.type.size === 1 ? BOOL : undefined;
  else if (/^(&&|\|\||\^\^)$/.test(operator)) type = same && left.type === BOOL ? BOOL : undefined;
  else throw new CompileError(at, 'this operator is reserved in GLSL ES 1.00');
  if (!type) throw mismatch(at, [left, right]);
  if (operator === '&&') return conditional(at, left, right, constantOf(BOOL, [0]));
  if (operator === '||') return conditional(at, left, constantOf(BOOL, [1]), right);
  return operation(at, operator, type, [left, right]);
}

export function unary(at: Token, operand: Expression): Expression {
  if (at.text === '~') throw new CompileError(at, 'this operator is reserved in GLSL ES 1.00');
  if (at.text === '!' ? operand.type !== BOOL : !isNumeric(operand.type)) throw mismatch(at, [operand]);
  return operation(at, at.text === '!' ? '!' : at.text === '-' ? 'negate' : 'identity', operand.type, [operand]);
}

export function conditional(at: Token, condition: Expression, then: Expression, otherwise: Expression): Expression {
  const operands = [condition, then, otherwise];
  if (condition.type !== BOOL || then.type !== otherwise.type || !isCopyable(then.type)) throw mismatch(at, operands);
  if (then.type.fields) throw new CompileError(at, 'WebGL does not let ?: choose between structures');
  if (operands.every(isConstant)) return operands[0].value[0] ? then : otherwise;
  return makeNode(at, { kind: 'conditional' }, then.type, operands);
}

/** The variable that an expression is a part of, if it is one. */
export function rootOf(expression: Expression): Variable | undefined {
  let part = expression;
  while (part.kind === 'pick' || part.kind === 'index') part = part.operands[0];
  return part.kind === 'variable' ? part.variable : undefined;
}

/** Checks that `target` can be stored into (§5.8), and notes that it is. */
export function markWritten(at: Token, stage: Stage, target: Expression): void {
  const variable = rootOf(target);
  if (!variable) throw new CompileError(at, 'only a variable that is not constant can be assigned');
  const { name, storage } = variable;
  const writable =
    storage === 'local' ||
    storage === 'global' ||
    storage === 'output' ||
    (storage === 'varying' && stage === 'vertex');
  if (!writable || contains(target.type, isSampler)) throw new CompileError(at, `${name} is read-only`);
  if (variable.countsLoop) throw new CompileError(at, `the loop's index ${name} cannot be changed in its body`);
  for (let part = target; part.kind !== 'variable'; part = part.operands[0]) {
    if (part.kind === 'pick' && new Set(part.components).size < part.components.length)
      throw new CompileError(at, 'a swizzle that repeats a component cannot be assigned');
  }
  variable.written = true;
}

export function assignment(at: Token, stage: Stage, target: Expression, value: Expression): Expression {
  const operator = at.text.slice(0, -1);
  if (!'+-*/'.includes(operator)) throw new CompileError(at, 'this operator is reserved in GLSL ES 1.00');
  markWritten(at, stage, target);
  const type = operator ? arithmeticType(operator, target.type, value.type) : value.type;
  if (type !== target.type || !isCopyable(type)) throw mismatch(at, [target, value]);
  return makeNode(at, { kind: 'assign', operator: operator || undefined }, type, [target, value]);
}

export function increment(at: Token, stage: Stage, target: Expression, postfix: boolean): Expression {
  if (!isNumeric(target.type)) throw mismatch(at, [target]);
  markWritten(at, stage, target);
  const one = constantOf(vectorOf(target.type.kind === 'int' ? 'int' : 'float', 1), [1]);
  return makeNode(at, { kind: 'assign', operator: at.text[0], postfix }, target.type, [target, one]);
}

function pick(at: Token, base: Expression, type: Type, components: number[]): Expression {
  return isConstant(base)
    ? constantOf(
        type,
        components.map((i) => base.value[i]),
      )
    : makeNode(at, { kind: 'pick', components }, type, [base]);
}

export function member(name: Token, base: Expression): Expression {
  const { type } = base;
  const field = type.fields?.find((candidate) => candidate.name === name.text);
  if (field) return pick(name, base, field.type, range(field.type.size, field.offset));
  if (isPlain(type) && type.size > 1 && type.columns === 1 && name.text.length <= 4) {
    const letters = ['xyzw', 'rgba', 'stpq'].find((set) => set.includes(name.text[0]))?.slice(0, type.size) ?? '';
    const components = [...name.text].map((letter) => letters.indexOf(letter));
    if (!components.includes(-1)) return pick(name, base, vectorOf(type.kind, components.length), components);
  }
  throw new CompileError(name, `${type.name} has no such field or components`);
}

/** Appendix A §5: made of constants and loop indices. */
function isConstantIndex(expression: Expression): boolean {
  if (expression.kind === 'variable') return expression.variable.countsLoop === true;
  return expression.kind !== 'call' && expression.kind !== 'lookup' && expression.operands.every(isConstantIndex);
}

export function indexed(at: Token, stage: Stage, base: Expression, index: Expression): Expression {
  const { element } = base.type;
  if (!element) throw new CompileError(at, `${base.type.name} is not an array, a matrix or a vector`);
  if (index.type !== INT) throw new CompileError(at, `an index must be an int, not ${index.type.name}`);
  if (isConstant(index)) {
    const [position] = index.value;
    if (!(position >= 0 && position < lengthOf(base.type)))
      throw new CompileError(at, `the index ${position} is outside ${base.type.name}`);
    return pick(at, base, element, range(element.size, position * element.size));
  }
  const anyIndex = stage === 'vertex' && rootOf(base)?.storage === 'uniform' && !contains(element, isSampler);
  if (!anyIndex && !isConstantIndex(index))
    throw new CompileError(
      at,
      "an index must be made of constants and loop indices, except into a vertex shader's uniforms",
    );
  return makeNode(at, { kind: 'index' }, element, [base, index]);
}

/** §5.4. */
export function construct(at: Token, type: Type, operands: Expression[]): Expression {
  const refuse = (reason: string): never => {
    throw new CompileError(at, `cannot construct ${type.name} from (${typeNames(operands)}): ${reason}`);
  };
  if (type.fields) {
    const { fields } = type;
    if (operands.length !== fields.length || operands.some((operand, i) => !sameType(operand.type, fields[i].type)))
      refuse('the arguments must match its fields');
    if (!isCopyable(type)) refuse('it holds an array or a sampler');
  } else {
    if (!isPlain(type) || !operands.every((operand) => isPlain(operand.type)))
      refuse('only scalars, vectors and matrices convert');
    const given = operands.reduce((sum, operand) => sum + operand.type.size, 0);
    if (type.columns > 1 && operands.some((operand) => operand.type.columns > 1)) {
      if (operands.length > 1) refuse('a matrix must be the only argument');
    } else if (given < type.size && given !== 1) refuse('too few components');
    else if (given - operands[operands.length - 1].type.size >= type.size) refuse('too many arguments');
  }
  return operation(at, 'construct', type, operands);
}
