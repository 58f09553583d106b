import { historyOf } from '../frame/history';
import type { Color, InspectedPolygon, PixelEvent } from '../types';
import { colorText, eventDetails, eventSubject, fateText } from '../words';
import { button, callView, element, fill, input, paged, section, swatch } from './dom';
import type { PageReport } from './unpack';

export interface PixelActions {
  pick(x: number, y: number): void;
  select(polygons: readonly InspectedPolygon[]): void;
  openDraw(index: number): void;
}

export class PixelPanel {
  readonly view: HTMLElement;
  private readonly body = element('div', element('p.quiet', 'Click the frame to see all that touched a pixel.'));
  private readonly color = element('span.value');
  private readonly fields: HTMLInputElement[];

  constructor(
    private readonly report: PageReport,
    private readonly actions: PixelActions,
  ) {
    const onchange = (): void => {
      const [x, y] = this.fields.map((field) => field.valueAsNumber || 0);
      if (this.fields.every((field) => field.reportValidity())) actions.pick(x, y);
    };
    this.fields = [report.width, report.height].map((size, axis) =>
      input('xy'[axis], { type: 'number', min: '0', max: `${size - 1}`, placeholder: 'xy'[axis], onchange }),
    );
    this.view = section('pixel', 'Pixel history', element('div.bar', ...this.fields, this.color), this.body);
  }

  show(x: number, y: number): void {
    const { report } = this;
    const at = 4 * (y * report.width + x);
    const color = [...report.pixels.subarray(at, at + 4)] as unknown as Color;
    const events = historyOf(report, x, y);
    [x, y].forEach((value, axis) => (this.fields[axis].valueAsNumber = value));
    fill(this.color, swatch(color), colorText(color));
    fill(
      this.body,
      paged(events, (some) => element('ol.events', ...some.map((event) => this.eventView(event))), events.length - 1),
      events.every(({ fate }) => fate === 'cleared') &&
        element('p.quiet', 'No polygon, line or point reached this pixel.'),
      report.historyEndsAt !== null &&
        element('p.omission', `Fragments from draw ${report.historyEndsAt} on were not kept.`),
    );
  }

  private eventView(event: PixelEvent): HTMLElement {
    const { fate, polygon, color, draw, tests, call } = event;
    const { actions, report } = this;
    const subject = eventSubject(event, report.draws[draw]);
    const details = eventDetails(event);
    return element(
      `li.${fate}`,
      element(
        'div.headline',
        element(`span.badge.${fate}`, fateText(event)),
        polygon ? button('button.link', () => actions.select([polygon]), subject) : element('span', subject),
      ),
      element(
        'div',
        button('button.link', () => actions.openDraw(draw), callView(call)),
      ),
      details && element('div.quiet', color && swatch(color), details),
      ...tests.map(({ test, passed, text }) =>
        element(`div.test.${passed ? 'passed' : 'failed'}`, element('b', `${passed ? '✓' : '✗'} ${test}`), ` ${text}`),
      ),
    );
  }
}
