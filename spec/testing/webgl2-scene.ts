const VERTEX = `#version 300 es
  layout(location = 0) in ivec2 corner;
  out vec2 place;
  void main() {
    place = vec2(corner + ivec2(gl_InstanceID - 1, -1));
    gl_Position = vec4(place, 0, 1);
  }`;
const FRAGMENT = `#version 300 es
  precision highp float;
  uniform Red { float red; };
  uniform Green { float green; };
  uniform highp sampler2DArray layers;
  uniform uint layer;
  out vec4 color;
  void main() { color = vec4(red, green, texture(layers, vec3(0, 0, layer)).r, 1); }`;

/** The colour of the two triangles, of which one covers the lower left corner. */
export const WEBGL_2_COLOR = [255, 51, 102, 255];

function linkedProgram(gl) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.transformFeedbackVaryings(program, ['place'], gl.INTERLEAVED_ATTRIBS);
  gl.linkProgram(program);
  return program;
}

/** Uses each kind of object that WebGL 2 adds, and returns the function that draws. Stored files hold its calls. */
export function webgl2Scene(gl) {
  const program = linkedProgram(gl);
  gl.useProgram(program);
  Object.entries({ Red: 1, Green: 0.2 }).forEach(([block, value], binding) => {
    gl.uniformBlockBinding(program, gl.getUniformBlockIndex(program, block), binding);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, binding, gl.createBuffer());
    gl.bufferData(gl.UNIFORM_BUFFER, Float32Array.of(9, value, 0, 0, 0), gl.STATIC_DRAW, 1, 4);
  });
  gl.uniform1ui(gl.getUniformLocation(program, 'layer'), 1);
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, gl.createTexture());
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.R8, 1, 1, 2);
  gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, 1, 1, 1, 1, gl.RED, gl.UNSIGNED_BYTE, Uint8Array.of(102));
  const sampler = gl.createSampler();
  gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.bindSampler(0, sampler);
  gl.bindVertexArray(gl.createVertexArray());
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, Int32Array.of(0, 0, 1, 0, 0, 1), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribIPointer(0, 2, gl.INT, 0, 0);
  gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, gl.createTransformFeedback());
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 48, gl.STREAM_COPY);
  const query = gl.createQuery();
  return () => {
    gl.clearBufferfv(gl.COLOR, 0, [0, 0, 0, 1]);
    gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
    gl.beginTransformFeedback(gl.TRIANGLES);
    gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 2);
    gl.endTransformFeedback();
    gl.endQuery(gl.ANY_SAMPLES_PASSED);
    gl.deleteSync(gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0));
  };
}
