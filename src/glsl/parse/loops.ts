/** Loops (GLSL ES 3.00 §6.3), and the limits on them that WebGL takes from GLSL ES 1.00 Appendix A. */
import { CompileError, type Token } from '../preprocess/tokens';
import type { Expression, Loop, Statement, Variable } from '../tree';
import { BOOL, isNumeric } from '../types';
import { parseDeclaration, parseDeclarator, startsDeclaration } from './declaration';
import { parseExpression } from './expression';
import { blockOf, isConstant, storeInto } from './nodes';
import { isComparison } from './operators';
import type { Parser } from './parser';
import { parseQualifiers } from './qualifiers';
import { parseSpecifier } from './specifiers';

/** Reads a statement in the current scope: even its braces open none (§4.2.2). */
type ParseBody = (parser: Parser) => Statement;

export function requireBool(at: Token, value: Expression): Expression {
  if (value.type !== BOOL) throw new CompileError(at, `a condition must be a bool, not ${value.type.name}`);
  return value;
}

/** A condition may declare a variable, whose declaration is then added to `setUp`. */
function parseCondition(parser: Parser, setUp: Statement[]): Expression {
  const at = parser.token;
  if (!startsDeclaration(parser)) return requireBool(at, parseExpression(parser));
  const { variable, value } = parseDeclarator(parser, parseQualifiers(parser), parseSpecifier(parser));
  if (!value) throw new CompileError(at, 'a variable that a condition declares needs a value');
  if (variable.value) return requireBool(at, value);
  setUp.push({ kind: 'declare', variable });
  return requireBool(at, storeInto(at, variable, value));
}

function parseLoopBody(parser: Parser, parseBody: ParseBody): Statement {
  parser.loopDepth++;
  const body = parseBody(parser);
  parser.loopDepth--;
  return body;
}

/** The constant on the right, where `index` is on the left. */
function constantBeside(index: Variable, { operands: [left, right] }: Expression): number | undefined {
  return left?.kind === 'variable' && left.variable === index && right && isConstant(right)
    ? right.value[0]
    : undefined;
}

/** The scalar that the loop declares and steps by a constant, if it has one. */
function findCounter(setUp: Statement[], step: Expression | undefined): Loop['counter'] {
  if (step?.kind !== 'assign' || (step.operator !== '+' && step.operator !== '-')) return undefined;
  for (const statement of setUp) {
    if (statement.kind !== 'declare' || statement.variable.type.size > 1) continue;
    const amount = constantBeside(statement.variable, step);
    if (amount !== undefined) return { index: statement.variable, amount: step.operator === '+' ? amount : -amount };
  }
  return undefined;
}

/** Appendix A §4. Gives the index. */
function requireCounted(at: Token, setUp: Statement[], condition?: Expression, step?: Expression): Variable {
  const [first] = setUp;
  const start = first?.kind === 'declare' && setUp.length === 1 ? first.value : undefined;
  if (first?.kind !== 'declare' || !start || !isConstant(start) || !isNumeric(start.type) || start.type.size > 1)
    throw new CompileError(at, 'a loop must declare one int or float index, with a constant value');
  const index = first.variable;
  if (
    condition?.kind !== 'operation' ||
    !isComparison(condition.name) ||
    constantBeside(index, condition) === undefined
  )
    throw new CompileError(at, `the loop's condition must compare ${index.name} with a constant`);
  if (!findCounter(setUp, step))
    throw new CompileError(at, `the loop must step ${index.name} by a constant, with ++, --, += or -=`);
  return index;
}

function parseSetUp(parser: Parser): Statement[] {
  if (startsDeclaration(parser)) return parseDeclaration(parser);
  if (parser.accept(';')) return [];
  const value = parseExpression(parser);
  parser.expect(';');
  return [{ kind: 'expression', value }];
}

function parseFor(parser: Parser, parseBody: ParseBody): Statement {
  parser.expect('(');
  const at = parser.token;
  const setUp = parseSetUp(parser);
  const condition = parser.token.text === ';' ? undefined : parseCondition(parser, setUp);
  parser.expect(';');
  const step = parser.token.text === ')' ? undefined : parseExpression(parser);
  parser.expect(')');
  if (parser.rules.countedLoopsOnly) requireCounted(at, setUp, condition, step).countsLoop = true;
  const body = parseLoopBody(parser, parseBody);
  const stepped = findCounter(setUp, step);
  const counter = stepped?.index.writes === 1 ? stepped : undefined;
  return blockOf([...setUp, { kind: 'loop', condition, step, body, testsFirst: true, counter }]);
}

function parseWhile(parser: Parser, parseBody: ParseBody): Statement {
  const setUp: Statement[] = [];
  parser.expect('(');
  const condition = parseCondition(parser, setUp);
  parser.expect(')');
  const body = parseLoopBody(parser, parseBody);
  return blockOf([...setUp, { kind: 'loop', condition, step: undefined, body, testsFirst: true }]);
}

function parseDo(parser: Parser, parseBody: ParseBody): Statement {
  const body = parser.scoped(() => parseLoopBody(parser, parseBody));
  parser.expect('while');
  parser.expect('(');
  const condition = requireBool(parser.token, parseExpression(parser));
  parser.expect(')');
  parser.expect(';');
  return { kind: 'loop', condition, step: undefined, body, testsFirst: false };
}

export function parseLoop(parser: Parser, parseBody: ParseBody): Statement {
  const at = parser.next();
  if (at.text === 'for') return parser.scoped(() => parseFor(parser, parseBody));
  if (parser.rules.countedLoopsOnly)
    throw new CompileError(at, `WebGL allows only for loops in ${parser.dialect.name}`);
  return at.text === 'do' ? parseDo(parser, parseBody) : parser.scoped(() => parseWhile(parser, parseBody));
}
