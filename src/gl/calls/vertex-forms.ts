/** The 170-odd typed and vector forms of the commands that give a vertex or one of its attributes (GL 1.5 §2.7). */
import { ELEMENT_TYPES } from '../../pixels/memory';
import * as GL from '../../spec-data/constants.generated';
import type { ScalarType, Signature } from '../../spec-data/signatures';
import { enumIndex } from '../../state/errors';
import * as Slot from '../../state/slots';
import type { Emitter } from './command';

const SLOTS: Record<string, number> = {
  vertex: Slot.POSITION,
  color: Slot.COLOR,
  normal: Slot.NORMAL,
  secondaryColor: Slot.SECONDARY_COLOR,
  texCoord: Slot.TEXTURE_COORDS[0],
  multiTexCoord: Slot.TEXTURE_COORDS[0],
  fogCoord: Slot.FOG_COORD,
  index: Slot.INDEX,
  edgeFlag: Slot.EDGE_FLAG,
};

/** The commands whose integers stand for fractions. */
const NORMALIZED = ['color', 'secondaryColor', 'normal'];

const INTEGER_TYPES: Partial<Record<ScalarType, number>> = {
  byte: GL.BYTE,
  ubyte: GL.UNSIGNED_BYTE,
  short: GL.SHORT,
  ushort: GL.UNSIGNED_SHORT,
  int: GL.INT,
  uint: GL.UNSIGNED_INT,
};

export interface VertexForm {
  readonly slot: number;
  /** Whether a first argument names the texture unit, which then gives the slot. */
  readonly takesUnit: boolean;
  readonly size: number;
  readonly vector: boolean;
  readonly type: ScalarType;
  readonly floating: boolean;
  /** A component `c` means `c * scale + bias`. */
  readonly scale: number;
  readonly bias: number;
}

/** `stem` is a command's name without its size and type. */
export function vertexForm(stem: string, { parameters }: Signature): VertexForm | undefined {
  if (!Object.hasOwn(SLOTS, stem)) return undefined;
  const { type, length } = parameters.at(-1)!;
  const takesUnit = stem === 'multiTexCoord';
  const integer = NORMALIZED.includes(stem) ? ELEMENT_TYPES.get(INTEGER_TYPES[type] ?? GL.FLOAT) : undefined;
  const size = length || parameters.length - Number(takesUnit);
  return {
    slot: SLOTS[stem],
    takesUnit,
    size,
    vector: length > 0,
    type,
    floating: type === 'float' || type === 'double',
    scale: integer?.scale ?? 1,
    bias: integer?.bias ?? 0,
  };
}

export function emitterOf({ slot, takesUnit, vector, scale, bias }: VertexForm): Emitter {
  return (target, _context, ...args: unknown[]) => {
    const unit = takesUnit ? enumIndex('target', args.shift() as number, GL.TEXTURE0, Slot.TEXTURE_COORDS.length) : -1;
    const [x, y = 0, z = 0, w = 1] = ((vector ? args[0] : args) as number[]).map((value) => value * scale + bias);
    target.set(takesUnit ? Slot.TEXTURE_COORDS[unit] : slot, Float32Array.of(x, y, z, w), 0);
  };
}
