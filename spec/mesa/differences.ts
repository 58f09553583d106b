// Where frontface and Mesa 22.3 differ. docs/compatibility.md prints this list, and the comparison steers round it.

export interface Difference {
  /** What frontface does, and then what Mesa does. */
  readonly ours: string;
  readonly mesa: string;
  /** The section of the OpenGL 1.5 specification that decides it or leaves it open. */
  readonly clause: string;
  /** Matches the text of the moves to leave out. Without it, the scenes make no such calls, or the comparison allows for them. */
  readonly calls?: RegExp;
}

const oneOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'));

/** The specification says one thing, and Mesa does another. */
export const DEPARTURES: readonly Difference[] = [
  {
    clause: '3.9',
    ours: 'Clamps the sum of the primary and secondary colours before fog',
    mesa: 'Fogs the unclamped sum',
  },
  { clause: '2.6.2', ours: 'Ignores edge flags in strips and fans', mesa: 'Obeys them' },
  { clause: '3.8.1', ours: "Keeps a texture's border texels, and filters with them", mesa: 'Strips them' },
  { clause: '3.3', ours: 'Attenuates a point by its distance from the eye', mesa: 'Uses its depth' },
  { clause: '3.3.1', ours: 'Fades the edge of a smooth point', mesa: 'Draws a hard disc' },
  {
    clause: '3.4.2',
    ours: 'Carries a line stipple along a strip or an outline pixel by pixel',
    mesa: 'Rounds the length of each segment',
  },
  { clause: '3.5.5', ours: '`POLYGON_OFFSET_LINE` leaves filled polygons alone', mesa: 'Can offset them' },
  {
    clause: '3.6.4',
    ours: 'Fogs and textures every fragment of `drawPixels` and `copyPixels`',
    mesa: 'Fogs none, and textures only drawn colours',
  },
  {
    clause: '3.6.5',
    ours: 'Applies pixel transfer and pixel storage alike to every image, and clamps the result',
    mesa: 'Drops or garbles a step in some copies, colour maps, colour indices and reads of 32-bit values',
    calls: oneOf(
      /(readPixels|getTexImage)\([^)]*LUMINANCE\w*, (UNSIGNED_)?INT,/,
      /UNPACK_(ROW_LENGTH|SKIP).*COLOR_INDEX/,
    ),
  },
  { clause: '3.8.8', ours: 'Generates mipmaps from any base level', mesa: 'Can stop short when that is not level 0' },
  {
    clause: '5.1',
    ours: '`evalMesh2(FILL)` makes quads, which shows in flat shading, outlines and feedback',
    mesa: 'Makes triangles',
  },
  {
    clause: '5.3',
    ours: 'Feeds back `LINE_RESET_TOKEN`, flat-shaded colours, and generated coordinates with texturing off',
    mesa: 'Leaves each out',
  },
  {
    clause: '2.13',
    ours: 'Normalizes, clamps and clips for the raster position as for any point',
    mesa: 'Ignores `NORMALIZE` and `ZERO_TO_ONE`, and does not clamp an unlit colour',
  },
  {
    clause: '2.8',
    ours: '`interleavedArrays` disables the secondary colour and fog arrays, and a refused stride is not stored',
    mesa: 'Leaves them on, and stores it',
    calls: /enableClientState\((SECONDARY_COLOR|FOG_COORD)_ARRAY\) getError|Pointer\((.*, )?-1, 0\)/,
  },
  {
    clause: '6.1.14',
    ours: '`popAttrib` restores all of each group',
    mesa: 'Can miss nested pushes, current values, lights, `COLOR_SUM`, `FOG_COORD_SRC`, `GENERATE_MIPMAP` and LOD bias',
  },
  {
    clause: '5.4',
    ours: 'A list does what its commands would do',
    mesa: 'Garbles `clearIndex`, integer vectors, multi-draws and attributes that first appear within a primitive',
  },
  {
    clause: '6.1.2',
    ours: 'Integer queries round to the nearest, and masks start with every bit set',
    mesa: 'Cuts fractions off, scales matrices and index maps as colours, and starts stencil masks at 255',
    calls: oneOf(
      /getIntegerv\(\w+_MATRIX/,
      /get\w+v\((STENCIL_(WRITE|VALUE_)MASK|INDEX_WRITEMASK|TRANSPOSE_TEXTURE)/,
      /getPixelMapu.v\(PIXEL_MAP_._TO_[IS]/,
    ),
  },
  {
    clause: '2.5',
    ours: 'Refuses the enums of later versions, a vector given to a scalar command, and an index map whose size is no power of two',
    mesa: 'Takes them, or raises another error',
    calls: oneOf(
      /^blendFunc.*(SRC1_ALPHA|, SRC_ALPHA_SATURATE)|Pointer\(.*_REV|able\w*\(SAMPLE_COVERAGE_INVERT/,
      /^matrixMode\(TEXTURE\d|^readBuffer\(ZERO|SRC\d_\w+, (\w+\[)?(ZERO|ONE|0|1)\b|I_TO_I, 3,|texImage\dD\([^)]*STENCIL_INDEX/,
      /\b(light|lightModel|material|fog|texEnv|texGen|texParameter|pointParameter)[fid]\(.*(AMBIENT|DIFFUSE|SPECULAR|EMISSION|POSITION|DIRECTION|INDEXES|(FOG|ENV|BORDER)_COLOR|_PLANE|DISTANCE_ATTENUATION\w*),/,
    ),
  },
];

/** The specification leaves it open. */
export const CHOICES: readonly Difference[] = [
  {
    clause: '6.2',
    ours: 'Has the limits listed above',
    mesa: 'Has its own',
    calls: oneOf(
      /get\w+v\((MAX_|\w+_BITS|\w+_(GRANULARITY|(SIZE|WIDTH)_RANGE)|\w*COMPRESSED_TEXTURE_FORMATS|DOUBLEBUFFER)|COUNTER_BITS/,
      /(texEnv|clientActive).*TEXTURE[4-7]\b/,
    ),
  },
  {
    clause: '3.8.1',
    ours: 'Keeps 8 bits of each colour component of a texture, whatever its internal format',
    mesa: 'Keeps from 2 to 16',
  },
  { clause: '3.5.5', ours: 'Also has `EXT_polygon_offset`', mesa: 'Does not', calls: /POLYGON_OFFSET_BIAS_EXT/ },
  { clause: '3.5.1', ours: 'Cuts a quad from its second corner to its fourth', mesa: 'Cuts along either diagonal' },
  { clause: '2.11.3', ours: 'Transforms normals by the upper 3×3 of the modelview matrix', mesa: 'Inverts all of it' },
];

/** The specification says one thing, and both do another, because programs and devices do. */
export const SHARED_DEPARTURES: readonly Omit<Difference, 'mesa'>[] = [
  { clause: '2.12', ours: 'An outlined polygon gets no new edge where the view volume cuts it' },
  { clause: '3.8.6', ours: "A cube map's faces stop at their edges, whatever the wrap mode" },
  { clause: '3.8.9', ours: 'Magnification gives way to minification at a level of detail of 0, never 0.5' },
];

export const DIFFERENCES = [...DEPARTURES, ...CHOICES];
