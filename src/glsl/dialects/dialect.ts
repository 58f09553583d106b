/** A dialect of GLSL is data: its words, its built-in names, and the rules in which it differs from the others. */
import type { Precision, Type } from '../types';
import type { BuiltInFunction } from './signatures';

export type Stage = 'vertex' | 'fragment';

/** `input` is for built-in variables, and `output` for those and a fragment shader's own. */
export type Storage = 'local' | 'global' | 'const' | 'attribute' | 'uniform' | 'varying' | 'input' | 'output';

export interface Rules {
  /** Integers have 32 bits, `%` and the bitwise operators. Otherwise they are floats with no fraction. */
  readonly wholeIntegers: boolean;
  /** `1.0f` and `1u`. */
  readonly suffixes: boolean;
  /** Arrays are built, assigned, compared, returned and asked their length, and `float[2]` is a type. */
  readonly arrayValues: boolean;
  /** Loops and indices keep to GLSL ES 1.00 Appendix A, as WebGL requires of that language. */
  readonly countedLoopsOnly: boolean;
  /** Attributes and varyings may hold integers, and varyings structures. */
  readonly richInterface: boolean;
  /** `(1, 2)` is a constant expression. */
  readonly constantSequences: boolean;
  /** A global variable may start from uniforms and other globals. */
  readonly looseGlobalValues: boolean;
  /** A function may share its name with a built-in one. */
  readonly overloadsBuiltIns: boolean;
  readonly repeatsPrototypes: boolean;
  /** A fragment shader's inputs may be invariant, and must be so just where the vertex shader's outputs are. */
  readonly invariantInputs: boolean;
  /** An attribute that is never read still keeps others out of its location. */
  readonly placesUnusedAttributes: boolean;
  /** #version stands on the first line, and #extension before any code. */
  readonly strictDirectives: boolean;
}

/** What decides which built-in variables a shader sees. */
export interface Environment {
  readonly stage: Stage;
  /** The length of gl_FragData that the context would allow. */
  readonly drawBuffers: number;
  /** The shader turns the extension on. */
  enables(extension: string): boolean;
}

export interface BuiltInVariable {
  readonly name: string;
  readonly type: Type;
  readonly storage: Storage;
  readonly value?: readonly number[];
}

export interface Dialect {
  readonly name: string;
  /** What follows #version. */
  readonly version: string;
  readonly macros: Readonly<Record<string, number>>;
  readonly extensions: readonly string[];
  readonly keywords: ReadonlySet<string>;
  readonly reserved: ReadonlySet<string>;
  readonly types: ReadonlyMap<string, Type>;
  /** What each storage qualifier means. */
  readonly qualifiers: Readonly<Record<Stage, ReadonlyMap<string, Storage>>>;
  /** The defaults, for `float`, `int` and each sampler type. */
  readonly precisions: Readonly<Record<Stage, Readonly<Record<string, Precision>>>>;
  readonly functions: ReadonlyMap<string, BuiltInFunction>;
  variables(environment: Environment): BuiltInVariable[];
  readonly rules: Rules;
}

/** What an API accepts. */
export interface Profile {
  readonly name: string;
  /** The first is that of a shader with no #version. */
  readonly dialects: readonly Dialect[];
  /** Of any token. */
  readonly maxNameLength: number;
  /** Several draw buffers need no extension. GLSL ES 1.00 then reaches only the first. */
  readonly hasDrawBuffers: boolean;
  /** The comma operator takes no array and no void. */
  readonly plainSequences: boolean;
}

export const words = (text: string): string[] => text.trim().split(/\s+/);
