/** The lighting equation on the CPU (GL 1.5 §2.14.1). render/shaders/lighting-shader.ts is its twin on the device. */
import * as GL from '../spec-data/constants.generated';
import { clamp } from '../state/field';
import { type Light, type LightingState, type Materials, trackedColors } from '../state/lighting-state';
import { BACK_COLORS, EYE, FRONT_COLORS } from './processed-vertex';

const { cos, max, PI, sqrt } = Math;

const toLight = new Float64Array(3);
const toViewer = new Float64Array(3);
const halfway = new Float64Array(3);
/** The light that arrives, for each channel: ambient, then diffuse and specular for the front, then for the back. */
const arriving = new Float64Array(15);

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Makes a vector's length 1, and returns what it was. */
export function normalize(vector: Float64Array): number {
  const length = sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  if (length > 0) for (let axis = 0; axis < 3; axis++) vector[axis] /= length;
  return length;
}

export function spotCosine(light: Light): number {
  return cos((light.spotCutoff * PI) / 180);
}

/** Sets `toLight`, and returns the light's attenuation and spotlight effect together. */
function reach(light: Light, pool: Float64Array, eye: number, eyeW: number): number {
  const { position, spotDirection } = light;
  const local = position[3] !== 0;
  for (let axis = 0; axis < 3; axis++) {
    toLight[axis] = local ? position[axis] / position[3] - pool[eye + axis] / eyeW : position[axis];
  }
  const distance = normalize(toLight);
  const falloff =
    light.constantAttenuation + distance * (light.linearAttenuation + distance * light.quadraticAttenuation);
  const strength = local ? 1 / falloff : 1;
  if (light.spotCutoff === 180) return strength;
  const alignment = -dot(toLight, spotDirection) / sqrt(dot(spotDirection, spotDirection));
  return alignment >= spotCosine(light) ? strength * alignment ** light.spotExponent : 0;
}

/** A light reaches one side only: the back, whose normal is reversed, when it is behind the front. */
function gatherLight(
  lighting: LightingState,
  materials: Materials,
  normal: Float64Array,
  pool: Float64Array,
  eye: number,
): void {
  const eyeW = pool[eye + 3] || 1;
  for (let at = 0; at < arriving.length; at++) arriving[at] = at < 3 ? lighting.ambient[at] : 0;
  for (let axis = 0; axis < 3; axis++)
    toViewer[axis] = lighting.localViewer ? -pool[eye + axis] / eyeW : Number(axis === 2);
  normalize(toViewer);
  for (const light of lighting.lights) {
    if (!light.enabled) continue;
    const strength = reach(light, pool, eye, eyeW);
    const incidence = dot(normal, toLight);
    const side = Number(incidence < 0);
    const sign = 1 - 2 * side;
    for (let axis = 0; axis < 3; axis++) halfway[axis] = toLight[axis] + toViewer[axis];
    normalize(halfway);
    const highlight = incidence === 0 ? 0 : max(sign * dot(normal, halfway), 0) ** materials[side].shininess;
    for (let channel = 0; channel < 3; channel++) {
      arriving[channel] += strength * light.ambient[channel];
      arriving[6 * side + channel + 3] += strength * sign * incidence * light.diffuse[channel];
      arriving[6 * side + channel + 6] += strength * highlight * light.specular[channel];
    }
  }
}

/** Lights the processed vertex at `at`, whose own colour is `color`: its front, and its back if lighting is two-sided. */
export function lightVertex(
  lighting: LightingState,
  materials: Materials,
  color: readonly number[],
  normal: Float64Array,
  pool: Float64Array,
  at: number,
): void {
  gatherLight(lighting, materials, normal, pool, at + EYE);
  const separate = lighting.colorControl === GL.SEPARATE_SPECULAR_COLOR;
  for (let side = 0; side <= Number(lighting.twoSide); side++) {
    const tracked = trackedColors(lighting, side);
    const material = materials[side];
    const emission = tracked[0] === 'emission' ? color : material.emission;
    const ambient = tracked[0] === 'ambient' ? color : material.ambient;
    const diffuse = tracked.includes('diffuse') ? color : material.diffuse;
    const specular = tracked[0] === 'specular' ? color : material.specular;
    const out = at + (side ? BACK_COLORS : FRONT_COLORS);
    for (let channel = 0; channel < 3; channel++) {
      const highlight = arriving[6 * side + channel + 6] * specular[channel];
      const rest =
        emission[channel] + arriving[channel] * ambient[channel] + arriving[6 * side + channel + 3] * diffuse[channel];
      pool[out + channel] = clamp(separate ? rest : rest + highlight);
      pool[out + 4 + channel] = separate ? clamp(highlight) : 0;
    }
    pool[out + 3] = clamp(diffuse[3]);
  }
}
