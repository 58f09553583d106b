import { BUILT_IN_FUNCTIONS } from '../built-ins';
import { isVariable, type Parser } from './parser';
import { CompileError, integerValue, type Token } from '../preprocess/tokens';
import type { Expression } from '../tree';
import * as rules from './type-rules';
import { BOOL, FLOAT, INT, sameType, type Type } from '../types';

/** From the loosest binding to the tightest (GLSL ES 1.00 §5.1). */
const PRECEDENCE = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level] as const),
  ),
);
const ASSIGNMENTS = new Set('= += -= *= /= %= <<= >>= &= ^= |='.split(' '));
const PREFIXES = new Set('++ -- + - ! ~'.split(' '));
const FLOAT_LITERAL = /^(?:\d+\.\d*|\.\d+|\d+(?=[eE]))(?:[eE][+-]?\d+)?$/;

export function parseExpression(parser: Parser): Expression {
  let left = parseAssignment(parser);
  while (parser.token.text === ',') {
    const at = parser.next();
    const right = parseAssignment(parser);
    left =
      rules.isConstant(left) && rules.isConstant(right)
        ? right
        : rules.makeNode(at, { kind: 'sequence' }, right.type, [left, right]);
  }
  return left;
}

/** An expression with no comma at its top level. */
export function parseAssignment(parser: Parser): Expression {
  return parser.nested(() => {
    const left = parseBinary(parser, 0);
    const at = parser.token;
    if (parser.accept('?')) {
      const then = parseExpression(parser);
      parser.expect(':');
      return rules.conditional(at, left, then, parseAssignment(parser));
    }
    return ASSIGNMENTS.has(at.text)
      ? rules.assignment(parser.next(), parser.stage, left, parseAssignment(parser))
      : left;
  });
}

function parseBinary(parser: Parser, loosest: number): Expression {
  let left = parseUnary(parser);
  for (;;) {
    const level = PRECEDENCE.get(parser.token.text);
    if (level === undefined || level < loosest) return left;
    left = rules.binary(parser.next(), left, parseBinary(parser, level + 1));
  }
}

function parseUnary(parser: Parser): Expression {
  if (!PREFIXES.has(parser.token.text)) return parsePostfix(parser);
  const at = parser.next();
  const operand = parser.nested(() => parseUnary(parser));
  return at.text.length === 2 ? rules.increment(at, parser.stage, operand, false) : rules.unary(at, operand);
}

function parsePostfix(parser: Parser): Expression {
  let base = parsePrimary(parser);
  for (;;) {
    const at = parser.token;
    // Naming an array touches none of its elements.
    if (base.kind !== 'variable' || base.type.kind !== 'array') parser.spend(base.type.size);
    if (parser.accept('.')) base = rules.member(parser.identifier(), base);
    else if (parser.accept('++') || parser.accept('--')) base = rules.increment(at, parser.stage, base, true);
    else if (parser.accept('[')) {
      base = rules.indexed(at, parser.stage, base, parseExpression(parser));
      parser.expect(']');
    } else return base;
  }
}

function parsePrimary(parser: Parser): Expression {
  const { token } = parser;
  if (token.kind === 'number') return literal(parser.next());
  if (parser.accept('true') || parser.accept('false')) return rules.constantOf(BOOL, [token.text === 'true' ? 1 : 0]);
  if (parser.accept('(')) {
    const inner = parseExpression(parser);
    parser.expect(')');
    return inner;
  }
  const type = parser.typeNamed(token);
  if (type) return rules.construct(parser.next(), type, parseArguments(parser));
  parser.identifier();
  if (parser.token.text === '(') return resolveCall(parser, token, parseArguments(parser));

  const variable = parser.lookUp(token.text);
  if (!isVariable(variable))
    throw new CompileError(token, variable ? 'a function is not a value' : 'undeclared identifier');
  variable.used = true;
  return variable.value
    ? rules.constantOf(variable.type, variable.value)
    : rules.makeNode(token, { kind: 'variable', variable }, variable.type, []);
}

function literal(token: Token): Expression {
  if (FLOAT_LITERAL.test(token.text)) return rules.constantOf(FLOAT, [Math.fround(+token.text)]);
  const value = integerValue(token);
  if (value === undefined) throw new CompileError(token, 'not a number in GLSL ES 1.00, which has no suffixes');
  return rules.constantOf(INT, [value]);
}

function parseArguments(parser: Parser): Expression[] {
  const operands: Expression[] = [];
  parser.expect('(');
  if (parser.peek(1).text === ')') parser.accept('void');
  if (parser.accept(')')) return operands;
  do operands.push(parseAssignment(parser));
  while (parser.accept(','));
  parser.expect(')');
  return operands;
}

function resolveCall(parser: Parser, name: Token, operands: Expression[]): Expression {
  const fits = (types: Type[]): boolean =>
    types.length === operands.length && types.every((type, i) => sameType(type, operands[i].type));
  const declared = parser.lookUp(name.text);
  if (declared && !Array.isArray(declared)) throw new CompileError(name, 'this is not a function');
  parser.spend((declared?.length ?? 0) * (operands.length + 1));
  const callee = declared?.find(({ parameters }) => fits(parameters.map(({ type }) => type)));
  if (callee) {
    callee.parameters.forEach(
      ({ direction }, i) => direction === 'in' || rules.markWritten(name, parser.stage, operands[i]),
    );
    return rules.makeNode(name, { kind: 'call', callee }, callee.result, operands);
  }

  const builtIn = BUILT_IN_FUNCTIONS.get(name.text);
  const overload = builtIn?.overloads.find((types) => fits(types.slice(1)));
  if (!builtIn || !overload)
    throw new CompileError(
      name,
      builtIn || declared ? `no overload takes (${rules.typeNames(operands)})` : 'no such function is declared',
    );
  const biased = builtIn.kind === 'lookup' && operands.length === 3 && !name.text.includes('Lod');
  const stage = biased ? 'fragment' : (builtIn.stage ?? parser.stage);
  if (stage !== parser.stage) throw new CompileError(name, `only a ${stage} shader can make this call`);
  if (builtIn.extension && !parser.hasExtension(builtIn.extension))
    throw new CompileError(name, `this needs '#extension ${builtIn.extension} : enable'`);
  if (builtIn.kind === 'operation') return rules.operation(name, name.text, overload[0], operands);
  return rules.makeNode(name, { kind: builtIn.kind, name: name.text }, overload[0], operands);
}
