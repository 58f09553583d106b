import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Inputs } from '../draw-state';
import { ATTRIBUTES, CURRENT_VALUES } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { fetchModule } from '../stages';
import { Conversion, TYPE_BYTES, type AttributeFetch } from './vertex-fetch';
import { COLUMN_BYTES } from './vertex-stage';

const { floor, min } = Math;

/** Reads the attributes of the batch's `count` vertices. An array too short for even one acts as if disabled. */
export function fetchAttributes(memory: Memory, { program, arrays }: Inputs, count: number, instance: number): void {
  const locations = program.columnLocations;
  const step = locations.length * COLUMN_BYTES;
  for (let i = 0; i < locations.length; i++) {
    const column = ATTRIBUTES + i * COLUMN_BYTES;
    const { enabled, storage, size, type, normalized, integer, stride, offset, divisor } = arrays[locations[i]];
    const bytes = size * TYPE_BYTES[type];
    const pitch = stride || bytes;
    const last = enabled && storage ? floor((storage.size - offset - bytes) / pitch) : -1;
    const conversion = integer ? Conversion.integer : normalized ? Conversion.normalized : Conversion.float;
    // A current value has four words already, which are copied as floats are.
    const code = memory.exportsOf<AttributeFetch>(fetchModule(last < 0 ? GL.FLOAT : type, conversion));
    if (last < 0) code.fetch(CURRENT_VALUES + 16 * locations[i], 0, 0, 4, column, step, count);
    else {
      const source = storage!.address + offset + (divisor ? min(floor(instance / divisor), last) * pitch : 0);
      code.fetch(source, pitch, divisor ? 0 : last, size, column, step, count);
    }
  }
}
