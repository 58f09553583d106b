/** The table of all state that `getFloatv` and its kin can name, other than limits (GL 1.5 §6.2). */
import * as GL from '../spec-data/constants.generated';
import * as WebGL from '../spec-data/webgl-constants.generated';
import { CAPABILITIES, CLIENT_ARRAYS } from './capabilities';
import { clamp, derived, type Field, fieldsOf, type Kind, type Value } from './field';
import { type MatrixStack, transposed } from './matrix-stack';
import * as Parameters from './parameters';
import * as Slot from './slots';
import { HINTS, type State } from './state';

const table = new Map<number, Field<State>>([
  ...CAPABILITIES,
  ...Parameters.LIGHT_MODEL_PARAMETERS,
  ...Parameters.FOG_PARAMETERS,
  ...Parameters.POINT_PARAMETERS,
  ...Parameters.PIXEL_TRANSFER_PARAMETERS,
  ...Parameters.PIXEL_STORE_PARAMETERS,
]);

/** Adds properties of one part of the state. A row with no name stands for a query that the part lacks. */
function add<Part extends object>(
  partOf: (state: State) => Part,
  rows: [number | undefined, keyof Part, Kind][],
): void {
  for (const [name, key, kind] of rows) if (name) table.set(name, fieldsOf(partOf)(key, kind));
}

function compute(name: number, kind: Kind, read: (state: State) => Value): void {
  table.set(name, derived(kind, read));
}

const current = ({ current }: State, slot: number, size: number): Value => current.subarray(slot, slot + size);
compute(GL.CURRENT_COLOR, 'color', (state) => current(state, Slot.COLOR, 4));
compute(GL.CURRENT_SECONDARY_COLOR, 'color', (state) => current(state, Slot.SECONDARY_COLOR, 4));
compute(GL.CURRENT_NORMAL, 'color', (state) => current(state, Slot.NORMAL, 3));
compute(GL.CURRENT_TEXTURE_COORDS, 'float', (state) => current(state, Slot.TEXTURE_COORDS[state.activeUnitIndex], 4));
compute(GL.CURRENT_FOG_COORD, 'float', (state) => state.current[Slot.FOG_COORD]);
compute(GL.CURRENT_INDEX, 'float', (state) => state.current[Slot.INDEX]);
compute(GL.EDGE_FLAG, 'boolean', (state) => state.current[Slot.EDGE_FLAG] !== 0);
compute(GL.CURRENT_RASTER_TEXTURE_COORDS, 'float', (state) => state.raster.textureCoords[state.activeUnitIndex]);
add(
  (state: State) => state.raster,
  [
    [GL.CURRENT_RASTER_POSITION, 'position', 'float'],
    [GL.CURRENT_RASTER_POSITION_VALID, 'valid', 'boolean'],
    [GL.CURRENT_RASTER_DISTANCE, 'distance', 'float'],
    [GL.CURRENT_RASTER_COLOR, 'color', 'color'],
    [GL.CURRENT_RASTER_INDEX, 'index', 'float'],
  ],
);

add(
  (state: State) => state.polygon,
  [
    [GL.FRONT_FACE, 'frontFace', 'enum'],
    [GL.CULL_FACE_MODE, 'cullFace', 'enum'],
    [GL.POLYGON_MODE, 'modes', 'enum'],
    [GL.POLYGON_OFFSET_FACTOR, 'offsetFactor', 'float'],
    [GL.POLYGON_OFFSET_UNITS, 'offsetUnits', 'float'],
  ],
);
add((state: State) => state.point, [[GL.POINT_SIZE, 'size', 'float']]);
add(
  (state: State) => state.line,
  [
    [GL.LINE_WIDTH, 'width', 'float'],
    [GL.LINE_STIPPLE_PATTERN, 'stipplePattern', 'integer'],
    [GL.LINE_STIPPLE_REPEAT, 'stippleRepeat', 'integer'],
  ],
);
add(
  (state: State) => state.lighting,
  [
    [GL.SHADE_MODEL, 'shadeModel', 'enum'],
    [GL.COLOR_MATERIAL_FACE, 'colorMaterialFace', 'enum'],
    [GL.COLOR_MATERIAL_PARAMETER, 'colorMaterialParameter', 'enum'],
  ],
);
add(
  (state: State) => state.transform,
  [
    [GL.MATRIX_MODE, 'matrixMode', 'enum'],
    [GL.CLIP_ORIGIN, 'clipOrigin', 'enum'],
    [GL.CLIP_DEPTH_MODE, 'clipDepthMode', 'enum'],
  ],
);
add(
  (state: State) => state.viewport,
  [
    [GL.VIEWPORT, 'box', 'integer'],
    [GL.DEPTH_RANGE, 'depthRange', 'color'],
  ],
);
add((state: State) => state.scissor, [[GL.SCISSOR_BOX, 'box', 'integer']]);
add(
  (state: State) => state.depth,
  [
    [GL.DEPTH_FUNC, 'func', 'enum'],
    [GL.DEPTH_WRITEMASK, 'mask', 'boolean'],
    [GL.DEPTH_CLEAR_VALUE, 'clear', 'color'],
  ],
);
add((state: State) => state.stencil, [[GL.STENCIL_CLEAR_VALUE, 'clear', 'integer']]);
for (const side of [0, 1]) {
  add(
    (state: State) => state.stencil.faces[side],
    [
      [side ? WebGL.STENCIL_BACK_FUNC : GL.STENCIL_FUNC, 'func', 'enum'],
      [side ? WebGL.STENCIL_BACK_REF : GL.STENCIL_REF, 'reference', 'integer'],
      [side ? WebGL.STENCIL_BACK_VALUE_MASK : GL.STENCIL_VALUE_MASK, 'valueMask', 'integer'],
      [side ? WebGL.STENCIL_BACK_WRITEMASK : GL.STENCIL_WRITEMASK, 'writeMask', 'integer'],
      [side ? WebGL.STENCIL_BACK_FAIL : GL.STENCIL_FAIL, 'fail', 'enum'],
      [side ? WebGL.STENCIL_BACK_PASS_DEPTH_FAIL : GL.STENCIL_PASS_DEPTH_FAIL, 'depthFail', 'enum'],
      [side ? WebGL.STENCIL_BACK_PASS_DEPTH_PASS : GL.STENCIL_PASS_DEPTH_PASS, 'depthPass', 'enum'],
    ],
  );
}
add(
  (state: State) => state.colorBuffer,
  [
    [GL.ALPHA_TEST_FUNC, 'alphaFunc', 'enum'],
    [GL.ALPHA_TEST_REF, 'alphaReference', 'color'],
    [GL.BLEND_SRC, 'sourceRGB', 'enum'],
    [GL.BLEND_DST, 'destinationRGB', 'enum'],
    [GL.BLEND_SRC_RGB, 'sourceRGB', 'enum'],
    [GL.BLEND_DST_RGB, 'destinationRGB', 'enum'],
    [GL.BLEND_SRC_ALPHA, 'sourceAlpha', 'enum'],
    [GL.BLEND_DST_ALPHA, 'destinationAlpha', 'enum'],
    [GL.BLEND_EQUATION, 'equationRGB', 'enum'],
    [WebGL.BLEND_EQUATION_ALPHA, 'equationAlpha', 'enum'],
    [GL.LOGIC_OP_MODE, 'logicOp', 'enum'],
    [GL.COLOR_WRITEMASK, 'mask', 'boolean'],
    [GL.INDEX_WRITEMASK, 'indexMask', 'integer'],
    [GL.INDEX_CLEAR_VALUE, 'clearIndex', 'float'],
    [GL.DRAW_BUFFER, 'drawBuffer', 'enum'],
  ],
);
// GL 1.5 clamps these. They are stored as given, for WebGL's floating-point framebuffers.
for (const [name, key] of [
  [GL.BLEND_COLOR, 'blendColor'],
  [GL.COLOR_CLEAR_VALUE, 'clear'],
] as const) {
  const field = fieldsOf((state: State) => state.colorBuffer)(key, 'color');
  table.set(name, { ...field, read: (state) => state.colorBuffer[key].map((value) => clamp(value)) });
}
add(
  (state: State) => state.multisample,
  [
    [GL.SAMPLE_COVERAGE_VALUE, 'coverageValue', 'float'],
    [GL.SAMPLE_COVERAGE_INVERT, 'coverageInvert', 'boolean'],
  ],
);
add((state: State) => state.accum, [[GL.ACCUM_CLEAR_VALUE, 'clear', 'color']]);
add(
  (state: State) => state.hints,
  HINTS.map((name, index) => [name, index, 'enum']),
);

add((state: State) => state.pixel, [[GL.READ_BUFFER, 'readBuffer', 'enum']]);
add(
  (state: State) => state.pixel.zoom,
  [
    [GL.ZOOM_X, 0, 'float'],
    [GL.ZOOM_Y, 1, 'float'],
  ],
);
for (let name = GL.PIXEL_MAP_I_TO_I_SIZE; name <= GL.PIXEL_MAP_A_TO_A_SIZE; name++) {
  compute(name, 'integer', (state) => state.pixelMaps[name - GL.PIXEL_MAP_I_TO_I_SIZE].length);
}

(['MAP1', 'MAP2'] as const).forEach((map, index) =>
  add(
    (state: State) => state.evaluator.grids[index],
    [
      [GL[`${map}_GRID_DOMAIN`], 'domain', 'float'],
      [GL[`${map}_GRID_SEGMENTS`], 'segments', 'integer'],
    ],
  ),
);

function addMatrix(mode: 'MODELVIEW' | 'PROJECTION' | 'TEXTURE', stackOf: (state: State) => MatrixStack): void {
  compute(GL[`${mode}_MATRIX`], 'float', (state) => stackOf(state).top);
  compute(GL[`TRANSPOSE_${mode}_MATRIX`], 'float', (state) => transposed(stackOf(state).top));
  compute(GL[`${mode}_STACK_DEPTH`], 'integer', (state) => stackOf(state).depth);
}
addMatrix('MODELVIEW', (state) => state.modelview);
addMatrix('PROJECTION', (state) => state.projection);
addMatrix('TEXTURE', (state) => state.textureMatrices[state.activeUnitIndex]);

compute(GL.ACTIVE_TEXTURE, 'enum', (state) => GL.TEXTURE0 + state.texture.active);
compute(GL.CLIENT_ACTIVE_TEXTURE, 'enum', (state) => GL.TEXTURE0 + state.arrays.activeTexture);
add(
  (state: State) => state.activeUnit.bindings,
  [
    [GL.TEXTURE_BINDING_1D, 0, 'integer'],
    [GL.TEXTURE_BINDING_2D, 1, 'integer'],
    [GL.TEXTURE_BINDING_3D, 2, 'integer'],
    [GL.TEXTURE_BINDING_CUBE_MAP, 3, 'integer'],
  ],
);

const constants: Record<string, number | undefined> = GL;
for (const array of [
  'VERTEX',
  'NORMAL',
  'COLOR',
  'SECONDARY_COLOR',
  'INDEX',
  'FOG_COORD',
  'EDGE_FLAG',
  'TEXTURE_COORD',
]) {
  const name = (suffix: string): number | undefined => constants[`${array}_ARRAY${suffix}`];
  add(CLIENT_ARRAYS.get(name('')!)!, [
    [name(''), 'enabled', 'boolean'],
    [name('_SIZE'), 'size', 'integer'],
    [name('_TYPE'), 'type', 'enum'],
    [name('_STRIDE'), 'stride', 'integer'],
    [name('_BUFFER_BINDING'), 'buffer', 'integer'],
  ]);
}
add(
  (state: State) => state.arrays,
  [
    [GL.ARRAY_BUFFER_BINDING, 'arrayBuffer', 'integer'],
    [GL.ELEMENT_ARRAY_BUFFER_BINDING, 'elementArrayBuffer', 'integer'],
    [GL.ARRAY_ELEMENT_LOCK_FIRST_EXT, 'lockFirst', 'integer'],
    [GL.ARRAY_ELEMENT_LOCK_COUNT_EXT, 'lockCount', 'integer'],
  ],
);

add(
  (state: State) => state,
  [
    [GL.RENDER_MODE, 'renderMode', 'enum'],
    [GL.LIST_INDEX, 'listIndex', 'integer'],
    [GL.LIST_MODE, 'listMode', 'enum'],
  ],
);
add((state: State) => state.list, [[GL.LIST_BASE, 'base', 'integer']]);
add(
  (state: State) => state.feedback,
  [
    [GL.FEEDBACK_BUFFER_SIZE, 'size', 'integer'],
    [GL.FEEDBACK_BUFFER_TYPE, 'type', 'enum'],
  ],
);
add((state: State) => state.selection, [[GL.SELECTION_BUFFER_SIZE, 'size', 'integer']]);
compute(GL.NAME_STACK_DEPTH, 'integer', (state) => state.selection.names.length);
compute(GL.ATTRIB_STACK_DEPTH, 'integer', (state) => state.attributeStack.length);
compute(GL.CLIENT_ATTRIB_STACK_DEPTH, 'integer', (state) => state.clientAttributeStack.length);

export const VARIABLES: ReadonlyMap<number, Field<State>> = table;
