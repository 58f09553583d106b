// Shows the inspector's latest report: a picture, the findings, and the history of a chosen pixel.
import type { Report } from 'frontface/inspect';

export const find = <Found extends HTMLElement>(selector: string): Found => document.querySelector(selector)!;

export function element(tag: string, properties: object, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** What each picture's colours mean. */
const KEYS = {
  facing: { 'Front faces': '#0072b2', 'Back faces': '#ffb000' },
  culled: { 'Culled, leaving a hole': '#ff6ec8', 'Culled, where something else is drawn': '#825aaa' },
  overdraw: { '1 fragment': '#323278', '2 fragments': '#2d6991', '3 fragments': '#239b87', '4 fragments': '#6ec85a' },
};

const overlay = find<HTMLCanvasElement>('#overlay');
let latest: Report | undefined;

function showPicture(report: Report): void {
  const kind = find<HTMLInputElement>('#view :checked').value as keyof typeof KEYS;
  const { width, height, pixels } = report.picture(kind);
  const image = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    image.data.set(pixels.subarray(4 * width * y, 4 * width * (y + 1)), 4 * width * (height - 1 - y));
  }
  Object.assign(overlay, { width, height }).getContext('2d')!.putImageData(image, 0, 0);
  find('#key').replaceChildren(
    ...Object.entries(KEYS[kind]).map(([meaning, color]) =>
      element('li', {}, element('i', { style: `background: ${color}` }), meaning),
    ),
  );
}

export function showReport(report: Report): void {
  showPicture((latest = report));
  const counts = Object.entries(report.counts).filter(([, count]) => count > 0);
  find('#counts').textContent = `Polygons: ${counts.map(([fate, count]) => `${count} ${fate}`).join(', ')}`;
  find('#no-findings').hidden = report.findings.length > 0;
  find('#findings').replaceChildren(
    ...report.findings.map(({ code, message, fix }) =>
      element('li', {}, element('code', {}, code), ` ${message}`, element('small', {}, fix)),
    ),
  );
}

find('#view').onchange = () => latest && showPicture(latest);

overlay.onclick = ({ offsetX, offsetY }) => {
  if (!latest) return;
  const pixel = (offset: number, shown: number, size: number): number =>
    Math.max(Math.min(Math.floor((offset * size) / shown), size - 1), 0);
  const x = pixel(offsetX, overlay.clientWidth, overlay.width);
  const y = overlay.height - 1 - pixel(offsetY, overlay.clientHeight, overlay.height);
  find('#pixel').textContent = `The history of pixel ${x}, ${y}`;
  find('#history').replaceChildren(
    ...latest.at(x, y).map(({ fate, call, polygon, tests }) => {
      const subject = polygon ? `A ${polygon.frontFacing ? 'front' : 'back'} face` : call.text;
      return element('li', {}, `${subject}: ${fate} `, element('small', {}, tests.at(-1)?.text ?? ''));
    }),
  );
};
