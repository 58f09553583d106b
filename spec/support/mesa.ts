// Mesa's off-screen renderer (Debian's libosmesa6) as an object with this project's method and constant names.
// GALLIUM_DRIVER=softpipe or llvmpipe picks its rasterizer.
import koffi from 'koffi';
import type { LegacyCommands } from '../../src/spec-data/commands.generated';
import * as GL from '../../src/spec-data/constants.generated';
import { COMMAND_NAMES, type CommandName, type CType, signatureOf } from '../../src/spec-data/signatures';

export type MesaContext = LegacyCommands & typeof GL;

const SCALARS = {
  void: ['void'],
  boolean: ['uint8_t', Uint8Array],
  byte: ['int8_t', Int8Array],
  ubyte: ['uint8_t', Uint8Array],
  short: ['int16_t', Int16Array],
  ushort: ['uint16_t', Uint16Array],
  int: ['int32_t', Int32Array],
  uint: ['uint32_t', Uint32Array],
  sizei: ['int32_t', Int32Array],
  enum: ['uint32_t', Uint32Array],
  bitfield: ['uint32_t', Uint32Array],
  intptr: ['intptr_t'],
  sizeiptr: ['intptr_t'],
  float: ['float', Float32Array],
  double: ['double', Float64Array],
} as const;

// With its worker threads, llvmpipe 22.3 now and then corrupts the heap while contexts come and go. Inside Jest
// `process.env` is only a copy, so this goes to the C library.
koffi.load('libc.so.6').func('int setenv(const char *, const char *, int)')('LP_NUM_THREADS', '0', 1);

const library = koffi.load('libOSMesa.so.8');
const create = library.func('void *OSMesaCreateContextExt(uint32_t, int, int, int, void *)');
const destroy = library.func('void OSMesaDestroyContext(void *)');
const makeCurrent = library.func('uint8_t OSMesaMakeCurrent(void *, void *, uint32_t, int, int)');
const procAddress = library.func('void *OSMesaGetProcAddress(const char *)');

/** Commands whose pointers Mesa uses after they return. */
const KEEPS_POINTER = /Pointer$|^interleavedArrays$|^(feedback|select)Buffer$/;

const signatures = new Map(COMMAND_NAMES.map((name) => [name, signatureOf(name)]));
const natives = new Map<CommandName, (...args: unknown[]) => unknown>();

function nativeOf(name: CommandName) {
  if (!natives.has(name)) {
    const { result, parameters } = signatures.get(name)!;
    const cType = ({ type, indirection }: CType) => (indirection ? 'void *' : SCALARS[type][0]);
    const returned = name === 'getString' ? 'const char *' : cType(result);
    const address = procAddress(`gl${name[0].toUpperCase()}${name.slice(1)}`);
    natives.set(name, koffi.decode(address, koffi.proto(returned, parameters.map(cType))));
  }
  return natives.get(name)!;
}

/** The address of a typed array. Asking for its buffer first moves a small one out of the heap that V8 compacts. */
function addressOf(pointer: ArrayBufferView | number): bigint {
  if (typeof pointer === 'number') return BigInt(pointer);
  return koffi.address(pointer.buffer) + BigInt(pointer.byteOffset);
}

function toC(value: unknown, { type, indirection }: CType) {
  if (!indirection) return typeof value === 'boolean' ? Number(value) : value;
  if (value === null) return null;
  if (indirection === 2) return Array.isArray(value) ? BigUint64Array.from(value, addressOf) : value;
  if (!Array.isArray(value)) return addressOf(value as ArrayBufferView | number);
  const ElementArray = SCALARS[type][1];
  if (!ElementArray) throw new TypeError('Mesa needs a typed array for a void pointer');
  return ElementArray.from(value);
}

let current: { handle: unknown; kept: unknown[] } | undefined;

/**
 * Makes a cleared RGBA context with 24 depth, 8 stencil and 16 accumulation bits, and destroys the one before it.
 * A pointer is a typed array, a plain array where the prototype names the element type, an offset, or null.
 */
export function createMesaContext({ width, height }: { width: number; height: number }): MesaContext {
  const pixels = new Uint8Array(width * height * 4);
  const own = { handle: create(GL.RGBA, 24, 8, 16, null), kept: [pixels] as unknown[] };
  if (!makeCurrent(own.handle, addressOf(pixels), GL.UNSIGNED_BYTE, width, height)) {
    throw new Error(`Mesa refused a ${width}×${height} context`);
  }
  if (current) destroy(current.handle);
  current = own;

  const methods: Record<string, (...args: unknown[]) => unknown> = {};
  for (const name of COMMAND_NAMES) {
    methods[name] = (...args) => {
      if (current !== own) throw new Error('A later Mesa context has replaced this one');
      if (KEEPS_POINTER.test(name)) own.kept.push(args);
      const { result, parameters } = signatures.get(name)!;
      const converted = parameters.map((parameter, at) => toC(args[at], parameter));
      const returned = nativeOf(name)(...converted);
      parameters.forEach(({ indirection, readOnly }, at) => {
        if (indirection === 1 && !readOnly && Array.isArray(args[at])) Object.assign(args[at]!, converted[at]);
      });
      return result.type === 'boolean' ? returned !== 0 : returned;
    };
  }

  const gl = { ...GL, ...methods } as unknown as MesaContext;
  gl.mapBuffer = (target: number, access: number) => {
    const address = methods.mapBuffer(target, access);
    if (!address) return null;
    const size = new Int32Array(1);
    gl.getBufferParameteriv(target, GL.BUFFER_SIZE, size);
    return new Uint8Array(koffi.view(address, size[0]));
  };

  gl.clear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT);
  return gl;
}
