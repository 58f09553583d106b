import { runInNewContext } from 'node:vm';
import { record } from '../../../src/testing/recording/record';
import { mockContext, mockDevice, triangle } from '../support';

const lines = (recording) => String(recording).split('\n');

describe('a recording', () => {
  it('prints calls as code, indented inside lists and Begin and End, with results and errors', () => {
    const gl = mockContext();
    const recording = record(gl);
    gl.newList(gl.genLists(1), gl.COMPILE);
    gl.begin(gl.POINTS);
    gl.vertex2f(0.5, -1);
    gl.end();
    gl.endList();
    gl.begin(gl.LINES);
    gl.frontFace(gl.CW);
    gl.end();
    gl.getError();
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    expect(lines(recording)).toEqual([
      'genLists(1) // => 1',
      'newList(1, COMPILE)',
      '  begin(POINTS)',
      '    vertex2f(0.5, -1)',
      '  end()',
      'endList()',
      'begin(LINES)',
      '  frontFace(CW) // raised INVALID_OPERATION',
      'end()',
      'getError() // => INVALID_OPERATION',
      'buffer1 = createBuffer()',
      'bindBuffer(ARRAY_BUFFER, buffer1)',
    ]);
    expect(recording.calls[7].error).toMatchObject({
      code: gl.INVALID_OPERATION,
      message: expect.stringContaining('between begin and end'),
    });
  });

  it.each([
    'blendFunc(ONE, ZERO)',
    'stencilOp(ZERO, KEEP, INCR)',
    'drawBuffer(NONE)',
    'clear(COLOR_BUFFER_BIT | DEPTH_BUFFER_BIT)',
    'pushAttrib(ALL_ATTRIB_BITS)',
    'pushAttrib(ENABLE_BIT | LIGHTING_BIT)',
    'pushClientAttrib(CLIENT_PIXEL_STORE_BIT)',
    'texParameteri(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR)',
    'texParameteri(TEXTURE_2D, TEXTURE_MAX_LEVEL, 1024)',
    'texEnvf(TEXTURE_ENV, TEXTURE_ENV_MODE, DECAL)',
    'fogiv(FOG_MODE, [EXP2])',
    'fogf(FOG_END, 2048)',
    'texImage2D(TEXTURE_2D, 0, RGBA, 1, 1, 0, RGBA, UNSIGNED_BYTE, null)',
    'texImage2D(TEXTURE_2D, 0, 3, 1, 1, 0, RGB, UNSIGNED_BYTE, null)',
    'drawArrays(POINTS, 0, 0)',
    'bufferData(ARRAY_BUFFER, 1024, STATIC_DRAW)',
    'vertexAttribPointer(0, 3, FLOAT, false, 0, 5126)',
    'framebufferTexture2D(FRAMEBUFFER, COLOR_ATTACHMENT0, TEXTURE_2D, null, 0)',
    'createShader(VERTEX_SHADER)',
  ])('names the constants, and only those, in %s', (code) => {
    const gl = mockContext();
    const recording = record(gl);
    new Function('gl', `gl.${code.replace(/\b[A-Z]\w+/g, 'gl.$&')}`)(gl);
    expect(recording.calls[0].text).toBe(code);
  });

  it('prints floats with no more digits than they have', () => {
    const gl = mockContext();
    const recording = record(gl);
    gl.color4fv(Float32Array.of(0.1, 1 / 3, NaN, -Infinity));
    expect(String(recording)).toBe('color4fv([0.1, 0.33333334, NaN, -Infinity])');
  });

  it('prints long arrays and strings in short, yet differently when their hidden parts differ', () => {
    const gl = mockContext();
    const recording = record(gl);
    gl.bindBuffer(gl.ARRAY_BUFFER, 1);
    for (const last of [1, 2]) {
      gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(1000).fill(last, 999), gl.STATIC_DRAW);
      gl.shaderSource(null, ' '.repeat(1000) + last);
    }
    const texts = recording.calls.slice(1).map(({ text }) => text);
    expect(texts[0]).toMatch(
      /^bufferData\(ARRAY_BUFFER, Float32Array \[(0, ){16}… 1000 in all, #\w{8}\], STATIC_DRAW\)$/,
    );
    expect(new Set(texts).size).toBe(4);
    expect(texts[1].length).toBeLessThan(120);
  });

  it('copies arrays, from any realm and from Buffers, and holds the answers of queries', () => {
    const gl = mockContext();
    const recording = record(gl);
    const [plain, foreign] = [[1, 0, 0], runInNewContext('Float32Array.of(0, 1, 0)')];
    const pooled = Buffer.from([1, 2, 3]);
    gl.color3fv(plain);
    gl.normal3fv(foreign);
    gl.color3ubv(pooled);
    gl.getIntegerv(gl.FRONT_FACE, []);
    for (const array of [plain, foreign, pooled]) array.fill(9);
    expect(recording.calls.map(({ args }) => args.at(-1))).toEqual([
      [1, 0, 0],
      Float32Array.of(0, 1, 0),
      Uint8Array.of(1, 2, 3),
      [gl.CCW],
    ]);
    expect(recording.calls[3].text).toBe('getIntegerv(FRONT_FACE, [CCW])');
  });

  it('keeps only what a call uses of a pointer that runs to the end of a heap', () => {
    const gl = mockContext();
    const { buffer } = new Float32Array(2 ** 20).fill(1);
    const memory = { buffer, byteOffset: 16, byteLength: buffer.byteLength - 16 };
    const recording = record(gl, { maxBytes: 10_000 });
    gl.lightfv(gl.LIGHT0, gl.POSITION, new Float32Array(buffer));
    gl.multMatrixf(new Float32Array(buffer));
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, 2, 2, 0, gl.RGB, gl.UNSIGNED_BYTE, memory);
    gl.genTextures(2, new Uint32Array(buffer));
    gl.vertexPointer(2, gl.FLOAT, 0, memory);
    gl.enableClientState(gl.VERTEX_ARRAY);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    expect(recording.dropped).toBe(0);
    expect(recording.calls.slice(0, 4).map(({ args }) => args.at(-1).length)).toEqual([4, 16, 14, 2]);
  });

  it('shows a call of a list as one call, with any error from inside it', () => {
    const gl = mockContext();
    gl.newList(1, gl.COMPILE);
    gl.frontFace(gl.FRONT);
    gl.endList();
    const recording = record(gl);
    gl.callList(1);
    expect(lines(recording)).toEqual(['callList(1) // raised INVALID_ENUM']);
  });

  it('survives arguments that make no sense', () => {
    const gl = mockContext();
    const recording = record(gl);
    const cycle = [];
    cycle.push(cycle);
    for (const value of [undefined, cycle, () => 1, Symbol('s'), 1n, Object.create(null), { width: 1 }])
      gl.color3fv(value);
    expect(recording.calls.map(({ error }) => error.name)).toEqual(Array(7).fill('INVALID_VALUE'));
    expect(JSON.parse(JSON.stringify(recording)).calls).toHaveLength(7);
  });

  it('filters by name, pattern or function, and leaves the original whole', () => {
    const gl = mockContext();
    const recording = record(gl);
    gl.frontFace(0);
    triangle(gl);
    expect(lines(recording.filter('begin', 'end'))).toEqual(['begin(TRIANGLES)', 'end()']);
    expect(recording.filter(/^vertex/g).calls).toHaveLength(3);
    expect(recording.filter(({ error }) => error).calls).toHaveLength(1);
    expect(recording.calls).toHaveLength(6);
    expect(() => recording.filter(7)).toThrow('A filter must be a name');
  });

  it('stops and clears without disturbing another recording', () => {
    const gl = mockContext();
    const [first, second] = [record(gl), record(gl)];
    gl.flush();
    first.stop();
    second.clear();
    gl.finish();
    expect([String(first), String(second)]).toEqual(['flush()', 'finish()']);
  });

  it('drops everything after its size limit, and says so', () => {
    const gl = mockContext();
    const recording = record(gl, { maxBytes: 1000 });
    gl.flush();
    gl.color3fv(new Array(2 ** 31));
    gl.flush();
    expect(lines(recording)).toEqual(['flush()', '// The size limit dropped 2 more calls.']);
    expect(recording.filter('flush').dropped).toBe(2);
    expect(recording.toJSON().dropped).toBe(2);
    recording.clear();
    gl.flush();
    expect(lines(recording)).toEqual(['flush()']);
  });

  it('refuses what is not a context, and a limit that is not a number', () => {
    expect(() => record(null)).toThrow('Expected a WebGL context, a frontface wrapper or a canvas, not null.');
    expect(() => record(mockContext(), { maxBytes: '1' })).toThrow('maxBytes must be a number');
  });
});

describe('a recording of a bare context', () => {
  it('holds its calls, and leaves no trace on it once stopped', () => {
    const gl = mockDevice();
    const names = Object.getOwnPropertyNames(gl);
    const recording = record(gl);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    recording.stop();
    gl.flush();
    expect(lines(recording)).toEqual(['texture1 = createTexture()', 'bindTexture(TEXTURE_2D, texture1)']);
    expect(Object.getOwnPropertyNames(gl)).toEqual(names);
  });

  it('works under and over a spy', () => {
    const gl = mockDevice();
    const under = jest.spyOn(gl, 'flush');
    const recording = record(gl);
    const over = jest.spyOn(gl, 'finish');
    gl.flush();
    gl.finish();
    recording.stop();
    gl.flush();
    gl.finish();
    expect(lines(recording)).toEqual(['flush()', 'finish()']);
    expect([under.mock.calls.length, over.mock.calls.length]).toEqual([2, 2]);
  });
});
