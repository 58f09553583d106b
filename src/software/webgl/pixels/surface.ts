import type { Engine } from '../../raster/engine';
import type { Image } from '../../raster/memory/storage';
import { hasStencil, isColor, type Format } from './formats';

export interface Extent {
  readonly width: number;
  readonly height: number;
  /** 1 but for 3D and array textures. */
  readonly layers: number;
}

/** The pixels of a texture level, a renderbuffer or a part of the drawing buffer. */
export class Surface implements Extent {
  readonly width: number;
  readonly height: number;
  readonly layers: number;
  readonly color: Image | undefined = undefined;
  readonly depth: Image | undefined = undefined;
  readonly stencil: Image | undefined = undefined;

  constructor(
    engine: Engine,
    readonly format: Format,
    { width, height, layers }: Extent,
    readonly samples = 1,
  ) {
    this.width = width;
    this.height = height;
    this.layers = layers;
    const { texels, bits } = format;
    // The channels after the last that has bits are the ones that it lacks.
    const channels = bits.findLastIndex((size) => size > 0) + 1;
    const shape = { samples, layers: layers * samples, channels: isColor(format) ? channels : 4 };
    try {
      if (isColor(format)) this.color = engine.createImage(texels!, width, height, shape);
      else if (texels) this.depth = engine.createImage(texels, width, height, shape);
      if (hasStencil(format)) this.stencil = engine.createImage('stencil', width, height, shape);
    } catch (error) {
      this.free();
      throw error;
    }
  }

  matches(format: Format, { width, height, layers }: Extent): boolean {
    return this.format === format && this.width === width && this.height === height && this.layers === layers;
  }

  get isEmpty(): boolean {
    return this.width * this.height * this.layers === 0;
  }

  free(): void {
    this.color?.free();
    this.depth?.free();
    this.stencil?.free();
  }
}
