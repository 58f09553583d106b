import fc from 'fast-check';
import { LimitError } from '../../../src/software/limits';
import { Engine } from '../../../src/software/raster/engine';
import type { Storage } from '../../../src/software/raster/memory/storage';
import { ModuleBuilder } from '../../../src/software/wasm/module';
import { Rig } from './rig';

afterEach(() => jest.restoreAllMocks());

test('20,000 live engines share a few memories, and each keeps its own bytes', () => {
  const memories = new Set<ArrayBufferLike>();
  const stores = Array.from({ length: 20_000 }, (_, i) => {
    const storage = new Engine().createStorage(2);
    storage.bytes().set([i & 255, i >> 8]);
    memories.add(storage.bytes().buffer);
    return storage;
  });
  expect(stores.findIndex((storage, i) => storage.bytes()[0] + 256 * storage.bytes()[1] !== i)).toBe(-1);
  expect(memories.size).toBeLessThan(20);
});

test('engines that take turns go on drawing where they left off', () => {
  const rigs = Array.from({ length: 20 }, () => new Rig(1).accumulate());
  for (let turn = 0; turn < 3; turn++) rigs.forEach((rig, i) => rig.fill([[i, 0, 0, 0]]));
  expect(rigs.map((rig) => rig.pixel()[0])).toEqual(rigs.map((_, i) => 3 * i));
});

test('storage starts as zeros, overlaps no other, and is all given back', () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -300, max: 500 }), { maxLength: 60, size: 'max' }),
    (steps) => {
      const engine = new Engine();
      const start = engine.createStorage(0);
      const live: [Storage, number][] = [[start, 0]];
      steps.forEach((step, i) => {
        if (step < 0) return live.splice(-step % (live.length + 1), 1)[0]?.[0].free();
        const storage = engine.createStorage(step);
        expect(storage.bytes().some(Boolean)).toBe(false);
        storage.bytes().fill(i + 1);
        live.push([storage, i + 1]);
      });
      expect(live.every(([storage, mark]) => storage.bytes().every((byte) => byte === mark))).toBe(true);
      for (const [storage] of live) storage.free();
      expect(engine.createStorage(1e5).address).toBe(start.address);
      engine.dispose();
    },
  );
  fc.assert(property, { seed: 1 });
});

test('an engine draws on after its heap has grown, and after a request that cannot fit', () => {
  const rig = new Rig(1).accumulate().fill();
  rig.engine.createStorage(2 ** 25);
  expect(() => rig.engine.createStorage(2 ** 31)).toThrow(LimitError);
  expect(rig.fill().pixel()).toEqual([2, 2, 2, 2]);
  rig.engine.dispose();
});

test('a refusal to compile names the Content Security Policy', () => {
  jest.spyOn(WebAssembly, 'Module').mockImplementation(() => {
    throw new WebAssembly.CompileError('Wasm code generation disallowed by embedder');
  });
  expect(() => new ModuleBuilder().compile()).toThrow(/'wasm-unsafe-eval'.*disallowed by embedder/);
});
