import fc from 'fast-check';
import { createWebGL2Context } from '../../../src/software';
import { addModule, usePage } from '../../support/chromium';
import type { Call } from './playground';
import { callsOf } from './random-calls';
import { WEBGL_2_ARGUMENTS, WEBGL_2_GROUPS } from './random-webgl2-calls';
import { attributesFor, RULES, snapped } from './rules';
import { verdictsOf } from './verdicts';

const page = usePage();
beforeAll(async () => {
  await addModule(page(), `${__dirname}/rules/index.ts`, 'rules');
  await addModule(page(), `${__dirname}/verdicts.ts`, 'verdicts');
});

const contextWith = (attributes: object) =>
  `Object.assign(document.createElement('canvas'), { width: 4, height: 4 }).getContext('webgl2', ${JSON.stringify(attributes)})`;

test.each(Object.keys(RULES))('in Chromium too, %s', async (title) => {
  const outcome = await page().evaluate(
    `rules.outcomeOf(${JSON.stringify(title)}, ${contextWith(attributesFor(title))})`,
  );
  expect(snapped(title, outcome as never)).toEqual([RULES[title].expected, 0]);
});

const numberIn = (argument: unknown) => Number((argument as { number? })?.number);

/** Where the device follows the specification, and Chromium checks less or more. None changes what a later call meets. */
const KNOWN_DIFFERENCES: ((call: Call, reason: string) => boolean)[] = [
  // WebGL 1.0 §6.5 lets a draw past the end of a buffer be an error, or not.
  (_, reason) => /the draw needs \d+ values of attribute/.test(reason),
  // Chromium does not check the offset of a draw of no instances, or the name that is asked of an integer format.
  ([method, ...args]) => method === 'drawElementsInstanced' && args.at(-1) === 0,
  ([method], reason) => method === 'getInternalformatParameter' && /pname/.test(reason),
  // §5.14.10 ignores a null location, where Chromium first refuses an empty list.
  ([method, location]) => /^uniform.*v$/.test(method) && location === null,
  // A copy may start anywhere outside the framebuffer, but Chromium refuses one that ends past the largest integer.
  ([method, ...args], reason) =>
    /^copyTexSub/.test(method) && !reason && args.slice(-4, -2).some((corner) => numberIn(corner) === 2 ** 31 - 1),
  // OpenGL ES 3.0 §2.3.1 clamps a float that is too large for an integer, and Chromium refuses it.
  ([method, , , value]) => /Parameterf$/.test(method) && Math.abs(numberIn(value)) >= 2 ** 31 - 64,
];

test('random calls work, raise an error or throw as they do in Chromium', async () => {
  const anyCalls = callsOf(WEBGL_2_GROUPS, WEBGL_2_ARGUMENTS, false);
  const differences = [];
  for (const calls of fc.sample(anyCalls, { seed: 13, numRuns: 60 })) {
    const ours = verdictsOf(calls, () => createWebGL2Context({ width: 4, height: 4 }));
    const theirs = (await page().evaluate(
      `verdicts.verdictsOf(${JSON.stringify(calls)}, () => ${contextWith({})})`,
    )) as typeof ours;
    const isAllowed = (i: number) => KNOWN_DIFFERENCES.some((applies) => applies(calls[i], ours[i].reason));
    // After one difference the two contexts are in different states.
    const first = ours.findIndex(({ verdict }, i) => verdict !== theirs[i].verdict && !isAllowed(i));
    if (first >= 0)
      differences.push(
        `${JSON.stringify(calls[first])}: ${ours[first].verdict} ${ours[first].reason}, not ${theirs[first].verdict}`,
      );
  }
  expect(differences).toEqual([]);
});
