/** What linking makes: two shaders, and their inputs and outputs as the API sees them. */
import type { CompiledShader } from './compile';
import type { Variable } from './tree';
import type { Type } from './types';

export interface ActiveAttribute {
  readonly name: string;
  readonly type: Type;
  /** -1 for a built-in one. */
  readonly location: number;
}

export interface ActiveUniform {
  /** An array's has no `[0]`. */
  readonly name: string;
  /** Of one element. */
  readonly type: Type;
  readonly isArray: boolean;
  readonly length: number;
  /** In words, among each shader's own uniforms; -1 if that shader does not use it, or it is in a block. */
  vertexOffset: number;
  fragmentOffset: number;
  /** These four are -1 outside a block. The last three are in bytes. */
  readonly blockIndex: number;
  readonly offset: number;
  readonly arrayStride: number;
  readonly matrixStride: number;
  readonly rowMajor: boolean;
}

export interface ActiveBlock {
  /** Each element of an array of blocks is one of these, and has its index in its name. */
  readonly name: string;
  readonly bytes: number;
  /** Places in the program's `uniforms`. */
  readonly uniforms: readonly number[];
  /** The place in each shader's `blocks`, or -1 if that shader does not read it. */
  readonly vertexIndex: number;
  readonly fragmentIndex: number;
}

/** What transform feedback records: `size` components of the vertex shader's `variable`, from `start` on. */
export interface FeedbackVarying {
  readonly name: string;
  /** Of one element. */
  readonly type: Type;
  readonly length: number;
  readonly variable: string;
  readonly start: number;
  readonly size: number;
}

export interface FeedbackRequest {
  readonly names: readonly string[];
  /** Each goes to a buffer of its own. */
  readonly separate: boolean;
}

export interface LinkedProgram {
  readonly vertex: CompiledShader;
  readonly fragment: CompiledShader;
  /** Of each of `vertex.attributes`; a matrix takes one location for each column. */
  readonly locations: ReadonlyMap<Variable, number>;
  readonly attributes: readonly ActiveAttribute[];
  readonly uniforms: readonly ActiveUniform[];
  readonly blocks: readonly ActiveBlock[];
  readonly feedback: readonly FeedbackVarying[];
}

/** Why two shaders cannot form a program. Its message is the info log. */
export class LinkError extends Error {}
