/** Calls WebGL's own methods for the user, and follows what they bind. */
import { texturePoint } from '../../render/device/user-bindings';
import * as GL from '../../spec-data/constants.generated';
import { LINK_STATUS } from '../../spec-data/webgl-constants.generated';
import { deviceCannot, invalidOperation } from '../../state/errors';
import { Dirty } from '../../state/field';
import { TEXTURE_TARGETS } from '../../state/texture-state';
import type { Context } from '../context';

type Tracker = (context: Context, args: readonly never[], result: unknown, method: string) => void;

export interface DeviceMethod {
  readonly name: string;
  readonly draws: boolean;
  /** For any other method that reaches the pixels of the framebuffer, what it does with them. */
  readonly access?: 'reads' | 'writes';
  /** Runs after the device has had the call. */
  readonly track?: Tracker;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function bindTexture(
  context: Context,
  [target, texture]: readonly [number, WebGLTexture | null] | readonly never[],
): void {
  const { state, resources } = context;
  resources.user.textures.set(texturePoint(state.texture.active, target), texture ?? null);
  const unit = state.texture.units[state.texture.active];
  const index = TEXTURE_TARGETS.indexOf(target);
  if (!unit || index < 0) return;
  if (unit.enabled[index]) context.willChange(Dirty.Binding);
  unit.bindings[index] = 0;
}

/**
 * Follows a binding only if the device took it. The device is asked about an object until it first has, which also
 * settles the object's role: WebGL never lets a texture or a buffer change to a target of another kind.
 */
function ifBound(kind: 'Texture' | 'Buffer' | 'Framebuffer' | 'Renderbuffer' | 'Program', track: Tracker): Tracker {
  return (context, args, result, method) => {
    const { device, resources } = context;
    const { roles } = resources.user;
    const object = args[Number(kind !== 'Program')];
    const role = kind === 'Texture' || args[0] === GL.ELEMENT_ARRAY_BUFFER ? args[0] : kind;
    if (isObject(object) && !roles.has(object) && device[`is${kind}`](object)) {
      if (kind !== 'Program' || device.getProgramParameter(object, LINK_STATUS)) roles.set(object, role);
    }
    if (!isObject(object) || roles.get(object) === role) track(context, args, result, method);
  };
}

function deleted(context: Context, [object]: readonly never[]): void {
  if (!isObject(object)) return;
  context.willChange(Dirty.Shader);
  context.resources.user.deleted(object);
  context.resources.user.framebufferFacts = new WeakMap();
}

const forgetFramebufferFacts: Tracker = ({ resources }) => (resources.user.framebufferFacts = new WeakMap());

/** By the method's name, without the suffix of an extension. */
const TRACKERS: Record<string, Tracker> = {
  bindTexture: ifBound('Texture', bindTexture),
  bindBuffer: ifBound('Buffer', ({ state, resources }, [target, buffer]) => {
    resources.user.bindBuffer(target, buffer ?? null);
    if (target === GL.ARRAY_BUFFER) state.arrays.arrayBuffer = 0;
    if (target === GL.ELEMENT_ARRAY_BUFFER) state.arrays.elementArrayBuffer = 0;
  }),
  bindFramebuffer: ifBound('Framebuffer', ({ resources }, [target, framebuffer]) =>
    resources.user.bindFramebuffer(target, framebuffer ?? null),
  ),
  bindRenderbuffer: ifBound(
    'Renderbuffer',
    ({ resources }, [, buffer]) => (resources.user.renderbuffer = buffer ?? null),
  ),
  framebufferRenderbuffer: forgetFramebufferFacts,
  framebufferTexture2D: forgetFramebufferFacts,
  framebufferTextureLayer: forgetFramebufferFacts,
  renderbufferStorage: forgetFramebufferFacts,
  renderbufferStorageMultisample: forgetFramebufferFacts,
  bindSampler: ({ resources }, [unit, sampler]) => resources.user.samplers.set(unit, sampler ?? null),
  bindVertexArray: ({ resources }, [array]) => (resources.user.vertexArray = array ?? null),
  useProgram: ifBound('Program', ({ resources }, [program]) => (resources.user.program = program ?? null)),
  enableVertexAttribArray: ({ resources: { user } }, [location]) =>
    user.vertexArray ?? user.enabledAttributes.add(location),
  disableVertexAttribArray: ({ resources: { user } }, [location]) =>
    user.vertexArray ?? user.enabledAttributes.delete(location),
  vertexAttribPointer({ resources: { user, features } }, args, _, method) {
    if (!features.vertexArrays)
      user.attributePointers.set(args[0], { method, args, buffer: user.buffers.get(GL.ARRAY_BUFFER) });
  },
  createShader: ({ resources }, [type], shader) => isObject(shader) && resources.twins.shaderTypes.set(shader, type),
  getUniformLocation: ({ resources }, [, name], location) =>
    isObject(location) && resources.twins.uniformNames.set(location, name),
  linkProgram({ resources }, [program]) {
    resources.user.roles.delete(program);
    if (isObject(program)) resources.twins.linked(program);
  },
  deleteProgram({ resources }, [program]) {
    resources.user.roles.delete(program);
    resources.twins.forget(program);
  },
  uniformBlockBinding: ({ resources }, [program]) => resources.twins.forget(program),
  deleteBuffer: deleted,
  deleteTexture: deleted,
  deleteFramebuffer: deleted,
  deleteRenderbuffer: deleted,
  deleteSampler: deleted,
  deleteVertexArray: deleted,
};

const trackUniform: Tracker = ({ resources: { twins, user } }, args, _, method) => {
  if (twins.any && user.program) twins.mirror(user.program, method, args);
};

const trackAttributeValue: Tracker = ({ resources }, args, _, method) => {
  resources.user.attributeValues.set(args[0], {
    method,
    args: args.map((value) => (isObject(value) ? Array.from(value) : value)),
  });
};

const undeleted = new WeakSet<object>();

function addToCount({ resources: { user } }: Context, kind: string, change: number): void {
  user.objectCounts[kind] = (user.objectCounts[kind] ?? 0) + change;
}

function countingMade(kind: string, track: Tracker | undefined): Tracker {
  return (context, args, made, method) => {
    if (isObject(made)) {
      undeleted.add(made);
      addToCount(context, kind, 1);
    }
    track?.(context, args, made, method);
  };
}

/** Deleting an object twice counts once. */
function countingDeleted(kind: string, track: Tracker | undefined): Tracker {
  return (context, args, result, method) => {
    if (undeleted.delete(args[0])) addToCount(context, kind, -1);
    track?.(context, args, result, method);
  };
}

function trackerFor(name: string): Tracker | undefined {
  const stem = name.replace(/OES$/, '');
  const [, verb, kind] = /^(create|fence|delete)(.+)/.exec(stem) ?? [];
  if (verb === 'delete') return countingDeleted(kind, TRACKERS[stem]);
  if (verb) return countingMade(kind, TRACKERS[stem]);
  if (Object.hasOwn(TRACKERS, stem)) return TRACKERS[stem];
  if (/^uniform(\d|Matrix)/.test(name)) return trackUniform;
  return /^vertexAttribI?\d/.test(name) ? trackAttributeValue : undefined;
}

function accessOf(name: string): DeviceMethod['access'] {
  if (name === 'blitFramebuffer' || name.startsWith('clearBuffer')) return 'writes';
  return name === 'readPixels' || name.startsWith('copyTex') ? 'reads' : undefined;
}

const methods = new Map<string, DeviceMethod>();

export function deviceMethod(name: string): DeviceMethod {
  if (!methods.has(name)) {
    const draws = /^(multiDraw|draw)(Arrays|Elements|Range)/.test(name);
    methods.set(name, { name, draws, access: accessOf(name), track: trackerFor(name) });
  }
  return methods.get(name)!;
}

/** What only fixed function can do must not pass in silence when the user's program draws. */
function requirePlainDrawing({ state, compiler, resources }: Context): void {
  if (compiler) invalidOperation("a display list cannot hold a draw from WebGL's buffers");
  if (state.renderMode !== GL.RENDER) invalidOperation('selection and feedback work only with no program in use');
  if (state.currentQuery !== 0 && !resources.features.readback)
    deviceCannot("this device cannot count the samples of a program's draw");
}

/** `receiver` is the device, or one of its extension objects. */
export function callDevice(
  context: Context,
  { name, draws, access, track }: DeviceMethod,
  args: readonly unknown[],
  receiver: object = context.device,
): unknown {
  const method = (receiver as Record<string, unknown>)[name];
  if (typeof method !== 'function') invalidOperation(`this form of ${name} is WebGL 2's, and the context is WebGL 1`);
  const { renderer } = context;
  if (draws) requirePlainDrawing(context);
  context.deviceMayHaveError = true;
  let result: unknown;
  const call = (): void => void (result = Reflect.apply(method, receiver, args));
  if (draws) renderer.drawForUser(call);
  else {
    if (access) renderer.lendWindow(access === 'writes');
    else renderer.release();
    call();
  }
  track?.(context, args as never[], result, name);
  return result;
}
