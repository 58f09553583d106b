import { requireImageSize } from '../../pixels/layout';
import { transferTexels } from '../../pixels/texels';
import { transferFor } from '../../pixels/transfer';
import type { Rectangle } from '../../render/device/device';
import * as GL from '../../spec-data/constants.generated';
import { invalidOperation } from '../../state/errors';
import type { Context } from '../context';

/** Refuses a format whose buffer the framebuffer lacks. */
export function requireBufferFor({ renderer }: Context, format: number): void {
  if (format === GL.COLOR_INDEX) invalidOperation('the framebuffer holds RGBA colours, not indices');
  if (format !== GL.DEPTH_COMPONENT && format !== GL.STENCIL_INDEX) return;
  const [bits, attribute] = format === GL.DEPTH_COMPONENT ? [GL.DEPTH_BITS, 'depth'] : [GL.STENCIL_BITS, 'stencil'];
  if (renderer.borrow().framebuffer.bits(bits) === 0)
    invalidOperation(`there is no ${attribute} buffer; ask for one with { ${attribute}: true }`);
}

/** Reads the colour, depth or stencil buffer, as `format` says. */
export function readTexels(context: Context, format: number, area: Rectangle): Uint8Array {
  requireImageSize([area[2], area[3], 1]);
  if (area[2] * area[3] === 0) return new Uint8Array(0);
  const { framebuffer } = context.renderer.borrow();
  context.deviceMayHaveError ||= context.resources.user.readFramebuffer !== null;
  if (format === GL.DEPTH_COMPONENT) return framebuffer.readDepth(area);
  return format === GL.STENCIL_INDEX ? framebuffer.readStencil(area) : framebuffer.readColor(area);
}

/** Reads for a copy, which passes through pixel transfer. */
export function copyTexels(context: Context, format: number, area: Rectangle): Uint8Array {
  requireBufferFor(context, format);
  const texels = readTexels(context, format, area);
  transferTexels(format, texels, area[2], transferFor(context.state, format));
  return texels;
}
