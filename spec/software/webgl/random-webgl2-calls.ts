/** Random calls of every method of WebGL 2. */
import fc from 'fast-check';
import { ARGUMENTS, array, BUSY_SIGNATURES, callsOf, constants, listOf, nullOr, object, parse } from './random-calls';
import { SIGNATURES, sized, small } from './random-calls';

const points = constants('NONE BACK COLOR_ATTACHMENT0 COLOR_ATTACHMENT0 COLOR_ATTACHMENT1 DEPTH_ATTACHMENT COLOR');

export const WEBGL_2_ARGUMENTS = {
  ...ARGUMENTS,
  ...Object.fromEntries(['sampler', 'query', 'sync', 'feedback'].map((kind) => [kind, nullOr(object(kind))])),
  capability: constants(
    'BLEND CULL_FACE DEPTH_TEST RASTERIZER_DISCARD SAMPLE_ALPHA_TO_COVERAGE SAMPLE_COVERAGE SCISSOR_TEST STENCIL_TEST',
  ),
  equation: constants('FUNC_ADD FUNC_SUBTRACT MIN'),
  hinted: constants('GENERATE_MIPMAP_HINT FRAGMENT_SHADER_DERIVATIVE_HINT NICEST'),
  slot: constants(
    'ARRAY_BUFFER ELEMENT_ARRAY_BUFFER COPY_READ_BUFFER PIXEL_PACK_BUFFER PIXEL_UNPACK_BUFFER UNIFORM_BUFFER',
  ),
  indexed: constants('UNIFORM_BUFFER TRANSFORM_FEEDBACK_BUFFER'),
  indexedName: constants('UNIFORM_BUFFER_BINDING TRANSFORM_FEEDBACK_BUFFER_SIZE'),
  component: constants('BYTE UNSIGNED_BYTE UNSIGNED_SHORT UNSIGNED_INT FLOAT HALF_FLOAT INT_2_10_10_10_REV'),
  binding: constants('TEXTURE_2D TEXTURE_CUBE_MAP TEXTURE_3D TEXTURE_2D_ARRAY'),
  volume: constants('TEXTURE_3D TEXTURE_2D_ARRAY'),
  internal: constants(
    'RGBA RGBA8 RGBA8 SRGB8_ALPHA8 RGBA16F R8 R8I RGBA8UI RGB10_A2 DEPTH_COMPONENT16 DEPTH24_STENCIL8',
  ),
  format: constants('RGBA RGBA RGBA RGBA RED RGBA_INTEGER LUMINANCE DEPTH_COMPONENT'),
  type: constants('UNSIGNED_BYTE UNSIGNED_BYTE UNSIGNED_BYTE UNSIGNED_SHORT FLOAT HALF_FLOAT'),
  compressed: constants('COMPRESSED_RGB_S3TC_DXT1_EXT COMPRESSED_RGBA_S3TC_DXT5_EXT'),
  blocks: array('Uint8Array', 'Uint16Array'),
  sampling: constants('TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_WRAP_R TEXTURE_COMPARE_MODE'),
  measured: constants(
    'TEXTURE_BASE_LEVEL TEXTURE_MAX_LEVEL TEXTURE_MIN_LOD TEXTURE_MAX_LOD TEXTURE_MAX_ANISOTROPY_EXT',
  ),
  packing: constants(
    'PACK_ALIGNMENT PACK_ROW_LENGTH PACK_SKIP_ROWS UNPACK_FLIP_Y_WEBGL UNPACK_IMAGE_HEIGHT UNPACK_ROW_LENGTH UNPACK_SKIP_IMAGES UNPACK_SKIP_PIXELS',
  ),
  FRAMEBUFFER: constants('FRAMEBUFFER DRAW_FRAMEBUFFER READ_FRAMEBUFFER'),
  point: constants('COLOR_ATTACHMENT0 COLOR_ATTACHMENT1 DEPTH_ATTACHMENT STENCIL_ATTACHMENT DEPTH_STENCIL_ATTACHMENT'),
  routed: points,
  points: listOf(points),
  cleared: constants('COLOR COLOR DEPTH STENCIL DEPTH_STENCIL'),
  filter: constants('NEAREST LINEAR'),
  unsigned: array('Uint32Array', 'Array'),
  indices: listOf(small),
  draws: fc.constantFrom(1, 1, 2),
  names: listOf(fc.constantFrom('at', 'id', 'pair', 'tints[0]', 'gl_Position')),
  bufferMode: constants('INTERLEAVED_ATTRIBS SEPARATE_ATTRIBS'),
  counted: constants('ANY_SAMPLES_PASSED ANY_SAMPLES_PASSED_CONSERVATIVE TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN'),
  about: constants('CURRENT_QUERY QUERY_RESULT SYNC_STATUS SAMPLES UNIFORM_OFFSET UNIFORM_BLOCK_DATA_SIZE'),
  TRANSFORM_FEEDBACK: constants('TRANSFORM_FEEDBACK'),
  condition: constants('SYNC_GPU_COMMANDS_COMPLETE'),
};

const SHAPES = ['2x3', '2x4', '3x2', '3x4', '4x2', '4x3'];
const OBJECTS = {
  Sampler: 'sampler',
  Query: 'query',
  Sync: 'sync',
  TransformFeedback: 'feedback',
  VertexArray: 'vertexArray',
};

const ADDED = parse(`${Object.entries(OBJECTS)
  .map(([name, kind]) => `is${name} ${kind}; delete${name} ${kind}`)
  .join(';')};
  createSampler; createQuery; createTransformFeedback; createVertexArray; bindVertexArray vertexArray; fenceSync condition zero;
  bindBufferBase indexed zero buffer; bindBufferRange indexed zero buffer zero n; getIndexedParameter indexedName n;
  bufferData slot blocks usage n n; bufferSubData slot n blocks n n; copyBufferSubData slot slot n n n; getBufferSubData slot n blocks n n;
  vertexAttribDivisor zero real; vertexAttribIPointer zero n component n n; vertexAttribI4i n n n n n; vertexAttribI4ui n n n n n;
  vertexAttribI4iv n integers; vertexAttribI4uiv n unsigned;
  bindTransformFeedback TRANSFORM_FEEDBACK feedback; beginTransformFeedback mode; endTransformFeedback; pauseTransformFeedback;
  resumeTransformFeedback; transformFeedbackVaryings program names bufferMode; getTransformFeedbackVarying program zero;
  getFragDataLocation program name; getUniformIndices program names; getActiveUniforms program indices about;
  getUniformBlockIndex program name; getActiveUniformBlockName program zero; getActiveUniformBlockParameter program zero about;
  uniformBlockBinding program zero n; uniform4fv location list n n;
  ${sized((size) => `uniform${size}ui location${' real'.repeat(size)}; uniform${size}uiv location unsigned`)};
  ${SHAPES.map((shape) => `uniformMatrix${shape}fv location flag list zero n`).join(';')};
  bindSampler zero sampler; samplerParameteri sampler sampling sampled; samplerParameterf sampler measured real;
  getSamplerParameter sampler sampling; texParameterf binding measured real; getInternalformatParameter RENDERBUFFER internal about;
  drawBuffers points; readBuffer routed; invalidateFramebuffer FRAMEBUFFER points; invalidateSubFramebuffer FRAMEBUFFER points n n n n;
  beginQuery counted query; endQuery counted; getQuery counted about; getQueryParameter query about;
  clientWaitSync sync zero zero; waitSync sync zero real; getSyncParameter sync about`);

const ADDED_BUSY =
  parse(`drawArraysInstanced mode n n n; drawElementsInstanced mode n component n n; drawRangeElements mode n n n component n;
  multiDrawArraysWEBGL mode indices zero indices zero draws; multiDrawElementsWEBGL mode indices zero component indices zero draws;
  blitFramebuffer real n n real n real n n mask filter; clearBufferfv cleared zero list; clearBufferiv cleared zero integers;
  clearBufferuiv cleared zero unsigned; clearBufferfi cleared zero real n; readPixels n n n n format type n;
  texImage2D image zero internal n n zero format type data; texImage2D image zero internal n n zero format type n;
  texImage3D volume zero internal n n n zero format type data; texSubImage3D volume zero zero zero zero n n n format type data;
  texStorage2D binding n internal n n; texStorage3D volume n internal n n n; copyTexSubImage3D volume zero zero zero n real real n n;
  compressedTexImage2D image zero compressed n n zero blocks; compressedTexImage3D volume zero compressed n n n zero blocks;
  compressedTexSubImage3D volume zero zero zero zero n n n compressed blocks; generateMipmap binding;
  renderbufferStorageMultisample RENDERBUFFER n internal n n; framebufferTextureLayer FRAMEBUFFER point texture zero n`);

const kept = (signatures: string[][]) => signatures.filter(([method]) => !/(ANGLE|OES)$/.test(method));

export const WEBGL_2_GROUPS = [kept(SIGNATURES), ADDED, [...kept(BUSY_SIGNATURES), ...ADDED_BUSY]];

export const randomWebGL2Calls = callsOf(WEBGL_2_GROUPS, WEBGL_2_ARGUMENTS);
