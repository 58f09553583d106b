/** The methods of both versions of WebGL: each one's command, and how its arguments are converted. */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as buffers from '../buffers/buffers';
import * as arrays from '../buffers/vertex-arrays';
import * as draws from '../drawing/draws';
import * as fragments from '../drawing/fragment-state';
import { getParameter } from '../drawing/parameters';
import * as raster from '../drawing/raster-state';
import { getFramebufferAttachmentParameter } from '../framebuffers/attachment-queries';
import { clear } from '../framebuffers/clearing';
import * as framebuffers from '../framebuffers/framebuffers';
import * as renderbuffers from '../framebuffers/renderbuffers';
import { pixelStorei } from '../pixels/pixel-store';
import * as programs from '../programs/programs';
import * as shaders from '../programs/shaders';
import * as uniforms from '../programs/uniforms';
import { exists, isAlive } from '../resource';
import { generateMipmap } from '../textures/texture-images';
import * as textures from '../textures/textures';
import * as objects from './arguments';
import { buffer, framebuffer, renderbuffer, texture } from './arguments';
import { action, always, answering, query, test, type Definitions } from './entry-points';
import { getExtension, getSupportedExtensions } from './extensions';
import { boolean, bufferSource, bytesOrSize, float, int, long, nullable, required, string, uint } from './idl';
import { imageMethods } from './image-methods';
import { uniformMethods } from './uniform-methods';
import { WEBGL_2_METHODS } from './webgl2-methods';

/** Every command has run by the time that it returns. */
const nothingToWaitFor = action(() => undefined);

const METHODS: Definitions = {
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
  bufferData: action(buffers.bufferData, uint, required('data', bytesOrSize), uint),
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

  activeTexture: action(textures.activeTexture, uint),
  bindTexture: action(textures.bindTexture, uint, texture),
  createTexture: query(textures.createTexture),
  deleteTexture: action(textures.deleteTexture, texture),
  getTexParameter: query(textures.getTexParameter, uint, uint),
  isTexture: test(exists, texture),
  texParameterf: action(textures.texParameter, uint, uint, float),
  texParameteri: action(textures.texParameter, uint, uint, int),

  generateMipmap: action(generateMipmap, uint),
  pixelStorei: action(pixelStorei, uint, int),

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
  getFramebufferAttachmentParameter: query(getFramebufferAttachmentParameter, uint, uint, uint),
  isFramebuffer: test(exists, framebuffer),

  clear: action(clear, uint),
  drawArrays: action(draws.drawArrays, uint, int, int),
  drawElements: action(draws.drawElements, uint, int, uint, long),
};

/** For shaders and programs. Where one is required, null is a GL error in WebGL 1 and a TypeError in WebGL 2. */
function programMethods(webgl2: boolean): Definitions {
  const program = webgl2 ? objects.program : required('program', objects.program);
  const shader = webgl2 ? objects.shader : required('shader', objects.shader);
  const location = webgl2 ? objects.location : required('location', objects.location);
  return {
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
  };
}

export function methodsOf(webgl2: boolean): Definitions {
  const common = { ...METHODS, ...programMethods(webgl2), ...uniformMethods(webgl2), ...imageMethods(webgl2) };
  return webgl2 ? { ...common, ...WEBGL_2_METHODS } : common;
}
