// The part of the Emscripten library that runs with the program. library.ts embeds it, and writes the glue to it.
import { warnOnce } from '../glu/errors';
import { BrowserPlatform } from '../glut/browser';
import * as GLUT from '../glut/constants.generated';
import { HeadlessPlatform } from '../glut/headless';
import { Toolkit } from '../glut/toolkit';
import type { Window } from '../glut/window';
import type { WrapOptions } from '../index';
import * as GL from '../spec-data/constants.generated';
import { Contexts } from './contexts';
import { FrameRun } from './frames';
import { GLPointers } from './gl-pointers';
import { gluBindings } from './glu-bindings';
import { glutBindings } from './glut-bindings';
import type { Bindings, Host } from './host';
import { Memory } from './memory';
import { prepareCanvas, simulatePage } from './page';

/** How long a program may swap buffers without once returning to the browser, before it is told why nothing shows. */
const BLOCKING_MILLISECONDS = 5000;

const LOOP_ADVICE = 'Give the loop to emscripten_set_main_loop, or link with -sASYNCIFY (see docs/porting.md).';

/** Arrays of each length up to a matrix's. */
const vectorsOf = <Vector>(Type: new (length: number) => Vector): Vector[] =>
  Array.from({ length: 17 }, (_, length) => new Type(length));

/** Whether something thrown is how Emscripten leaves C: `exit`, or unwinding to the event loop. */
const isDeparture = (thrown: unknown): boolean => thrown === 'unwind' || (thrown as Error)?.name === 'ExitStatus';

export class Runtime {
  readonly contexts: Contexts;
  readonly memory: Memory;
  readonly pointers: GLPointers;
  /** Where short vectors are copied, by the name of the heap view that they come from. */
  readonly vectors = {
    HEAP8: vectorsOf(Int8Array),
    HEAPU8: vectorsOf(Uint8Array),
    HEAP16: vectorsOf(Int16Array),
    HEAPU16: vectorsOf(Uint16Array),
    HEAP32: vectorsOf(Int32Array),
    HEAPU32: vectorsOf(Uint32Array),
    HEAPF32: vectorsOf(Float32Array),
    HEAPF64: vectorsOf(Float64Array),
  };
  readonly glu: Bindings;
  readonly glut: Bindings;
  private readonly toolkit: Toolkit;
  private readonly run: FrameRun | null;
  /** Frames of a program that does not use GLUT. */
  private frames = 0;
  private blockingSince = 0;
  private hasPage = false;
  private displayingAgain = false;

  constructor(private readonly host: Host) {
    const { module, node } = host;
    this.contexts = new Contexts(module);
    this.memory = new Memory(host);
    this.pointers = new GLPointers(this.contexts, this.memory);
    this.run = node && new FrameRun(host, node);

    const options = (): WrapOptions | undefined => this.contexts.hooks.options;
    const platform = node
      ? new HeadlessPlatform(node.createDevice, this.run!.limit, options)
      : new BrowserPlatform(() => module.canvas ?? undefined, options);
    this.toolkit = new Toolkit(platform, {
      onCurrent: (window) => this.selectWindow(window),
      onFrame: (window) => this.endWindowFrame(window),
      onThrow(thrown) {
        // In Node the loop runs inside `main`, whose caller expects these.
        if (node || !isDeparture(thrown)) throw thrown;
      },
    });
    this.glu = gluBindings(host, this.contexts, this.memory);
    this.glut = glutBindings(host, this.contexts, this.memory, this.toolkit, () => this.run!.finish());

    this.publish();
    // A script that loads the program in Node sets `Module.frontface` only afterwards.
    host.onInit(() => this.publish());
  }

  /** Calls a function of GLU or GLUT. */
  invoke(binding: Bindings[string], parameters: IArguments): unknown {
    try {
      return binding(...parameters);
    } catch (thrown) {
      if (isDeparture(thrown) || thrown instanceof WebAssembly.RuntimeError) throw thrown;
      this.refuse(thrown as Error);
    }
  }

  /** Stops the program, as the desktop libraries do when they cannot go on. */
  refuse(error: Error): never {
    this.host.node?.fail(error);
    throw error;
  }

  /** Called before a program that links SDL, GLFW, EGL or the HTML5 library starts. The first two want a desktop window. */
  preparePage(asWindow: boolean): void {
    const { module, node } = this.host;
    if (!node && asWindow) this.host.onInit(() => module.canvas && prepareCanvas(module.canvas));
    if (this.hasPage) return;
    this.hasPage = true;

    // A program that never swaps has drawn a frame whenever it returns to the page.
    let before = 0;
    const enter = (): void => void (before = this.frames);
    const leave = (): void => void (this.frames === before && this.swap());
    const { preMainLoop, postMainLoop } = module;
    module.preMainLoop = () => (enter(), preMainLoop?.());
    module.postMainLoop = () => (postMainLoop?.(), leave());
    if (!node) return;
    simulatePage(module, node.createDevice, (draw) => {
      if (this.frames >= this.run!.limit) return;
      try {
        enter();
        draw();
        leave();
      } catch (thrown) {
        if (!isDeparture(thrown)) throw thrown;
      }
    });
    this.run!.watchCurrent(this.contexts);
  }

  /** Ends a frame of SDL or GLFW. */
  swap(): void {
    const gl = this.contexts.current;
    if (!gl) return;
    gl.flush();
    this.frames++;
    this.contexts.hooks.onFrame?.(gl);
    if (!this.run) return this.noticeBlocking();
    this.run.keep(this.host.module.ctx as WebGLRenderingContext);
    if (this.frames >= this.run.limit) this.run.finish();
  }

  /** `SDL_Delay`, in a build that cannot suspend. */
  delay(milliseconds: number): void {
    if (this.host.node) this.host.node.sleep(milliseconds);
    else warnOnce(`SDL_Delay did nothing: a page cannot wait. ${LOOP_ADVICE}`);
  }

  extensionSupported(name: number): boolean {
    return (this.contexts.gl.getString(GL.EXTENSIONS) || '').split(' ').includes(this.memory.latin1(name));
  }

  private publish(): void {
    const { contexts } = this;
    Object.defineProperty(contexts.hooks, 'gl', { get: () => contexts.current, configurable: true });
    contexts.hooks.display = () => this.displayAgain();
  }

  /** Draws for the inspector's sake. It is not one of the program's frames, so `onFrame` may ask for it. */
  private displayAgain(): void {
    const window = this.toolkit.window();
    const { frames } = window;
    this.displayingAgain = true;
    try {
      window.call('display');
    } finally {
      this.displayingAgain = false;
      window.frames = frames;
      window.flushed = false;
    }
  }

  private selectWindow(window: Window | null): void {
    this.host.module.ctx = window?.surface.device;
    const [first] = this.toolkit.windows.values();
    if (first) this.run?.watchWindow(first);
  }

  private endWindowFrame(window: Window): void {
    const { run, toolkit } = this;
    if (this.displayingAgain) return;
    // A program that loops by itself, or within one callback, never gives GLUT's loop the chance to stop it.
    if (run && window.frames > run.limit) run.finish();
    if (window.mode & GLUT.DOUBLE) run?.keep(window.surface.device);
    this.contexts.hooks.onFrame?.(window.surface.gl);
    if (!run) return this.noticeBlocking();
    if (window.frames === run.limit && toolkit.windows.size === 1) run.finish();
  }

  private noticeBlocking(): void {
    if (!this.blockingSince) {
      this.blockingSince = Date.now();
      queueMicrotask(() => (this.blockingSince = 0));
    } else if (Date.now() - this.blockingSince > BLOCKING_MILLISECONDS) {
      this.refuse(new Error(`The program draws without ever returning to the browser. ${LOOP_ADVICE}`));
    }
  }
}
