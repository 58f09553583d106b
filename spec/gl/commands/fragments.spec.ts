import { ask, CLEAR, depthAt, error, fill, forms, get, read, RED, row, stencilAt, WHITE } from './probes';
import { describeTopic } from './topics';

function clearTo(gl, ...color) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

describeTopic('fragments', (rule) => {
  rule('the scissor box and the colour mask bound a clear', (gl) => {
    gl.scissor(2, 0, 3, 8);
    gl.enable(gl.SCISSOR_TEST);
    gl.colorMask(1, 0, 0, 1);
    clearTo(gl, 1, 1, 1, 1);
    expect([row(gl, 0), read(gl, 2, 0)]).toEqual(['..###...', RED]);
  });

  rule('the alpha test compares eight-bit values', (gl) => {
    gl.enable(gl.ALPHA_TEST);
    gl.alphaFunc(gl.EQUAL, 0.4);
    expect(fill(gl)).toEqual(CLEAR);
    gl.color4ub(255, 0, 0, 102);
    expect(fill(gl)).toEqual([255, 0, 0, 102]);
  });

  rule('a fragment that passes the depth test writes its depth, unless that is masked', (gl) => {
    gl.clearDepth(0.25);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.depthFunc(gl.GREATER);
    gl.depthMask(false);
    expect([fill(gl), depthAt(gl, 4, 4)]).toEqual([WHITE, expect.closeTo(0.25)]);
    gl.depthMask(true);
    fill(gl);
    expect(depthAt(gl, 4, 4)).toBeCloseTo(0.5);
  });

  rule('the stencil test chooses an operation, whose result is masked', (gl) => {
    gl.clearStencil(0x13);
    gl.clear(gl.STENCIL_BUFFER_BIT);
    gl.enable(gl.STENCIL_TEST);
    gl.stencilFunc(gl.NOTEQUAL, 3, 0x0f);
    gl.stencilOp(gl.INVERT, gl.KEEP, gl.KEEP);
    gl.stencilMask(0xf0);
    expect([fill(gl), stencilAt(gl, 4, 4)]).toEqual([CLEAR, 0xe3]);
  });

  rule('blending takes a constant colour beside a constant alpha, which WebGL refuses', (gl) => {
    clearTo(gl, 1, 1, 1, 1);
    gl.enable(gl.BLEND);
    gl.blendColor(0.2, 0.4, 0.6, 0.8);
    gl.blendFunc(gl.CONSTANT_COLOR, gl.CONSTANT_ALPHA);
    gl.blendEquation(gl.FUNC_REVERSE_SUBTRACT);
    expect(fill(gl)).toEqual([153, 102, 51, 0]);
  });

  rule('blendFuncSeparate gives alpha its own factors', (gl) => {
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.ONE, gl.ZERO, gl.ZERO, gl.ONE);
    expect(fill(gl)).toEqual([255, 255, 255, 0]);
  });

  for (const [name, expected] of Object.entries({ AND: 0x88, OR_INVERTED: 0xbb, XOR: 0x66, NOOP: 0xaa, SET: 0xff })) {
    rule(`the logic op ${name} combines bits, in place of blending`, (gl) => {
      clearTo(gl, 0xaa / 255, 0, 0, 0);
      for (const capability of [gl.COLOR_LOGIC_OP, gl.BLEND]) gl.enable(capability);
      gl.blendFunc(gl.ZERO, gl.ZERO);
      gl.logicOp(gl[name]);
      gl.color3ub(0xcc, 0, 0);
      expect(fill(gl)[0]).toBe(expected);
    });
  }

  rule('the accumulation buffer loads, adds, scales and returns colours', (gl) => {
    gl.clearAccum(0.1, -0.1, 0, 0);
    gl.clear(gl.ACCUM_BUFFER_BIT);
    clearTo(gl, 1, 1, 0, 0);
    gl.accum(gl.ACCUM, 0.3);
    gl.accum(gl.ADD, 0.4);
    gl.accum(gl.MULT, 0.5);
    gl.accum(gl.RETURN, 2);
    expect(read(gl, 0, 0)).toEqual([204, 153, 102, 102]);
  });

  rule('an occlusion query counts the samples that pass, of overlapping primitives too', (gl) => {
    const [name] = ask(gl, 'genQueries', 1);
    gl.beginQuery(gl.SAMPLES_PASSED, name);
    expect(ask(gl, 'getQueryiv', gl.SAMPLES_PASSED, gl.CURRENT_QUERY)).toEqual([name]);
    gl.rectf(-1, -1, 0, 1);
    gl.rectf(-1, -1, 0, 0);
    gl.endQuery(gl.SAMPLES_PASSED);
    for (const query of forms(/^getQueryObject/)) expect(ask(gl, query.name, name, gl.QUERY_RESULT)).toEqual([48]);
    expect(gl.isQuery(name)).toBe(true);
    gl.deleteQueries(1, [name]);
    expect(gl.isQuery(name)).toBe(false);
  });

  rule('FRONT and BACK are one colour buffer, NONE draws nowhere, and there is no RIGHT', (gl) => {
    gl.drawBuffer(gl.NONE);
    expect(fill(gl)).toEqual(CLEAR);
    gl.drawBuffer(gl.BACK);
    gl.readBuffer(gl.FRONT);
    expect([fill(gl), ...get(gl, 'READ_BUFFER')]).toEqual([WHITE, gl.FRONT]);
    gl.drawBuffer(gl.RIGHT);
    expect(error(gl)).toBe('INVALID_OPERATION');
  });

  rule('the state of colour indices is kept, and does nothing to an RGBA framebuffer', (gl) => {
    gl.clearIndex(3);
    gl.indexMask(0);
    expect(['INDEX_CLEAR_VALUE', 'INDEX_WRITEMASK'].flatMap((name) => get(gl, name))).toEqual([3, 0]);
    expect(fill(gl)).toEqual(WHITE);
  });

  rule('sample coverage is clamped, and 0 covers nothing unless there are no samples to choose from', (gl) => {
    gl.sampleCoverage(-1, false);
    gl.enable(gl.SAMPLE_COVERAGE);
    expect(get(gl, 'SAMPLE_COVERAGE_VALUE')).toEqual([0]);
    expect(fill(gl)).toEqual(gl.getContextAttributes().antialias ? CLEAR : WHITE);
  });
});
