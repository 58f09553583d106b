import { requireImageSize } from '../../pixels/layout';
import type { Rectangle } from '../../render/device/device';
import { bufferOf } from '../../render/targets/pixel-copies';
import * as GL from '../../spec-data/constants.generated';
import { invalidOperation } from '../../state/errors';
import type { Context } from '../context';

/** Refuses a format whose buffer the framebuffer lacks. */
export function requireBufferFor({ resources: { targets, user } }: Context, format: number): void {
  if (format === GL.COLOR_INDEX) invalidOperation('the framebuffer holds RGBA colours, not indices');
  if (format !== GL.DEPTH_COMPONENT && format !== GL.STENCIL_INDEX) return;
  const [bits, attribute] = format === GL.DEPTH_COMPONENT ? [GL.DEPTH_BITS, 'depth'] : [GL.STENCIL_BITS, 'stencil'];
  const has = user.drawFramebuffer ? targets.ask(targets.current, bits, 8) : targets.format.buffers & bufferOf(format);
  if (!has) invalidOperation(`there is no ${attribute} buffer; ask for one with { ${attribute}: true }`);
}

/** Comes before a read or a copy. The device may refuse one from a framebuffer of the user's. */
export function prepareToRead(context: Context): Context['resources'] {
  const resources = context.renderer.borrow();
  context.deviceMayHaveError ||= resources.user.readFramebuffer !== null;
  return resources;
}

/** Reads the colour, depth or stencil buffer, as `format` says. */
export function readTexels(context: Context, format: number, area: Rectangle): Uint8Array {
  requireImageSize([area[2], area[3], 1]);
  if (area[2] * area[3] === 0) return new Uint8Array(0);
  const { targets, transfers } = prepareToRead(context);
  const buffer = bufferOf(format);
  return transfers.read(buffer, targets.forReading(buffer), area);
}
