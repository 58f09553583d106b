// GLUT without a screen. Its clock is simulated, so a run is quick and gives the same pictures every time.
import { wrap, type WrapOptions } from '../index';
import type { Loop, Platform, Size, Surface, SurfaceRequest } from './platform';

export type DeviceFactory = (
  options: WebGLContextAttributes & { width: number; height: number },
) => WebGLRenderingContext;

const FRAME_MILLISECONDS = 1000 / 60;

/** Each look at the clock moves it a little, so that a program that spins until a later time gets there. */
const GLANCE_MILLISECONDS = 1e-4;

/** A loop that draws nothing for this many turns is given up. An idle callback may be waiting on the real clock. */
const PATIENCE = { turns: 1000, realMilliseconds: 1000 };

export class HeadlessPlatform implements Platform {
  readonly screen: Size = [1024, 768];
  private clock = 0;

  /** Each run of the loop draws up to `frames` frames. */
  constructor(
    private readonly createDevice: DeviceFactory,
    private readonly frames: number,
    private readonly options: () => WrapOptions | undefined,
  ) {}

  now(): number {
    return (this.clock += GLANCE_MILLISECONDS);
  }

  createSurface({ size: [width, height], attributes, options }: SurfaceRequest): Surface {
    const device = this.createDevice({ ...attributes, width, height });
    const resize = (size: Size): void => void ([device.canvas.width, device.canvas.height] = size);
    return { gl: wrap(device, { ...options, ...this.options() }), device, resize };
  }

  run(loop: Loop): void {
    const goal = loop.frames + this.frames;
    let lastFrame = { number: loop.frames, turn: 0, time: Date.now() };
    for (let turn = 0; loop.running; turn++) {
      loop.runTimers();
      loop.runWindows();
      if (loop.frames >= goal) break;
      this.clock += FRAME_MILLISECONDS;
      loop.runIdle();
      if (loop.frames >= goal) break;
      if (!loop.damaged && !loop.idle) {
        if (loop.nextTimer === Infinity) break;
        this.clock = Math.max(this.clock, loop.nextTimer);
      }
      if (loop.frames > lastFrame.number) lastFrame = { number: loop.frames, turn, time: Date.now() };
      const waited = !loop.idle || Date.now() - lastFrame.time > PATIENCE.realMilliseconds;
      if (goal < Infinity && turn - lastFrame.turn > PATIENCE.turns && waited) break;
    }
  }
}
