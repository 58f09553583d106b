import { createContext, createWebGL2Context, createWebGLContext } from '../../../src/software';
import { attributesFor, outcomeOf, RULES, snapped } from './rules';
import { draw, reds, targetOf, useCover2, WHITE } from './rules/support';
import { drawCover, link, plainTexture, read, textureTarget, useCover } from './support';

test.each(Object.keys(RULES))('%s', (title) => {
  const gl = createWebGL2Context({ width: 4, height: 4, ...attributesFor(title) });
  expect(snapped(title, outcomeOf(title, gl))).toEqual([RULES[title].expected, gl.NO_ERROR]);
  gl.dispose();
});

describe('the two versions', () => {
  test('are classes of their own, and each canvas gives its context by its own name', () => {
    const gl = createWebGL2Context();
    expect([gl instanceof WebGL2RenderingContext, gl instanceof WebGLRenderingContext]).toEqual([true, false]);
    expect(gl.canvas.getContext('webgl2')).toBe(gl);
    expect(gl.canvas.getContext('webgl')).toBeNull();
    expect(createWebGLContext().canvas.getContext('webgl2')).toBeNull();
  });

  test('differ in antialiasing, which WebGL 1 never has', () => {
    const contexts = [
      createWebGLContext({ antialias: true }),
      createWebGL2Context(),
      createWebGL2Context({ antialias: false }),
    ];
    expect(contexts.map((gl) => gl.getContextAttributes()!.antialias)).toEqual([false, true, false]);
  });

  test('differ for a null object, which is a GL error in WebGL 1 and a TypeError in WebGL 2', () => {
    const gl = createWebGLContext();
    gl.compileShader(null as never);
    expect(gl.getError()).toBe(gl.INVALID_VALUE);
    expect(() => createWebGL2Context().compileShader(null as never)).toThrow(
      'compileShader needs a WebGLShader, not null.',
    );
  });

  test('both draw a wide point whose centre is past the side of the view', () => {
    const shown = [createWebGLContext, createWebGL2Context].map((create) => {
      const gl = create({ width: 1, height: 1, antialias: false });
      const vertex = 'void main() { gl_Position = vec4(1.5, 0, 0, 1); gl_PointSize = 4.0; }';
      gl.useProgram(link(gl, vertex, 'void main() { gl_FragColor = vec4(1); }'));
      gl.drawArrays(gl.POINTS, 0, 1);
      return read(gl)[0];
    });
    expect(shown).toEqual([255, 255]);
  });

  test.each([false, true])("both drop such a point of OpenGL's, as GL 1.5 §2.12 says (webgl2: %p)", (webgl2) => {
    const gl = createContext({ width: 1, height: 1, webgl2 });
    gl.pointSize(4);
    const shown = [1.5, 0.5].map((x) => {
      gl.begin(gl.POINTS);
      gl.vertex2f(x, 0);
      gl.end();
      return read(gl)[0];
    });
    expect(shown).toEqual([0, 255]);
  });

  test('differ in STENCIL_INDEX, which WebGL 1 has but does not list', () => {
    const gl = createWebGLContext();
    expect(gl).toHaveProperty('STENCIL_INDEX', 0x1901);
    expect(Object.keys(Object.getPrototypeOf(gl))).not.toContain('STENCIL_INDEX');
    expect(createWebGL2Context()).not.toHaveProperty('STENCIL_INDEX');
  });

  test.each([createWebGLContext, createWebGL2Context])('both draw to a face only of a whole cube (%p)', (create) => {
    const gl = create();
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_CUBE_MAP, texture);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_CUBE_MAP_POSITIVE_X, texture, 0);
    const statuses = [0, 1, 2, 3, 4, 5].map((face) => {
      gl.texImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
      return gl.checkFramebufferStatus(gl.FRAMEBUFFER);
    });
    expect(statuses).toEqual([...Array(5).fill(gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT), gl.FRAMEBUFFER_COMPLETE]);
  });

  test.each([createWebGLContext, createWebGL2Context])('both make a texel times 255 a whole number (%p)', (create) => {
    const gl = create({ width: 256, height: 1, antialias: false });
    const bytes = Uint8Array.from({ length: 1024 }, (_, i) => i >> 2);
    plainTexture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 256, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    useCover(
      gl,
      `uniform sampler2D image;
      void main() { gl_FragColor = vec4(equal(texture2D(image, at) * 255.0, vec4(floor(gl_FragCoord.x)))); }`,
    );
    for (const filter of [gl.NEAREST, gl.LINEAR]) {
      for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(gl.TEXTURE_2D, name, filter);
      expect(new Set(drawCover(gl, 256))).toEqual(new Set([255]));
    }
  });
});

test('WEBGL_draw_buffers gives WebGL 1 several outputs', () => {
  const gl = createWebGLContext();
  const extension = gl.getExtension('WEBGL_draw_buffers')!;
  const second = textureTarget(gl, 1, 1);
  textureTarget(gl, 1, 1);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, extension.COLOR_ATTACHMENT1_WEBGL, gl.TEXTURE_2D, second.texture, 0);
  extension.drawBuffersWEBGL([gl.COLOR_ATTACHMENT0, extension.COLOR_ATTACHMENT1_WEBGL]);
  useCover(
    gl,
    '#extension GL_EXT_draw_buffers : require\nvoid main() { gl_FragData[0] = vec4(0.2); gl_FragData[1] = vec4(0.4); }',
  );
  const [first] = drawCover(gl);
  gl.bindFramebuffer(gl.FRAMEBUFFER, second.framebuffer);
  expect([first, read(gl)[0], gl.getError()]).toEqual([51, 102, gl.NO_ERROR]);
});

test('a base level above the last cannot be drawn to (OpenGL ES 3.0 §4.4.4.1)', () => {
  const gl = createWebGL2Context();
  const texture = plainTexture(gl);
  gl.texImage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 1);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 1);
  const statuses = [1, 0].map((level) => {
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, level);
    return gl.checkFramebufferStatus(gl.FRAMEBUFFER);
  });
  expect(statuses).toEqual([gl.FRAMEBUFFER_COMPLETE, gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT]);
});

test('queries and syncs show their results only once control has gone back to the event loop', async () => {
  const gl = createWebGL2Context({ width: 2, height: 2 });
  useCover2(gl, WHITE);
  const queries = [gl.ALWAYS, gl.NEVER].map((func) => {
    const query = gl.createQuery();
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(func);
    gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
    draw(gl);
    gl.endQuery(gl.ANY_SAMPLES_PASSED);
    return query;
  });
  const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)!;
  const progress = () => [gl.getQueryParameter(queries[0], gl.QUERY_RESULT_AVAILABLE), gl.clientWaitSync(sync, 0, 0)];
  expect(progress()).toEqual([false, gl.TIMEOUT_EXPIRED]);
  await new Promise((resolve) => setTimeout(resolve));
  expect(progress()).toEqual([true, gl.ALREADY_SIGNALED]);
  expect(queries.map((query) => gl.getQueryParameter(query, gl.QUERY_RESULT))).toEqual([1, 0]);
});

test("the package's own extensions work on a multisampled buffer of float depths", () => {
  const gl = createWebGL2Context();
  targetOf(gl, [gl.RGBA8, gl.DEPTH32F_STENCIL8], 2, 1, 4);
  const [readback, trace] = [gl.getExtension('FRONTFACE_readback'), gl.getExtension('FRONTFACE_trace')];
  const fragments = [];
  trace.writeDepth(0, 0, 2, 1, Float32Array.of(0.25, 0.75));
  trace.setListener({
    fragment: ({ fate, depth, storedDepth, result }) => fragments.push([fate, depth, storedDepth, result[0]]),
  });
  gl.enable(gl.DEPTH_TEST);
  useCover2(gl, WHITE);
  readback.beginSampleCount();
  draw(gl);
  const depths = new Float32Array(2);
  readback.readDepth(0, 0, 2, 1, depths);
  expect([readback.endSampleCount(), ...depths]).toEqual([4, 0.25, 0.5]);
  expect(fragments).toEqual([
    ['depth', 0.5, 0.25, 0],
    ['passed', 0.5, 0.75, 1],
  ]);
});

test('createContext wraps WebGL 2 when asked, and draws the same unless asked for antialiasing too', () => {
  const [plain, second, smooth] = [{}, { webgl2: true }, { webgl2: true, antialias: true }].map((options) => {
    const gl = createContext({ width: 4, height: 1, ...options });
    gl.rectf(-1, -1, 0.25 - 1 / 64, 1);
    return ['texStorage2D' in gl, ...reds(read(gl, 4))];
  });
  expect(plain).toEqual([false, 255, 255, 0, 0]);
  expect(second).toEqual([true, 255, 255, 0, 0]);
  expect(smooth).toEqual([true, 255, 255, 128, 0]);
});
