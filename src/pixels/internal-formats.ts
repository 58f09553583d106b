/** Texture internal formats (GL 1.5 tables 3.15 to 3.17). Every component is kept at 8 bits, and depth at 24. */
import * as GL from '../spec-data/constants.generated';

const run = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, at) => first + at);

const FAMILIES = [
  [GL.ALPHA, GL.COMPRESSED_ALPHA, ...run(GL.ALPHA4, GL.ALPHA16)],
  [GL.LUMINANCE, 1, GL.COMPRESSED_LUMINANCE, ...run(GL.LUMINANCE4, GL.LUMINANCE16)],
  [GL.LUMINANCE_ALPHA, 2, GL.COMPRESSED_LUMINANCE_ALPHA, ...run(GL.LUMINANCE4_ALPHA4, GL.LUMINANCE16_ALPHA16)],
  [GL.INTENSITY, GL.COMPRESSED_INTENSITY, ...run(GL.INTENSITY4, GL.INTENSITY16)],
  [GL.RGB, 3, GL.COMPRESSED_RGB, GL.R3_G3_B2, ...run(GL.RGB4, GL.RGB16), GL.COMPRESSED_RGB_S3TC_DXT1_EXT],
  [GL.RGBA, 4, GL.COMPRESSED_RGBA, ...run(GL.RGBA2, GL.RGBA16)],
  [GL.RGBA, ...run(GL.COMPRESSED_RGBA_S3TC_DXT1_EXT, GL.COMPRESSED_RGBA_S3TC_DXT5_EXT)],
  [GL.DEPTH_COMPONENT, ...run(GL.DEPTH_COMPONENT16, GL.DEPTH_COMPONENT32)],
];

/** The base format of each internal format. */
export const BASE_FORMATS: ReadonlyMap<number, number> = new Map(
  FAMILIES.flatMap((family) => family.map((format) => [format, family[0]] as const)),
);

/** Whether a format asks for compression without saying which. Such images are stored as they are. */
export function isGenericCompressed(format: number): boolean {
  return format >= GL.COMPRESSED_ALPHA && format <= GL.COMPRESSED_RGBA;
}

export function hasColor(baseFormat: number): boolean {
  return baseFormat !== GL.ALPHA;
}

export function hasAlpha(baseFormat: number): boolean {
  return baseFormat !== GL.RGB && baseFormat !== GL.LUMINANCE;
}

/** Turns RGBA groups, in place, into what a texture of the base format gives back (tables 3.15 and 3.20). */
export function reduceToBaseFormat(texels: Uint8Array | number[], baseFormat: number, one = 255): void {
  if (baseFormat === GL.RGBA || baseFormat === GL.DEPTH_COMPONENT) return;
  const opaque = !hasAlpha(baseFormat);
  for (let at = 0; at < texels.length; at += 4) {
    if (baseFormat === GL.ALPHA) texels[at] = 0;
    if (baseFormat !== GL.RGB) texels[at + 1] = texels[at + 2] = texels[at];
    if (baseFormat === GL.INTENSITY) texels[at + 3] = texels[at];
    else if (opaque) texels[at + 3] = one;
  }
}

/** Texels as `getTexImage` gives them in a format: luminance and intensity are red alone, both ways (table 6.1). */
export function texelsForReading(texels: Uint8Array, baseFormat: number, format: number): Uint8Array {
  const isGrey = (each: number): boolean => [GL.LUMINANCE, GL.LUMINANCE_ALPHA, GL.INTENSITY].includes(each);
  if (!isGrey(baseFormat) && !isGrey(format)) return texels;
  return texels.map((value, at) => (at % 4 === 0 ? value : at % 4 < 3 ? 0 : baseFormat === GL.INTENSITY ? 255 : value));
}
