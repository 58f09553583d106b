/** Splits a shader into preprocessing tokens, a line at a time. A comment may hold any character (WebGL 1.0 §6.19). */
import { MAX_SHADER_TOKENS } from '../limits';
import { CompileError, type Token } from './tokens';

const SPACE = /[ \t\v\f]*/y;
const WORD = /[A-Za-z_]\w*/y;
const NUMBER = /0[xX]\w*|\.?\d(?:[eE][+-]|[\w.])*/y;
const SYMBOL = /<<=?|>>=?|\+\+|--|&&|\|\||\^\^|[-+*/%<>=!&|^]=?|[()[\]{}.,;:?~#]/y;
/** Up to what may be a comment or the line's end. */
const PLAIN_TEXT = /\/?[^/\n]*/y;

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

export class Scanner {
  /** The number of the line at hand, which #line may set. */
  line = 1;
  private readonly text: string;
  private at = 0;
  private count = 0;

  constructor(
    source: string,
    private readonly maxTokenLength: number,
  ) {
    this.text = normalizeLines(source);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** Libraries' shaders are mostly groups that #if leaves out, so `directivesOnly` passes over other lines quickly. */
  readLine(directivesOnly: boolean): Token[] {
    const tokens: Token[] = [];
    let afterSpace = this.skipSpace();
    const skips = directivesOnly && this.text[this.at] !== '#';
    while (this.at < this.text.length && this.text[this.at] !== '\n') {
      if (skips) this.match(PLAIN_TEXT);
      else tokens.push(this.readToken(afterSpace));
      afterSpace = this.skipSpace();
    }
    if (!this.done) this.line++;
    this.at++;
    return tokens;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Passes spaces and comments, and says if there were any. */
  private skipSpace(): boolean {
    const { text, at: start } = this;
    for (;;) {
      if (text[this.at] <= ' ') this.match(SPACE);
      if (text[this.at] !== '/' || !this.skipComment()) return this.at > start;
    }
  }

  private skipComment(): boolean {
    const { text, at } = this;
    if (text[at + 1] === '/') {
      const end = text.indexOf('\n', at);
      this.at = end < 0 ? text.length : end;
    } else if (text[at + 1] === '*') {
      const end = text.indexOf('*/', at + 2);
      if (end < 0) throw new CompileError({ line: this.line, text: '/*' }, 'the comment never ends');
      for (let i = at; i < end; i++) if (text[i] === '\n') this.line++;
      this.at = end + 2;
    }
    return this.at > at;
  }

  private readKind(): Token['kind'] {
    const first = this.text[this.at];
    if (first >= 'A' && this.match(WORD)) return 'word';
    if (first >= '.' && first <= '9' && this.match(NUMBER)) return 'number';
    if (this.match(SYMBOL)) return 'symbol';
    this.at++;
    return 'invalid';
  }

  private readToken(afterSpace: boolean): Token {
    const start = this.at;
    const kind = this.readKind();
    const token = { kind, text: this.text.slice(start, this.at), line: this.line, afterSpace };
    if (token.text.length > this.maxTokenLength)
      throw new CompileError(token, `a token has at most ${this.maxTokenLength} characters`);
    if (++this.count > MAX_SHADER_TOKENS)
      throw new CompileError(token, `the shader has more than ${MAX_SHADER_TOKENS} tokens`);
    return token;
  }
}
