/** Finds the context behind whatever a test hands over. */
import { CONTEXT, type Context, type Wrapper } from '../../gl/context';
import { describeValue } from '../../gl/calls/describe';
import { wrapperOf } from '../../gl/wrap';
import type { Device } from '../../render/device/device';
import { deviceOfCanvas, isCanvas, isUnusedCanvas, USE } from './canvases';

/** A wrapper, a bare WebGL context, or a canvas that has one. */
export type ContextSource = WebGLRenderingContext | WebGL2RenderingContext | HTMLCanvasElement | OffscreenCanvas;

export interface Subject {
  /** What to call: the wrapper if there is one, else the device. */
  readonly gl: Device;
  readonly device: Device;
  /** Undefined for a context that has not been wrapped. */
  readonly context: Context | undefined;
}

export function subjectOf(source: unknown): Subject {
  const found = (isCanvas(source) ? deviceOfCanvas(source) : source) as Device | undefined;
  if (!found && isCanvas(source))
    throw new TypeError(
      'This canvas has no WebGL context: nothing has asked it for one, so there is nothing to check.',
    );
  if (typeof found?.drawArrays !== 'function')
    throw new TypeError(`Expected a WebGL context, a frontface wrapper or a canvas, not ${describeValue(source)}.`);
  const gl = (wrapperOf(found) ?? found) as Device;
  const context = (gl as Partial<Wrapper>)[CONTEXT];
  if (context?.disposed) throw new TypeError('This frontface context has been disposed.');
  return { gl, device: context?.device ?? gl, context };
}

/** For what is about to use a context: a canvas that has none is given one, of the first kind that it offers. */
export function subjectToUse(source: unknown, kinds: readonly string[] = ['webgl', 'webgl2']): Subject {
  if (!isCanvas(source)) return subjectOf(source);
  for (const kind of kinds) {
    const device = source.getContext(kind);
    if (device) return subjectOf(device);
  }
  return subjectOf(source);
}

/**
 * Starts something on a context, and returns the function that stops it. A simulated canvas that has no context is
 * waited for, so that the program chooses the kind and the attributes.
 */
export function whenUsed(source: unknown, start: (subject: Subject) => () => void): () => void {
  if (!isUnusedCanvas(source)) return start(subjectToUse(source));
  const { waiting } = source[USE]();
  let stop: (() => void) | undefined;
  const begin = (): void => {
    stop = start(subjectOf(source));
  };
  waiting.add(begin);
  return () => {
    waiting.delete(begin);
    stop?.();
  };
}

export const isWebGL2 = (device: Device): boolean => typeof device.texStorage2D === 'function';

/** Runs a test's drawing function. What an asynchronous one did later would go unseen. */
export function runNow(run: unknown): void {
  if (typeof run !== 'function') throw new TypeError(`Expected a function to run, not ${describeValue(run)}.`);
  if (typeof run()?.then === 'function')
    throw new TypeError('The function returned a promise. Await what it needs first, and pass a synchronous function.');
}
