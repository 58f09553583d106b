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
  const named = Object.fromEntries(command.parameters.map(({ name }, index) => [name, args[index]])) as Record<
    string,
    number
  >;
  const { width, height = 1, depth = 1, xoffset = 0, yoffset = 0, zoffset = 0 } = named;
  const dimensions = Number(/(\d)D$/.exec(command.name)?.[1] ?? 2);
  const geometry = {
    dimensions,
    volume: dimensions === 3,
    size: [width, height, depth],
    offset: [xoffset, yoffset, zoffset],
  };
  return { ...named, ...geometry, source: args.at(-1) } as unknown as ImageArguments;
}
