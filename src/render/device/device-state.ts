/** Carries the state that GL and WebGL share over to the device, sending only what differs. */
import * as GL from '../../spec-data/constants.generated';
import * as WebGL from '../../spec-data/webgl-constants.generated';
import { clamp, Dirty } from '../../state/field';
import { PIXEL_STORE_PARAMETERS } from '../../state/parameters';
import type { ColorBufferState, State } from '../../state/state';
import type { Device, Features, Rectangle } from './device';

/**
 * What positions mean to a draw, which decides how some state reaches the device:
 * - 'user': the user's own shader makes them;
 * - 'object': the device transforms, clips and culls them;
 * - 'lit': the same, but the CPU has already lit and culled them;
 * - 'window': the CPU has done everything, polygon offset too.
 */
export type Space = 'user' | 'object' | 'lit' | 'window';

type Argument = number | boolean;

/** y′ = y·yScale and z′ = z·zScale + w·zShift make WebGL's conventions give the window coordinates that GL's would. */
export interface ClipAdjustment {
  readonly yScale: number;
  readonly zScale: number;
  readonly zShift: number;
}

const adjustments = [0, 1, 2, 3, 4, 5, 6, 7].map((bits): ClipAdjustment => {
  const direction = bits & 4 ? -1 : 1;
  return { yScale: bits & 1 ? -1 : 1, zScale: direction * (bits & 2 ? 2 : 1), zShift: bits & 2 ? -direction : 0 };
});

function isReversed({ viewport }: State): boolean {
  return viewport.depthRange[0] > viewport.depthRange[1];
}

/** Covers clip control, and a reversed depth range, which WebGL refuses. */
export function clipAdjustment(state: State): ClipAdjustment {
  const { clipOrigin, clipDepthMode } = state.transform;
  return adjustments[
    Number(clipOrigin === GL.UPPER_LEFT) + 2 * Number(clipDepthMode === GL.ZERO_TO_ONE) + 4 * Number(isReversed(state))
  ];
}

/** Whether the user's shaders need that adjustment, because the device cannot make it. */
export function adjustsUserShaders(state: State, features: Features): boolean {
  return features.clipControl ? isReversed(state) : clipAdjustment(state) !== adjustments[0];
}

export function usesLogicOp({ colorLogicOp, logicOp }: ColorBufferState): boolean {
  return colorLogicOp && logicOp !== GL.COPY;
}

/** WebGL refuses a constant colour beside a constant alpha. The shader then applies the source factor itself. */
export function mixesConstantFactors({ sourceRGB, destinationRGB }: ColorBufferState): boolean {
  const family = (factor: number): number => (factor - GL.CONSTANT_COLOR) >> 1;
  return (
    (family(sourceRGB) === 0 && family(destinationRGB) === 1) ||
    (family(sourceRGB) === 1 && family(destinationRGB) === 0)
  );
}

const WEBGL_1_STORE = [
  GL.PACK_ALIGNMENT,
  GL.UNPACK_ALIGNMENT,
  WebGL.UNPACK_FLIP_Y_WEBGL,
  WebGL.UNPACK_PREMULTIPLY_ALPHA_WEBGL,
];
const WEBGL_2_STORE = [
  ...WEBGL_1_STORE,
  ...[GL.PACK_ROW_LENGTH, GL.PACK_SKIP_ROWS, GL.PACK_SKIP_PIXELS, GL.UNPACK_ROW_LENGTH, GL.UNPACK_SKIP_ROWS],
  ...[GL.UNPACK_SKIP_PIXELS, GL.UNPACK_SKIP_IMAGES, GL.UNPACK_IMAGE_HEIGHT],
];

export function devicePixelStoreNames(features: Features): readonly number[] {
  return features.webgl2 ? WEBGL_2_STORE : WEBGL_1_STORE;
}

const FRAGMENT_OPERATIONS = [
  GL.BLEND,
  GL.DEPTH_TEST,
  GL.STENCIL_TEST,
  GL.DITHER,
  GL.SAMPLE_COVERAGE,
  GL.SAMPLE_ALPHA_TO_COVERAGE,
];

export class DeviceState {
  private readonly sent = new Map<string | number, (Argument | undefined)[]>();
  private readonly switches = new Map<number, Argument>();
  /** The space for which the device's state is up to date, if any, but for the parts in `stale`. */
  private applied?: Space;
  private stale = 0;
  /** While set, state is noted as being on the device already. */
  private adopting = false;

  constructor(
    private readonly device: Device,
    private readonly features: Features,
    private readonly state: State,
  ) {}

  /** Takes it that the device holds the state as it now is. */
  adopt(): void {
    this.adopting = true;
    this.apply('user');
    this.adopting = false;
  }

  invalidate(dirty: number): void {
    this.stale |= dirty;
  }

  private differs(key: string | number, a: Argument, b?: Argument, c?: Argument, d?: Argument): boolean {
    this.applied = undefined;
    const last = this.sent.get(key);
    if (last && last[0] === a && last[1] === b && last[2] === c && last[3] === d) return false;
    this.sent.set(key, [a, b, c, d]);
    return !this.adopting;
  }

  /** Calls a setter of the device, unless its last call had the same arguments. */
  set(method: keyof Device, a: Argument, b?: Argument, c?: Argument, d?: Argument): void {
    if (!this.differs(method, a, b, c, d)) return;
    const args = [a, b, c, d].filter((argument) => argument !== undefined);
    (this.device[method] as (...args: Argument[]) => void)(...args);
  }

  private flips(name: number, value: Argument): boolean {
    this.applied = undefined;
    if (this.switches.get(name) === value) return false;
    this.switches.set(name, value);
    return !this.adopting;
  }

  toggle(capability: number, enabled: boolean): void {
    if (this.flips(capability, enabled)) this.device[enabled ? 'enable' : 'disable'](capability);
  }

  setStencil(
    side: number,
    func: number,
    reference: number,
    valueMask: number,
    writeMask: number,
    ...operations: number[]
  ): void {
    const face = side ? GL.BACK : GL.FRONT;
    const [fail, depthFail, depthPass] = operations;
    if (this.differs(side, func, reference, valueMask))
      this.device.stencilFuncSeparate(face, func, reference, valueMask);
    if (this.differs(side + 2, writeMask)) this.device.stencilMaskSeparate(face, writeMask);
    if (this.differs(side + 4, fail, depthFail, depthPass))
      this.device.stencilOpSeparate(face, fail, depthFail, depthPass);
  }

  apply(space: Space): void {
    const stale = this.applied === space ? this.stale : Dirty.Device;
    if (stale & Dirty.Geometry) this.applyGeometry(space);
    if (stale & Dirty.Tests) this.applyFragmentTests();
    if (stale & Dirty.Color) this.applyColorBuffer(space);
    if (stale & Dirty.PixelStore) this.applyPixelStore(space === 'user');
    this.stale = 0;
    // The canvas may have been resized, which is no change of state.
    if (space === 'window') this.set('viewport', ...this.windowViewport());
    this.applied = space;
  }

  /**
   * For the wrapper's own passes: window space, with nothing that would stop or change a fragment, except the scissor
   * test and colour mask if `masked`.
   */
  applyPlain(masked: boolean): void {
    this.apply('window');
    for (const operation of FRAGMENT_OPERATIONS) this.toggle(operation, false);
    if (masked) return;
    this.toggle(GL.SCISSOR_TEST, false);
    this.set('colorMask', true, true, true, true);
  }

  applyOwnPixelStore(): void {
    if (this.applied === undefined || this.applied === 'user') this.applyPixelStore(false);
  }

  /** A viewport that covers the window, or a framebuffer of the user's as far as their viewport does. */
  windowViewport(): Rectangle {
    const { device, features } = this;
    const { box } = this.state.viewport;
    const width = clamp(box[0] + box[2], device.drawingBufferWidth || 1, features.viewportSize[0]);
    return [0, 0, width, clamp(box[1] + box[3], device.drawingBufferHeight || 1, features.viewportSize[1])];
  }

  private applyGeometry(space: Space): void {
    const { polygon, viewport, transform, line } = this.state;
    const native = space === 'user' && this.features.clipControl !== undefined && !isReversed(this.state);
    const origin = native ? transform.clipOrigin : GL.LOWER_LEFT;
    const depthMode = native ? transform.clipDepthMode : GL.NEGATIVE_ONE_TO_ONE;
    if (this.differs('clipControl', origin, depthMode)) this.features.clipControl?.clipControlEXT(origin, depthMode);
    // Flipping y in a shader reverses the winding that the device sees.
    const flipped = origin !== transform.clipOrigin;
    this.set('frontFace', (polygon.frontFace === GL.CW) !== flipped ? GL.CW : GL.CCW);
    this.set('cullFace', polygon.cullFace);
    this.toggle(GL.CULL_FACE, polygon.cull && (space === 'user' || space === 'object'));
    this.toggle(GL.POLYGON_OFFSET_FILL, polygon.offsetFill && space !== 'window');
    this.set('polygonOffset', polygon.offsetFactor, polygon.offsetUnits);
    this.set('lineWidth', space === 'user' ? line.width : 1);
    const [near, far] = space === 'window' ? [0, 1] : viewport.depthRange;
    this.set('depthRange', Math.min(near, far), Math.max(near, far));
    if (space !== 'window') this.set('viewport', ...(viewport.box as unknown as Rectangle));
  }

  private applyFragmentTests(): void {
    const { depth, stencil, scissor, multisample } = this.state;
    this.toggle(GL.SCISSOR_TEST, scissor.test);
    this.set('scissor', ...(scissor.box as unknown as Rectangle));
    this.toggle(GL.SAMPLE_ALPHA_TO_COVERAGE, multisample.enabled && multisample.alphaToCoverage);
    this.toggle(GL.SAMPLE_COVERAGE, multisample.enabled && multisample.coverage);
    this.set('sampleCoverage', multisample.coverageValue, multisample.coverageInvert);
    this.toggle(GL.DEPTH_TEST, depth.test);
    this.set('depthFunc', depth.func);
    this.set('depthMask', depth.mask);
    this.set('clearDepth', depth.clear);
    this.toggle(GL.STENCIL_TEST, stencil.test);
    this.set('clearStencil', stencil.clear);
    stencil.faces.forEach((face, side) =>
      this.setStencil(
        side,
        face.func,
        face.reference,
        face.valueMask,
        face.writeMask,
        face.fail,
        face.depthFail,
        face.depthPass,
      ),
    );
  }

  private applyColorBuffer(space: Space): void {
    const { colorBuffer } = this.state;
    const { mask, blendColor, clear, destinationRGB, sourceAlpha, destinationAlpha } = colorBuffer;
    const writes = colorBuffer.drawBuffer !== GL.NONE;
    this.set('colorMask', writes && mask[0], writes && mask[1], writes && mask[2], writes && mask[3]);
    this.set('clearColor', clear[0], clear[1], clear[2], clear[3]);
    this.toggle(GL.DITHER, colorBuffer.dither);
    this.toggle(GL.BLEND, colorBuffer.blend && (space === 'user' || !colorBuffer.colorLogicOp));
    const sourceRGB = mixesConstantFactors(colorBuffer) ? GL.ONE : colorBuffer.sourceRGB;
    this.set('blendFuncSeparate', sourceRGB, destinationRGB, sourceAlpha, destinationAlpha);
    this.set('blendEquationSeparate', colorBuffer.equationRGB, colorBuffer.equationAlpha);
    this.set('blendColor', blendColor[0], blendColor[1], blendColor[2], blendColor[3]);
  }

  /** The wrapper's own transfers are tightly packed RGBA. */
  private applyPixelStore(user: boolean): void {
    for (const name of devicePixelStoreNames(this.features)) {
      const plain = name === GL.PACK_ALIGNMENT || name === GL.UNPACK_ALIGNMENT ? 4 : 0;
      const value = user ? Number(PIXEL_STORE_PARAMETERS.get(name)!.read(this.state)) : plain;
      if (this.flips(name, value)) this.device.pixelStorei(name, value);
    }
  }
}
