// Real call sequences with some arguments spoiled, among calls made of nothing but spoiled ones. It also runs in a page.
import { contextOf } from '../../../src/gl/context';
import { COMMAND_NAMES, signatureOf } from '../../../src/spec-data/signatures';
import { EVERY_CONSTANT, Random, times } from '../../mesa/random';
import { SCENES } from '../../mesa/scenes';
import { SIZE } from '../../mesa/steps';

export { SIZE };

const NUMBERS = [
  NaN,
  Infinity,
  -Infinity,
  -1,
  0,
  1,
  0.5,
  300,
  65536,
  2 ** 31 - 1,
  -(2 ** 31),
  2 ** 32,
  1e30,
  -1e30,
  1e-40,
];
const GUARD = 16;

class HookError extends Error {}

/** Makes arguments. Each typed array is a view with guard bytes on both sides. */
class Spoiler {
  private guarded: Uint8Array[] = [];

  constructor(
    private readonly r: Random,
    private readonly gl,
    private readonly objects: unknown[],
    private readonly guard: number,
  ) {}

  view(type: string, data: number[]) {
    const bytes = new Uint8Array(2 * GUARD + data.length * globalThis[type].BYTES_PER_ELEMENT).fill(this.guard);
    const view = new globalThis[type](bytes.buffer, GUARD, data.length);
    view.set(data);
    this.guarded.push(bytes);
    return view;
  }

  get guardsAreWhole(): boolean {
    const isWhole = (part: Uint8Array) => part.every((byte) => byte === this.guard);
    return this.guarded.every((bytes) => isWhole(bytes.subarray(0, GUARD)) && isWhole(bytes.subarray(-GUARD)));
  }

  private stranger(): unknown {
    const { r } = this;
    const detached = new Float32Array(64);
    structuredClone(detached.buffer, { transfer: [detached.buffer] });
    const memory = [
      [],
      Object.assign([1], { 2: 'x', 3: null }),
      Object.freeze([1, 2, 3, 4]),
      { length: 2 ** 31 },
      new Array(2 ** 31),
      detached,
    ];
    const exotic = [new ArrayBuffer(7), new DataView(new ArrayBuffer(9), 1), new BigInt64Array(16), [[1], null]];
    return r.pick(
      r.pick([
        [undefined, null, 'CW', true, 5n, Symbol(), {}, () => 0, Object.create(null)],
        memory,
        exotic,
        this.objects,
      ]),
    );
  }

  /** A scene's argument as it is, or spoiled. */
  argument(given, spoiled: boolean): unknown {
    const { r, gl } = this;
    if (spoiled && r.chance(0.3)) return this.stranger();
    if (Array.isArray(given)) return given.map((each) => this.argument(each, spoiled && r.chance()));
    if (!given?.type) {
      if (spoiled) return r.pick(NUMBERS);
      return typeof given === 'string' ? given.split('|').reduce((bits, name) => bits | gl[name], 0) >>> 0 : given;
    }
    const data = given.data ?? times(given.length, () => 0);
    if (!spoiled) return this.view(given.type, data);
    const spoilt = r.chance()
      ? data.slice(0, r.int(0, data.length))
      : data.map((value) => (r.chance(0.3) ? r.pick(NUMBERS) : value));
    return r.chance(0.3) ? spoilt : this.view(r.pick([given.type, 'Uint8Array', 'Float64Array']), spoilt);
  }

  anyCall(): [string, unknown[]] {
    const { r } = this;
    const name = r.pick(COMMAND_NAMES);
    const plausible = ({ type, indirection }) =>
      indirection
        ? { type: 'Float32Array', data: r.reals(16) }
        : type === 'enum'
          ? r.pick(EVERY_CONSTANT)
          : r.int(0, 3);
    return [name, signatureOf(name).parameters.map((parameter) => this.argument(plausible(parameter), r.chance(0.4)))];
  }
}

/** All of a context's state, but the user's own memory, as text. */
function snapshot(gl): string {
  const digest = (values) => values.reduce((sum, value) => (Math.imul(sum, 31) + 256 * value) | 0, values.length);
  return JSON.stringify(contextOf(gl).state, (key, value) => {
    if (key === 'pointer' || key === 'buffer') return typeof value === 'object' ? typeof value : value;
    if (key === 'revision' || key.startsWith('changed')) return undefined;
    return value instanceof Map
      ? [value.size, value.size < 99 && [...value]]
      : ArrayBuffer.isView(value)
        ? digest(value)
        : value;
  });
}

/** Leaves every mode, and takes back the state that was pushed at the start. */
function recover(gl): void {
  const { state } = contextOf(gl);
  for (const leave of ['endList', 'end', 'endList']) gl[leave]();
  gl.endQuery(gl.SAMPLES_PASSED);
  gl.renderMode(gl.RENDER);
  while (state.attributeStack.length > 0) gl.popAttrib();
  while (state.clientAttributeStack.length > 0) gl.popClientAttrib();
  for (const mode of [gl.PROJECTION, gl.MODELVIEW]) {
    gl.matrixMode(mode);
    gl.loadIdentity();
  }
  for (let tries = 0; tries < 8; tries++) gl.getError();
}

function colors(gl): number[] {
  const pixels = new Uint8Array(4 * SIZE * SIZE);
  gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return [...pixels];
}

/**
 * Abuses a context that `create` makes from options. Returns the faults, what the abuse left (which must not depend on
 * `guard`, the byte that surrounds every array), and the colour of a green square drawn afterwards.
 */
export function abuse(create, foreign: unknown[], seed: number, guard: number) {
  const r = new Random(seed);
  const faults: string[] = [];
  let hooked = false;
  let refused = false;
  let disturbed: boolean;

  function call(name: string, args: unknown[]): void {
    const { state } = contextOf(gl);
    if (
      (name === 'popAttrib' && state.attributeStack.length < 2) ||
      (name === 'popClientAttrib' && state.clientAttributeStack.length < 2)
    )
      return;
    try {
      gl[name](...args);
    } catch (error) {
      // WebGL itself throws for an argument of the wrong class, and names the method.
      if (!(error instanceof HookError || (error.name === 'TypeError' && error.message.includes(name))))
        faults.push(`${name} threw ${error.stack}`);
    }
  }

  function hook(): void {
    if (!hooked || !r.chance(0.2)) return;
    disturbed = true;
    if (r.chance()) throw new HookError();
    call(...spoiler.anyCall());
  }

  const watchers = r.chance(0.3) ? { onStateChange: hook, onPolygon: hook } : {};
  const gl = create({ ...watchers, onError: ({ command }) => ((refused ||= command !== 'flush'), hook()) });
  const deleted = [gl.createTexture(), gl.createBuffer()];
  gl.deleteTexture(deleted[0]);
  gl.deleteBuffer(deleted[1]);
  const spoiler = new Spoiler(r, gl, [...deleted, ...foreign], guard);
  gl.pushAttrib(gl.ALL_ATTRIB_BITS);
  gl.pushClientAttrib(gl.CLIENT_ALL_ATTRIB_BITS);

  hooked = true;
  const scenes = Object.entries(SCENES).filter(([name]) => name !== 'enums');
  const steps = times(3, () =>
    r
      .pick(scenes)[1]
      .make(r)
      .flat()
      .filter(([name]) => !/^(\?|getError)/.test(name))
      .slice(0, 150),
  ).flat();
  for (const [command, ...given] of steps) {
    const place = r.chance(0.15) ? r.int(0, given.length - 1) : -1;
    const spoiled: [string, unknown[]] = [
      command,
      given.map((argument, at) => spoiler.argument(argument, at === place)),
    ];
    for (const [name, args] of r.chance(0.15) ? [spoiler.anyCall(), spoiled] : [spoiled]) {
      const before = r.chance(0.15) && (place >= 0 || name !== command) && !name.startsWith('callList') && snapshot(gl);
      refused = disturbed = false;
      call(name, args);
      if (before && refused && !disturbed && snapshot(gl) !== before)
        faults.push(`${name} was refused, yet changed state`);
    }
  }
  hooked = false;

  if (!spoiler.guardsAreWhole) faults.push('memory outside an array was written');
  const state = snapshot(gl);
  recover(gl);
  const left = state + colors(gl);
  gl.color3f(0, 1, 0);
  gl.rectf(-1, -1, 1, 1);
  const color = colors(gl).slice(0, 4);
  if (gl.getError() !== gl.NO_ERROR) faults.push('plain drawing raised an error afterwards');
  gl.dispose();
  return { faults, left, color };
}
