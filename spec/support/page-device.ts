// Runs in a page, as the global `pageDevice`: makes the contexts that devices.ts describes.
import { cutDown } from './cut-down-device';
import type { Device } from './devices';
import { OPTIONAL_EXTENSIONS, withoutExtensions } from './drawing';

/** Lends `use` a new context, and then loses it, since a page may have only so many. */
export function lend({ kind, antialias = false, plain, minimal }: Device, size: number, attributes, use) {
  const canvas = Object.assign(document.createElement('canvas'), { width: size, height: size });
  const context = canvas.getContext(kind, { ...attributes, antialias }) as WebGLRenderingContext;
  if (!context) throw new Error(`This browser gives no ${kind} context`);
  if (context.getParameter(context.SAMPLES) > 1 !== antialias) throw new Error(`antialias is not ${antialias}`);
  const loser = context.getExtension('WEBGL_lose_context')!;
  if (plain) withoutExtensions(context, OPTIONAL_EXTENSIONS);
  if (minimal) cutDown(context);
  try {
    return use(context);
  } finally {
    loser.loseContext();
  }
}
