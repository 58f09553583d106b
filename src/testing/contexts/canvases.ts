/** Finds the WebGL context that a canvas has, without making one: a check of a new context would pass for no reason. */
import type { Device } from '../../render/device/device';
import { hostOfCanvas } from '../../software/one-copy';

/** A canvas of a simulated DOM has a method under this key, which gives its CanvasUse. */
export const USE: unique symbol = Symbol.for('frontface.use');

export interface CanvasUse {
  readonly device?: Device;
  /** Called as soon as the canvas has a WebGL context, before the program sees it. */
  readonly waiting: Set<() => void>;
}

export interface Canvas {
  readonly width: number;
  readonly height: number;
  getContext(kind: string): unknown;
  [USE]?(): CanvasUse;
}

export const isCanvas = (value: unknown): value is Canvas =>
  typeof (value as Canvas | null | undefined)?.getContext === 'function';

const isDevice = (value: unknown): value is Device => typeof (value as Device | null)?.drawArrays === 'function';

/** A browser cannot be asked without a context being made. But it refuses a 2D one only to a canvas that is in use. */
function probe(canvas: Canvas): Device | undefined {
  const flat = canvas.getContext('2d');
  if (flat && !isDevice(flat) && 'fillRect' in (flat as object)) return undefined;
  const ask = (): unknown => canvas.getContext('webgl') ?? canvas.getContext('webgl2');
  const device = ask();
  if (!isDevice(device)) return undefined;
  if (ask() !== device) throw new TypeError('This canvas gives a new context each time. Pass the context itself.');
  return device;
}

export function deviceOfCanvas(canvas: Canvas): Device | undefined {
  const software = hostOfCanvas(canvas)?.context as Device | undefined;
  if (software) return software;
  const use = canvas[USE]?.();
  return use ? use.device : probe(canvas);
}

/** A simulated canvas that may yet be given a WebGL context. */
export const isUnusedCanvas = (value: unknown): value is Required<Canvas> =>
  isCanvas(value) && value[USE] !== undefined && deviceOfCanvas(value) === undefined;
