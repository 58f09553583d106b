export interface Token {
  readonly kind: 'word' | 'number' | 'symbol' | 'invalid' | 'end';
  readonly text: string;
  readonly line: number;
  readonly afterSpace: boolean;
}

/** A fault in a shader. Its message is a line of the info log, in the form that browsers use and tools parse. */
export class CompileError extends Error {
  constructor(at: { line: number; text?: string }, reason: string) {
    super(`ERROR: 0:${at.line}: '${(at.text ?? '').slice(0, 64)}' : ${reason}\n`);
  }
}

const INTEGER = /^([1-9]\d*|0[0-7]*|0[xX][\da-fA-F]+)[uU]?$/;

/** The 32 bits of a decimal, octal or hexadecimal literal, or undefined if the token is none of them. */
export function integerValue(token: Token): number | undefined {
  const digits = INTEGER.exec(token.text)?.[1];
  if (digits === undefined) return undefined;
  const value = /^0\d/.test(digits) ? parseInt(digits, 8) : +digits;
  if (value > 0xffffffff) throw new CompileError(token, 'the integer does not fit in 32 bits');
  return value | 0;
}
