/**
 * The state of the parser: its place in the tokens, and the scopes around it.
 *
 * Parsing and checking are one recursive descent, as GLSL needs a name's meaning to parse it. The first fault ends it.
 */
import { MAX_NESTING, MAX_SHADER_TOKENS } from '../limits';
import { builtInVariables } from '../built-ins';
import type { Preprocessed } from '../preprocess/preprocessor';
import { CompileError, type Token } from '../preprocess/tokens';
import type { Stage, UserFunction, Variable } from '../tree';
import { BASIC_TYPES, type Precision, type Type } from '../types';

/** A variable, a structure, or the overloads of a function. */
export type Meaning = Variable | Type | UserFunction[];

interface Scope {
  readonly names: Map<string, Meaning>;
  readonly precisions: Partial<Record<Type['kind'], Precision>>;
}

const words = (text: string): Set<string> => new Set(text.split(/\s+/));
const KEYWORDS = words(`attribute const uniform varying break continue do for while if else in out inout true false lowp
  mediump highp precision invariant discard return struct`);
const RESERVED = words(`asm class union enum typedef template this packed goto switch default inline noinline volatile
  public static extern external interface flat long short double half fixed unsigned superp input output hvec2 hvec3
  hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler3D sampler1DShadow sampler2DShadow sampler2DRect
  sampler3DRect sampler2DRectShadow sizeof cast namespace using`);

const TYPES = new Map(
  [...BASIC_TYPES].filter(([name]) => /^(void|float|int|bool|[ib]?vec.|mat.|sampler(2D|Cube))$/.test(name)),
);

/** A vec4 for each token. */
const MAX_WORK = 4 * MAX_SHADER_TOKENS;

export const isVariable = (meaning: Meaning | undefined): meaning is Variable =>
  meaning !== undefined && 'storage' in meaning;

export class Parser {
  /** The function whose body is being read. */
  function: UserFunction | undefined;
  /** The functions that have had a prototype. */
  readonly prototypes = new Set<UserFunction>();
  loopDepth = 0;
  discards = false;
  private readonly scopes: Scope[];
  private at = 0;
  private nesting = 0;
  private work = 0;

  constructor(
    readonly stage: Stage,
    readonly source: Preprocessed,
  ) {
    const names = new Map<string, Meaning>(
      builtInVariables(stage, source.extensions).map((variable) => [variable.name, variable]),
    );
    const numbers = stage === 'vertex' ? ({ float: 'highp', int: 'highp' } as const) : ({ int: 'mediump' } as const);
    this.scopes = [{ names, precisions: { ...numbers, sampler: 'lowp' } }];
  }

  get token(): Token {
    return this.source.tokens[this.at];
  }

  get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  get atGlobalScope(): boolean {
    return this.scopes.length === 1;
  }

  hasExtension(name: string): boolean {
    return this.at >= (this.source.extensions.get(name) ?? Infinity);
  }

  peek(distance: number): Token {
    return this.source.tokens[this.at + distance] ?? this.token;
  }

  next(): Token {
    const { token } = this;
    if (token.kind === 'end') throw new CompileError(token, 'syntax error: the shader ends too soon');
    this.at++;
    return token;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw new CompileError(this.token, `syntax error: expected '${text}'`);
  }

  identifier(): Token {
    const token = this.next();
    if (RESERVED.has(token.text)) throw new CompileError(token, 'this word is reserved');
    if (token.kind !== 'word' || KEYWORDS.has(token.text) || TYPES.has(token.text))
      throw new CompileError(token, 'syntax error');
    return token;
  }

  /** An identifier that is about to be declared (GLSL ES 1.00 §3.8, WebGL 1.0 §4.3). */
  newName(): Token {
    const token = this.identifier();
    if (/^(gl_|_?webgl_)|__/.test(token.text))
      throw new CompileError(token, 'names that start with gl_, webgl_ or _webgl_, or hold __, are reserved');
    return token;
  }

  /** Reads something that may hold more of its own kind. */
  nested<T>(read: () => T): T {
    if (++this.nesting > MAX_NESTING)
      throw new CompileError(this.token, `the code nests more than ${MAX_NESTING} deep`);
    const result = read();
    this.nesting--;
    return result;
  }

  /** Counts the components and overloads that are about to be gone through, which one token can make thousands of. */
  spend(steps: number): void {
    this.work += steps;
    if (this.work > MAX_WORK)
      throw new CompileError(this.token, `the shader takes more than ${MAX_WORK} steps to check`);
  }

  scoped<T>(read: () => T): T {
    this.scopes.push({ names: new Map(), precisions: { ...this.scope.precisions } });
    const result = read();
    this.scopes.pop();
    return result;
  }

  declare(name: Token, meaning: Meaning): void {
    if (this.scope.names.has(name.text)) throw new CompileError(name, 'this name is already declared in this scope');
    this.scope.names.set(name.text, meaning);
  }

  lookUp(name: string): Meaning | undefined {
    for (let i = this.scopes.length - 1; i >= 0; i--) {
      const meaning = this.scopes[i].names.get(name);
      if (meaning) return meaning;
    }
    return undefined;
  }

  /** The type that a token names, if it names one. */
  typeNamed({ kind, text }: Token): Type | undefined {
    if (kind !== 'word') return undefined;
    const meaning = TYPES.get(text) ?? this.lookUp(text);
    return meaning && 'kind' in meaning ? meaning : undefined;
  }
}
