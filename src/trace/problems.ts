import type { ErrorReport } from '../gl/options';
import type { Call } from './reader';

/** Calls of one function that were left out for one reason. */
export interface SkippedCalls {
  readonly name: string;
  readonly firstCall: number;
  count: number;
  reason: string;
  affectsPicture: boolean;
}

/** GL errors of one kind from one function. The message is that of the first. */
export interface RaisedErrors {
  readonly name: string;
  readonly error: string;
  readonly message: string;
  readonly firstCall: number;
  count: number;
}

/** What went wrong while playing, summed so that its size does not grow with the capture's. */
export class Problems {
  private readonly skippedByName = new Map<string, SkippedCalls>();
  private readonly errorsByKind = new Map<string, RaisedErrors>();

  get skipped(): SkippedCalls[] {
    return [...this.skippedByName.values()];
  }

  get errors(): RaisedErrors[] {
    return [...this.errorsByKind.values()];
  }

  /** `name` tells apart the uses of one function: "glEnable(GL_TEXTURE_RECTANGLE)". */
  skip(call: Pick<Call, 'name' | 'number'>, reason: string, affectsPicture: boolean, name = call.name): void {
    const entry = this.skippedByName.get(name) ?? { name, firstCall: call.number, count: 0, reason, affectsPicture };
    this.skippedByName.set(name, entry);
    // A font is reported when it is made, and again if it is used.
    if (entry.count === 0 || call.number > entry.firstCall) entry.count++;
    if (affectsPicture && !entry.affectsPicture) Object.assign(entry, { reason, affectsPicture });
  }

  raise({ name, number }: Call, { name: error, message }: ErrorReport): void {
    const kind = `${name} ${error}`;
    const entry = this.errorsByKind.get(kind) ?? { name, error, message, firstCall: number, count: 0 };
    this.errorsByKind.set(kind, entry);
    entry.count++;
  }
}
