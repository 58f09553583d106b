import { describeValue } from '../gl/calls/describe';
import { type Frame, StateCursor } from './frame/frame';
import { historyOf } from './frame/history';
import { PICTURE_KINDS, pictureOf } from './frame/pictures';
import { renderPage } from './html';
import { historyText, reportText, type TextOptions } from './text';
import type { Picture, PictureKind, PixelEvent, ReportData, StateEntries } from './types';

/** What became of everything that was drawn. It holds nothing of the context. */
export interface Report extends ReportData {
  /** A pixel's history, oldest first. As in `readPixels`, (0, 0) is the lower left corner. */
  at(x: number, y: number): PixelEvent[];
  /** The same, in words. */
  explain(x: number, y: number): string;
  /** All state as a draw found it, by the draw's index, with the call that set each value. */
  stateAt(draw: number): StateEntries;
  picture(kind: PictureKind): Picture;
  /** For a terminal. */
  toString(options?: TextOptions): string;
  toJSON(): ReportData;
  /** One page that needs no other file. */
  toHTML(): string;
}

function requireIndex(name: string, value: number, length: number): void {
  if (!(typeof value === 'number' && value >= 0 && value < length))
    throw new RangeError(`${name} must be at least 0 and below ${length}, not ${describeValue(value)}.`);
}

export function createReport(data: ReportData, frame: Frame): Report {
  const at: Report['at'] = (x, y) => {
    requireIndex('x', x, frame.width);
    requireIndex('y', y, frame.height);
    return historyOf(frame, Math.floor(x), Math.floor(y));
  };
  const methods: Omit<Report, keyof ReportData> = {
    at,
    explain: (x, y) => historyText(frame, at(x, y), Math.floor(x), Math.floor(y)),
    stateAt(draw) {
      requireIndex('draw', draw, data.draws.length);
      return new StateCursor(data.draws).at(draw);
    },
    picture(kind) {
      if (PICTURE_KINDS.includes(kind)) return pictureOf(frame, kind);
      throw new TypeError(`kind must be one of ${PICTURE_KINDS.join(', ')}, not ${describeValue(kind)}.`);
    },
    toString: (options) => reportText(data, options),
    toJSON: () => data,
    toHTML: () => renderPage(data, frame),
  };
  // So that console.log(report) prints the summary, and not every polygon.
  const prototype = { ...methods, [Symbol.for('nodejs.util.inspect.custom')]: () => reportText(data) };
  return Object.assign(Object.create(prototype), data);
}
