import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { INVALID_VALUE, OUT_OF_MEMORY } from '../../src/spec-data/webgl-constants.generated';
import { GREEN } from './webgl/support';

const MEGABYTES = 512;
const MILLISECONDS = 100_000;

/** Runs a group of scenarios in a process that is killed if it takes too long, and checks its peak of memory. */
function runCapped(group: string) {
  const entryPoints = [`${__dirname}/limit-scenarios.ts`];
  const [{ text }] = buildSync({ entryPoints, bundle: true, platform: 'node', write: false }).outputFiles;
  const output = execFileSync(process.execPath, [`--max-old-space-size=${MEGABYTES}`, '-', group], {
    input: text,
    timeout: MILLISECONDS,
  });
  const { results, peakMegabytes } = JSON.parse(output.toString());
  expect(peakMegabytes).toBeLessThan(MEGABYTES);
  return results;
}

const naming = expect.stringContaining;

test('a shader past a limit is refused by a log that names the limit', () => {
  expect(runCapped('shaders')).toEqual({
    characters: naming('more than 4194304 characters'),
    tokens: naming('more than 2097152 tokens'),
    name: naming('at most 256 characters'),
    brackets: naming('nests more than 256 deep'),
    blocks: naming('nests more than 256 deep'),
    prefixes: naming('nests more than 256 deep'),
    branches: naming('nests more than 256 deep'),
    sum: naming('more than 1024 operations deep'),
    swizzles: naming('more than 1024 operations deep'),
    calls: naming('calls nest more than 256 deep'),
    inlining: naming('more than 262144 operations'),
    macroGrowth: naming('macros grow the shader past 2097152 tokens'),
    macroArguments: naming('macros grow the shader past 2097152 tokens'),
    macroNesting: naming('macro calls nest more than 256 deep'),
    condition: naming('nests more than 256 deep'),
    array: naming('at most 16384 components'),
    uniforms: naming('must fit in 1024 vectors'),
    constants: naming('more than 8388608 steps'),
    fields: naming('more than 8388608 steps'),
    overloads: naming('more than 8388608 steps'),
  });
});

test('a call past a limit raises an error that names the limit, and the context works on', () => {
  const refused = (error: number, limit: string) => ({ error, reason: naming(limit), afterwards: GREEN });
  expect(runCapped('calls')).toEqual({
    buffer: refused(OUT_OF_MEMORY, 'at most 1073741824 bytes'),
    texture: refused(INVALID_VALUE, 'at most 8192 texels'),
    renderbuffer: refused(INVALID_VALUE, 'at most 8192 pixels'),
    vertices: refused(OUT_OF_MEMORY, 'at most 67108864 vertices'),
    instances: refused(OUT_OF_MEMORY, 'at most 67108864 vertices'),
    loop: refused(OUT_OF_MEMORY, 'more than 1048576 times'),
  });
});

test('20,000 contexts can be made and dropped, released or not, and one that is kept keeps its picture', () => {
  const outcome = { red: 20_000, first: GREEN };
  expect(runCapped('contexts')).toEqual({ dropped: outcome, released: outcome, wrappedAndDropped: outcome });
});
