import type { RecordedValue } from './values';

export interface RecordedError {
  readonly code: number;
  /** Such as 'INVALID_OPERATION'. */
  readonly name: string;
  readonly message: string;
}

export interface RecordedCall {
  readonly name: string;
  /** Arrays are copies, made when the call returned: a query's array holds its answer. */
  readonly args: readonly RecordedValue[];
  /** The call as code, with constants by name: 'frontFace(CW)'. */
  readonly text: string;
  readonly result?: RecordedValue;
  readonly error?: RecordedError;
}
