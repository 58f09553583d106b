import { MAX_SHADER_TOKENS, MAX_TOKEN_LENGTH } from '../limits';

export interface Token {
  readonly kind: 'word' | 'number' | 'symbol' | 'invalid' | 'newline' | 'end';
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

const NUMBER = /\.?\d(?:[eE][+-]|[\w.])*/y;
const HEXADECIMAL = /0[xX]\w*/y;
const WORD = /[A-Za-z_]\w*/y;
const SYMBOL = /<<=?|>>=?|\+\+|--|&&|\|\||\^\^|[-+*/%<>=!&|^]=?|[()[\]{}.,;:?~#]/y;

/** Joins lines that end in a backslash, and makes up for them after the joined line so that later numbers hold. */
function normalizeLines(source: string): string {
  // A string from C may still have its terminator.
  const text = source.replace(/\r\n?/g, '\n').replace(/\0$/, '');
  if (!text.includes('\\\n')) return text;
  let joined = 0;
  return text.replace(/\\?\n/g, (ending) => {
    if (ending !== '\n') {
      joined++;
      return '';
    }
    const endings = '\n'.repeat(joined + 1);
    joined = 0;
    return endings;
  });
}

/** Splits a shader into preprocessing tokens. A comment may hold any character (WebGL 1.0 §6.19). */
export function tokenize(source: string): Token[] {
  const text = normalizeLines(source);
  const tokens: Token[] = [];
  let line = 1;
  let afterSpace = false;
  let at = 0;
  const add = (kind: Token['kind'], end: number): void => {
    const token = { kind, text: text.slice(at, end), line, afterSpace };
    if (end - at > MAX_TOKEN_LENGTH)
      throw new CompileError(token, `a token has at most ${MAX_TOKEN_LENGTH} characters`);
    if (tokens.push(token) > MAX_SHADER_TOKENS)
      throw new CompileError(token, `the shader has more than ${MAX_SHADER_TOKENS} tokens`);
    afterSpace = false;
    at = end;
  };
  const match = (kind: Token['kind'], pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    add(kind, pattern.lastIndex);
    return true;
  };

  while (at < text.length) {
    const character = text[at];
    if (character === ' ' || character === '\t' || character === '\v' || character === '\f') {
      afterSpace = true;
      at++;
    } else if (character === '\n') {
      add('newline', at + 1);
      line++;
    } else if (character === '/' && text[at + 1] === '/') {
      const end = text.indexOf('\n', at);
      at = end < 0 ? text.length : end;
    } else if (character === '/' && text[at + 1] === '*') {
      const end = text.indexOf('*/', at + 2);
      if (end < 0) throw new CompileError({ line, text: '/*' }, 'the comment never ends');
      for (; at < end + 2; at++) if (text[at] === '\n') line++;
      afterSpace = true;
    } else if (!(
      match('word', WORD) ||
      (character <= '9' && (match('number', HEXADECIMAL) || match('number', NUMBER))) ||
      match('symbol', SYMBOL)
    )) {
      add('invalid', at + 1);
    }
  }
  tokens.push({ kind: 'newline', text: '\n', line, afterSpace });
  return tokens;
}

/** The value of a decimal, octal or hexadecimal literal, or undefined if the token is none of them. */
export function integerValue(token: Token): number | undefined {
  if (!/^(?:[1-9]\d*|0[0-7]*|0[xX][\da-fA-F]+)$/.test(token.text)) return undefined;
  const value = /^0\d/.test(token.text) ? parseInt(token.text, 8) : Number(token.text);
  if (value > 0xffffffff) throw new CompileError(token, 'the integer does not fit in 32 bits');
  return value | 0;
}
