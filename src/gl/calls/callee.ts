import type { Signature } from '../../spec-data/signatures';

export interface NamedSignature extends Signature {
  readonly name: string;
}

/** What a report needs to know of a command, or of one of WebGL's methods. */
export type Callee = Pick<NamedSignature, 'name'> & Partial<Signature>;
