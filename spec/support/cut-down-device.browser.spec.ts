// The drawing specs prove something on the cut-down device only if it refuses what a device of its limits would.
import { describeDevices } from './devices';

const repeated = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join(' ');

/** Shaders that use so many of something. */
function shadersWith({ attributes = 1, varyings = 0, vertexUniforms = 1, fragmentUniforms = 1, samplers = 0 }) {
  const varying = repeated(varyings, (at) => `varying vec4 v${at};`);
  const vertex = `${varying} ${repeated(attributes, (at) => `attribute vec4 a${at};`)}
    uniform vec4 vertexValues[${vertexUniforms}];
    void main() {
      gl_Position = vertexValues[0] ${repeated(attributes, (at) => `+ a${at}`)};
      ${repeated(varyings, (at) => `v${at} = a0;`)}
    }`;
  const fragment = `precision mediump float; ${varying} ${repeated(samplers, (at) => `uniform sampler2D s${at};`)}
    uniform vec4 fragmentValues[${fragmentUniforms}];
    void main() {
      gl_FragColor = fragmentValues[0] ${repeated(varyings, (at) => `+ v${at}`)}
        ${repeated(samplers, (at) => `+ texture2D(s${at}, vec2(0))`)};
    }`;
  return [vertex, fragment];
}

function links(gl, sources) {
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((stage, at) => {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, sources[at]);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS);
}

describeDevices({ only: ({ minimal }) => minimal === true }, (onDevice) => {
  const linksWith = (sources) => onDevice(4, {}, `(gl) => (${links})(gl, ${JSON.stringify(sources)})`);

  test.each([
    ['attributes', 8],
    ['varyings', 8],
    ['vertexUniforms', 128],
    ['fragmentUniforms', 16],
    ['samplers', 8],
  ])('links %s up to %i, and no more', async (name, most) => {
    expect(await linksWith(shadersWith({ [name]: most }))).toBe(true);
    expect(await linksWith(shadersWith({ [name]: most + 1 }))).toBe(false);
  });

  test('has no highp in fragment shaders', async () => {
    const [vertex, fragment] = shadersWith({});
    expect(await linksWith([vertex, fragment.replace('mediump', 'highp')])).toBe(false);
  });

  const image = (target) =>
    `gl.bindTexture(gl.${target.replace(/_POS.*/, '')}, gl.createTexture()),
     gl.texImage2D(gl.${target}, 0, gl.RGB, n, n, 0, gl.RGB, gl.UNSIGNED_BYTE, null)`;

  test.each([
    ['attribute', 7, 'gl.enableVertexAttribArray(n)'],
    ['texture unit', 7, 'gl.activeTexture(gl.TEXTURE0 + n)'],
    ['texture side', 64, image('TEXTURE_2D')],
    ['cube map side', 16, image('TEXTURE_CUBE_MAP_POSITIVE_X')],
  ])('takes %s %i, and raises an error past it', async (_, most, call) => {
    const use = `(gl) => [${most}, ${most + 1}].map((n) => (${call}, gl.getError() !== gl.NO_ERROR))`;
    expect(await onDevice(4, {}, use)).toEqual([false, true]);
  });

  test('has 16 bits of depth where it has no stencil', async () => {
    expect(await onDevice(4, {}, '(gl) => gl.getParameter(gl.DEPTH_BITS)')).toBe(16);
  });
});
