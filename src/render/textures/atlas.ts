/** The layout of a texture that the shader filters. Each face or slice has a cell, in which its levels stand side by side. */
import type { Size, TextureImage } from '../../state/texture-state';

export interface AtlasLayout {
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly columns: number;
  readonly width: number;
  readonly height: number;
}

/** Where a level starts within its cell. Three columns between levels leave room for borders and rounding. */
function levelOffset(baseWidth: number, level: number): number {
  return 2 * baseWidth - Math.ceil((2 * baseWidth) / 2 ** level) + 3 * level;
}

/** `images` are by face, then level. The layout is as near to a square as can be. */
export function atlasLayout(images: TextureImage[][]): AtlasLayout {
  const levels = images[0];
  const cellWidth = levelOffset(levels[0].innerSize[0], levels.length - 1) + levels.at(-1)!.size[0];
  const cellHeight = levels[0].size[1];
  const cells = images.length * levels[0].size[2];
  const columns = Math.min(Math.ceil(Math.sqrt((cells * cellHeight) / cellWidth)), cells);
  return {
    cellWidth,
    cellHeight,
    columns,
    width: columns * cellWidth,
    height: Math.ceil(cells / columns) * cellHeight,
  };
}

export function atlasPlace(layout: AtlasLayout, base: TextureImage, cell: number, level: number): Size {
  const column = cell % layout.columns;
  const row = Math.floor(cell / layout.columns);
  return [column * layout.cellWidth + levelOffset(base.innerSize[0], level), row * layout.cellHeight, 0];
}
