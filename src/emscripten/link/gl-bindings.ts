// Writes the JavaScript of each GL function from its prototype. This runs inside emcc, while it links.
import { signatureOf, type CommandName, type Parameter, type ScalarType } from '../../spec-data/signatures';
import type { GLPointers } from '../runtime/gl-pointers';
import type { Runtime } from '../runtime/runtime';
import type { FunctionSource } from './emcc';
import { RUNTIME } from './runtime-glue';

const CURRENT = `${RUNTIME}.contexts.gl`;

/** For each element type: Emscripten's view of the heap, how far to shift an address to index it, and the kept vectors. */
const HEAPS: Partial<Record<ScalarType, [view: string, shift: number, vectors: keyof Runtime['vectors']]>> = {
  void: ['HEAPU8', 0, 'uint8'],
  boolean: ['HEAPU8', 0, 'uint8'],
  ubyte: ['HEAPU8', 0, 'uint8'],
  byte: ['HEAP8', 0, 'int8'],
  ushort: ['HEAPU16', 1, 'uint16'],
  short: ['HEAP16', 1, 'int16'],
  uint: ['HEAPU32', 2, 'uint32'],
  int: ['HEAP32', 2, 'int32'],
  sizei: ['HEAP32', 2, 'int32'],
  float: ['HEAPF32', 2, 'float32'],
  double: ['HEAPF64', 3, 'float64'],
};

/** WebAssembly hands every integer over as signed. */
const UNSIGNED: ScalarType[] = ['uint', 'enum', 'bitfield'];

// prettier-ignore
const BY_HAND: (CommandName & keyof GLPointers)[] = ['bindBuffer', 'getString', 'getPointerv', 'mapBuffer', 'unmapBuffer', 'getBufferPointerv'];

/** The most values that a `pname` can ask a setter for. */
const MOST_PARAMETERS = 4;

/** The expression that turns one C argument into the method's. */
function argument(command: CommandName, { name, type, indirection, readOnly, length }: Parameter): string {
  if (indirection === 0 || BY_HAND.includes(command as never)) return UNSIGNED.includes(type) ? `${name} >>> 0` : name;
  if (indirection === 2) return `${RUNTIME}.pointers.indexArrays(${name}, drawcount)`;
  if (name === 'indices') return `${RUNTIME}.pointers.indices(${name})`;
  if (name === 'pointer') return `${RUNTIME}.pointers.array(${name})`;
  if (command === 'feedbackBuffer' || command === 'selectBuffer') return `${RUNTIME}.memory.live(${name})`;

  const [heap, shift, vectors] = HEAPS[type]!;
  const count = readOnly && (length || (name === 'params' && MOST_PARAMETERS));
  // Null means no image, but for any other array it is what C passes with a count of 0.
  const nothing = type === 'void' || name === 'bitmap' ? 'null' : `${heap}.subarray(0, 0)`;
  // A rectangle has two vectors, which one kept array could not hold.
  if (!count || command.startsWith('rect')) return `${name} ? ${heap}.subarray(${name} >>> ${shift}) : ${nothing}`;
  // A short vector may come with every vertex, so it is copied into an array that is kept, and nothing is allocated.
  const kept = `${RUNTIME}.vectors.${vectors}[${count}]`;
  const copies = Array.from({ length: count }, (_, at) => `kept[${at}] = ${heap}[(${name} >>> ${shift}) + ${at}]`);
  return `${name} ? (kept = ${kept}, ${copies.join(', ')}, kept) : ${nothing}`;
}

/** The parameters and body of the function that C calls for a command. */
export function glBinding(command: CommandName): FunctionSource {
  const { parameters, result } = signatureOf(command);
  const receiver = BY_HAND.includes(command as never) ? `${RUNTIME}.pointers` : CURRENT;
  const call = `${receiver}.${command}(${parameters.map((parameter) => argument(command, parameter)).join(', ')});`;
  const returns = result.type !== 'void' || result.indirection > 0;
  return [
    ...parameters.map(({ name }) => name),
    `${call.includes('kept') ? 'var kept; ' : ''}${returns ? 'return ' : ''}${call}`,
  ];
}
