// Runs in a page, as the global `pageDevice`: makes the contexts that devices.ts describes.
import { cutDown } from './cut-down-device';
import type { Device } from './devices';
import { OPTIONAL_EXTENSIONS, withoutExtensions } from './drawing';

/** For a rule about whole pixels. It takes the wrapper's own window to turn multisampling off. */
export function withoutMultisampling(wrap, context) {
  const gl = wrap(context, { offscreen: 'auto' });
  gl.disable(gl.MULTISAMPLE);
  return gl;
}

/** Lends `use` a new context, and then loses it, since a page may have only so many. */
export async function lend(device: Device, size: number, attributes, use) {
  const { kind, plain, minimal } = device;
  const antialias = attributes.antialias ?? device.antialias ?? false;
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
  const context = canvas.getContext(kind, { ...attributes, antialias }) as WebGLRenderingContext;
  if (!context) throw new Error(`This browser gives no ${kind} context`);
  if (context.getParameter(context.SAMPLES) > 1 !== antialias) throw new Error(`antialias is not ${antialias}`);
  const loser = context.getExtension('WEBGL_lose_context')!;
  if (plain) withoutExtensions(context, OPTIONAL_EXTENSIONS);
  if (minimal) cutDown(context);
  try {
    return await use(context);
  } finally {
    loser.loseContext();
  }
}
