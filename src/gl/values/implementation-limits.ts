/** The values that describe this implementation and its device (GL 1.5 tables 6.29 to 6.32). */
import { S3TC_FORMATS } from '../../pixels/s3tc';
import * as GL from '../../spec-data/constants.generated';
import { derived, type Field, type Kind, type Value } from '../../state/field';
import * as Limit from '../../state/limits';
import type { Context } from '../context';

/** `polygonOffsetEXT` gives its bias as a share of the depth range. With 24 bits, a unit is twice the least step. */
export const OFFSET_UNITS_IN_DEPTH_RANGE = 2 ** 23;

type Row = [number, Field<Context>];

const fixed = (kind: Kind, value: Value, ...names: number[]): Row[] =>
  names.map((name) => [name, derived(kind, () => value)]);

/** These depend on the framebuffer that is bound. */
const fromDevice = (fallback: number, ...names: number[]): Row[] =>
  names.map((name) => [
    name,
    derived('integer', ({ resources: { targets } }) => targets.ask(targets.current, name, fallback)),
  ]);

const SAME_NAMES = [
  ...(['MAX_LIGHTS', 'MAX_CLIP_PLANES', 'MAX_TEXTURE_UNITS', 'MAX_TEXTURE_LOD_BIAS'] as const),
  ...([
    'MAX_MODELVIEW_STACK_DEPTH',
    'MAX_PROJECTION_STACK_DEPTH',
    'MAX_TEXTURE_STACK_DEPTH',
    'MAX_ATTRIB_STACK_DEPTH',
  ] as const),
  ...(['MAX_NAME_STACK_DEPTH', 'MAX_LIST_NESTING', 'MAX_EVAL_ORDER', 'MAX_PIXEL_MAP_TABLE'] as const),
];

/** EXT_texture_compression_s3tc leaves out RGBA DXT1, which loses the colour of a transparent texel. */
const GENERAL_FORMATS = S3TC_FORMATS.filter((format) => format !== GL.COMPRESSED_RGBA_S3TC_DXT1_EXT);

export const IMPLEMENTATION_LIMITS: ReadonlyMap<number, Field<Context>> = new Map<number, Field<Context>>([
  ...SAME_NAMES.flatMap((name) => fixed('integer', Limit[name], GL[name])),
  ...fixed('integer', Limit.MAX_ATTRIB_STACK_DEPTH, GL.MAX_CLIENT_ATTRIB_STACK_DEPTH),
  ...fixed('integer', Limit.MAX_DRAW_VERTICES, GL.MAX_ELEMENTS_VERTICES, GL.MAX_ELEMENTS_INDICES),
  ...fixed('float', [1, Limit.MAX_POINT_SIZE], GL.ALIASED_POINT_SIZE_RANGE, GL.SMOOTH_POINT_SIZE_RANGE),
  ...fixed('float', [1, Limit.MAX_LINE_WIDTH], GL.ALIASED_LINE_WIDTH_RANGE, GL.SMOOTH_LINE_WIDTH_RANGE),
  ...fixed('float', 1 / 8, GL.SMOOTH_POINT_SIZE_GRANULARITY, GL.SMOOTH_LINE_WIDTH_GRANULARITY),
  ...fixed('boolean', true, GL.RGBA_MODE),
  [GL.DOUBLEBUFFER, derived('boolean', ({ options }) => options.doubleBuffer ?? true)],
  ...fixed('boolean', false, GL.INDEX_MODE, GL.STEREO),
  ...fixed('integer', 0, GL.AUX_BUFFERS, GL.INDEX_BITS),
  // EXT_vertex_array's counts are hints, and are not kept.
  ...fixed('integer', 0, GL.VERTEX_ARRAY_COUNT_EXT, GL.NORMAL_ARRAY_COUNT_EXT, GL.COLOR_ARRAY_COUNT_EXT),
  ...fixed('integer', 0, GL.INDEX_ARRAY_COUNT_EXT, GL.TEXTURE_COORD_ARRAY_COUNT_EXT, GL.EDGE_FLAG_ARRAY_COUNT_EXT),
  ...fixed('integer', 16, GL.ACCUM_RED_BITS, GL.ACCUM_GREEN_BITS, GL.ACCUM_BLUE_BITS, GL.ACCUM_ALPHA_BITS),
  ...fixed('integer', GENERAL_FORMATS.length, GL.NUM_COMPRESSED_TEXTURE_FORMATS),
  ...fixed('enum', GENERAL_FORMATS, GL.COMPRESSED_TEXTURE_FORMATS),
  ...fromDevice(8, GL.RED_BITS, GL.GREEN_BITS, GL.BLUE_BITS, GL.ALPHA_BITS, GL.STENCIL_BITS, GL.SUBPIXEL_BITS),
  ...fromDevice(24, GL.DEPTH_BITS),
  ...fromDevice(0, GL.SAMPLE_BUFFERS, GL.SAMPLES),
  [
    GL.POLYGON_OFFSET_BIAS_EXT,
    derived('float', ({ state }) => state.polygon.offsetUnits / OFFSET_UNITS_IN_DEPTH_RANGE),
  ],
  [GL.MAX_TEXTURE_SIZE, derived('integer', ({ resources }) => resources.features.textureSize)],
  [GL.MAX_CUBE_MAP_TEXTURE_SIZE, derived('integer', ({ resources }) => resources.features.cubeMapSize)],
  [GL.MAX_3D_TEXTURE_SIZE, derived('integer', ({ resources }) => resources.features.volumeSize)],
  [GL.MAX_VIEWPORT_DIMS, derived('integer', ({ resources }) => resources.features.viewportSize)],
  [GL.MAX_TEXTURE_MAX_ANISOTROPY_EXT, derived('float', ({ resources }) => resources.features.anisotropy)],
]);
