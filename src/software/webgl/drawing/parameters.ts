/** `getParameter`, as a table (WebGL 1.0 §5.14.3). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as Limits from '../../limits';
import type { Device } from '../device';
import { invalidEnum, invalidOperation } from '../errors';
import * as Extended from '../extension-constants';
import type { ExtensionName } from '../api/extensions';
import { targetIfComplete } from '../framebuffers/framebuffers';
import { CAPABILITIES, isEnabled } from './raster-state';
import { bitsOf } from '../framebuffers/renderbuffers';
import { handleOf } from '../resource';
import { componentType } from '../pixels/texels';

type Query = (device: Device) => unknown;

const FIXED: Readonly<Record<number, number | string>> = {
  [GL.VENDOR]: 'frontface',
  [GL.RENDERER]: 'frontface software device',
  [GL.VERSION]: 'WebGL 1.0 (frontface)',
  [GL.SHADING_LANGUAGE_VERSION]: 'WebGL GLSL ES 1.0 (frontface)',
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
  [GL.SAMPLE_BUFFERS]: 0,
  [GL.SAMPLES]: 0,
};

const withExtension =
  (extension: ExtensionName, query: Query): Query =>
  (device) =>
    device.has(extension) ? query(device) : undefined;

function readType(device: Device): number {
  return componentType(targetIfComplete(device)?.color ?? invalidOperation('the framebuffer has no colours to read'));
}

const QUERIES: Readonly<Record<number, Query>> = {
  [GL.ALIASED_LINE_WIDTH_RANGE]: () => Float32Array.of(1, 1),
  [GL.ALIASED_POINT_SIZE_RANGE]: () => Float32Array.of(1, Limits.MAX_POINT_SIZE),
  [GL.MAX_VIEWPORT_DIMS]: () => Int32Array.of(Limits.MAX_TEXTURE_SIZE, Limits.MAX_TEXTURE_SIZE),
  [GL.COMPRESSED_TEXTURE_FORMATS]: () => new Uint32Array(0),
  [GL.IMPLEMENTATION_COLOR_READ_FORMAT]: (device) => readType(device) && GL.RGBA,
  [GL.IMPLEMENTATION_COLOR_READ_TYPE]: readType,

  [GL.ACTIVE_TEXTURE]: (device) => GL.TEXTURE0 + device.activeUnit,
  [GL.ARRAY_BUFFER_BINDING]: (device) => handleOf(device.arrayBuffer),
  [GL.CURRENT_PROGRAM]: (device) => handleOf(device.program),
  [GL.ELEMENT_ARRAY_BUFFER_BINDING]: (device) => handleOf(device.vertexArray.elements),
  [GL.FRAMEBUFFER_BINDING]: (device) => handleOf(device.framebuffer),
  [GL.RENDERBUFFER_BINDING]: (device) => handleOf(device.renderbuffer),
  [GL.TEXTURE_BINDING_2D]: (device) => handleOf(device.textures2D[device.activeUnit]),
  [GL.TEXTURE_BINDING_CUBE_MAP]: (device) => handleOf(device.texturesCube[device.activeUnit]),

  [GL.CULL_FACE_MODE]: ({ state }) => state.cullFace,
  [GL.FRONT_FACE]: ({ state }) => state.frontFace,
  [GL.DEPTH_RANGE]: ({ state }) => Float32Array.from(state.depthRange),
  [GL.POLYGON_OFFSET_FACTOR]: ({ state }) => state.offsetFactor,
  [GL.POLYGON_OFFSET_UNITS]: ({ state }) => state.offsetUnits,
  [GL.SCISSOR_BOX]: ({ state }) => Int32Array.from(state.scissor),
  [GL.VIEWPORT]: ({ state }) => Int32Array.from(state.viewport),
  [GL.LINE_WIDTH]: (device) => device.lineWidth,
  [GL.GENERATE_MIPMAP_HINT]: (device) => device.mipmapHint,
  [GL.SAMPLE_COVERAGE_INVERT]: (device) => device.sampleCoverageInvert,
  [GL.SAMPLE_COVERAGE_VALUE]: (device) => device.sampleCoverageValue,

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

  [GL.PACK_ALIGNMENT]: (device) => device.packAlignment,
  [GL.UNPACK_ALIGNMENT]: (device) => device.unpackAlignment,
  [GL.UNPACK_COLORSPACE_CONVERSION_WEBGL]: (device) => device.unpackColorSpace,
  [GL.UNPACK_FLIP_Y_WEBGL]: (device) => device.unpackFlipY,
  [GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL]: (device) => device.unpackPremultiply,

  [Extended.FRAGMENT_SHADER_DERIVATIVE_HINT_OES]: withExtension(
    'OES_standard_derivatives',
    (device) => device.derivativeHint,
  ),
  [Extended.VERTEX_ARRAY_BINDING_OES]: withExtension('OES_vertex_array_object', (device) =>
    device.vertexArray === device.defaultVertexArray ? null : device.vertexArray.handle,
  ),
  [Extended.CLIP_ORIGIN_EXT]: withExtension('EXT_clip_control', ({ state }) =>
    state.upperLeftOrigin ? Extended.UPPER_LEFT_EXT : Extended.LOWER_LEFT_EXT,
  ),
  [Extended.CLIP_DEPTH_MODE_EXT]: withExtension('EXT_clip_control', ({ state }) =>
    state.zeroToOneDepth ? Extended.ZERO_TO_ONE_EXT : Extended.NEGATIVE_ONE_TO_ONE_EXT,
  ),
};

export function getParameter(device: Device, name: number): unknown {
  if (CAPABILITIES.includes(name)) return isEnabled(device, name);
  if (name >= GL.RED_BITS && name <= GL.STENCIL_BITS) return bitsOf(targetIfComplete(device))[name - GL.RED_BITS];
  const value = FIXED[name] ?? QUERIES[name]?.(device);
  return value === undefined ? invalidEnum('pname', name) : value;
}
