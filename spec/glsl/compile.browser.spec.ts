import fc from 'fast-check';
import { createWebGL2Context, createWebGLContext } from '../../src/software';
import { usePage } from '../support/chromium';
import { CORPUS } from './corpus';
import { CORPUS_300 } from './corpus-300';
import { damaged } from './damage';

const page = usePage();

/** Each shader's log if it does not compile. It is sent to the page as text, so it uses nothing from outside. */
function faults(gl, corpus) {
  for (const name of ['OES_standard_derivatives', 'EXT_frag_depth']) gl.getExtension(name);
  return corpus.map(({ stage, source }) => {
    const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    return gl.getShaderParameter(shader, gl.COMPILE_STATUS) ? null : gl.getShaderInfoLog(shader);
  });
}

describe.each([
  { kind: 'webgl', corpus: CORPUS, createContext: createWebGLContext },
  { kind: 'webgl2', corpus: CORPUS_300, createContext: createWebGL2Context },
])('$kind', ({ kind, corpus, createContext }) => {
  async function disagreements(samples) {
    const context = `document.createElement('canvas').getContext('${kind}')`;
    const inChromium: (string | null)[] = await page().evaluate(`(${faults})(${context}, ${JSON.stringify(samples)})`);
    const here = faults(createContext(), samples);
    return (
      samples
        .map(({ source }, i) => ({ source, here: here[i], inChromium: inChromium[i] }))
        .filter((logs) => (logs.here === null) !== (logs.inChromium === null))
        // The language allows such a loop, and here it stops the draw.
        .filter((logs) => !logs.inChromium?.includes('Infinite loop detected'))
    );
  }

  test('compiles just those shaders of the corpus that Chromium compiles', async () => {
    expect(await disagreements(corpus)).toEqual([]);
  });

  test('compiles just those damaged shaders that Chromium compiles', async () => {
    // Chromium reads no further than a NUL, which would hide the damage.
    const texts = corpus.filter(({ source }) => !source.includes('\0'));
    expect(await disagreements(fc.sample(damaged(texts), { seed: 300, numRuns: 2000 }))).toEqual([]);
  });
});
