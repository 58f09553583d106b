/** The directives of GLSL ES 1.00 §3.4. */
import { evaluateExpressions } from './condition';
import { Macros } from './macros';
import { CompileError, tokenize, type Token } from './tokens';

export interface Preprocessed {
  tokens: Token[];
  /** The extensions that the shader turned on, and the first token that each holds for. */
  extensions: Map<string, number>;
  /** `#pragma STDGL invariant(all)` */
  allInvariant: boolean;
  warnings: string;
}

interface Conditional {
  readonly start: Token;
  active: boolean;
  /** No later branch may be taken. */
  settled: boolean;
  sawElse: boolean;
}

class Preprocessor {
  readonly result: Preprocessed = { tokens: [], extensions: new Map(), allInvariant: false, warnings: '' };
  private readonly macros = new Macros();
  private readonly conditionals: Conditional[] = [];
  private text: Token[] = [];
  private lineShift = 0;
  private sawAnything = false;

  constructor(private readonly available: readonly string[]) {
    const predefined = { GL_ES: 1, GL_FRAGMENT_PRECISION_HIGH: 1, __VERSION__: 100, __FILE__: 0, __LINE__: 0 };
    for (const [name, value] of Object.entries(predefined)) this.macros.predefine(name, value);
    for (const name of available) this.macros.predefine(name, 1);
  }

  run(tokens: Token[]): void {
    let line: Token[] = [];
    for (const token of tokens) {
      if (token.kind !== 'newline') {
        line.push(this.lineShift ? { ...token, line: token.line + this.lineShift } : token);
      } else if (line.length > 0) {
        if (line[0].text === '#') this.directive(line[1], line.slice(2), token.line);
        else if (this.active) for (const part of line) this.text.push(part);
        this.sawAnything = true;
        line = [];
      }
    }
    this.flush();
    if (this.conditionals.length > 0) throw new CompileError(this.conditionals[0].start, 'no #endif follows');
    this.result.tokens.push({
      kind: 'end',
      text: '',
      line: tokens[tokens.length - 1].line + this.lineShift,
      afterSpace: true,
    });
  }

  private get active(): boolean {
    return this.conditionals.at(-1)?.active ?? true;
  }

  private flush(): void {
    for (const token of this.macros.expand(this.text)) {
      if (token.kind === 'invalid') throw strayCharacter(token);
      this.result.tokens.push(token);
    }
    this.text = [];
  }

  private directive(name: Token | undefined, rest: Token[], physicalLine: number): void {
    if (!name) return;
    this.flush();
    if (/^(if|ifdef|ifndef|elif|else|endif)$/.test(name.text)) return this.conditional(name, rest);
    if (!this.active) return;
    switch (name.text) {
      case 'define':
        if (rest.length === 0) throw new CompileError(name, 'expected the name of a macro');
        return this.macros.define(rest[0], rest.slice(1));
      case 'undef':
        return this.macros.undefine(onlyName(name, rest));
      case 'error':
        throw new CompileError(name, rest.map((token) => token.text).join(' '));
      case 'pragma':
        return this.pragma(name, rest.map((token) => token.text).join(' '));
      case 'extension':
        return this.extension(name, rest);
      case 'version':
        if (this.sawAnything) throw new CompileError(name, '#version must come before anything else');
        if (rest.length !== 1 || rest[0].text !== '100')
          throw new CompileError(rest[0] ?? name, 'WebGL 1 supports only #version 100');
        return;
      case 'line': {
        const [line, file, extra] = evaluateExpressions(name, this.macros.expand(rest));
        if (extra !== undefined) throw new CompileError(name, 'expected a line and at most a source number');
        this.lineShift = line - physicalLine - 1;
        if (file !== undefined) this.macros.predefine('__FILE__', file);
        return;
      }
      default:
        throw new CompileError(name, 'no such directive');
    }
  }

  private pragma(directive: Token, text: string): void {
    if (/^(optimize|debug) \( (?!on |off )\S+ \)$/.test(text)) throw new CompileError(directive, 'expected on or off');
    this.result.allInvariant ||= text === 'STDGL invariant ( all )';
  }

  private conditional(name: Token, rest: Token[]): void {
    if (name.text.startsWith('if')) {
      const active = this.active && this.holds(name, rest);
      this.conditionals.push({ start: name, active, settled: active || !this.active, sawElse: false });
      return;
    }
    const open = this.conditionals.at(-1);
    if (!open) throw new CompileError(name, 'no #if comes before');
    const reached = this.conditionals.at(-2)?.active ?? true;
    if (name.text !== 'elif' && reached && rest.length > 0)
      throw new CompileError(rest[0], `nothing may follow #${name.text}`);
    if (name.text === 'endif') return void this.conditionals.pop();
    if (open.sawElse) throw new CompileError(name, 'this comes after #else');
    open.sawElse = name.text === 'else';
    open.active = !open.settled && (open.sawElse || this.holds(name, rest));
    open.settled ||= open.active;
  }

  private holds(name: Token, rest: Token[]): boolean {
    if (name.text.endsWith('def')) return this.macros.has(onlyName(name, rest).text) === (name.text === 'ifdef');
    const values = evaluateExpressions(name, this.macros.expand(this.macros.answerDefined(rest)));
    if (values.length > 1) throw new CompileError(name, 'expected one expression');
    return values[0] !== 0;
  }

  private extension(directive: Token, rest: Token[]): void {
    const [name, colon, behavior] = rest.map((token) => token.text);
    if (rest.length !== 3 || colon !== ':' || !/^(require|enable|warn|disable)$/.test(behavior))
      throw new CompileError(directive, 'expected a name, a colon and require, enable, warn or disable');
    if (name === 'all' && (behavior === 'require' || behavior === 'enable'))
      throw new CompileError(rest[0], 'takes only warn or disable');
    const names = this.available.filter((extension) => name === 'all' || extension === name);
    if (names.length === 0 && name !== 'all') {
      const error = new CompileError(rest[0], 'the extension is not supported, or getExtension has not enabled it');
      if (behavior === 'require') throw error;
      this.result.warnings += error.message.replace('ERROR', 'WARNING');
    }
    const { extensions, tokens } = this.result;
    for (const extension of names) {
      if (behavior === 'disable') extensions.delete(extension);
      else if (!extensions.has(extension)) extensions.set(extension, tokens.length);
    }
  }
}

/** Most such characters cannot be seen, or look like others, so the log gives the code. */
function strayCharacter({ text, line }: Token): CompileError {
  const code = `U+${text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const reason =
    text === '\ufeff'
      ? 'a byte-order mark is not GLSL; remove it, or save the file without one'
      : 'this character is allowed only in comments';
  return new CompileError({ line, text: /[!-~]/.test(text) ? text : code }, reason);
}

function onlyName(directive: Token, rest: Token[]): Token {
  if (rest.length !== 1 || rest[0].kind !== 'word') throw new CompileError(directive, 'expected the name of one macro');
  return rest[0];
}

/** `available` names the GLSL extensions that the context has enabled. */
export function preprocess(source: string, available: readonly string[]): Preprocessed {
  const preprocessor = new Preprocessor(available);
  preprocessor.run(tokenize(source));
  return preprocessor.result;
}
