import { enumName } from '../../spec-data/enum-names';
import type { Parameter } from '../../spec-data/signatures';
import type { GLError } from '../../state/errors';
import type { Callee } from './callee';
import type { ErrorReport } from '../options';

const MODE_NAMES =
  'POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON'.split(' ');

/** The name of a primitive mode. `enumName` cannot tell these small numbers from others. */
export function modeName(mode: number): string {
  return MODE_NAMES[mode] ?? enumName(mode);
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return 'length' in value ? `${kind}(${String(value.length)})` : kind;
}

function describeArgument(command: string, parameter: Parameter | undefined, value: unknown): string {
  if (typeof value !== 'number' || parameter?.type !== 'enum' || parameter.indirection > 0) return describeValue(value);
  const draws = command === 'begin' || command.endsWith('Arrays') || command.endsWith('Elements');
  return draws && parameter.name === 'mode' ? modeName(value) : enumName(value);
}

export function errorReport(
  { code, rule, unsupported }: GLError,
  { name, parameters }: Callee,
  args: readonly unknown[],
): ErrorReport {
  const listed = args.map((value, index) => describeArgument(name, parameters?.[index], value));
  return {
    code,
    name: enumName(code),
    command: name,
    arguments: Object.fromEntries(args.map((value, index) => [parameters?.[index]?.name ?? index, value])),
    message: `${name}(${listed.join(', ')}) raised ${enumName(code)}: ${rule}.`,
    ...(unsupported && { unsupported }),
  };
}
