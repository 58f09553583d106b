import { describeValue } from '../../gl/calls/describe';
import { type CallPattern, type ExpectedCalls, patternsOf } from './expected-calls';
import { DEFAULT_TOLERANCE, type ToleranceOptions } from './match';
import { counted, indentation, listed, printLine } from '../calls/print';
import type { RecordedCall } from '../calls/recorded-call';
import { isRecording, type Recording, requireWhole } from '../recording/recording';
import { requireAmount, type Verdict } from './verdict';

export interface CallOptions extends ToleranceOptions {
  /** Allows other calls before, between and after the expected ones. */
  readonly gaps?: boolean;
}

/** A line of a difference: an expected call, a recorded one by its index, or both where they match. */
interface Row {
  readonly pattern?: CallPattern;
  readonly index?: number;
}

/** How many calls after the first difference are aligned, and how many matching ones are shown round a difference. */
const ALIGNED_CALLS = 500;
const CONTEXT_LINES = 2;
const MOST_LINES = 40;

/** By the longest common subsequence. */
function align(patterns: CallPattern[], calls: readonly RecordedCall[], start: number): Row[] {
  const wanted = patterns.slice(start, start + ALIGNED_CALLS);
  const made = calls.slice(start, start + ALIGNED_CALLS);
  const longest = Array.from({ length: wanted.length + 1 }, () => new Uint16Array(made.length + 1));
  for (let i = wanted.length - 1; i >= 0; i--) {
    for (let j = made.length - 1; j >= 0; j--)
      longest[i][j] = wanted[i].matches(made[j])
        ? longest[i + 1][j + 1] + 1
        : Math.max(longest[i + 1][j], longest[i][j + 1]);
  }
  const rows: Row[] = patterns.slice(0, start).map((pattern, index) => ({ pattern, index }));
  const goesOn = (i: number, j: number): boolean =>
    (i < wanted.length || j < made.length) && Math.max(i, j) < ALIGNED_CALLS;
  for (let i = 0, j = 0; goesOn(i, j);) {
    if (wanted[i] && made[j] && wanted[i].matches(made[j])) rows.push({ pattern: wanted[i++], index: start + j++ });
    else if (wanted[i] && (!made[j] || longest[i + 1][j] >= longest[i][j + 1])) rows.push({ pattern: wanted[i++] });
    else rows.push({ index: start + j++ });
  }
  return rows;
}

function difference(patterns: CallPattern[], calls: readonly RecordedCall[], start: number): string {
  const rows = align(patterns, calls, start);
  const indents = indentation(calls);
  const width = String(calls.length).length;
  const differs = ({ pattern, index }: Row): boolean => !pattern || index === undefined;
  const lines: string[] = [];
  let indent = '';
  rows.forEach(({ pattern, index }, at) => {
    indent = indents[index ?? -1] ?? indent;
    if (!rows.slice(Math.max(at - CONTEXT_LINES, 0), at + CONTEXT_LINES + 1).some(differs)) {
      if (lines.at(-1) !== '…') lines.push('…');
    } else if (index === undefined) lines.push(`- ${' '.repeat(width)}  ${indent}${pattern!.text}`);
    else lines.push(`${pattern ? ' ' : '+'} ${String(index + 1).padStart(width)}  ${indent}${printLine(calls[index])}`);
  });
  return listed(lines, String, MOST_LINES);
}

function checkExact(patterns: CallPattern[], calls: readonly RecordedCall[]): Verdict {
  let same = 0;
  while (calls[same] && patterns[same]?.matches(calls[same])) same++;
  if (same === calls.length && same === patterns.length)
    return { pass: true, message: () => `The calls were exactly these:\n${listed(calls, printLine)}` };
  const counts = `${patterns.length} expected, ${calls.length} made`;
  return {
    pass: false,
    message: () =>
      `The calls differ from call ${same + 1} on (${counts}; - is missing, + is unexpected):\n` +
      difference(patterns, calls, same),
  };
}

function checkInOrder(patterns: CallPattern[], calls: readonly RecordedCall[]): Verdict {
  if (patterns.length === 0) throw new TypeError('With gaps allowed, at least one call must be expected.');
  const numbered = (index: number): string => `${index + 1}  ${printLine(calls[index])}`;
  const found: number[] = [];
  calls.forEach((call, index) => patterns[found.length]?.matches(call) && found.push(index));
  const missing = patterns[found.length];
  if (!missing) return { pass: true, message: () => `These calls were made, in order:\n${listed(found, numbered)}` };
  const message = (): string => {
    const namesakes = [...calls.keys()].filter((index) => calls[index].name === missing.name);
    const early = namesakes.findLast((index) => missing.matches(calls[index]));
    const last = found.at(-1);
    const where =
      last === undefined ? `among ${counted(calls.length, 'call')}` : `after call ${last + 1}, ${calls[last].text}`;
    const head = `Expected ${missing.text} ${where}.`;
    if (early !== undefined) return `${head} It was last made before that, as call ${early + 1}.`;
    if (namesakes.length > 0) return `${head} The calls of ${missing.name} were:\n${listed(namesakes, numbered)}`;
    const names = [...new Set(calls.map(({ name }) => name))];
    return `${head} ${missing.name} was never called${names.length > 0 ? `; these were: ${names.join(', ')}` : ''}.`;
  };
  return { pass: false, message };
}

export function checkCalls(recording: Recording, expected: ExpectedCalls, options: CallOptions = {}): Verdict {
  if (!isRecording(recording))
    throw new TypeError(`Expected a recording, made by record(gl), not ${describeValue(recording)}.`);
  const patterns = patternsOf(expected, requireAmount('tolerance', options.tolerance ?? DEFAULT_TOLERANCE));
  requireWhole(recording);
  return (options.gaps ? checkInOrder : checkExact)(patterns, recording.calls);
}
