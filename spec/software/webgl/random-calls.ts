/** Random calls of every WebGL method: mostly with arguments that could be right, and now and then with anything. */
import fc from 'fast-check';
import type { Call } from './playground';
import { VERTEX } from './support';

export const constants = (names: string) => fc.constantFrom(...names.split(' ').map((constant) => ({ constant })));
const numbers = (...values: number[]) => fc.constantFrom(...values.map((value) => ({ number: String(value) })));
const extreme = numbers(
  NaN,
  Infinity,
  -Infinity,
  -1,
  -(2 ** 31),
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
  2 ** 53,
  1e38,
  0.5,
  65537,
);
export const small = fc.constantFrom(0, 0, 1, 1, 2, 2, 3, 4, 4, 8);
export const object = (kind: string) =>
  fc.record({ kind: fc.constant(kind), index: fc.nat(7), foreign: fc.nat(19).map((n) => n === 19) });
export const nullOr = (arbitrary) => fc.oneof({ arbitrary, weight: 4 }, fc.constant(null));
export const array = (...kinds: string[]) =>
  fc.record({
    array: fc.constantFrom(...kinds),
    length: fc.constantFrom(0, 1, 2, 3, 4, 4, 9, 12, 16, 64, 1024),
    fill: fc.oneof(small, extreme),
  });

const KINDS = ['buffer', 'texture', 'framebuffer', 'renderbuffer', 'program', 'shader', 'location', 'vertexArray'];
const FORMATS = 'RGBA RGBA RGBA RGBA RGB ALPHA LUMINANCE LUMINANCE_ALPHA DEPTH_COMPONENT DEPTH_STENCIL';

export const ARGUMENTS = {
  ...Object.fromEntries(KINDS.map((kind) => [kind, nullOr(object(kind))])),
  n: small,
  zero: fc.constantFrom(0, 0, 0, 0, 0, 1),
  real: fc.oneof(small, extreme),
  flag: fc.boolean(),
  list: array('Float32Array', 'Array'),
  integers: array('Int32Array', 'Array'),
  data: nullOr(array('Uint8Array', 'Uint8Array', 'Uint8Array', 'Uint16Array', 'Float32Array')),
  name: fc.constantFrom('corner', 'extra', 'rows[1]', 'rows[3]', 'size[0]', 'gl_a', '', '$', 'a'.repeat(257)),
  source: fc.constantFrom(VERTEX, 'void main() {}', '#'),
  mask: fc.constantFrom(0, 0x100, 0x4000, 0x4500),
  capability: constants('BLEND CULL_FACE DEPTH_TEST DITHER POLYGON_OFFSET_FILL SCISSOR_TEST STENCIL_TEST'),
  face: constants('FRONT BACK FRONT_AND_BACK'),
  winding: constants('CW CCW'),
  comparison: constants('NEVER LESS EQUAL ALWAYS'),
  operation: constants('KEEP ZERO REPLACE INCR_WRAP INVERT'),
  equation: constants('FUNC_ADD FUNC_SUBTRACT MIN_EXT'),
  factor: constants('ONE SRC_ALPHA DST_COLOR CONSTANT_COLOR CONSTANT_ALPHA SRC_ALPHA_SATURATE'),
  hinted: constants('GENERATE_MIPMAP_HINT FRAGMENT_SHADER_DERIVATIVE_HINT_OES NICEST'),
  clipping: constants('LOWER_LEFT_EXT UPPER_LEFT_EXT ZERO_TO_ONE_EXT'),
  mode: constants('POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN'),
  slot: constants('ARRAY_BUFFER ELEMENT_ARRAY_BUFFER'),
  usage: constants('STATIC_DRAW STREAM_DRAW'),
  component: constants('BYTE UNSIGNED_BYTE SHORT UNSIGNED_SHORT UNSIGNED_INT FLOAT'),
  unit: constants('TEXTURE0 TEXTURE1 TEXTURE31'),
  binding: constants('TEXTURE_2D TEXTURE_2D TEXTURE_CUBE_MAP'),
  image: constants('TEXTURE_2D TEXTURE_2D TEXTURE_CUBE_MAP_NEGATIVE_Y'),
  format: constants(FORMATS),
  type: constants(
    'UNSIGNED_BYTE UNSIGNED_BYTE UNSIGNED_BYTE UNSIGNED_SHORT_5_6_5 UNSIGNED_SHORT UNSIGNED_INT_24_8_WEBGL FLOAT HALF_FLOAT_OES',
  ),
  sampling: constants('TEXTURE_MIN_FILTER TEXTURE_MAG_FILTER TEXTURE_WRAP_S'),
  sampled: constants('NEAREST LINEAR LINEAR_MIPMAP_LINEAR REPEAT MIRRORED_REPEAT'),
  packing: constants('PACK_ALIGNMENT UNPACK_ALIGNMENT UNPACK_FLIP_Y_WEBGL UNPACK_PREMULTIPLY_ALPHA_WEBGL'),
  FRAMEBUFFER: constants('FRAMEBUFFER'),
  RENDERBUFFER: constants('RENDERBUFFER'),
  point: constants('COLOR_ATTACHMENT0 DEPTH_ATTACHMENT STENCIL_ATTACHMENT DEPTH_STENCIL_ATTACHMENT'),
  storage: constants('RGBA4 RGB565 DEPTH_COMPONENT16 STENCIL_INDEX8 DEPTH_STENCIL'),
  stage: constants('VERTEX_SHADER FRAGMENT_SHADER'),
  precision: constants('LOW_FLOAT HIGH_INT'),
  pname: constants(
    'BUFFER_SIZE DELETE_STATUS LINK_STATUS COMPILE_STATUS ATTACHED_SHADERS RENDERBUFFER_WIDTH CURRENT_VERTEX_ATTRIB ' +
      'VERTEX_ATTRIB_ARRAY_POINTER FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE FRAMEBUFFER_ATTACHMENT_OBJECT_NAME VIEWPORT',
  ),
};

export const listOf = (item) => fc.record({ items: fc.array(item, { maxLength: 3 }) });

export const parse = (signatures: string) => signatures.split(';').map((signature) => signature.trim().split(/\s+/));
export const sized = (signature: (size: number) => string) => [1, 2, 3, 4].map(signature).join(';');
const OBJECT_METHODS = ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'Program', 'Shader']
  .map((kind) => `is${kind} ${kind.toLowerCase()}; delete${kind} ${kind.toLowerCase()}`)
  .join(';');

/** Each is a method and the kinds of its arguments. */
export const SIGNATURES =
  parse(`${OBJECT_METHODS}; createBuffer; createTexture; createFramebuffer; createRenderbuffer; createProgram;
  createShader stage; finish; flush; getError; getContextAttributes; getSupportedExtensions; isContextLost; getExtension name;
  getParameter pname; enable capability; disable capability; isEnabled capability; cullFace face; frontFace winding;
  depthRange real real; hint hinted hinted; lineWidth real; polygonOffset real real; sampleCoverage real flag;
  scissor real real n n; viewport real real real real; clipControlEXT clipping clipping;
  blendColor real real real real; blendEquation equation; blendEquationSeparate equation equation; blendFunc factor factor;
  blendFuncSeparate factor factor factor factor; clearColor real real real real; clearDepth real; clearStencil real;
  colorMask flag flag flag flag; depthFunc comparison; depthMask flag; stencilFunc comparison real real;
  stencilFuncSeparate face comparison n n; stencilMask real; stencilMaskSeparate face n;
  stencilOp operation operation operation; stencilOpSeparate face operation operation operation;
  bindBuffer slot buffer; bufferData slot data usage; bufferData slot n usage; bufferSubData slot n data;
  getBufferParameter slot pname; enableVertexAttribArray n; disableVertexAttribArray n; getVertexAttrib n pname;
  getVertexAttribOffset n pname; vertexAttribPointer zero n component flag n n; vertexAttribDivisorANGLE zero real;
  createVertexArrayOES; bindVertexArrayOES vertexArray; deleteVertexArrayOES vertexArray; isVertexArrayOES vertexArray;
  shaderSource shader source; compileShader shader; getShaderInfoLog shader; getShaderParameter shader pname;
  getShaderPrecisionFormat stage precision; getShaderSource shader; attachShader program shader; detachShader program shader;
  bindAttribLocation program n name; getActiveAttrib program n; getActiveUniform program n; getAttachedShaders program;
  getAttribLocation program name; getProgramInfoLog program; getProgramParameter program pname; linkProgram program;
  useProgram program; validateProgram program; getUniform program location; getUniformLocation program name;
  ${sized((size) => `uniform${size}f location${' real'.repeat(size)}; uniform${size}i location${' real'.repeat(size)}`)};
  ${sized((size) => `uniform${size}fv location list; uniform${size}iv location integers`)};
  ${sized((size) => `vertexAttrib${size}f n${' real'.repeat(size)}; vertexAttrib${size}fv n list`)};
  uniformMatrix2fv location zero list; uniformMatrix3fv location zero list; uniformMatrix4fv location zero list;
  activeTexture unit; bindTexture binding texture; getTexParameter binding sampling; texParameteri binding sampling sampled;
  texParameterf binding sampling sampled; generateMipmap binding; pixelStorei packing n;
  compressedTexImage2D image zero format n n zero data; compressedTexSubImage2D image zero n n n n format data;
  bindRenderbuffer RENDERBUFFER renderbuffer; getRenderbufferParameter RENDERBUFFER pname;
  renderbufferStorage RENDERBUFFER storage n n; checkFramebufferStatus FRAMEBUFFER;
  getFramebufferAttachmentParameter FRAMEBUFFER point pname`);

/** These reach memory, so they come up as often as all the rest. */
export const BUSY_SIGNATURES = parse(`clear mask; drawArrays mode n n; drawElements mode n component n;
  drawArraysInstancedANGLE mode n n n; drawElementsInstancedANGLE mode n component n n; readPixels n n n n format type data;
  texImage2D image zero format n n zero format type data; texSubImage2D image zero zero zero n n format type data;
  copyTexImage2D image zero format real real n n zero; copyTexSubImage2D image zero zero zero real real n n;
  bindFramebuffer FRAMEBUFFER framebuffer; framebufferRenderbuffer FRAMEBUFFER point RENDERBUFFER renderbuffer;
  framebufferTexture2D FRAMEBUFFER point image texture zero`);

const anything = fc.oneof(
  { arbitrary: extreme, weight: 12 },
  fc.constantFrom({ absent: true }, null, 'text', {}, true),
  fc.constantFrom(...KINDS).chain(object),
  ARGUMENTS.data,
  ARGUMENTS.format,
);

/** `kinds` says what each kind of argument can be. Without `wild`, no argument is ever anything else. */
export function callsOf(groups: string[][][], kinds, wild = true) {
  const argument = (kind: string, count: number) =>
    wild ? fc.oneof({ arbitrary: kinds[kind], weight: 3 * count }, anything) : kinds[kind];
  const call = ([method, ...names]: string[]) =>
    fc.tuple(fc.constant(method), ...names.map((kind) => argument(kind, names.length)));
  const anyCall = fc.oneof(...groups.map((signatures) => fc.oneof(...signatures.map(call))));
  return fc.array(anyCall, { maxLength: 80, size: 'max' }) as fc.Arbitrary<Call[]>;
}

export const randomCalls = callsOf([SIGNATURES, BUSY_SIGNATURES], ARGUMENTS);
