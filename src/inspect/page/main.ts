/** The script of the report's page. scripts/generate-inspector-page.js bundles it into page.generated.ts. */
import type { Finding, InspectedPolygon } from '../types';
import { counted, grouped, UNSEEN_CALL } from '../words';
import { button, callView, element, fill, paged, row, section, table } from './dom';
import { DrawsPanel } from './draws-panel';
import { PixelPanel } from './pixel-panel';
import { type PageReport, unpack } from './unpack';
import { Viewer } from './viewer';

function headerView({ title, width, height, counts, polygons, omissions }: PageReport): HTMLElement {
  const fates = Object.entries(counts).filter(([, count]) => count > 0);
  const part = ([fate, count]: [string, number]): HTMLElement => {
    const view = element(`span.${fate}`);
    view.style.flexGrow = `${count}`;
    return view;
  };
  const keys = fates.map(([fate, count]) =>
    element('span', element(`span.swatch.${fate}`), element('b', grouped(count)), ` ${fate}`),
  );
  return element(
    'header',
    element(
      'div',
      element('h1', title),
      element('p.quiet', `frontface inspector · ${width}×${height} · ${counted(polygons.length, 'polygon')}`),
    ),
    element('div.fates', element('div.meter', ...fates.map(part)), element('div.legend', ...keys)),
    ...omissions.map((sentence) => element('p.omission', sentence)),
  );
}

function findingsView({ findings, notes, redundant }: PageReport, show: (finding: Finding) => void): HTMLElement {
  const card = (finding: Finding): HTMLElement => {
    const { severity, code, message, call, fix, draws } = finding;
    return element(
      `article.finding.${severity}`,
      element(
        'div.headline',
        element(`span.badge.${severity}`, code),
        draws.length > 0 && button('button.link', () => show(finding), 'Show'),
      ),
      element('p', message),
      element('p', call ? callView(call) : element('span.quiet', `The call was ${UNSEEN_CALL}`)),
      element('p.fix', element('b', 'Fix '), fix),
    );
  };
  const repeats = paged(redundant, (some) =>
    table(
      ['Times', 'Call'],
      some.map(({ call, count }) => row(grouped(count), callView(call))),
    ),
  );
  const repeated = redundant.reduce((sum, { count }) => sum + count, 0);
  return section(
    'findings',
    findings.length > 0 ? counted(findings.length, 'warning') : 'No warnings',
    findings.length === 0 && element('p.quiet', 'Nothing is lost or contradictory that the inspector knows of.'),
    ...findings.map(card),
    notes.length > 0 && element('details', element('summary', counted(notes.length, 'note')), ...notes.map(card)),
    repeated > 0 && element('details', element('summary', counted(repeated, 'redundant call')), repeats),
  );
}

/** The middle of the largest polygon, which is a pixel whose history shows what befell it. */
function pixelWithin(
  { width, height, draws }: PageReport,
  polygons: readonly InspectedPolygon[],
): [number, number] | undefined {
  const weight = ({ area, visiblePixels, draw }: InspectedPolygon): number =>
    draws[draw].offscreen ? 0 : visiblePixels * 1e3 + Math.abs(area);
  const largest = polygons.reduce((a, b) => (weight(b) > weight(a) ? b : a), polygons[0]);
  if (!largest || weight(largest) === 0) return undefined;
  const [x, y] = [0, 1].map((axis) =>
    Math.floor(largest.vertices.reduce((sum, vertex) => sum + vertex[axis], 0) / largest.vertices.length),
  );
  return x >= 0 && y >= 0 && x < width && y < height ? [x, y] : undefined;
}

function start(report: PageReport): void {
  const select = (polygons: readonly InspectedPolygon[]): void => viewer.select(polygons);
  const pick = (x: number, y: number): void => {
    viewer.point(x, y);
    pixel.show(x, y);
  };
  const openDraw = (index: number): void => {
    draws.open(index);
    select(draws.polygonsOf(report.draws[index]));
    draws.views[1].scrollIntoView({ behavior: 'smooth', block: 'nearest' });
  };
  const showFinding = (finding: Finding): void => {
    const polygons = finding.polygons.map((index) => report.polygons[index]);
    const place = pixelWithin(report, polygons);
    draws.open(finding.draws[0]);
    select(polygons.length > 0 ? polygons : finding.draws.flatMap((index) => draws.polygonsOf(report.draws[index])));
    if (place) pick(...place);
  };
  const viewer = new Viewer(report, (x, y) => {
    select([]);
    pick(x, y);
  });
  const pixel = new PixelPanel(report, { pick, select, openDraw });
  const draws = new DrawsPanel(report, select);
  document.title = `${report.title} · frontface inspector`;
  fill(
    document.body,
    headerView(report),
    element('main', findingsView(report, showFinding), viewer.view, pixel.view),
    element('footer', ...draws.views),
  );
  const first = report.findings.find((finding) => finding.draws.length > 0);
  if (first) showFinding(first);
  else if (report.draws.length > 0)
    draws.open(
      Math.max(
        report.draws.findIndex(({ kind }) => kind !== 'clear'),
        0,
      ),
    );
}

unpack()
  .then(start)
  .catch((error) => fill(document.body, element('p.omission', `This report could not be opened: ${error}`)));
