/** The switch statement (GLSL ES 3.00 §6.2). */
import { CompileError } from '../preprocess/tokens';
import type { Clause, Statement } from '../tree';
import { isInteger, type Type } from '../types';
import { parseDeclaration, startsDeclaration } from './declaration';
import { parseExpression } from './expression';
import { blockOf, isConstant, storeInto } from './nodes';
import type { Parser } from './parser';

type Label = Clause['labels'][number];
type ParseStatement = (parser: Parser) => Statement;

export const atLabel = ({ token, dialect }: Parser): boolean =>
  (token.text === 'case' || token.text === 'default') && dialect.keywords.has(token.text);

function parseLabel(parser: Parser, type: Type, seen: Set<Label>): Label {
  const at = parser.next();
  let label: Label = 'default';
  if (at.text === 'case') {
    const value = parseExpression(parser);
    if (!isConstant(value) || value.type !== type)
      throw new CompileError(at, `a label must be a constant ${type.name}`);
    [label] = value.value;
  }
  if (seen.has(label)) throw new CompileError(at, `the switch has the label ${label} twice`);
  seen.add(label);
  parser.expect(':');
  return label;
}

/** Later clauses see a variable without having run its declaration, so that goes to `hoisted`, before the switch. */
function parseHoistedDeclaration(parser: Parser, hoisted: Statement[]): Statement {
  const at = parser.token;
  const stores: Statement[] = [];
  for (const statement of parseDeclaration(parser)) {
    if (statement.kind !== 'declare') continue;
    const { variable, value } = statement;
    hoisted.push({ kind: 'declare', variable });
    if (value) stores.push({ kind: 'expression', value: storeInto(at, variable, value) });
  }
  return blockOf(stores);
}

function parseClauses(parser: Parser, type: Type, hoisted: Statement[], parseStatement: ParseStatement): Clause[] {
  const clauses: Clause[] = [];
  const seen = new Set<Label>();
  parser.expect('{');
  while (!parser.accept('}')) {
    if (!atLabel(parser)) throw new CompileError(parser.token, 'a switch must start with a label');
    const labels: Label[] = [];
    while (atLabel(parser)) labels.push(parseLabel(parser, type, seen));
    if (parser.token.text === '}') throw new CompileError(parser.token, 'a statement must follow the last label');
    const statements: Statement[] = [];
    while (!atLabel(parser) && parser.token.text !== '}') {
      const declares = startsDeclaration(parser) && parser.token.text !== 'precision';
      statements.push(declares ? parseHoistedDeclaration(parser, hoisted) : parseStatement(parser));
    }
    clauses.push({ labels, body: blockOf(statements) });
  }
  return clauses;
}

/** What follows the word `switch`. */
export function parseSwitch(parser: Parser, parseStatement: ParseStatement): Statement {
  parser.expect('(');
  const at = parser.token;
  const value = parseExpression(parser);
  if (!isInteger(value.type) || value.type.size > 1)
    throw new CompileError(at, `a switch takes an int or a uint, not ${value.type.name}`);
  parser.expect(')');
  const hoisted: Statement[] = [];
  parser.switchDepth++;
  const clauses = parser.scoped(() => parseClauses(parser, value.type, hoisted, parseStatement));
  parser.switchDepth--;
  return blockOf([...hoisted, { kind: 'switch', value, clauses }]);
}
