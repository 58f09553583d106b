import type { ImageShape } from '../../pixels/layout';
import type { PixelSource } from '../../pixels/unpack';
import type { Size } from '../../state/texture-state';
import type { Context } from '../context';

/**
 * The arguments of an image command, by the names in its signature. That lets one function serve the 1D, 2D and 3D forms:
 * an axis that a form lacks has a size of 1 and an offset of 0.
 */
export interface ImageArguments extends ImageShape {
  readonly dimensions: number;
  readonly target: number;
  readonly level: number;
  readonly internalformat: number;
  readonly border: number;
  readonly offset: Size;
  /** The corner of the framebuffer's rectangle, for a copy. */
  readonly x: number;
  readonly y: number;
  readonly imageSize: number;
  readonly source: PixelSource;
}

export function imageArguments({ command }: Pick<Context, 'command'>, args: readonly unknown[]): ImageArguments {
  const named: Record<string, number> = {};
  command.parameters.forEach(({ name }, index) => (named[name] = args[index] as number));
  const { target, level, internalformat, border, format, type, x, y, imageSize } = named;
  const { width, height = 1, depth = 1, xoffset = 0, yoffset = 0, zoffset = 0 } = named;
  const dimensions = Number(/(\d)D$/.exec(command.name)?.[1] ?? 2);
  return {
    dimensions,
    volume: dimensions === 3,
    size: [width, height, depth],
    offset: [xoffset, yoffset, zoffset],
    source: args.at(-1) as PixelSource,
    target,
    level,
    internalformat,
    border,
    format,
    type,
    x,
    y,
    imageSize,
  };
}
