/** Gathers draws into batches, and sends them to the device when state changes or output is needed. */
import type { Geometry } from '../geometry/geometry';
import { type Draw, kindOf } from '../geometry/topology';
import * as GL from '../spec-data/constants.generated';
import { Dirty } from '../state/field';
import type { State } from '../state/state';
import { TEXTURE_TARGETS } from '../state/texture-state';
import { Batch, windowMatrix, writeMatrices } from './batches/batch';
import { adjustsUserShaders, clipAdjustment } from './device/device-state';
import { type Mesh, MeshBuilder } from './batches/mesh';
import { type Job, Painter } from './painter';
import { DIRECT_PASSES, type Pass } from './batches/passes';
import { Plan } from './batches/plan';
import type { Resources } from './resources';
import { texturePoint } from './device/user-bindings';

/** Enough to make a draw call's cost vanish, and few enough to stay in cache and within 16-bit indices. */
const BATCH_VERTICES = 32768;

const POSITION_INPUT = [{ location: 0, slot: 0, flat: false }];

export class Renderer {
  /** Takes the user's vertices. Those that the CPU must process leave it for `processed`. */
  readonly captured = new Batch();
  /** Rises with each change to the modelview or projection matrix. */
  matrixRevision = 0;
  /** Whether the device is as the user left it, with nothing waiting to be drawn. */
  released = false;
  painter!: Painter;
  meshes!: MeshBuilder;
  resources!: Resources;
  private readonly processed = new Batch();
  /** The batch that has something to draw. Never both, so that order is kept. */
  private waiting: Batch | null = null;
  private currentPlan: Plan | null = null;
  private rebound = false;
  private flushScheduled = false;
  private readonly state: State;

  constructor(
    resources: Resources,
    /** Called in a microtask after drawing has begun, so that it shows without a call to `flush`. */
    private readonly onIdle: () => void,
  ) {
    this.state = resources.state;
    this.use(resources);
  }

  /** Starts afresh on a device that has nothing of the wrapper's on it. */
  use(resources: Resources): void {
    this.waiting?.clear();
    this.waiting = this.currentPlan = null;
    this.released = false;
    this.resources = resources;
    this.painter = new Painter(resources);
    this.meshes = new MeshBuilder(resources.features.uintIndices);
  }

  get plan(): Plan {
    if (this.rebound && !this.currentPlan?.rebind()) this.currentPlan = null;
    this.rebound = false;
    return (this.currentPlan ??= new Plan(this.resources));
  }

  /** Comes before a change of state: draws what waits under the old state, and notes what the new one outdates. */
  willChange(dirty: number): void {
    if (this.waiting) this.flush();
    this.painter.revision++;
    if (dirty & Dirty.Shader) this.currentPlan = null;
    if (dirty & Dirty.Binding) this.rebound = true;
    this.resources.deviceState.invalidate(dirty);
  }

  /** Readies `captured` for the vertices of a draw, and returns where they go. */
  open(stride: number): Geometry {
    const { geometry } = this.captured;
    if (this.waiting === this.captured && (geometry.stride !== stride || geometry.vertexCount > BATCH_VERTICES))
      this.flush();
    geometry.stride = stride;
    return geometry;
  }

  /** Adds a draw whose vertices are the last in `captured`. */
  submit(draw: Draw): void {
    const { captured } = this;
    this.enter(captured, DIRECT_PASSES[kindOf(draw.mode)]);
    draw.first = captured.finished;
    captured.add(draw);
  }

  /** Readies the batch of processed vertices for a primitive of a pass. */
  openProcessed(pass: Pass): Batch {
    const { processed } = this;
    if (processed.finished > BATCH_VERTICES) this.flush();
    this.enter(processed, pass);
    processed.geometry.stride = this.plan.processedStride;
    return processed;
  }

  private enter(batch: Batch, pass: Pass): void {
    const { plan, matrixRevision, waiting } = this;
    const usesMatrices = pass.space !== 'window';
    if (waiting && (waiting !== batch || batch.pass !== pass || (usesMatrices && !batch.hasRoom(plan, matrixRevision))))
      this.flush();
    if (usesMatrices) batch.useMatrices(this.state, plan, matrixRevision);
    batch.pass = pass;
    this.waiting = batch;
    this.released = false;
    if (!this.flushScheduled) this.scheduleFlush();
  }

  private scheduleFlush(): void {
    this.flushScheduled = true;
    // A promise, because test runners' fake timers hold back queueMicrotask.
    void Promise.resolve().then(() => {
      this.flushScheduled = false;
      if (this.waiting) this.onIdle();
    });
  }

  /** Draws what waits. `image` is for a batch of an image pass. */
  flush(image?: Job['image']): void {
    const batch = this.waiting;
    if (!batch) return;
    this.waiting = null;
    try {
      if (batch.geometry.indexCount > 0) this.drawBatch(batch, image);
    } finally {
      batch.clear();
    }
  }

  private drawBatch(batch: Batch, image: Job['image']): void {
    const { plan, resources } = this;
    const { pass, geometry, finished } = batch;
    if (pass.space === 'object' && resources.user.program) return this.drawWithUserProgram(batch);
    const inputs = pass.space === 'object' ? plan.inputs : plan.processedInputs;
    const mesh = this.meshes.transient(geometry, finished, pass.mode, inputs, batch.matrixStarts);
    const matrices =
      pass.space === 'window' ? windowMatrix(resources.deviceState.windowViewport()) : batch.matrices(plan);
    this.painter.paint({ plan, pass, mesh, lasting: false, matrices, image });
  }

  /** Draws a mesh that stays on the device, under the current matrices. */
  drawLasting(mesh: Mesh, kind: number): void {
    const { plan } = this;
    const matrices = new Float32Array(4 * plan.matrixVectors);
    writeMatrices(this.state, plan, matrices, 0);
    this.borrow().paint({ plan, pass: DIRECT_PASSES[kind], mesh, lasting: true, matrices });
  }

  /** Draws what waits, and returns the painter for direct use of the device. */
  borrow(): Painter {
    this.flush();
    this.released = false;
    return this.painter;
  }

  /** As in OpenGL 2, a vertex's position is the program's attribute 0. */
  private drawWithUserProgram({ geometry, finished, pass }: Batch): void {
    const { buffers } = this.resources;
    const mesh = this.meshes.transient(geometry, finished, pass.mode, POSITION_INPUT, []);
    this.prepareUserDraw();
    buffers.bind(mesh, false, POSITION_INPUT, this.state.current);
    buffers.draw(mesh, pass.mode, 0, mesh.count);
    this.released = false;
  }

  /** Leaves the device as the user expects to find it. */
  release(): void {
    this.flush();
    this.resources.bindings.restore();
    this.resources.deviceState.apply('user');
    this.released = true;
  }

  /** Also lends the user's program the named textures that are bound, and clip control. `release` undoes that. */
  prepareUserDraw(): void {
    const { state, resources } = this;
    const { user, textures, twins, features, deviceState } = resources;
    this.release();
    if (!user.program) return;
    if (state.textures.size > 0 || state.defaultTextures[1].revision > 0) {
      state.texture.units.forEach((unit, index) => {
        for (const target of [GL.TEXTURE_2D, GL.TEXTURE_CUBE_MAP]) {
          const texture = state.boundTexture(unit, TEXTURE_TARGETS.indexOf(target));
          if (user.textures.get(texturePoint(index, target)) || !textures.samplingOf(texture)) continue;
          deviceState.applyOwnPixelStore();
          textures.bind(index, texture, false);
        }
      });
    }
    if (adjustsUserShaders(state, features)) twins.use(user.program, clipAdjustment(state));
    this.released = !resources.bindings.borrowed;
  }
}
