/** `getParameter`, as tables (WebGL 1.0 §5.14.3, WebGL 2.0 §3.7.2). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import * as Limits from '../../limits';
import type { ExtensionName } from '../api/extensions';
import type { Device } from '../device';
import { invalidEnum, invalidOperation } from '../errors';
import * as Extended from '../extension-constants';
import { ownPair } from '../framebuffers/reading';
import { frameIfComplete } from '../framebuffers/targets';
import { compressedFormats, reportedBits } from '../pixels/format-rules';
import { DEPTH_BITS, STENCIL_BITS } from '../pixels/formats';
import { getPixelStore } from '../pixels/pixel-store';
import { handleOf } from '../resource';
import { switchOf } from './raster-state';

type Query = (device: Device) => unknown;

const FIXED: Readonly<Record<number, number | string>> = {
  [GL.VENDOR]: 'frontface',
  [GL.RENDERER]: 'frontface software device',
  [GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS]: Limits.MAX_COMBINED_TEXTURE_UNITS,
  [GL.MAX_CUBE_MAP_TEXTURE_SIZE]: Limits.MAX_TEXTURE_SIZE,
  [GL.MAX_FRAGMENT_UNIFORM_VECTORS]: Limits.MAX_UNIFORM_VECTORS,
  [GL.MAX_RENDERBUFFER_SIZE]: Limits.MAX_TEXTURE_SIZE,
  [GL.MAX_TEXTURE_IMAGE_UNITS]: Limits.MAX_TEXTURE_UNITS,
  [GL.MAX_TEXTURE_SIZE]: Limits.MAX_TEXTURE_SIZE,
  [GL.MAX_VARYING_VECTORS]: Limits.MAX_VARYING_VECTORS,
  [GL.MAX_VERTEX_ATTRIBS]: Limits.MAX_VERTEX_ATTRIBS,
  [GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS]: Limits.MAX_TEXTURE_UNITS,
  [GL.MAX_VERTEX_UNIFORM_VECTORS]: Limits.MAX_UNIFORM_VECTORS,
  [GL.SUBPIXEL_BITS]: Limits.SUBPIXEL_BITS,
};

const UNIFORM_COMPONENTS = 4 * Limits.MAX_UNIFORM_VECTORS;
const COMBINED_UNIFORM_COMPONENTS =
  UNIFORM_COMPONENTS + (Limits.MAX_UNIFORM_BLOCKS * Limits.MAX_UNIFORM_BLOCK_BYTES) / 4;

const WEBGL_2_FIXED: Readonly<Record<number, number>> = {
  [GL2.MAX_3D_TEXTURE_SIZE]: Limits.MAX_3D_TEXTURE_SIZE,
  [GL2.MAX_ARRAY_TEXTURE_LAYERS]: Limits.MAX_3D_TEXTURE_SIZE,
  [GL2.MAX_CLIENT_WAIT_TIMEOUT_WEBGL]: 0,
  [GL2.MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS]: COMBINED_UNIFORM_COMPONENTS,
  [GL2.MAX_COMBINED_UNIFORM_BLOCKS]: Limits.MAX_COMBINED_UNIFORM_BLOCKS,
  [GL2.MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS]: COMBINED_UNIFORM_COMPONENTS,
  [GL2.MAX_ELEMENT_INDEX]: Limits.MAX_BUFFER_BYTES - 1,
  [GL2.MAX_ELEMENTS_INDICES]: Limits.MAX_DRAW_VERTICES,
  [GL2.MAX_ELEMENTS_VERTICES]: Limits.MAX_DRAW_VERTICES,
  [GL2.MAX_FRAGMENT_INPUT_COMPONENTS]: 4 * Limits.MAX_VARYING_VECTORS,
  [GL2.MAX_FRAGMENT_UNIFORM_BLOCKS]: Limits.MAX_UNIFORM_BLOCKS,
  [GL2.MAX_FRAGMENT_UNIFORM_COMPONENTS]: UNIFORM_COMPONENTS,
  [GL2.MAX_PROGRAM_TEXEL_OFFSET]: Limits.MAX_TEXEL_OFFSET,
  [GL2.MAX_SAMPLES]: Limits.SAMPLES,
  [GL2.MAX_SERVER_WAIT_TIMEOUT]: 0,
  [GL2.MAX_TEXTURE_LOD_BIAS]: Limits.MAX_TEXTURE_LEVELS,
  [GL2.MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS]: Limits.MAX_FEEDBACK_INTERLEAVED_COMPONENTS,
  [GL2.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS]: Limits.MAX_FEEDBACK_SEPARATE_ATTRIBS,
  [GL2.MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS]: Limits.MAX_FEEDBACK_SEPARATE_COMPONENTS,
  [GL2.MAX_UNIFORM_BLOCK_SIZE]: Limits.MAX_UNIFORM_BLOCK_BYTES,
  [GL2.MAX_UNIFORM_BUFFER_BINDINGS]: Limits.MAX_UNIFORM_BUFFER_BINDINGS,
  [GL2.MAX_VARYING_COMPONENTS]: 4 * Limits.MAX_VARYING_VECTORS,
  [GL2.MAX_VERTEX_OUTPUT_COMPONENTS]: 4 * Limits.MAX_VARYING_VECTORS,
  [GL2.MAX_VERTEX_UNIFORM_BLOCKS]: Limits.MAX_UNIFORM_BLOCKS,
  [GL2.MAX_VERTEX_UNIFORM_COMPONENTS]: UNIFORM_COMPONENTS,
  [GL2.MIN_PROGRAM_TEXEL_OFFSET]: Limits.MIN_TEXEL_OFFSET,
  [GL2.UNIFORM_BUFFER_OFFSET_ALIGNMENT]: Limits.UNIFORM_BUFFER_OFFSET_ALIGNMENT,
};

const withExtension =
  (extension: ExtensionName, query: Query): Query =>
  (device) =>
    device.has(extension) ? query(device) : undefined;

/** For what an extension adds to WebGL 1, and WebGL 2 always has. */
const withCore =
  (extension: ExtensionName, query: Query): Query =>
  (device) =>
    device.hasCore(extension) ? query(device) : undefined;

function readPair(device: Device): readonly number[] {
  const plane = frameIfComplete(device, 'readFramebuffer')?.read;
  return ownPair(device, (plane ?? invalidOperation('the framebuffer has no colours to read')).surface.format);
}

const isMultisampled = (device: Device): boolean => (frameIfComplete(device, 'drawFramebuffer')?.samples ?? 1) > 1;

/** `part` counts red, green, blue, alpha, depth and stencil. */
function bitsOf(device: Device, part: number): number {
  const planes = frameIfComplete(device, 'drawFramebuffer')?.planes;
  const plane = part === DEPTH_BITS ? planes?.depth : part === STENCIL_BITS ? planes?.stencil : planes?.colors[0];
  return reportedBits(device, plane?.surface.format)[part];
}

function drawBufferAt(device: Device, index: number): number {
  return (device.drawFramebuffer ?? device.drawingBuffer).drawBuffers[index] ?? GL.NONE;
}

const bufferAt =
  (target: number): Query =>
  (device) =>
    handleOf(device.buffers.get(target));

const QUERIES: Readonly<Record<number, Query>> = {
  [GL.VERSION]: ({ webgl2 }) => `WebGL ${webgl2 ? '2.0' : '1.0'} (frontface)`,
  [GL.SHADING_LANGUAGE_VERSION]: ({ webgl2 }) => `WebGL GLSL ES ${webgl2 ? '3.00' : '1.0'} (frontface)`,
  [GL.ALIASED_LINE_WIDTH_RANGE]: () => Float32Array.of(1, 1),
  [GL.ALIASED_POINT_SIZE_RANGE]: () => Float32Array.of(1, Limits.MAX_POINT_SIZE),
  [GL.MAX_VIEWPORT_DIMS]: () => Int32Array.of(Limits.MAX_TEXTURE_SIZE, Limits.MAX_TEXTURE_SIZE),
  [GL.COMPRESSED_TEXTURE_FORMATS]: (device) => Uint32Array.from(compressedFormats(device), ({ internal }) => internal),
  [GL.IMPLEMENTATION_COLOR_READ_FORMAT]: (device) => readPair(device)[0],
  [GL.IMPLEMENTATION_COLOR_READ_TYPE]: (device) => readPair(device)[1],
  [GL.SAMPLE_BUFFERS]: (device) => +isMultisampled(device),
  [GL.SAMPLES]: (device) => (isMultisampled(device) ? Limits.SAMPLES : 0),

  [GL.ACTIVE_TEXTURE]: (device) => GL.TEXTURE0 + device.activeUnit,
  [GL.ARRAY_BUFFER_BINDING]: bufferAt(GL.ARRAY_BUFFER),
  [GL.CURRENT_PROGRAM]: (device) => handleOf(device.program),
  [GL.ELEMENT_ARRAY_BUFFER_BINDING]: (device) => handleOf(device.vertexArray.elements),
  [GL.FRAMEBUFFER_BINDING]: (device) => handleOf(device.drawFramebuffer),
  [GL.RENDERBUFFER_BINDING]: (device) => handleOf(device.renderbuffer),
  [GL.TEXTURE_BINDING_2D]: (device) => handleOf(device.textures['2D'][device.activeUnit]),
  [GL.TEXTURE_BINDING_CUBE_MAP]: (device) => handleOf(device.textures.cube[device.activeUnit]),

  [GL.CULL_FACE_MODE]: ({ state }) => state.cullFace,
  [GL.FRONT_FACE]: ({ state }) => state.frontFace,
  [GL.DEPTH_RANGE]: ({ state }) => Float32Array.from(state.depthRange),
  [GL.POLYGON_OFFSET_FACTOR]: ({ state }) => state.offsetFactor,
  [GL.POLYGON_OFFSET_UNITS]: ({ state }) => state.offsetUnits,
  [GL.SCISSOR_BOX]: ({ state }) => Int32Array.from(state.scissor),
  [GL.VIEWPORT]: ({ state }) => Int32Array.from(state.viewport),
  [GL.LINE_WIDTH]: (device) => device.lineWidth,
  [GL.GENERATE_MIPMAP_HINT]: (device) => device.mipmapHint,
  [GL.SAMPLE_COVERAGE_INVERT]: ({ state }) => state.sampleCoverageInvert,
  [GL.SAMPLE_COVERAGE_VALUE]: ({ state }) => state.sampleCoverageValue,

  [GL.BLEND_COLOR]: ({ state }) => Float32Array.from(state.blendColor),
  [GL.BLEND_DST_ALPHA]: ({ state }) => state.destinationAlpha,
  [GL.BLEND_DST_RGB]: ({ state }) => state.destinationRGB,
  [GL.BLEND_EQUATION_ALPHA]: ({ state }) => state.equationAlpha,
  [GL.BLEND_EQUATION_RGB]: ({ state }) => state.equationRGB,
  [GL.BLEND_SRC_ALPHA]: ({ state }) => state.sourceAlpha,
  [GL.BLEND_SRC_RGB]: ({ state }) => state.sourceRGB,
  [GL.COLOR_CLEAR_VALUE]: ({ state }) => Float32Array.from(state.clearColor),
  [GL.COLOR_WRITEMASK]: ({ state }) => [...state.colorMask],
  [GL.DEPTH_CLEAR_VALUE]: ({ state }) => state.clearDepth,
  [GL.DEPTH_FUNC]: ({ state }) => state.depthFunc,
  [GL.DEPTH_WRITEMASK]: ({ state }) => state.depthMask,

  [GL.STENCIL_CLEAR_VALUE]: ({ state }) => state.clearStencil,
  [GL.STENCIL_FAIL]: ({ state }) => state.stencilFront.fail,
  [GL.STENCIL_FUNC]: ({ state }) => state.stencilFront.func,
  [GL.STENCIL_PASS_DEPTH_FAIL]: ({ state }) => state.stencilFront.depthFail,
  [GL.STENCIL_PASS_DEPTH_PASS]: ({ state }) => state.stencilFront.depthPass,
  [GL.STENCIL_REF]: ({ state }) => state.stencilFront.reference,
  [GL.STENCIL_VALUE_MASK]: ({ state }) => state.stencilFront.valueMask,
  [GL.STENCIL_WRITEMASK]: ({ state }) => state.stencilFront.writeMask,
  [GL.STENCIL_BACK_FAIL]: ({ state }) => state.stencilBack.fail,
  [GL.STENCIL_BACK_FUNC]: ({ state }) => state.stencilBack.func,
  [GL.STENCIL_BACK_PASS_DEPTH_FAIL]: ({ state }) => state.stencilBack.depthFail,
  [GL.STENCIL_BACK_PASS_DEPTH_PASS]: ({ state }) => state.stencilBack.depthPass,
  [GL.STENCIL_BACK_REF]: ({ state }) => state.stencilBack.reference,
  [GL.STENCIL_BACK_VALUE_MASK]: ({ state }) => state.stencilBack.valueMask,
  [GL.STENCIL_BACK_WRITEMASK]: ({ state }) => state.stencilBack.writeMask,

  [GL.UNPACK_COLORSPACE_CONVERSION_WEBGL]: (device) => device.unpackColorSpace,
  [GL.UNPACK_FLIP_Y_WEBGL]: (device) => device.unpackFlipY,
  [GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL]: (device) => device.unpackPremultiply,

  [GL2.FRAGMENT_SHADER_DERIVATIVE_HINT]: withCore('OES_standard_derivatives', (device) => device.derivativeHint),
  [GL2.VERTEX_ARRAY_BINDING]: withCore('OES_vertex_array_object', (device) =>
    device.vertexArray === device.defaultVertexArray ? null : device.vertexArray.handle,
  ),
  [GL2.MAX_COLOR_ATTACHMENTS]: withCore('WEBGL_draw_buffers', () => Limits.MAX_DRAW_BUFFERS),
  [GL2.MAX_DRAW_BUFFERS]: withCore('WEBGL_draw_buffers', () => Limits.MAX_DRAW_BUFFERS),
  [Extended.MAX_TEXTURE_MAX_ANISOTROPY_EXT]: withExtension(
    'EXT_texture_filter_anisotropic',
    () => Limits.MAX_ANISOTROPY,
  ),
  [Extended.CLIP_ORIGIN_EXT]: withExtension('EXT_clip_control', ({ state }) =>
    state.upperLeftOrigin ? Extended.UPPER_LEFT_EXT : Extended.LOWER_LEFT_EXT,
  ),
  [Extended.CLIP_DEPTH_MODE_EXT]: withExtension('EXT_clip_control', ({ state }) =>
    state.zeroToOneDepth ? Extended.ZERO_TO_ONE_EXT : Extended.NEGATIVE_ONE_TO_ONE_EXT,
  ),
};

const WEBGL_2_QUERIES: Readonly<Record<number, Query>> = {
  [GL2.COPY_READ_BUFFER_BINDING]: bufferAt(GL2.COPY_READ_BUFFER),
  [GL2.COPY_WRITE_BUFFER_BINDING]: bufferAt(GL2.COPY_WRITE_BUFFER),
  [GL2.PIXEL_PACK_BUFFER_BINDING]: bufferAt(GL2.PIXEL_PACK_BUFFER),
  [GL2.PIXEL_UNPACK_BUFFER_BINDING]: bufferAt(GL2.PIXEL_UNPACK_BUFFER),
  [GL2.TRANSFORM_FEEDBACK_BUFFER_BINDING]: bufferAt(GL2.TRANSFORM_FEEDBACK_BUFFER),
  [GL2.UNIFORM_BUFFER_BINDING]: bufferAt(GL2.UNIFORM_BUFFER),
  [GL2.READ_BUFFER]: (device) => (device.readFramebuffer ?? device.drawingBuffer).readBuffer,
  [GL2.READ_FRAMEBUFFER_BINDING]: (device) => handleOf(device.readFramebuffer),
  [GL2.SAMPLER_BINDING]: (device) => handleOf(device.samplers[device.activeUnit]),
  [GL2.TEXTURE_BINDING_2D_ARRAY]: (device) => handleOf(device.textures['2DArray'][device.activeUnit]),
  [GL2.TEXTURE_BINDING_3D]: (device) => handleOf(device.textures['3D'][device.activeUnit]),
  [GL2.TRANSFORM_FEEDBACK_ACTIVE]: ({ feedback }) => feedback.active,
  [GL2.TRANSFORM_FEEDBACK_BINDING]: ({ feedback, defaultFeedback }) =>
    feedback === defaultFeedback ? null : feedback.handle,
  [GL2.TRANSFORM_FEEDBACK_PAUSED]: ({ feedback }) => feedback.paused,
};

/** Undefined for a name that the context does not have. */
function lookUp(device: Device, name: number): unknown {
  const capability = switchOf(device, name);
  if (capability) return device.state[capability];
  if (name >= GL.RED_BITS && name <= GL.STENCIL_BITS) return bitsOf(device, name - GL.RED_BITS);
  const drawBuffer = name - GL2.DRAW_BUFFER0;
  if (drawBuffer >= 0 && drawBuffer < Limits.MAX_DRAW_BUFFERS)
    return device.hasCore('WEBGL_draw_buffers') ? drawBufferAt(device, drawBuffer) : undefined;
  const query = QUERIES[name] ?? (device.webgl2 ? WEBGL_2_QUERIES[name] : undefined);
  if (query) return query(device);
  return FIXED[name] ?? getPixelStore(device, name) ?? (device.webgl2 ? WEBGL_2_FIXED[name] : undefined);
}

export function getParameter(device: Device, name: number): unknown {
  const value = lookUp(device, name);
  return value === undefined ? invalidEnum('pname', name) : value;
}
