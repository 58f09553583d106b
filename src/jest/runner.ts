/**
 * What image snapshots need from Jest and Vitest. Neither offers it in public, so every use of their insides is here,
 * and spec/package runs it in both.
 */

type Outcome = 'added' | 'updated' | 'matched' | 'unmatched';

interface SnapshotState extends Record<Outcome, number | { increment(testId: string): void }> {
  readonly _updateSnapshot: 'all' | 'new' | 'none';
  /** Jest's. It empties this, or undoes `_bumpCounter`, before it retries a test. */
  readonly _counters: Map<string, number>;
  _bumpCounter?(name: string, test: unknown): number;
  _incrementSnapshotCount?(outcome: Outcome, test: unknown): void;
}

interface VitestTask {
  readonly id: string;
  readonly result?: { readonly retryCount?: number; readonly repeatCount?: number };
}

/** A matcher's `this`. */
export interface MatcherContext {
  readonly isNot?: boolean;
  readonly testPath?: string;
  readonly currentTestName?: string;
}

interface Insides extends MatcherContext {
  readonly snapshotState: SnapshotState;
  readonly task?: VitestTask;
  currentConcurrentTestName?(): string | undefined;
  currentTestIdentity?(): unknown;
}

export function updateMode(runner: MatcherContext): SnapshotState['_updateSnapshot'] {
  const mode = (runner as Partial<Insides>).snapshotState?._updateSnapshot;
  if (!mode || !runner.testPath) throw new Error('Image snapshots need Jest or Vitest. Elsewhere, use assertImage.');
  return mode;
}

/** The same in both runners, so a project can change from one to the other. */
export function testName(runner: MatcherContext): string {
  const name = (runner as Insides).currentConcurrentTestName?.() ?? runner.currentTestName;
  if (!name) throw new Error('Outside a test, an image snapshot needs the option `name`.');
  return name.replaceAll(' > ', ' ');
}

/** Counts a test's snapshots from 1, and from 1 again when the test is retried. */
export function nextSnapshotNumber(runner: MatcherContext): number {
  const { snapshotState: state, task, currentTestIdentity } = runner as Insides;
  const key = `image ${task?.result?.retryCount ?? 0} ${task?.result?.repeatCount ?? 0} ${testName(runner)}`;
  if (state._bumpCounter) return state._bumpCounter(key, currentTestIdentity?.());
  const count = (state._counters.get(key) ?? 0) + 1;
  state._counters.set(key, count);
  return count;
}

/** Adds to the runner's summary of snapshots. */
export function countSnapshot(runner: MatcherContext, outcome: Outcome): void {
  const { snapshotState: state, task, currentTestIdentity } = runner as Insides;
  const count = state[outcome];
  if (state._incrementSnapshotCount) state._incrementSnapshotCount(outcome, currentTestIdentity?.());
  else if (typeof count === 'number') state[outcome] = count + 1;
  else count.increment(task?.id ?? '');
}
