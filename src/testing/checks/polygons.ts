/** Facing and culling, as the inspector sees them. It works on any device, `webgl-mock` included. */
import { describeValue } from '../../gl/calls/describe';
import type { InspectedPolygon, Report } from '../../inspect';
import { DEFAULT_LIMITS } from '../../inspect/limits';
import { describeFindings, inspectDrawing } from '../pictures/explain';
import { counted, listed } from '../calls/print';
import { type ContextSource, subjectOf } from '../contexts/subject';
import type { Verdict } from './verdict';

/** 'none' is for a polygon with no area in the window: one that is edge on, or outside the view. */
export type Facing = 'front' | 'back' | 'none';

/** One facing for every polygon that has one, or each polygon's own. */
export type ExpectedFacing = 'front' | 'back' | readonly Facing[];

/** How many polygons are culled, or which, counting from 0. */
export type ExpectedCulling = number | 'all' | readonly number[];

const facingOf = ({ winding, frontFacing }: InspectedPolygon): Facing =>
  winding === 'none' ? 'none' : frontFacing ? 'front' : 'back';

function describePolygon(polygon: InspectedPolygon): string {
  const { index, call, source, winding, area, fate, cause } = polygon;
  const shape =
    winding === 'none' ? 'has no area' : `winds ${winding} (area ${+area.toPrecision(4)}), faces ${facingOf(polygon)}`;
  const outcome = fate === 'no-pixels' ? 'covered no pixel' : `was ${fate}${cause ? ` by ${cause}` : ''}`;
  return `polygon ${index} of ${call.text}${source ? ` at ${source}` : ''} ${shape} and ${outcome}`;
}

function inspectPolygons(gl: ContextSource, draw: () => void): Report {
  const report = inspectDrawing(subjectOf(gl), draw);
  const unknown = report.draws.find(({ unanalysed }) => unanalysed !== null);
  if (unknown) throw new Error(`${unknown.call.text} could not be analysed: ${unknown.unanalysed}`);
  if (report.polygons.length >= DEFAULT_LIMITS.polygons || report.draws.length >= DEFAULT_LIMITS.draws)
    throw new RangeError(`The drawing is too large to check at once. ${report.omissions[0] ?? ''}`);
  return report;
}

function verdictOn(report: Report, pass: boolean, head: string, shown: readonly InspectedPolygon[]): Verdict {
  const message = (): string =>
    [
      shown.length > 0 ? `${head}:\n${listed(shown, describePolygon, 10)}` : `${head}.`,
      ...describeFindings(report, shown),
    ].join('\n');
  return { pass, message };
}

export function checkFacing(gl: ContextSource, draw: () => void, expected: ExpectedFacing): Verdict {
  const isEach = Array.isArray(expected);
  const known = isEach ? ['front', 'back', 'none'] : ['front', 'back'];
  for (const facing of [expected].flat()) {
    if (!known.includes(facing))
      throw new TypeError(`A facing must be ${known.join(' or ')}, not ${describeValue(facing)}.`);
  }
  const report = inspectPolygons(gl, draw);
  const polygons = isEach ? report.polygons : report.polygons.filter(({ winding }) => winding !== 'none');
  if (isEach && polygons.length !== expected.length)
    return verdictOn(
      report,
      false,
      `The drawing has ${counted(polygons.length, 'polygon')}, not ${expected.length}`,
      polygons,
    );
  if (!isEach && polygons.length === 0)
    return verdictOn(report, false, 'No polygon has any area in the window', report.polygons);
  const wrong = polygons.filter((polygon, at) => facingOf(polygon) !== (isEach ? expected[at] : expected));
  if (wrong.length === 0) return verdictOn(report, true, 'Every polygon faces as given', polygons);
  const wanted = isEach
    ? `as given (${wrong
        .slice(0, 10)
        .map(({ index }) => `${index} ${expected[index]}`)
        .join(', ')})`
    : expected;
  return verdictOn(
    report,
    false,
    `${wrong.length} of ${counted(polygons.length, 'polygon')} did not face ${wanted as string}`,
    wrong,
  );
}

export function checkCulled(gl: ContextSource, draw: () => void, expected: ExpectedCulling): Verdict {
  if (expected !== 'all' && ![expected].flat().every((count) => Number.isInteger(count) && count >= 0))
    throw new TypeError(
      `The culled polygons must be a count, 'all' or an array of indices, not ${describeValue(expected)}.`,
    );
  const report = inspectPolygons(gl, draw);
  const { polygons } = report;
  if (polygons.length === 0) return verdictOn(report, false, 'The drawing has no polygons', []);
  const culled = polygons.filter(({ fate }) => fate === 'culled');
  const head = `Culling removed ${culled.length} of ${counted(polygons.length, 'polygon')}`;
  if (typeof expected === 'object') {
    const indices = new Set(expected);
    const wrong = polygons.filter(({ index, fate }) => indices.has(index) !== (fate === 'culled'));
    const pass = wrong.length === 0 && culled.length === indices.size;
    return verdictOn(
      report,
      pass,
      pass ? head : `${head}, and not just [${expected.join(', ')}]`,
      pass ? culled : wrong,
    );
  }
  const count = expected === 'all' ? polygons.length : expected;
  const shown = culled.length < count ? polygons.filter(({ fate }) => fate !== 'culled') : culled;
  return verdictOn(report, culled.length === count, culled.length === count ? head : `${head}, not ${expected}`, shown);
}
