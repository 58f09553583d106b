/** The lighting equation in GLSL (GL 1.5 §2.14.1). geometry/lighting.ts is its twin on the CPU. */
import { spotCosine } from '../../geometry/lighting';
import type { Light, MaterialColor } from '../../state/lighting-state';
import type { Stage } from './shader-builder';
import type { LightingKey, LightKey } from './shader-key';

const SIDE_NAMES = ['front', 'back'];
const MATERIAL_ORDER: readonly MaterialColor[] = ['emission', 'ambient', 'diffuse', 'specular'];

/** A zero vector stays zero, where `normalize` would give NaN. */
export const UNIT_VECTOR = 'vec3 unitVector(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-30)); }';

function writeDirection(out: Float32Array, at: number, x: number, y: number, z: number): void {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  out[at] = x / length;
  out[at + 1] = y / length;
  out[at + 2] = z / length;
}

/** Ambient, diffuse, specular, position or direction, spot direction and cutoff, attenuation or half vector and spot exponent. */
function writeLight(light: Light, out: Float32Array): void {
  const { position, spotDirection } = light;
  out.set(light.ambient, 0);
  out.set(light.diffuse, 4);
  out.set(light.specular, 8);
  if (position[3] === 0) {
    writeDirection(out, 12, position[0], position[1], position[2]);
    writeDirection(out, 20, out[12], out[13], out[14] + 1);
  } else {
    for (let axis = 0; axis < 3; axis++) out[12 + axis] = position[axis] / position[3];
    out[20] = light.constantAttenuation;
    out[21] = light.linearAttenuation;
    out[22] = light.quadraticAttenuation;
  }
  writeDirection(out, 16, spotDirection[0], spotDirection[1], spotDirection[2]);
  out[19] = spotCosine(light);
  out[23] = light.spotExponent;
}

function addLight(stage: Stage, key: LightingKey, { local, spot }: LightKey, index: number): void {
  const light = stage.uniform(`light${index}`, 6, ({ lights }, out) => writeLight(lights[index], out));
  const twoSided = key.sides.length > 1;
  const scaled = (value: string): string => (local || spot ? `(strength * ${value})` : value);
  stage.add('{');
  if (local) {
    stage.add(
      `vec3 toLight = ${light}[3].xyz - litPosition;`,
      'float reach = length(toLight);',
      'toLight /= max(reach, 1e-15);',
      `float strength = 1.0 / dot(${light}[5].xyz, vec3(1.0, reach, reach * reach));`,
    );
  } else stage.add(`vec3 toLight = ${light}[3].xyz;`, 'float strength = 1.0;');
  if (spot) {
    stage.add(
      `float alignment = -dot(toLight, ${light}[4].xyz);`,
      `strength *= step(${light}[4].w, alignment) * pow(max(alignment, 1e-20), ${light}[5].w);`,
    );
  }
  stage.add(
    'float incidence = dot(litNormal, toLight);',
    `ambientLight += ${scaled(`${light}[0].rgb`)};`,
    `frontDiffuse += ${scaled('max(incidence, 0.0)')} * ${light}[1].rgb;`,
  );
  if (twoSided) stage.add(`backDiffuse += ${scaled('max(-incidence, 0.0)')} * ${light}[1].rgb;`);
  if (key.specular) {
    // A light reaches one side only, so one power serves both.
    const halfway = local || key.localViewer ? 'unitVector(toLight + toViewer)' : `${light}[5].xyz`;
    const shininess = twoSided ? 'incidence < 0.0 ? backMaterial[3].w : frontMaterial[3].w' : 'frontMaterial[3].w';
    stage.add(
      `float glint = dot(litNormal, ${halfway});`,
      `float highlight = ${scaled(`pow(max(${twoSided ? 'incidence < 0.0 ? -glint : glint' : 'glint'}, 1e-20), ${shininess})`)};`,
      `frontSpecular += (incidence > 0.0 ? highlight : 0.0) * ${light}[2].rgb;`,
    );
    if (twoSided) stage.add(`backSpecular += (incidence < 0.0 ? highlight : 0.0) * ${light}[2].rgb;`);
  }
  stage.add('}');
}

export interface LitColors {
  /** A vec4 without the highlight, and the highlight as a vec3. Neither is clamped. */
  readonly primary: string;
  readonly specular: string;
}

/** Lights `litNormal` at `litPosition`, and returns the colours of each side. */
export function addLighting(stage: Stage, key: LightingKey, vertexColor: () => string): LitColors[] {
  const sceneAmbient = stage.uniform('sceneAmbient', 1, ({ state }, out) => out.set(state.lighting.ambient));
  stage.declare(UNIT_VECTOR);
  stage.add(
    `vec3 ambientLight = ${sceneAmbient}.rgb;`,
    `vec3 toViewer = ${key.localViewer ? 'unitVector(-litPosition)' : 'vec3(0.0, 0.0, 1.0)'};`,
  );
  const colors = key.sides.map((tracked, side): LitColors => {
    const name = SIDE_NAMES[side];
    const material = stage.uniform(`${name}Material`, 4, ({ state }, out) => {
      const values = state.lighting.materials[side];
      MATERIAL_ORDER.forEach((color, index) => out.set(values[color], 4 * index));
      out[15] = values.shininess;
    });
    const [emission, ambient, diffuse, specular] = MATERIAL_ORDER.map((color, index) =>
      tracked.includes(color) ? vertexColor() : `${material}[${index}]`,
    );
    stage.add(`vec3 ${name}Diffuse = vec3(0.0);`, `vec3 ${name}Specular = vec3(0.0);`);
    return {
      primary: `vec4(${emission}.rgb + ambientLight * ${ambient}.rgb + ${name}Diffuse * ${diffuse}.rgb, ${diffuse}.a)`,
      specular: key.specular ? `${name}Specular * ${specular}.rgb` : 'vec3(0.0)',
    };
  });
  key.lights.forEach((light, index) => addLight(stage, key, light, index));
  return colors;
}
