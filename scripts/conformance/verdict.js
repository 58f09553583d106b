const REQUIRED_PERCENT = 95;

/** Sums up a run, and lists what makes it fail. `whole` says that every case was run. */
export function judge(results, knownFailures, whole) {
  const passing = [...results].filter(([, { failures }]) => failures.length === 0);
  const percent = (100 * passing.length) / results.size;
  const problems = [];
  for (const [name, { failures }] of results) {
    const known = Object.hasOwn(knownFailures, name);
    if (failures.length > 0 && !known) problems.push(`${name} fails, and is not a known failure.`);
    if (failures.length === 0 && known) problems.push(`${name} passes: take it out of known-failures.js.`);
  }
  if (results.size === 0) problems.push('No case was run.');
  if (whole) {
    for (const name of Object.keys(knownFailures)) if (!results.has(name)) problems.push(`${name} is not a case.`);
    if (percent < REQUIRED_PERCENT) problems.push(`Fewer than ${REQUIRED_PERCENT}% of the cases pass.`);
  }
  const checks = passing.reduce((sum, [, { passes }]) => sum + passes, 0);
  const silent = passing.filter(([, { passes }]) => passes === 0).length;
  const summary =
    `${passing.length} of ${results.size} cases pass (${percent.toFixed(1)}%), with ${checks} checks; ` +
    `${silent} of them report only failures.`;
  return { summary, problems };
}
