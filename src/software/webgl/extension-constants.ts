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
export const TEXTURE_MAX_ANISOTROPY_EXT = 0x84fe;
export const MAX_TEXTURE_MAX_ANISOTROPY_EXT = 0x84ff;
export const COMPRESSED_RGB_S3TC_DXT1_EXT = 0x83f0;
export const COMPRESSED_RGBA_S3TC_DXT1_EXT = 0x83f1;
export const COMPRESSED_RGBA_S3TC_DXT3_EXT = 0x83f2;
export const COMPRESSED_RGBA_S3TC_DXT5_EXT = 0x83f3;
export const COMPRESSED_SRGB_S3TC_DXT1_EXT = 0x8c4c;
export const COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT = 0x8c4d;
export const COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT = 0x8c4e;
export const COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT = 0x8c4f;
export const COMPRESSED_RED_RGTC1_EXT = 0x8dbb;
export const COMPRESSED_SIGNED_RED_RGTC1_EXT = 0x8dbc;
export const COMPRESSED_RED_GREEN_RGTC2_EXT = 0x8dbd;
export const COMPRESSED_SIGNED_RED_GREEN_RGTC2_EXT = 0x8dbe;
