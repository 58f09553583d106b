import * as GL from '../../../spec-data/webgl-constants.generated';
import type { Target } from '../../raster/draw-state';
import type { Engine } from '../../raster/engine';
import type { Image } from '../../raster/memory/storage';
import { HALF_FLOAT_OES } from '../extension-constants';

export const isDepthFormat = (format: number): boolean => format === GL.DEPTH_COMPONENT || format === GL.DEPTH_STENCIL;
/** Half floats are stored as whole ones. */
export const isFloatType = (type: number): boolean => type === GL.FLOAT || type === HALF_FLOAT_OES;
export const hasAlpha = (format: number): boolean => format !== GL.RGB && format !== GL.LUMINANCE;

/** The pixels of a texture level, a renderbuffer or the drawing buffer. */
export class Surface implements Target {
  readonly color: Image | undefined = undefined;
  readonly depth: Image | undefined = undefined;
  readonly stencil: Image | undefined = undefined;

  /** `format` is a texture's, or STENCIL_INDEX8. `extra` adds depth and stencil to a colour format. */
  constructor(
    engine: Engine,
    readonly format: number,
    readonly type: number,
    readonly width: number,
    readonly height: number,
    extra?: { readonly depth: boolean; readonly stencil: boolean },
  ) {
    const depth = isDepthFormat(format);
    const stencil = format === GL.DEPTH_STENCIL || format === GL.STENCIL_INDEX8;
    try {
      if (!depth && !stencil)
        this.color = engine.createImage(isFloatType(type) ? 'rgba32f' : 'rgba8', width, height, !hasAlpha(format));
      if (depth || extra?.depth) this.depth = engine.createImage('depth', width, height);
      if (stencil || extra?.stencil) this.stencil = engine.createImage('stencil', width, height);
    } catch (error) {
      this.free();
      throw error;
    }
  }

  matches(format: number, type: number, width: number, height: number): boolean {
    return this.format === format && this.type === type && this.width === width && this.height === height;
  }

  free(): void {
    this.color?.free();
    this.depth?.free();
    this.stencil?.free();
  }
}
