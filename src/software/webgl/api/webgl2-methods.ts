/** The methods that WebGL 2 adds, or gives more arguments. */
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import * as buffers from '../buffers/buffers';
import * as bindings from '../buffers/indexed-bindings';
import * as feedbacks from '../buffers/transform-feedback';
import * as arrays from '../buffers/vertex-arrays';
import type { Device } from '../device';
import * as draws from '../drawing/draws';
import * as queries from '../drawing/queries';
import { invalidValue } from '../errors';
import { blitFramebuffer } from '../framebuffers/blits';
import { clearBuffer, clearBufferfi } from '../framebuffers/clearing';
import * as framebuffers from '../framebuffers/framebuffers';
import * as renderbuffers from '../framebuffers/renderbuffers';
import * as programs from '../programs/programs';
import * as blocks from '../programs/uniform-blocks';
import { exists } from '../resource';
import * as samplers from '../textures/samplers';
import { buffer, elements, feedback, program, queryObject, sampler, sync, texture, vertexArray } from './arguments';
import { action, answering, overloaded, query, test, type Definitions } from './entry-points';
import {
  bufferSource,
  bytesOrSize,
  float,
  int,
  long,
  nullable,
  numberList,
  string,
  stringList,
  uint,
  view,
} from './idl';
import type { NumberList } from './idl';
import { VOLUME_METHODS } from './image-methods';

const { rangeOf } = buffers;

function bufferData(device: Device, target: number, data: Uint8Array | number | null, usage: number): void {
  buffers.bufferData(device, target, data ?? invalidValue('the data cannot be null'), usage);
}

function bufferDataFromRange(
  device: Device,
  target: number,
  data: ArrayBufferView,
  usage: number,
  from: number,
  length: number,
): void {
  buffers.bufferData(device, target, rangeOf(data, from, length), usage);
}

/** Lets a command that takes bytes be given a part of an array. */
const withRange =
  (command: typeof buffers.bufferSubData) =>
  (device: Device, target: number, offset: number, data: ArrayBufferView, from: number, length: number): void =>
    command(device, target, offset, rangeOf(data, from, length));

function blit(device: Device, ...[x0, y0, x1, y1, toX0, toY0, toX1, toY1, mask, filter]: number[]): void {
  blitFramebuffer(device, [x0, y0, x1, y1], [toX0, toY0, toX1, toY1], mask, filter);
}

function invalidateSubFramebuffer(
  device: Device,
  target: number,
  points: NumberList,
  ...[, , width, height]: number[]
): void {
  framebuffers.invalidateFramebuffer(device, target, points, width, height);
}

export const WEBGL_2_METHODS: Definitions = {
  bindBufferBase: action(bindings.bindBufferBase, uint, uint, buffer),
  bindBufferRange: action(bindings.bindBufferRange, uint, uint, buffer, long, long),
  bufferData: overloaded(
    3,
    action(bufferData, uint, nullable(bytesOrSize), uint),
    action(bufferDataFromRange, uint, view, uint, uint, elements),
  ),
  bufferSubData: overloaded(
    3,
    action(buffers.bufferSubData, uint, long, bufferSource),
    action(withRange(buffers.bufferSubData), uint, long, view, uint, elements),
  ),
  copyBufferSubData: action(buffers.copyBufferSubData, uint, uint, long, long, long),
  getBufferSubData: action(withRange(buffers.getBufferSubData), uint, long, view, elements, elements),
  getIndexedParameter: query(bindings.getIndexedParameter, uint, uint),

  bindVertexArray: action(arrays.bindVertexArray, vertexArray),
  createVertexArray: query(arrays.createVertexArray),
  deleteVertexArray: action(arrays.deleteVertexArray, vertexArray),
  isVertexArray: test(exists, vertexArray),
  vertexAttribDivisor: action(arrays.vertexAttribDivisor, uint, uint),
  vertexAttribIPointer: action(arrays.vertexAttribIPointer, uint, int, uint, int, long),

  beginTransformFeedback: action(feedbacks.beginTransformFeedback, uint),
  bindTransformFeedback: action(feedbacks.bindTransformFeedback, uint, feedback),
  createTransformFeedback: query(feedbacks.createTransformFeedback),
  deleteTransformFeedback: action(feedbacks.deleteTransformFeedback, feedback),
  endTransformFeedback: action(feedbacks.endTransformFeedback),
  isTransformFeedback: test(exists, feedback),
  pauseTransformFeedback: action(feedbacks.pauseTransformFeedback),
  resumeTransformFeedback: action(feedbacks.resumeTransformFeedback),

  getFragDataLocation: answering(-1)(programs.getFragDataLocation, program, string),
  getTransformFeedbackVarying: query(programs.getTransformFeedbackVarying, program, uint),
  transformFeedbackVaryings: action(programs.transformFeedbackVaryings, program, stringList, uint),

  getActiveUniformBlockName: query(blocks.getActiveUniformBlockName, program, uint),
  getActiveUniformBlockParameter: query(blocks.getActiveUniformBlockParameter, program, uint, uint),
  getActiveUniforms: query(blocks.getActiveUniforms, program, numberList, uint),
  getUniformBlockIndex: answering(GL2.INVALID_INDEX, 0)(blocks.getUniformBlockIndex, program, string),
  getUniformIndices: query(blocks.getUniformIndices, program, stringList),
  uniformBlockBinding: action(blocks.uniformBlockBinding, program, uint, uint),

  ...VOLUME_METHODS,

  bindSampler: action(samplers.bindSampler, uint, nullable(sampler)),
  createSampler: query(samplers.createSampler),
  deleteSampler: action(samplers.deleteSampler, nullable(sampler)),
  getSamplerParameter: query(samplers.getSamplerParameter, sampler, uint),
  isSampler: test(exists, nullable(sampler)),
  samplerParameterf: action(samplers.samplerParameter, sampler, uint, float),
  samplerParameteri: action(samplers.samplerParameter, sampler, uint, int),

  getInternalformatParameter: query(renderbuffers.getInternalformatParameter, uint, uint, uint),
  renderbufferStorageMultisample: action(renderbuffers.renderbufferStorageMultisample, uint, int, uint, int, int),

  blitFramebuffer: action(blit, int, int, int, int, int, int, int, int, uint, uint),
  clearBufferfi: action(clearBufferfi, uint, int, float, int),
  clearBufferfv: action(clearBuffer('float'), uint, int, numberList, elements),
  clearBufferiv: action(clearBuffer('int'), uint, int, numberList, elements),
  clearBufferuiv: action(clearBuffer('uint'), uint, int, numberList, elements),
  drawBuffers: action(framebuffers.drawBuffers, numberList),
  framebufferTextureLayer: action(framebuffers.framebufferTextureLayer, uint, uint, texture, int, int),
  invalidateFramebuffer: action(framebuffers.invalidateFramebuffer, uint, numberList),
  invalidateSubFramebuffer: action(invalidateSubFramebuffer, uint, numberList, int, int, int, int),
  readBuffer: action(framebuffers.readBuffer, uint),

  drawArraysInstanced: action(draws.drawArrays, uint, int, int, int),
  drawElementsInstanced: action(draws.drawElements, uint, int, uint, long, int),
  drawRangeElements: action(draws.drawRangeElements, uint, uint, uint, int, uint, long),

  beginQuery: action(queries.beginQuery, uint, queryObject),
  createQuery: query(queries.createQuery),
  deleteQuery: action(queries.deleteQuery, nullable(queryObject)),
  endQuery: action(queries.endQuery, uint),
  getQuery: query(queries.getQuery, uint, uint),
  getQueryParameter: query(queries.getQueryParameter, queryObject, uint),
  isQuery: test(exists, nullable(queryObject)),

  clientWaitSync: answering(GL2.WAIT_FAILED)(queries.clientWaitSync, sync, uint, long),
  deleteSync: action(queries.deleteSync, nullable(sync)),
  fenceSync: query(queries.fenceSync, uint, uint),
  getSyncParameter: query(queries.getSyncParameter, sync, uint),
  isSync: test(exists, nullable(sync)),
  waitSync: action(queries.waitSync, sync, uint, long),
};
