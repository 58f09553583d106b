import * as GL from '../spec-data/constants.generated';
import { MAX_LIGHTS } from './limits';

/** Position and direction are in eye coordinates. */
export class Light {
  enabled = false;
  ambient = [0, 0, 0, 1];
  diffuse: number[];
  specular: number[];
  position = [0, 0, 1, 0];
  spotDirection = [0, 0, -1];
  spotExponent = 0;
  spotCutoff = 180;
  constantAttenuation = 1;
  linearAttenuation = 0;
  quadraticAttenuation = 0;

  constructor(brightness: number) {
    this.diffuse = [brightness, brightness, brightness, 1];
    this.specular = [...this.diffuse];
  }
}

const grey = (level: number): number[] => [level, level, level, 1].map(Math.fround);

export class Material {
  emission = grey(0);
  ambient = grey(0.2);
  diffuse = grey(0.8);
  specular = grey(0);
  shininess = 0;
  colorIndexes = [0, 1, 1];
}

export type MaterialColor = 'emission' | 'ambient' | 'diffuse' | 'specular';

/** Front, then back. */
export type Materials = readonly [Material, Material];

export class LightingState {
  enabled = false;
  shadeModel = GL.SMOOTH;
  colorMaterial = false;
  colorMaterialFace = GL.FRONT_AND_BACK;
  colorMaterialParameter = GL.AMBIENT_AND_DIFFUSE;
  ambient = grey(0.2);
  localViewer = false;
  twoSide = false;
  colorControl = GL.SINGLE_COLOR;
  materials: Materials = [new Material(), new Material()];
  lights = Array.from({ length: MAX_LIGHTS }, (_, index) => new Light(index === 0 ? 1 : 0));
}

/** The sides, as indices into `Materials`, that a face enum names. */
export const SIDES: ReadonlyMap<number, readonly number[]> = new Map([
  [GL.FRONT, [0]],
  [GL.BACK, [1]],
  [GL.FRONT_AND_BACK, [0, 1]],
]);

export const MATERIAL_COLORS = new Map<number, readonly MaterialColor[]>([
  [GL.EMISSION, ['emission']],
  [GL.AMBIENT, ['ambient']],
  [GL.DIFFUSE, ['diffuse']],
  [GL.SPECULAR, ['specular']],
  [GL.AMBIENT_AND_DIFFUSE, ['ambient', 'diffuse']],
]);

const NONE: readonly MaterialColor[] = [];

/** The colours of one side's material that follow the current colour (GL 1.5 §2.14.3). */
export function trackedColors(lighting: LightingState, side: number): readonly MaterialColor[] {
  const tracks = lighting.colorMaterial && SIDES.get(lighting.colorMaterialFace)!.includes(side);
  return tracks ? MATERIAL_COLORS.get(lighting.colorMaterialParameter)! : NONE;
}
