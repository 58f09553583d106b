/**
 * The tables of state that is set by a `pname`. Each row serves its setter, its query and the debugger, and says which
 * values are legal.
 */
import * as GL from '../spec-data/constants.generated';
import { UNPACK_FLIP_Y_WEBGL, UNPACK_PREMULTIPLY_ALPHA_WEBGL } from '../spec-data/webgl-constants.generated';
import type { PixelStore } from './client-state';
import { Dirty, fieldsOf, type WritableField } from './field';
import type { Light, Material } from './lighting-state';
import { MAX_TEXTURE_UNITS } from './limits';
import type { State } from './state';
import type { Combiner, TextureCoordinateGeneration, TextureParameters, TextureUnit } from './texture-state';

interface Rules {
  /** The legal values: others are INVALID_ENUM for an enum, else INVALID_VALUE. */
  readonly among?: readonly number[];
  readonly min?: number;
  readonly max?: number;
  /** Whether values are clamped to [0, 1] when set. */
  readonly clamped?: boolean;
  readonly dirty?: number;
}

export interface Parameter<Owner> extends WritableField<Owner>, Rules {}

export type ParameterTable<Owner> = ReadonlyMap<number, Parameter<Owner>>;

type Row<Owner> = [name: number, field: WritableField<Owner>, rules?: Rules];

const table = <Owner>(rows: Row<Owner>[]): ParameterTable<Owner> =>
  new Map(rows.map(([name, field, rules]) => [name, { ...field, ...rules }]));

const own = <Owner extends object>(): ReturnType<typeof fieldsOf<Owner, Owner>> => fieldsOf((owner: Owner) => owner);
const range = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index);
const SHADER = { dirty: Dirty.Shader };
const choice = (...among: number[]): Rules => ({ among, ...SHADER });
const SAMPLING = { dirty: Dirty.Binding };
const sampling = (...among: number[]): Rules => ({ among, ...SAMPLING });

export const COMPARISONS: readonly number[] = range(GL.NEVER, 8);

const light = own<Light>();
export const LIGHT_PARAMETERS = table<Light>([
  [GL.AMBIENT, light('ambient', 'color')],
  [GL.DIFFUSE, light('diffuse', 'color')],
  [GL.SPECULAR, light('specular', 'color')],
  [GL.POSITION, light('position', 'float'), SHADER],
  [GL.SPOT_DIRECTION, light('spotDirection', 'float')],
  [GL.SPOT_EXPONENT, light('spotExponent', 'float'), { min: 0, max: 128 }],
  [GL.SPOT_CUTOFF, light('spotCutoff', 'float'), SHADER],
  [GL.CONSTANT_ATTENUATION, light('constantAttenuation', 'float'), { min: 0 }],
  [GL.LINEAR_ATTENUATION, light('linearAttenuation', 'float'), { min: 0 }],
  [GL.QUADRATIC_ATTENUATION, light('quadraticAttenuation', 'float'), { min: 0 }],
]);

const material = own<Material>();
export const MATERIAL_PARAMETERS = table<Material>([
  [GL.EMISSION, material('emission', 'color')],
  [GL.AMBIENT, material('ambient', 'color')],
  [GL.DIFFUSE, material('diffuse', 'color')],
  [GL.SPECULAR, material('specular', 'color')],
  [GL.SHININESS, material('shininess', 'float'), { min: 0, max: 128 }],
  [GL.COLOR_INDEXES, material('colorIndexes', 'float')],
]);

const lighting = fieldsOf((state: State) => state.lighting);
export const LIGHT_MODEL_PARAMETERS = table<State>([
  [GL.LIGHT_MODEL_AMBIENT, lighting('ambient', 'color')],
  [GL.LIGHT_MODEL_LOCAL_VIEWER, lighting('localViewer', 'boolean'), SHADER],
  [GL.LIGHT_MODEL_TWO_SIDE, lighting('twoSide', 'boolean'), SHADER],
  [GL.LIGHT_MODEL_COLOR_CONTROL, lighting('colorControl', 'enum'), choice(GL.SINGLE_COLOR, GL.SEPARATE_SPECULAR_COLOR)],
]);

const fog = fieldsOf((state: State) => state.fog);
export const FOG_PARAMETERS = table<State>([
  [GL.FOG_MODE, fog('mode', 'enum'), choice(GL.LINEAR, GL.EXP, GL.EXP2)],
  [GL.FOG_DENSITY, fog('density', 'float'), { min: 0 }],
  [GL.FOG_START, fog('start', 'float')],
  [GL.FOG_END, fog('end', 'float')],
  [GL.FOG_INDEX, fog('index', 'float')],
  [GL.FOG_COLOR, fog('color', 'color'), { clamped: true }],
  [GL.FOG_COORD_SRC, fog('source', 'enum'), choice(GL.FRAGMENT_DEPTH, GL.FOG_COORD)],
]);

const point = fieldsOf((state: State) => state.point);
export const POINT_PARAMETERS = table<State>([
  [GL.POINT_SIZE_MIN, point('minSize', 'float'), { min: 0, ...SHADER }],
  [GL.POINT_SIZE_MAX, point('maxSize', 'float'), { min: 0, ...SHADER }],
  [GL.POINT_FADE_THRESHOLD_SIZE, point('fadeThreshold', 'float'), { min: 0 }],
  [GL.POINT_DISTANCE_ATTENUATION, point('attenuation', 'float'), SHADER],
]);

const pixel = fieldsOf((state: State) => state.pixel);
const scale = fieldsOf((state: State) => state.pixel.scale);
const bias = fieldsOf((state: State) => state.pixel.bias);
export const PIXEL_TRANSFER_PARAMETERS = table<State>([
  [GL.MAP_COLOR, pixel('mapColor', 'boolean')],
  [GL.MAP_STENCIL, pixel('mapStencil', 'boolean')],
  [GL.INDEX_SHIFT, pixel('indexShift', 'integer')],
  [GL.INDEX_OFFSET, pixel('indexOffset', 'integer')],
  ...[GL.RED_SCALE, GL.GREEN_SCALE, GL.BLUE_SCALE, GL.ALPHA_SCALE, GL.DEPTH_SCALE].flatMap(
    (name, index): Row<State>[] => [
      [name, scale(index, 'float')],
      [name + 1, bias(index, 'float')],
    ],
  ),
]);

function storeRows(direction: 'PACK' | 'UNPACK', storeOf: (state: State) => PixelStore): Row<State>[] {
  const store = fieldsOf(storeOf);
  const count = { min: 0, dirty: Dirty.PixelStore };
  return [
    [GL[`${direction}_SWAP_BYTES`], store('swapBytes', 'boolean')],
    [GL[`${direction}_LSB_FIRST`], store('lsbFirst', 'boolean')],
    [GL[`${direction}_ROW_LENGTH`], store('rowLength', 'integer'), count],
    [GL[`${direction}_IMAGE_HEIGHT`], store('imageHeight', 'integer'), count],
    [GL[`${direction}_SKIP_ROWS`], store('skipRows', 'integer'), count],
    [GL[`${direction}_SKIP_PIXELS`], store('skipPixels', 'integer'), count],
    [GL[`${direction}_SKIP_IMAGES`], store('skipImages', 'integer'), count],
    [GL[`${direction}_ALIGNMENT`], store('alignment', 'integer'), { among: [1, 2, 4, 8], dirty: Dirty.PixelStore }],
  ];
}

const pixelStore = fieldsOf((state: State) => state.pixelStore);
export const PIXEL_STORE_PARAMETERS = table<State>([
  ...storeRows('PACK', (state) => state.pixelStore.pack),
  ...storeRows('UNPACK', (state) => state.pixelStore.unpack),
  [UNPACK_FLIP_Y_WEBGL, pixelStore('flipY', 'boolean'), { dirty: Dirty.PixelStore }],
  [UNPACK_PREMULTIPLY_ALPHA_WEBGL, pixelStore('premultiplyAlpha', 'boolean'), { dirty: Dirty.PixelStore }],
]);

const texture = own<TextureParameters>();
const wrap = fieldsOf((parameters: TextureParameters) => parameters.wrap);
const WRAP_MODES = sampling(GL.REPEAT, GL.MIRRORED_REPEAT, GL.CLAMP, GL.CLAMP_TO_EDGE, GL.CLAMP_TO_BORDER);
export const TEXTURE_PARAMETERS = table<TextureParameters>([
  [
    GL.TEXTURE_MIN_FILTER,
    texture('minFilter', 'enum'),
    sampling(GL.NEAREST, GL.LINEAR, ...range(GL.NEAREST_MIPMAP_NEAREST, 4)),
  ],
  [GL.TEXTURE_MAG_FILTER, texture('magFilter', 'enum'), sampling(GL.NEAREST, GL.LINEAR)],
  [GL.TEXTURE_WRAP_S, wrap(0, 'enum'), WRAP_MODES],
  [GL.TEXTURE_WRAP_T, wrap(1, 'enum'), WRAP_MODES],
  [GL.TEXTURE_WRAP_R, wrap(2, 'enum'), WRAP_MODES],
  [GL.TEXTURE_BORDER_COLOR, texture('borderColor', 'color'), { clamped: true, ...SAMPLING }],
  [GL.TEXTURE_PRIORITY, texture('priority', 'color'), { clamped: true }],
  [GL.TEXTURE_MIN_LOD, texture('minLod', 'float'), SAMPLING],
  [GL.TEXTURE_MAX_LOD, texture('maxLod', 'float'), SAMPLING],
  [GL.TEXTURE_BASE_LEVEL, texture('baseLevel', 'integer'), { min: 0, ...SAMPLING }],
  [GL.TEXTURE_MAX_LEVEL, texture('maxLevel', 'integer'), { min: 0, ...SAMPLING }],
  [GL.TEXTURE_LOD_BIAS, texture('lodBias', 'float'), SAMPLING],
  [GL.DEPTH_TEXTURE_MODE, texture('depthMode', 'enum'), sampling(GL.LUMINANCE, GL.INTENSITY, GL.ALPHA)],
  [GL.TEXTURE_COMPARE_MODE, texture('compareMode', 'enum'), sampling(GL.NONE, GL.COMPARE_R_TO_TEXTURE)],
  [GL.TEXTURE_COMPARE_FUNC, texture('compareFunction', 'enum'), sampling(...COMPARISONS)],
  [GL.GENERATE_MIPMAP, texture('generateMipmap', 'boolean')],
  [GL.TEXTURE_MAX_ANISOTROPY_EXT, texture('anisotropy', 'float'), { min: 1, ...SAMPLING }],
]);

const OPERATIONS = [GL.REPLACE, GL.MODULATE, GL.ADD, GL.ADD_SIGNED, GL.INTERPOLATE, GL.SUBTRACT];
const DOT_PRODUCTS = [GL.DOT3_RGB, GL.DOT3_RGBA, GL.DOT3_RGB_EXT, GL.DOT3_RGBA_EXT];
const SOURCES = choice(
  GL.TEXTURE,
  GL.CONSTANT,
  GL.PRIMARY_COLOR,
  GL.PREVIOUS,
  ...range(GL.TEXTURE0, MAX_TEXTURE_UNITS),
);
const ALPHA_OPERANDS = [GL.SRC_ALPHA, GL.ONE_MINUS_SRC_ALPHA];

function combinerRows(part: 'RGB' | 'ALPHA', of: (unit: TextureUnit) => Combiner): Row<TextureUnit>[] {
  const colors = part === 'RGB';
  const operands = choice(...(colors ? [GL.SRC_COLOR, GL.ONE_MINUS_SRC_COLOR] : []), ...ALPHA_OPERANDS);
  return [
    [GL[`COMBINE_${part}`], fieldsOf(of)('operation', 'enum'), choice(...OPERATIONS, ...(colors ? DOT_PRODUCTS : []))],
    [GL[`${part}_SCALE`], fieldsOf(of)('scale', 'float'), choice(1, 2, 4)],
    ...[0, 1, 2].flatMap((index): Row<TextureUnit>[] => [
      [GL[`SRC0_${part}`] + index, fieldsOf((unit: TextureUnit) => of(unit).sources)(index, 'enum'), SOURCES],
      [GL[`OPERAND0_${part}`] + index, fieldsOf((unit: TextureUnit) => of(unit).operands)(index, 'enum'), operands],
    ]),
  ];
}

function onActiveUnit([name, field, rules]: Row<TextureUnit>): Row<State> {
  const read = (state: State): ReturnType<typeof field.read> => field.read(state.activeUnit);
  return [name, { kind: field.kind, read, write: (state, value) => field.write(state.activeUnit, value) }, rules];
}

const unit = own<TextureUnit>();
const ENVIRONMENT_ROWS: Row<TextureUnit>[] = [
  [GL.TEXTURE_ENV_MODE, unit('mode', 'enum'), choice(GL.MODULATE, GL.REPLACE, GL.DECAL, GL.BLEND, GL.ADD, GL.COMBINE)],
  [GL.TEXTURE_ENV_COLOR, unit('color', 'color'), { clamped: true }],
  ...combinerRows('RGB', ({ rgb }) => rgb),
  ...combinerRows('ALPHA', ({ alpha }) => alpha),
];
const coordReplace: WritableField<State> = {
  kind: 'boolean',
  read: (state) => state.point.coordReplace[state.activeUnitIndex],
  write: (state, value) => void (state.point.coordReplace[state.activeUnitIndex] = value as boolean),
};

/** By the target of `texEnv`. */
export const TEXTURE_ENVIRONMENT_PARAMETERS: ReadonlyMap<number, ParameterTable<State>> = new Map([
  [GL.TEXTURE_ENV, table(ENVIRONMENT_ROWS.map(onActiveUnit))],
  [GL.TEXTURE_FILTER_CONTROL, table([onActiveUnit([GL.TEXTURE_LOD_BIAS, unit('lodBias', 'float'), SHADER])])],
  [GL.POINT_SPRITE_ARB, table([[GL.COORD_REPLACE_ARB, coordReplace, choice(GL.FALSE, GL.TRUE)]])],
]);

const generation = own<TextureCoordinateGeneration>();
const generationTable = (...modes: number[]): ParameterTable<TextureCoordinateGeneration> =>
  table([
    [GL.TEXTURE_GEN_MODE, generation('mode', 'enum'), choice(GL.OBJECT_LINEAR, GL.EYE_LINEAR, ...modes)],
    [GL.OBJECT_PLANE, generation('objectPlane', 'float')],
    [GL.EYE_PLANE, generation('eyePlane', 'float')],
  ]);

/** By the coordinate of `texGen`. */
export const TEXTURE_GENERATION_PARAMETERS = new Map([
  [GL.S, generationTable(GL.REFLECTION_MAP, GL.NORMAL_MAP, GL.SPHERE_MAP)],
  [GL.T, generationTable(GL.REFLECTION_MAP, GL.NORMAL_MAP, GL.SPHERE_MAP)],
  [GL.R, generationTable(GL.REFLECTION_MAP, GL.NORMAL_MAP)],
  [GL.Q, generationTable()],
]);
