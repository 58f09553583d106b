// Cuts a browser's WebGL 1 context down to the least that the specification allows (OpenGL ES 2.0, tables 6.18 to
// 6.20). It reports those limits, and it refuses what exceeds them, with the error that such a device would raise.
import { cutDownShader, excessOf } from './cut-down-shaders';

export const MINIMUM_LIMITS = {
  MAX_VERTEX_ATTRIBS: 8,
  MAX_VARYING_VECTORS: 8,
  MAX_VERTEX_UNIFORM_VECTORS: 128,
  MAX_FRAGMENT_UNIFORM_VECTORS: 16,
  MAX_TEXTURE_IMAGE_UNITS: 8,
  MAX_COMBINED_TEXTURE_IMAGE_UNITS: 8,
  MAX_VERTEX_TEXTURE_IMAGE_UNITS: 0,
  MAX_TEXTURE_SIZE: 64,
  MAX_CUBE_MAP_TEXTURE_SIZE: 16,
  ALIASED_POINT_SIZE_RANGE: Float32Array.of(1, 1),
  ALIASED_LINE_WIDTH_RANGE: Float32Array.of(1, 1),
};

/** No device takes this as an index, so the real one raises the error. */
const TOO_LARGE = 2 ** 30;

/** Replaces a method with one that is given the original first. */
function override(device, name, replacement) {
  const original = device[name].bind(device);
  device[name] = (...args) => replacement(original, ...args);
}

function reportLimits(device) {
  const limits = new Map(Object.entries(MINIMUM_LIMITS).map(([name, value]) => [device[name], value]));
  override(device, 'getParameter', (get, name) => limits.get(name) ?? get(name));
  override(device, 'getShaderPrecisionFormat', (get, stage, type) => {
    if (stage !== device.FRAGMENT_SHADER) return get(stage, type);
    if (type === device.HIGH_FLOAT || type === device.HIGH_INT) return { rangeMin: 0, rangeMax: 0, precision: 0 };
    return type === device.MEDIUM_FLOAT ? { rangeMin: 14, rangeMax: 14, precision: 10 } : get(stage, type);
  });
}

function limitIndices(device) {
  const checked = (index) => (index < MINIMUM_LIMITS.MAX_VERTEX_ATTRIBS ? index : TOO_LARGE);
  for (const name in device) {
    if (/^(vertexAttrib|getVertexAttrib|(en|dis)ableVertexAttribArray)/.test(name))
      override(device, name, (call, index, ...rest) => call(checked(index), ...rest));
  }
  override(device, 'bindAttribLocation', (bind, program, index, name) => bind(program, checked(index), name));
  const lastUnit = device.TEXTURE0 + MINIMUM_LIMITS.MAX_COMBINED_TEXTURE_IMAGE_UNITS - 1;
  override(device, 'activeTexture', (activate, unit) => activate(unit <= lastUnit ? unit : TOO_LARGE));
  override(device, 'lineWidth', (set, width) => set(Math.min(width, 1)));
}

function limitTextureSizes(device) {
  const { MAX_TEXTURE_SIZE, MAX_CUBE_MAP_TEXTURE_SIZE } = MINIMUM_LIMITS;
  const WIDTH_ARGUMENT = { texImage2D: 3, compressedTexImage2D: 3, copyTexImage2D: 5 };
  for (const [name, at] of Object.entries(WIDTH_ARGUMENT)) {
    override(device, name, (define, ...args) => {
      const [target, level] = args;
      const largest = (target === device.TEXTURE_2D ? MAX_TEXTURE_SIZE : MAX_CUBE_MAP_TEXTURE_SIZE) >> level;
      const source = name === 'texImage2D' && args.length === 6 ? args[5] : undefined;
      const sides = source ? [source.width, source.height] : args.slice(at, at + 2);
      if (Math.max(...sides) <= largest) return define(...args);
      // This raises INVALID_VALUE, and changes nothing.
      device.viewport(0, 0, -1, -1);
    });
  }
}

function limitPrograms(device) {
  const sources = new WeakMap();
  const excesses = new WeakMap();
  const stageOf = (shader) =>
    device.getShaderParameter(shader, device.SHADER_TYPE) === device.VERTEX_SHADER ? 'vertex' : 'fragment';
  override(device, 'shaderSource', (set, shader, source) => {
    sources.set(shader, source);
    set(shader, cutDownShader(stageOf(shader), source));
  });
  override(device, 'getShaderSource', (get, shader) => sources.get(shader) ?? get(shader));
  override(device, 'getProgramInfoLog', (get, program) => excesses.get(program) ?? get(program));
  override(device, 'linkProgram', (link, program) => {
    const shaders = device.getAttachedShaders(program) ?? [];
    const byStage = Object.fromEntries(shaders.map((shader) => [stageOf(shader), sources.get(shader)]));
    const excess = shaders.length === 2 ? excessOf(byStage, MINIMUM_LIMITS) : undefined;
    excesses.set(program, excess);
    if (!excess) return link(program);
    // A program with one shader does not link.
    device.detachShader(program, shaders[0]);
    link(program);
    device.attachShader(program, shaders[0]);
  });
}

/** Puts a framebuffer in the canvas's place. WebGL 1 can ask for 16 bits of depth only without stencil. */
function limitDepth(device) {
  const [framebuffer, color, depth] = [device.createFramebuffer(), device.createTexture(), device.createRenderbuffer()];
  const { drawingBufferWidth: width, drawingBufferHeight: height } = device;
  const { FRAMEBUFFER, RENDERBUFFER, TEXTURE_2D, RGBA } = device;
  device.bindTexture(TEXTURE_2D, color);
  device.texImage2D(TEXTURE_2D, 0, RGBA, width, height, 0, RGBA, device.UNSIGNED_BYTE, null);
  device.bindTexture(TEXTURE_2D, null);
  device.bindRenderbuffer(RENDERBUFFER, depth);
  device.renderbufferStorage(RENDERBUFFER, device.DEPTH_COMPONENT16, width, height);
  device.bindRenderbuffer(RENDERBUFFER, null);
  device.bindFramebuffer(FRAMEBUFFER, framebuffer);
  device.framebufferTexture2D(FRAMEBUFFER, device.COLOR_ATTACHMENT0, TEXTURE_2D, color, 0);
  device.framebufferRenderbuffer(FRAMEBUFFER, device.DEPTH_ATTACHMENT, RENDERBUFFER, depth);
  override(device, 'bindFramebuffer', (bind, target, bound) => bind(target, bound ?? framebuffer));
  override(device, 'getParameter', (get, name) => {
    const value = get(name);
    return value === framebuffer ? null : value;
  });
}

/** The canvas must keep its size afterwards. */
export function cutDown(device) {
  const { depth, stencil } = device.getContextAttributes();
  if (depth && !stencil) limitDepth(device);
  reportLimits(device);
  limitIndices(device);
  limitTextureSizes(device);
  limitPrograms(device);
  return device;
}
