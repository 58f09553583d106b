/**
 * Reads and writes whole rectangles of the framebuffer. WebGL cannot read depth or stencil, so they are found a bit at
 * a time, by drawing where a test passes and reading the colour.
 */
import { depthAt, MAX_DEPTH, setDepthAt } from '../../pixels/texels';
import * as GL from '../../spec-data/constants.generated';
import { invalidOperation } from '../../state/errors';
import * as Slot from '../../state/slots';
import { numberFrom, type Rectangle } from '../device/device';
import type { Mesh } from '../batches/mesh';
import type { Resources } from '../resources';
import { DECODE_DEPTH } from '../shaders/sampler-shader';
import { PALETTE_UNIFORM, type ShaderBuilder } from '../shaders/shader-builder';
import { IMAGE_UNIT } from '../textures/textures';

/** What each of the wrapper's own passes does with `texel`, a texel of its image, and `parameter`. */
const FILLS = {
  copy: 'FRAGMENT_COLOR = texel;',
  solid: 'FRAGMENT_COLOR = vec4(parameter);',
  depth: 'FRAGMENT_COLOR = vec4(1.0); FRAGMENT_DEPTH = decodeDepth(texel);',
  bit: 'if (fract((floor(texel.r * 255.0 + 0.5) + 0.5) / (2.0 * parameter)) < 0.5) discard; FRAGMENT_COLOR = texel;',
};
type FillName = keyof typeof FILLS;

function writeFill(shader: ShaderBuilder, name: FillName): void {
  const { vertex, fragment } = shader;
  const corner = shader.attribute('corner', 0);
  vertex.add(`gl_Position = vec4(${corner}.xy, 0.0, 1.0);`);
  fragment.declare(`uniform vec4 ${PALETTE_UNIFORM};`);
  fragment.add(`float parameter = ${PALETTE_UNIFORM}.x;`);
  if (name !== 'solid') {
    fragment.add(
      `vec4 texel = texture2D(${fragment.sampler('image', IMAGE_UNIT)}, ${shader.varying('vec2', 'place', `${corner}.zw`)});`,
    );
  }
  if (name === 'depth') {
    fragment.extensions.add('GL_EXT_frag_depth');
    fragment.declare(DECODE_DEPTH);
  }
  fragment.add(FILLS[name]);
}

const CORNER_INPUT = [{ location: 0, slot: Slot.POSITION, flat: false }];

export class Framebuffer {
  constructor(private readonly resources: Resources) {}

  /** The bits of a buffer, by the name of its query. A mock is taken to have every buffer. */
  bits(name: number): number {
    return numberFrom(this.resources.device, name, name === GL.DEPTH_BITS ? 24 : 8);
  }

  requireFragmentDepth(): void {
    if (!this.resources.features.fragmentDepth)
      invalidOperation('moving depth values needs EXT_frag_depth, which this device lacks');
  }

  /** Covers a rectangle, under whatever state the device has. */
  private fill(name: FillName, [x, y, width, height]: Rectangle, parameter = 0): void {
    const { programs, bindings, buffers, deviceState, state } = this.resources;
    const program = programs.get(name, (shader) => writeFill(shader, name));
    if (!program.usable) return;
    const [, , across, up] = deviceState.windowViewport();
    const corner = (s: number, t: number): number[] => [
      (2 * (x + s * width)) / across - 1,
      (2 * (y + t * height)) / up - 1,
      s,
      t,
    ];
    const vertices = Float32Array.from([corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1)].flat());
    const mesh: Mesh = {
      vertices,
      stride: 4,
      offsets: [0],
      indices: null,
      count: 4,
      matrixIndices: null,
      projective: false,
    };
    bindings.useProgram(program.handle);
    program.setMatrices(Float32Array.of(parameter, 0, 0, 0));
    buffers.bind(mesh, false, CORNER_INPUT, state.current);
    buffers.draw(mesh, GL.TRIANGLE_STRIP, 0, 4);
  }

  readColor([x, y, width, height]: Rectangle): Uint8Array {
    const { device, deviceState, bindings } = this.resources;
    const texels = new Uint8Array(4 * width * height);
    deviceState.applyOwnPixelStore();
    bindings.unbindTransferBuffers();
    device.readPixels(x, y, width, height, GL.RGBA, GL.UNSIGNED_BYTE, texels);
    return texels;
  }

  /** Replaces colours. With `masked`, the scissor test and colour mask apply. */
  writeColor(area: Rectangle, texels: Uint8Array, masked: boolean): void {
    const { deviceState, textures } = this.resources;
    deviceState.applyPlain(masked);
    textures.bindImage(area[2], area[3], texels);
    this.fill('copy', area);
  }

  blacken(area: Rectangle): void {
    this.resources.deviceState.applyPlain(false);
    this.fill('solid', area, 0);
  }

  /** Runs `use`, which may spoil the colours of an area, and then puts them back. */
  borrowColor(area: Rectangle, use: () => void): void {
    const saved = this.readColor(area);
    use();
    this.writeColor(area, saved, false);
  }

  /** Calls `found` with the offset of each pixel that `draw` turns white. */
  private probe(area: Rectangle, draw: () => void, found: (at: number) => void): void {
    this.blacken(area);
    draw();
    const colors = this.readColor(area);
    for (let at = 0; at < colors.length; at += 4) if (colors[at] > 127) found(at);
  }

  readDepth(area: Rectangle): Uint8Array {
    const { features, deviceState, textures } = this.resources;
    const [, , width, height] = area;
    const texels = new Uint8Array(4 * width * height);
    if (features.readback) {
      const depths = new Float32Array(width * height);
      features.readback.readDepth(...area, depths);
      depths.forEach((depth, index) => setDepthAt(texels, 4 * index, depth * MAX_DEPTH + 0.5));
      return texels;
    }
    this.requireFragmentDepth();
    const guesses = new Uint8Array(texels.length);
    const drawGuesses = (): void => {
      deviceState.toggle(GL.DEPTH_TEST, true);
      deviceState.set('depthFunc', GL.LEQUAL);
      deviceState.set('depthMask', false);
      textures.bindImage(width, height, guesses);
      this.fill('depth', area);
    };
    this.borrowColor(area, () => {
      for (let bit = (MAX_DEPTH + 1) / 2; bit >= 1; bit /= 2) {
        for (let at = 0; at < texels.length; at += 4) setDepthAt(guesses, at, depthAt(texels, at) + bit);
        this.probe(area, drawGuesses, (at) => setDepthAt(texels, at, depthAt(guesses, at)));
      }
    });
    return texels;
  }

  private useStencil(func: number, reference: number, writeMask: number): void {
    const { deviceState } = this.resources;
    deviceState.toggle(GL.STENCIL_TEST, true);
    for (const side of [0, 1])
      deviceState.setStencil(side, func, reference, reference, writeMask, GL.KEEP, GL.KEEP, GL.REPLACE);
  }

  readStencil(area: Rectangle): Uint8Array {
    const { readback } = this.resources.features;
    const texels = new Uint8Array(4 * area[2] * area[3]);
    if (readback) {
      const values = new Uint8Array(area[2] * area[3]);
      readback.readStencil(...area, values);
      values.forEach((value, index) => (texels[4 * index] = value));
      return texels;
    }
    this.borrowColor(area, () => {
      for (let bit = 1; bit < 256; bit *= 2) {
        const drawWhereSet = (): void => {
          this.useStencil(GL.EQUAL, bit, 0);
          this.fill('solid', area, 1);
        };
        this.probe(area, drawWhereSet, (at) => (texels[at] |= bit));
      }
    });
    return texels;
  }

  /** Stretches an image of stencil values over an area. The scissor test and stencil write mask apply. */
  writeStencil(area: Rectangle, width: number, height: number, texels: Uint8Array): void {
    const { deviceState, textures, state } = this.resources;
    const { writeMask } = state.stencil.faces[0];
    deviceState.applyPlain(true);
    deviceState.set('colorMask', false, false, false, false);
    textures.bindImage(width, height, texels);
    this.useStencil(GL.ALWAYS, 0, writeMask);
    this.fill('solid', area);
    for (let bit = 1; bit < 256; bit *= 2) {
      this.useStencil(GL.ALWAYS, bit, writeMask & bit);
      this.fill('bit', area, bit);
    }
  }
}
