import type { VertexTarget } from '../../geometry/geometry';
import type { Context } from '../context';
import type { NamedSignature } from './callee';

/** Arguments have been checked against the signature by the time that a command's functions see them. */
export type Handler<Result = unknown> = (context: Context, ...args: never[]) => Result;
export type Emitter = (target: VertexTarget, context: Context, ...args: never[]) => void;

/** One row of the command table. */
export interface Command extends NamedSignature {
  readonly run: Handler;
  /** Whether it is legal between Begin and End (GL 1.5 §2.6.3). */
  readonly insideBegin: boolean;
  /** Whether it goes into a display list (GL 1.5 §5.4). */
  readonly compiled: boolean;
  /** For a command that amounts to vertex commands, gives those to a target. Lists hold it in that form. */
  readonly emit?: Emitter;
  /**
   * Returns the arguments with whatever they point at copied, for a list; or undefined if this call runs at once
   * instead of being compiled.
   */
  readonly capture: Handler<unknown[] | undefined>;
  /** For a command that WebGL has too: whether this call is meant for WebGL's. */
  readonly isForWebGL?: (context: Context, args: readonly unknown[]) => boolean;
  /** Turns WebGL's form of the arguments into C's. */
  readonly adapt?: (context: Context, args: readonly unknown[]) => readonly unknown[];
}
