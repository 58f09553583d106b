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

/** For each base format: WebGL's format that holds it, and which of red, green, blue and alpha each of its bytes is. */
const STORAGE: Record<number, [format: number, channels: number[]]> = {
  [GL.ALPHA]: [GL.ALPHA, [3]],
  [GL.LUMINANCE]: [GL.LUMINANCE, [0]],
  [GL.LUMINANCE_ALPHA]: [GL.LUMINANCE_ALPHA, [0, 3]],
  [GL.INTENSITY]: [GL.LUMINANCE_ALPHA, [0, 0]],
  [GL.RGB]: [GL.RGB, [0, 1, 2]],
  [GL.RGBA]: [GL.RGBA, [0, 1, 2, 3]],
  [GL.DEPTH_COMPONENT]: [GL.RGB, [0, 1, 2]],
};

export const storedFormat = (baseFormat: number): number => STORAGE[baseFormat][0];
export const storedChannels = (baseFormat: number): readonly number[] => STORAGE[baseFormat][1];

/** What a texture of the base format gives back for a colour (tables 3.15 and 3.20). */
export function reducedToBaseFormat([red, green, blue, alpha]: readonly number[], baseFormat: number): number[] {
  if (baseFormat === GL.ALPHA) return [0, 0, 0, alpha];
  if (baseFormat === GL.INTENSITY) return [red, red, red, red];
  const color = storedChannels(baseFormat).length < 3 ? [red, red, red] : [red, green, blue];
  return [...color, hasAlpha(baseFormat) ? alpha : 1];
}

/** Texels as `getTexImage` gives them in a format: luminance and intensity are red alone, both ways (table 6.1). */
export function texelsForReading(texels: Uint8Array, baseFormat: number, format: number): Uint8Array {
  const isGrey = (each: number): boolean => [GL.LUMINANCE, GL.LUMINANCE_ALPHA, GL.INTENSITY].includes(each);
  if (!isGrey(baseFormat) && !isGrey(format)) return texels;
  const result = new Uint8Array(texels.length);
  for (let at = 0; at < result.length; at += 4) {
    result[at] = texels[at];
    result[at + 3] = baseFormat === GL.INTENSITY ? 255 : texels[at + 3];
  }
  return result;
}
