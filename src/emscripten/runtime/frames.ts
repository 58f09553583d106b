// A run in Node: counts frames up to FRONTFACE_FRAMES, and writes the last to FRONTFACE_OUT.
import type { Window } from '../../glut/window';
import type { LegacyContext } from '../../index';
import type { Contexts } from './contexts';
import type { Host } from './host';
import type { NodeSupport, Picture } from './node';

const OPAQUE = 255;

/** Reads what a context shows, without the program's pixel modes or recorder knowing. */
function readPicture(device: WebGLRenderingContext): Picture {
  const { drawingBufferWidth: width, drawingBufferHeight: height } = device;
  const rows = new Uint8Array(4 * width * height);
  const framebuffer = device.getParameter(device.FRAMEBUFFER_BINDING);
  const alignment = device.getParameter(device.PACK_ALIGNMENT);
  device.bindFramebuffer(device.FRAMEBUFFER, null);
  device.pixelStorei(device.PACK_ALIGNMENT, 1);
  device.readPixels(0, 0, width, height, device.RGBA, device.UNSIGNED_BYTE, rows);
  device.pixelStorei(device.PACK_ALIGNMENT, alignment);
  device.bindFramebuffer(device.FRAMEBUFFER, framebuffer);

  const data = new Uint8Array(rows.length);
  for (let y = 0; y < height; y++)
    data.set(rows.subarray(4 * width * y, 4 * width * (y + 1)), 4 * width * (height - 1 - y));
  for (let at = 3; at < data.length; at += 4) data[at] = OPAQUE;
  return { width, height, data };
}

function paste(target: Picture, source: Picture, x: number, y: number): void {
  const [left, right] = [Math.max(-x, 0), Math.min(source.width, target.width - x)];
  for (let row = Math.max(-y, 0); left < right && row < Math.min(source.height, target.height - y); row++) {
    const pixels = source.data.subarray(4 * (row * source.width + left), 4 * (row * source.width + right));
    target.data.set(pixels, 4 * ((y + row) * target.width + x + left));
  }
}

export class FrameRun {
  /** The most frames to draw. */
  readonly limit: number;
  /** Stops whatever would draw more frames, where the process goes on. */
  onFinish?: () => void;
  private readonly path: string | undefined;
  /** What each context showed at its last swap. The program may have drawn over that since. */
  private readonly swapped = new WeakMap<WebGLRenderingContext, Picture>();
  /** Gives the picture to write. */
  private subject?: () => Picture | undefined;
  private written = false;

  constructor(
    private readonly host: Host,
    private readonly node: NodeSupport,
  ) {
    const { FRONTFACE_FRAMES: frames, FRONTFACE_OUT: path } = node.environment;
    this.path = path || undefined;
    this.limit = frames ? Number(frames) : path ? 1 : Infinity;
    if (frames && !(Number.isInteger(this.limit) && this.limit > 0)) {
      node.fail(new Error(`FRONTFACE_FRAMES must be a whole number above 0, not "${frames}".`));
    }
    // The program may well exit by itself before the last frame.
    if (this.path) node.onExit((status) => status === 0 && this.write());
  }

  keep(device: WebGLRenderingContext): void {
    if (this.path) this.swapped.set(device, readPicture(device));
  }

  /** Takes the picture from whichever context was last current. */
  watchCurrent(contexts: Contexts): void {
    this.subject = () => contexts.latest && this.pictureOf(contexts.latest.device, contexts.latest.gl);
  }

  watchWindow(window: Window): void {
    this.subject = () => this.compose(window);
  }

  /** Writes the picture, and ends the program. */
  finish(): never {
    this.write();
    this.node.exitIfMain();
    this.onFinish?.();
    this.host.unwind();
  }

  private pictureOf(device: WebGLRenderingContext, gl: LegacyContext): Picture {
    if (this.swapped.has(device)) return this.swapped.get(device)!;
    gl.flush();
    return readPicture(device);
  }

  private compose({ surface, children }: Window): Picture {
    const own = this.pictureOf(surface.device, surface.gl);
    const picture = { ...own, data: own.data.slice() };
    for (const child of [...children].sort((a, b) => a.appearance.layer - b.appearance.layer)) {
      if (child.visible) paste(picture, this.compose(child), child.appearance.x, child.appearance.y);
    }
    return picture;
  }

  private write(): void {
    if (!this.path || this.written) return;
    this.written = true;
    const picture = this.subject?.();
    if (picture) this.node.writePicture(this.path, picture);
    else this.node.fail(new Error(`${this.path} was not written: the program made no GL context.`));
  }
}
