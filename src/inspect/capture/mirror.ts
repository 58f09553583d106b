/** Gives the CPU's shadow of a context the user's own WebGL objects, from the copies that `inspectable` keeps. */
import type { Context } from '../../gl/context';
import { COPIES, type Copies, type KeptCall } from '../../gl/webgl/copies';
import type { SecondDevice } from '../../gl/second-device';
import { isNonAnswer } from '../../render/device/device';
import { link } from '../../render/shaders/programs';
import * as WebGL from '../../spec-data/webgl-constants.generated';
import type { PixelStore, PixelStoreState } from '../../state/client-state';
import { constantName } from '../call-text';
import type { ShaderSources } from '../types';

/** Why a draw cannot be repeated on the CPU. */
export class Unanalysable {
  constructor(readonly reason: string) {}
}

interface Twin {
  readonly handle: object;
  /** Of the last call that it has had. */
  serial: number;
}

type StorageModes = Pick<PixelStoreState, 'flipY' | 'premultiplyAlpha'> & Pick<PixelStore, 'alignment'>;
type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

const NEEDS_COPIES = 'wrap(context, { inspectable: true })';
const CUBE_FACES = [0, 1, 2, 3, 4, 5].map((face) => WebGL.TEXTURE_CUBE_MAP_POSITIVE_X + face);
const isCube = (target: unknown): boolean => (target as number) >= WebGL.TEXTURE_CUBE_MAP;

export class Mirror {
  private readonly shadow: Context;
  private readonly copies?: Copies;
  private readonly twins = new WeakMap<object, Twin>();
  private readonly receivers: Methods[];
  /** Why each program that failed did. */
  private readonly failures = new WeakMap<object, string>();

  constructor(
    private readonly real: Context & { [COPIES]?: Copies },
    private readonly second: SecondDevice,
    private readonly omit: (sentence: string) => void,
  ) {
    this.shadow = second.context;
    const { device } = this.shadow;
    this.copies = real[COPIES];
    const names = (this.copies && device.getSupportedExtensions()) ?? [];
    this.receivers = [device, ...names.map((name) => device.getExtension(name))];
  }

  get hasCopies(): boolean {
    return this.copies !== undefined;
  }

  sourcesOf(program: object): ShaderSources | undefined {
    const [vertex, fragment] = (this.copies?.get(program)?.get(0)?.input ?? []) as (string | undefined)[];
    return vertex === undefined || fragment === undefined ? undefined : { vertex, fragment };
  }

  /** Binds on the shadow what the user has bound. */
  follow(withProgram: boolean): void {
    const [{ user }, own] = [this.real.resources, this.shadow.resources.user];
    const anyTexture = [...user.textures.values()].some(Boolean);
    if (!user.program && !own.program && !user.drawFramebuffer && !own.drawFramebuffer) {
      if (!anyTexture && own.textures.size === 0) return;
    }
    this.shadow.renderer.release();
    this.followFramebuffer();
    this.followTextures();
    const program = withProgram ? user.program : null;
    if (program) this.followProgram(program);
    else this.tracked('useProgram', null);
  }

  /** Repeats a copy to a texture, if the framebuffer is one that the shadow can have. */
  followCopy(): void {
    try {
      this.follow(false);
    } catch (error) {
      if (!(error instanceof Unanalysable)) throw error;
    }
  }

  /** Repeats one of WebGL's draws. */
  draw(name: string, args: readonly unknown[]): void {
    this.followArrays();
    this.shadow.device.getError();
    if (name === 'drawRangeElements') this.tracked('drawElements', args[0], ...args.slice(3));
    else this.tracked(name, ...args);
  }

  private methodFor(name: string): [string, Methods] {
    for (const form of [name, `${name}ANGLE`]) {
      const receiver = this.receivers.find((each) => each[form]);
      if (receiver) return [form, receiver];
    }
    throw new Unanalysable(`it needs ${name}, and the CPU path has only WebGL 1`);
  }

  private call(name: string, ...args: unknown[]): unknown {
    const [form, receiver] = this.methodFor(name);
    return receiver[form]!(...args);
  }

  /** For calls that the wrapper must follow, and that touch none of the state that it shares with the real one. */
  private tracked(name: string, ...args: unknown[]): unknown {
    const [form, receiver] = this.methodFor(name);
    return this.second.call(form, args, receiver);
  }

  /** Brings an object's twin up to date, by giving `repeat` each call that it lacks. */
  private twinOf(original: unknown, what: string, repeat: (call: KeptCall, handle: object) => void): object | null {
    if (!original) return null;
    const calls = this.copies?.get(original);
    if (!calls?.has('')) {
      const need = this.copies ? `that was made before ${NEEDS_COPIES}` : `of WebGL's own, which needs ${NEEDS_COPIES}`;
      throw new Unanalysable(`it uses a ${what} ${need}`);
    }
    const twin = this.twins.get(original) ?? { handle: this.call(calls.get('')!.name) as object, serial: 0 };
    this.twins.set(original, twin);
    for (const [key, call] of calls) {
      if (key === '' || call.serial <= twin.serial) continue;
      repeat(call, twin.handle);
      twin.serial = call.serial;
    }
    return twin.handle;
  }

  private followFramebuffer(): void {
    const { device, resources } = this.shadow;
    const original = this.real.resources.user.drawFramebuffer;
    const attached = (name: string, object: unknown): unknown =>
      name === 'framebufferRenderbuffer' ? this.renderbuffer(object) : this.texture(object);
    const twin = this.twinOf(original, 'framebuffer', ({ name, args }, handle) => {
      device.bindFramebuffer(WebGL.FRAMEBUFFER, handle);
      this.call(name, WebGL.FRAMEBUFFER, args[1], args[2], attached(name, args[3]), ...args.slice(4));
    });
    for (const { name, args } of (original && this.copies!.get(original)?.values()) ?? []) attached(name, args[3]);
    this.tracked('bindFramebuffer', WebGL.FRAMEBUFFER, twin);
    if (
      resources.user.drawFramebuffer &&
      device.checkFramebufferStatus(WebGL.FRAMEBUFFER) !== WebGL.FRAMEBUFFER_COMPLETE
    )
      throw new Unanalysable('its framebuffer is incomplete, or has formats that WebGL 1 lacks');
  }

  private renderbuffer(original: unknown): object | null {
    return this.twinOf(original, 'renderbuffer', ({ args }, handle) => {
      const [format, width, height] = args.slice(-3) as number[];
      this.shadow.device.bindRenderbuffer(WebGL.RENDERBUFFER, handle);
      this.shadow.device.renderbufferStorage(WebGL.RENDERBUFFER, plainFormat(format), width, height);
    });
  }

  private followTextures(): void {
    const twins = new Map<number, WebGLTexture | null>();
    for (const [point, original] of this.real.resources.user.textures) {
      if (![WebGL.TEXTURE_2D, WebGL.TEXTURE_CUBE_MAP].includes(point & 0xffff)) continue;
      try {
        twins.set(point, this.texture(original));
      } catch (error) {
        if (!(error instanceof Unanalysable)) throw error;
        twins.set(point, null);
        this.omit(`A draw was analysed without a texture, so its colours may be wrong: ${error.reason}.`);
      }
    }
    for (const [point, twin] of twins) this.second.bindTexture(point >> 16, point & 0xffff, twin);
  }

  private texture(original: unknown): object | null {
    const { device, state } = this.shadow;
    return this.twinOf(original, 'texture', ({ name, args, input }, handle) => {
      const target = isCube(args[0]) ? WebGL.TEXTURE_CUBE_MAP : WebGL.TEXTURE_2D;
      const bound = device.getParameter(isCube(target) ? WebGL.TEXTURE_BINDING_CUBE_MAP : WebGL.TEXTURE_BINDING_2D);
      device.bindTexture(target, handle);
      device.getError();
      this.store(input as StorageModes);
      try {
        this.fillTexture(name, args);
      } finally {
        this.store({ ...state.pixelStore, ...state.pixelStore.unpack });
        device.bindTexture(target, bound);
      }
      if (device.getError() !== WebGL.NO_ERROR && !name.startsWith('texParameter'))
        this.omit(`The CPU path refused a texture's ${name}, so colours drawn with that texture may be wrong.`);
    });
  }

  private store({ alignment, flipY, premultiplyAlpha }: StorageModes): void {
    const { device } = this.shadow;
    device.pixelStorei(WebGL.UNPACK_ALIGNMENT, alignment);
    device.pixelStorei(WebGL.UNPACK_FLIP_Y_WEBGL, flipY);
    device.pixelStorei(WebGL.UNPACK_PREMULTIPLY_ALPHA_WEBGL, premultiplyAlpha);
  }

  /** Says in WebGL 1's terms what WebGL 2 said. */
  private fillTexture(name: string, args: readonly unknown[]): void {
    if (name === 'texStorage2D') {
      const [target, levels, , width, height] = args as number[];
      for (let level = 0; level < levels; level++) {
        const size = [width, height].map((side) => Math.max(side >> level, 1));
        for (const face of isCube(target) ? CUBE_FACES : [target])
          this.call('texImage2D', face, level, WebGL.RGBA, ...size, 0, WebGL.RGBA, WebGL.UNSIGNED_BYTE, null);
      }
    } else if (name === 'texImage2D' && args.length > 6)
      this.call(name, args[0], args[1], args[6], ...args.slice(3, 9));
    else if (name === 'texImage2D') this.call(name, args[0], args[1], args[3], ...args.slice(3));
    else this.call(name, ...args);
  }

  private followProgram(original: object): void {
    const twin = this.twinOf(original, 'program', ({ name, args }, handle) => {
      if (name === 'bindAttribLocation') this.call(name, handle, ...args.slice(1));
      else if (name === 'linkProgram') this.link(original, handle);
      else if (name.startsWith('uniform') && args[0] && !this.failures.has(original)) {
        const uniform = this.copies!.get(args[0])?.get('')?.args[1];
        if (uniform === undefined) throw new Unanalysable(`it uses a uniform location from before ${NEEDS_COPIES}`);
        const data = args.findLastIndex((value) => typeof value === 'object');
        this.tracked('useProgram', handle);
        this.tracked(
          name,
          this.tracked('getUniformLocation', handle, uniform),
          ...args.slice(1, data ? data + 1 : undefined),
        );
      }
    });
    if (!this.sourcesOf(original)) throw new Unanalysable('its program has not been linked from two known shaders');
    if (this.failures.has(original)) throw new Unanalysable(this.failures.get(original)!);
    this.tracked('useProgram', twin);
  }

  private link(original: object, twin: WebGLProgram): void {
    const { device } = this.shadow;
    const real = this.real.device;
    const { vertex = '', fragment = '' } = this.sourcesOf(original) ?? {};
    const count: unknown = real.getProgramParameter(original, WebGL.ACTIVE_ATTRIBUTES);
    for (let index = 0; typeof count === 'number' && index < count; index++) {
      const { name } = real.getActiveAttrib(original, index)!;
      if (!name.startsWith('gl_')) device.bindAttribLocation(twin, real.getAttribLocation(original, name), name);
    }
    for (const shader of device.getAttachedShaders(twin) ?? []) device.detachShader(twin, shader);
    const log = link(device, twin, vertex, fragment);
    this.second.linked(twin);
    this.failures.delete(original);
    if (/^\s*#\s*version\s+300/.test(vertex))
      this.failures.set(original, 'its shaders are GLSL ES 3.00, and the CPU path runs only 1.00');
    else if (log !== undefined) this.failures.set(original, `its program does not link on the CPU: ${log.trim()}`);
  }

  private followArrays(): void {
    const { device, resources } = this.shadow;
    const { user } = this.real.resources;
    // A mock's locations are objects, which stand for the names that they were asked for by.
    const locate = (location: unknown): unknown =>
      isNonAnswer(location)
        ? device.getAttribLocation(resources.user.program!, `${this.copies!.get(location as object)?.get('')?.args[1]}`)
        : location;
    for (let location = device.getParameter(WebGL.MAX_VERTEX_ATTRIBS) - 1; location >= 0; location--) {
      this.tracked('disableVertexAttribArray', location);
      this.call('vertexAttribDivisor', location, 0);
    }
    for (const [location, { method, args }] of user.attributeValues)
      this.tracked(method, locate(location), ...args.slice(1));
    const calls = this.copies!.get(user.vertexArray ?? this.real.device);
    if (user.vertexArray && !calls?.has(''))
      throw new Unanalysable(`it uses a vertex array that was made before ${NEEDS_COPIES}`);
    for (const [key, { name, args, input }] of calls ?? []) {
      if (name === 'bindBuffer') this.bindBuffer(WebGL.ELEMENT_ARRAY_BUFFER, args[1]);
      if (name.endsWith('Pointer')) this.bindBuffer(WebGL.ARRAY_BUFFER, input);
      if (key !== '' && name !== 'bindBuffer') this.tracked(name, locate(args[0]), ...args.slice(1));
    }
  }

  private bindBuffer(target: number, original: unknown): void {
    const { device } = this.shadow;
    const twin = this.twinOf(original, 'buffer', ({ input }, handle) => {
      device.bindBuffer(target, handle);
      device.bufferData(target, (input as Uint8Array | undefined) ?? new Uint8Array(0), WebGL.STATIC_DRAW);
    });
    this.second.bindBuffer(target, twin);
  }
}

/** WebGL 1's nearest renderbuffer format to one of WebGL 2. */
function plainFormat(format: number): number {
  const name = constantName(format);
  if (name.startsWith('DEPTH')) return name.includes('STENCIL') ? WebGL.DEPTH_STENCIL : WebGL.DEPTH_COMPONENT16;
  return name.startsWith('STENCIL') ? format : WebGL.RGBA4;
}
