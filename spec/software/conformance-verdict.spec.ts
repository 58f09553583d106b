import { runInPlainNode } from './plain-node';

/** What is wrong with a whole run of 100 cases, of which the first `failing` fail and the first `listed` are known to. */
const problemsOf = (failing: number, listed: number) =>
  runInPlainNode(`import { judge } from '../../scripts/conformance/verdict.js';
    const names = Array.from({ length: 100 }, (_, i) => 'case' + i);
    const results = new Map(names.map((name, i) => [name, { passes: 1, failures: i < ${failing} ? ['wrong'] : [] }]));
    const known = Object.fromEntries(names.slice(0, ${listed}).map((name) => [name, 'a reason']));
    console.log(JSON.stringify(judge(results, known, true).problems));`).printed;

test.each([
  ['passes at 95% when every failure is listed', 5, 5, []],
  ['fails below 95%, even when every failure is listed', 6, 6, ['Fewer than 95% of the cases pass.']],
  ['fails on a failure that is not listed', 2, 1, ['case1 fails, and is not a known failure.']],
  ['fails when a listed case passes', 1, 2, ['case1 passes: take it out of known-failures.js.']],
])('a conformance run %s', (_, failing, listed, problems) => {
  expect(problemsOf(failing, listed)).toEqual(problems);
});
