import { PixelLayout } from '../../pixels/layout';
import { packTexels } from '../../pixels/pack';
import { bitmapShape, locatePixels, type PixelSource, unpackBits } from '../../pixels/unpack';
import * as GL from '../../spec-data/constants.generated';
import type { Pointer } from '../../spec-data/pointer-types';
import { lookUp, requireEnum } from '../../state/errors';
import { Dirty } from '../../state/field';
import { SIDES } from '../../state/lighting-state';
import type { Context } from '../context';
import { assign } from '../values/parameter-access';

/** Chooses which winding, in window coordinates, faces front (GL 1.5 §2.14.1). */
export function frontFace(context: Context, mode: number): void {
  requireEnum('mode', mode, [GL.CW, GL.CCW]);
  assign(context, Dirty.Geometry, context.state.polygon, { frontFace: mode });
}

/** Chooses which faces are dropped while CULL_FACE is enabled (§3.5.1). */
export function cullFace(context: Context, mode: number): void {
  requireEnum('mode', mode, [GL.FRONT, GL.BACK, GL.FRONT_AND_BACK]);
  assign(context, Dirty.Geometry, context.state.polygon, { cullFace: mode });
}

export function polygonMode(context: Context, face: number, mode: number): void {
  const { polygon } = context.state;
  const sides = lookUp('face', face, SIDES);
  requireEnum('mode', mode, [GL.POINT, GL.LINE, GL.FILL]);
  assign(context, Dirty.Shader, polygon, {
    modes: polygon.modes.map((present, side) => (sides.includes(side) ? mode : present)),
  });
}

export function polygonOffset(context: Context, offsetFactor: number, offsetUnits: number): void {
  assign(context, Dirty.Geometry, context.state.polygon, { offsetFactor, offsetUnits });
}

export function polygonStipple(context: Context, mask: PixelSource): void {
  const { state } = context;
  const pattern = unpackBits(locatePixels(mask, bitmapShape(32, 32), state.pixelStore.unpack));
  assign(context, Dirty.Uniforms, state.polygonStipple, { pattern });
}

export function getPolygonStipple({ state }: Context, mask: Pointer): void {
  const { pattern } = state.polygonStipple;
  const texels = (): Uint8Array => new Uint8Array(4 * pattern.length).map((_, at) => pattern[at >> 2]);
  packTexels(mask, new PixelLayout(bitmapShape(32, 32), state.pixelStore.pack), texels);
}
