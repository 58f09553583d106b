// A GL error is the program's own if a driver would have raised it too. Otherwise it stands for something that is
// missing here, and the picture may be wrong for it. A refusal may be of a command in a display list, so only the
// report is looked at, never the call being played.
import { COMMANDS } from '../gl/calls/command-table';
import type { ErrorReport } from '../gl/options';
import * as GL from '../spec-data/constants.generated';
import { enumName } from '../spec-data/enum-names';
import { MAX_TEXTURE_UNITS } from '../state/limits';
import { functionName, TOO_FEW_UNITS } from './commands';
import type { EnumNames } from './enum-names';
import type { SkippedCalls } from './problems';

export type Lack = Pick<SkippedCalls, 'name' | 'reason' | 'affectsPicture'>;

/** These are declared as numbers, and often hold enums. */
const MAY_HOLD_AN_ENUM = /^(params?|internalformat)$/;

function enumsOf({ code, command, arguments: args }: ErrorReport): number[] {
  return (COMMANDS.get(command)?.parameters ?? [])
    .filter(({ name, type }) =>
      code === GL.INVALID_ENUM ? type === 'enum' || MAY_HOLD_AN_ENUM.test(name) : name === 'internalformat',
    )
    .map(({ name }) => (args[name] as ArrayLike<number> | undefined)?.[0] ?? (args[name] as number));
}

function affectsPicture({ command, arguments: args }: ErrorReport): boolean {
  if (/^(hint|disable)/.test(command)) return false;
  return !(command.startsWith('bind') && Object.values(args)[1] === 0);
}

/** What a refusal shows to be missing, if anything. `recorded` has the enums that apitrace knows. */
export function lackBehind(refusal: ErrorReport, recorded: EnumNames, activeUnit: number): Lack | undefined {
  const { code, command, message } = refusal;
  const name = functionName(command);
  if (code === GL.OUT_OF_MEMORY || refusal.unsupported) return { name, reason: message, affectsPicture: true };
  // Engines reset every unit that the driver has. A unit adds to the picture only once it is enabled.
  if (code === GL.INVALID_OPERATION && activeUnit >= MAX_TEXTURE_UNITS) {
    return { name, reason: TOO_FEW_UNITS, affectsPicture: command === 'enable' };
  }
  for (const value of enumsOf(refusal)) {
    if (/^(active|clientActive|multi)Tex/.test(command) && value > GL.TEXTURE0 && value <= GL.TEXTURE31) {
      return { name, reason: TOO_FEW_UNITS, affectsPicture: !command.startsWith('multi') };
    }
    const foreign = enumName(value).startsWith('0x') && recorded.get(value);
    if (!foreign) continue;
    const reason = 'the enum is not part of OpenGL 1.5 or of an extension supported here';
    return { name: `${name}(${foreign})`, reason, affectsPicture: affectsPicture(refusal) };
  }
  return undefined;
}
