import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { CaptureError, CutShort } from '../../src/trace/errors';
import { unsnappy } from '../../src/trace/snappy';
import {
  CaptureWriter,
  drain,
  fixture,
  readAll,
  scratchFile,
  scratchPath,
  snappyContainer,
  sourceOf,
  withFile,
} from './capture-writer';

const read = (data) => withFile(scratchFile(data), readAll);
const brotli = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });

const long = new CaptureWriter();
for (let index = 0; index < 5000; index++) long.call('glVertex2d', Math.sin(index), index);
const { bytes } = long;

const CONTAINERS = [
  ['Snappy', snappyContainer],
  ['Snappy in many chunks', (data) => snappyContainer(data, 1000)],
  ['gzip', gzipSync],
  ['Brotli', brotli],
] as const;

describe('a capture file', () => {
  it.each(['scene', 'contexts', 'single-buffer'])('is read as apitrace packed it: %s', (name) => {
    const { names, reader } = withFile(fixture(`${name}.trace`), readAll);
    expect(names.slice(0, 2)).toEqual(['glXChooseVisual', 'glXCreateContext']);
    expect(reader.cutShort).toBe(false);
  });

  it.each([...CONTAINERS, ['gzip around Snappy', (data) => gzipSync(snappyContainer(data))]])(
    'is read from %s',
    (_, pack) => expect(withFile(scratchFile(pack(bytes)), drain).equals(bytes)).toBe(true),
  );

  it('is streamed from gzip that is far larger than the reader keeps ahead', () => {
    const large = Buffer.concat(Array(60).fill(bytes));
    expect(withFile(scratchFile(gzipSync(large)), drain).equals(large)).toBe(true);
  });

  it.each(CONTAINERS)('gives about half its calls when %s is cut in half', (_, pack) => {
    const packed = pack(bytes);
    const { calls, reader } = read(packed.subarray(0, packed.length >> 1));
    expect(reader.cutShort).toBe(true);
    expect(calls.length).toBeGreaterThan(2000);
    expect(calls.at(-1).args[1]).toBe(calls.length - 1);
  });

  it('ends where the file system padded it with zeros', () => {
    const { calls, reader } = read(Buffer.concat([snappyContainer(bytes), Buffer.alloc(4096)]));
    expect([calls.length, reader.cutShort]).toEqual([5000, true]);
  });

  it.each([
    ['an empty file', '', /is empty/],
    ['text', 'hello, world\n', /not an apitrace capture/],
    ['text that starts like Snappy', 'attribute vec4 position;\n', /not an apitrace capture/],
    ['a PNG', readFileSync(fixture('scene.png')), /not an apitrace capture/],
    ['gzip of something else', gzipSync('hello, world'), /not an apitrace capture/],
    ['gzip of nothing', gzipSync(''), /not an apitrace capture/],
    ['Zstandard', Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0]), /Zstandard container, which is newer/],
    ['a ZIP archive', 'PK\x03\x04...', /ZIP archive/],
    ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
    ['only the magic', 'at', /cut short before its first call/],
    ['a chunk that claims 4 GB', Buffer.from([97, 116, 5, 0, 0, 0, 255, 255, 255, 255, 15]), /chunk claims 4294967295/],
    ['gzip with a wrong checksum', gzipSync(bytes).fill(0, gzipSync(bytes).length - 8), /damaged: its gzip data/],
  ])('is refused by its cause when it is %s', (_, data, message) => {
    expect(() => read(data)).toThrow(message);
  });

  it('is refused when it is missing or a folder', () => {
    expect(() => withFile(scratchPath(), readAll)).toThrow(/does not exist/);
    expect(() => withFile(tmpdir(), readAll)).toThrow(/is a folder/);
  });
});

describe('the Snappy decoder', () => {
  const runs = fc.array(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 300 }), fc.integer({ min: 1, max: 40 })));
  const data = runs.map((all) => Buffer.concat(all.flatMap(([run, times]) => Array(times).fill(run))));

  it("undoes another implementation's compression", () => {
    const property = fc.property(data, (plain) => drain(unsnappy(sourceOf(snappyContainer(plain), 99))).equals(plain));
    fc.assert(property, { seed: 2 });
  });

  it('follows a four-byte offset, which compressors rarely write', () => {
    const block = [6, 0b100, 1, 2, (3 << 2) | 3, 2, 0, 0, 0];
    const container = Uint8Array.of(97, 116, block.length, 0, 0, 0, ...block);
    expect([...drain(unsnappy(sourceOf(container)))]).toEqual([1, 2, 1, 2, 1, 2]);
  });

  it('fails only by name when bytes are changed', () => {
    const packed = snappyContainer(bytes.subarray(0, 3000), 1000);
    let failures = 0;
    const property = fc.property(fc.nat(packed.length - 1), fc.nat(255), (at, value) => {
      try {
        drain(unsnappy(sourceOf(Buffer.from(packed).fill(value, at, at + 1))));
      } catch (error) {
        if (!(error instanceof CaptureError || error instanceof CutShort)) throw error;
        failures++;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
    expect(failures).toBeGreaterThan(50);
  });
});
