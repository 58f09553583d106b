/** Finds the context behind whatever a test hands over. */
import { CONTEXT, type Context, type Wrapper } from '../../gl/context';
import { describeValue } from '../../gl/calls/describe';
import { wrapperOf } from '../../gl/wrap';
import type { Device } from '../../render/device/device';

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
  const canvas = source as HTMLCanvasElement | undefined;
  const isCanvas = typeof canvas?.getContext === 'function';
  const found = (isCanvas ? (canvas.getContext('webgl') ?? canvas.getContext('webgl2')) : source) as Device | null;
  if (typeof found?.drawArrays !== 'function') {
    const given = isCanvas ? 'a canvas without WebGL' : describeValue(source);
    throw new TypeError(`Expected a WebGL context, a frontface wrapper or a canvas, not ${given}.`);
  }
  const gl = (wrapperOf(found) ?? found) as Device;
  const context = (gl as Partial<Wrapper>)[CONTEXT];
  if (context?.disposed) throw new TypeError('This frontface context has been disposed.');
  return { gl, device: context?.device ?? gl, context };
}

/** Runs a test's drawing function. What an asynchronous one did later would go unseen. */
export function runNow(run: unknown): void {
  if (typeof run !== 'function') throw new TypeError(`Expected a function to run, not ${describeValue(run)}.`);
  if (typeof run()?.then === 'function')
    throw new TypeError('The function returned a promise. Await what it needs first, and pass a synchronous function.');
}
