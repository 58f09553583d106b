import type { Tolerance } from '../compare';
import type { Random } from '../random';
import type { Move } from '../steps';
import { frames } from './frames';
import * as Geometry from './geometry';
import * as Images from './images';
import * as Modes from './render-modes';
import { enums, state } from './state';
import * as Texturing from './texturing';

export interface Scene {
  readonly make: (r: Random) => Move[];
  readonly tolerance: Tolerance;
  /** False if the wrapper does all of the work, so that one device stands for the rest. */
  readonly usesDevice: boolean;
}

const everyPixel = (make: Scene['make'], levels = 2): Scene => ({
  make,
  tolerance: { levels, pixels: 0 },
  usesDevice: true,
});
const onCpu = (make: Scene['make']): Scene => ({ ...everyPixel(make), usesDevice: false });
const withEdges = (make: Scene['make'], levels: number, pixels: number): Scene => ({
  make,
  tolerance: { levels, pixels, shifts: true },
  usesDevice: true,
});

export const SCENES = {
  state: onCpu(state),
  enums: onCpu(enums),
  feedback: onCpu(Modes.feedback),
  evaluators: withEdges(Modes.evaluators, 6, 4),
  selection: onCpu(Modes.selection),
  frames: everyPixel(frames, 6),
  polygons: withEdges(Geometry.polygons, 4, 4),
  colorSum: withEdges(Geometry.colorSum, 4, 2),
  points: withEdges(Geometry.points, 2, 0),
  lines: withEdges(Geometry.lines, 4, 4),
  outlines: withEdges(Geometry.outlines, 8, 4),
  hiddenLines: withEdges(Geometry.hiddenLines, 8, 4),
  smoothLines: withEdges(Geometry.smoothLines, 8, 2),
  fragments: everyPixel(Geometry.fragments, 3),
  accumulation: everyPixel(Geometry.accumulation),
  textureImages: everyPixel(Images.textureImages),
  textureRules: onCpu(Images.textureRules),
  compression: onCpu(Images.compression),
  generatedMipmaps: onCpu(Images.generatedMipmaps),
  pixelReads: everyPixel(Images.pixelReads),
  pixelDraws: everyPixel(Images.pixelDraws, 3),
  sampling: everyPixel(Texturing.sampling, 12),
  environments: everyPixel(Texturing.environments, 4),
  coordinates: withEdges(Texturing.coordinates, 6, 4),
} satisfies Record<string, Scene>;
