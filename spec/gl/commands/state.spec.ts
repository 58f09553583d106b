import { contextOf } from '../../../src/gl/context';
import { ask, BLUE, CLEAR, error, get, near, read, RED, sample, useTexture, WHITE } from './probes';
import { describeTopic } from './topics';

/** For each attribute group, a change to it and the state that shows the change. */
const GROUPS = {
  CURRENT: [(gl) => gl.color3f(1, 0, 0), 'CURRENT_COLOR'],
  POINT: [(gl) => gl.pointSize(2), 'POINT_SIZE'],
  LINE: [(gl) => gl.lineWidth(2), 'LINE_WIDTH'],
  POLYGON: [(gl) => gl.frontFace(gl.CW), 'FRONT_FACE'],
  PIXEL_MODE: [(gl) => gl.pixelZoom(2, 2), 'ZOOM_X'],
  LIGHTING: [(gl) => gl.shadeModel(gl.FLAT), 'SHADE_MODEL'],
  FOG: [(gl) => gl.fogi(gl.FOG_COORD_SRC, gl.FOG_COORD), 'FOG_COORD_SRC'],
  DEPTH_BUFFER: [(gl) => gl.depthMask(false), 'DEPTH_WRITEMASK'],
  ACCUM_BUFFER: [(gl) => gl.clearAccum(1, 1, 1, 1), 'ACCUM_CLEAR_VALUE'],
  STENCIL_BUFFER: [(gl) => gl.stencilMask(1), 'STENCIL_WRITEMASK'],
  VIEWPORT: [(gl) => gl.depthRange(1, 0), 'DEPTH_RANGE'],
  TRANSFORM: [(gl) => gl.matrixMode(gl.TEXTURE), 'MATRIX_MODE'],
  ENABLE: [(gl) => gl.enable(gl.LIGHT5), 'LIGHT5'],
  COLOR_BUFFER: [(gl) => gl.logicOp(gl.XOR), 'LOGIC_OP_MODE'],
  HINT: [(gl) => gl.hint(gl.GENERATE_MIPMAP_HINT, gl.NICEST), 'GENERATE_MIPMAP_HINT'],
  EVAL: [(gl) => gl.mapGrid1f(5, 0, 1), 'MAP1_GRID_SEGMENTS'],
  LIST: [(gl) => gl.listBase(5), 'LIST_BASE'],
  TEXTURE: [(gl) => gl.bindTexture(gl.TEXTURE_3D, 5), 'TEXTURE_BINDING_3D'],
  SCISSOR: [(gl) => gl.scissor(1, 1, 1, 1), 'SCISSOR_BOX'],
  MULTISAMPLE: [(gl) => gl.sampleCoverage(0.5, true), 'SAMPLE_COVERAGE_VALUE'],
  CLIENT_PIXEL_STORE: [(gl) => gl.pixelStorei(gl.PACK_ALIGNMENT, 1), 'PACK_ALIGNMENT'],
  CLIENT_VERTEX_ARRAY: [(gl) => gl.enableClientState(gl.NORMAL_ARRAY), 'NORMAL_ARRAY'],
} as const;

describeTopic('state', (rule) => {
  for (const group of Object.keys(GROUPS)) {
    rule(`${group}_BIT restores its own group, beneath another push, and no other`, (gl) => {
      const stack = group.startsWith('CLIENT') ? 'ClientAttrib' : 'Attrib';
      const look = () => Object.entries(GROUPS).map(([name, [, query]]) => `${name} ${get(gl, query)}`);
      const before = look();
      gl[`push${stack}`](gl[`${group}_BIT`]);
      gl[`push${stack}`](0);
      for (const [change] of Object.values(GROUPS)) change(gl);
      gl[`pop${stack}`]();
      gl[`pop${stack}`]();
      const restored = look()
        .filter((line) => before.includes(line))
        .map((line) => line.split(' ')[0]);
      expect(restored).toEqual(group === 'LIGHTING' ? [group, 'ENABLE'] : [group]);
    });
  }

  rule('popAttrib restores the stipple and the parameters of bound textures, for drawing too', (gl) => {
    useTexture(gl, RED, BLUE);
    gl.enable(gl.POLYGON_STIPPLE);
    gl.pushAttrib(gl.POLYGON_STIPPLE_BIT | gl.TEXTURE_BIT);
    gl.polygonStipple(new Uint8Array(128));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    expect(sample(gl, 1.25)).toEqual(CLEAR);
    gl.popAttrib();
    expect(sample(gl, 1.25)).toEqual(RED);
  });

  rule('an attribute stack refuses to overflow or underflow', (gl) => {
    gl.popClientAttrib();
    expect(error(gl)).toBe('STACK_UNDERFLOW');
    for (let depth = 0; depth <= 16; depth++) gl.pushAttrib(0);
    expect([error(gl), ...get(gl, 'ATTRIB_STACK_DEPTH')]).toEqual(['STACK_OVERFLOW', 16]);
  });

  rule('enable and disable set what isEnabled returns', (gl) => {
    gl.enable(gl.FOG);
    gl.disable(gl.DITHER);
    expect([gl.isEnabled(gl.FOG), gl.isEnabled(gl.DITHER)]).toEqual([true, false]);
  });

  rule('each query converts to its own type: integers are rounded, and colours fill their range', (gl) => {
    gl.texCoord4f(0, 0.5, -2.5, 7.25);
    gl.color4f(1, 0, -1, 1);
    expect(ask(gl, 'getBooleanv', gl.CURRENT_TEXTURE_COORDS)).toEqual([0, 1, 1, 1]);
    expect(ask(gl, 'getIntegerv', gl.CURRENT_TEXTURE_COORDS)).toEqual([0, 1, -3, 7]);
    expect(ask(gl, 'getIntegerv', gl.CURRENT_COLOR).map((value) => value / 2 ** 31)).toEqual(near([1, 0, -1, 1], 6));
    gl.clearDepth(0.1);
    expect([...ask(gl, 'getFloatv', gl.DEPTH_CLEAR_VALUE), ...get(gl, 'DEPTH_CLEAR_VALUE')]).toEqual([
      Math.fround(0.1),
      0.1,
    ]);
  });

  rule('getError returns the first error, once', (gl) => {
    gl.enable(0);
    gl.lineWidth(0);
    expect([error(gl), error(gl)]).toEqual(['INVALID_ENUM', '0']);
  });

  rule("the version starts with its number, and the extensions fit an old engine's buffer", (gl) => {
    expect(gl.getString(gl.VERSION)).toMatch(/^1\.5 /);
    expect(gl.getString(gl.EXTENSIONS)).toMatch(/^GL_ARB_multitexture .{1,2000}$/);
  });

  rule('the extensions that GL 1.1 to 1.5 took in are still named', (gl) => {
    const absorbed = `EXT_vertex_array EXT_polygon_offset EXT_blend_logic_op EXT_texture EXT_copy_texture EXT_subtexture
      EXT_texture_object EXT_texture3D EXT_bgra EXT_packed_pixels EXT_rescale_normal EXT_separate_specular_color
      SGIS_texture_edge_clamp SGIS_texture_lod EXT_draw_range_elements EXT_blend_color EXT_blend_minmax
      EXT_blend_subtract ARB_texture_compression ARB_texture_cube_map ARB_multisample ARB_multitexture
      ARB_texture_env_add ARB_texture_env_combine ARB_texture_env_dot3 ARB_texture_border_clamp ARB_transpose_matrix
      SGIS_generate_mipmap NV_blend_square ARB_depth_texture ARB_shadow EXT_fog_coord EXT_multi_draw_arrays
      ARB_point_parameters EXT_secondary_color EXT_blend_func_separate EXT_stencil_wrap ARB_texture_env_crossbar
      EXT_texture_lod_bias ARB_texture_mirrored_repeat ARB_window_pos ARB_vertex_buffer_object ARB_occlusion_query
      EXT_shadow_funcs`.split(/\s+/);
    const named = gl.getString(gl.EXTENSIONS).split(' ');
    expect(absorbed.filter((name) => !named.includes(`GL_${name}`))).toEqual([]);
  });

  for (const name of ['flush', 'finish']) {
    rule(`${name} sends what is waiting to the device`, (gl) => {
      gl.rectf(-1, -1, 1, 1);
      gl[name]();
      expect(read(contextOf(gl).device, 0, 0)).toEqual(WHITE);
    });
  }
});
