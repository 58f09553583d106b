/** The texture lookup functions of GLSL ES 3.00 §8.8. */
import type { Declaration, LookupForm } from './signatures';

interface Sampler {
  readonly type: string;
  /** Of gradients and offsets. */
  readonly axes: 2 | 3;
  readonly coordinates: string;
  /** The types that the coordinates of a projective lookup may have. */
  readonly projected: readonly string[];
  readonly size: string;
  readonly lacks: readonly ('bias' | 'lod' | 'offset' | 'implicit offset' | 'fetch')[];
}

const SAMPLERS: Sampler[] = [
  { type: 'gsampler2D', axes: 2, coordinates: 'vec2', projected: ['vec3', 'vec4'], size: 'ivec2', lacks: [] },
  { type: 'gsampler3D', axes: 3, coordinates: 'vec3', projected: ['vec4'], size: 'ivec3', lacks: [] },
  { type: 'gsamplerCube', axes: 3, coordinates: 'vec3', projected: [], size: 'ivec2', lacks: ['offset', 'fetch'] },
  { type: 'gsampler2DArray', axes: 2, coordinates: 'vec3', projected: [], size: 'ivec3', lacks: [] },
  { type: 'sampler2DShadow', axes: 2, coordinates: 'vec3', projected: ['vec4'], size: 'ivec2', lacks: ['fetch'] },
  {
    type: 'samplerCubeShadow',
    axes: 3,
    coordinates: 'vec4',
    projected: [],
    size: 'ivec2',
    lacks: ['lod', 'offset', 'fetch'],
  },
  {
    type: 'sampler2DArrayShadow',
    axes: 2,
    coordinates: 'vec4',
    projected: [],
    size: 'ivec3',
    lacks: ['bias', 'lod', 'implicit offset', 'fetch'],
  },
];

function offers({ lacks }: Sampler, { level, hasOffset }: LookupForm): boolean {
  if (hasOffset && lacks.includes('offset')) return false;
  if (hasOffset && level === 'implicit') return !lacks.includes('implicit offset');
  return !lacks.some((lacked) => lacked === level);
}

function signaturesOf(sampler: Sampler, { level, projects, hasOffset }: LookupForm, last = ''): string[] {
  const { type, axes, size } = sampler;
  if (level === 'size') return [`${size}(${type}, int)`];
  const result = type.endsWith('Shadow') ? 'float' : 'gvec4';
  const detail = { implicit: '', lod: 'float', gradients: `vec${axes}, vec${axes}`, fetch: 'int' }[level];
  const offset = hasOffset ? `ivec${axes}` : '';
  const choices = projects ? sampler.projected : [level === 'fetch' ? size : sampler.coordinates];
  return choices.map((coordinates) => `${result}(${type}, ${coordinates}, ${detail}, ${offset}, ${last})`);
}

function declare(name: string, lookup: LookupForm): Declaration[] {
  const samplers = SAMPLERS.filter((sampler) => offers(sampler, lookup));
  const plain: Declaration = [name, samplers.flatMap((sampler) => signaturesOf(sampler, lookup)), { lookup }];
  if (lookup.level !== 'implicit') return [plain];
  const biased = samplers
    .filter(({ lacks }) => !lacks.includes('bias'))
    .flatMap((sampler) => signaturesOf(sampler, lookup, 'float'));
  return [plain, [name, biased, { lookup, stage: 'fragment' }]];
}

/** A function, and the one with `Offset` after its name. */
const family = (name: string, level: LookupForm['level']): Declaration[] => [
  ...declare(name, { level, projects: name.includes('Proj'), hasOffset: false }),
  ...declare(`${name}Offset`, { level, projects: name.includes('Proj'), hasOffset: true }),
];

export const LOOKUPS: Declaration[] = [
  ...declare('textureSize', { level: 'size', projects: false, hasOffset: false }),
  ...family('texelFetch', 'fetch'),
  ...family('texture', 'implicit'),
  ...family('textureProj', 'implicit'),
  ...family('textureLod', 'lod'),
  ...family('textureProjLod', 'lod'),
  ...family('textureGrad', 'gradients'),
  ...family('textureProjGrad', 'gradients'),
];
