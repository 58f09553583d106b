// Calls that set state, by topic. Together they are every such command.
import { floats, named, type Random, times, words } from '../random';
import { SIZE, type Step } from '../steps';

export type Setter = (r: Random) => Step;

export const COMPARISONS = 'NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS';
export const FACES = 'FRONT BACK FRONT_AND_BACK';
export const TARGETS = 'TEXTURE_1D TEXTURE_2D TEXTURE_3D TEXTURE_CUBE_MAP';
export const UNITS = 'TEXTURE0 TEXTURE1 TEXTURE2 TEXTURE3';
export const MODES = 'POINTS LINES LINE_LOOP LINE_STRIP TRIANGLES TRIANGLE_STRIP TRIANGLE_FAN QUADS QUAD_STRIP POLYGON';
export const LIGHTS = named('LIGHT\\d');
export const PLANES = named('CLIP_PLANE\\d');
export const MAPS = named('MAP[12]_(COLOR_4|INDEX|NORMAL|TEXTURE_COORD_\\d|VERTEX_\\d)');
export const PIXEL_MAPS = named('PIXEL_MAP_._TO_.');
export const ARRAYS = named('(VERTEX|NORMAL|COLOR|SECONDARY_COLOR|INDEX|FOG_COORD|EDGE_FLAG|TEXTURE_COORD)_ARRAY');
const FACTORS = named('ZERO|ONE|(ONE_MINUS_)?(SRC|DST|CONSTANT)_(COLOR|ALPHA)');
const SOURCE_FACTORS = [...FACTORS, 'SRC_ALPHA_SATURATE'];
const STENCIL_OPERATIONS = 'KEEP ZERO REPLACE INCR DECR INVERT INCR_WRAP DECR_WRAP';
const LOGIC_OPS = named('CLEAR|SET|N?OOP|INVERT|EQUIV|XOR|(AND|OR|COPY)(_REVERSE|_INVERTED)?|NAND|NOR');

export const toggle =
  (capabilities: string | string[]): Setter =>
  (r) => [r.chance(0.75) ? 'enable' : 'disable', r.legal(capabilities)];

/** A parameter's value: the enums or whole numbers to choose from, 'color', or a count of numbers and their range. */
export type Values = string | [count: number, low: number, high: number];

/** Sets one of a table of parameters through any typed form. */
export const parameter =
  (stem: string, leading: (string | string[])[], table: Record<string, Values>): Setter =>
  (r) => {
    const pname = r.legal(Object.keys(table));
    const values = table[pname] ?? [1, 0, 1];
    const args = [...leading.map((choices) => r.legal(choices)), pname];
    const slack = r.chance(r.faults) ? 2 : 0;
    const vector = values === 'color' || (typeof values !== 'string' && values[0] > 1);
    const pattern = `${stem}[fid]${vector ? 'v' : 'v?'}`;
    if (values === 'color') return r.call(pattern, args, r.reals(4, -slack / 4, 1 + slack / 4), true);
    if (typeof values === 'string')
      return r.call(pattern, args, [/^\d/.test(values) ? +r.pick(values) : r.legal(values)]);
    return r.call(pattern, args, r.reals(values[0], values[1] - slack, values[2] + slack));
  };

const nearIdentity = (r: Random): number[] =>
  times(16, (at) => Number(at % 5 === 0) + (at % 4 === 3 || at > 11 ? 0 : r.real(-0.3, 0.3)));

export const MATRICES: Setter[] = [
  (r) => r.call('translate[fd]', [], r.reals(3, -0.4, 0.4)),
  (r) =>
    r.call(
      'scale[fd]',
      [],
      r.reals(3, 0.6, 1.4).map((value) => (r.chance(0.2) ? -value : value)),
    ),
  (r) => r.call('rotate[fd]', [], [r.int(-180, 180), ...r.reals(2, -1, 1), r.real(0.2, 1)]),
  (r) => r.call('(load|mult)(Transpose)?Matrix[fd]', [], nearIdentity(r)),
  (r) => [r.pick('loadIdentity pushMatrix popMatrix')],
];

export const VIEW: Setter[] = [
  (r) => ['viewport', r.int(-4, 6), r.int(-4, 6), r.size(20, SIZE + 4), r.size(20, SIZE + 4)],
  (r) => ['depthRange', ...r.reals(2, -0.2, 1.2)],
  (r) => ['clipControl', r.legal('LOWER_LEFT UPPER_LEFT'), r.legal('NEGATIVE_ONE_TO_ONE ZERO_TO_ONE')],
  (r) => r.call('clipPlane', [r.legal(PLANES)], [...r.reals(3, -1, 1), r.real(0.3, 1)]),
  toggle(PLANES),
];

export const ATTRIBUTES: Setter[] = [
  (r) => r.call('color[34]\\w+', [], r.reals(4, 0, 1.1), true),
  (r) => r.call('secondaryColor3\\w+', [], r.reals(3, 0, 0.5), true),
  (r) => r.call('normal3\\w+', [], r.reals(3, -1, 1), true),
  (r) => r.call('texCoord\\d\\w+', [], [...r.reals(3, -1, 2), r.real(0.75, 2)]),
  (r) => r.call('multiTexCoord\\w+', [r.pick(UNITS)], [...r.reals(3, -1, 2), r.real(0.75, 2)]),
  (r) => r.call('fogCoord[fd]v?', [], [r.real(0, 2)]),
  (r) => r.call('index(ub|[dfis])v?', [], [r.real(0, 9)]),
  (r) => r.call('edgeFlagv?', [], [Number(r.chance(0.7))]),
];

export const MATERIAL = parameter('material', [FACES], {
  ...Object.fromEntries(words('AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE').map((name) => [name, 'color'])),
  SHININESS: [1, 0, 30],
  COLOR_INDEXES: [3, 0, 9],
});

export const LIGHTING: Setter[] = [
  toggle('LIGHTING'),
  toggle('LIGHT0 LIGHT1 LIGHT7'),
  toggle('COLOR_MATERIAL NORMALIZE RESCALE_NORMAL'),
  MATERIAL,
  parameter('light', ['LIGHT0 LIGHT1 LIGHT7'], {
    AMBIENT: 'color',
    DIFFUSE: 'color',
    SPECULAR: 'color',
    POSITION: [4, -2, 2],
    SPOT_DIRECTION: [3, -4, 4],
    SPOT_EXPONENT: [1, 0, 4],
    SPOT_CUTOFF: [1, 40, 90],
    CONSTANT_ATTENUATION: [1, 0.5, 2],
    LINEAR_ATTENUATION: [1, 0, 1],
    QUADRATIC_ATTENUATION: [1, 0, 1],
  }),
  parameter('lightModel', [], {
    LIGHT_MODEL_AMBIENT: 'color',
    LIGHT_MODEL_LOCAL_VIEWER: 'TRUE FALSE',
    LIGHT_MODEL_TWO_SIDE: 'TRUE FALSE',
    LIGHT_MODEL_COLOR_CONTROL: 'SINGLE_COLOR SEPARATE_SPECULAR_COLOR',
  }),
  (r) => ['colorMaterial', r.legal(FACES), r.legal('AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE')],
  (r) => ['shadeModel', r.legal('FLAT SMOOTH')],
];

export const FOG: Setter[] = [
  toggle('FOG'),
  parameter('fog', [], {
    FOG_MODE: 'LINEAR EXP EXP2',
    FOG_DENSITY: [1, 0, 2],
    FOG_START: [1, -1, 0.4],
    FOG_END: [1, 0.6, 3],
    FOG_INDEX: [1, 0, 9],
    FOG_COLOR: 'color',
    FOG_COORD_SRC: 'FOG_COORD FRAGMENT_DEPTH',
  }),
];

export const FACING: Setter[] = [
  toggle('CULL_FACE'),
  (r) => ['frontFace', r.legal('CW CCW')],
  (r) => ['cullFace', r.legal(FACES)],
];

export const POLYGON_MODE: Setter = (r) => ['polygonMode', r.legal(FACES), r.legal('POINT LINE FILL')];

export const POLYGONS: Setter[] = [
  toggle('POLYGON_STIPPLE POLYGON_OFFSET_FILL'),
  (r) => ['polygonOffset', r.real(-2, 2), r.int(-200, 200)],
  (r) => ['polygonStipple', r.bytes(1024)],
];

export const POINTS: Setter[] = [
  (r) => ['pointSize', r.chance(r.faults) ? 0 : r.int(1, 7)],
  parameter('pointParameter', [], {
    POINT_SIZE_MIN: [1, 0, 3],
    POINT_SIZE_MAX: [1, 3, 9],
    POINT_FADE_THRESHOLD_SIZE: [1, 0, 3],
    POINT_DISTANCE_ATTENUATION: [3, 0.5, 1.5],
  }),
];

export const LINES: Setter[] = [
  (r) => ['lineWidth', r.chance(r.faults) ? 0 : r.int(1, 5)],
  (r) => ['lineStipple', r.size(1, 3), r.int(0, 0xffff)],
  toggle('LINE_STIPPLE'),
];

export const FRAGMENTS: Setter[] = [
  toggle('DEPTH_TEST STENCIL_TEST BLEND'),
  toggle('DEPTH_TEST STENCIL_TEST BLEND ALPHA_TEST SCISSOR_TEST'),
  (r) => ['scissor', r.int(-4, 10), r.int(-4, 10), r.size(12, SIZE), r.size(12, SIZE)],
  (r) => ['alphaFunc', r.legal('NEVER LESS LEQUAL GREATER GEQUAL ALWAYS'), r.real(-0.2, 1.2)],
  (r) => ['depthFunc', r.legal(COMPARISONS)],
  (r) => ['depthMask', r.int(0, 1)],
  (r) => ['stencilFunc', r.legal(COMPARISONS), r.pick([0, 1, 2, 3, 128, 255, 300, -1]), r.pick([1, 3, 255, 0xffff])],
  (r) => ['stencilOp', ...times(3, () => r.legal(STENCIL_OPERATIONS))],
  (r) => ['stencilMask', r.pick([0, 1, 0xf0, 255, 0xffff])],
  (r) => ['blendFunc', r.legal(SOURCE_FACTORS), r.legal(FACTORS)],
  (r) => ['blendFuncSeparate', ...times(4, (at) => r.legal(at % 2 ? FACTORS : SOURCE_FACTORS))],
  (r) => ['blendEquation', r.legal('FUNC_ADD FUNC_SUBTRACT FUNC_REVERSE_SUBTRACT MIN MAX')],
  (r) => ['blendColor', ...r.reals(4, -0.2, 1.2)],
  (r) => ['colorMask', ...times(4, () => Number(r.chance(0.8)))],
  (r) => ['clearColor', ...r.reals(4, -0.2, 1.2)],
  (r) => ['clearDepth', r.real(0, 1.2)],
  (r) => ['clearStencil', r.pick([0, 1, 2, 255, 258])],
  (r) => ['clearAccum', ...r.reals(4, -0.25, 0.25)],
];

export const LOGIC_OP: Setter[] = [toggle('COLOR_LOGIC_OP'), (r) => ['logicOp', r.legal(LOGIC_OPS)]];

export const PIXEL_STORE: Setter = (r) => {
  const pname = r.legal(named('(UN)?PACK_\\w+'));
  const value = /ALIGNMENT/.test(pname) && !r.chance(r.faults) ? r.pick([1, 2, 4, 8]) : r.size(0, 2);
  return [r.pick('pixelStorei pixelStoref'), pname, /LENGTH|HEIGHT/.test(pname) && value > 0 ? 10 + value : value];
};

export const PIXEL_TRANSFER: Setter[] = [
  parameter('pixelTransfer', [], {
    ...Object.fromEntries(named('(RED|GREEN|BLUE|ALPHA|DEPTH)_SCALE').map((name) => [name, [1, 0.25, 2]])),
    ...Object.fromEntries(named('(RED|GREEN|BLUE|ALPHA|DEPTH)_BIAS').map((name) => [name, [1, -0.4, 0.4]])),
  }),
  (r) => [
    r.pick('pixelTransferi pixelTransferf'),
    r.legal('MAP_COLOR MAP_STENCIL INDEX_SHIFT INDEX_OFFSET'),
    r.int(-1, 2),
  ],
  (r) => {
    const [map, size] = [r.pick(PIXEL_MAPS), r.chance(r.faults) ? r.pick([0, 3, 257]) : r.pick([1, 2, 4])];
    const indices = /TO_[IS]/.test(map);
    return r.call('pixelMap\\w+', [map, size], indices ? times(4, () => r.int(0, 255)) : r.reals(4), !indices);
  },
];

export const TEXTURE_PARAMETERS: Record<string, Values> = {
  TEXTURE_MIN_FILTER: named('(NEAREST|LINEAR)(_MIPMAP_\\w+)?').join(' '),
  TEXTURE_MAG_FILTER: 'NEAREST LINEAR',
  ...Object.fromEntries(
    [...'STR'].map((axis) => [`TEXTURE_WRAP_${axis}`, 'REPEAT MIRRORED_REPEAT CLAMP CLAMP_TO_EDGE CLAMP_TO_BORDER']),
  ),
  TEXTURE_BORDER_COLOR: 'color',
  TEXTURE_MIN_LOD: [1, -1, 1],
  TEXTURE_MAX_LOD: [1, 1, 3],
  TEXTURE_BASE_LEVEL: '0 0 1',
  TEXTURE_MAX_LEVEL: '1 2 3',
  TEXTURE_LOD_BIAS: [1, -1, 1],
  DEPTH_TEXTURE_MODE: 'LUMINANCE INTENSITY ALPHA',
  TEXTURE_COMPARE_MODE: 'NONE COMPARE_R_TO_TEXTURE',
  TEXTURE_COMPARE_FUNC: COMPARISONS,
};

const OPERATIONS = 'REPLACE MODULATE ADD ADD_SIGNED INTERPOLATE SUBTRACT';
const ALPHA_OPERANDS = 'SRC_ALPHA ONE_MINUS_SRC_ALPHA';
export const environment = (sources: string): Record<string, Values> => ({
  TEXTURE_ENV_MODE: 'MODULATE REPLACE DECAL BLEND ADD COMBINE',
  TEXTURE_ENV_COLOR: 'color',
  COMBINE_RGB: `${OPERATIONS} DOT3_RGB DOT3_RGBA DOT3_RGB_EXT DOT3_RGBA_EXT`,
  COMBINE_ALPHA: OPERATIONS,
  ...Object.fromEntries(
    named('SRC\\d_\\w+').map((name) => [name, `TEXTURE CONSTANT PRIMARY_COLOR PREVIOUS ${sources}`]),
  ),
  ...Object.fromEntries(
    named('OPERAND\\d_RGB').map((name) => [name, `SRC_COLOR ONE_MINUS_SRC_COLOR ${ALPHA_OPERANDS}`]),
  ),
  ...Object.fromEntries(named('OPERAND\\d_ALPHA').map((name) => [name, ALPHA_OPERANDS])),
});
export const COMBINE_SCALE: Setter = (r) =>
  r.call(
    'texEnv[fi]v?',
    ['TEXTURE_ENV', r.legal('RGB_SCALE ALPHA_SCALE')],
    [r.chance(r.faults) ? 3 : r.pick([1, 2, 4])],
  );

export const TEXTURE_GENERATION: Setter[] = [
  toggle(named('TEXTURE_GEN_[STR]')),
  parameter('texGen', ['S T R'], {
    TEXTURE_GEN_MODE: 'OBJECT_LINEAR EYE_LINEAR SPHERE_MAP REFLECTION_MAP NORMAL_MAP',
    OBJECT_PLANE: [4, -1, 1],
    EYE_PLANE: [4, -1, 1],
  }),
];

const componentsOf = (map: string): number => Number(/_(\d)$/.exec(map)?.[1] ?? (/NORMAL/.test(map) ? 3 : 1));

/** Control points lie in the view volume, with a w near 1. */
export function evaluatorMap(r: Random, target: string): Step {
  const components = componentsOf(target);
  const stride = r.size(components, components + 1);
  const [across, along] = [r.size(2, 4), r.size(2, 3)];
  const domain = (): number[] =>
    r.chance(r.faults)
      ? [1, 1]
      : r.pick([
          [0, 1],
          [-0.5, 1.25],
          [1, 0],
        ]);
  const data = times(128, (at) =>
    at % stride === 3 ? r.real(1, 1.25) : r.real(/VERTEX|NORMAL/.test(target) ? -0.8 : 0, 0.8),
  );
  const [suffix, type] = r.pick([
    ['f', 'Float32Array'],
    ['d', 'Float64Array'],
  ]);
  if (!/MAP2/.test(target)) return [`map1${suffix}`, target, ...domain(), stride, across, { type, data }];
  return [`map2${suffix}`, target, ...domain(), stride * along, across, ...domain(), stride, along, { type, data }];
}

export const EVALUATORS: Setter[] = [
  toggle([...MAPS, 'AUTO_NORMAL']),
  (r) => evaluatorMap(r, r.pick(MAPS)),
  (r) => [r.pick('mapGrid1f mapGrid1d'), r.size(1, 5), r.real(0, 0.25), r.real(0.75, 1)],
  (r) => [
    r.pick('mapGrid2f mapGrid2d'),
    r.size(1, 3),
    r.real(0, 0.25),
    r.real(0.75, 1),
    r.size(1, 3),
    1,
    r.real(0, 0.5),
  ],
];

const names = (r: Random) => ({ type: 'Uint32Array', data: times(4, () => r.int(0, 4)) });
const POINTER_TYPES = 'BYTE UNSIGNED_BYTE SHORT UNSIGNED_SHORT INT UNSIGNED_INT FLOAT DOUBLE';
const BUFFER_TARGETS = 'ARRAY_BUFFER ELEMENT_ARRAY_BUFFER';

/** State that no scene draws with, or that the scenes which do set in their own way. */
export const OTHERS: Setter[] = [
  toggle(
    named(
      '(POINT|LINE|POLYGON)_SMOOTH|POLYGON_OFFSET_(LINE|POINT)|DITHER|INDEX_LOGIC_OP|MULTISAMPLE|SAMPLE_(ALPHA_TO_\\w+|COVERAGE)',
    ),
  ),
  toggle(`${TARGETS} TEXTURE_GEN_Q COLOR_SUM POINT_SPRITE_ARB ${LIGHTS.join(' ')}`),
  (r) => ['matrixMode', r.legal('MODELVIEW PROJECTION TEXTURE')],
  (r) => [r.pick('ortho frustum'), ...times(6, (at) => (r.chance(r.faults) ? 0 : (at % 2) + r.real(0.5, 1)))],
  (r) => ['hint', r.legal(named('\\w+_HINT')), r.legal('FASTEST NICEST DONT_CARE')],
  (r) => ['sampleCoverage', r.real(-0.5, 1.5), r.int(0, 1)],
  (r) => [r.pick('indexMask clearIndex listBase'), r.int(0, 3)],
  (r) => ['pixelZoom', ...r.reals(2, -2, 2)],
  (r) => [r.pick('drawBuffer readBuffer'), r.legal('FRONT FRONT_LEFT LEFT RIGHT AUX0')],
  (r) => r.call('(raster|window)Pos\\w+', [], [...r.reals(3, -1.2, 1.2), 2]),
  (r) => [r.pick('activeTexture clientActiveTexture'), r.pick(UNITS)],
  (r) => ['bindTexture', r.legal(TARGETS), r.int(0, 4)],
  (r) => [r.pick('deleteTextures deleteBuffers deleteQueries'), r.size(0, 2), names(r)],
  (r) => ['prioritizeTextures', r.size(0, 3), names(r), floats(r.reals(4, -0.5, 1.5))],
  (r) => ['areTexturesResident', r.size(0, 2), names(r), r.bytes(4)],
  parameter('texParameter', [TARGETS], TEXTURE_PARAMETERS),
  parameter('texParameter', [TARGETS], { GENERATE_MIPMAP: 'TRUE FALSE', TEXTURE_MAX_ANISOTROPY_EXT: [1, 1, 2] }),
  (r) => ['texParameterf', r.legal(TARGETS), 'TEXTURE_PRIORITY', r.real(-0.5, 1.5)],
  parameter('texEnv', ['TEXTURE_ENV'], environment(UNITS)),
  parameter('texEnv', ['TEXTURE_FILTER_CONTROL'], { TEXTURE_LOD_BIAS: [1, -2, 2] }),
  parameter('texEnv', ['POINT_SPRITE_ARB'], { COORD_REPLACE_ARB: 'TRUE FALSE' }),
  parameter('texGen', ['Q'], { TEXTURE_GEN_MODE: 'OBJECT_LINEAR EYE_LINEAR NORMAL_MAP', EYE_PLANE: [4, -1, 1] }),
  (r) => [r.pick('enableClientState disableClientState'), r.legal(ARRAYS)],
  (r) => [r.pick('vertexPointer colorPointer texCoordPointer'), r.int(3, 4), r.legal(POINTER_TYPES), r.int(0, 40), 0],
  (r) => [
    r.pick('vertexPointer colorPointer texCoordPointer secondaryColorPointer'),
    r.pick([0, 1, 2, 3, 5]),
    'FLOAT',
    r.size(0, 40),
    0,
  ],
  (r) => ['secondaryColorPointer', 3, r.legal(POINTER_TYPES), r.int(0, 40), 0],
  (r) => [r.pick('normalPointer indexPointer fogCoordPointer'), r.legal(POINTER_TYPES), r.int(0, 40), 0],
  (r) => ['edgeFlagPointer', r.size(0, 4), 0],
  (r) => ['interleavedArrays', r.legal(named('(\\w+_)?V[234]F')), r.size(0, 1) * 64, 0],
  (r) => (r.chance() ? ['lockArraysEXT', r.size(0, 3), r.size(1, 3)] : ['unlockArraysEXT']),
  (r) => ['bindBuffer', r.legal(BUFFER_TARGETS), r.int(0, 2)],
  (r) => [
    'bufferData',
    r.legal(BUFFER_TARGETS),
    r.size(8, 15),
    r.bytes(16),
    r.legal(named('(STREAM|STATIC|DYNAMIC)_\\w+')),
  ],
  (r) => ['bufferSubData', r.legal(BUFFER_TARGETS), r.size(0, 6), r.size(1, 6), r.bytes(8)],
  (r) => ['mapBuffer', r.legal(BUFFER_TARGETS), r.legal('READ_ONLY WRITE_ONLY READ_WRITE')],
  (r) => ['unmapBuffer', r.legal(BUFFER_TARGETS)],
  (r) => ['beginQuery', r.legal('SAMPLES_PASSED'), r.int(0, 3)],
  (r) => ['endQuery', r.legal('SAMPLES_PASSED')],
  (r) => ['pushClientAttrib', r.pick(named('CLIENT_\\w+_BITS?'))],
  () => ['popClientAttrib'],
  (r) => [r.pick('flush finish')],
];

export const EVERY_SETTER = [
  ...[MATRICES, VIEW, ATTRIBUTES, LIGHTING, FOG, FACING, POLYGON_MODE, POLYGONS, POINTS, LINES, FRAGMENTS, LOGIC_OP],
  ...[PIXEL_STORE, PIXEL_TRANSFER, COMBINE_SCALE, TEXTURE_GENERATION, EVALUATORS, OTHERS],
].flat();
