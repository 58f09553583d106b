/** What must hold for any draw, whichever vertices it has. */
import type { SamplerKind } from '../../../glsl/types';
import * as GL from '../../../spec-data/webgl-constants.generated';
import type { DrawState, FeedbackStream, Indices, Inputs } from '../../raster/draw-state';
import type { Storage } from '../../raster/memory/storage';
import { requireOneUse } from '../buffers/buffers';
import type { Attribute } from '../buffers/vertex-arrays';
import type { Device } from '../device';
import { invalidEnum, invalidOperation } from '../errors';
import { valueKindOf } from '../framebuffers/clearing';
import { frameToDraw, type Frame } from '../framebuffers/targets';
import { hasDepth } from '../pixels/formats';
import { contestedUnit, type Executable } from '../programs/executable';
import { executableOf } from '../programs/programs';
import type { SampledTexture } from '../textures/texture-object';

const { max, min } = Math;

/** What the engine is handed. It serves as the indices too. */
export class DrawInputs implements Inputs, Indices {
  program!: Executable;
  target!: Frame;
  arrays!: readonly Attribute[];
  readonly currentValues: Float32Array;
  readonly blocks = { vertex: [] as number[], fragment: [] as number[] };
  feedback: FeedbackStream[] | undefined = undefined;
  drawIndex = 0;
  storage!: Storage;
  type = 0;
  offset = 0;
  restarts = false;

  constructor(private readonly device: Device) {
    this.currentValues = device.currentValues;
  }

  textureOf(unit: number, { target }: SamplerKind): SampledTexture | undefined {
    return this.device.textures[target][unit]?.sampled(this.device.samplers[unit]?.sampling);
  }
}

/** WebGL 1.0 §6.11. */
function requireStencilFacesAlike({ stencilFront: front, stencilBack: back }: DrawState): void {
  const masksDiffer = ((front.valueMask ^ back.valueMask) | (front.writeMask ^ back.writeMask)) & 0xff;
  if (masksDiffer || min(max(front.reference, 0), 0xff) !== min(max(back.reference, 0), 0xff))
    invalidOperation('front and back faces must have the same stencil reference and masks');
}

/** WebGL 2.0 §5.22. */
function suitsSampler({ faces, format, sampling }: SampledTexture, { result, shadow }: SamplerKind): boolean {
  const compares = hasDepth(format) && sampling.compareMode !== GL.NONE;
  return compares === shadow && valueKindOf(faces[0][0]) === result;
}

function requireSamplersUsable({ drawFramebuffer, webgl2 }: Device, inputs: DrawInputs): void {
  const contested = contestedUnit(inputs.program);
  if (contested >= 0) invalidOperation(`samplers of two types both use unit ${contested}`);
  if (!drawFramebuffer && !webgl2) return;
  for (const { words, offset, kind } of inputs.program.samplers) {
    const unit = words[offset];
    const texture = inputs.textureOf(unit, kind);
    if (!texture) continue;
    if (drawFramebuffer?.feedsBack(texture)) invalidOperation(`the texture on unit ${unit} is being drawn to`);
    if (!suitsSampler(texture, kind))
      invalidOperation(
        `the format or the compare mode of the texture on unit ${unit} does not suit its sampler's type`,
      );
  }
}

/** WebGL 2.0 §5.31. */
function requireAttributesMatch(device: Device, { program, arrays }: DrawInputs): void {
  for (const location of program.columnLocations) {
    const array = arrays[location];
    const kind = array.enabled ? array.kind : device.currentKinds[location];
    if (kind !== program.attributeKinds[location])
      invalidOperation(
        `attribute ${location} is given ${kind} values, and the shader reads ${program.attributeKinds[location]}`,
      );
    if (array.enabled) requireOneUse(device, array.buffer!);
  }
}

/** WebGL 2.0 §5.18 and WEBGL_draw_buffers. */
function requireOutputsMatch({ colorMask, rasterizerDiscard }: DrawState, { program, target }: DrawInputs): void {
  if (rasterizerDiscard || !colorMask.includes(true)) return;
  for (let i = 0; i < target.colors.length; i++) {
    const image = target.colors[i];
    if (image && valueKindOf(image) !== program.outputKinds[i])
      invalidOperation(`draw buffer ${i} needs the fragment shader to write ${valueKindOf(image)} values to it`);
  }
}

function findBlocks(device: Device, { program, blocks }: DrawInputs): void {
  program.linked.blocks.forEach(({ name, bytes, vertexIndex, fragmentIndex }, index) => {
    const binding = device.uniformBindings[program.blockBindings[index]];
    if (binding.available < bytes)
      invalidOperation(`the uniform block ${name} needs ${bytes} bytes, and its binding has ${binding.available}`);
    requireOneUse(device, binding.buffer!);
    if (vertexIndex >= 0) blocks.vertex[vertexIndex] = binding.address;
    if (fragmentIndex >= 0) blocks.fragment[fragmentIndex] = binding.address;
  });
}

function requireFeedbackUsable(device: Device, mode: number): void {
  const { feedback } = device;
  if (!feedback.records) return;
  if (mode !== feedback.mode) invalidOperation('the mode must be the one that transform feedback began with');
  for (const { buffer } of feedback.bindings) if (buffer) requireOneUse(device, buffer);
}

export function prepareDraw(device: Device, mode: number): DrawInputs {
  if (mode > GL.TRIANGLE_FAN) invalidEnum('mode', mode);
  const inputs = (device.inputs ??= new DrawInputs(device));
  inputs.target = frameToDraw(device);
  inputs.program = executableOf(device.program ?? invalidOperation('no program is in use'));
  inputs.feedback = undefined;
  inputs.drawIndex = 0;
  const arrays = (inputs.arrays = device.vertexArray.attributes);
  for (let i = 0; i < arrays.length; i++)
    if (arrays[i].enabled && !arrays[i].buffer) invalidOperation(`attribute array ${i} is enabled and has no buffer`);
  if (device.state.stencilTest && inputs.target.stencil) requireStencilFacesAlike(device.state);
  requireSamplersUsable(device, inputs);
  if (device.webgl2 || inputs.target.colors.length > 1) requireOutputsMatch(device.state, inputs);
  if (!device.webgl2) return inputs;
  requireAttributesMatch(device, inputs);
  findBlocks(device, inputs);
  requireFeedbackUsable(device, mode);
  return inputs;
}
