/** Statements (GLSL ES 1.00 §6), with the limits on loops that WebGL takes from Appendix A. */
import { acceptDirectiveStatement, parseDeclarators, parseQualifiedType, startsDeclaration } from './declaration';
import { parseExpression } from './expression';
import type { Parser } from './parser';
import { CompileError } from '../preprocess/tokens';
import type { Expression, Statement } from '../tree';
import { isConstant } from './type-rules';
import { BOOL, FLOAT, INT, VOID } from '../types';

const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=']);

/** The statements between braces, in the current scope. */
export function parseBlock(parser: Parser): Statement {
  const statements = [];
  parser.expect('{');
  while (!parser.accept('}')) statements.push(parser.nested(() => parseStatement(parser)));
  return { kind: 'block', statements };
}

const parseScoped = (parser: Parser): Statement => parser.nested(() => parser.scoped(() => parseStatement(parser)));

function parseStatement(parser: Parser): Statement {
  const at = parser.token;
  if (at.text === '{') return parser.scoped(() => parseBlock(parser));
  if (parser.accept('if')) return parseIf(parser);
  if (parser.accept('for')) return parser.scoped(() => parseFor(parser));
  if (at.text === 'while' || at.text === 'do') throw new CompileError(at, 'WebGL 1 allows only for loops');
  if (parser.accept(';') || acceptDirectiveStatement(parser)) return { kind: 'block', statements: [] };
  if (startsDeclaration(parser))
    return { kind: 'block', statements: parseDeclarators(parser, parseQualifiedType(parser)) };
  const statement = parseJump(parser) ?? { kind: 'expression', value: parseExpression(parser) };
  parser.expect(';');
  return statement;
}

function parseJump(parser: Parser): Statement | undefined {
  const at = parser.token;
  const kind = (['return', 'discard', 'break', 'continue'] as const).find((word) => parser.accept(word));
  if (kind === 'return') {
    const value = parser.token.text === ';' ? undefined : parseExpression(parser);
    const { name, result } = parser.function!;
    if (value ? value.type !== result || result === VOID : result !== VOID)
      throw new CompileError(at, `${name} returns ${result.name}`);
    return { kind, value };
  }
  if (kind === 'discard') {
    if (parser.stage !== 'fragment') throw new CompileError(at, 'only a fragment shader can discard');
    parser.discards = true;
  } else if (kind && parser.loopDepth === 0) throw new CompileError(at, 'this is allowed only in a loop');
  return kind && { kind };
}

function parseIf(parser: Parser): Statement {
  parser.expect('(');
  const at = parser.token;
  const value = parseExpression(parser);
  if (value.type !== BOOL) throw new CompileError(at, `a condition must be a bool, not ${value.type.name}`);
  parser.expect(')');
  const then = parseScoped(parser);
  return { kind: 'if', value, then, otherwise: parser.accept('else') ? parseScoped(parser) : undefined };
}

function parseFor(parser: Parser): Statement {
  parser.expect('(');
  const at = parser.token;
  const [first, second] = startsDeclaration(parser) ? parseDeclarators(parser, parseQualifiedType(parser)) : [];
  if (
    first?.kind !== 'declare' ||
    second ||
    !first.value ||
    !isConstant(first.value) ||
    (first.value.type !== INT && first.value.type !== FLOAT)
  ) {
    throw new CompileError(at, 'a loop must declare one int or float index, with a constant value');
  }
  const index = first.variable;
  /** The constant on the right, where the index is on the left. */
  const constantBeside = ({ operands: [left, right] }: Expression): number | undefined =>
    left?.kind === 'variable' && left.variable === index && right && isConstant(right) ? right.value[0] : undefined;

  const condition = parseExpression(parser);
  const limit = constantBeside(condition);
  if (condition.kind !== 'operation' || !COMPARISONS.has(condition.name) || limit === undefined)
    throw new CompileError(at, `the loop's condition must compare ${index.name} with a constant`);
  parser.expect(';');

  const advance = parseExpression(parser);
  const amount = constantBeside(advance);
  if (advance.kind !== 'assign' || (advance.operator !== '+' && advance.operator !== '-') || amount === undefined)
    throw new CompileError(at, `the loop must step ${index.name} by a constant, with ++, --, += or -=`);
  parser.expect(')');

  index.countsLoop = true;
  parser.loopDepth++;
  // The body is in the index's scope, and opens none of its own (§4.2.2).
  const body = parser.nested(() => (parser.token.text === '{' ? parseBlock(parser) : parseStatement(parser)));
  parser.loopDepth--;
  return {
    kind: 'for',
    index,
    start: first.value.value[0],
    comparison: condition.name,
    limit,
    step: advance.operator === '+' ? amount : -amount,
    body,
  };
}
