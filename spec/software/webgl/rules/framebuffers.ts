/** Draw buffers, blits and multisampling. */
import { read } from '../support';
import {
  draw,
  evaluate,
  readAs,
  reds,
  targetOf,
  textureOf,
  useCorners,
  useCover2,
  useShaders,
  PLAIN,
  WHITE,
  type Rule,
} from './support';

function resolve(gl, multisampled, width: number, height: number) {
  targetOf(gl, [gl.RGBA8], width, height);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, multisampled);
  gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.getParameter(gl.DRAW_FRAMEBUFFER_BINDING));
  return reds(read(gl, width, height));
}

export const FRAMEBUFFER_RULES: Record<string, Rule> = {
  'each draw buffer gets its own output, of its own kind': {
    run(gl) {
      targetOf(gl, [gl.RGBA8, gl.RGBA8, gl.RG32I]);
      gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.NONE, gl.COLOR_ATTACHMENT2]);
      useCover2(
        gl,
        `layout(location = 0) out vec4 a; layout(location = 1) out vec4 b; layout(location = 2) out ivec2 c;
        void main() { a = vec4(0.2); b = vec4(1); c = ivec2(-2147483647, 7); }`,
      );
      draw(gl);
      return [0, 1, 2].flatMap((i) => {
        gl.readBuffer(gl.COLOR_ATTACHMENT0 + i);
        return i < 2 ? read(gl)[0] : readAs(gl, Int32Array);
      });
    },
    expected: [51, 0, -2147483647, 7, 0, 1],
  },
  'an sRGB buffer blends in linear light': {
    run(gl) {
      targetOf(gl, [gl.SRGB8_ALPHA8]);
      gl.clearBufferfv(gl.COLOR, 0, [0.25, 0.25, 0.25, 0.25]);
      gl.enable(gl.BLEND);
      gl.blendFunc(gl.ONE, gl.ONE);
      useCover2(gl, 'out vec4 color; void main() { color = vec4(0.25); }');
      draw(gl);
      return read(gl);
    },
    expected: [188, 188, 188, 128],
    within: 1,
  },
  'a blit turns, stretches and filters, inside the scissor box': {
    run(gl) {
      const source = targetOf(gl, [gl.RGBA8], 2);
      useCover2(gl, 'out vec4 color; void main() { color = vec4(step(0.5, at.x)); }');
      draw(gl);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, source);
      gl.enable(gl.SCISSOR_TEST);
      gl.scissor(1, 0, 3, 1);
      gl.blitFramebuffer(0, 0, 2, 1, 4, 0, 0, 1, gl.COLOR_BUFFER_BIT, gl.LINEAR);
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      return reds(read(gl, 4));
    },
    expected: [0, 191, 64, 0],
    within: 1,
  },
  'the drawing buffer is antialiased, by the standard pattern of four samples': {
    attributes: { antialias: true },
    run(gl) {
      useShaders(gl, PLAIN, WHITE);
      useCorners(gl, [-1, -1, 1, -1, -1, -0.3]);
      draw(gl);
      return [gl.getParameter(gl.SAMPLES), ...reds(read(gl, 4, 2))];
    },
    expected: [4, 255, 191, 191, 64, 64, 0, 0, 0],
    within: 1,
  },
  'each sample has a depth of its own': {
    run(gl) {
      const framebuffer = targetOf(gl, [gl.RGBA8, gl.DEPTH24_STENCIL8], 3, 1, 4);
      gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 0.5, 0);
      gl.enable(gl.DEPTH_TEST);
      useCorners(gl, [-1, -1, 3, -1, -1, 3]);
      useShaders(gl, 'in vec2 corner; void main() { gl_Position = vec4(corner, corner.x / 4.0, 1); }', WHITE);
      draw(gl);
      return resolve(gl, framebuffer, 3, 1);
    },
    expected: [255, 128, 0],
    within: 1,
  },
  'a multisampled line is a rectangle, and alpha can stand for coverage': {
    run(gl) {
      const framebuffer = targetOf(gl, [gl.RGBA8], 1, 4, 4);
      useShaders(gl, PLAIN, 'out vec4 color; void main() { color = vec4(1, 1, 1, 0.5); }');
      useCorners(gl, [-1, -0.5, 1, -0.5, 0, 0.75]);
      gl.drawArrays(gl.LINES, 0, 2);
      gl.enable(gl.SAMPLE_ALPHA_TO_COVERAGE);
      gl.drawArrays(gl.POINTS, 2, 1);
      return resolve(gl, framebuffer, 1, 4);
    },
    expected: [128, 128, 0, 128],
    within: 1,
  },
  'a layer of an array texture can be drawn to': {
    run(gl) {
      const texture = textureOf(gl, gl.TEXTURE_2D_ARRAY);
      gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, 1, 1, 3);
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 1);
      gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, 1]);
      return reds(evaluate(gl, 'sampler2DArray', 'texelFetch(s, ivec3(0, 0, gl_FragCoord.x), 0)', 3));
    },
    expected: [0, 1, 0],
  },
};
