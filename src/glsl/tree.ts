/** The typed tree of a shader that has passed every check. */
import type { Dialect } from './dialects/dialect';
import type { Placement } from './placement';
import type { Precision, Type } from './types';

export type Stage = 'vertex' | 'fragment';

export interface UniformBlock {
  readonly name: string;
  /** Of a structure whose fields are the members. */
  readonly placement: Placement;
  /** Without an instance name, each member is a variable of its own. */
  readonly instance: string | undefined;
  /** Of an array of blocks. */
  readonly length: number | undefined;
  /** Some expression reads it. */
  used?: boolean;
}

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** `input` and `output` are for built-in variables. */
  readonly storage: 'local' | 'global' | 'const' | 'attribute' | 'uniform' | 'varying' | 'input' | 'output';
  readonly precision?: Precision;
  readonly direction?: 'in' | 'out' | 'inout';
  /** From a layout qualifier. */
  readonly location?: number;
  readonly flat?: boolean;
  readonly centroid?: boolean;
  /** The block that a uniform is a member or the instance of. */
  readonly block?: UniformBlock;
  /** The value of a constant. */
  value?: readonly number[];
  invariant?: boolean;
  /** Some expression names it. */
  used?: boolean;
  /** Something other than its initialiser stores into it. */
  written?: boolean;
  /** The body of the loop that it counts is being read. */
  countsLoop?: boolean;
}

export interface UserFunction {
  readonly name: string;
  readonly result: Type;
  parameters: Variable[];
  body?: Statement;
}

export type ExpressionForm =
  /** Booleans are 0 and 1. */
  | { readonly kind: 'constant'; readonly value: readonly number[] }
  | { readonly kind: 'variable'; readonly variable: Variable }
  /** A swizzle, a field or a constant index into the one operand. */
  | { readonly kind: 'pick'; readonly components: readonly number[] }
  /** An operator, a constructor or a built-in function, as operations.ts names them. */
  | { readonly kind: 'operation'; readonly name: string }
  /** A built-in function that needs more than its operands: a texture lookup or a derivative. */
  | { readonly kind: 'lookup' | 'derivative'; readonly name: string }
  | { readonly kind: 'call'; readonly callee: UserFunction }
  /** Stores the second operand, or `operator` of both, in the first. A postfix form gives the old value. */
  | { readonly kind: 'assign'; readonly operator?: string; readonly postfix?: boolean }
  /** && and || are conditionals. */
  | { readonly kind: 'index' | 'conditional' | 'sequence' };

export type Expression = ExpressionForm & {
  readonly type: Type;
  readonly operands: readonly Expression[];
  readonly depth: number;
};

/** A loop in the form of GLSL ES 1.00 Appendix A §4, the only one that WebGL 1 allows. */
export interface Loop {
  readonly kind: 'for';
  readonly index: Variable;
  readonly start: number;
  readonly comparison: string;
  readonly limit: number;
  readonly step: number;
  readonly body: Statement;
}

export type Statement =
  | { readonly kind: 'block'; readonly statements: readonly Statement[] }
  | { readonly kind: 'declare'; readonly variable: Variable; readonly value?: Expression }
  | { readonly kind: 'expression'; readonly value: Expression }
  | { readonly kind: 'if'; readonly value: Expression; readonly then: Statement; readonly otherwise?: Statement }
  | Loop
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'break' | 'continue' | 'discard' };

export interface Shader {
  readonly stage: Stage;
  readonly dialect: Dialect;
  /** Those that it turns on. */
  readonly extensions: readonly string[];
  readonly uniformBlocks: readonly UniformBlock[];
  /** Declared and built-in variables of the outermost scopes, by name. */
  readonly globals: ReadonlyMap<string, Variable>;
  /** Sets the global variables, then calls main. */
  readonly body: Statement;
  readonly discards: boolean;
}

export function childrenOf(node: Statement | Expression): readonly (Statement | Expression)[] {
  if ('operands' in node) return node.operands;
  if (node.kind === 'block') return node.statements;
  if (node.kind === 'for') return [node.body];
  if (node.kind === 'if') return node.otherwise ? [node.value, node.then, node.otherwise] : [node.value, node.then];
  return 'value' in node && node.value ? [node.value] : [];
}
