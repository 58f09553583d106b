/** The frame, its overlays, and the marks on it. */
import { forEachSpan } from '../frame/coverage';
import * as Pictures from '../frame/pictures';
import type { InspectedPolygon, PictureKind } from '../types';
import { button, element, fill, swatch } from './dom';
import type { PageReport } from './unpack';

const { floor, max, min } = Math;

const TITLES: Record<PictureKind, string> = {
  frame: 'Frame',
  facing: 'Facing',
  culled: 'Culled',
  overdraw: 'Overdraw',
};
const LEGENDS: Record<PictureKind, [readonly number[], string][]> = {
  frame: [],
  facing: [
    [Pictures.FRONT_COLOR, 'front face'],
    [Pictures.BACK_COLOR, 'back face'],
  ],
  culled: [
    [Pictures.HOLE_COLOR, 'culled, leaving nothing'],
    [Pictures.CULLED_COLOR, 'culled, where another polygon shows'],
  ],
  overdraw: Pictures.OVERDRAW_COLORS.map((color, count, all) => [
    color,
    `${count}${count === all.length - 1 ? '+ fragments' : ''}`,
  ]),
};
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** More outlines than this would hide what they mark, so only the edge of them all is drawn. */
const MOST_OUTLINES = 100;
/** The marks have at least this many pixels across, so that they are fine on a small frame too. */
const MARK_RESOLUTION = 1400;

export class Viewer {
  readonly view: HTMLElement;
  readonly picture = document.createElement('canvas');
  private readonly marks = document.createElement('canvas');
  private readonly legend = element('div.legend');
  private readonly tabs: HTMLElement[];
  private readonly images = new Map<PictureKind, ImageData>();
  private selected: readonly InspectedPolygon[] = [];
  private pixel?: [number, number];

  constructor(
    private readonly report: PageReport,
    onPick: (x: number, y: number) => void,
  ) {
    const { width, height } = report;
    const { picture, marks } = this;
    const scale = max(MARK_RESOLUTION / max(width, height), 1);
    Object.assign(picture, { width, height });
    Object.assign(marks, { width: width * scale, height: height * scale, tabIndex: 0, role: 'application' });
    marks.ariaLabel = 'The frame. Click a pixel, or move with the arrow keys.';
    this.tabs = Pictures.PICTURE_KINDS.map((kind) => button('button', () => this.show(kind), TITLES[kind]));
    const place = element('span.place');
    const stage = element('div.stage', picture, marks);
    stage.style.maxWidth = `${(78 * width) / height}vh`;
    const bar = element('div.bar', element('div.tabs', ...this.tabs), place);
    this.view = Object.assign(element('section', bar, stage, this.legend), { id: 'viewer' });

    const within = (x: number, y: number): [number, number] => [min(max(x, 0), width - 1), min(max(y, 0), height - 1)];
    const under = ({ clientX, clientY }: MouseEvent): [number, number] => {
      const box = marks.getBoundingClientRect();
      const across = (clientX - box.left) / box.width;
      return within(floor(width * across), height - 1 - floor((height * (clientY - box.top)) / box.height));
    };
    marks.onclick = (event) => onPick(...under(event));
    marks.onmousemove = (event) => fill(place, `(${under(event).join(', ')})`);
    marks.onmouseleave = () => fill(place);
    marks.onkeydown = (event) => {
      const [step, [x, y]] = [ARROWS[event.key], this.pixel ?? [width >> 1, height >> 1]];
      if (!step) return;
      event.preventDefault();
      onPick(...within(x + step[0], y + step[1]));
    };
    // Enlarged, its pixels stay square. Reduced, it is filtered.
    new ResizeObserver(() => {
      picture.style.imageRendering = picture.clientWidth * devicePixelRatio > 1.5 * width ? 'pixelated' : 'auto';
      this.redraw();
    }).observe(picture);
    this.show('frame');
  }

  /** Top row first, and opaque, as a window shows it. */
  private imageOf(kind: PictureKind): ImageData {
    const { width, height, pixels } = Pictures.pictureOf(this.report, kind);
    const image = new ImageData(width, height);
    for (let row = 0; row < height; row++)
      image.data.set(pixels.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
    for (let at = 3; at < pixels.length; at += 4) image.data[at] = 255;
    return image;
  }

  private show(kind: PictureKind): void {
    if (!this.images.has(kind)) this.images.set(kind, this.imageOf(kind));
    this.picture.getContext('2d')!.putImageData(this.images.get(kind)!, 0, 0);
    this.tabs.forEach((tab, index) => (tab.ariaPressed = String(Pictures.PICTURE_KINDS[index] === kind)));
    const keys = LEGENDS[kind].map(([color, text]) => element('span', swatch(color), text));
    fill(this.legend, ...(keys.length > 0 ? keys : ['Click a pixel for its history.']));
  }

  select(polygons: readonly InspectedPolygon[]): void {
    this.selected = polygons.filter(({ draw }) => !this.report.draws[draw].offscreen);
    this.redraw();
  }

  point(x: number, y: number): void {
    this.pixel = [x, y];
    this.redraw();
  }

  private redraw(): void {
    const { marks, report, pixel } = this;
    const pen = marks.getContext('2d')!;
    const scale = marks.width / report.width;
    const unit = marks.width / (marks.clientWidth || marks.width) / scale;
    pen.setTransform(scale, 0, 0, -scale, 0, marks.height);
    pen.clearRect(0, 0, report.width, report.height);
    pen.lineJoin = pen.lineCap = 'round';
    const stroke = (width: number): void => {
      Object.assign(pen, { strokeStyle: '#0008', lineWidth: (width + 1.5) * unit }).stroke();
      Object.assign(pen, { strokeStyle: '#fff', lineWidth: width * unit }).stroke();
    };
    pen.beginPath();
    if (this.selected.length > MOST_OUTLINES) this.traceSilhouette(pen);
    else {
      for (const { vertices, unclipped } of this.selected) {
        const outline = vertices.length > 0 ? vertices : (unclipped?.vertices ?? []);
        outline.forEach(([x, y], corner) => (corner ? pen.lineTo(x, y) : pen.moveTo(x, y)));
        if (outline.length > 0) pen.lineTo(outline[0][0], outline[0][1]);
      }
    }
    stroke(1);
    if (!pixel) return;
    pen.beginPath();
    pen.arc(pixel[0] + 0.5, pixel[1] + 0.5, max(8 * unit, 0.75), 0, 2 * Math.PI);
    stroke(2);
  }

  /** Adds the edge of all that the selection covers to the path. */
  private traceSilhouette(pen: CanvasRenderingContext2D): void {
    const { width, height } = this.report;
    const covered = new Uint8Array(width * height);
    for (const { vertices } of this.selected)
      forEachSpan(vertices, width, height, (from, to) => covered.fill(1, from, to));
    const isIn = (x: number, y: number): boolean => x >= 0 && x < width && covered[y * width + x] === 1;
    const edge = (x: number, y: number, across: number): void => {
      pen.moveTo(x, y);
      pen.lineTo(x + across, y + 1 - across);
    };
    for (let y = 0; y <= height; y++) {
      for (let x = 0; x <= width; x++) {
        if (isIn(x, y) !== isIn(x - 1, y)) edge(x, y, 0);
        if (isIn(x, y) !== isIn(x, y - 1)) edge(x, y, 1);
      }
    }
  }
}
