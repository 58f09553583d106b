/** Defining, changing and reading texture images (GL 1.5 §3.8.1 to §3.8.3, §6.1.4). */
import { BASE_FORMATS, hasAlpha, texelsForReading } from '../../pixels/internal-formats';
import { PixelLayout } from '../../pixels/layout';
import { BYTES, bytesOf, storeElements } from '../../pixels/memory';
import { packTexels } from '../../pixels/pack';
import { compressedSize, S3TC_FORMATS } from '../../pixels/s3tc';
import { isCompressed, latestTexels, storedBytesIn } from '../../pixels/texture-store';
import { locatePixels } from '../../pixels/unpack';
import * as GL from '../../spec-data/constants.generated';
import type { Output, Pointer } from '../../spec-data/pointer-types';
import { PixelStore } from '../../state/client-state';
import { invalidEnum, invalidOperation, invalidValue, refuse, requireEnum, requireLength } from '../../state/errors';
import { derived, Dirty, type Field } from '../../state/field';
import { TEXTURE_TARGETS, type TextureImage } from '../../state/texture-state';
import type { Context } from '../context';
import { requireBufferFor } from '../images/framebuffer-texels';
import type { Content } from '../images/image-content';
import { type ImageArguments, imageArguments } from '../images/image-arguments';
import { answerFrom } from '../values/parameter-access';
import { makeMipmaps, requireMatchingKind, TextureLevel } from '../images/texture-levels';

const isNull = (source: unknown): boolean => source === null || source === 0;

/** Also refuses a bad format or type at once, even if no pixels are to be read. */
function fromMemory({ state }: Context, call: ImageArguments, mayBeNull: boolean): () => Content {
  new PixelLayout({ ...call, size: [0, 0, 0] }, new PixelStore());
  return () => {
    if (mayBeNull && isNull(call.source)) return {};
    return { pixels: locatePixels(call.source, call, state.pixelStore.unpack) };
  };
}

function fromFramebuffer(context: Context, { x, y }: ImageArguments, baseFormat: number | undefined): () => Content {
  return () => {
    if (baseFormat === GL.DEPTH_COMPONENT) {
      requireBufferFor(context, baseFormat);
      context.resources.transfers.requireFragmentDepth();
    }
    return { corner: [x, y] };
  };
}

function fromBlocks({ size, imageSize, source, dimensions }: ImageArguments, format: number): () => Content {
  requireEnum('format', format, S3TC_FORMATS);
  if (dimensions !== 2) refuse(GL.INVALID_ENUM, 'S3TC images are two-dimensional');
  const expected = compressedSize(format, size[0], size[1]);
  if (imageSize !== expected) invalidValue(`imageSize must be ${expected} for this format and size`);
  return () => {
    if (isNull(source)) return {};
    const bytes = bytesOf('data', source as Pointer, BYTES);
    requireLength('data', bytes.length, expected, 'bytes');
    return { blocks: bytes };
  };
}

function open(context: Context, args: unknown[], takesProxy: boolean): [TextureLevel, ImageArguments] {
  const call = imageArguments(context, args);
  return [new TextureLevel(context, call.target, call.level, call.dimensions, takesProxy), call];
}

export function texImage(context: Context, ...args: unknown[]): void {
  const [level, call] = open(context, args, true);
  level.define(call.internalformat, call.size, call.border, call.format, fromMemory(context, call, true));
}

export function texSubImage(context: Context, ...args: unknown[]): void {
  const [level, call] = open(context, args, false);
  level.update(call.offset, call.size, call.format, fromMemory(context, call, false));
}

export function copyTexImage(context: Context, ...args: unknown[]): void {
  const [level, call] = open(context, args, false);
  const baseFormat = BASE_FORMATS.get(call.internalformat);
  if (!baseFormat || call.internalformat <= 4)
    invalidEnum('internalformat', call.internalformat, 'a named internal format, such as RGB');
  level.define(call.internalformat, call.size, call.border, undefined, fromFramebuffer(context, call, baseFormat));
}

export function copyTexSubImage(context: Context, ...args: unknown[]): void {
  const [level, call] = open(context, args, false);
  level.update(call.offset, call.size, undefined, fromFramebuffer(context, call, level.image?.baseFormat));
}

export function compressedTexImage(context: Context, ...args: unknown[]): void {
  const [level, call] = open(context, args, true);
  level.define(call.internalformat, call.size, call.border, undefined, fromBlocks(call, call.internalformat));
}

export function compressedTexSubImage(context: Context, ...args: unknown[]): void {
  const [level, call] = open(context, args, false);
  const content = fromBlocks(call, call.format);
  if (call.format !== level.definedImage.internalFormat) invalidOperation("format must be the image's internal format");
  level.update(call.offset, call.size, undefined, content);
}

/** WebGL's command, on a named texture. */
export function generateMipmap(context: Context, target: number): void {
  const { state } = context;
  requireEnum('target', target, TEXTURE_TARGETS);
  const texture = state.boundTexture(state.activeUnit, TEXTURE_TARGETS.indexOf(target));
  if (!texture.images.every((levels) => levels[texture.parameters.baseLevel]))
    invalidOperation('the base level has no image');
  context.willChange(Dirty.Shader);
  texture.images.forEach((_, face) => makeMipmaps(context, texture, face));
  texture.revision++;
}

/** Pixel transfer does not apply here, only pixel storage. */
export function getTexImage(
  context: Context,
  target: number,
  level: number,
  format: number,
  type: number,
  pixels: Pointer,
): void {
  const { image } = new TextureLevel(context, target, level, 0, false);
  if (format === GL.COLOR_INDEX) invalidEnum('format', format, 'a colour or depth format');
  const shape = { size: image?.size ?? ([0, 0, 0] as const), format, type, volume: target === GL.TEXTURE_3D };
  const layout = new PixelLayout(shape, context.state.pixelStore.pack);
  requireMatchingKind(image?.baseFormat ?? format, format);
  if (image) packTexels(pixels, layout, () => texelsForReading(latestTexels(image), image.baseFormat, format));
}

function blocksOf(image: TextureImage | undefined): Uint8Array {
  if (!image || !isCompressed(image)) invalidOperation('this level holds no compressed image');
  return storedBytesIn(image, image.box);
}

export function getCompressedTexImage(context: Context, target: number, level: number, out: Pointer): void {
  storeElements(out, BYTES, 0, blocksOf(new TextureLevel(context, target, level, 0, false).image));
}

type LevelField = Field<TextureImage | undefined>;

const property = (read: (image: TextureImage) => number, absent = 0): LevelField =>
  derived('integer', (image) => (image ? read(image) : absent));
const bitsIf = (has: (baseFormat: number) => boolean, bits = 8): LevelField =>
  property(({ baseFormat }) => (has(baseFormat) ? bits : 0));
const COLOR_BITS = bitsIf((format) => format === GL.RGB || format === GL.RGBA);

const LEVEL_PARAMETERS = new Map<number, LevelField>([
  [GL.TEXTURE_WIDTH, property(({ size }) => size[0])],
  [GL.TEXTURE_HEIGHT, property(({ size }) => size[1])],
  [GL.TEXTURE_DEPTH, property(({ size }) => size[2])],
  [GL.TEXTURE_BORDER, property(({ borders }) => borders[0])],
  [GL.TEXTURE_INTERNAL_FORMAT, property(({ internalFormat }) => internalFormat, 1)],
  [GL.TEXTURE_RED_SIZE, COLOR_BITS],
  [GL.TEXTURE_GREEN_SIZE, COLOR_BITS],
  [GL.TEXTURE_BLUE_SIZE, COLOR_BITS],
  [
    GL.TEXTURE_ALPHA_SIZE,
    bitsIf((format) => hasAlpha(format) && format !== GL.INTENSITY && format !== GL.DEPTH_COMPONENT),
  ],
  [GL.TEXTURE_LUMINANCE_SIZE, bitsIf((format) => format === GL.LUMINANCE || format === GL.LUMINANCE_ALPHA)],
  [GL.TEXTURE_INTENSITY_SIZE, bitsIf((format) => format === GL.INTENSITY)],
  [GL.TEXTURE_DEPTH_SIZE, bitsIf((format) => format === GL.DEPTH_COMPONENT, 24)],
  [GL.TEXTURE_COMPRESSED, property((image) => Number(isCompressed(image)))],
  [GL.TEXTURE_COMPRESSED_IMAGE_SIZE, derived('integer', (image) => blocksOf(image).length)],
]);

export function getTexLevelParameter(
  context: Context,
  target: number,
  level: number,
  pname: number,
  out: Output,
): void {
  answerFrom(context, LEVEL_PARAMETERS, new TextureLevel(context, target, level, 0, true).image, pname, out);
}
