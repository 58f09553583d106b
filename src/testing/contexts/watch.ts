/** Tells a listener of each call that the user makes, with its result and its error, on any kind of context. */
import type { Callee } from '../../gl/calls/callee';
import type { Context } from '../../gl/context';
import type { Device } from '../../render/device/device';
import type { Subject } from './subject';
import { MAX_ERROR_FLAGS, tap, untapped } from './tap';

export interface FinishedCall {
  readonly callee: Callee;
  readonly args: readonly unknown[];
  /** Whether it was WebGL's method that ran, and not a legacy command. */
  readonly forwarded: boolean;
  readonly result?: unknown;
  /** The wrapper's errors have a message, and the software device's a reason. A browser's have neither. */
  readonly error?: { readonly code: number; readonly message?: string; readonly reason?: string };
}

/** Why the software device raised its latest error, after the name of the method: 'drawArrays: no program is in use.' */
export function deviceReason(device: Device): string | undefined {
  return untapped(device, () => device.getExtension('FRONTFACE_errors')?.lastReason?.()) ?? undefined;
}

/** Leaves the device with no error, and returns its first. The wrapper keeps it for `getError`. */
export function takeDeviceErrors(context: Context): number {
  const first = context.collectDeviceError();
  for (let count = 1; count < MAX_ERROR_FLAGS && context.deviceMayHaveError; count++) context.collectDeviceError();
  return first;
}

/** Returns a function that stops the watching. */
export function watch({ device, context }: Subject, listener: (call: FinishedCall) => void): () => void {
  if (!context) {
    return tap(device, (name, args, result, code) =>
      listener({
        callee: { name },
        args,
        forwarded: true,
        result,
        error: code ? { code, reason: deviceReason(device) } : undefined,
      }),
    );
  }
  takeDeviceErrors(context);
  return context.observeCalls({
    after(call) {
      if (call.depth > 0) return;
      const code = call.callee.name === 'getError' ? 0 : takeDeviceErrors(context);
      listener(code && !call.error ? { ...call, error: { code, reason: deviceReason(device) } } : call);
    },
  });
}
