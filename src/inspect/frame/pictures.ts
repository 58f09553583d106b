/** False-colour views of a frame. The hues are Okabe and Ito's, which differ in lightness too. */
import type { Picture, PictureKind } from '../types';
import { forEachSpan } from './coverage';
import type { Frame } from './frame';

type Rgb = readonly [number, number, number];

export const FRONT_COLOR: Rgb = [0, 114, 178];
export const BACK_COLOR: Rgb = [255, 176, 0];
/** A culled polygon with nothing drawn over it, and one behind or before something that was drawn. */
export const HOLE_COLOR: Rgb = [255, 110, 200];
export const CULLED_COLOR: Rgb = [130, 90, 170];
/** For 0, 1, 2… fragments; the last is for any more. Each is lighter than the one before. */
export const OVERDRAW_COLORS: readonly Rgb[] = [
  [16, 18, 24],
  [50, 50, 120],
  [45, 105, 145],
  [35, 155, 135],
  [110, 200, 90],
  [240, 225, 50],
  [255, 255, 255],
];

/** Gives a pixel's colour, or undefined to leave it grey. */
type Painter = (pixel: number) => Rgb | undefined;

const UNMARKED: Rgb = [96, 96, 96];

function facingPainter({ owners, polygons }: Frame): Painter {
  return (pixel) => (owners[pixel] < 0 ? undefined : polygons[owners[pixel]].frontFacing ? FRONT_COLOR : BACK_COLOR);
}

function culledPainter({ width, height, polygons, draws, owners }: Frame): Painter {
  const covered = new Uint8Array(width * height);
  for (const { fate, vertices, draw } of polygons) {
    if (fate === 'culled' && !draws[draw].offscreen)
      forEachSpan(vertices, width, height, (from, to) => covered.fill(1, from, to));
  }
  return (pixel) => (covered[pixel] ? (owners[pixel] < 0 ? HOLE_COLOR : CULLED_COLOR) : undefined);
}

function overdrawPainter({ overdraw }: Frame): Painter {
  return (pixel) => OVERDRAW_COLORS[Math.min(overdraw[pixel], OVERDRAW_COLORS.length - 1)];
}

const PAINTERS = { facing: facingPainter, culled: culledPainter, overdraw: overdrawPainter };

export const PICTURE_KINDS: readonly PictureKind[] = ['frame', 'facing', 'culled', 'overdraw'];

export function pictureOf(frame: Frame, kind: PictureKind): Picture {
  const { width, height } = frame;
  const pixels = frame.pixels.slice();
  if (kind === 'frame') return { width, height, pixels };
  const paint = PAINTERS[kind](frame);
  for (let at = 0; at < pixels.length; at += 4) {
    const color = paint(at >> 2);
    // A little of the frame's own lightness keeps its shapes readable.
    const lightness = (0.3 * pixels[at] + 0.59 * pixels[at + 1] + 0.11 * pixels[at + 2]) / 255;
    const shade = kind === 'overdraw' ? 1 : !color ? 0.15 + lightness : Math.min(0.66 + 0.55 * lightness, 1);
    for (let channel = 0; channel < 3; channel++) pixels[at + channel] = (color ?? UNMARKED)[channel] * shade;
    pixels[at + 3] = 255;
  }
  return { width, height, pixels };
}
