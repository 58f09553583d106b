import type { ClientMemory } from './client-memory';
import { printCall } from '../calls/print';
import type { RecordedCall, RecordedError } from '../calls/recorded-call';
import type { RecordedValue } from '../calls/values';

export class StoredCall implements RecordedCall {
  declare result?: RecordedValue;
  declare error?: RecordedError;
  declare memory?: ClientMemory;

  constructor(
    readonly name: string,
    readonly args: readonly RecordedValue[],
  ) {}

  get text(): string {
    return printCall(this.name, this.args);
  }
}
