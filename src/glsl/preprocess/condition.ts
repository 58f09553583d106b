import { MAX_NESTING } from '../limits';
import { CompileError, integerValue, type Token } from './tokens';

type Operator = (a: number, b: number) => number | boolean;

/** From the loosest binding to the tightest. */
const LEVELS: Record<string, Operator>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': Math.imul, '/': (a, b) => a / b, '%': (a, b) => a % b },
];
const BINARY = new Map(
  LEVELS.flatMap((operators, level) =>
    Object.entries(operators).map(([text, apply]) => [text, { level, apply }] as const),
  ),
);
const UNARY = new Map<string, (a: number) => number>([
  ['+', (a) => a],
  ['-', (a) => -a | 0],
  ['~', (a) => ~a],
  ['!', (a) => Number(a === 0)],
]);

/** The values of the integer expressions that follow a directive, with macros already replaced. */
export function evaluateExpressions(directive: Token, tokens: Token[]): number[] {
  let at = 0;

  // An operand that && or || skips may hold an undefined name or a division by zero.
  function operand(skipped: boolean, depth: number): number {
    const token = tokens[at++];
    if (!token) throw new CompileError(directive, 'the expression ends too soon');
    if (depth > MAX_NESTING) throw new CompileError(token, `the expression nests more than ${MAX_NESTING} deep`);
    const unary = UNARY.get(token.text);
    if (unary) return unary(operand(skipped, depth + 1));
    if (token.text === '(') {
      const value = expression(0, skipped, depth + 1);
      if (tokens[at++]?.text !== ')') throw new CompileError(token, "expected ')'");
      return value;
    }
    if (token.kind === 'word' && skipped) return 0;
    const value = integerValue(token);
    if (value === undefined)
      throw new CompileError(token, token.kind === 'word' ? 'no such macro is defined' : 'expected an integer');
    return value;
  }

  function expression(level: number, skipped: boolean, depth: number): number {
    let left = operand(skipped, depth);
    for (;;) {
      const token = tokens[at];
      const operator = BINARY.get(token?.text);
      if (!operator || operator.level < level) return left;
      at++;
      const decided = token.text === (left ? '||' : '&&');
      const right = expression(operator.level + 1, skipped || decided, depth + 1);
      if (right === 0 && !skipped && '/%'.includes(token.text)) throw new CompileError(token, 'division by zero');
      if (right >>> 5 && !skipped && /<<|>>/.test(token.text))
        throw new CompileError(token, 'a shift must be from 0 to 31');
      left = Number(operator.apply(left, right)) | 0;
    }
  }

  const values = [];
  do values.push(expression(0, false, 0));
  while (at < tokens.length);
  return values;
}
