/** Asks the inspector what became of a test's drawing. */
import { inspect, type InspectedPolygon, type Report } from '../../inspect';
import { findingText } from '../../inspect/text';
import { createContext } from '../../software';
import { colorAt, readArea } from './image';
import { listed, printValue } from '../calls/print';
import { latestRecording } from '../recording/record';
import { type Recording, requireWhole } from '../recording/recording';
import { playerFor } from '../recording/replay';
import { isUnusedCanvas } from '../contexts/canvases';
import { type ContextSource, isWebGL2, runNow, type Subject, subjectOf } from '../contexts/subject';
import { untapped } from '../contexts/tap';

export interface DrawOptions {
  /** Draws the picture. It is run once, under the inspector, which explains any failure. */
  readonly draw?: () => void;
}

/** Says why a pixel has the colour that it has. */
export type Explainer = (x: number, y: number, color: readonly number[]) => string;

const MOST_FINDINGS = 3;
/** How far another device's rounding may take a colour from the CPU's. */
const ROUNDING = 8;
const HOW_TO_ASK = 'To be told why, pass the drawing as the option { draw }, or record(gl) before any other call.';

/** Plays a recording on the CPU, with the inspector watching from the call `first` on. */
function inspectReplay<Result>(
  { device }: Subject,
  { calls }: Recording,
  first: number,
  use: (report: Report, replayed: Subject) => Result,
): Result {
  const attributes = untapped(device, () => device.getContextAttributes());
  const size = { width: device.drawingBufferWidth, height: device.drawingBufferHeight };
  const gl = createContext({ ...attributes, ...size, webgl2: isWebGL2(device) });
  try {
    const replayed = subjectOf(gl);
    const play = playerFor(calls, replayed);
    let at = 0;
    const playUntil = (end: number): void => {
      for (; at < end; at++) play(calls[at]);
    };
    playUntil(first);
    const source = (): string => `call ${at + 1} of the recording`;
    return use(
      inspect(gl, () => playUntil(calls.length), { source }),
      replayed,
    );
  } finally {
    gl.dispose();
  }
}

/** The inspector cannot watch a bare context, but it can watch a replay of one. */
export function inspectDrawing(subject: Subject, draw: () => void): Report {
  if (subject.context) return inspect(subject.gl, () => runNow(draw));
  const recording = latestRecording(subject);
  if (!recording?.isRunning)
    throw new TypeError(
      'To inspect a bare WebGL context, record(gl) before any other call; or wrap() it, and draw through the wrapper.',
    );
  const first = recording.calls.length;
  runNow(draw);
  requireWhole(recording);
  return inspectReplay(subject, recording, first, (report) => report);
}

/** The inspector's warnings; and its notes too, where they bear on these polygons. */
export function describeFindings(report: Report, polygons: readonly InspectedPolygon[]): string[] {
  const indices = new Set(polygons.map(({ index }) => index));
  const findings = [
    ...report.findings,
    ...report.notes.filter((note) => note.polygons.some((index) => indices.has(index))),
  ];
  return findings.length > 0 ? ['The inspector found:', listed(findings, findingText, MOST_FINDINGS)] : [];
}

function describePixel(report: Report, x: number, y: number): string {
  const polygons = report.at(x, y).flatMap(({ polygon }) => polygon ?? []);
  // The first line gives the colour, which the failure has done, and says if nothing reached the pixel.
  const history = report.explain(x, y).split('\n').slice(1);
  const fates = Object.entries(report.counts).flatMap(([fate, count]) => (count > 0 ? `${count} ${fate}` : []));
  return [
    ...(history.length > 0 ? ['Its history:', ...history] : []),
    ...(polygons.length === 0 ? [`No polygon reached it. The drawing's polygons: ${fates.join(', ') || 'none'}.`] : []),
    ...describeFindings(report, polygons),
    ...report.omissions,
  ].join('\n');
}

/** A recording that began late or was cleared may not draw the same picture, and then it explains nothing. */
function explainByReplay(subject: Subject, x: number, y: number, color: readonly number[]): string {
  const recording = latestRecording(subject);
  if (!recording) return subject.context ? HOW_TO_ASK : 'To be told why, record(gl) before any other call.';
  try {
    requireWhole(recording);
    return inspectReplay(subject, recording, 0, (report, replayed) => {
      const again = colorAt(readArea(replayed, [x, y, 1, 1]), 0);
      if (again.every((value, part) => Math.abs(value - color[part]) <= ROUNDING)) return describePixel(report, x, y);
      return `The recording alone draws ${printValue(again)} there, so it cannot explain this. Begin it before any other call.`;
    });
  } catch (error) {
    return `The recording cannot explain this. ${(error as Error).message}`;
  }
}

/** Runs the drawing, if one is given. Without it, a recording of the context can serve. */
export function drawAndExplain(source: ContextSource, { draw }: DrawOptions): [Subject, Explainer] {
  // The drawing may be what gives a canvas its context.
  const before = isUnusedCanvas(source) ? undefined : subjectOf(source);
  if (draw !== undefined && before?.context) {
    const report = inspectDrawing(before, draw);
    return [before, (x, y) => describePixel(report, x, y)];
  }
  if (draw !== undefined) runNow(draw);
  const subject = subjectOf(source);
  return [subject, (x, y, color) => explainByReplay(subject, x, y, color)];
}
