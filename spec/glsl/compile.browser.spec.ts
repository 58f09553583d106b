import { createWebGLContext } from '../../src/software';
import { usePage } from '../support/chromium';
import { CORPUS } from './corpus';

const page = usePage();

/** For each shader, whether it compiles. It is sent to the page as text, so it uses nothing from outside. */
function verdicts(gl, corpus) {
  for (const name of ['OES_standard_derivatives', 'EXT_frag_depth']) gl.getExtension(name);
  return corpus.map(({ rule, stage, source }) => {
    const shader = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    return `${rule}: ${gl.getShaderParameter(shader, gl.COMPILE_STATUS)}`;
  });
}

test('compiles just those shaders of the corpus that Chromium compiles', async () => {
  const context = "document.createElement('canvas').getContext('webgl')";
  const inChromium = await page().evaluate(`(${verdicts})(${context}, ${JSON.stringify(CORPUS)})`);
  expect(verdicts(createWebGLContext(), CORPUS)).toEqual(inChromium);
});
