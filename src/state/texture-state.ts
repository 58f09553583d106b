import * as GL from '../spec-data/constants.generated';
import { MAX_TEXTURE_UNITS } from './limits';

/** In rising priority (GL 1.5 §3.8.15). A target's index here selects its entry in a unit's lists. */
export const TEXTURE_TARGETS: readonly number[] = [GL.TEXTURE_1D, GL.TEXTURE_2D, GL.TEXTURE_3D, GL.TEXTURE_CUBE_MAP];

export class TextureCoordinateGeneration {
  enabled = false;
  mode = GL.EYE_LINEAR;
  objectPlane = [0, 0, 0, 0];
  eyePlane = [0, 0, 0, 0];

  constructor(coordinate: number) {
    if (coordinate < 2) this.objectPlane[coordinate] = this.eyePlane[coordinate] = 1;
  }
}

/** The COMBINE function for colour or for alpha. */
export class Combiner {
  operation = GL.MODULATE;
  sources = [GL.TEXTURE, GL.PREVIOUS, GL.CONSTANT];
  operands: number[];
  scale = 1;

  constructor(operand: number) {
    this.operands = [operand, operand, GL.SRC_ALPHA];
  }
}

export class TextureUnit {
  enabled = TEXTURE_TARGETS.map(() => false);
  bindings = TEXTURE_TARGETS.map(() => 0);
  mode = GL.MODULATE;
  color = [0, 0, 0, 0];
  rgb = new Combiner(GL.SRC_COLOR);
  alpha = new Combiner(GL.SRC_ALPHA);
  lodBias = 0;
  generation = [0, 1, 2, 3].map((coordinate) => new TextureCoordinateGeneration(coordinate));
}

export class TextureState {
  /** Shared with WebGL, so it may be past the fixed-function units. */
  active = 0;
  units = Array.from({ length: MAX_TEXTURE_UNITS }, () => new TextureUnit());
}

export class TextureParameters {
  minFilter = GL.NEAREST_MIPMAP_LINEAR;
  magFilter = GL.LINEAR;
  wrap = [GL.REPEAT, GL.REPEAT, GL.REPEAT];
  borderColor = [0, 0, 0, 0];
  priority = 1;
  minLod = -1000;
  maxLod = 1000;
  baseLevel = 0;
  maxLevel = 1000;
  lodBias = 0;
  depthMode = GL.LUMINANCE;
  compareMode = GL.NONE;
  compareFunction = GL.LEQUAL;
  generateMipmap = false;
  anisotropy = 1;
}

/** Width, height and depth. */
export type Size = readonly [number, number, number];

export class TextureImage {
  /** The rows that have changed since the device last took the image. */
  changedFrom = Infinity;
  changedTo = 0;
  /** The S3TC blocks, if the format is compressed. `texels` then holds what they decode to. */
  blocks?: Uint8Array;

  constructor(
    /** Includes the border. */
    readonly size: Size,
    /** The border's thickness along each axis: 0 along the axes that the target lacks. */
    readonly borders: Size,
    readonly internalFormat: number,
    readonly baseFormat: number,
    /** RGBA bytes as the texture environment sees them; for depth, a 24-bit value in RGB, high byte first. */
    public texels: Uint8Array,
  ) {}

  /** The size without the border. */
  get innerSize(): Size {
    const { size, borders } = this;
    return [size[0] - 2 * borders[0], size[1] - 2 * borders[1], size[2] - 2 * borders[2]];
  }
}

export class TextureObject {
  parameters = new TextureParameters();
  /** By face, then level. */
  readonly images: (TextureImage | undefined)[][];
  /** Rises with each change to the images or parameters. */
  revision = 0;

  constructor(
    readonly name: number,
    readonly target: number,
  ) {
    this.images = Array.from({ length: target === GL.TEXTURE_CUBE_MAP ? 6 : 1 }, () => []);
  }
}
