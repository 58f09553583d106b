/** The list of draws, and the state, polygons and shaders of the chosen one. */
import { StateCursor } from '../frame/frame';
import { isSame } from '../state/same';
import type { InspectedDraw, InspectedPolygon } from '../types';
import { clearedText, facingText, fateText, grouped, numberText, stateText } from '../words';
import { button, callView, type Child, element, fill, input, paged, row, section, table } from './dom';
import type { PageReport } from './unpack';

type Tab = 'Not default' | 'Just set' | 'All state' | 'Polygons' | 'Shaders';

export class DrawsPanel {
  readonly views: HTMLElement[];
  private readonly list = element('div');
  private readonly heading = element('div.bar');
  private readonly tabs = element('div.tabs');
  private readonly body = element('div');
  private readonly filter = input('Filter the draws', { type: 'search', placeholder: 'Filter by label, call or fate' });
  private readonly stateFilter = input('Filter the state', { type: 'search', placeholder: 'Filter by name' });
  private readonly outcomes: string[] = [];
  private tab: Tab = 'Not default';
  private chosen = -1;

  constructor(
    private readonly report: PageReport,
    private readonly select: (polygons: readonly InspectedPolygon[]) => void,
  ) {
    this.filter.oninput = () => this.showList();
    this.stateFilter.oninput = () => this.showDetails();
    this.views = [
      section('draws', 'Draws', element('div.bar', this.filter), this.list),
      section('state', 'State', this.heading, element('div.bar', this.tabs, this.stateFilter), this.body),
    ];
    this.showList();
  }

  polygonsOf({ firstPolygon, polygonCount }: InspectedDraw): InspectedPolygon[] {
    return this.report.polygons.slice(firstPolygon, firstPolygon + polygonCount);
  }

  open(index: number): void {
    this.chosen = index;
    this.filter.value = '';
    this.showList();
    this.showDetails();
    const scroller = this.list.querySelector('.scroller')!;
    scroller.scrollTop = this.list.querySelector<HTMLElement>('.chosen')!.offsetTop - scroller.clientHeight / 2;
  }

  private outcomeOf(draw: InspectedDraw): string {
    if (draw.unanalysed) return `not analysed: ${draw.unanalysed}`;
    if (draw.cleared) return `cleared ${clearedText(draw.cleared)}`;
    if (draw.kind !== 'polygons') return `${draw.kind}: ${grouped(draw.fragments)} fragments`;
    const counts = new Map<string, number>();
    for (const { fate } of this.polygonsOf(draw)) counts.set(fate, (counts.get(fate) ?? 0) + 1);
    const text = [...counts].map(([fate, count]) => `${grouped(count)} ${fate}`).join(', ') || 'no whole polygon';
    return draw.offscreen ? `${text}, in a framebuffer object` : text;
  }

  private showList(): void {
    const outcome = (draw: InspectedDraw): string => (this.outcomes[draw.index] ??= this.outcomeOf(draw));
    const wanted = this.filter.value.toLowerCase();
    const draws = this.report.draws.filter(
      (draw) =>
        !wanted ||
        `${draw.label ?? ''} ${draw.call.text} ${draw.call.source} ${outcome(draw)}`.toLowerCase().includes(wanted),
    );
    const rowOf = (draw: InspectedDraw): HTMLElement => {
      const view = row(element('button.link', grouped(draw.index)), draw.label, callView(draw.call), outcome(draw));
      view.classList.add('choice', draw.index === this.chosen ? 'chosen' : 'other');
      view.onclick = () => {
        this.list.querySelector('.chosen')?.classList.remove('chosen');
        view.classList.add('chosen');
        this.chosen = draw.index;
        this.select(this.polygonsOf(draw));
        this.showDetails();
      };
      return view;
    };
    const start = draws.findIndex(({ index }) => index === this.chosen);
    fill(
      this.list,
      paged(draws, (some) => table(['Draw', 'Label', 'Call', 'Outcome'], some.map(rowOf)), start),
    );
  }

  private showDetails(): void {
    const draw = this.report.draws[this.chosen];
    if (!draw) return;
    const tabs: Tab[] = ['Not default', 'Just set', 'All state'];
    if (draw.polygonCount > 0) tabs.push('Polygons');
    if (draw.program !== null) tabs.push('Shaders');
    if (!tabs.includes(this.tab)) this.tab = tabs[0];
    const choose = (tab: Tab): void => {
      this.tab = tab;
      this.showDetails();
      this.tabs.querySelector<HTMLElement>('[aria-pressed=true]')!.focus();
    };
    const tabView = (tab: Tab): Child =>
      Object.assign(
        button('button', () => choose(tab), tab),
        { ariaPressed: String(tab === this.tab) },
      );
    fill(
      this.heading,
      element('b', `Draw ${grouped(draw.index)}`),
      draw.label && element('span', draw.label),
      callView(draw.call),
    );
    fill(this.tabs, ...tabs.map(tabView));
    this.stateFilter.hidden = this.tab === 'Polygons' || this.tab === 'Shaders';
    fill(
      this.body,
      this.tab === 'Polygons'
        ? this.polygonsView(draw)
        : this.tab === 'Shaders'
          ? this.shadersView(draw)
          : this.stateView(draw),
    );
  }

  private stateView(draw: InspectedDraw): HTMLElement {
    const { draws, defaults } = this.report;
    const wanted = this.stateFilter.value.toUpperCase();
    const entries = Object.entries(this.tab === 'Just set' ? draw.changes : new StateCursor(draws).at(draw.index))
      .filter(
        ([name, { value }]) => name.includes(wanted) && (this.tab !== 'Not default' || !isSame(value, defaults[name])),
      )
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const rows = entries.map(([name, { value, call }]) =>
      row(element('code', name), element('code', stateText(value)), call && callView(call)),
    );
    return element('div.entries', table(['Name', 'Value', 'Last set by'], rows));
  }

  private polygonsView(draw: InspectedDraw): HTMLElement {
    const rowOf = (polygon: InspectedPolygon): HTMLElement => {
      const { index, area, fragments, vertices } = polygon;
      const corners = vertices.map(([x, y]) => `(${numberText(x, 4)}, ${numberText(y, 4)})`).join(' ');
      const cells = [
        fateText(polygon),
        facingText(polygon),
        numberText(area, 4),
        grouped(fragments),
        element('code', corners),
      ];
      const view = row(element('button.link', grouped(index)), ...cells);
      view.classList.add('choice');
      view.onclick = () => this.select([polygon]);
      return view;
    };
    return paged(this.polygonsOf(draw), (some) =>
      table(['Polygon', 'Fate', 'Facing', 'Area', 'Fragments', 'Vertices'], some.map(rowOf)),
    );
  }

  private shadersView({ program }: InspectedDraw): HTMLElement {
    const sources = Object.entries(this.report.programs[program!]);
    return element(
      'div.scroller',
      ...sources.flatMap(([stage, text]) => [
        element('h3', `${stage} shader`),
        element('pre', text || 'Its source is unknown.'),
      ]),
    );
  }
}
