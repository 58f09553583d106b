/**
 * Draws one mesh with fixed function. Two features take more than one pass where the device lacks them: a logic op reads
 * a copy of the pixels under each primitive, and an occlusion query counts fragments by adding them up as colour.
 */
import { cornerCount } from '../geometry/topology';
import * as GL from '../spec-data/constants.generated';
import { clamp } from '../state/field';
import * as Slot from '../state/slots';
import type { Rectangle } from './device/device';
import { mixesConstantFactors, usesLogicOp } from './device/device-state';
import { addFragmentShader } from './shaders/fragment-shader';
import { Framebuffer } from './targets/framebuffer';
import type { Mesh } from './batches/mesh';
import { type Pass, type Variant, variantId } from './batches/passes';
import { aliasedPointSize, type Plan } from './batches/plan';
import type { Program } from './shaders/programs';
import type { Resources } from './resources';
import { shaderKey } from './shaders/shader-key';
import { DESTINATION_UNIT } from './textures/textures';
import { addVertexShader } from './shaders/vertex-shader';

export interface Job {
  readonly plan: Plan;
  readonly pass: Pass;
  readonly mesh: Mesh;
  /** Whether the mesh stays on the device. */
  readonly lasting: boolean;
  readonly matrices: Float32Array;
  /** The width, height and texels of the image that an image pass draws. */
  readonly image?: [number, number, Uint8Array];
}

export class Painter {
  readonly framebuffer: Framebuffer;
  /** Rises with each change that may affect a uniform. */
  revision = 0;
  /** The samples counted so far for the occlusion query, on a device that does not count them itself. */
  samples = 0;
  private region: Rectangle = [0, 0, 0, 0];

  constructor(private readonly resources: Resources) {
    this.framebuffer = new Framebuffer(resources);
  }

  paint(job: Job): void {
    const { state, features, buffers } = this.resources;
    const { mesh, pass } = job;
    const counts = state.currentQuery !== 0 && !features.readback;
    if (counts || usesLogicOp(state.colorBuffer)) this.paintInPasses(job, counts);
    else if (this.prepare(job, false, true)) buffers.draw(mesh, pass.mode, 0, mesh.count);
  }

  private programFor({ plan, pass, mesh }: Job, counting: boolean): Program {
    const { state, features, programs } = this.resources;
    const constantQ = (slot: number, place: number): boolean =>
      mesh.offsets[place] < 0 && Slot.TEXTURE_COORDS.includes(slot) && state.current[slot + 3] !== 1;
    const projective = mesh.projective || plan.inputs.some(({ slot }, place) => constantQ(slot, place));
    const { colorBuffer } = state;
    const scalesSource =
      !counting && colorBuffer.blend && !colorBuffer.colorLogicOp && mixesConstantFactors(colorBuffer);
    const variant: Variant = { pass, palette: mesh.matrixIndices !== null, projective, counting, scalesSource };
    const known = plan.programs[variantId(variant)];
    if (known?.usable) return known;
    const key = shaderKey(state, features, plan, variant);
    return (plan.programs[variantId(variant)] = programs.get(JSON.stringify(key), (shader) => {
      addVertexShader(shader, key);
      addFragmentShader(shader.fragment, key);
    }));
  }

  /** Readies the device to draw, and returns whether it can. */
  private prepare(job: Job, counting: boolean, bindMesh: boolean): boolean {
    const { state, deviceState, bindings, textures, buffers } = this.resources;
    const { plan, pass } = job;
    const program = this.programFor(job, counting);
    if (!program.usable) return false;
    deviceState.apply(pass.space);
    bindings.useProgram(program.handle);
    program.update({ state, plan, region: this.region }, this.revision);
    program.setMatrices(job.matrices);
    plan.units.forEach((unit, index) => {
      if (unit?.texture) textures.bind(index, unit.texture, unit.sampling.atlas !== undefined);
      else if (unit) bindings.bindTexture(index, unit.key.target, unit.handle);
    });
    if (pass.polygons && state.polygon.stipple) textures.bindStipple(state.polygonStipple.pattern);
    if (bindMesh && job.image) textures.bindImage(...job.image);
    if (bindMesh)
      buffers.bind(job.mesh, job.lasting, pass.space === 'object' ? plan.inputs : plan.processedInputs, state.current);
    return true;
  }

  private paintInPasses(job: Job, counts: boolean): void {
    const { state, buffers } = this.resources;
    const { colorBuffer, depth, stencil } = state;
    const { mesh, pass } = job;
    const writesColor = colorBuffer.drawBuffer !== GL.NONE && colorBuffer.mask.includes(true);
    const logicOp = usesLogicOp(colorBuffer);
    // Primitives go one at a time when one can change what the next reads, and a single pass cannot do both jobs.
    const oneByOne = writesColor && (logicOp || (depth.test && depth.mask) || stencil.test);
    const step = oneByOne ? cornerCount(pass.mode, 0) : mesh.count;
    const alphaBits = logicOp ? this.framebuffer.bits(GL.ALPHA_BITS) : 0;
    let meshBound = false;
    for (let first = 0; first < mesh.count; first += step) {
      const area = this.bounds(job, first, step);
      if (area[2] <= 0 || area[3] <= 0) continue;
      if (counts) this.count(job, area, first, step, !writesColor);
      if (counts && !writesColor) continue;
      if (logicOp) this.copyDestination(area, alphaBits > 0 ? GL.RGBA : GL.RGB);
      if (!this.prepare(job, false, counts || !meshBound)) return;
      meshBound = true;
      buffers.draw(mesh, pass.mode, first, step);
    }
  }

  private copyDestination(area: Rectangle, format: number): void {
    this.resources.textures.selectScratch(DESTINATION_UNIT);
    this.resources.device.copyTexImage2D(GL.TEXTURE_2D, 0, format, ...area, 0);
    this.region = area;
    this.revision++;
  }

  /** Depth and stencil are written only if no colour pass follows to do it. */
  private count(job: Job, area: Rectangle, first: number, count: number, isOnlyPass: boolean): void {
    const { deviceState, buffers, state } = this.resources;
    const { framebuffer } = this;
    framebuffer.borrowColor(area, () => {
      framebuffer.blacken(area);
      if (!this.prepare(job, true, true)) return;
      deviceState.toggle(GL.BLEND, true);
      deviceState.toggle(GL.DITHER, false);
      deviceState.set('blendFuncSeparate', GL.ONE, GL.ONE, GL.ONE, GL.ONE);
      deviceState.set('blendEquationSeparate', GL.FUNC_ADD, GL.FUNC_ADD);
      deviceState.set('colorMask', true, false, false, false);
      if (!isOnlyPass) {
        deviceState.set('depthMask', false);
        state.stencil.faces.forEach(({ func, reference, valueMask }, side) =>
          deviceState.setStencil(side, func, reference, valueMask, 0, GL.KEEP, GL.KEEP, GL.KEEP),
        );
      }
      buffers.draw(job.mesh, job.pass.mode, first, count);
      const counts = framebuffer.readColor(area);
      for (let at = 0; at < counts.length; at += 4) this.samples += counts[at];
    });
  }

  /** A rectangle of the window that holds every fragment of some of a mesh's primitives. */
  private bounds({ mesh, matrices, pass, plan }: Job, first: number, count: number): Rectangle {
    const { state, deviceState } = this.resources;
    const window = deviceState.windowViewport();
    const box = pass.space === 'window' ? window : state.viewport.box;
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (let index = first; index < first + count; index++) {
      const vertex = mesh.indices?.[index] ?? index;
      const matrix = 4 * plan.matrixVectors * (mesh.matrixIndices?.[vertex] ?? 0);
      const clip = (row: number): number =>
        [0, 1, 2, 3].reduce(
          (sum, axis) => sum + matrices[matrix + 4 * axis + row] * mesh.vertices[vertex * mesh.stride + axis],
          0,
        );
      if (!(clip(3) > 0)) return window;
      for (const axis of [0, 1]) {
        const place = box[axis] + (box[axis + 2] * (clip(axis) / clip(3) + 1)) / 2;
        low[axis] = Math.min(low[axis], place);
        high[axis] = Math.max(high[axis], place);
      }
    }
    const margin = 1 + (pass.mode === GL.POINTS ? aliasedPointSize(state) / 2 : 0);
    const [left, bottom] = low.map((value, axis) => clamp(Math.floor(value - margin), 0, window[axis + 2]));
    const [right, top] = high.map((value, axis) => clamp(Math.ceil(value + margin), 0, window[axis + 2]));
    return [left, bottom, right - left, top - bottom];
  }
}
