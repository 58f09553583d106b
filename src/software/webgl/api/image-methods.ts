/** The methods that move pixels. Each groups its many arguments for a command that serves 2D and 3D alike. */
import type { Device } from '../device';
import { readPixels } from '../framebuffers/reading';
import { picture, type Picture } from '../pixels/image-sources';
import type { PixelSource } from '../pixels/pixel-arrays';
import type { Extent } from '../pixels/surface';
import { slotOf, volumeSlotOf } from '../textures/levels';
import { copyTexImage, copyTexSubImage } from '../textures/texture-copies';
import * as images from '../textures/texture-images';
import { hasLayers } from '../textures/textures';
import { invalidEnum } from '../errors';
import { arrayOrOffset, elements, pixelSource } from './arguments';
import { action, overloaded, type Definitions } from './entry-points';
import { int, long, nullable, optional, uint, view, type Converter } from './idl';

type Bytes = ArrayBufferView | number;

const extent = (width: number, height: number, layers = 1): Extent => ({ width, height, layers });

function texImage2D(
  device: Device,
  target: number,
  level: number,
  internal: number,
  width: number,
  height: number,
  border: number,
  format: number,
  type: number,
  source: PixelSource,
  offset = 0,
): void {
  images.texImage(slotOf(device, target, level), internal, extent(width, height), border, {
    format,
    type,
    source,
    offset,
  });
}

function texSubImage2D(
  device: Device,
  target: number,
  level: number,
  x: number,
  y: number,
  width: number,
  height: number,
  format: number,
  type: number,
  source: PixelSource,
  offset = 0,
): void {
  images.texSubImage(slotOf(device, target, level), [x, y, 0], extent(width, height), { format, type, source, offset });
}

const wholePicture = action(
  (device, target: number, level: number, internal: number, format: number, type: number, source: Picture) =>
    texImage2D(device, target, level, internal, source.width, source.height, 0, format, type, source),
  ...([uint, int, int, uint, uint, picture] as const),
);

const wholePictureInto = action(
  (device, target: number, level: number, x: number, y: number, format: number, type: number, source: Picture) =>
    texSubImage2D(device, target, level, x, y, source.width, source.height, format, type, source),
  ...([uint, int, int, int, uint, uint, picture] as const),
);

/** The 2D methods of both versions. WebGL 2 takes more kinds of source, and offsets after them. */
export function imageMethods(webgl2: boolean): Definitions {
  const source: Converter<PixelSource> = webgl2 ? pixelSource : nullable(view);
  const bytes: Converter<Bytes> = webgl2 ? arrayOrOffset : view;
  const offset = (webgl2 ? [elements] : []) as [];
  const range = (webgl2 ? [optional(long, 0), elements] : []) as [];
  return {
    texImage2D: overloaded(
      6,
      wholePicture,
      action(texImage2D, uint, int, int, int, int, int, uint, uint, source, ...offset),
    ),
    texSubImage2D: overloaded(
      7,
      wholePictureInto,
      action(texSubImage2D, uint, int, int, int, int, int, uint, uint, source, ...offset),
    ),
    compressedTexImage2D: action(
      (
        device,
        ...[target, level, internal, width, height, border, data, from = 0, length = 0]: [
          ...Six,
          Bytes,
          number?,
          number?,
        ]
      ) =>
        images.compressedTexImage(slotOf(device, target, level), internal, extent(width, height), border, [
          data,
          from,
          length,
        ]),
      ...([uint, int, uint, int, int, int, bytes, ...range] as const),
    ),
    compressedTexSubImage2D: action(
      (
        device,
        ...[target, level, x, y, width, height, format, data, from = 0, length = 0]: [...Seven, Bytes, number?, number?]
      ) =>
        images.compressedTexSubImage(slotOf(device, target, level), [x, y, 0], extent(width, height), format, [
          data,
          from,
          length,
        ]),
      ...([uint, int, int, int, int, int, uint, bytes, ...range] as const),
    ),
    copyTexImage2D: action(
      (device, ...[target, level, internal, x, y, width, height, border]: Eight) =>
        copyTexImage(slotOf(device, target, level), internal, x, y, extent(width, height), border),
      ...([uint, int, uint, int, int, int, int, int] as const),
    ),
    copyTexSubImage2D: action(
      (device, ...[target, level, toX, toY, x, y, width, height]: Eight) =>
        copyTexSubImage(slotOf(device, target, level), [toX, toY, 0], x, y, extent(width, height)),
      ...([uint, int, int, int, int, int, int, int] as const),
    ),
    readPixels: action(readPixels, int, int, int, int, uint, uint, nullable(bytes), ...offset),
  };
}

type Six = [number, number, number, number, number, number];
type Seven = [...Six, number];
type Eight = [...Seven, number];
type Nine = [...Eight, number];

/** Those that WebGL 2 adds. */
export const VOLUME_METHODS: Definitions = {
  texImage3D: action(
    (
      device,
      ...[target, level, internal, width, height, depth, border, format, type, source, offset]: [
        ...Nine,
        PixelSource,
        number,
      ]
    ) => {
      const upload = { format, type, source, offset };
      images.texImage(volumeSlotOf(device, target, level), internal, extent(width, height, depth), border, upload);
    },
    ...([uint, int, int, int, int, int, int, uint, uint, pixelSource, elements] as const),
  ),
  texSubImage3D: action(
    (
      device,
      ...[target, level, x, y, z, width, height, depth, format, type, source, offset]: [
        ...Nine,
        number,
        PixelSource,
        number,
      ]
    ) => {
      const upload = { format, type, source, offset };
      images.texSubImage(volumeSlotOf(device, target, level), [x, y, z], extent(width, height, depth), upload);
    },
    ...([uint, int, int, int, int, int, int, int, uint, uint, pixelSource, elements] as const),
  ),
  compressedTexImage3D: action(
    (
      device,
      ...[target, level, internal, width, height, depth, border, ...blocks]: [...Seven, Bytes, number, number]
    ) =>
      images.compressedTexImage(
        volumeSlotOf(device, target, level),
        internal,
        extent(width, height, depth),
        border,
        blocks,
      ),
    ...([uint, int, uint, int, int, int, int, arrayOrOffset, optional(long, 0), elements] as const),
  ),
  compressedTexSubImage3D: action(
    (device, ...[target, level, x, y, z, width, height, depth, format, ...blocks]: [...Nine, Bytes, number, number]) =>
      images.compressedTexSubImage(
        volumeSlotOf(device, target, level),
        [x, y, z],
        extent(width, height, depth),
        format,
        blocks,
      ),
    ...([uint, int, int, int, int, int, int, int, uint, arrayOrOffset, optional(long, 0), elements] as const),
  ),
  copyTexSubImage3D: action(
    (device, ...[target, level, toX, toY, toZ, x, y, width, height]: Nine) =>
      copyTexSubImage(volumeSlotOf(device, target, level), [toX, toY, toZ], x, y, extent(width, height)),
    ...([uint, int, int, int, int, int, int, int, int] as const),
  ),
  texStorage2D: action(
    (device, target: number, levels: number, internal: number, width: number, height: number) => {
      if (hasLayers(target)) invalidEnum('target', target);
      images.texStorage(device, target, levels, internal, extent(width, height));
    },
    ...([uint, int, uint, int, int] as const),
  ),
  texStorage3D: action(
    (device, ...[target, levels, internal, width, height, depth]: Six) => {
      if (!hasLayers(target)) invalidEnum('target', target);
      images.texStorage(device, target, levels, internal, extent(width, height, depth));
    },
    ...([uint, int, uint, int, int, int] as const),
  ),
};
