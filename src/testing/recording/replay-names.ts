/** The names that `genTextures` and its kin give in a replay need not be those that were recorded. */
import { COMMANDS } from '../../gl/calls/command-table';
import type { Context } from '../../gl/context';
import { listOffsets } from '../../gl/commands/lists';
import * as GL from '../../spec-data/constants.generated';
import type { Pointer } from '../../spec-data/pointer-types';
import type { RecordedCall } from '../calls/recorded-call';
import { isList } from '../calls/values';

/** A parameter's name tells what kind of object it names. */
const NAMING_PARAMETER = /^(texture|buffer|id|list)s?$/;

export class NameMap {
  /** By kind and recorded name: 'texture 1'. */
  private readonly names = new Map<string, number>();
  /** The list base that the list being compiled has set. */
  private compiledBase?: number;

  constructor(private readonly context: Context) {}

  private map(kind: string, name: unknown): unknown {
    return this.names.get(`${kind} ${name as number}`) ?? name;
  }

  /** Returns the arguments with this context's names in them. */
  translate({ name, error }: RecordedCall, args: unknown[]): unknown[] {
    if (error) return args;
    if (name === 'listBase' && this.context.compiler) this.compiledBase = args[0] as number;
    if (name === 'endList') this.compiledBase = undefined;
    if (name === 'callLists') return this.translateOffsets(...(args as [number, number, Pointer]));
    const parameters = COMMANDS.get(name)?.parameters ?? [];
    return args.map((value, index) => {
      const parameter = parameters[index];
      const kind = parameter?.type === 'uint' && NAMING_PARAMETER.exec(parameter.name)?.[1];
      if (!kind || (parameter.indirection > 0 && !parameter.readOnly)) return value;
      if (isList(value)) return Array.from(value, (item) => this.map(kind, item));
      return typeof value === 'number' ? this.map(kind, value) : value;
    });
  }

  private translateOffsets(count: number, type: number, lists: Pointer): unknown[] {
    const base = this.compiledBase ?? this.context.state.list.base;
    const offsets = listOffsets(count | 0, type, lists);
    const moved = offsets.map((offset) => (this.map('list', (base + offset) >>> 0) as number) - base);
    return moved.every((offset, at) => offset === offsets[at]) ? [count, type, lists] : [count, GL.INT, moved];
  }

  /** Takes note of the names that a call has just made. */
  learn(call: RecordedCall, args: readonly unknown[], result: unknown): void {
    if (call.error || !/^gen[A-Z]/.test(call.name)) return;
    const [count, recorded] = call.args as [number, number[]];
    const kind = call.name === 'genLists' ? 'list' : COMMANDS.get(call.name)!.parameters[1].name.slice(0, -1);
    if (kind === 'list' && !result) return;
    for (let at = 0, made = args[1] as number[]; at < (kind === 'list' ? count : Math.min(count, made.length)); at++) {
      if (kind === 'list') this.names.set(`list ${(call.result as number) + at}`, (result as number) + at);
      else this.names.set(`${kind} ${recorded[at]}`, made[at]);
    }
  }
}
