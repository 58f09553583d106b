import type { ClientMemory } from './client-memory';
import { printCall } from './print';
import type { RecordedCall, RecordedError } from './recorded-call';
import type { RecordedValue } from './values';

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
