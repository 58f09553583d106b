/** The parameters that textures and sampler objects share, and sampler objects (WebGL 2.0 §3.7.13). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_ANISOTROPY, MAX_COMBINED_TEXTURE_UNITS } from '../../limits';
import { Sampling } from '../../raster/sampling/texture';
import type { Device } from '../device';
import { invalidEnum, invalidValue, requireOneOf } from '../errors';
import { TEXTURE_MAX_ANISOTROPY_EXT } from '../extension-constants';
import { SamplerHandle, type Handle } from '../handles';
import { isDeletable, requireBindable, Resource } from '../resource';

const { min, round } = Math;

export const PLAIN_FILTERS: number[] = [GL.NEAREST, GL.LINEAR];
const MIPMAP_FILTERS = [
  GL.NEAREST_MIPMAP_NEAREST,
  GL.LINEAR_MIPMAP_NEAREST,
  GL.NEAREST_MIPMAP_LINEAR,
  GL.LINEAR_MIPMAP_LINEAR,
];
const WRAP_MODES = [GL.REPEAT, GL.CLAMP_TO_EDGE, GL.MIRRORED_REPEAT];
const COMPARISONS = [GL.NEVER, GL.LESS, GL.EQUAL, GL.LEQUAL, GL.GREATER, GL.NOTEQUAL, GL.GEQUAL, GL.ALWAYS];

interface Parameter {
  readonly field: keyof Sampling;
  /** Left out for one that takes any number. */
  readonly allowed?: readonly number[];
  readonly inWebGL1?: boolean;
}

const PARAMETERS = new Map<number, Parameter>([
  [GL.TEXTURE_MIN_FILTER, { field: 'minFilter', allowed: [...PLAIN_FILTERS, ...MIPMAP_FILTERS], inWebGL1: true }],
  [GL.TEXTURE_MAG_FILTER, { field: 'magFilter', allowed: PLAIN_FILTERS, inWebGL1: true }],
  [GL.TEXTURE_WRAP_S, { field: 'wrapS', allowed: WRAP_MODES, inWebGL1: true }],
  [GL.TEXTURE_WRAP_T, { field: 'wrapT', allowed: WRAP_MODES, inWebGL1: true }],
  [GL2.TEXTURE_WRAP_R, { field: 'wrapR', allowed: WRAP_MODES }],
  [GL2.TEXTURE_COMPARE_MODE, { field: 'compareMode', allowed: [GL.NONE, GL2.COMPARE_REF_TO_TEXTURE] }],
  [GL2.TEXTURE_COMPARE_FUNC, { field: 'compareFunc', allowed: COMPARISONS }],
  [GL2.TEXTURE_MIN_LOD, { field: 'minLod' }],
  [GL2.TEXTURE_MAX_LOD, { field: 'maxLod' }],
  [TEXTURE_MAX_ANISOTROPY_EXT, { field: 'anisotropy' }],
]);

function parameterOf(device: Device, name: number): Parameter {
  const parameter = PARAMETERS.get(name);
  const exists = name === TEXTURE_MAX_ANISOTROPY_EXT ? device.has('EXT_texture_filter_anisotropic') : device.webgl2;
  return parameter && (parameter.inWebGL1 || exists) ? parameter : invalidEnum('pname', name);
}

export const getSampling = (device: Device, sampling: Sampling, name: number): number =>
  sampling[parameterOf(device, name).field];

/** Says whether anything changed. */
export function setSampling(device: Device, sampling: Sampling, name: number, given: number): boolean {
  const { field, allowed } = parameterOf(device, name);
  const value = allowed ? round(given) : field === 'anisotropy' ? min(given, MAX_ANISOTROPY) : given;
  if (sampling[field] === value) return false;
  if (allowed) requireOneOf('param', value, allowed);
  if (field === 'anisotropy' && !(value >= 1)) invalidValue('the anisotropy must be at least 1');
  sampling[field] = value;
  return true;
}

export class SamplerObject extends Resource {
  /** Replaced at each change, so that a texture can keep what it has worked out for one. */
  sampling = new Sampling();
  override everBound = true;

  constructor(device: Device) {
    super(device, SamplerHandle);
  }
}

export const createSampler = (device: Device): Handle => new SamplerObject(device).handle;

export function deleteSampler(device: Device, sampler: SamplerObject | null): void {
  if (!isDeletable(device, sampler)) return;
  const { samplers } = device;
  for (let unit = 0; unit < samplers.length; unit++) if (samplers[unit] === sampler) samplers[unit] = null;
  sampler.delete();
}

export function bindSampler(device: Device, unit: number, sampler: SamplerObject | null): void {
  requireBindable(device, sampler);
  if (unit >= MAX_COMBINED_TEXTURE_UNITS) invalidValue(`the unit must be below ${MAX_COMBINED_TEXTURE_UNITS}`);
  device.samplers[unit] = sampler;
}

export function samplerParameter(device: Device, sampler: SamplerObject, name: number, value: number): void {
  requireBindable(device, sampler);
  const changed = { ...sampler.sampling };
  if (setSampling(device, changed, name, value)) sampler.sampling = changed;
}

export function getSamplerParameter(device: Device, sampler: SamplerObject, name: number): number {
  requireBindable(device, sampler);
  return getSampling(device, sampler.sampling, name);
}
