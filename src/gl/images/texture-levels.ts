/** What the texture image commands share: finding a level, and the rules for defining or changing it (GL 1.5 §3.8.1, §3.8.2). */
import { BASE_FORMATS, isGenericCompressed, reduceToBaseFormat } from '../../pixels/internal-formats';
import { generateMipmaps } from '../../pixels/mipmaps';
import { blockBytes, compress, decompress, S3TC_FORMATS } from '../../pixels/s3tc';
import * as GL from '../../spec-data/constants.generated';
import { enumName } from '../../spec-data/enum-names';
import { invalidEnum, invalidOperation, invalidValue, refuse, requireRange } from '../../state/errors';
import { Dirty } from '../../state/field';
import { MAX_3D_TEXTURE_SIZE } from '../../state/limits';
import { type Size, TextureImage, type TextureObject } from '../../state/texture-state';
import type { Context } from '../context';

interface ImageTarget {
  /** Into `TEXTURE_TARGETS`. */
  readonly index: number;
  readonly dimensions: number;
  readonly face: number;
  readonly proxy: boolean;
}

const IMAGE_TARGETS = new Map<number, ImageTarget>([
  ...[GL.TEXTURE_1D, GL.TEXTURE_2D, GL.TEXTURE_3D].map(
    (target, index) => [target, { index, dimensions: index + 1, face: 0, proxy: false }] as const,
  ),
  ...[0, 1, 2, 3, 4, 5].map(
    (face) => [GL.TEXTURE_CUBE_MAP_POSITIVE_X + face, { index: 3, dimensions: 2, face, proxy: false }] as const,
  ),
  ...[GL.PROXY_TEXTURE_1D, GL.PROXY_TEXTURE_2D, GL.PROXY_TEXTURE_3D, GL.PROXY_TEXTURE_CUBE_MAP].map(
    (target, index) => [target, { index, dimensions: index === 3 ? 2 : index + 1, face: 0, proxy: true }] as const,
  ),
]);

export function isProxy(target: number): boolean {
  return IMAGE_TARGETS.get(target)?.proxy ?? false;
}

/** Supplies an image's texels, or its S3TC blocks, once everything else has been found legal. */
export type Content = () => { texels: Uint8Array; blocks?: undefined } | { texels?: undefined; blocks: Uint8Array };

const AXIS_NAMES = ['width', 'height', 'depth'];

export class TextureLevel {
  readonly texture: TextureObject;
  private readonly target: ImageTarget;
  private readonly maxSize: number;

  /** `dimensions` is that of the command, or 0 for a query, which takes any. */
  constructor(
    private readonly context: Context,
    target: number,
    private readonly level: number,
    dimensions: number,
    takesProxy: boolean,
  ) {
    const { state, resources } = context;
    const suits = (each: ImageTarget | undefined): boolean =>
      !!each && (takesProxy || !each.proxy) && (!dimensions || each.dimensions === dimensions);
    if (!suits(IMAGE_TARGETS.get(target)))
      invalidEnum(
        'target',
        target,
        [...IMAGE_TARGETS.keys()].filter((each) => suits(IMAGE_TARGETS.get(each))),
      );
    const { index, proxy } = (this.target = IMAGE_TARGETS.get(target)!);
    this.texture = proxy ? state.proxyTextures[index] : state.boundTexture(state.activeUnit, index);
    this.maxSize = this.target.dimensions === 3 ? MAX_3D_TEXTURE_SIZE : resources.features.textureSize;
    requireRange('level', level, 0, Math.log2(this.maxSize));
  }

  get image(): TextureImage | undefined {
    return this.texture.images[this.target.face][this.level];
  }

  get definedImage(): TextureImage {
    return this.image ?? invalidOperation(`level ${this.level} of this texture has no image`);
  }

  /** `format` is that of the pixels that are given, if any are. */
  define(internalFormat: number, size: Size, border: number, format: number | undefined, content: Content): void {
    const { dimensions, face, proxy } = this.target;
    requireRange('border', border, 0, 1);
    size.forEach((length, axis) => requireRange(AXIS_NAMES[axis], length, 0));
    const baseFormat =
      BASE_FORMATS.get(internalFormat) ?? invalidValue(`${enumName(internalFormat)} is not an internal format`);
    if (format !== undefined) requireMatchingKind(baseFormat, format);
    const isCube = this.texture.target === GL.TEXTURE_CUBE_MAP;
    if (baseFormat === GL.DEPTH_COMPONENT && (isCube || dimensions === 3))
      invalidOperation('only 1D and 2D textures can hold depth');
    const compressed = S3TC_FORMATS.includes(internalFormat);
    if (compressed && dimensions !== 2) refuse(GL.INVALID_ENUM, 'S3TC images are two-dimensional');
    if (compressed && border !== 0) invalidOperation('S3TC images have no border');

    const borders: Size = [border, dimensions > 1 ? border : 0, dimensions > 2 ? border : 0];
    const stored = isGenericCompressed(internalFormat) ? baseFormat : internalFormat;
    const image = new TextureImage(size, borders, stored, baseFormat, new Uint8Array(0));
    const largest = this.maxSize >> this.level;
    const fits =
      image.innerSize.every((length) => length >= 0 && length <= largest) && (!isCube || size[0] === size[1]);
    if (proxy) return void (this.texture.images[face][this.level] = fits ? image : undefined);
    if (!fits)
      invalidValue(
        `without its border, each side must be from 0 to ${largest}${isCube ? ', and the two must be equal' : ''}`,
      );

    Object.assign(image, encode(image, size, content));
    this.context.willChange(Dirty.Shader);
    this.texture.images[face][this.level] = image;
    this.changed();
  }

  /** Replaces part of the image. The offset counts from the first texel inside the border. */
  update(offset: Size, size: Size, format: number | undefined, content: Content): void {
    const image = this.definedImage;
    if (format !== undefined) requireMatchingKind(image.baseFormat, format);
    const start = offset.map((value, axis) => value + image.borders[axis]);
    size.forEach((length, axis) => {
      requireRange(AXIS_NAMES[axis], length, 0);
      if (start[axis] < 0 || start[axis] + length > image.size[axis])
        invalidValue(`the region runs past the image's ${AXIS_NAMES[axis]}`);
    });
    const cutsBlocks = (axis: number): boolean =>
      start[axis] % 4 !== 0 || (size[axis] % 4 !== 0 && start[axis] + size[axis] !== image.size[axis]);
    if (image.blocks && (cutsBlocks(0) || cutsBlocks(1)))
      invalidOperation('a region of an S3TC image must be whole 4×4 blocks');
    if (size.includes(0)) return;

    const { texels, blocks } = encode(image, size, content);
    this.context.willChange(Dirty.Shader);
    copyBox(texels, size, image.texels, image.size, start, 4);
    const inBlocks = (lengths: readonly number[]): number[] => lengths.map((length) => Math.ceil(length / 4));
    if (blocks)
      copyBox(
        blocks,
        inBlocks(size),
        image.blocks!,
        inBlocks(image.size),
        inBlocks(start),
        blockBytes(image.internalFormat),
      );
    image.changedFrom = Math.min(image.changedFrom, start[1]);
    image.changedTo = Math.max(image.changedTo, start[1] + size[1]);
    this.changed();
  }

  private changed(): void {
    const { texture } = this;
    if (texture.parameters.generateMipmap && this.level === texture.parameters.baseLevel)
      generateMipmaps(texture, this.target.face);
    texture.revision++;
  }
}

/** Colours and depths cannot be turned into each other, and no texture holds stencil values. */
export function requireMatchingKind(baseFormat: number, format: number): void {
  if (format === GL.STENCIL_INDEX) invalidEnum('format', format, 'a colour or depth format');
  if ((baseFormat === GL.DEPTH_COMPONENT) !== (format === GL.DEPTH_COMPONENT)) {
    invalidOperation(`a texture of ${enumName(baseFormat)} cannot exchange ${enumName(format)} pixels`);
  }
}

/** Puts content in an image's format. A compressed image's texels are what its blocks decode to. */
function encode(
  { internalFormat, baseFormat }: TextureImage,
  [width, height]: Size,
  content: Content,
): { texels: Uint8Array; blocks?: Uint8Array } {
  const given = content();
  if (given.texels) reduceToBaseFormat(given.texels, baseFormat);
  if (given.texels && !S3TC_FORMATS.includes(internalFormat)) return { texels: given.texels };
  const blocks = given.blocks ?? compress(internalFormat, given.texels, width, height);
  return { texels: decompress(internalFormat, blocks, width, height), blocks };
}

function copyBox(
  from: Uint8Array,
  size: readonly number[],
  to: Uint8Array,
  toSize: readonly number[],
  start: readonly number[],
  bytes: number,
): void {
  const rowBytes = size[0] * bytes;
  for (let z = 0, at = 0; z < size[2]; z++) {
    for (let y = 0; y < size[1]; y++, at += rowBytes) {
      to.set(
        from.subarray(at, at + rowBytes),
        bytes * (((start[2] + z) * toSize[1] + start[1] + y) * toSize[0] + start[0]),
      );
    }
  }
}
