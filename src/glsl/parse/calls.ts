/** Constructors (GLSL ES 3.00 §5.4) and calls of functions (§6.1). */
import type { Overload } from '../dialects/signatures';
import { MAX_TEXEL_OFFSET, MAX_VARIABLE_COMPONENTS, MIN_TEXEL_OFFSET } from '../limits';
import { CompileError, type Token } from '../preprocess/tokens';
import type { Expression, UserFunction, Variable } from '../tree';
import { arrayOf, isArray, isPlain, lengthOf, sameType, type Type } from '../types';
import { blockOf, constantOf, isConstant, isCopyable, makeNode, operation } from './nodes';
import { referenceTo, storeInto, typeNames } from './nodes';
import { markWritten } from './operators';
import type { Parser } from './parser';

export function checkSize(at: Token, type: Type): Type {
  if (type.size > MAX_VARIABLE_COMPONENTS)
    throw new CompileError(at, `a variable has at most ${MAX_VARIABLE_COMPONENTS} components`);
  return type;
}

const haveTypes = (operands: readonly Expression[], wanted: readonly { type: Type }[]): boolean =>
  operands.length === wanted.length && operands.every(({ type }, i) => sameType(type, wanted[i].type));

function conversionFault(type: Type, operands: Expression[]): string | undefined {
  if (!isPlain(type) || !operands.every((operand) => isPlain(operand.type)))
    return 'only scalars, vectors and matrices convert';
  if (type.columns > 1 && operands.some((operand) => operand.type.columns > 1))
    return operands.length > 1 ? 'a matrix must be the only argument' : undefined;
  const given = operands.reduce((sum, operand) => sum + operand.type.size, 0);
  if (given < type.size && given !== 1) return 'too few components';
  return given - operands[operands.length - 1].type.size >= type.size ? 'too many arguments' : undefined;
}

function constructorFault(parser: Parser, type: Type, operands: Expression[]): string | undefined {
  if (!type.fields && !isArray(type)) return conversionFault(type, operands);
  if (!isCopyable(parser, type)) return `it holds ${parser.rules.arrayValues ? '' : 'an array or '}a sampler`;
  if (type.fields) return haveTypes(operands, type.fields) ? undefined : 'the arguments must match its fields';
  const fits = operands.length === lengthOf(type) && operands.every((operand) => operand.type === type.element);
  return fits && operands.length > 0 ? undefined : 'there must be an argument for each element, of its type';
}

export function construct(parser: Parser, at: Token, written: Type, operands: Expression[]): Expression {
  const isUnsized = isArray(written) && written.size === 0;
  const type = isUnsized ? checkSize(at, arrayOf(written.element!, operands.length)) : written;
  const fault = constructorFault(parser, type, operands);
  if (fault) throw new CompileError(at, `cannot construct ${type.name} from (${typeNames(operands)}): ${fault}`);
  parser.spend(type.size);
  return operation(parser, at, 'construct', type, operands);
}

function call(parser: Parser, name: Token, callee: UserFunction, operands: Expression[]): Expression {
  callee.parameters.forEach(({ direction }, i) => {
    if (direction !== 'in') markWritten(parser, name, operands[i]);
  });
  return makeNode(name, { kind: 'call', callee }, callee.result, operands);
}

/** The one built-in function with an out parameter, as a shader would define it. */
function defineModf(parser: Parser, at: Token, type: Type): UserFunction {
  const x: Variable = { name: 'x', type, storage: 'local', direction: 'in' };
  const whole: Variable = { name: 'whole', type, storage: 'local', direction: 'out' };
  const truncated = storeInto(at, whole, operation(parser, at, 'trunc', type, [referenceTo(x)]));
  const fraction = operation(parser, at, '-', type, [referenceTo(x), truncated]);
  return { name: 'modf', result: type, parameters: [x, whole], body: blockOf([{ kind: 'return', value: fraction }]) };
}

function checkOffset(name: Token, offset: Expression): void {
  if (!isConstant(offset)) throw new CompileError(name, "a lookup's offset must be a constant expression");
  if (offset.value.some((texels) => texels < MIN_TEXEL_OFFSET || texels > MAX_TEXEL_OFFSET))
    throw new CompileError(name, `a lookup's offset must be from ${MIN_TEXEL_OFFSET} to ${MAX_TEXEL_OFFSET}`);
}

function callBuiltIn(parser: Parser, at: Token, overload: Overload, operands: Expression[]): Expression {
  const { result, stage = parser.stage, extension, lookup, derivative } = overload;
  const name = at.text;
  if (stage !== parser.stage) throw new CompileError(at, `only a ${stage} shader can make this call`);
  if (extension && !parser.hasExtension(extension))
    throw new CompileError(at, `this needs '#extension ${extension} : enable'`);
  if (lookup) {
    if (lookup.hasOffset) checkOffset(at, operands.filter(({ type }) => type.kind === 'int').at(-1)!);
    return makeNode(at, { kind: 'lookup', name, form: lookup }, result, operands);
  }
  if (derivative) {
    if (isConstant(operands[0])) return constantOf(result, new Array<number>(result.size).fill(0));
    return makeNode(at, { kind: 'derivative', name }, result, operands);
  }
  if (name === 'modf') return call(parser, at, defineModf(parser, at, result), operands);
  return operation(parser, at, name, result, operands);
}

export function findBuiltIn(parser: Parser, name: string, given: readonly { type: Type }[]): Overload | undefined {
  return parser.dialect.functions
    .get(name)
    ?.overloads.find(
      ({ parameters }) => parameters.length === given.length && parameters.every((type, i) => type === given[i].type),
    );
}

function unknownFunction({ profile, dialect }: Parser, name: string): string {
  const other = profile.dialects.find(({ functions }) => functions.has(name));
  return `no such function is declared${other ? `; it is built into ${other.name}, and this is ${dialect.name}` : ''}`;
}

export function resolveCall(parser: Parser, name: Token, operands: Expression[]): Expression {
  const declared = parser.lookUp(name.text);
  if (declared && !Array.isArray(declared)) throw new CompileError(name, 'this is not a function');
  parser.spend((declared?.length ?? 0) * (operands.length + 1));
  const callee = declared?.find(({ parameters }) => haveTypes(operands, parameters));
  if (callee) return call(parser, name, callee, operands);
  const overload = findBuiltIn(parser, name.text, operands);
  if (overload) return callBuiltIn(parser, name, overload, operands);
  if (declared || parser.dialect.functions.has(name.text))
    throw new CompileError(name, `no overload takes (${typeNames(operands)})`);
  throw new CompileError(name, unknownFunction(parser, name.text));
}
