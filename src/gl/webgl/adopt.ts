/** Reads what a context already has set and bound, once, so that one can be wrapped in the middle of its life. */
import { isNonAnswer } from '../../render/device';
import { devicePixelStoreNames } from '../../render/device-state';
import { DESTINATION_UNIT } from '../../render/textures';
import { texturePoint } from '../../render/user-bindings';
import * as GL from '../../spec-data/constants.generated';
import * as WebGL from '../../spec-data/webgl-constants.generated';
import * as WebGL2 from '../../spec-data/webgl2-constants.generated';
import { VARIABLES } from '../../state/variables';
import type { Context } from '../context';

/** The state of WebGL 1 that the wrapper keeps, apart from pixel storage. TEXTURE_2D is no state there. */
const SHARED_VARIABLES = Object.entries(WebGL)
  .filter(([key, name]) => VARIABLES.get(name)?.write && !/^TEXTURE_|_BINDING|PACK_/.test(key))
  .map(([, name]) => name);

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
  if (features.vertexArrays) user.vertexArray = ask(WebGL2.VERTEX_ARRAY_BINDING);
  user.bindBuffer(GL.ARRAY_BUFFER, ask(GL.ARRAY_BUFFER_BINDING));
  user.bindBuffer(GL.ELEMENT_ARRAY_BUFFER, ask(GL.ELEMENT_ARRAY_BUFFER_BINDING));
  for (let unit = 0; unit <= DESTINATION_UNIT; unit++) {
    device.activeTexture(GL.TEXTURE0 + unit);
    user.textures.set(texturePoint(unit, GL.TEXTURE_2D), ask(GL.TEXTURE_BINDING_2D));
    user.textures.set(texturePoint(unit, GL.TEXTURE_CUBE_MAP), ask(GL.TEXTURE_BINDING_CUBE_MAP));
  }
  device.activeTexture(active);
}
