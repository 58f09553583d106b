/** A call that breaks a rule is refused by throwing, before it has changed anything. Its entry point sets the flag. */
import { enumName } from '../../spec-data/enum-names';
import * as GL from '../../spec-data/webgl-constants.generated';

/** Not an Error, as collecting a stack costs more than most calls do. */
export class Refusal {
  constructor(
    readonly code: number,
    readonly reason: string,
  ) {}
}

export function invalidEnum(argument: string, value: number): never {
  throw new Refusal(GL.INVALID_ENUM, `${argument} cannot be ${enumName(value)}`);
}

export function invalidValue(reason: string): never {
  throw new Refusal(GL.INVALID_VALUE, reason);
}

export function invalidOperation(reason: string): never {
  throw new Refusal(GL.INVALID_OPERATION, reason);
}

export function outOfMemory(reason: string): never {
  throw new Refusal(GL.OUT_OF_MEMORY, reason);
}

export function requireOneOf(argument: string, value: number, allowed: readonly number[]): void {
  if (!allowed.includes(value)) invalidEnum(argument, value);
}

export function requireSize(width: number, height: number): void {
  if (width < 0 || height < 0) invalidValue('the width and height cannot be negative');
}
