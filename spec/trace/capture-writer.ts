// Writes captures that no program on this system can make: Windows' and macOS's, and broken ones.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compress } from 'snappyjs';
import { openCaptureFile } from '../../src/trace/capture-file';
import { CaptureReader } from '../../src/trace/reader';

export const fixture = (name) => join(__dirname, 'captures', name);

let folder;
let files = 0;
// The benchmarks use this file too, outside Jest.
globalThis.afterAll?.(() => folder && rmSync(folder, { recursive: true }));

/** A new path in a folder that goes when the spec ends. */
export function scratchPath(name = `${files++}.trace`) {
  return join((folder ??= mkdtempSync(join(tmpdir(), 'frontface-'))), name);
}

export function scratchFile(data, name?) {
  const path = scratchPath(name);
  writeFileSync(path, data);
  return path;
}

export function varint(value) {
  return value < 128 ? [value] : [128 | (value % 128), ...varint(Math.floor(value / 128))];
}

export const text = (string) => [...varint(Buffer.byteLength(string)), ...Buffer.from(string)];

/** An argument that is written as these very bytes. */
export const raw = (...bytes) => ({ raw: bytes.flat() });

let enums = 0;
/** An enum that the capture has a name for. */
export const named = (name, value) => raw(9, varint(enums++), 1, text(name), encode(value), encode(value));

let structures = 0;
export function structure(name, members) {
  const names = Object.keys(members);
  const signature = [...varint(structures++), ...text(name), names.length, ...names.flatMap(text)];
  return raw(12, signature, Object.values(members).flatMap(encode));
}

function encode(value) {
  if (value === null) return [0];
  if (typeof value === 'string') return [7, ...text(value)];
  if (value instanceof Uint8Array) return [8, ...varint(value.length), ...value];
  if (Array.isArray(value)) return [11, ...varint(value.length), ...value.flatMap(encode)];
  if (value.raw) return value.raw;
  if (Number.isInteger(value)) return [value < 0 ? 3 : 4, ...varint(Math.abs(value))];
  return [6, ...new Uint8Array(Float64Array.of(value).buffer)];
}

export class CaptureWriter {
  thread = 0;
  private parts: number[][];
  private ids = new Map();
  private calls = 0;

  constructor(version = 6) {
    this.parts = [version < 6 ? [version] : [version, version, ...text('process.name'), ...text('made-up'), 0]];
  }

  /** Gives the call's number. */
  enter(name, ...args) {
    const isNew = !this.ids.has(name);
    if (isNew) this.ids.set(name, this.ids.size);
    const signature = isNew ? [...text(name), args.length, ...args.flatMap((_, index) => text(`p${index}`))] : [];
    const details = args.flatMap((value, index) => [1, index, ...encode(value)]);
    this.parts.push([0, ...varint(this.thread), ...varint(this.ids.get(name)), ...signature, ...details, 0]);
    return this.calls++;
  }

  leave(number, result?) {
    this.parts.push([1, ...varint(number), ...(result === undefined ? [] : [2, ...encode(result)]), 0]);
    return this;
  }

  call(name, ...args) {
    return this.leave(this.enter(name, ...args));
  }

  returning(result, name, ...args) {
    return this.leave(this.enter(name, ...args), result);
  }

  /** Context 1, current in window 1. */
  window(width = 8, height = 8) {
    return this.returning(1, 'glXCreateContext', 1, null, null, 1)
      .call('glXMakeCurrent', 1, 1, 1)
      .call('glViewport', 0, 0, width, height);
  }

  fill(red, green, blue) {
    return this.call('glClearColor', red, green, blue, 1).call('glClear', 0x4000);
  }

  swap(window = 1) {
    return this.call('glXSwapBuffers', 1, window);
  }

  get bytes() {
    return Buffer.from(this.parts.flat());
  }

  file() {
    return scratchFile(snappyContainer(this.bytes));
  }
}

export function snappyContainer(bytes, chunkSize = 1 << 20) {
  const parts = [Buffer.from('at')];
  for (let at = 0; at < bytes.length; at += chunkSize) {
    const block = compress(Buffer.from(bytes.subarray(at, at + chunkSize)));
    parts.push(Buffer.from(Uint32Array.of(block.length).buffer), block);
  }
  return Buffer.concat(parts);
}

export function sourceOf(bytes, pieceSize = Infinity) {
  let at = 0;
  return () => (at < bytes.length ? bytes.subarray(at, (at += pieceSize)) : null);
}

export function drain(source) {
  const pieces: Buffer[] = [];
  for (let piece; (piece = source());) pieces.push(Buffer.from(piece));
  return Buffer.concat(pieces);
}

export function withFile(path, use) {
  const file = openCaptureFile(path);
  try {
    return use(file.source);
  } finally {
    file.close();
  }
}

export function readAll(source) {
  const reader = new CaptureReader(source);
  const calls = [];
  for (let call; (call = reader.next());) calls.push({ ...call, args: [...call.args] });
  return { calls, reader, names: calls.map(({ name }) => name) };
}
