/** Reads what a context already has set and bound, once, so that one can be wrapped in the middle of its life. */
import { isNonAnswer } from '../../render/device/device';
import { devicePixelStoreNames } from '../../render/device/device-state';
import { SECOND_IMAGE_UNIT } from '../../render/device/device-texture';
import { texturePoint } from '../../render/device/user-bindings';
import * as GL from '../../spec-data/constants.generated';
import * as WebGL from '../../spec-data/webgl-constants.generated';
import * as WebGL2 from '../../spec-data/webgl2-constants.generated';
import { VARIABLES } from '../../state/variables';
import type { Context } from '../context';

/** The state of WebGL 1 that the wrapper keeps, apart from pixel storage. */
const SHARED_VARIABLES = [
  ...[GL.BLEND, GL.BLEND_COLOR, GL.BLEND_DST_ALPHA, GL.BLEND_DST_RGB, GL.BLEND_SRC_ALPHA, GL.BLEND_SRC_RGB],
  ...[WebGL.BLEND_EQUATION_RGB, WebGL.BLEND_EQUATION_ALPHA, GL.COLOR_CLEAR_VALUE, GL.COLOR_WRITEMASK],
  ...[GL.CULL_FACE, GL.CULL_FACE_MODE, GL.FRONT_FACE, GL.DITHER, GL.GENERATE_MIPMAP_HINT, GL.LINE_WIDTH],
  ...[GL.DEPTH_CLEAR_VALUE, GL.DEPTH_FUNC, GL.DEPTH_RANGE, GL.DEPTH_TEST, GL.DEPTH_WRITEMASK, GL.VIEWPORT],
  ...[GL.POLYGON_OFFSET_FACTOR, GL.POLYGON_OFFSET_FILL, GL.POLYGON_OFFSET_UNITS, GL.SCISSOR_BOX, GL.SCISSOR_TEST],
  ...[GL.SAMPLE_ALPHA_TO_COVERAGE, GL.SAMPLE_COVERAGE, GL.SAMPLE_COVERAGE_INVERT, GL.SAMPLE_COVERAGE_VALUE],
  ...[GL.STENCIL_TEST, GL.STENCIL_CLEAR_VALUE, GL.STENCIL_FUNC, GL.STENCIL_REF, GL.STENCIL_VALUE_MASK],
  ...[GL.STENCIL_WRITEMASK, GL.STENCIL_FAIL, GL.STENCIL_PASS_DEPTH_FAIL, GL.STENCIL_PASS_DEPTH_PASS],
  ...[WebGL.STENCIL_BACK_FUNC, WebGL.STENCIL_BACK_REF, WebGL.STENCIL_BACK_VALUE_MASK, WebGL.STENCIL_BACK_WRITEMASK],
  ...[WebGL.STENCIL_BACK_FAIL, WebGL.STENCIL_BACK_PASS_DEPTH_FAIL, WebGL.STENCIL_BACK_PASS_DEPTH_PASS],
];

export function adoptDeviceState({ device, state, resources }: Context): void {
  const { features, user, deviceState } = resources;
  const ask = <Answer>(name: number): Answer | null => {
    const answer = device.getParameter(name);
    return isNonAnswer(answer) ? null : answer;
  };
  const clipControl = features.clipControl ? [GL.CLIP_ORIGIN, GL.CLIP_DEPTH_MODE] : [];
  for (const name of [...SHARED_VARIABLES, ...devicePixelStoreNames(features), ...clipControl]) {
    const value = ask<number | boolean | number[]>(name);
    if (value !== null) VARIABLES.get(name)!.write!(state, typeof value === 'object' ? Array.from(value) : value);
  }
  deviceState.adopt();

  const active = ask<number>(GL.ACTIVE_TEXTURE);
  if (active === null) return;
  state.texture.active = active - GL.TEXTURE0;
  user.program = ask(WebGL.CURRENT_PROGRAM);
  user.drawFramebuffer = ask(WebGL.FRAMEBUFFER_BINDING);
  user.readFramebuffer = features.webgl2 ? ask(WebGL2.READ_FRAMEBUFFER_BINDING) : user.drawFramebuffer;
  user.renderbuffer = ask(WebGL.RENDERBUFFER_BINDING);
  if (features.vertexArrays) user.vertexArray = ask(WebGL2.VERTEX_ARRAY_BINDING);
  user.bindBuffer(GL.ARRAY_BUFFER, ask(GL.ARRAY_BUFFER_BINDING));
  user.bindBuffer(GL.ELEMENT_ARRAY_BUFFER, ask(GL.ELEMENT_ARRAY_BUFFER_BINDING));
  for (let unit = 0; unit <= SECOND_IMAGE_UNIT; unit++) {
    device.activeTexture(GL.TEXTURE0 + unit);
    user.textures.set(texturePoint(unit, GL.TEXTURE_2D), ask(GL.TEXTURE_BINDING_2D));
    user.textures.set(texturePoint(unit, GL.TEXTURE_CUBE_MAP), ask(GL.TEXTURE_BINDING_CUBE_MAP));
    if (features.webgl2) user.textures.set(texturePoint(unit, GL.TEXTURE_3D), ask(GL.TEXTURE_BINDING_3D));
  }
  device.activeTexture(active);
}
