import * as GLUT from './constants.generated';
import type { Input } from './platform';

const CONTROL_CODES: Record<string, number> = { Backspace: 8, Tab: 9, Enter: 13, Escape: 27, Delete: 127 };

const SPECIAL_KEYS: Record<string, number> = {
  ...Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`F${index + 1}`, GLUT.KEY_F1 + index])),
  ArrowLeft: GLUT.KEY_LEFT,
  ArrowUp: GLUT.KEY_UP,
  ArrowRight: GLUT.KEY_RIGHT,
  ArrowDown: GLUT.KEY_DOWN,
  PageUp: GLUT.KEY_PAGE_UP,
  PageDown: GLUT.KEY_PAGE_DOWN,
  Home: GLUT.KEY_HOME,
  End: GLUT.KEY_END,
  Insert: GLUT.KEY_INSERT,
};

/** Keys that keep their meaning to the browser, although the program hears them too. */
const BROWSER_KEYS = ['Tab', 'F5', 'F11', 'F12'];

/** GLUT's button for each bit of `MouseEvent.buttons`. */
const BUTTONS = [GLUT.LEFT_BUTTON, GLUT.RIGHT_BUTTON, GLUT.MIDDLE_BUTTON];

const modifiersOf = (event: KeyboardEvent | MouseEvent): number =>
  (event.shiftKey ? GLUT.ACTIVE_SHIFT : 0) |
  (event.ctrlKey ? GLUT.ACTIVE_CTRL : 0) |
  (event.altKey ? GLUT.ACTIVE_ALT : 0);

function characterCode({ key, ctrlKey, altKey }: KeyboardEvent): number | undefined {
  if (key.length > 1) return CONTROL_CODES[key];
  const code = key.charCodeAt(0);
  // Windows reports AltGr as Control and Alt together.
  if (ctrlKey && !altKey && /[@-_a-z]/.test(key)) return code % 32;
  return code < 256 ? code : undefined;
}

/** The page may scale the canvas, so positions are turned into its own pixels. */
function pixelAt(canvas: HTMLCanvasElement, { offsetX, offsetY }: MouseEvent): [x: number, y: number] {
  let shownWidth = canvas.clientWidth;
  let shownHeight = canvas.clientHeight;
  // On the whole screen the picture keeps its shape, between two bars.
  if (document.fullscreenElement === canvas) {
    const scale = Math.min(shownWidth / canvas.width, shownHeight / canvas.height);
    shownWidth = scale * canvas.width;
    shownHeight = scale * canvas.height;
  }
  const x = offsetX - (canvas.clientWidth - shownWidth) / 2;
  const y = offsetY - (canvas.clientHeight - shownHeight) / 2;
  return [Math.floor((x * canvas.width) / shownWidth), Math.floor((y * canvas.height) / shownHeight)];
}

interface Options {
  readonly signal: AbortSignal;
  onPointer(event: MouseEvent): void;
  /** Whether this window hears keys that are pressed while nothing on the page has the focus. */
  takesPageKeys(): boolean;
}

export function listenForInput(
  canvas: HTMLCanvasElement,
  input: Input,
  { signal, onPointer, takesPageKeys }: Options,
): void {
  let held = 0;

  function key(event: KeyboardEvent): void {
    if (event.target !== canvas && !(event.target === document.body && takesPageKeys())) return;
    const special = event.key in SPECIAL_KEYS;
    const code = special ? SPECIAL_KEYS[event.key] : characterCode(event);
    if (code === undefined || event.metaKey) return;
    const heard = input.key(code, special, event.type === 'keydown', event.repeat, modifiersOf(event));
    if (heard && !event.ctrlKey && !BROWSER_KEYS.includes(event.key)) event.preventDefault();
  }

  function point(event: MouseEvent, moved: boolean): void {
    onPointer(event);
    const [x, y] = pixelAt(canvas, event);
    input.point(x, y, moved, held !== 0);
  }

  // A second button that goes down or up comes as a pointermove, so every event is searched for changes.
  function pointer(event: PointerEvent): void {
    if (!event.isPrimary) return;
    if (event.type === 'pointerdown' && event.isTrusted) canvas.setPointerCapture(event.pointerId);
    // A drag that began elsewhere is not a press here.
    const buttons = held || event.type === 'pointerdown' ? event.buttons : 0;
    const changed = buttons ^ held;
    held = buttons;
    point(event, event.type === 'pointermove' && !changed);
    BUTTONS.forEach((button, bit) => {
      if ((changed >> bit) & 1) input.button(button, Boolean((buttons >> bit) & 1), modifiersOf(event));
    });
  }

  function wheel(event: WheelEvent): void {
    point(event, false);
    if (event.deltaY && input.wheel(event.deltaY < 0 ? 1 : -1, modifiersOf(event))) event.preventDefault();
  }

  if (!canvas.hasAttribute('tabindex')) canvas.tabIndex = 0;
  canvas.style.touchAction = 'none';
  for (const type of ['keydown', 'keyup'] as const) document.addEventListener(type, key, { signal });
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(type, pointer, { signal });
  }
  canvas.addEventListener('pointerenter', () => input.entry(true), { signal });
  canvas.addEventListener('pointerleave', () => input.entry(false), { signal });
  canvas.addEventListener('wheel', wheel, { signal, passive: false });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
}
