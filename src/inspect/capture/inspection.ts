/** Watches a context from the start of an inspection to its end. */
import type { Context } from '../../gl/context';
import type { Call } from '../../gl/calls/observers';
import type { ErrorReport } from '../../gl/options';
import { deviceMethod } from '../../gl/webgl/forward';
import * as GL from '../../spec-data/constants.generated';
import { constantName } from '../call-text';
import { CallRules } from '../findings/calls';
import { Collector } from '../findings/collector';
import type { Limits } from '../limits';
import { Tracker } from '../state/tracker';
import { RedundantCalls, type WatchOptions } from '../state/watcher';
import type { InspectedDraw } from '../types';
import { kindName, type OpenDraw, Recorder } from './recorder';

/** The key under which a context holds the inspection that is watching it. */
export const INSPECTION = Symbol.for('frontface.inspection');

export type Inspected = Context & { [INSPECTION]?: Inspection };

const PIXEL_COMMANDS = ['bitmap', 'drawPixels', 'copyPixels', 'accum'];
const BUFFERS = { color: GL.COLOR_BUFFER_BIT, depth: GL.DEPTH_BUFFER_BIT, stencil: GL.STENCIL_BUFFER_BIT };

export class Inspection {
  readonly recorder: Recorder;
  readonly collector = new Collector();
  readonly redundant: RedundantCalls;
  readonly omissions = new Set<string>();
  readonly rules: CallRules;
  private readonly tracker: Tracker;
  private readonly cleanups: (() => void)[] = [];
  /** The draw of the WebGL call or pixel command that is running. Null if the report had no room for it. */
  private running?: OpenDraw | null;
  private lastError?: ErrorReport;

  constructor(
    readonly context: Inspected,
    limits: Limits,
    { source }: WatchOptions,
  ) {
    const tracker = (this.tracker = Tracker.of(context));
    const redundant = (this.redundant = new RedundantCalls(!source));
    const recorder = (this.recorder = new Recorder(context, tracker, limits, (text) => this.omissions.add(text)));
    this.rules = new CallRules(context, tracker, this.collector);
    context[INSPECTION] = this;
    this.cleanups.push(
      tracker.subscribe({
        source,
        set: (name) => recorder.changed.add(name),
        redundant: (call) => redundant.add(call),
      }),
      context.observeCalls({ before: (call) => this.before(call), after: (call) => this.after(call) }),
      context.observeDraws((geometry, draw, earlier) => {
        const record = recorder.open(kindName(draw.mode), tracker.drawingCall);
        if (!record) return false;
        const drawn = recorder.legacyDraw(record, geometry, draw, earlier);
        this.close(record);
        return drawn;
      }),
      () => delete context[INSPECTION],
      () => recorder.stage.release(),
    );
  }

  stop(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  private close(draw: InspectedDraw): void {
    const { recorder } = this;
    recorder.stage.context.renderer.flush();
    recorder.close();
    this.rules.drew(draw);
    if (!draw.unanalysed) return;
    recorder.stage.fellBehind();
    this.collector.add({
      code: 'not-analysed',
      call: draw.call,
      draw: draw.index,
      message: `The inspector could not analyse {draws}, and reports none of its polygons: ${draw.unanalysed}.`,
      fix: draw.unanalysed.includes('inspectable')
        ? 'Pass { inspectable: true } to wrap, before making any shader, buffer or texture.'
        : 'None may be needed: the real context still had the draw.',
    });
  }

  private before(call: Call): void {
    const { context, recorder, tracker } = this;
    const { name } = call.callee;
    if (context.inBegin || tracker.isCompiledOnly(call)) return;
    if (PIXEL_COMMANDS.includes(name)) {
      const draw = (this.running = recorder.open('pixels', tracker.infoOf(call)));
      if (draw) recorder.attempt(draw, () => recorder.stage.repeat(call));
    } else if (deviceMethod(name).draws) {
      // It is not yet known whether the call is WebGL's. If it is, the device's first primitive opens its draw.
      recorder.stage.anticipateProgram();
      recorder.onPrimitive = (primitive) => {
        if (!call.forwarded) return;
        this.openWebGLDraw(call);
        recorder.onPrimitive?.(primitive);
      };
    }
  }

  private openWebGLDraw(call: Call): void {
    const { recorder } = this;
    recorder.onPrimitive = undefined;
    this.running = recorder.open(kindName(call.args[0] as number), this.tracker.infoOf(call));
    if (this.running) recorder.followShaders(this.running, 3);
  }

  private after(call: Call): void {
    const { name } = call.callee;
    const { error, forwarded } = call;
    if (error && error !== this.lastError) this.rules.refused((this.lastError = error), this.tracker.infoOf(call));
    else if (name === 'clear' && !error && !this.tracker.isCompiledOnly(call)) this.afterClear(call);
    else if (forwarded && deviceMethod(name).draws) this.afterWebGLDraw(call);
    else if (forwarded) this.afterWebGLCall(call);
    if (this.running) this.close(this.running);
    this.running = this.recorder.onPrimitive = undefined;
  }

  private afterWebGLCall({ callee: { name } }: Call): void {
    const { mirror } = this.recorder.stage;
    // A copy must be made from the framebuffer as it is now.
    if (mirror && name.startsWith('copyTex')) mirror.followCopy();
    if (/^(blitFramebuffer|clearBuffer)/.test(name)) this.recorder.stage.fellBehind();
  }

  private afterWebGLDraw(call: Call): void {
    const { recorder, context } = this;
    const { stage } = recorder;
    if (this.running === undefined) this.openWebGLDraw(call);
    const draw = this.running;
    if (!draw) return;
    const { mirror } = stage;
    if (mirror) recorder.attempt(draw, () => stage.perform('program', () => mirror.draw(call.callee.name, call.args)));
    if (draw.unanalysed || draw.polygonCount + draw.fragments > 0) return;
    const code = context.collectDeviceError();
    const refusal = mirror ? stage.context.device.getError() : code;
    const reason = stage.lastRefusal();
    if (refusal === GL.NO_ERROR || !/^(multiD|d)raw/.test(reason)) return;
    if (code === GL.NO_ERROR) draw.unanalysed = `the CPU path refused it (${reason})`;
    else {
      const message = `WebGL refused {draws} with ${constantName(code)} (${reason}).`;
      const fix = 'Check that the program is linked, and that each enabled attribute has a buffer that is long enough.';
      this.collector.add({ code: 'gl-error', call: draw.call, draw: draw.index, message, fix });
    }
  }

  private afterClear(call: Call): void {
    const { recorder, context } = this;
    const { colorBuffer, depth, stencil, scissor, renderMode } = context.state;
    const mask = call.args[0] as number;
    const draw = renderMode === GL.RENDER && (this.running = recorder.open('clear', this.tracker.infoOf(call)));
    if (!draw) return;
    const writable = {
      color: colorBuffer.drawBuffer !== GL.NONE && colorBuffer.mask.includes(true),
      depth: depth.mask,
      stencil: (stencil.faces[0].writeMask & 255) !== 0,
    };
    draw.cleared = (['color', 'depth', 'stencil'] as const).filter(
      (buffer) => mask & BUFFERS[buffer] && writable[buffer],
    );
    this.rules.cleared(mask, draw);
    recorder.attempt(draw, () => recorder.stage.repeat(call));
    if (draw.offscreen) return;
    if (draw.cleared.includes('color')) recorder.log.clearColor();
    const wholly =
      (writable.color && !colorBuffer.mask.includes(false) ? BUFFERS.color : 0) |
      (depth.mask ? BUFFERS.depth : 0) |
      ((stencil.faces[0].writeMask & 255) === 255 ? BUFFERS.stencil : 0);
    if (!scissor.test) recorder.stage.clearedWhole(mask & wholly);
  }
}
