/** Every method of WebGL 1: its command, and how each argument is converted. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as buffers from '../buffers/buffers';
import type { Device } from '../device';
import * as draws from '../drawing/draws';
import { action, always, answering, overloaded, query, test, type Definition } from './entry-points';
import { invalidValue } from '../errors';
import { getExtension, getSupportedExtensions } from './extensions';
import * as fragments from '../drawing/fragment-state';
import * as framebuffers from '../framebuffers/framebuffers';
import * as handles from '../handles';
import { boolean, bufferSource, bytesOf, float, int, isBufferSource, long, nullable, numberList } from './idl';
import { required, string, uint, view, type NumberList } from './idl';
import { picture } from '../pixels/image-sources';
import { getParameter } from '../drawing/parameters';
import { pixelStorei } from '../pixels/pixel-arrays';
import * as programs from '../programs/programs';
import * as raster from '../drawing/raster-state';
import { readPixels } from '../framebuffers/reading';
import * as renderbuffers from '../framebuffers/renderbuffers';
import { exists, isAlive } from '../resource';
import * as shaders from '../programs/shaders';
import * as images from '../textures/texture-images';
import * as textures from '../textures/textures';
import * as uniforms from '../programs/uniforms';
import * as arrays from '../buffers/vertex-arrays';

const { objectOf } = handles;
const program = required('program', objectOf(handles.ProgramHandle, programs.ProgramObject));
const shader = required('shader', objectOf(handles.ShaderHandle, shaders.ShaderObject));
const location = required('location', objectOf(handles.UniformLocationHandle, uniforms.UniformLocation));
const buffer = nullable(objectOf(handles.BufferHandle, buffers.BufferObject));
const framebuffer = nullable(objectOf(handles.FramebufferHandle, framebuffers.Framebuffer));
const renderbuffer = nullable(objectOf(handles.RenderbufferHandle, renderbuffers.Renderbuffer));
const texture = nullable(objectOf(handles.TextureHandle, textures.TextureObject));
const pixels = nullable(view);
const dataOrSize = required('data', (value) => (isBufferSource(value) ? bytesOf(value) : long(value)));

const scratch = new Float64Array(4);

/** The numbers of a call such as `uniform3f`, as a list that holds until the next such call. */
function listOf(x = 0, y = 0, z = 0, w = 0): NumberList {
  scratch[0] = x;
  scratch[1] = y;
  scratch[2] = z;
  scratch[3] = w;
  return scratch;
}

/** The families whose members differ only in size and type: `uniform…` and `vertexAttrib…`. */
function sizedMethods(size: number): Record<string, Definition> {
  type Location = uniforms.UniformLocation | null;
  const methods: Record<string, Definition> = {};
  const several = (convert: typeof float): [] => Array(size).fill(convert) as [];

  for (const [letter, kind, convert] of [['f', 'float', float] as const, ['i', 'int', int] as const]) {
    const shape = { kind, size };
    const set = (device: Device, at: Location, x?: number, y?: number, z?: number, w?: number): void =>
      uniforms.setUniform(device, at, shape, listOf(x, y, z, w), size);
    const setList = (device: Device, at: Location, values: NumberList): void =>
      uniforms.setUniform(device, at, shape, values, values.length);
    methods[`uniform${size}${letter}`] = action(set, nullable(location), ...several(convert));
    methods[`uniform${size}${letter}v`] = action(setList, nullable(location), numberList);
  }

  const setAttribute = (device: Device, index: number, values: NumberList): void =>
    arrays.vertexAttrib(device, index, size, values);
  methods[`vertexAttrib${size}fv`] = action(setAttribute, uint, numberList);
  methods[`vertexAttrib${size}f`] = action(
    (device, index: number, x?: number, y?: number, z?: number, w?: number) =>
      setAttribute(device, index, listOf(x, y, z, w)),
    uint,
    ...several(float),
  );

  const matrix = { kind: 'matrix', size: size * size } as const;
  const setMatrix = (device: Device, at: Location, transpose: boolean, values: NumberList): void => {
    if (at && transpose) invalidValue('transpose must be false');
    uniforms.setUniform(device, at, matrix, values, values.length);
  };
  if (size > 1) methods[`uniformMatrix${size}fv`] = action(setMatrix, nullable(location), boolean, numberList);
  return methods;
}

/** Every command has run by the time that it returns. */
const nothingToWaitFor = action(() => undefined);

export const METHODS: Readonly<Record<string, Definition>> = {
  finish: nothingToWaitFor,
  flush: nothingToWaitFor,
  getContextAttributes: query(({ host }) => ({ ...host.attributes })),
  getError: always((host) => host.takeError()),
  getExtension: query(getExtension, string),
  getParameter: query(getParameter, uint),
  getSupportedExtensions: query(getSupportedExtensions),
  isContextLost: always((host) => !host.device),

  cullFace: action(raster.cullFace, uint),
  depthRange: action(raster.depthRange, float, float),
  disable: action((device, capability: number) => raster.setEnabled(device, capability, false), uint),
  enable: action((device, capability: number) => raster.setEnabled(device, capability, true), uint),
  frontFace: action(raster.frontFace, uint),
  hint: action(raster.hint, uint, uint),
  isEnabled: test(raster.isEnabled, uint),
  lineWidth: action(raster.lineWidth, float),
  polygonOffset: action(raster.polygonOffset, float, float),
  sampleCoverage: action(raster.sampleCoverage, float, boolean),
  scissor: action(raster.scissor, int, int, int, int),
  viewport: action(raster.viewport, int, int, int, int),

  blendColor: action(fragments.blendColor, float, float, float, float),
  blendEquation: action((device, mode: number) => fragments.blendEquationSeparate(device, mode, mode), uint),
  blendEquationSeparate: action(fragments.blendEquationSeparate, uint, uint),
  blendFunc: action(fragments.blendFunc, uint, uint),
  blendFuncSeparate: action(fragments.blendFuncSeparate, uint, uint, uint, uint),
  clearColor: action(fragments.clearColor, float, float, float, float),
  clearDepth: action(fragments.clearDepth, float),
  clearStencil: action(fragments.clearStencil, int),
  colorMask: action(fragments.colorMask, boolean, boolean, boolean, boolean),
  depthFunc: action(fragments.depthFunc, uint),
  depthMask: action(fragments.depthMask, boolean),
  stencilFunc: action(fragments.forBothFaces(fragments.stencilFuncSeparate), uint, int, uint),
  stencilFuncSeparate: action(fragments.stencilFuncSeparate, uint, uint, int, uint),
  stencilMask: action(fragments.forBothFaces(fragments.stencilMaskSeparate), uint),
  stencilMaskSeparate: action(fragments.stencilMaskSeparate, uint, uint),
  stencilOp: action(fragments.forBothFaces(fragments.stencilOpSeparate), uint, uint, uint),
  stencilOpSeparate: action(fragments.stencilOpSeparate, uint, uint, uint, uint),

  bindBuffer: action(buffers.bindBuffer, uint, buffer),
  bufferData: action(buffers.bufferData, uint, dataOrSize, uint),
  bufferSubData: action(buffers.bufferSubData, uint, long, required('data', bufferSource)),
  createBuffer: query(buffers.createBuffer),
  deleteBuffer: action(buffers.deleteBuffer, buffer),
  getBufferParameter: query(buffers.getBufferParameter, uint, uint),
  isBuffer: test(exists, buffer),

  disableVertexAttribArray: action(arrays.disableVertexAttribArray, uint),
  enableVertexAttribArray: action(arrays.enableVertexAttribArray, uint),
  getVertexAttrib: query(arrays.getVertexAttrib, uint, uint),
  getVertexAttribOffset: answering(0)(arrays.getVertexAttribOffset, uint, uint),
  vertexAttribPointer: action(arrays.vertexAttribPointer, uint, int, uint, boolean, int, long),

  compileShader: action(shaders.compileShader, shader),
  createShader: query(shaders.createShader, uint),
  deleteShader: action(shaders.deleteShader, nullable(shader)),
  getShaderInfoLog: query(shaders.getShaderInfoLog, shader),
  getShaderParameter: query(shaders.getShaderParameter, shader, uint),
  getShaderPrecisionFormat: query(shaders.getShaderPrecisionFormat, uint, uint),
  getShaderSource: query(shaders.getShaderSource, shader),
  isShader: test(isAlive, nullable(shader)),
  shaderSource: action(shaders.shaderSource, shader, string),

  attachShader: action(programs.attachShader, program, shader),
  bindAttribLocation: action(programs.bindAttribLocation, program, uint, string),
  createProgram: query(programs.createProgram),
  deleteProgram: action(programs.deleteProgram, nullable(program)),
  detachShader: action(programs.detachShader, program, shader),
  getActiveAttrib: query(programs.getActiveAttrib, program, uint),
  getActiveUniform: query(programs.getActiveUniform, program, uint),
  getAttachedShaders: query(programs.getAttachedShaders, program),
  getAttribLocation: answering(-1)(programs.getAttribLocation, program, string),
  getProgramInfoLog: query(programs.getProgramInfoLog, program),
  getProgramParameter: query(programs.getProgramParameter, program, uint),
  isProgram: test(isAlive, nullable(program)),
  linkProgram: action(programs.linkProgram, program),
  useProgram: action(programs.useProgram, nullable(program)),
  validateProgram: action(programs.validateProgram, program),

  getUniform: query(uniforms.getUniform, program, location),
  getUniformLocation: query(uniforms.getUniformLocation, program, string),
  ...Object.assign({}, ...[1, 2, 3, 4].map(sizedMethods)),

  activeTexture: action(textures.activeTexture, uint),
  bindTexture: action(textures.bindTexture, uint, texture),
  createTexture: query(textures.createTexture),
  deleteTexture: action(textures.deleteTexture, texture),
  getTexParameter: query(textures.getTexParameter, uint, uint),
  isTexture: test(exists, texture),
  texParameterf: action(textures.texParameter, uint, uint, float),
  texParameteri: action(textures.texParameter, uint, uint, int),

  compressedTexImage2D: action(
    (_, target: number, ...rest: unknown[]) => images.refuseCompressed(target, rest[1] as number),
    uint,
    ...[int, uint, int, int, int, view],
  ),
  compressedTexSubImage2D: action(
    (_, target: number, ...rest: unknown[]) => images.refuseCompressed(target, rest[5] as number),
    uint,
    ...[int, int, int, int, int, uint, view],
  ),
  copyTexImage2D: action(images.copyTexImage2D, uint, int, uint, int, int, int, int, int),
  copyTexSubImage2D: action(images.copyTexSubImage2D, uint, int, int, int, int, int, int, int),
  generateMipmap: action(images.generateMipmap, uint),
  pixelStorei: action(pixelStorei, uint, int),
  texImage2D: overloaded(
    6,
    action(images.texImage2DFromPicture, uint, int, int, uint, uint, picture),
    action(images.texImage2D, uint, int, int, int, int, int, uint, uint, pixels),
  ),
  texSubImage2D: overloaded(
    7,
    action(images.texSubImage2DFromPicture, uint, int, int, int, uint, uint, picture),
    action(images.texSubImage2D, uint, int, int, int, int, int, uint, uint, pixels),
  ),

  bindRenderbuffer: action(renderbuffers.bindRenderbuffer, uint, renderbuffer),
  createRenderbuffer: query(renderbuffers.createRenderbuffer),
  deleteRenderbuffer: action(renderbuffers.deleteRenderbuffer, renderbuffer),
  getRenderbufferParameter: query(renderbuffers.getRenderbufferParameter, uint, uint),
  isRenderbuffer: test(exists, renderbuffer),
  renderbufferStorage: action(renderbuffers.renderbufferStorage, uint, uint, int, int),

  bindFramebuffer: action(framebuffers.bindFramebuffer, uint, framebuffer),
  checkFramebufferStatus: answering(0, GL.FRAMEBUFFER_UNSUPPORTED)(framebuffers.checkFramebufferStatus, uint),
  createFramebuffer: query(framebuffers.createFramebuffer),
  deleteFramebuffer: action(framebuffers.deleteFramebuffer, framebuffer),
  framebufferRenderbuffer: action(framebuffers.framebufferRenderbuffer, uint, uint, uint, renderbuffer),
  framebufferTexture2D: action(framebuffers.framebufferTexture2D, uint, uint, uint, texture, int),
  getFramebufferAttachmentParameter: query(framebuffers.getFramebufferAttachmentParameter, uint, uint, uint),
  isFramebuffer: test(exists, framebuffer),

  clear: action(draws.clear, uint),
  drawArrays: action(draws.drawArrays, uint, int, int),
  drawElements: action(draws.drawElements, uint, int, uint, long),
  readPixels: action(readPixels, int, int, int, int, uint, uint, pixels),
};
