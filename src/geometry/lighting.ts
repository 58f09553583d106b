/** The lighting equation on the CPU (GL 1.5 §2.14.1). render/lighting-shader.ts is its twin on the device. */
import * as GL from '../spec-data/constants.generated';
import { clamp } from '../state/field';
import {
  type Light,
  type LightingState,
  type Material,
  type MaterialColor,
  trackedColors,
} from '../state/lighting-state';
import { COLOR } from '../state/slots';
import { BACK_COLORS, EYE, FRONT_COLORS } from './processed-vertex';

const { cos, max, PI, sqrt } = Math;

const toLight = new Float64Array(3);
const toViewer = new Float64Array(3);
const halfway = new Float64Array(3);
/** The light that arrives, for each channel: ambient, diffuse and specular. */
const arriving = new Float64Array(9);

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Makes a vector's length 1, and returns what it was. */
export function normalize(vector: Float64Array): number {
  const length = sqrt(dot(vector, vector));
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

function gatherLight(
  lighting: LightingState,
  shininess: number,
  sign: number,
  normal: Float64Array,
  pool: Float64Array,
  eye: number,
): void {
  const eyeW = pool[eye + 3] || 1;
  for (let axis = 0; axis < 3; axis++) {
    toViewer[axis] = lighting.localViewer ? -pool[eye + axis] / eyeW : Number(axis === 2);
    arriving[axis] = lighting.ambient[axis];
  }
  normalize(toViewer);
  arriving.fill(0, 3);
  for (const light of lighting.lights) {
    if (!light.enabled) continue;
    const strength = reach(light, pool, eye, eyeW);
    const diffuse = max(sign * dot(normal, toLight), 0);
    for (let axis = 0; axis < 3; axis++) halfway[axis] = toLight[axis] + toViewer[axis];
    normalize(halfway);
    const specular = diffuse > 0 ? max(sign * dot(normal, halfway), 0) ** shininess : 0;
    for (let channel = 0; channel < 3; channel++) {
      arriving[channel] += strength * light.ambient[channel];
      arriving[channel + 3] += strength * diffuse * light.diffuse[channel];
      arriving[channel + 6] += strength * specular * light.specular[channel];
    }
  }
}

function component(
  material: Material,
  tracked: readonly MaterialColor[],
  name: MaterialColor,
  input: Float32Array,
  channel: number,
): number {
  return tracked.includes(name) ? input[COLOR + channel] : material[name][channel];
}

/** Lights one side (0 is the front) of the processed vertex at `at`. The back takes the reversed normal. */
export function lightSide(
  lighting: LightingState,
  material: Material,
  side: number,
  input: Float32Array,
  normal: Float64Array,
  pool: Float64Array,
  at: number,
): void {
  gatherLight(lighting, material.shininess, side ? -1 : 1, normal, pool, at + EYE);
  const tracked = trackedColors(lighting, side);
  const separate = lighting.colorControl === GL.SEPARATE_SPECULAR_COLOR;
  const out = at + (side ? BACK_COLORS : FRONT_COLORS);
  for (let channel = 0; channel < 3; channel++) {
    const specular = arriving[channel + 6] * component(material, tracked, 'specular', input, channel);
    const rest =
      component(material, tracked, 'emission', input, channel) +
      arriving[channel] * component(material, tracked, 'ambient', input, channel) +
      arriving[channel + 3] * component(material, tracked, 'diffuse', input, channel);
    pool[out + channel] = clamp(separate ? rest : rest + specular);
    pool[out + 4 + channel] = separate ? clamp(specular) : 0;
  }
  pool[out + 3] = clamp(component(material, tracked, 'diffuse', input, 3));
}
