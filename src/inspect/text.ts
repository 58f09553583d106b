/** A report for a terminal. */
import type { Frame } from './frame/frame';
import type { Color, Finding, PixelEvent, ReportData } from './types';
import { colorText, counted, eventDetails, eventSubject, fateText, grouped, placeText, UNSEEN_CALL } from './words';

export interface TextOptions {
  /** Adds the notes and the redundant calls. */
  readonly explain?: boolean;
  /** Uses ANSI colours. */
  readonly color?: boolean;
}

const LINE_LENGTH = 100;
const MOST_REDUNDANT = 10;
const MOST_EVENTS = 40;

/** Labels and captures must not steer the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, '?');

function wrapped(lead: string, text: string): string {
  const lines = [lead];
  for (const [index, word] of printable(text).split(' ').entries()) {
    if (index > 0 && lines.at(-1)!.length + word.length >= LINE_LENGTH) lines.push(' '.repeat(lead.length) + word);
    else lines[lines.length - 1] += index > 0 ? ` ${word}` : word;
  }
  return lines.join('\n');
}

export function findingText({ severity, code, message, call, fix }: Finding, color = false): string {
  const heading = `${severity} ${code}`;
  return [
    color ? `\x1b[1;${severity === 'warning' ? 33 : 36}m${heading}\x1b[0m` : heading,
    wrapped('  ', message),
    call ? `  Call: ${printable(placeText(call))}` : wrapped('  Call: ', UNSEEN_CALL),
    wrapped('  Fix:  ', fix),
  ].join('\n');
}

function summaryText({ title, width, height, counts, polygons, draws }: ReportData): string {
  const fates = Object.entries(counts).filter(([, count]) => count > 0);
  const digits = grouped(polygons.length).length;
  const drawCount = draws.filter(({ kind }) => kind !== 'clear').length;
  return [
    `${printable(title)} (${width}×${height}): ${counted(polygons.length, 'polygon')} in ${counted(drawCount, 'draw')}`,
    ...fates.map(([fate, count]) => `  ${grouped(count).padStart(digits)} ${fate}`),
  ].join('\n');
}

function redundantText({ redundant }: ReportData): string[] {
  const lines = redundant
    .slice(0, MOST_REDUNDANT)
    .map(({ call, count }) => `  ${count}× ${printable(placeText(call))}`);
  if (redundant.length > MOST_REDUNDANT) lines.push(`  and ${grouped(redundant.length - MOST_REDUNDANT)} more`);
  return lines.length > 0 ? [['Redundant calls', ...lines].join('\n')] : [];
}

export function reportText(report: ReportData, { explain = false, color = false }: TextOptions = {}): string {
  const { findings, notes, omissions } = report;
  const more = !explain && notes.length > 0 ? `; ${counted(notes.length, 'note')} on request` : '';
  return [
    summaryText(report),
    ...(explain ? [...findings, ...notes] : findings).map((finding) => findingText(finding, color)),
    ...(explain ? redundantText(report) : []),
    ...omissions.map((sentence) => wrapped('Incomplete: ', sentence)),
    `${findings.length > 0 ? counted(findings.length, 'warning') : 'No warnings'}${more}.`,
  ].join('\n\n');
}

function eventText({ draws }: Frame, event: PixelEvent): string[] {
  const details = eventDetails(event);
  return [
    `  ${fateText(event)}: ${eventSubject(event, draws[event.draw])}${details && `; ${details}`}`,
    `    ${placeText(event.call)}`,
    ...event.tests.map(({ test, passed, text }) => `    ${passed ? 'passed' : 'FAILED'} ${test}: ${text}`),
  ];
}

export function historyText(frame: Frame, events: readonly PixelEvent[], x: number, y: number): string {
  const at = 4 * (y * frame.width + x);
  const color = colorText([...frame.pixels.subarray(at, at + 4)] as unknown as Color);
  const untouched = events.every(({ fate }) => fate === 'cleared');
  return [
    `Pixel (${x}, ${y}) is ${color}.${untouched ? ' No polygon, line or point reached it.' : ''}`,
    ...(events.length > MOST_EVENTS ? [`  after ${counted(events.length - MOST_EVENTS, 'earlier event')}:`] : []),
    ...events.slice(-MOST_EVENTS).flatMap((event) => eventText(frame, event)),
    ...(frame.historyEndsAt === null ? [] : [`  Fragments from draw ${frame.historyEndsAt} on were not kept.`]),
  ]
    .map(printable)
    .join('\n');
}
