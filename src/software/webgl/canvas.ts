/** What a context needs of a canvas, and the one that it gets when it is given none. */

/** An HTML canvas, jsdom's or an OffscreenCanvas will do. */
export interface CanvasLike {
  width: number;
  height: number;
  dispatchEvent?(event: Event): boolean;
}

type Listener = EventListenerOrEventListenerObject;
type ListenerOptions = boolean | AddEventListenerOptions;

interface Registration {
  readonly type: string;
  readonly listener: Listener;
  readonly capture: boolean;
  readonly once: boolean;
}

interface Owner {
  readonly context: object;
  readonly webgl2: boolean;
  resized(): void;
}

const captures = (options: ListenerOptions): boolean => !!(typeof options === 'object' ? options?.capture : options);

/** As HTML reads a size: what is negative or above 2³¹ − 1 gives the default. */
const sizeOr = (value: number, fallback: number): number => ((value | 0) < 0 ? fallback : value | 0);

/** Node's EventTarget ignores `capture`, so this keeps its own listeners. */
export class SoftwareCanvas implements CanvasLike {
  /** For libraries that set a CSS size. It has no effect. */
  readonly style: Record<string, string> = {};
  #width: number;
  #height: number;
  #registrations: Registration[] = [];
  readonly #owner: Owner;

  constructor(width: number, height: number, owner: Owner) {
    this.#width = width;
    this.#height = height;
    this.#owner = owner;
  }

  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    this.#width = sizeOr(value, 300);
    this.#owner.resized();
  }

  get height(): number {
    return this.#height;
  }

  set height(value: number) {
    this.#height = sizeOr(value, 150);
    this.#owner.resized();
  }

  get clientWidth(): number {
    return this.#width;
  }

  get clientHeight(): number {
    return this.#height;
  }

  getContext(kind: string): object | null {
    const names = this.#owner.webgl2 ? ['webgl2'] : ['webgl', 'experimental-webgl'];
    return names.includes(kind) ? this.#owner.context : null;
  }

  addEventListener(type: string, listener: Listener | null, options: ListenerOptions = false): void {
    if (!listener || this.#find(type, listener, options)) return;
    const once = typeof options === 'object' && !!options?.once;
    this.#registrations.push({ type, listener, capture: captures(options), once });
  }

  removeEventListener(type: string, listener: Listener | null, options: ListenerOptions = false): void {
    const found = this.#find(type, listener, options);
    this.#registrations = this.#registrations.filter((registration) => registration !== found);
  }

  dispatchEvent(event: Event): boolean {
    for (const name of ['target', 'currentTarget'])
      Object.defineProperty(event, name, { value: this, configurable: true });
    const due = this.#registrations.filter(({ type }) => type === event.type).sort((a, b) => +b.capture - +a.capture);
    for (const registration of due) {
      if (!this.#registrations.includes(registration)) continue;
      const { type, listener, capture, once } = registration;
      if (once) this.removeEventListener(type, listener, capture);
      try {
        if (typeof listener === 'function') listener.call(this, event);
        else listener.handleEvent(event);
      } catch (error) {
        // As in a browser, it is reported as uncaught, and the other listeners still run.
        setTimeout(() => {
          throw error;
        });
      }
    }
    return !event.defaultPrevented;
  }

  #find(type: string, listener: Listener | null, options: ListenerOptions): Registration | undefined {
    const capture = captures(options);
    return this.#registrations.find(
      (other) => other.type === type && other.listener === listener && other.capture === capture,
    );
  }
}

/** Returns false if a listener called `preventDefault`. */
export function fireContextEvent(canvas: CanvasLike, type: string): boolean {
  // jsdom takes only events of the canvas's own window.
  const EventClass = (canvas as Partial<HTMLCanvasElement>).ownerDocument?.defaultView?.Event ?? Event;
  const event = Object.assign(new EventClass(type, { cancelable: true }), { statusMessage: '' });
  return canvas.dispatchEvent?.(event) ?? true;
}
