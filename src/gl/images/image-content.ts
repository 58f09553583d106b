/** What a command gives a texture image, and how each kind of it is stored. */
import { storedFormat } from '../../pixels/internal-formats';
import { isCompressed, storeBytes, storeTexels } from '../../pixels/texture-store';
import { transferFor } from '../../pixels/transfer';
import { type StoredPixels, unpackTexels } from '../../pixels/unpack';
import * as GL from '../../spec-data/constants.generated';
import type { Box, TextureImage } from '../../state/texture-state';
import type { Context } from '../context';
import { prepareToRead } from './framebuffer-texels';

/** With none of these, the texels are left undefined. */
export interface Content {
  readonly pixels?: StoredPixels;
  readonly blocks?: Uint8Array;
  /** The corner of a rectangle of the framebuffer. */
  readonly corner?: readonly [number, number];
}

function storePixels({ state }: Context, image: TextureImage, box: Box, pixels: StoredPixels): void {
  const { layout, bytes } = pixels;
  const { format, type } = layout;
  const transfer = transferFor(state, format);
  const isStoredFormat = format === image.baseFormat && format === storedFormat(format) && !isCompressed(image);
  if (isStoredFormat && type === GL.UNSIGNED_BYTE && !transfer)
    storeBytes(image, box, bytes, (row) => layout.rowStart(row));
  else storeTexels(image, box, unpackTexels(pixels, transfer));
}

export function storeContent(context: Context, image: TextureImage, box: Box, content: Content): void {
  const { pixels, blocks, corner } = content;
  const { copiedLevels, copies, transfers } = context.resources;
  if (box.size.includes(0)) return;
  if (pixels) storePixels(context, image, box, pixels);
  if (blocks) storeBytes(image, box, blocks);
  if (!corner) return copiedLevels.follow(image, box);

  const area = [...corner, box.size[0], box.size[1]] as const;
  prepareToRead(context);
  if (isCompressed(image)) {
    // Only the CPU can compress.
    const colors = copies.capture(GL.RGBA, area);
    storeTexels(image, box, transfers.read(GL.COLOR_BUFFER_BIT, colors.target(), colors.area));
  } else copies.copyInto(copiedLevels.change(image, box), box.start[0], box.start[1], image.baseFormat, area);
}
