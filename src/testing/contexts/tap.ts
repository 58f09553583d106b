/**
 * Watches a WebGL context that has no wrapper, in the way of a spy: by shadowing its methods, for as long as anyone
 * listens. The errors that the tap reads are kept for the program's own `getError`.
 */
import type { Device } from '../../render/device/device';
import { registry } from './registry';
import { isObject } from '../calls/values';

type Method = (...args: unknown[]) => unknown;
export type TapListener = (name: string, args: readonly unknown[], result: unknown, error: number) => void;

/** More flags than WebGL has errors. */
export const MAX_ERROR_FLAGS = 8;

const taps = registry<Tap>('taps');

function methodNames(target: object): Set<string> {
  const names = new Set<string>();
  for (let owner = target; Object.getPrototypeOf(owner ?? Object.prototype); owner = Object.getPrototypeOf(owner)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
      if (typeof value === 'function' && name !== 'constructor') names.add(name);
  }
  return names;
}

class Tap {
  listeners: readonly TapListener[] = [];
  /** Set while a call runs, so that what it calls in turn is not reported. */
  busy = false;
  private readonly unread = new Set<number>();
  private readonly restorers = new Map<object, Map<string, () => void>>();

  constructor(private readonly device: Device) {}

  listen(listener: TapListener): () => void {
    this.quietly(() => this.takeErrors());
    this.shadow(this.device);
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
      this.restoreIfIdle();
    };
  }

  quietly<Result>(run: () => Result): Result {
    const { busy } = this;
    this.busy = true;
    try {
      return run();
    } finally {
      this.busy = busy;
    }
  }

  aside<Result>(run: () => Result): Result {
    return this.quietly(() => {
      this.takeErrors();
      try {
        return run();
      } finally {
        if (this.unread.size > 0) this.shadow(this.device, ['getError']);
      }
    });
  }

  takeUnread(): number {
    const [first = 0] = this.unread;
    this.unread.delete(first);
    return first;
  }

  /** Returns the first error that the device had. */
  private takeErrors(): number {
    let first = 0;
    for (let count = 0; count < MAX_ERROR_FLAGS; count++) {
      const code: unknown = this.device.getError();
      if (typeof code !== 'number' || code === 0) break;
      this.unread.add(code);
      first ||= code;
    }
    return first;
  }

  private call(name: string, args: unknown[], run: () => unknown): unknown {
    if (this.busy) return run();
    const result = (name === 'getError' && this.takeUnread()) || this.quietly(run);
    if (this.listeners.length === 0) this.restoreIfIdle();
    else {
      const error = name === 'getError' ? 0 : this.quietly(() => this.takeErrors());
      if (name === 'getExtension' && isObject(result)) this.shadow(result);
      for (const listener of this.listeners) listener(name, args, result, error);
    }
    return result;
  }

  private shadow(target: object, names: Iterable<string> = methodNames(target)): void {
    const restorers = this.restorers.get(target) ?? new Map<string, () => void>();
    this.restorers.set(target, restorers);
    const methods = target as Record<string, Method>;
    for (const name of names) {
      if (restorers.has(name)) continue;
      const own = Object.getOwnPropertyDescriptor(target, name);
      const method = methods[name];
      const value: Method = (...args) => this.call(name, args, () => method.apply(target, args));
      Object.defineProperty(target, name, { value, writable: true, configurable: true, enumerable: own?.enumerable });
      restorers.set(name, () => {
        // A spy that was put on top still calls this method, so it stays.
        if (methods[name] !== value) return;
        if (own) Object.defineProperty(target, name, own);
        else delete methods[name];
        restorers.delete(name);
      });
    }
  }

  private restoreIfIdle(): void {
    if (this.listeners.length > 0) return;
    for (const restorers of this.restorers.values()) {
      for (const [name, restore] of restorers) if (name !== 'getError' || this.unread.size === 0) restore();
    }
  }
}

function tapOf(device: Device): Tap {
  if (!taps.has(device)) taps.set(device, new Tap(device));
  return taps.get(device)!;
}

/** Returns a function that stops the listening. */
export function tap(device: Device, listener: TapListener): () => void {
  return tapOf(device).listen(listener);
}

/** Runs calls that no recording should hold, and that read their own errors. The program's errors wait meanwhile. */
export function aside<Result>(device: Device, run: () => Result): Result {
  return tapOf(device).aside(run);
}

/** Runs calls that no recording of the device should hold. */
export function untapped<Result>(device: Device, run: () => Result): Result {
  return taps.has(device) ? taps.get(device)!.quietly(run) : run();
}

/** What the program's own `getError` would give, unseen by any recording. */
export function takeError(device: Device): unknown {
  return taps.get(device)?.takeUnread() || untapped(device, () => device.getError());
}
