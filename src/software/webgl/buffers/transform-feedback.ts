/** Transform feedback objects (OpenGL ES 3.0 §2.15, WebGL 2.0 §3.7.15). */
import * as GL from '../../../spec-data/webgl-constants.generated';
import * as GL2 from '../../../spec-data/webgl2-constants.generated';
import { MAX_FEEDBACK_SEPARATE_ATTRIBS } from '../../limits';
import type { FeedbackStream } from '../../raster/draw-state';
import { TOPOLOGIES } from '../../raster/primitives/rasterizer';
import type { Device } from '../device';
import { invalidEnum, invalidOperation, requireOneOf } from '../errors';
import { TransformFeedbackHandle, type Handle } from '../handles';
import type { ProgramObject } from '../programs/programs';
import { isDeletable, requireBindable, Resource, swapHold } from '../resource';
import type { BufferObject } from './buffers';
import { makeBindings } from './indexed-bindings';

const { floor } = Math;

export class TransformFeedback extends Resource {
  readonly bindings = makeBindings(MAX_FEEDBACK_SEPARATE_ATTRIBS);
  /** The one that it began with, for as long as it is active. */
  program: ProgramObject | null = null;
  paused = false;
  mode = 0;
  /** Since it began. */
  vertices = 0;

  constructor(device: Device) {
    super(device, TransformFeedbackHandle);
  }

  get active(): boolean {
    return this.program !== null;
  }

  get records(): boolean {
    return this.program !== null && !this.paused;
  }

  has(buffer: BufferObject): boolean {
    return this.bindings.some((binding) => binding.buffer === buffer);
  }

  /** Of a draw's `count` vertices, those that make whole primitives. */
  verticesOf(count: number): number {
    const { corners } = TOPOLOGIES[this.mode];
    return floor(count / corners) * corners;
  }

  requireRoom(vertices: number): void {
    this.program!.executable!.feedbackComponents.forEach((components, i) => {
      if (4 * components * (this.vertices + vertices) > this.bindings[i].available)
        invalidOperation(`the transform feedback buffer ${i} has no room for ${vertices} more vertices`);
    });
  }

  /** Where the next vertices go. There must be room for some. */
  streams(): FeedbackStream[] {
    return this.program!.executable!.feedbackComponents.map((components, i) => ({
      address: this.bindings[i].address + 4 * components * this.vertices,
      components,
    }));
  }

  protected override free(): void {
    for (const binding of this.bindings) binding.set(null, 0, 0);
  }
}

export const createTransformFeedback = (device: Device): Handle => new TransformFeedback(device).handle;

export function deleteTransformFeedback(device: Device, feedback: TransformFeedback | null): void {
  if (!isDeletable(device, feedback)) return;
  if (feedback.active) invalidOperation('the transform feedback is active');
  if (device.feedback === feedback) device.feedback = device.defaultFeedback;
  feedback.delete();
}

export function bindTransformFeedback(device: Device, target: number, feedback: TransformFeedback | null): void {
  requireBindable(device, feedback);
  if (target !== GL2.TRANSFORM_FEEDBACK) invalidEnum('target', target);
  if (device.feedback.records) invalidOperation('transform feedback is active and not paused');
  device.feedback = feedback ?? device.defaultFeedback;
  device.feedback.everBound = true;
}

export function beginTransformFeedback({ feedback, program, activeFeedbacks }: Device, mode: number): void {
  requireOneOf('primitiveMode', mode, [GL.POINTS, GL.LINES, GL.TRIANGLES]);
  if (feedback.active) invalidOperation('transform feedback is active already');
  const needed = program?.executable?.feedbackComponents.length;
  if (!needed) invalidOperation('the program in use must have varyings for transform feedback');
  const buffers = feedback.bindings.map(({ buffer }) => buffer);
  if (buffers.slice(0, needed).includes(null))
    invalidOperation(`the program needs a buffer at each of the first ${needed} bindings`);
  const bound = buffers.filter((buffer) => buffer !== null);
  if (new Set(bound).size < bound.length) invalidOperation('one buffer cannot be at two of the bindings');
  feedback.program = swapHold(null, program);
  activeFeedbacks.add(feedback);
  feedback.mode = mode;
  feedback.vertices = 0;
}

export function endTransformFeedback({ feedback, activeFeedbacks }: Device): void {
  const program = feedback.program ?? invalidOperation('transform feedback is not active');
  activeFeedbacks.delete(feedback);
  feedback.program = swapHold(program, null);
  feedback.paused = false;
}

export function pauseTransformFeedback({ feedback }: Device): void {
  if (!feedback.records) invalidOperation('transform feedback is not active, or is paused already');
  feedback.paused = true;
}

export function resumeTransformFeedback({ feedback, program }: Device): void {
  if (!feedback.paused) invalidOperation('transform feedback is not paused');
  if (feedback.program !== program) invalidOperation('the program that transform feedback began with must be in use');
  feedback.paused = false;
}
