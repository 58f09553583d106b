import type { MenuChoice } from './platform';

const PANEL_STYLE = `position: fixed; z-index: 2147483647; padding: 3px 0; border: 1px solid GrayText;
  background: Canvas; color: CanvasText; font: menu; text-align: left; white-space: pre; cursor: default;
  user-select: none; max-height: 95vh; overflow-y: auto; box-shadow: 2px 2px 6px #0006`;

/** Shows a GLUT menu at the pointer, until a choice, a press elsewhere or Escape. */
export function showMenu(choices: MenuChoice[], { clientX, clientY }: MouseEvent, onClose: () => void): void {
  const panels: HTMLElement[] = [];
  const listeners = new AbortController();
  const closeFrom = (depth: number): void => panels.splice(depth).forEach((panel) => panel.remove());

  function close(): void {
    closeFrom(0);
    listeners.abort();
    onClose();
  }

  function item(choice: MenuChoice, depth: number): HTMLElement {
    const row = document.createElement('div');
    row.role = 'menuitem';
    row.textContent = 'choices' in choice ? `${choice.label}  ▸` : choice.label;
    row.style.padding = '3px 14px';
    row.onpointerenter = () => {
      for (const sibling of row.parentElement!.children) {
        (sibling as HTMLElement).style.background = sibling === row ? '#8884' : '';
      }
      closeFrom(depth + 1);
      const { right, top } = row.getBoundingClientRect();
      if ('choices' in choice) open(choice.choices, right, top);
    };
    row.onclick = () => {
      if ('choices' in choice) return;
      close();
      choice.choose();
    };
    return row;
  }

  function open(items: MenuChoice[], x: number, y: number): void {
    const panel = document.createElement('div');
    panel.role = 'menu';
    panel.style.cssText = PANEL_STYLE;
    panel.oncontextmenu = (event) => event.preventDefault();
    panel.append(...items.map((choice) => item(choice, panels.length)));
    panels.push(panel);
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

  function dismiss(event: Event): void {
    const wanted =
      event instanceof KeyboardEvent
        ? event.key === 'Escape'
        : !panels.some((panel) => panel.contains(event.target as Node));
    if (!wanted) return;
    event.stopPropagation();
    close();
  }

  open(choices, clientX + 1, clientY + 1);
  for (const type of ['pointerdown', 'keydown'])
    addEventListener(type, dismiss, { capture: true, signal: listeners.signal });
}
