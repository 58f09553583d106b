/** Clearing and drawing (WebGL 1.0 §5.14.11), with the checks that keep a draw inside its buffers (§6.5). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import { LimitError, MAX_DRAW_VERTICES } from '../../limits';
import type { DrawState, Indices, Inputs, Target, Texture } from '../../raster/draw-state';
import type { Storage } from '../../raster/memory/storage';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, invalidValue } from '../errors';
import { contestedUnit, type Executable } from '../programs/executable';
import { currentTarget } from '../framebuffers/framebuffers';
import { executableOf } from '../programs/programs';
import type { Attribute } from '../buffers/vertex-arrays';

const { ceil, max, min } = Math;
const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;

/** What the engine is handed. It serves as the indices too. */
export class DrawInputs implements Inputs, Indices {
  program!: Executable;
  target!: Target;
  arrays!: readonly Attribute[];
  readonly currentValues: Float32Array;
  storage!: Storage;
  type = 0;
  offset = 0;

  constructor(private readonly device: Device) {
    this.currentValues = device.currentValues;
  }

  textureOf(unit: number, cube: boolean): Texture | undefined {
    return (cube ? this.device.texturesCube : this.device.textures2D)[unit]?.sampled;
  }
}

export function clear(device: Device, buffers: number): void {
  if (buffers & ~ALL_BUFFERS) invalidValue('the mask takes only the bits of colour, depth and stencil');
  device.engine.clear(device.state, currentTarget(device), buffers);
}

/** §6.11. */
function requireStencilFacesAlike({ stencilFront: front, stencilBack: back }: DrawState): void {
  const masksDiffer = ((front.valueMask ^ back.valueMask) | (front.writeMask ^ back.writeMask)) & 0xff;
  if (masksDiffer || min(max(front.reference, 0), 0xff) !== min(max(back.reference, 0), 0xff))
    invalidOperation('front and back faces must have the same stencil reference and masks');
}

function requireSamplersUsable({ framebuffer }: Device, inputs: DrawInputs): void {
  const unit = contestedUnit(inputs.program);
  if (unit >= 0) invalidOperation(`a 2D sampler and a cube sampler both use unit ${unit}`);
  if (!framebuffer) return;
  for (const { block, offset, cube } of inputs.program.samplers) {
    const faces = inputs.textureOf(block[offset], cube)?.faces;
    for (let i = 0; faces && i < faces.length; i++)
      if (framebuffer.writes(faces[i])) invalidOperation(`the texture on unit ${block[offset]} is being drawn to`);
  }
}

/** Checks all that does not depend on which vertices are drawn. */
function prepare(device: Device, mode: number, count: number, instances: number): DrawInputs {
  if (mode > GL.TRIANGLE_FAN) invalidEnum('mode', mode);
  if (count < 0 || instances < 0) invalidValue('a count cannot be negative');
  const inputs = (device.inputs ??= new DrawInputs(device));
  inputs.target = currentTarget(device);
  inputs.program = executableOf(device.program ?? invalidOperation('no program is in use'));
  const arrays = (inputs.arrays = device.vertexArray.attributes);
  for (let i = 0; i < arrays.length; i++)
    if (arrays[i].enabled && !arrays[i].buffer) invalidOperation(`attribute array ${i} is enabled and has no buffer`);
  if (device.state.stencilTest && inputs.target.stencil) requireStencilFacesAlike(device.state);
  requireSamplersUsable(device, inputs);
  return inputs;
}

/** Checks that the arrays which the program reads hold `vertices` vertices and `instances` instances. */
function requireArraysHold({ program, arrays }: DrawInputs, vertices: number, instances: number): void {
  for (let i = 0, bits = program.locationBits; bits !== 0; i++, bits >>= 1) {
    const array = arrays[i];
    if (!(bits & 1) || !array.enabled) continue;
    const needed = array.divisor === 0 ? vertices : ceil(instances / array.divisor);
    if (needed > array.length)
      invalidOperation(`the draw needs ${needed} values of attribute ${i}, and its buffer holds ${array.length}`);
  }
}

function requireWithinLimit(vertices: number): void {
  if (vertices > MAX_DRAW_VERTICES)
    throw new LimitError(`A draw has at most ${MAX_DRAW_VERTICES} vertices, over all its instances.`);
}

/** ANGLE_instanced_arrays asks for this. */
function requireArrayByVertex({ program, arrays }: DrawInputs): void {
  for (let i = 0; i < arrays.length; i++) if ((program.locationBits >> i) & 1 && arrays[i].divisor === 0) return;
  invalidOperation('an attribute that the program reads must have a divisor of 0');
}

/** `instances` is undefined for a draw that is not instanced. */
export function drawArrays(device: Device, mode: number, first: number, count: number, instances?: number): void {
  const copies = instances ?? 1;
  if (first < 0) invalidValue('the first vertex cannot be negative');
  const inputs = prepare(device, mode, count, copies);
  if (instances !== undefined) requireArrayByVertex(inputs);
  if (count === 0 || copies === 0) return;
  if (first + count > 2 ** 31) invalidOperation('the last vertex is past 2³¹ − 1');
  requireArraysHold(inputs, first + count, copies);
  requireWithinLimit(count * copies);
  device.engine.draw(device.state, inputs, mode, first, count, copies);
}

function indexBytes(device: Device, type: number): number {
  if (type === GL.UNSIGNED_SHORT) return 2;
  if (type === GL.UNSIGNED_BYTE) return 1;
  return type === GL.UNSIGNED_INT && device.has('OES_element_index_uint') ? 4 : invalidEnum('type', type);
}

export function drawElements(
  device: Device,
  mode: number,
  count: number,
  type: number,
  offset: number,
  instances?: number,
): void {
  const copies = instances ?? 1;
  const bytes = indexBytes(device, type);
  if (offset < 0) invalidValue('the offset cannot be negative');
  const inputs = prepare(device, mode, count, copies);
  if (instances !== undefined) requireArrayByVertex(inputs);
  if (offset % bytes) invalidOperation(`the offset must be a multiple of ${bytes} (§6.4)`);
  const buffer = device.vertexArray.elements ?? invalidOperation('no buffer is bound to ELEMENT_ARRAY_BUFFER');
  if (count === 0 || copies === 0) return;
  if (offset + count * bytes > buffer.size)
    invalidOperation(`${count} indices at offset ${offset} do not fit in the buffer's ${buffer.size} bytes`);
  requireWithinLimit(count * copies);
  requireArraysHold(inputs, buffer.largestIndex(offset, count, bytes) + 1, copies);
  inputs.storage = buffer.storage!;
  inputs.type = type;
  inputs.offset = offset;
  device.engine.draw(device.state, inputs, mode, 0, count, copies, inputs);
}
