/** A context full of objects, on which calls that are plain data can be made. */
import { targetOf, textureOf, useShaders } from './rules/support';
import { bufferOf, compile, link, plainTexture, PRECISION, textureTarget, VERTEX } from './support';

/** A number, a string, or a description of what JSON cannot hold. */
export type Argument = unknown;
export type Call = [method: string, ...args: Argument[]];

export const EXTENSIONS = [
  'ANGLE_instanced_arrays',
  'EXT_blend_minmax',
  'EXT_clip_control',
  'OES_element_index_uint',
  'OES_standard_derivatives',
  'OES_texture_float',
  'OES_texture_float_linear',
  'OES_texture_half_float',
  'OES_vertex_array_object',
  'WEBGL_depth_texture',
  'WEBGL_draw_buffers',
];

const WEBGL_2_EXTENSIONS = [
  'EXT_clip_control',
  'EXT_color_buffer_float',
  'EXT_texture_filter_anisotropic',
  'WEBGL_compressed_texture_s3tc',
  'WEBGL_multi_draw',
];

const BUSY_VERTEX = `attribute vec2 corner; attribute vec4 extra; uniform mat2 turn; uniform vec4 rows[3]; uniform int row;
  uniform float size; varying vec2 at;
  void main() { at = corner + extra.xy; gl_Position = vec4(corner + turn * corner, 0, 1) + rows[row]; gl_PointSize = size; }`;
const BUSY_FRAGMENT = `${PRECISION} uniform sampler2D image; uniform samplerCube sky; uniform bvec2 flags; uniform float size;
  void main() { if (flags.x) discard; gl_FragColor = texture2D(image, at, size) + textureCube(sky, vec3(at, size)); }`;
export const UNIFORMS = ['turn', 'rows', 'rows[2]', 'row', 'size', 'image', 'sky', 'flags'];

export const isWebGL2 = (gl) => 'texStorage2D' in gl;
export const newVertexArray = (gl) =>
  isWebGL2(gl) ? gl.createVertexArray() : gl.getExtension('OES_vertex_array_object').createVertexArrayOES();

const WEBGL_2_VERTEX = `in vec2 corner; uniform mat2x3 wide; uniform uvec2 pair; flat out uint id; out vec2 at;
  void main() { at = corner; id = pair.x + uint(gl_InstanceID); gl_Position = vec4(corner, 0, 1) + (wide * corner).xyzz; gl_PointSize = 2.0; }`;
const WEBGL_2_FRAGMENT = `flat in uint id; in vec2 at; uniform highp sampler3D volume; uniform Block { vec4 tints[2]; }; out vec4 color;
  void main() { color = texture(volume, at.xyx) + texelFetch(volume, ivec3(id), int(id)) + tints[id & 1u]; }`;

/** Adds what only WebGL 2 has, and leaves its program in use. */
function furnishWebGL2(gl, objects) {
  const program = useShaders(gl, WEBGL_2_VERTEX, WEBGL_2_FRAGMENT, (unlinked) =>
    gl.transformFeedbackVaryings(unlinked, ['at'], gl.INTERLEAVED_ATTRIBS),
  );
  objects.program.push(program);
  objects.location.push(...['wide', 'pair', 'volume'].map((name) => gl.getUniformLocation(program, name)));
  for (const target of [gl.UNIFORM_BUFFER, gl.TRANSFORM_FEEDBACK_BUFFER]) {
    objects.buffer.push(bufferOf(gl, new Float32Array(128).fill(0.25), target));
    gl.bindBufferBase(target, 0, objects.buffer.at(-1));
  }
  for (const target of [gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY]) {
    objects.texture.push(textureOf(gl, target));
    gl.texImage3D(target, 0, gl.RGBA8, 4, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(256).fill(20));
  }
  const viewport = gl.getParameter(gl.VIEWPORT);
  objects.framebuffer.push(
    targetOf(gl, [gl.RGBA8, gl.DEPTH24_STENCIL8], 4, 4, 4),
    targetOf(gl, [gl.RGBA16F, gl.R8I], 4, 4),
  );
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.viewport(...viewport);
  objects.sampler = [gl.createSampler()];
  objects.query = [gl.createQuery(), gl.createQuery()];
  objects.sync = [gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)];
  objects.feedback = [gl.createTransformFeedback()];
}

function furnish(gl) {
  const extensions = (isWebGL2(gl) ? WEBGL_2_EXTENSIONS : EXTENSIONS).map((name) => gl.getExtension(name));
  const program = link(gl, BUSY_VERTEX, BUSY_FRAGMENT, { corner: 0, extra: 1 });
  gl.useProgram(program);
  const locations = UNIFORMS.map((name) => gl.getUniformLocation(program, name));
  gl.uniform1i(locations[UNIFORMS.indexOf('sky')], 1);
  const { texture: drawn, framebuffer } = textureTarget(gl, 4, 4);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  const cube = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_CUBE_MAP, cube);
  for (let face = gl.TEXTURE_CUBE_MAP_POSITIVE_X; face <= gl.TEXTURE_CUBE_MAP_NEGATIVE_Z; face++)
    gl.texImage2D(face, 0, gl.RGBA, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  const flat = plainTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(64).fill(9));
  const renderbuffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_STENCIL, 4, 4);
  const vertices = bufferOf(gl, new Float32Array([-1, -1, 3, -1, -1, 3, 1, 1, 0, 0, NaN, 0, Infinity, 1e38, -1, 1]));
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  const indices = bufferOf(gl, new Uint16Array([0, 1, 2, 7, 6, 5, 4, 3, 65535, 65535]), gl.ELEMENT_ARRAY_BUFFER);
  const objects = {
    buffer: [vertices, indices, gl.createBuffer()],
    texture: [flat, cube, drawn, gl.createTexture()],
    framebuffer: [framebuffer, gl.createFramebuffer()],
    renderbuffer: [renderbuffer, gl.createRenderbuffer()],
    program: [program, link(gl, VERTEX, 'void main() {}'), gl.createProgram()],
    shader: [...gl.getAttachedShaders(program), compile(gl, gl.VERTEX_SHADER, 'wrong')],
    location: locations,
    vertexArray: [newVertexArray(gl)],
  };
  if (isWebGL2(gl)) furnishWebGL2(gl, objects);
  return { extensions, objects };
}

/** `stranger` is another context, whose objects the calls may name too. */
export function playground(gl, stranger) {
  const { extensions, objects } = furnish(gl);
  const foreign = furnish(stranger).objects;

  function valueOf(argument) {
    if (typeof argument !== 'object' || argument === null) return argument;
    if ('constant' in argument)
      return [gl, ...extensions].find((owner) => argument.constant in owner)[argument.constant];
    if ('number' in argument) return Number(argument.number);
    if ('absent' in argument) return undefined;
    if ('kind' in argument) {
      const list = (argument.foreign ? foreign : objects)[argument.kind];
      return list[argument.index % list.length];
    }
    if ('items' in argument) return argument.items.map(valueOf);
    if ('array' in argument)
      return globalThis[argument.array].from({ length: argument.length }, () => valueOf(argument.fill));
    return argument;
  }

  /** Makes a call, and gives its result, its arguments, and the error or exception that it raised. */
  function perform([method, ...described]: Call) {
    const receiver = [gl, ...extensions].find((owner) => method in owner);
    const args = described.map(valueOf);
    try {
      const result = receiver[method](...args);
      const error = gl.getError();
      while (gl.getError());
      return { args, result, error };
    } catch (exception) {
      return { args, exception };
    }
  }

  return { objects, perform };
}
