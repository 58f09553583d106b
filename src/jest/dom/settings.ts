import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { describeValue } from '../../gl/calls/describe';

export interface CanvasSettings {
  /** Whether canvases give WebGL 1 contexts. They do by default. */
  readonly webgl?: boolean;
  /** Whether canvases give WebGL 2 contexts. They do by default. */
  readonly webgl2?: boolean;
  /** The folder from which images load the page's own URLs, as if a server had it as its root. */
  readonly imageRoot?: string;
}

const SETTINGS = Symbol.for('frontface.settings');

/** Global, because a set-up file and a test may each have a copy of this code. */
export const settings = ((globalThis as Record<symbol, CanvasSettings>)[SETTINGS] ??= {
  webgl: true,
  webgl2: true,
  imageRoot: undefined,
});

function checked(name: string, value: unknown): unknown {
  if (name === 'imageRoot') {
    if (value === undefined) return undefined;
    if (typeof value === 'string' && statSync(value, { throwIfNoEntry: false })?.isDirectory()) return resolve(value);
    throw new TypeError(`imageRoot must be the path of a folder, and ${describeValue(value)} is not.`);
  }
  if (!Object.hasOwn(settings, name))
    throw new TypeError(`There is no setting ${name}. The settings are ${Object.keys(settings).join(', ')}.`);
  if (typeof value !== 'boolean') throw new TypeError(`${name} must be true or false, not ${describeValue(value)}.`);
  return value;
}

/** Changes what the canvases and images of jsdom or happy-dom do, and returns a function that changes it back. */
export function configureCanvas(changes: CanvasSettings): () => void {
  if (typeof changes !== 'object' || changes === null)
    throw new TypeError(`The settings must be like { webgl2: false }, not ${describeValue(changes)}.`);
  const entries = Object.entries(changes).map(([name, value]) => [name, checked(name, value)] as const);
  const before = entries.map(([name]) => [name, settings[name as keyof CanvasSettings]]);
  Object.assign(settings, Object.fromEntries(entries));
  return () => void Object.assign(settings, Object.fromEntries(before));
}
