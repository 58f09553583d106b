import type { MenuChoice } from './platform';

const PANEL_STYLE = `position: fixed; z-index: 2147483647; padding: 3px 0; border: 1px solid GrayText;
  background: Canvas; color: CanvasText; font: menu; text-align: left; white-space: pre; cursor: default;
  user-select: none; max-height: 95vh; overflow-y: auto; box-shadow: 2px 2px 6px #0006`;

/** A press that moves fewer pixels than this is a click, and leaves the menu open. */
const DRAG_DISTANCE = 6;

interface Row {
  readonly choice: MenuChoice;
  /** How many menus lead to the one that holds it. */
  readonly depth: number;
}

const preventDefault = (event: Event): void => event.preventDefault();

/** Windows opens the browser's own menu after a release, on whatever is under the pointer by then. */
function suppressContextMenu(): void {
  addEventListener('contextmenu', preventDefault, { signal: AbortSignal.timeout(100) });
}

/** A GLUT menu at the pointer. It is used by press, drag and release, or by one click to open and one to choose. */
class PopUp {
  private readonly panels: HTMLElement[] = [];
  private readonly rows = new WeakMap<Element, Row>();
  private readonly listeners = new AbortController();
  private highlighted?: Element;
  /** False while the opening press may still be a click. */
  private releaseChooses = false;

  constructor(
    choices: MenuChoice[],
    private readonly press: MouseEvent,
    private readonly onClose: () => void,
  ) {
    this.open(choices, press.clientX + 1, press.clientY + 1);
    // The canvas holds the pointer until the release, so the rows get no events of their own.
    const options = { capture: true, signal: this.listeners.signal };
    addEventListener('pointermove', (event) => this.move(event), options);
    addEventListener('pointerup', (event) => this.release(event), options);
    addEventListener('pointerdown', (event) => this.pressAgain(event), options);
    addEventListener('keydown', (event) => event.key === 'Escape' && this.dismiss(event), options);
  }

  private open(choices: MenuChoice[], x: number, y: number): void {
    const panel = document.createElement('div');
    panel.role = 'menu';
    panel.style.cssText = PANEL_STYLE;
    panel.oncontextmenu = preventDefault;
    panel.append(...choices.map((choice) => this.createRow(choice)));
    this.panels.push(panel);
    document.body.append(panel);
    // Only the top layer shows over a canvas that has the whole screen.
    if (document.fullscreenElement && panel.showPopover) {
      Object.assign(panel.style, { margin: 0, inset: 'auto' });
      panel.popover = 'manual';
      panel.showPopover();
    }
    panel.style.left = `${Math.max(0, Math.min(x, innerWidth - panel.offsetWidth))}px`;
    panel.style.top = `${Math.max(0, Math.min(y, innerHeight - panel.offsetHeight))}px`;
  }

  private createRow(choice: MenuChoice): HTMLElement {
    const element = document.createElement('div');
    element.role = 'menuitem';
    element.textContent = 'choices' in choice ? `${choice.label}  ▸` : choice.label;
    element.style.padding = '3px 14px';
    this.rows.set(element, { choice, depth: this.panels.length });
    return element;
  }

  /** Found by geometry, since all that is outside a canvas with the whole screen is inert, and is never hit. */
  private elementAt({ clientX: x, clientY: y }: MouseEvent): Element | undefined {
    function holdsPoint(element: Element): boolean {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return x >= left && x < right && y >= top && y < bottom;
    }
    const panel = this.panels.findLast(holdsPoint);
    return panel && ([...panel.children].find(holdsPoint) ?? panel);
  }

  private pressAgain(event: MouseEvent): void {
    if (!this.elementAt(event)) return this.dismiss(event);
    event.stopPropagation();
    this.releaseChooses = true;
    this.move(event);
  }

  private move(event: MouseEvent): void {
    const distance = Math.hypot(event.clientX - this.press.clientX, event.clientY - this.press.clientY);
    if (distance >= DRAG_DISTANCE) this.releaseChooses = true;
    const element = this.elementAt(event);
    const row = element && this.rows.get(element);
    if (!row || element === this.highlighted) return;

    this.highlighted = element;
    for (const sibling of element.parentElement!.children) {
      (sibling as HTMLElement).style.background = sibling === element ? '#8884' : '';
    }
    this.closeFrom(row.depth + 1);
    const { right, top } = element.getBoundingClientRect();
    if ('choices' in row.choice) this.open(row.choice.choices, right, top);
  }

  private release(event: MouseEvent): void {
    if (!this.releaseChooses) return;
    const element = this.elementAt(event);
    const choice = element && this.rows.get(element)?.choice;
    const isChosen = choice && 'choose' in choice;
    if (element && !isChosen) return;
    suppressContextMenu();
    this.close();
    if (isChosen) choice.choose();
  }

  private dismiss(event: Event): void {
    event.stopPropagation();
    this.close();
  }

  private closeFrom(depth: number): void {
    for (const panel of this.panels.splice(depth)) panel.remove();
  }

  private close(): void {
    this.closeFrom(0);
    this.listeners.abort();
    this.onClose();
  }
}

/** Shows a menu at a press, until a choice, a press or a release elsewhere, or Escape. */
export function showMenu(choices: MenuChoice[], press: MouseEvent, onClose: () => void): void {
  new PopUp(choices, press, onClose);
}
