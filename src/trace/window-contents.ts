// Keeps a window's buffers while another window uses the surface. Both functions need GL's initial state.
import type { LegacyCommands } from '../spec-data/commands.generated';
import * as GL from '../spec-data/constants.generated';
import type { Picture, Surface } from './surface';

export interface SavedWindow {
  front: Picture;
  readonly back: Picture;
  readonly depth: Uint32Array;
  readonly stencil: Uint32Array;
}

export function saveWindow(gl: LegacyCommands, surface: Surface, width: number, height: number): SavedWindow {
  const front = surface.read(width, height, 'front');
  const back = surface.read(width, height, 'back');
  const [depth, stencil] = [GL.DEPTH_COMPONENT, GL.STENCIL_INDEX].map((format) => {
    const values = new Uint32Array(width * height);
    gl.readPixels(0, 0, width, height, format, GL.UNSIGNED_INT, values);
    return values;
  });
  return { front, back, depth, stencil };
}

export function restoreWindow(
  gl: LegacyCommands,
  surface: Surface,
  { front, back, depth, stencil }: SavedWindow,
): void {
  const { width, height } = back;
  gl.pushAttrib(GL.ALL_ATTRIB_BITS);
  gl.windowPos2i(0, 0);
  gl.drawPixels(width, height, GL.STENCIL_INDEX, GL.UNSIGNED_INT, stencil);
  gl.enable(GL.DEPTH_TEST);
  gl.depthFunc(GL.ALWAYS);
  gl.drawPixels(width, height, GL.DEPTH_COMPONENT, GL.UNSIGNED_INT, depth);
  gl.disable(GL.DEPTH_TEST);
  gl.disable(GL.DITHER);
  // Until the choice, nothing has been swapped or drawn to the front.
  if (surface.hasChosenBuffers) {
    gl.drawPixels(width, height, GL.RGBA, GL.UNSIGNED_BYTE, front.pixels);
    surface.swap();
  }
  gl.drawPixels(width, height, GL.RGBA, GL.UNSIGNED_BYTE, back.pixels);
  gl.popAttrib();
}
