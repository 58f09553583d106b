import type { Outcome } from '../trace/player';
import type { SkippedCalls } from '../trace/problems';
import { Exit } from './command';

const ERASE_LINE = '\r\x1b[K';
const PROGRESS_INTERVAL_MS = 100;
const BAR_WIDTH = 24;

let progressShownAt: number | undefined;

/** Text from a capture must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\n\P{Cc}]/gu, '?');
}

/** "1 call", "1,024 calls". Intl's formatter would take longer to load than a short capture takes to play. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Writes a message to the standard error. */
export function tell(message: string): void {
  clearProgress();
  process.stderr.write(`frontface: ${printable(message)}\n`);
}

/** Redraws one line, and only on a terminal. */
export function showProgress(fraction: number, label: string): void {
  if (!process.stderr.isTTY || Date.now() - (progressShownAt ?? 0) < PROGRESS_INTERVAL_MS) return;
  progressShownAt = Date.now();
  const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
  process.stderr.write(`${ERASE_LINE}[${bar}] ${Math.floor(fraction * 100)}% ${label}`);
}

export function clearProgress(): void {
  if (progressShownAt !== undefined) process.stderr.write(ERASE_LINE);
  progressShownAt = undefined;
}

export function occurrences({ count, firstCall }: Pick<SkippedCalls, 'count' | 'firstCall'>): string {
  return count === 1 ? `call ${firstCall}` : `${counted(count, 'call')}, first ${firstCall}`;
}

export function warnIfCutShort(path: string, { cutShort, calls }: Outcome): void {
  if (cutShort) tell(`warning: ${path} is cut short after ${counted(calls, 'call')}, and was played up to the cut`);
}

/** Warns of all that playing left out, and gives the exit status that follows from it. */
export function reportOutcome(path: string, outcome: Outcome): number {
  warnIfCutShort(path, outcome);
  for (const calls of outcome.skipped) tell(`warning: skipped ${calls.name} (${occurrences(calls)}): ${calls.reason}`);
  const errors = outcome.errors.reduce((sum, { count }) => sum + count, 0);
  if (errors > 0) tell(`note: the program raised ${counted(errors, 'GL error')}; 'frontface audit' lists them`);

  const grave = outcome.skipped.filter(({ affectsPicture }) => affectsPicture).map(({ name }) => name);
  if (grave.length === 0) return Exit.success;
  tell(`the picture may be wrong without ${grave.slice(0, 3).join(', ')}${grave.length > 3 ? ' and others' : ''}`);
  return Exit.doubtful;
}
