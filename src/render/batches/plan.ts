/** What the current state asks of a draw: which textures, which vertex slots, and whether the CPU must help. */
import { isCulled } from '../../geometry/facing';
import * as GL from '../../spec-data/constants.generated';
import { GLError } from '../../state/errors';
import * as Slot from '../../state/slots';
import type { State } from '../../state/state';
import { TEXTURE_TARGETS, type TextureObject, type TextureUnit } from '../../state/texture-state';
import type { Features } from '../device/device';
import type { Program } from '../shaders/programs';
import type { SamplerKey, Sampling } from '../textures/sampling';
import type { Textures } from '../textures/textures';
import { texturePoint, type UserBindings } from '../device/user-bindings';

/** Attribute locations beyond those of the slots, each of which is at its offset over four. */
export const PROVOKING_POSITION = 9;
export const PROVOKING_NORMAL = 10;
export const MATRIX_INDEX = 11;

/** A vertex attribute of the generated shader. */
export interface Input {
  readonly location: number;
  readonly slot: number;
  /** Whether every corner of a primitive takes the provoking vertex's value. */
  readonly flat: boolean;
}

export type UnitTexture = {
  readonly key: SamplerKey;
  /** The same for textures whose keys differ at most in their bias. */
  readonly identity: string | number;
} & (
  | { readonly texture: TextureObject; readonly sampling: Sampling }
  /** One that the user made with WebGL's own methods. */
  | { readonly texture?: undefined; readonly handle: WebGLTexture }
);

/** The uniform vectors that everything but the matrix palette can need, and the most matrices that a batch holds. */
const OTHER_UNIFORMS = 128;
const MAX_PALETTE = 64;

const input = (slot: number, flat = false, location = slot >> 2): Input => ({ location, slot, flat });

function generates(unit: TextureUnit, ...modes: number[]): boolean {
  return unit.generation.some(({ enabled, mode }) => enabled && modes.includes(mode));
}

export interface PlanSources {
  readonly state: State;
  readonly features: Features;
  readonly textures: Textures;
  readonly user: UserBindings;
  report(error: GLError): void;
}

/** The texture of a unit's highest enabled target. If that is incomplete, the unit is off (GL 1.5 §3.8.10). */
function unitTexture({ state, features, textures, user, report }: PlanSources, index: number): UnitTexture | undefined {
  const unit = state.texture.units[index];
  const targetIndex = unit.enabled.lastIndexOf(true);
  if (targetIndex < 0) return undefined;
  const target = TEXTURE_TARGETS[targetIndex];
  const handle = target !== GL.TEXTURE_3D && user.textures.get(texturePoint(index, target));
  if (handle) return { key: { target, format: GL.RGBA, biased: unit.lodBias !== 0 }, identity: target, handle };
  const texture = state.boundTexture(unit, targetIndex);
  const sampling = textures.samplingOf(texture);
  if (!sampling) return undefined;
  if (sampling.atlas && Math.max(sampling.atlas.width, sampling.atlas.height) > features.deviceTextureSize) {
    report(
      new GLError(
        GL.OUT_OF_MEMORY,
        `texture ${texture.name} must be filtered by the shader, and is too large for that`,
      ),
    );
    return undefined;
  }
  const key = { ...sampling.key, biased: unit.lodBias + texture.parameters.lodBias !== 0 };
  return { key, identity: (sampling.identity ??= JSON.stringify(sampling.key)), texture, sampling };
}

export class Plan {
  readonly units: (UnitTexture | undefined)[];
  /** A bit for each unit that is on. */
  readonly unitMask: number = 0;
  readonly usesEye: boolean;
  readonly usesNormal: boolean;
  readonly usesSecondaryColor: boolean;
  /** Whether the position affects lighting. */
  readonly localLighting: boolean;
  /** The attributes for vertices that the device transforms, and for those that the CPU has processed. */
  readonly inputs: Input[];
  readonly processedInputs: Input[];
  /** The slots that `inputs` read, and a number that is the same for plans with the same inputs. */
  readonly slots: number = 0;
  readonly inputsId: number = 0;
  readonly stride: number;
  readonly processedStride: number;
  /** The vectors in an entry of the matrix palette, and how many entries there is room for. */
  readonly matrixVectors: number;
  readonly paletteCapacity: number;
  /** The programs found so far, by `variantId`. */
  readonly programs: (Program | undefined)[] = [];

  constructor(private readonly sources: PlanSources) {
    const { state, features } = sources;
    const { lighting, fog, transform } = state;
    this.units = state.texture.units.map((_, index) => unitTexture(sources, index));
    const units = state.texture.units.filter((_, index) => this.units[index]);
    const coordinates = Slot.TEXTURE_COORDS.filter((_, index) => this.units[index]).map((slot) => input(slot));
    for (const [index, unit] of this.units.entries()) if (unit) this.unitMask |= 1 << index;

    const generatesFromNormal = units.some((unit) => generates(unit, GL.SPHERE_MAP, GL.REFLECTION_MAP, GL.NORMAL_MAP));
    const fogFromSlot = fog.enabled && fog.source === GL.FOG_COORD;
    this.localLighting =
      lighting.enabled &&
      (lighting.localViewer || lighting.lights.some((light) => light.enabled && light.position[3] !== 0));
    this.usesNormal = lighting.enabled || generatesFromNormal;
    this.usesEye =
      this.localLighting ||
      (fog.enabled && !fogFromSlot) ||
      transform.clipPlanes.some(({ enabled }) => enabled) ||
      units.some((unit) => generates(unit, GL.EYE_LINEAR, GL.SPHERE_MAP, GL.REFLECTION_MAP));
    this.usesSecondaryColor = lighting.enabled ? lighting.colorControl === GL.SEPARATE_SPECULAR_COLOR : fog.colorSum;

    const flat = lighting.shadeModel === GL.FLAT;
    const inputs = (this.inputs = [input(Slot.POSITION), ...coordinates]);
    if (!lighting.enabled || lighting.colorMaterial) inputs.push(input(Slot.COLOR, flat));
    if (!lighting.enabled && fog.colorSum) inputs.push(input(Slot.SECONDARY_COLOR, flat));
    if (generatesFromNormal || (lighting.enabled && !flat)) inputs.push(input(Slot.NORMAL));
    if (lighting.enabled && flat) inputs.push(input(Slot.NORMAL, true, PROVOKING_NORMAL));
    if (this.localLighting && flat) inputs.push(input(Slot.POSITION, true, PROVOKING_POSITION));
    if (fogFromSlot) inputs.push(input(Slot.FOG_COORD));
    for (const { slot, location } of inputs) {
      this.slots |= Slot.slotBit(slot);
      this.inputsId |= (2 << location) | Number(flat);
    }

    // A processed vertex has no use for a normal, so that slot carries the coordinates of its pass's effect.
    this.processedInputs = [input(Slot.POSITION), input(Slot.COLOR), input(Slot.NORMAL), ...coordinates];
    if (this.usesSecondaryColor) this.processedInputs.push(input(Slot.SECONDARY_COLOR));
    if (fog.enabled) this.processedInputs.push(input(Slot.FOG_COORD));
    this.processedStride = 4 + Math.max(...this.processedInputs.map(({ slot }) => slot));

    const outlines = state.polygon.modes.some((mode) => mode !== GL.FILL);
    this.stride = Slot.strideFor(this.slots | (outlines ? Slot.slotBit(Slot.EDGE_FLAG) : 0));
    this.matrixVectors = 4 + (this.usesEye ? 4 : 0) + (this.usesNormal ? 3 : 0);
    const room = Math.floor((features.vertexUniforms - OTHER_UNIFORMS) / this.matrixVectors);
    this.paletteCapacity = Math.max(Math.min(room, MAX_PALETTE), 1);
  }

  /** Takes up the textures that are now bound, and returns false if they need another plan. */
  rebind(): boolean {
    return this.units.every((before, index) => {
      const now = (this.units[index] = unitTexture(this.sources, index));
      return now?.identity === before?.identity && now?.key.biased === before?.key.biased;
    });
  }

  /** Whether primitives of a mode need something that WebGL cannot rasterize. */
  needsCpu(mode: number): boolean {
    const { state, features } = this.sources;
    const { point, line, polygon } = state;
    if (mode >= GL.TRIANGLES) {
      const { modes } = polygon;
      return (modes[0] !== GL.FILL && !isCulled(state, true)) || (modes[1] !== GL.FILL && !isCulled(state, false));
    }
    if (mode >= GL.LINES) return line.smooth || line.stipple || line.width >= 1.5 || !features.clipsAtEye;
    const attenuated = point.attenuation[0] !== 1 || point.attenuation[1] !== 0 || point.attenuation[2] !== 0;
    return point.smooth || point.sprite || attenuated || aliasedPointSize(state) > features.pointSize;
  }
}

/** GL 1.5 §3.3.1 takes the nearest whole size. Halves go down, as in Mesa. */
export const wholePointSize = (size: number): number => Math.max(Math.ceil(size - 0.5), 1);

/** The size of a point that is neither smooth, a sprite nor attenuated. */
export function aliasedPointSize({ point }: State): number {
  return wholePointSize(Math.min(Math.max(point.size, point.minSize), point.maxSize));
}
