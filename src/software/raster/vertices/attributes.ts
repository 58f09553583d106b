import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Inputs } from '../draw-state';
import { ATTRIBUTES, CURRENT_VALUES } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { fetchModule } from '../stages';
import { TYPE_BYTES, type AttributeFetch } from './vertex-fetch';
import { COLUMN_BYTES } from './vertex-stage';

const { floor, min } = Math;

/** What stands for 1 in a normalized array. */
const UNITS: Readonly<Record<number, number>> = {
  [GL.BYTE]: 0x7f,
  [GL.UNSIGNED_BYTE]: 0xff,
  [GL.SHORT]: 0x7fff,
  [GL.UNSIGNED_SHORT]: 0xffff,
  [GL.FLOAT]: 1,
};

/** Reads the attributes of the batch's `count` vertices. An array too short for even one acts as if disabled. */
export function fetchAttributes(memory: Memory, { program, arrays }: Inputs, count: number, instance: number): void {
  const locations = program.columnLocations;
  const step = locations.length * COLUMN_BYTES;
  for (let i = 0; i < locations.length; i++) {
    const column = ATTRIBUTES + i * COLUMN_BYTES;
    const { enabled, storage, size, type, normalized, stride, offset, divisor } = arrays[locations[i]];
    const bytes = size * TYPE_BYTES[type];
    const pitch = stride || bytes;
    const last = enabled && storage ? floor((storage.size - offset - bytes) / pitch) : -1;
    const code = memory.exportsOf<AttributeFetch>(fetchModule(last < 0 ? GL.FLOAT : type));
    if (last < 0) code.fetch(CURRENT_VALUES + 16 * locations[i], 0, 0, 4, 1, column, step, count);
    else {
      const source = storage!.address + offset + (divisor ? min(floor(instance / divisor), last) * pitch : 0);
      code.fetch(source, pitch, divisor ? 0 : last, size, normalized ? UNITS[type] : 1, column, step, count);
    }
  }
}
