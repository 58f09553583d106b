/** Lights one corner of a polygon as it is, and as it would be with a better normal. */
import type { Geometry } from '../../geometry/geometry';
import { lightVertex, normalize } from '../../geometry/lighting';
import type { EarlierMaterials } from '../../geometry/pipeline';
import type { Primitive } from '../../geometry/primitive';
import * as At from '../../geometry/processed-vertex';
import type { Draw } from '../../geometry/topology';
import { writeNormalMatrix } from '../../geometry/transforms';
import { sameValue } from '../../state/field';
import { Material, type MaterialColor, type Materials, trackedColors } from '../../state/lighting-state';
import * as Slot from '../../state/slots';
import type { State } from '../../state/state';

const { hypot, max } = Math;

export interface LightSample {
  /** The mean of its corners' normals, as given; and whether all were the initial one. */
  readonly normal: readonly number[];
  readonly initialNormal: boolean;
  /** Of the normal that lighting got. */
  readonly length: number;
  /** Its brightest channel: as it is; with the normal reversed; at length 1; and without the lights. */
  readonly lit: number;
  readonly reversed: number;
  readonly normalized: number;
  readonly unlit: number;
  /** Whether the material has light of its own, and whether it reflects none. */
  readonly emits: boolean;
  readonly black: boolean;
  /** Whether the two sides' materials differ, and whether they do because the back's is as it began. */
  readonly sidesDiffer: boolean;
  readonly backUnset: boolean;
}

const INITIAL = new Material();
const COLORS: readonly MaterialColor[] = ['emission', 'ambient', 'diffuse', 'specular'];
const sameColors = (a: Material, b: Material): boolean => COLORS.every((name) => sameValue(a[name], b[name]));

export function isBlack(color: readonly number[]): boolean {
  return max(color[0], color[1], color[2]) <= 0;
}

export class LightProbe {
  private readonly matrix = new Float64Array(12);
  private readonly normal = new Float64Array(3);
  private readonly scaled = new Float64Array(3);
  private readonly pool = new Float64Array(At.SIZE);
  private readonly color = [0.5, 0.5, 0.5, 0.5];
  private readonly withoutLights: State['lighting'];
  private readonly tracked: readonly (readonly MaterialColor[])[];

  constructor(
    private readonly state: State,
    private readonly geometry: Geometry,
    private readonly draw: Draw,
    private readonly earlier: readonly EarlierMaterials[],
  ) {
    writeNormalMatrix(state, this.matrix, 0);
    this.withoutLights = { ...state.lighting, lights: [] };
    this.tracked = [0, 1].map((side) => trackedColors(state.lighting, side));
  }

  private offsetOf(corner: number): number {
    return (this.draw.first + corner / At.SIZE) * this.geometry.stride;
  }

  private brightness(materials: Materials, side: number, scale: number, lighting = this.state.lighting): number {
    const { pool, scaled, normal } = this;
    for (let axis = 0; axis < 3; axis++) scaled[axis] = normal[axis] * scale;
    lightVertex(lighting, materials, this.color, scaled, pool, 0);
    const at = side ? At.BACK_COLORS : At.FRONT_COLORS;
    return max(pool[at] + pool[at + 4], pool[at + 1] + pool[at + 5], pool[at + 2] + pool[at + 6]);
  }

  sample({ corners, cornerCount, provoking, pool, backColors }: Primitive): LightSample {
    const { color, normal, matrix, state, tracked } = this;
    const { vertices } = this.geometry;
    const mean = [0, 0, 0];
    let initialNormal = true;
    for (let index = 0; index < cornerCount; index++) {
      const at = this.offsetOf(provoking < 0 ? corners[index] : provoking) + Slot.NORMAL;
      for (let axis = 0; axis < 3; axis++) mean[axis] += vertices[at + axis] / cornerCount;
      initialNormal &&= vertices[at] === 0 && vertices[at + 1] === 0 && vertices[at + 2] === 1;
    }

    const corner = provoking < 0 ? corners[0] : provoking;
    const from = this.offsetOf(corner);
    for (let channel = 0; channel < 4; channel++) color[channel] = vertices[from + Slot.COLOR + channel];
    for (let axis = 0; axis < 4; axis++) this.pool[At.EYE + axis] = pool[corner + At.EYE + axis];
    for (let row = 0; row < 3; row++) {
      normal[row] = 0;
      for (let axis = 0; axis < 3; axis++) normal[row] += matrix[row + 4 * axis] * vertices[from + Slot.NORMAL + axis];
    }
    if (state.transform.normalize) normalize(normal);
    const length = hypot(normal[0], normal[1], normal[2]);
    const materials = this.earlier.find(({ until }) => corner / At.SIZE < until)?.materials ?? state.lighting.materials;
    const side = Number(backColors);
    const { twoSide } = state.lighting;
    const sidesDiffer = twoSide && (tracked[0] !== tracked[1] || !sameColors(materials[0], materials[1]));
    const lit = this.brightness(materials, side, 1);
    return {
      normal: mean,
      initialNormal,
      length,
      lit,
      reversed: this.brightness(materials, side, -1),
      normalized: length > 0.99 && length < 1.01 ? lit : this.brightness(materials, side, 1 / (length || 1)),
      unlit: this.brightness(materials, side, 1, this.withoutLights),
      emits: tracked[side].includes('emission') || !isBlack(materials[side].emission),
      black: isBlack(tracked[side].includes('diffuse') ? color : materials[side].diffuse),
      sidesDiffer,
      backUnset: sidesDiffer && tracked[1].length === 0 && sameColors(materials[1], INITIAL),
    };
  }
}
