/** Each device numbers a program's uniform blocks in its own way, so a replay finds them again by name. */
import type { RecordedCall } from '../calls/recorded-call';
import type { Subject } from '../contexts/subject';

const TAKES_BLOCK_INDEX = ['uniformBlockBinding', 'getActiveUniformBlockName', 'getActiveUniformBlockParameter'];

export class BlockIndices {
  /** For each program, the names of its blocks by their recorded indices. */
  private readonly names = new Map<unknown, Map<unknown, string>>();

  constructor(private readonly subject: Subject) {}

  /** Returns the arguments with this context's index in them. */
  translate({ name }: RecordedCall, args: unknown[]): unknown[] {
    if (!TAKES_BLOCK_INDEX.includes(name)) return args;
    const [program, index, ...rest] = args;
    const block = this.names.get(program)?.get(index);
    return block === undefined ? args : [program, this.subject.device.getUniformBlockIndex(program!, block), ...rest];
  }

  /** Takes note of what the recorded program was told. */
  learn({ name, args, result, error }: RecordedCall, [program]: readonly unknown[]): void {
    if (error) return;
    if (name === 'linkProgram') this.names.set(program, new Map());
    if (name === 'getUniformBlockIndex') this.names.get(program)?.set(result, String(args[1]));
    if (name === 'getActiveUniformBlockName') this.names.get(program)?.set(args[1], String(result));
  }
}
