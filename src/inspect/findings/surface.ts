/** The evidence that findings are drawn from. */
import type { Primitive } from '../../geometry/primitive';
import * as At from '../../geometry/processed-vertex';
import * as GL from '../../spec-data/constants.generated';
import type { State } from '../../state/state';
import type { Level, Tracker, Transform } from '../state/tracker';
import type { CallInfo, InspectedPolygon } from '../types';
import { isBlack, type LightSample } from './light-probe';
import { alignment, type Mesh, meshesOf, type Shape, shapeOf } from './mesh';

export interface Face {
  readonly polygon: InspectedPolygon;
  readonly light?: LightSample;
  /** The cosine between its normal and the side from which it runs counter-clockwise; 0 if it is not lit. */
  readonly agreement: number;
  /** Twice its area in the model. */
  readonly size: number;
  /** The pixels of the finished frame that it has a share in. */
  showing: number;
}

const BLAMED = [
  ...['FRONT_FACE', 'CULL_FACE', 'CULL_FACE_MODE', 'LIGHTING', 'LIGHT_MODEL_TWO_SIDE', 'FRONT.DIFFUSE'],
  ...['MODELVIEW_MATRIX', 'PROJECTION_MATRIX', 'COLOR_MATERIAL_FACE', 'CURRENT_NORMAL'],
];

/** The state that a surface's polygons have in common. */
export interface Setting {
  /** Whether the user's own shaders draw it, so that fixed function's matrices and lights mean nothing. */
  readonly shaders: boolean;
  /** The faces that are culled, or 0. */
  readonly culls: number;
  /** 1 for FRONT_FACE CCW, and -1 for CW. */
  readonly convention: number;
  readonly upperLeft: boolean;
  /** Whether lighting is on, and its colours can reach the picture. */
  readonly lit: boolean;
  readonly twoSided: boolean;
  /** A bit for each enabled light. */
  readonly lights: number;
  readonly blends: boolean;
  readonly stencilled: boolean;
  readonly lightsAreBlack: boolean;
  readonly clipPlanes: number;
  readonly trackedFace: number;
  readonly modelview: string;
  readonly projection: string;
}

const bitsOf = (switches: readonly { enabled: boolean }[]): number =>
  switches.reduce((bits, { enabled }, index) => bits | (Number(enabled) << index), 0);

function lightingShows({ lighting, colorBuffer, texture }: State): boolean {
  const replaced = texture.units.some(
    ({ enabled, mode }) => enabled.includes(true) && (mode === GL.REPLACE || mode === GL.DECAL || mode === GL.COMBINE),
  );
  return lighting.enabled && !replaced && colorBuffer.mask.slice(0, 3).includes(true);
}

export function settingOf(state: State, shaders: boolean): Setting {
  const { polygon, lighting, transform } = state;
  const lit = !shaders && lightingShows(state);
  return {
    shaders,
    culls: polygon.cull ? polygon.cullFace : 0,
    convention: polygon.frontFace === GL.CCW ? 1 : -1,
    upperLeft: transform.clipOrigin === GL.UPPER_LEFT,
    lit,
    twoSided: lit && lighting.twoSide,
    lights: bitsOf(lighting.lights),
    blends: state.colorBuffer.blend,
    stencilled: state.stencil.test,
    lightsAreBlack: lighting.lights.every(({ enabled, diffuse }) => !enabled || isBlack(diffuse)),
    clipPlanes: shaders ? 0 : bitsOf(transform.clipPlanes),
    trackedFace: lighting.colorMaterial ? lighting.colorMaterialFace : 0,
    modelview: shaders ? '' : state.modelview.top.join(),
    projection: shaders ? '' : state.projection.top.join(),
  };
}

export interface Transformation extends Level {
  readonly name: Transform;
}

/** The polygons of successive draws in one setting: as near as GL comes to an object. */
export class Surface {
  readonly faces: Face[] = [];
  readonly setBy: Record<string, CallInfo | null> = {};
  readonly transformations: readonly Transformation[];
  /** Known once it is closed. Their members index `faces`. */
  meshes: readonly Mesh[] = [];
  /** The same for the same model, wherever it is drawn. */
  signature = 0;
  private readonly placement: readonly number[];
  private shapes: Shape[] = [];

  constructor(
    readonly setting: Setting,
    state: State,
    tracker: Tracker,
  ) {
    const planes = state.transform.clipPlanes.flatMap(({ enabled }, at) =>
      enabled ? [`CLIP_PLANE${at}.EQUATION`] : [],
    );
    const lights = state.lighting.lights.flatMap(({ enabled }, at) =>
      enabled ? [`LIGHT${at}`, `LIGHT${at}.POSITION`] : [],
    );
    for (const name of [...BLAMED, ...planes, ...lights]) this.setBy[name] = tracker.lastSet(name);
    this.placement = setting.shaders ? [] : [...state.modelview.top];
    const names = setting.shaders ? [] : (['modelview', 'projection'] as const);
    this.transformations = names.map((name) => ({ name, ...tracker.matrix(name) }));
  }

  /** The transformation that reverses winding, if just one does. */
  get mirror(): Transformation | undefined {
    const mirrors = this.transformations.filter(({ condition }) => condition === 'mirrored');
    return mirrors.length === 1 ? mirrors[0] : undefined;
  }

  /** 1 if the counter-clockwise side of the model's polygons is the front, else -1. */
  get front(): number {
    return this.mirror ? -this.setting.convention : this.setting.convention;
  }

  /** Whether another is in the same place, give or take the growing that makes an outline. */
  coincidesWith({ placement }: Surface): boolean {
    const size = Math.hypot(...placement.slice(0, 12));
    return placement.every((value, at) => Math.abs(value - this.placement[at]) <= size / 8);
  }

  /** The user's shaders have no object coordinates, but equal corners still get equal clip coordinates. */
  add(polygon: InspectedPolygon, { pool, corners, cornerCount }: Primitive, light?: LightSample): void {
    const { shaders } = this.setting;
    const points: number[] = [];
    for (let index = 0; index < cornerCount; index++) {
      const at = corners[index] + (shaders ? At.CLIP : At.OBJECT);
      const w = shaders ? 1 : pool[at + 3];
      points.push(pool[at] / w, pool[at + 1] / w, pool[at + 2] / w);
      this.signature += 1 + pool[at] + Math.SQRT2 * pool[at + 1] + Math.PI * pool[at + 2];
    }
    const shape = shapeOf(points);
    this.shapes.push(shape);
    this.faces.push({
      polygon,
      light,
      agreement: light ? alignment(light.normal, shape.normal) : 0,
      size: Math.hypot(...shape.normal),
      showing: 0,
    });
  }

  close(): void {
    if (this.setting.culls || this.setting.lit) this.meshes = meshesOf(this.shapes);
    this.shapes = [];
  }
}

export function showing(faces: readonly Face[]): number {
  return faces.reduce((sum, face) => sum + face.showing, 0);
}

export function polygonsOf(faces: readonly Face[]): InspectedPolygon[] {
  return faces.map(({ polygon }) => polygon);
}

export function areaOf(faces: readonly Face[]): number {
  return faces.reduce((sum, { polygon }) => sum + Math.abs(polygon.area), 0);
}

export const isCulled = ({ polygon }: Face): boolean => polygon.fate === 'culled';

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}
