/** The converters of the arguments that are WebGL's own objects, or that differ between its versions. */
import { BufferObject } from '../buffers/buffers';
import { TransformFeedback } from '../buffers/transform-feedback';
import { VertexArrayObject } from '../buffers/vertex-arrays';
import { QueryObject, SyncObject } from '../drawing/queries';
import { Framebuffer } from '../framebuffers/framebuffer-object';
import { Renderbuffer } from '../framebuffers/renderbuffers';
import * as handles from '../handles';
import { objectOf } from '../handles';
import { picture } from '../pixels/image-sources';
import type { PixelSource } from '../pixels/pixel-arrays';
import { ProgramObject } from '../programs/programs';
import { ShaderObject } from '../programs/shaders';
import { UniformLocation } from '../programs/uniforms';
import { SamplerObject } from '../textures/samplers';
import { TextureObject } from '../textures/texture-object';
import { long, nullable, optional, uint, view, type Converter } from './idl';

const { isView } = ArrayBuffer;

export const program = objectOf(handles.ProgramHandle, ProgramObject);
export const shader = objectOf(handles.ShaderHandle, ShaderObject);
export const location = objectOf(handles.UniformLocationHandle, UniformLocation);
export const sampler = objectOf(handles.SamplerHandle, SamplerObject);
export const queryObject = objectOf(handles.QueryHandle, QueryObject);
export const sync = objectOf(handles.SyncHandle, SyncObject);

// Every method takes null for these.
export const buffer = nullable(objectOf(handles.BufferHandle, BufferObject));
export const framebuffer = nullable(objectOf(handles.FramebufferHandle, Framebuffer));
export const renderbuffer = nullable(objectOf(handles.RenderbufferHandle, Renderbuffer));
export const texture = nullable(objectOf(handles.TextureHandle, TextureObject));
export const feedback = nullable(objectOf(handles.TransformFeedbackHandle, TransformFeedback));
export const vertexArray = nullable(objectOf(handles.VertexArrayHandle, VertexArrayObject));

/** An offset or a length in an array, which is 0 if it is left out. */
export const elements = optional(uint, 0);

/** An array, or an offset in a pixel buffer. */
export const arrayOrOffset: Converter<ArrayBufferView | number> = (value) =>
  typeof value === 'object' || value === undefined ? view(value) : long(value);

export const pixelSource: Converter<PixelSource> = nullable((value) =>
  typeof value === 'object' && !isView(value) ? picture(value) : arrayOrOffset(value),
);
