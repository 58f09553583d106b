/** The commands of two extensions whose arguments changed when GL 1.1 took them in. */
import type { Pointer } from '../../spec-data/pointer-types';
import { requireRange } from '../../state/errors';
import type { Context } from '../context';
import { OFFSET_UNITS_IN_DEPTH_RANGE } from '../values/implementation-limits';
import { polygonOffset } from './polygons';
import * as arrays from './vertex-arrays';

export function polygonOffsetEXT(context: Context, factor: number, bias: number): void {
  polygonOffset(context, factor, bias * OFFSET_UNITS_IN_DEPTH_RANGE);
}

type PointerCommand = (context: Context, ...parameters: never[]) => void;
type CountedParameters = [...layout: number[], count: number, pointer: Pointer];

/** EXT_vertex_array's form of a command. Before the pointer comes a count of the elements that will not change. */
function withCount(command: PointerCommand): (context: Context, ...parameters: CountedParameters) => void {
  return (context, ...parameters) => {
    const layout = parameters.slice(0, -2);
    const [count, pointer] = parameters.slice(-2);
    requireRange('count', count as number, 0);
    command(context, ...([...layout, pointer] as never[]));
  };
}

export const colorPointerEXT = withCount(arrays.colorPointer);
export const edgeFlagPointerEXT = withCount(arrays.edgeFlagPointer);
export const indexPointerEXT = withCount(arrays.indexPointer);
export const normalPointerEXT = withCount(arrays.normalPointer);
export const texCoordPointerEXT = withCount(arrays.texCoordPointer);
export const vertexPointerEXT = withCount(arrays.vertexPointer);
