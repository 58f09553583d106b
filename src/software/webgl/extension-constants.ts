/** The constants of WebGL extensions that `spec-data` lacks, from Khronos's WebGL extension registry. */
export const FRAGMENT_SHADER_DERIVATIVE_HINT_OES = 0x8b8b;
export const VERTEX_ARRAY_BINDING_OES = 0x85b5;
export const VERTEX_ATTRIB_ARRAY_DIVISOR_ANGLE = 0x88fe;
export const UNSIGNED_INT_24_8_WEBGL = 0x84fa;
export const MIN_EXT = 0x8007;
export const MAX_EXT = 0x8008;
export const HALF_FLOAT_OES = 0x8d61;
export const RGBA16F_EXT = 0x881a;
export const RGB16F_EXT = 0x881b;
export const RGBA32F_EXT = 0x8814;
export const FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE_EXT = 0x8211;
export const UNSIGNED_NORMALIZED_EXT = 0x8c17;
export {
  CLIP_DEPTH_MODE_EXT,
  CLIP_ORIGIN_EXT,
  LOWER_LEFT_EXT,
  NEGATIVE_ONE_TO_ONE_EXT,
  UPPER_LEFT_EXT,
  ZERO_TO_ONE_EXT,
} from '../../spec-data/constants.generated';
