import { createContext } from '../../src/software';
import { fill } from './commands/probes';

test('sample coverage keeps a fragment from that share of the samples of a multisampled framebuffer', () => {
  const gl = createContext({ width: 8, height: 8, webgl2: true, antialias: true });
  gl.enable(gl.SAMPLE_COVERAGE);
  const quarters = [0, 0.5, 1].map((coverage) => {
    gl.sampleCoverage(coverage, false);
    return Math.round((4 * fill(gl)[0]) / 255);
  });
  expect(quarters).toEqual([0, 2, 4]);
});
